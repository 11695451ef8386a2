/** The homework page: a student gives her id, fills in her tables, and takes her hand-in away. */
import { unpack } from "../../player/hosts/open.js";
import { button, h } from "../../player/ui/dom.js";
import { handInPanel, readHandIn } from "./handin.js";
import { workOf } from "./ids.js";
import { Keypad } from "./keypad.js";
import { keep, recall } from "./storage.js";
import { Table } from "./table.js";
import { WORDS } from "./words.js";

/** @param {string} packed */
export async function main(packed) {
  const place = h("div");
  document.querySelector("main")?.append(place);
  if (!("DecompressionStream" in window)) return place.append(WORDS.tooOld);
  const homework = /** @type {Homework} */ (/** @type {unknown} */ (await unpack(packed)));
  // The id lasts only as long as the tab, so the next student at a shared computer is asked for hers.
  const idKey = `id ${homework.salt}`;

  const askForId = () => {
    keep("sessionStorage", idKey, null);
    place.replaceChildren(idForm(open));
    place.querySelector("input")?.focus();
  };
  /** Returns why no work was opened, if none was. @param {string} typed an id, or the text of a hand-in */
  const open = (typed) => {
    const { id, answers } = readHandIn(typed) ?? { id: typed, answers: [] };
    const exercises = workOf(homework, id);
    if (!exercises) return id.includes("hand-in") ? WORDS.damagedHandIn : WORDS.unknownId;
    keep("sessionStorage", idKey, id);
    showWork(place, id, exercises, answers, askForId);
    return "";
  };
  const known = recall("sessionStorage", idKey);
  if (typeof known === "string" && workOf(homework, known)) open(known);
  else askForId();
}

/** @param {(typed: string) => string} open returns what to say if it fails */
function idForm(open) {
  const input = h("input", { id: "id", autocomplete: "off", autocapitalize: "none", spellcheck: "false" });
  const fault = h("p", { role: "alert", class: "warning" });
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    fault.textContent = open(input.value.trim());
  };
  return h(
    "form",
    { class: "card welcome", onsubmit },
    h("p", {}, WORDS.welcome),
    h("label", { for: "id" }, WORDS.yourId),
    h("div", { class: "actions" }, input, h("button", { class: "primary" }, WORDS.start)),
    fault,
    h("p", { class: "muted" }, WORDS.privacy),
  );
}

/**
 * @param {HTMLElement} place
 * @param {string} id
 * @param {HomeworkExercise[]} exercises
 * @param {HomeworkAnswer[]} pasted the answers of a hand-in that she goes on from
 * @param {() => void} leave
 */
function showWork(place, id, exercises, pasted, leave) {
  const warning = h("p", { role: "alert", class: "warning" });
  const onNotKept = () => {
    warning.textContent = WORDS.notKept;
    window.onbeforeunload = (event) => event.preventDefault();
  };
  const parts = exercises.map((exercise) => ({ exercise, table: new Table(exercise, onNotKept) }));
  if (pasted.length) warning.textContent = takeAnswers(parts, pasted);
  // She must learn now that nothing is kept: while she types, the warning is out of sight.
  if (!keep("localStorage", "trial", null)) onNotKept();
  const titles = [...exercises.map(({ title }) => title), WORDS.handIn];
  const tabs = titles.map((title, at) => button(title, () => turnTo(at)));
  const panels = parts.map(({ exercise, table }, at) => {
    const onward = button(WORDS.next(titles[at + 1]), () => turnTo(at + 1));
    return exercisePanel(exercise, table, onward);
  });
  const shown = h("div");
  const tabKey = `part ${exercises[0].fingerprint}`;
  let current = 0;

  /** @param {number} at */
  function turnTo(at) {
    current = at;
    keep("sessionStorage", tabKey, at);
    for (const tab of tabs) tab.ariaCurrent = tab === tabs[at] ? "step" : null;
    shown.replaceChildren(panels[at] ?? handInPanel(id, parts));
    tabs[at].focus();
    scrollTo(0, 0);
  }
  // The page may be open in a second tab, which must not write old answers over new ones.
  window.onstorage = () => {
    for (const { table } of parts) table.restore();
    if (!panels[current]) shown.replaceChildren(handInPanel(id, parts));
  };
  const who = h("p", { class: "who" }, h("span", {}, WORDS.workOf, h("b", {}, id)), button(WORDS.changeId, leave));
  place.replaceChildren(who, h("nav", { "aria-label": WORDS.parts }, ...tabs), warning, shown);
  turnTo(Math.min(Number(recall("sessionStorage", tabKey)) || 0, parts.length));
}

/**
 * Fills the empty tables from a hand-in, and returns what to say of the rest. Answers here may be newer, so they stay.
 * @param {import("./handin.js").Part[]} parts @param {HomeworkAnswer[]} answers
 */
function takeAnswers(parts, answers) {
  const rowsByWork = new Map(answers.map(({ work, rows }) => [work, rows]));
  if (!parts.some(({ exercise }) => rowsByWork.has(exercise.fingerprint))) return WORDS.otherHandIn;
  const notReplaced = [];
  for (const { exercise, table } of parts) {
    const rows = rowsByWork.get(exercise.fingerprint);
    if (!rows) continue;
    if (table.rowsBegun === 0) {
      table.fill(rows);
      table.save();
    } else if (JSON.stringify(rows) !== JSON.stringify(table.rows)) notReplaced.push(exercise.title);
  }
  return notReplaced.length ? WORDS.notReplaced(notReplaced) : "";
}

/** @param {HomeworkExercise} exercise @param {Table} table @param {HTMLElement} onward */
function exercisePanel({ title, task, picture, keepsPictureInSight, facts }, table, onward) {
  const svg = new DOMParser().parseFromString(picture, "text/html").body.childNodes;
  const lists = Object.entries(facts).map(([heading, items]) =>
    h("p", { class: "facts" }, h("b", {}, heading), ...items.flatMap((item) => [" ", h("span", {}, item)])),
  );
  return h(
    "section",
    { class: keepsPictureInSight ? "exercise picture-in-sight" : "exercise" },
    h("h2", { class: "unseen" }, title),
    h("p", { class: "task" }, task),
    h("div", { class: "question" }, h("figure", { class: "card" }, ...svg), h("div", { class: "lists" }, ...lists)),
    h(
      "div",
      { class: "filling" },
      table.element,
      new Keypad(table).element,
      h("p", { class: "muted keys" }, WORDS.keys),
    ),
    h("div", { class: "onward" }, onward),
  );
}
