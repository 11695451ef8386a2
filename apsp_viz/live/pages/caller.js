/** Explore's Python. It says what it is doing, can be stopped, and is started again when it has ended. */
import { Python } from "../python/host.js";
import { Status, watchStart } from "./widgets.js";

/** In ms. Work that has lasted this long gives way to newer work, though Python must then start again. */
const WORTH_RESTARTING = 2500;
/** In ms. Quicker work would only make the status flicker. */
const NOTICEABLE = 250;

export class Caller {
  /** @param {import("../python/host.js").Manifest} manifest */
  constructor(manifest) {
    this.manifest = manifest;
    this.status = new Status(() => this.python.end());
    /** The number of calls that have no answer yet. */
    this.waiting = 0;
    this.busySince = 0;
    this.python = this.start();
  }

  showWorking() {
    this.status.show("Working", undefined, true);
  }

  start() {
    const python = new Python(this.manifest, ["explore"], (...news) => this.status.show(...news));
    watchStart(python).then((isStarted) => {
      this.busySince = performance.now();
      if (!this.waiting) this.status.clear();
      if (!isStarted) return;
      if (this.waiting) this.showWorking();
      python.call("prepare", { calls: ["read_text", "check"] }).catch(() => {});
      python.prepareNextStart();
    });
    return python;
  }

  /** Ends the call that is under way, if it has been running for long. */
  abandon() {
    const isLong = this.waiting && this.python.isStarted && performance.now() - this.busySince > WORTH_RESTARTING;
    if (isLong) this.python.end();
  }

  /** @param {string} name @param {object} args @returns {Promise<any>} */
  async call(name, args) {
    if (this.python.ended) this.python = this.start();
    if (!this.waiting) this.busySince = performance.now();
    this.waiting += 1;
    const timer = setTimeout(() => this.python.isStarted && this.showWorking(), NOTICEABLE);
    try {
      return await this.python.call(name, args);
    } finally {
      clearTimeout(timer);
      this.waiting -= 1;
      if (!this.waiting) this.status.clear();
    }
  }
}
