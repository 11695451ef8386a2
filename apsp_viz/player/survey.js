/**
 * What each panel has to hold at most, found once for a run and kept in `spec.largest`. Forms and sizes are
 * chosen from it, so that nothing jumps while the run plays.
 */
import { asShown } from "./abbreviations.js";
import { inFamily, isCellKey } from "./slots.js";

const KEPT = 60;
const SAMPLE = 4000;
/** A graph of more vertices is never magnified, and so needs no survey. */
export const MAX_MAGNIFIED = 24;

/** The few longest of many texts. Only a pen can tell which of them is the widest. */
class Longest {
  constructor() {
    this.length = 0;
    /** @type {Map<string, [string, string]>} */
    this.found = new Map();
  }

  /** @param {string} text @param {string} sub */
  see(text, sub = "") {
    if (text.length + sub.length < this.length) return;
    const shown = asShown(text + sub);
    if (shown.length > this.length) this.found.clear();
    this.length = Math.max(this.length, shown.length);
    if (shown.length === this.length && this.found.size < KEPT) this.found.set(shown, [text, sub]);
  }

  get texts() {
    return [...this.found.values()];
  }
}

/**
 * It sees every change of one panel, in order. Null is an empty slot.
 * @typedef {{see: (key: string, value: unknown, before: unknown, frame: number) => void, result: () => object}} Surveyor
 */

/** @returns {Surveyor} */
function surveyGrid() {
  const [cells, notes] = [new Longest(), new Longest()];
  /** @type {{text: string, value: number}[]} */
  const numbers = [];
  /** @type {Map<string, number>} */
  const finalValues = new Map();
  const frames = new Set();
  let reach = 0;
  return {
    see(key, content) {
      if (content === null) return;
      if (inFamily(key, "p")) reach = Math.max(reach, Number(content));
      else if (inFamily(key, "f")) frames.add(key);
      else if (inFamily(key, "r")) notes.see(/** @type {GridHeading} */ (content).note);
      else if (isCellKey(key)) {
        const { text, sub, value } = /** @type {GridCell} */ (content);
        cells.see(text, sub);
        if (value === null) return;
        numbers.push({ text, value });
        finalValues.set(key, value);
      }
    },
    result() {
      const highest = [...finalValues.values()].reduce((a, b) => Math.max(a, b), 0);
      const values = sampleOf(numbers);
      return { cells: cells.texts, notes: notes.texts, reach, values, highest, frames: [...frames].sort() };
    },
  };
}

/** Some of the numbers in rising order, the least and the greatest among them. @param {{text: string, value: number}[]} numbers */
function sampleOf(numbers) {
  if (!numbers.length) return [];
  const stride = Math.ceil(numbers.length / SAMPLE);
  const least = numbers.reduce((a, b) => (b.value < a.value ? b : a));
  const greatest = numbers.reduce((a, b) => (b.value > a.value ? b : a));
  return [...numbers.filter((_, i) => i % stride === 0), least, greatest].sort((a, b) => a.value - b.value);
}

/** @returns {Surveyor} */
function surveyStrip() {
  const [texts, subs] = [new Longest(), new Longest()];
  let length = 0;
  /** Whether it ever has a span or a marker. */
  let signed = false;
  return {
    see(key, content) {
      if (content === null) return;
      if (key === "length") length = Math.max(length, Number(content));
      else if (inFamily(key, "s") || inFamily(key, "m")) signed = true;
      else if (inFamily(key, "c")) {
        const { text, sub } = /** @type {StripCell} */ (content);
        texts.see(text);
        subs.see(sub);
      }
    },
    result: () => ({ length, signed, texts: texts.texts, subs: subs.length ? subs.texts : [] }),
  };
}

/** Finds the slots of the last frame that has the most nodes. @returns {Surveyor} */
function surveyForest() {
  /** @type {{frame: number, key: string, value: unknown}[]} */
  const history = [];
  const current = { frame: 0, nodes: 0 };
  let fullest = { ...current };
  const endFrame = () => {
    if (current.nodes >= fullest.nodes) fullest = { ...current };
  };
  return {
    see(key, value, before, frame) {
      if (frame !== current.frame) endFrame();
      current.frame = frame;
      if (inFamily(key, "n")) current.nodes += Number(value !== null) - Number(before !== null);
      if (key !== "lit") history.push({ frame, key, value });
    },
    result() {
      endFrame();
      /** @type {SlotStore} */
      const slots = new Map();
      for (const { frame, key, value } of history) {
        if (frame > fullest.frame) break;
        if (value === null) slots.delete(key);
        else slots.set(key, value);
      }
      return { slots };
    },
  };
}

/** @returns {Surveyor} */
function surveyCounters() {
  /** @type {Record<string, number>} */
  const most = {};
  return { see: (key, value) => (most[key] = Math.max(most[key] ?? 0, Number(value))), result: () => most };
}

/** Finds the slots of the last frame, but with the longest note and weight that each place ever has. @returns {Surveyor} */
function surveyGraph() {
  /** @type {SlotStore} */
  const slots = new Map();
  const lengthOf = (/** @type {unknown} */ text) => asShown(String(text ?? "")).length;
  return {
    see(key, value) {
      if (inFamily(key, "n") || inFamily(key, "w")) {
        if (lengthOf(value) > lengthOf(slots.get(key))) slots.set(key, value);
      } else if (value === null) slots.delete(key);
      else if (key !== "lit") slots.set(key, value);
    },
    result: () => ({ slots }),
  };
}

/** @returns {Surveyor} */
function surveyNotes() {
  const longest = new Longest();
  return { see: (_key, value) => longest.see(String(value ?? "")), result: () => ({ texts: longest.texts }) };
}

/** @type {Record<string, (() => Surveyor) | undefined>} */
const SURVEYORS = {
  graph: surveyGraph,
  grid: surveyGrid,
  strip: surveyStrip,
  forest: surveyForest,
  counters: surveyCounters,
};

/** @param {Recording} recording @param {import("./tape.js").Change[][]} changes of each frame */
export function survey({ panels, slots }, changes) {
  // The notes of runs side by side share one survey, so that they get one height.
  const notes = surveyNotes();
  const surveyors = panels.map((spec) => {
    if (spec.kind === "note") return notes;
    const isLargeGraph = spec.kind === "graph" && spec.labels.length > MAX_MAGNIFIED;
    return isLargeGraph ? undefined : SURVEYORS[spec.kind]?.();
  });
  changes.forEach((changed, frame) => {
    for (const { slot, value, before } of changed) {
      const [panel, key] = slots[slot];
      surveyors[panel]?.see(key, value, before, frame);
    }
  });
  panels.forEach((spec, i) => Object.assign(spec, { largest: surveyors[i]?.result() }));
}

/** @type {WeakMap<PanelSpec, Map<string, {given: string, value: any}>>} */
const memory = new WeakMap();

/**
 * Work something out once for a panel, and again only when what is `given` changes.
 * @template T
 * @param {PanelSpec} spec @param {string} name @param {string} given @param {() => T} make
 * @returns {T}
 */
export function remembered(spec, name, given, make) {
  const known = memory.get(spec) ?? new Map();
  memory.set(spec, known);
  if (known.get(name)?.given !== given) known.set(name, { given, value: make() });
  return known.get(name).value;
}
