/**
 * The page My program. A program runs only when its button is pressed, in a Python of its own that then ends.
 * It may have changed that Python in any way, so the answer is checked here and shown only as text and as shapes.
 */
import { button, h } from "../../player/ui/dom.js";
import { Python } from "../python/host.js";
import { Screen } from "./screen.js";
import { keep, recall } from "./storage.js";
import { failure, fileButton, LinedField, messageBox, part, Status, watchStart } from "./widgets.js";

/** @typedef {{program: string, stdin: string}} Work */

const LARGEST_FILE = 200_000;
const LONGEST_TEXT = 20_000;
const MOST_FRAMES = 200_000;
const INDENT = "    ";
const ABOUT_THE_LINE = "The marked line is where the fault first shows. Its cause may be in another line.";
const ABOUT_PRINTING = "The check is of the search's answer. A slip in how you print it may pass.";
/** @type {Record<string, {tone: Message["tone"], heading: string}>} by the outcome's finding */
const FINDINGS = {
  right: { tone: "good", heading: "✓ No mistake found" },
  "right on its own graph": { tone: "note", heading: "Right on its own graph, but not tried on others" },
  wrong: { tone: "bad", heading: "✗ The program is wrong" },
  "wrong elsewhere": { tone: "bad", heading: "✗ The program is wrong on another graph" },
  "wrong if special": { tone: "warning", heading: "It fails on a special kind of graph" },
  unfinished: { tone: "warning", heading: "The program did not run to its end" },
  unknown: { tone: "warning", heading: "No verdict" },
};

/** @param {unknown} text */
function shortened(text) {
  const whole = typeof text === "string" ? text : "";
  return whole.length > LONGEST_TEXT ? `${whole.slice(0, LONGEST_TEXT)}\n… and more` : whole;
}

/** @param {any} answer @returns {Outcome} */
function checked(answer) {
  if (![0, 1, 2].includes(answer?.status)) throw new Error("its answer was damaged");
  const frames = answer.recording?.levels;
  const isPlayable = Array.isArray(frames) && frames.length > 0 && frames.length <= MOST_FRAMES;
  return {
    status: answer.status,
    finding: Object.keys(FINDINGS).includes(answer.finding) ? answer.finding : "unknown",
    verdict: shortened(answer.verdict),
    line: Number.isInteger(answer.line) ? Math.max(0, answer.line) : 0,
    needsInput: answer.needsInput === true,
    understood: shortened(answer.understood),
    printed: shortened(answer.printed),
    // Do it yourself writes to the browser's storage, which a program must not reach by this way either.
    recording: isPlayable ? { ...answer.recording, practice: null, exits: [] } : null,
    frame: isPlayable && Number.isInteger(answer.frame) ? Math.max(0, Math.min(answer.frame, frames.length - 1)) : 0,
  };
}

/** Enter keeps the indentation, and Tab indents. After Escape, Tab leaves the field. @param {HTMLTextAreaElement} field */
function indentAsTyped(field) {
  let isLeaving = false;
  field.addEventListener("keydown", (event) => {
    const isPlain = !(event.shiftKey || event.ctrlKey || event.metaKey || event.altKey || event.isComposing);
    const line = field.value.slice(0, field.selectionStart).split("\n").at(-1) ?? "";
    const deeper = line.trimEnd().endsWith(":") ? INDENT : "";
    let typed = "";
    if (event.key === "Enter") typed = `\n${line.match(/^[ \t]*/)}${deeper}`;
    if (event.key === "Tab" && !isLeaving && field.selectionStart === field.selectionEnd) typed = INDENT;
    isLeaving = event.key === "Escape";
    // Only this way of inserting text can be undone.
    if (typed && isPlain && document.execCommand("insertText", false, typed)) event.preventDefault();
  });
}

class Program {
  /** @param {import("../python/host.js").Manifest} manifest @param {Work & {outcome: Outcome}} example */
  constructor(manifest, example) {
    this.manifest = manifest;
    this.status = new Status();
    this.screen = new Screen(part("screen"));
    this.program = new LinedField("Your program", "numbers", () => this.edited());
    this.input = new LinedField("Its input", "numbers", () => this.edited());
    this.runButton = button("Run and check", () => this.run());
    this.runButton.className = "primary";
    this.stopButton = button("Stop", () => this.running?.end());
    this.stopButton.disabled = true;
    /** @type {Python | null} */
    this.running = null;
    /** @type {Work} what the verdict on the screen is about */
    this.judged = example;
    const opener = fileButton("Open a file", ([file]) => this.openFile(file));
    const clear = button("Clear", () => this.replaceProgram(""));
    part("program-buttons").append(this.runButton, this.stopButton, opener, clear);
    part("code").append(this.program.element);
    part("input").append(this.input.element);
    indentAsTyped(this.program.input);
    addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) this.run();
    });
    const kept = recall("program");
    const isOwn = typeof kept?.program === "string" && kept.program.trim() && kept.program !== example.program;
    this.program.text = isOwn ? kept.program : example.program;
    this.input.text = isOwn ? String(kept.stdin ?? "") : example.stdin;
    part("input").toggleAttribute("open", Boolean(this.input.text));
    if (isOwn) this.tell({ tone: "note", text: "Here is your program, as you left it. It has not been run." });
    else this.show(example.outcome, "This example has a mistake. Mend it, or paste a program of your own.");
    this.spare = this.startPython();
  }

  /** Starts the Python for the next run ahead of time, so that the run need not wait for it. */
  startPython(isQuiet = false) {
    const python = new Python(this.manifest, ["watch"], (doing, share) => {
      if (!isQuiet || this.running) this.status.show(doing, share);
    });
    watchStart(python).then((isStarted) => {
      if (this.running) return this.status.show("Running");
      this.status.clear();
      if (isStarted) python.prepareNextStart();
    });
    return python;
  }

  get work() {
    return { program: this.program.text, stdin: this.input.text };
  }

  edited() {
    keep("program", this.work);
    this.sayIfStale();
  }

  sayIfStale() {
    const isJudged = this.program.text === this.judged.program && this.input.text === this.judged.stdin;
    part("stale").hidden = isJudged || !part("verdict").querySelector("h2");
  }

  /** Replaces the text in a way that the student can undo. @param {string} text */
  replaceProgram(text) {
    this.program.input.focus();
    this.program.input.select();
    if (!document.execCommand(text ? "insertText" : "delete", false, text)) this.program.text = text;
    this.edited();
  }

  /** @param {File} file */
  async openFile(file) {
    const text = file.size <= LARGEST_FILE ? await file.text() : null;
    if (text !== null && !text.includes("\0")) return this.replaceProgram(text.replaceAll("\r\n", "\n"));
    this.tell({ tone: "bad", text: `${file.name} is not a Python file in UTF-8 of up to ${LARGEST_FILE / 1000} kB.` });
  }

  async run() {
    if (this.running) return;
    const { work } = this;
    const python = this.spare.ended ? this.startPython() : this.spare;
    this.running = python;
    this.setRunning(true);
    this.tell({ tone: "note", text: "Running your program, and then trying it on other graphs." });
    this.status.show(python.isStarted ? "Running" : "Starting Python");
    try {
      const outcome = checked(await python.call("watch", work));
      this.judged = work;
      this.show(outcome);
    } catch (error) {
      this.tell(failure(error));
    }
    python.end();
    this.running = null;
    this.setRunning(false);
    this.status.clear();
    part("verdict").scrollIntoView({ block: "nearest" });
    this.spare = this.startPython(true);
  }

  /** @param {boolean} on */
  setRunning(on) {
    this.runButton.disabled = on;
    this.stopButton.disabled = !on;
    part("verdict").ariaBusy = String(on);
  }

  /** @param {Message} message */
  tell(message) {
    this.screen.clear();
    this.program.markLine(0);
    delete part("verdict").dataset.status;
    part("verdict").replaceChildren(messageBox(message));
    this.sayIfStale();
  }

  /** @param {Outcome} outcome */
  show({ status, finding, verdict, line, needsInput, understood, printed, recording, frame }, lead = "") {
    const { tone, heading } = FINDINGS[finding];
    const isWrong = status === 1;
    const isOnAnotherGraph = isWrong && finding !== "wrong";
    const box = messageBox({ tone, text: verdict });
    box.prepend(h("h2", {}, heading));
    if (isWrong) box.append(h("small", {}, ABOUT_THE_LINE));
    if (needsInput) part("input").setAttribute("open", "");
    if (this.program.text === this.judged.program) this.program.markLine(line);
    /** @param {string} title @param {"p" | "pre"} tag @param {string} text */
    const section = (title, tag, text) => (text ? [h("h3", {}, title), h(tag, {}, text)] : []);
    part("verdict").dataset.status = String(status);
    part("verdict").replaceChildren(
      ...(lead ? [h("p", {}, lead)] : []),
      box,
      ...section("How it was understood", "p", understood),
      ...section(isOnAnotherGraph ? "What it printed on its own graph" : "What it printed", "pre", printed),
      ...(printed && recording && !isWrong ? [h("small", {}, ABOUT_PRINTING)] : []),
    );
    this.sayIfStale();
    if (!recording) return this.screen.clear();
    try {
      this.screen.show(recording, { step: frame, height: "max(560px, 100dvh - 24px)" });
      box.append(button("See it step by step ↓", () => part("screen").scrollIntoView({ block: "start" })));
    } catch {
      this.screen.clear();
      part("verdict").append(messageBox({ tone: "warning", text: "The recording of this run cannot be played." }));
    }
  }
}

/** @param {{manifest: import("../python/host.js").Manifest, example: Work & {outcome: Outcome}}} data */
export function main({ manifest, example }) {
  new Program(manifest, example);
}
