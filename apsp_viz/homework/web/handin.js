/** The last part of the page: the hand-in as a file or as text. handins.py describes the format. */
import { h } from "../../player/ui/dom.js";
import { sha256 } from "./sha256.js";
import { WORDS } from "./words.js";

/** @typedef {{exercise: HomeworkExercise, table: import("./table.js").Table}} Part */

/** @typedef {{id: string, answers: HomeworkAnswer[]}} HandIn */

const LINE = /.{1,60}/g;
const CLOSING = "end of hand-in";
/** This is sought in a text without its blanks. */
const WHOLE = /apsp-vizhand-in,version1,check(?<check>\w{8}):(?<base64>.*?)endofhand-in/;

/** @param {string} json */
const checkOf = (json) => sha256(json).slice(0, 8);

/** @param {string} id @param {Part[]} parts */
function writeHandIn(id, parts) {
  const answers = parts.map(({ exercise, table }) => ({
    exercise: exercise.name,
    work: exercise.fingerprint,
    rows: table.rows,
  }));
  const json = JSON.stringify({ id, saved: Math.floor(Date.now() / 1000), answers });
  const base64 = btoa(String.fromCharCode(...new TextEncoder().encode(json)));
  const opening = `apsp-viz hand-in, version 1, check ${checkOf(json)}:`;
  return [opening, ...(base64.match(LINE) ?? []), CLOSING, ""].join("\n");
}

/** Returns null unless the text holds a whole hand-in. @param {string} text @returns {HandIn | null} */
export function readHandIn(text) {
  const found = WHOLE.exec(text.replace(/\s/g, ""))?.groups;
  if (!found) return null;
  try {
    const json = new TextDecoder().decode(Uint8Array.from(atob(found.base64), (byte) => byte.charCodeAt(0)));
    return checkOf(json) === found.check ? JSON.parse(json) : null;
  } catch {
    return null;
  }
}

/** The panel is made anew whenever it is shown, so it holds the answers as they are. @param {string} id @param {Part[]} parts */
export function handInPanel(id, parts) {
  const text = h("textarea", { readonly: "", rows: 6, "aria-label": WORDS.text }, writeHandIn(id, parts));
  const status = h("p", { role: "status" });
  const save = () => {
    const name = `hand-in-${id.replace(/[^\p{L}\p{N}@._-]/gu, "_")}.txt`;
    const href = URL.createObjectURL(new Blob([text.value], { type: "text/plain" }));
    h("a", { href, download: name }).click();
    status.textContent = WORDS.saved(name);
  };
  const copy = async () => {
    text.select();
    try {
      await navigator.clipboard.writeText(text.value);
      status.textContent = WORDS.copied;
    } catch {
      status.textContent = WORDS.copyByHand;
    }
  };
  const progress = parts.map(({ exercise, table }) => {
    const begun = table.rowsBegun;
    return h("li", { class: begun ? "" : "warning" }, h("b", {}, exercise.title), ` ${WORDS.progress(begun)}`);
  });
  return h(
    "section",
    { class: "card hand-in" },
    h("h2", {}, WORDS.handIn),
    h("ul", {}, ...progress),
    h("p", {}, WORDS.handInAs(id)),
    h("p", {}, WORDS.howToHandIn),
    h(
      "div",
      { class: "actions" },
      h("button", { type: "button", class: "primary", onclick: save }, WORDS.save),
      h("button", { type: "button", onclick: copy }, WORDS.copy),
    ),
    status,
    text,
    h("p", { class: "muted" }, WORDS.howToGoOn),
  );
}
