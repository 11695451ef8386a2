/** Try to beat it: the viewer's own path to the chosen vertex, held against the cut. Sums are exact. */
import { rounded } from "./abbreviations.js";
import { endsOf } from "./panels/graph/network.js";

/** @typedef {{above: bigint, below: bigint}} Ratio `below` is positive */

const LONGEST_NUMBER = 9;
/** For each result of `compared`. @type {Record<number, {sign: string, words: string}>} */
const RELATIONS = {
  [-1]: { sign: "<", words: "less than" },
  0: { sign: "=", words: "already as long as" },
  1: { sign: ">", words: "already more than" },
};

/** @param {string} spelled as `-5/2` @returns {Ratio} */
function ratioOf(spelled) {
  const [above, below] = spelled.split("/").map(BigInt);
  return { above, below };
}

/** The greatest common divisor. @param {bigint} a @param {bigint} b @returns {bigint} */
function divisor(a, b) {
  if (b) return divisor(b, a % b);
  return a < 0 ? -a : a;
}

/** @param {Ratio} a @param {Ratio} b @returns {Ratio} */
function sum(a, b) {
  const [above, below] = [a.above * b.below + b.above * a.below, a.below * b.below];
  const common = divisor(above, below);
  return { above: above / common, below: below / common };
}

/** @param {Ratio} a @param {Ratio} b @returns {number} −1, 0 or 1 */
const compared = (a, b) => Math.sign(Number(a.above * b.below - b.above * a.below));

/** A number as the run writes it: exact, or rounded with its full form. @param {RivalSpec} spec @param {Ratio} ratio */
function written({ why }, { above, below }) {
  const value = Number(above) / Number(below);
  const isDecimal = BigInt(1e15) % below === BigInt(0);
  const full = isDecimal ? String(value) : `${above}/${below}`;
  const isExact = (why.places === null || Number.isInteger(value)) && full.length <= LONGEST_NUMBER;
  const short = why.places === null ? value.toPrecision(4) : value.toFixed(why.places);
  return (isExact ? full : rounded(short, full)).replace(/-(?=\d)/g, "−");
}

/** @param {RivalSpec} spec @param {number} arc */
const weightOf = ({ why }, arc) => ratioOf(why.weights[arc % why.weights.length]);

/** For each vertex that an arc leads to from u, the lightest such arc. @param {RivalSpec} spec @param {number} u */
export function arcsFrom(spec, u) {
  /** @type {Map<number, number>} */
  const lightest = new Map();
  for (let arc = 0; arc < spec.edges.length * (spec.directed ? 1 : 2); arc++) {
    const [tail, head] = endsOf(spec, arc);
    if (tail !== u || head === u) continue;
    const known = lightest.get(head);
    if (known === undefined || compared(weightOf(spec, arc), weightOf(spec, known)) < 0) lightest.set(head, arc);
  }
  return lightest;
}

/** The length of a path after each of its arcs. @param {RivalSpec} spec @param {number[]} arcs */
function lengthsAlong(spec, arcs) {
  let length = ratioOf("0/1");
  return arcs.map((arc) => (length = sum(length, weightOf(spec, arc))));
}

/**
 * A rival path, as far as it follows arcs.
 * @typedef {object} Rival
 * @property {number[]} vertices
 * @property {number[]} arcs
 * @property {string[]} lengths after each arc
 * @property {number[]} signs of each of those lengths, less the one to beat
 * @property {number} crossing the place of the first arc that leaves the region, or −1
 */

/** @param {RivalSpec} spec @param {number[]} clicked @param {Goal} goal @param {Region} region @returns {Rival} */
function rivalOf(spec, clicked, goal, region) {
  const vertices = [goal.source];
  const arcs = [];
  for (const v of clicked.slice(1)) {
    const arc = arcsFrom(spec, vertices[arcs.length]).get(v);
    if (arc === undefined || vertices[arcs.length] === goal.vertex) break;
    vertices.push(v);
    arcs.push(arc);
  }
  const toBeat = lengthsAlong(spec, goal.arcs)[goal.arcs.length - 1];
  const lengths = lengthsAlong(spec, arcs);
  return {
    vertices,
    arcs,
    lengths: lengths.map((length) => written(spec, length)),
    signs: lengths.map((length) => compared(length, toBeat)),
    crossing: vertices.slice(1).findIndex((v) => !region.members.includes(v)),
  };
}

/** @param {RivalSpec} spec @param {Rival} rival @param {Goal} goal @returns {Claim} */
function verdictOn(spec, { vertices, arcs, lengths, signs, crossing }, goal) {
  /** @param {number[]} some */
  const way = (some) => some.map((v) => spec.labels[v]).join("→");
  /** @param {string} text */
  const trying = (text) => ({ text, status: "trying" });
  const [target, last] = [spec.labels[goal.vertex], arcs.length - 1];
  const tip = vertices[arcs.length];
  const canGoOn = [...arcsFrom(spec, tip).keys()].some((v) => !vertices.includes(v));
  const onward = canGoOn ? `Click on towards ${target}.` : "This is a dead end: click a vertex of it to go back.";
  if (!arcs.length)
    return trying(
      `Can you reach ${target} in less than ${goal.length}? Click a path from ${way([tip])}, vertex by vertex.`,
    );
  if (crossing < 0) return trying(`${way(vertices)} is ${lengths[last]} long, and has yet to cross the cut. ${onward}`);
  if (String(arcs) === String(goal.arcs))
    return trying(`${way(vertices)} is the chosen path itself. Click a vertex of it to go back, and try another.`);
  const against = RELATIONS[signs[crossing]].words;
  const by = way(vertices.slice(crossing, crossing + 2));
  const crosses = `It crosses the cut by ${by} at ${lengths[crossing]}, ${against} ${goal.length}.`;
  if (tip !== goal.vertex) return trying(`${crosses} ${onward}`);
  if (signs[last] < 0) return { text: `You beat it. ${crosses} But it ends at ${lengths[last]}.`, status: "broken" };
  if (!signs[last]) return trying(`${crosses} It reaches ${target} at ${lengths[last]}: a tie, and no shorter.`);
  return trying(`${crosses} It reaches ${target} at ${lengths[last]}, so it loses.`);
}

/**
 * Put the rival in the place of the arcs across the cut, and its verdict in the place of the claim.
 * @param {RivalSpec} spec @param {SlotStore} slots with the proof's among them @param {number[]} clicked
 */
export function challenge(spec, slots, clicked) {
  const goal = /** @type {Goal} */ (slots.get("goal"));
  const rival = rivalOf(spec, clicked, goal, /** @type {Region} */ (slots.get("region")));
  const { vertices, arcs, lengths, signs, crossing } = rival;
  /** @type {Record<string, State>} */
  const lit = {};
  // The proof wrote its own sums on the arcs across the cut.
  for (const key of slots.keys()) if (key.startsWith("?w")) slots.delete(key.slice(1));
  const tip = vertices[arcs.length];
  if (tip !== goal.vertex)
    for (const [v, arc] of arcsFrom(spec, tip)) {
      if (vertices.includes(v)) continue;
      lit[`v${v}`] = "active";
      if (!spec.dense) lit[`a${arc}`] = "plain";
    }
  for (const arc of goal.arcs) lit[`a${arc}`] = "good";
  arcs.forEach((arc, i) => {
    lit[`a${arc}`] = i === crossing ? "breach" : "hand";
    lit[`v${vertices[i + 1]}`] = "hand";
    const isCompared = i === crossing || vertices[i + 1] === goal.vertex;
    const text = isCompared ? `${lengths[i]} ${RELATIONS[signs[i]].sign} ${goal.length}` : lengths[i];
    slots.set(`t${vertices[i + 1]}`, { text, state: isCompared ? "breach" : "hand" });
  });
  lit[`v${goal.source}`] = "hand";
  lit[`v${goal.vertex}`] = "good";
  if (tip !== goal.vertex) slots.set(`t${goal.vertex}`, { text: `beat ${goal.length}`, state: "good" });
  slots.set("lit", lit);
  slots.set("claim", verdictOn(spec, rival, goal));
}
