/** What both pages are made of: messages, the sign of progress, and a field with something beside each line. */
import { button, h } from "../../player/ui/dom.js";
import { StartError, Stopped } from "../python/host.js";

/** An element that site.py wrote. @param {string} id */
export const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * What stands between two marks goes into an element.
 * @param {string} text @param {"`" | "**"} mark @param {"code" | "b"} tag
 */
export function marked(text, mark, tag) {
  const pieces = text.split(mark);
  const areMarksPaired = pieces.length % 2 === 1;
  if (!areMarksPaired) return [text];
  return pieces.map((piece, i) => (i % 2 === 1 ? h(tag, {}, piece) : piece));
}

/** @param {Message} message @param {(changes: Changes) => void} onOffer */
export function messageBox({ tone, text, offers = [], address, link }, onOffer = () => {}) {
  const box = h(
    "div",
    { class: `message ${tone}`, role: tone === "bad" ? "alert" : "status" },
    h("p", {}, ...marked(text, "`", "code")),
  );
  if (address) box.append(h("code", {}, address));
  if (link) box.append(h("a", { href: link[1] }, link[0]));
  box.append(...offers.map(([label, changes]) => button(label, () => onOffer(changes))));
  return box;
}

/** @param {unknown} error */
const reasonOf = (error) => (error instanceof Error ? error.message : String(error)).replace(/\.$/, "");

/** Says why a call has no answer. @param {unknown} error @returns {Message} */
export function failure(error) {
  if (error instanceof Stopped) return { tone: "note", text: "Stopped." };
  if (error instanceof StartError) return { tone: "warning", text: "This cannot be done without Python." };
  return { tone: "bad", text: `Python stopped before it could answer: ${reasonOf(error)}.` };
}

/**
 * Says at the top of the page if Python cannot start.
 * @param {import("../python/host.js").Python} python @returns {Promise<boolean>} whether it has started
 */
export async function watchStart(python) {
  try {
    await python.started;
    document.body.dataset.python = "ready";
    part("no-python").replaceChildren();
    return true;
  } catch (error) {
    if (error instanceof Stopped) return false;
    const advice = "Reload the page, or try an up-to-date browser. The lessons need no Python.";
    const text = `Python could not start in this browser: ${reasonOf(error)}. ${advice}`;
    part("no-python").replaceChildren(messageBox({ tone: "bad", text, link: ["Go to the lessons", "index.html"] }));
    return false;
  }
}

/** The line in the page's heading that says what Python is doing. */
export class Status {
  /** @param {() => void} [onStop] */
  constructor(onStop) {
    this.words = h("span", { role: "status" });
    this.bar = h("progress", { "aria-label": "Progress" });
    this.stop = button("Stop", () => onStop?.());
    this.canStop = Boolean(onStop);
    part("status").replaceChildren(this.words, this.bar, this.stop);
    this.clear();
  }

  /** @param {string} doing @param {number} [share] how much is done, if that is known */
  show(doing, share, isStoppable = false) {
    if (this.words.textContent !== `${doing}…`) this.words.textContent = `${doing}…`;
    if (share === undefined) this.bar.removeAttribute("value");
    else this.bar.value = share;
    this.stop.hidden = !(isStoppable && this.canStop);
    part("status").hidden = false;
  }

  clear() {
    part("status").hidden = true;
  }
}

/** A field for code or data. Its lines never wrap, so a margin can say something about each. */
export class LinedField {
  /** @param {string} label @param {"numbers" | "notes"} margin @param {() => void} onInput */
  constructor(label, margin, onInput) {
    const plain = { wrap: "off", spellcheck: "false", autocapitalize: "off", autocorrect: "off", autocomplete: "off" };
    this.input = h("textarea", { "aria-label": label, ...plain });
    this.isNumbered = margin === "numbers";
    this.margin = h("pre", { class: margin, "aria-hidden": String(this.isNumbered) });
    this.element = h("div", { class: "lined" }, this.input, this.margin);
    this.input.addEventListener("scroll", () => (this.margin.scrollTop = this.input.scrollTop));
    this.input.addEventListener("input", () => {
      this.annotate({});
      this.markLine(0);
      onInput();
    });
  }

  get text() {
    return this.input.value;
  }

  set text(text) {
    this.input.value = text;
    this.annotate({});
    this.markLine(0);
  }

  /** Marks a line and scrolls to it. The mark lasts until the text changes. @param {number} line from 1; 0 for none */
  markLine(line) {
    this.element.classList.toggle("marked", line > 0);
    if (!line) return;
    this.element.style.setProperty("--marked-line", String(line));
    const lineHeight = parseFloat(getComputedStyle(this.input).lineHeight);
    this.input.scrollTo(0, line * lineHeight - this.input.clientHeight / 2);
  }

  /** @param {Record<string, string>} notes by line, from 1 */
  annotate(notes) {
    const lastNoted = Math.max(0, ...Object.keys(notes).map(Number));
    const lines = this.isNumbered
      ? this.text.split("\n").map((_, i) => i + 1)
      : Array.from({ length: lastNoted }, (_, i) => notes[i + 1] ?? "");
    this.margin.textContent = lines.join("\n");
    this.margin.scrollTop = this.input.scrollTop;
  }
}

/** A button that opens files. @param {string} label @param {(files: File[]) => void} onFiles */
export function fileButton(label, onFiles, multiple = false) {
  const input = h("input", { type: "file", hidden: "", "aria-label": label });
  input.multiple = multiple;
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])];
    input.value = ""; // So that the same file can be opened again.
    if (files.length) onFiles(files);
  });
  return h(
    "span",
    {},
    button(label, () => input.click()),
    input,
  );
}
