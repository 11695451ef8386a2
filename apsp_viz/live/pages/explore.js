/** The page Explore. The request stands after the # in the address; Python reads it, changes it and records it. */
import { unpack } from "../../player/hosts/open.js";
import { h } from "../../player/ui/dom.js";
import { Caller } from "./caller.js";
import { showControls } from "./controls.js";
import { GraphPanel } from "./graph-panel.js";
import { fileOf, withOwnGraphs } from "./own-graphs.js";
import { Screen } from "./screen.js";
import { keep, recall } from "./storage.js";
import { TablePanel } from "./table-panel.js";
import { failure, messageBox, part } from "./widgets.js";

const NO_LINK = "This graph is too large for a link. Send its file instead.";

class Explore {
  /** @param {import("../python/host.js").Manifest} manifest @param {Explored} example */
  constructor(manifest, example) {
    this.example = example;
    /** The last answer. */
    this.shown = example;
    /** What the next request starts from, and the changes to it that have not been answered yet. */
    this.fragment = "";
    /** @type {Changes} */
    this.changes = {};
    /** Counts the requests, so that the answer to an older one can be dropped. */
    this.turn = 0;
    this.playingId = "";
    this.screen = new Screen(part("screen"));
    this.caller = new Caller(manifest);
    /** @type {(name: string, args: object) => Promise<any>} */
    const call = (name, args) => this.caller.call(name, args);
    this.graphPanel = new GraphPanel(call, (changes) => this.change(changes));
    this.tablePanel = new TablePanel(
      (table) => call("check", { fragment: this.fragment, kept: this.kept(), ...table }),
      (changes) => this.change(changes).then(() => part("screen").scrollIntoView({ block: "end" })),
    );
    this.listen();
    const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
    /** @type {{id: string, frame: number} | null} where a reload interrupted the run */
    this.interrupted = arrival?.type === "reload" ? recall("place") : null;
    this.open();
  }

  listen() {
    addEventListener("hashchange", () => this.open());
    addEventListener("pagehide", () => keep("place", { id: this.playingId, frame: this.screen.player?.tape.frame }));
    const settings = /** @type {HTMLDetailsElement} */ (part("settings"));
    addEventListener("pointerdown", (event) => {
      if (!event.composedPath().includes(settings)) settings.open = false;
    });
    settings.addEventListener("keydown", (event) => {
      if (event.key === "Escape") settings.open = false;
    });
    // A list that was chosen from with the pointer would keep the arrow keys for itself.
    let byPointer = false;
    addEventListener("pointerdown", () => (byPointer = true), true);
    addEventListener("keydown", () => (byPointer = false), true);
    part("main-settings").addEventListener("change", ({ target }) => {
      if (byPointer && target instanceof HTMLSelectElement) target.blur();
    });
  }

  /** Plays what the address asks for. The example is recorded already, so it does not wait for Python. */
  open() {
    this.fragment = location.hash.slice(1);
    this.changes = {};
    if (this.fragment && this.fragment !== this.example.fragment) {
      // The example is not shown meanwhile, since it could be taken for the link's run.
      this.stopPlaying();
      part("screen").append(h("p", { class: "waiting" }, "This run is recorded on your own device, in a few seconds."));
      return this.change({});
    }
    return this.show(this.example, ++this.turn);
  }

  /** The files of the graphs, too large for a link, that the request may name. */
  kept() {
    return fileOf(this.changes.graph ?? new URLSearchParams(this.fragment).get("graph") ?? "");
  }

  /** @param {Changes} changes */
  async change(changes) {
    const turn = ++this.turn;
    Object.assign(this.changes, changes);
    this.caller.abandon();
    part("screen").ariaBusy = "true";
    try {
      const args = { fragment: this.fragment, changes: this.changes, kept: this.kept() };
      await this.show(await this.caller.call("explore", args), turn);
    } catch (error) {
      if (turn !== this.turn) return;
      // The widgets go back to what is on the screen.
      if (!this.screen.player) this.stopPlaying();
      this.changes = {};
      this.showSettings();
      this.tell([failure(error)]);
    }
    if (turn === this.turn) part("screen").ariaBusy = "false";
  }

  /** @param {Explored} answer @param {number} turn */
  async show(answer, turn) {
    const { run } = answer;
    const recording = run && (await unpack(run.packed));
    if (turn !== this.turn) return;
    const isChosen = Object.keys(this.changes).length > 0;
    this.changes = {};
    this.fragment = answer.fragment ?? "";
    if (answer.fragment !== null && (isChosen || location.hash)) setFragment(answer.fragment, answer.place);
    // A link that could not be read has no widgets of its own.
    this.shown = answer.fragment === null ? { ...answer, controls: this.example.controls } : answer;
    this.showSettings();
    this.tell(answer.messages);
    part("about").replaceChildren(...answer.about.map(([title, words]) => h("p", {}, h("b", {}, title), ` ${words}`)));
    this.graphPanel.follow(answer.graph);
    this.tablePanel.offer(answer.table);
    if (run && recording) this.play(run, recording);
    else this.stopPlaying();
  }

  showSettings() {
    const controls = this.shown.controls.map(withOwnGraphs);
    const main = controls.filter((control) => control.main);
    const rest = controls.filter((control) => !control.main);
    showControls(part("main-settings"), main, (changes) => this.change(changes));
    showControls(part("more-settings"), rest, (changes) => this.change(changes));
    part("toolbar").hidden = false;
  }

  /** @param {Message[]} messages */
  tell(messages) {
    part("messages").replaceChildren(...messages.map((each) => messageBox(each, (changes) => this.change(changes))));
  }

  /** @param {NonNullable<Explored["run"]>} run @param {Recording} recording */
  play({ id, options }, recording) {
    const resumed = this.interrupted?.id === id ? { step: this.interrupted.frame } : {};
    this.interrupted = null;
    this.playingId = id;
    const player = this.screen.show(recording, {
      ...options,
      ...resumed,
      height: "max(560px, 100dvh - var(--above))",
      link: this.shown.graph.startsWith("kept:") ? NO_LINK : true,
      linkIn: "hash",
      actions: ["round", "double-click"],
      emit: (action, value) => this.act(action, value),
    });
    player.root.dataset.recording = id;
  }

  stopPlaying() {
    this.screen.clear();
    this.playingId = "";
  }

  /** The player asks for one round in detail, or for another source. @param {string} action @param {any} value */
  act(action, value) {
    if (action === "round") {
      this.change({ round: value.round ? String(value.round) : null, part: value.part ? String(value.part) : null });
    } else if (Object.hasOwn(this.shown.vertices, value.ref)) this.change({ source: this.shown.vertices[value.ref] });
    return true;
  }
}

/** @param {string} request @param {string} place */
function setFragment(request, place) {
  const address = new URL(location.href);
  address.hash = place ? `${request}&${place}` : request;
  try {
    history.replaceState(null, "", address);
  } catch {
    // A sandboxed frame may not rewrite its address. It may still go to another fragment of it.
    addEventListener("hashchange", (event) => event.stopImmediatePropagation(), { capture: true, once: true });
    location.replace(address);
  }
}

/** @param {{manifest: import("../python/host.js").Manifest, example: Explored}} data */
export function main({ manifest, example }) {
  new Explore(manifest, example);
}
