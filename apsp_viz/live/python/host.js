/** Our Python, as a page sees it: calls by name, whose answers are JSON (the other side is answers/calls.py). */
import { keepBytecode, keptBytecode, loadArchives } from "./archives.js";
import { Sandbox } from "./sandbox.js";

/**
 * @typedef {{worker: string, archives: Record<string, string[]>}} Manifest the worker's text, and the archives' pieces
 * @typedef {(doing: string, share: number | undefined, isStarted: boolean) => void} Listener is told of progress
 */

/** Characters. A longer answer would use up the page's memory. */
const LONGEST_ANSWER = 150_000_000;

/** Python could not start. */
export class StartError extends Error {}
/** The call was ended on purpose. */
export class Stopped extends Error {}

export class Python {
  /**
   * It starts at once.
   * @param {Manifest} manifest @param {string[]} calls those to make ready for @param {Listener} listener
   */
  constructor(manifest, calls, listener) {
    this.manifest = manifest;
    this.listener = listener;
    /** @type {Error | null} why it has ended, if it has */
    this.ended = null;
    /** @type {(error: Error) => void} fails the call that is under way */
    this.reject = () => {};
    this.sandbox = new Sandbox(manifest.worker, (reason) => this.end(new Error(reason)));
    this.isStarted = false;
    this.lacksBytecode = false;
    this.started = this.start(calls);
    /** @type {Promise<unknown>} the last call in the queue */
    this.last = this.started.catch(() => {});
  }

  /** @param {string[]} calls */
  async start(calls) {
    try {
      if (typeof WebAssembly === "undefined") throw new Error("this browser has WebAssembly switched off");
      const { runtime, library, bytecode } = this.manifest.archives;
      const wanted = [runtime, library, bytecode].filter(Boolean);
      this.report("Loading Python", 0);
      const archives = await loadArchives(wanted, (share) => this.report("Loading Python", share));
      if (!bytecode) {
        // The address of the library's first piece has its digest, so it is the key of its bytecode.
        const { archive, canBeKept } = await keptBytecode(library[0]);
        this.lacksBytecode = canBeKept && !archive;
        if (archive) archives.push(archive);
      }
      this.report("Starting Python");
      await this.send("prepare", { calls }, archives);
      this.isStarted = true;
    } catch (error) {
      const reason = error instanceof Stopped ? error : new StartError(/** @type {Error} */ (error).message);
      this.end(reason);
      throw reason;
    }
  }

  /** @param {string} doing @param {number} [share] */
  report(doing, share) {
    if (!this.ended) this.listener(doing, share, this.isStarted);
  }

  /** Calls wait for each other. @param {string} name @param {object} args @returns {Promise<any>} */
  call(name, args) {
    const answered = this.last.then(async () => {
      await this.started;
      let answer = await this.send(name, args);
      // Python may answer that it needs a package. Each is sent at most once, and the call is then made again.
      const unsent = new Set(Object.keys(this.manifest.archives));
      while (unsent.delete(answer?.needs)) {
        this.report(`Loading ${answer.needs}`);
        answer = await this.send(name, args, await loadArchives([this.manifest.archives[answer.needs]], () => {}));
      }
      if (answer?.needs) throw new Error(`this needs ${String(answer.needs).slice(0, 40)}, which only the app has`);
      return answer;
    });
    this.last = answered.catch(() => {});
    return answered;
  }

  /** A student's program may forge any message, so none is trusted. @param {string} name @param {object} args */
  async send(name, args, archives = /** @type {string[]} */ ([])) {
    const text = await new Promise((resolve, reject) => {
      if (this.ended) return reject(this.ended);
      this.reject = reject;
      this.sandbox.port.onmessage = ({ data }) => {
        if (typeof data?.doing === "string") this.report(data.doing.slice(0, 80), Number(data.share) || undefined);
        else if (typeof data?.answer !== "string") this.end(new Error(String(data?.failure).slice(0, 300)));
        else if (data.answer.length > LONGEST_ANSWER) this.end(new Error("the answer is too large for a browser"));
        else resolve(data.answer);
      };
      this.sandbox.port.postMessage({ archives, call: JSON.stringify({ name, args }) });
    });
    return JSON.parse(text);
  }

  /** @param {Error} reason */
  end(reason = new Stopped()) {
    if (this.ended) return;
    this.ended = reason;
    this.sandbox.close();
    this.reject(reason);
  }

  /** If the site came without bytecode, another Python compiles it now, so that the next start is quick. */
  async prepareNextStart() {
    await this.last;
    if (!this.lacksBytecode || this.ended) return;
    this.lacksBytecode = false;
    const compiler = new Python(this.manifest, [], () => {});
    try {
      await keepBytecode(this.manifest.archives.library[0], await compiler.call("compiled", {}));
      document.body.dataset.bytecode = "kept";
    } catch {
      // The next start is then as slow as this one.
    }
    compiler.end();
  }
}
