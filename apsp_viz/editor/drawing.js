/** A graph as files/packing.py lists it, and the edits to it. An edit returns a new one, so undo is a stack. */
import { readNumber } from "../player/numerals.js";

/**
 * @typedef {object} Drawing
 * @property {string[]} labels
 * @property {[number, number, string][]} edges tail, head, and the weight as exact text
 * @property {boolean} directed
 * @property {[number, number][]} positions y grows upwards
 * @property {number | null} [start] the vertex at which a run starts
 * @property {number | null} [goal]
 * @property {boolean} [locked] too large to edit: a picture without labels or weights
 */

/** @param {boolean} directed @returns {Drawing} */
export const blank = (directed) => ({ labels: [], edges: [], directed, positions: [] });

/** The next number if all the names are numbers, else the next free letter. @param {string[]} labels */
function freshLabel(labels) {
  if (labels.length && labels.every((label) => /^\d{1,9}$/.test(label))) {
    return String(Math.max(...labels.map(Number)) + 1);
  }
  for (let i = 0; ; i++) {
    const label = String.fromCharCode(65 + (i % 26)) + (i < 26 ? "" : Math.floor(i / 26) + 1);
    if (!labels.includes(label)) return label;
  }
}

/** @template T @param {T[]} items @param {number} index @param {T} item */
const replaced = (items, index, item) => items.map((old, i) => (i === index ? item : old));

/** @param {Drawing} d @param {[number, number]} at @returns {Drawing} */
export const withVertex = (d, at) => ({
  ...d,
  labels: [...d.labels, freshLabel(d.labels)],
  positions: [...d.positions, at],
});

/** The index of u once the vertex v is gone. @param {number} u @param {number} v */
const indexWithout = (u, v) => (u > v ? u - 1 : u);

/** The start or the goal once the vertex v is gone. @param {Drawing["start"]} mark @param {number} v */
const markWithout = (mark, v) => (typeof mark !== "number" || mark === v ? null : indexWithout(mark, v));

/** @param {Drawing} d @param {number} v @returns {Drawing} */
export const withoutVertex = (d, v) => ({
  ...d,
  start: markWithout(d.start, v),
  goal: markWithout(d.goal, v),
  labels: d.labels.filter((_, u) => u !== v),
  positions: d.positions.filter((_, u) => u !== v),
  edges: d.edges
    .filter(([tail, head]) => tail !== v && head !== v)
    .map(([tail, head, weight]) => [indexWithout(tail, v), indexWithout(head, v), weight]),
});

/** @param {Drawing} d @param {number} v @param {[number, number]} at @returns {Drawing} */
export const moved = (d, v, at) => ({ ...d, positions: replaced(d.positions, v, at) });

/** @param {Drawing} d @param {number} v @param {string} text @returns {Drawing | string} or what is wrong */
export function renamed(d, v, text) {
  const label = text.replace(/\s+/g, " ").trim().normalize("NFC");
  if (!label) return "A vertex needs a name.";
  if (d.labels.some((other, u) => u !== v && other === label)) return `There is already a vertex called ${label}.`;
  return { ...d, labels: replaced(d.labels, v, label) };
}

/** @param {Drawing} d @param {number} u @param {number} v @returns {number} the edge, or −1 */
export const edgeBetween = (d, u, v) =>
  d.edges.findIndex(([tail, head]) => (tail === u && head === v) || (!d.directed && tail === v && head === u));

/** @param {Drawing} d @param {number} u @param {number} v @returns {Drawing} */
export const withEdge = (d, u, v) => ({ ...d, edges: [...d.edges, [u, v, "1"]] });

/** @param {Drawing} d @param {number} e @returns {Drawing} */
export const withoutEdge = (d, e) => ({ ...d, edges: d.edges.filter((_, other) => other !== e) });

/** @param {Drawing} d @param {number} e @returns {Drawing} */
export function reversed(d, e) {
  const [tail, head, weight] = d.edges[e];
  return { ...d, edges: replaced(d.edges, e, [head, tail, weight]) };
}

/** @param {Drawing} d @param {number} e @param {string} text @returns {Drawing | string} or what is wrong */
export function reweighted(d, e, text) {
  const { number, problem } = readNumber(text);
  if (number === undefined) return problem;
  const [tail, head] = d.edges[e];
  return { ...d, edges: replaced(d.edges, e, [tail, head, number]) };
}

/** Without direction, two opposite arcs of equal weight are one edge. @param {Drawing} d @returns {Drawing} */
export function redirected(d) {
  /** @param {[number, number, string]} edge @param {number} e */
  const repeats = ([tail, head, weight], e) =>
    tail !== head && d.edges.slice(0, e).some(([u, v, w]) => u === head && v === tail && w === weight);
  return { ...d, directed: !d.directed, edges: d.edges.filter((edge, e) => !d.directed || !repeats(edge, e)) };
}

const DEPTH = 200;

export class History {
  /** @param {Drawing} present */
  constructor(present) {
    this.present = present;
    /** @type {Drawing[]} */
    this.past = [];
    /** @type {Drawing[]} */
    this.future = [];
    this.run = "";
  }

  /** @param {Drawing} next @param {string} run successive edits of the same run are undone together */
  push(next, run = "") {
    if (JSON.stringify(next) === JSON.stringify(this.present)) return false;
    if ((!run || run !== this.run) && !this.present.locked) this.past = [...this.past.slice(-DEPTH), this.present];
    [this.present, this.future, this.run] = [next, [], run];
    return true;
  }

  /** @param {boolean} back */
  travel(back) {
    const next = (back ? this.past : this.future).pop();
    if (!next) return false;
    if (!this.present.locked) (back ? this.future : this.past).push(this.present);
    [this.present, this.run] = [next, ""];
    return true;
  }
}
