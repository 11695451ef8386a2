/** The panel "Your graph": a text, a file and a drawing of one graph. Each change is played at once. */
import { Editor } from "../../editor/editor.js";
import { button, h } from "../../player/ui/dom.js";
import { showControls } from "./controls.js";
import { fileOf, ownGraphs } from "./own-graphs.js";
import { keep, recall } from "./storage.js";
import { failure, fileButton, LinedField, messageBox, part } from "./widgets.js";

/** In ms. Typing is read once it pauses; pasted text is read at once. */
const PAUSE = 350;
const LARGEST_FILE = 8_000_000;
const COORDINATES = /\.co(\.gz)?$/;
const WAYS = "A -> B: 2.5, A -- B 3 or A B 4 on each line, a contest's input, a matrix, adjacency lists, or code.";

/** @param {Blob} file @returns {Promise<string>} */
function inBase64(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split("base64,")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

export class GraphPanel {
  /** @param {(name: string, args: object) => Promise<any>} call @param {(changes: Changes) => void} onGraph */
  constructor(call, onGraph) {
    this.call = call;
    this.onGraph = onGraph;
    /** The recipe of the graph that is played. */
    this.played = "";
    /** The recipe of the graph in this panel. */
    this.edited = "";
    /** The recipe of the graph that typing began from, whose vertices keep their places. */
    this.base = "";
    /** The entry in the list of graphs that the next small edit replaces, so that edits do not fill the list. */
    this.draft = "";
    /** @type {{name: string, data: string, coordinates?: string} | null} the file that the graph came from */
    this.file = null;
    /** @type {Changes} how the student wants the text or the file read */
    this.options = {};
    /** The length of the last text that was read as a graph. */
    this.lengthRead = 0;
    /** Counts the calls, so that the answer to an older one can be dropped. */
    this.turn = 0;
    /** It is not 0 while typed text waits to be read. */
    this.timer = 0;
    /** @type {Editor | null} */
    this.editor = null;
    this.field = new LinedField("Type or paste a graph", "notes", () => this.typed());
    this.field.input.placeholder = "A -> B: 2.5\nB -> C: 4";
    this.field.input.addEventListener("paste", () => setTimeout(() => this.pasted()));
    part("graph-text").append(this.field.element, h("small", {}, WAYS));
    const done = button("Play it", () => this.setOpen(false));
    done.className = "primary";
    const clear = button("Start afresh", () => this.startAfresh());
    part("graph-buttons").append(
      fileButton("Open a file", (files) => this.openFiles(files), true),
      clear,
      done,
    );
    part("edit").addEventListener("click", () => this.setOpen(!this.isOpen));
    // Text that could not be read is in no link, so a reload would lose it.
    const unread = recall("unread");
    this.unread = typeof unread === "string" ? unread : "";
  }

  get isOpen() {
    return !part("graph").hidden;
  }

  /** @param {boolean} open @returns {void} */
  setOpen(open) {
    part("graph").hidden = !open;
    part("edit").ariaExpanded = String(open);
    if (open) {
      this.follow(this.played);
      return;
    }
    if (this.timer) this.read();
    part("edit").scrollIntoView({ block: "nearest" });
    /** @type {HTMLElement | null} */ (document.querySelector("[data-player]"))?.focus({ preventScroll: true });
  }

  /** Shows the graph that is played, unless it came from here. @param {string} recipe @returns {Promise<void>} */
  async follow(recipe) {
    this.played = recipe;
    part("edit").hidden = !recipe;
    if (!recipe && this.isOpen) return this.setOpen(false);
    if (!this.isOpen || recipe === this.edited) return;
    clearTimeout(this.timer);
    this.timer = 0;
    this.draft = "";
    // Unread text comes back only after a reload. Later, it is the student who has chosen another graph.
    if (this.edited) this.setUnread("");
    const entry = ownGraphs.all().get(recipe);
    this.edited = this.base = recipe;
    this.file = null;
    this.options = entry?.options ?? {};
    this.report([]);
    part("overrides").hidden = true;
    const typed = this.unread || entry?.text;
    this.field.text = typed ?? "";
    /** @type {GraphShown | null} */
    const shown = await this.ask("show_graph", { recipe, kept: fileOf(recipe) });
    if (!shown) return;
    this.draw(shown.drawing);
    if (!typed && !this.timer) this.field.text = shown.text;
    if (this.unread) this.report([{ tone: "note", text: "This text has not been read as a graph yet." }]);
  }

  /** An answer counts only if nothing newer has been asked. @param {string} name @param {object} args */
  async ask(name, args) {
    const turn = ++this.turn;
    try {
      const answer = await this.call(name, args);
      return turn === this.turn ? answer : null;
    } catch (error) {
      if (turn === this.turn) this.report([failure(error)]);
      return null;
    }
  }

  /** @param {GraphShown["drawing"]} drawing */
  draw(drawing) {
    if (this.editor) return this.editor.receive(drawing);
    const editor = new Editor(drawing, (edit) => this.drawn(edit));
    this.editor = editor;
    // The editor's style was written for a root of its own.
    const style = /** @type {HTMLTemplateElement} */ (part("editor-style")).content;
    part("drawing").attachShadow({ mode: "open" }).append(style, editor.root);
    // A phone's keyboard changes the height while a weight is typed, and the picture must hold still.
    new ResizeObserver(() => this.isOpen && !editor.field.isOpen && editor.fit()).observe(editor.root);
  }

  /** @param {string} text */
  setUnread(text) {
    if (text === this.unread) return;
    this.unread = text;
    keep("unread", text);
  }

  typed() {
    if (this.file) this.options = {};
    this.file = null;
    this.turn++;
    // Once most of a text is deleted, what follows is another graph.
    if (this.field.text.length < this.lengthRead / 2) this.draft = "";
    this.setUnread(this.field.text);
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.read(true), PAUSE);
  }

  /** Reads a pasted text at once, without the options that were chosen for the text before it. */
  pasted() {
    this.options = {};
    this.read();
  }

  startAfresh() {
    this.field.text = this.base = this.draft = "";
    this.options = {};
    this.typed();
    this.read();
    this.field.input.focus();
  }

  /** @param {File[]} files */
  async openFiles(files) {
    const graphs = files.filter(({ name }) => !COORDINATES.test(name) || files.length === 1);
    const [places] = files.filter((file) => !graphs.includes(file));
    const refuse = (/** @type {string} */ text) => this.report([{ tone: "bad", text }]);
    if (graphs.length !== 1 || files.length > 2) {
      return refuse("Open one graph at a time. Only a .co file of coordinates may come with it.");
    }
    if (files.some(({ size }) => size > LARGEST_FILE)) {
      return refuse(`A file of over ${LARGEST_FILE / 1e6} MB is too large for a browser. Open it in the apsp-viz app.`);
    }
    const [{ name }] = graphs;
    this.file = { name, data: await inBase64(graphs[0]), coordinates: places && (await inBase64(places)) };
    this.options = {};
    this.read();
  }

  /** @param {boolean} isTyping whether the graph is still being written, so that it replaces its last form */
  async read(isTyping = false) {
    clearTimeout(this.timer);
    this.timer = 0;
    const { file, options, base } = this;
    const text = this.field.text;
    const answer = await (file
      ? this.ask("read_file", { ...file, options })
      : this.ask("read_text", { text, options, base, kept: fileOf(base) }));
    if (answer) this.take(answer, file ? "" : text, isTyping);
  }

  /** @param {{drawing: GraphShown["drawing"], tidy?: boolean}} edit */
  async drawn({ drawing, tidy = false }) {
    const answer = await this.ask("read_drawing", { drawing, tidy, base: this.edited, kept: fileOf(this.edited) });
    if (!answer) return;
    this.file = null;
    this.options = {};
    this.take(answer, "");
  }

  /** @param {GraphRead} answer @param {string} typed the text that it was read from, if any */
  take(answer, typed, isTyping = false) {
    const { own, text, drawing } = answer;
    if (text !== undefined) this.field.text = text;
    if (drawing) this.draw(drawing);
    this.field.annotate(answer.lines);
    this.report(answer.messages, answer.choices);
    part("overrides").hidden = !answer.controls.length;
    showControls(part("override-settings"), answer.controls, (changes) => this.override(changes));
    if (!own) return;
    this.setUnread("");
    this.lengthRead = this.field.text.length;
    const isKnown = ownGraphs.all().has(own.recipe) && own.recipe !== this.draft;
    const replaced = answer.isSmallEdit || isTyping ? this.draft : "";
    ownGraphs.put(own.recipe, { ...own, text: typed, options: this.options }, replaced);
    this.draft = isKnown ? "" : own.recipe;
    this.edited = own.recipe;
    if (!typed) this.base = own.recipe;
    this.onGraph({ graph: own.recipe, "is-edit": answer.isSmallEdit ? "1" : null });
  }

  /** @param {Changes} changes */
  override(changes) {
    // Another format has other columns and variants.
    const cleared = "format" in changes ? { ends: null, variant: null } : null;
    this.options = { ...this.options, ...cleared, ...changes };
    this.read();
  }

  /** @param {Message[]} messages @param {GraphRead["choices"]} choices */
  report(messages, choices = []) {
    const cards = choices.map(({ title, svg, options }) => {
      const picture = svg ? [h("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: "" })] : [];
      return h(
        "button",
        { type: "button", class: "reading", onclick: () => this.override(options) },
        ...picture,
        title,
      );
    });
    part("understood").replaceChildren(...messages.map((message) => messageBox(message)), ...cards);
  }
}
