/** Which lines a frame draws, which way each points, and in what stroke. */
import { family } from "../../slots.js";
import { networkOf } from "./network.js";

/**
 * A line as this frame shows it. `arc` is the one of its arcs that matters more, and gives it its direction.
 * @typedef {object} Link
 * @property {import("./network.js").Line} line
 * @property {number} id the same from frame to frame
 * @property {number} arc
 * @property {string} state
 * @property {string} lit
 * @property {boolean} onPath
 * @property {boolean} twoWay whether it has no one direction now
 */

/** Past this many vertices, a growing tree leaves out the arcs that are only candidates. */
const MAX_WITH_CANDIDATES = 24;

export const TREE = 3.4;
/** The states that make an arc part of a tree or a route, and their strokes' widths. @type {Record<string, number>} */
const BOLD = { tree: TREE, marked: TREE, bad: TREE, better: 4, route: 5.5 };

/** Links are painted in this order. @param {string} state */
export const boldness = (state) => BOLD[state] ?? (resting(state) ? 1.3 : 2.1);

/** @param {string} state */
export const isBold = (state) => state in BOLD;

/** @param {string} state */
export const resting = (state) => !state || state === "plain" || state === "faint";

/** @param {import("../../pen.js").Pen} pen @param {string} state @returns {{stroke: string, dash?: string, width: number}} */
export function strokeOf(pen, state) {
  const width = boldness(state);
  if (resting(state)) return { stroke: state === "faint" ? pen.theme.border : pen.theme.line, width };
  const { stroke, dash } = pen.look(state);
  return { stroke, dash, width };
}

/**
 * @param {GraphSpec} spec @param {Slots<GraphKeys>} slots @param {import("./sheet.js").Sheet} sheet
 * @param {Set<number>} path @param {boolean} sparing
 */
export function linksOf(spec, slots, sheet, path, sparing) {
  const lit = slots.get("lit") ?? {};
  const litArcs = Object.keys(lit).flatMap((key) => (key[0] === "a" ? [Number(key.slice(1))] : []));
  const network = networkOf(spec);
  const litLines = new Set(litArcs.map((arc) => network.lineOf(arc)));
  const lines = sparing
    ? [...new Set([...inPlay(spec, slots, sheet), ...litArcs, ...path].map((arc) => network.lineOf(arc)))]
        .filter((line) => sheet.sees(line))
        .sort((a, b) => a.e - b.e)
    : sheet.lines();
  /** @type {Link[]} */
  const links = [];
  for (const line of lines) {
    const { e, back } = line;
    const there = slots.get(line.key) ?? "";
    const returning = back < 0 ? "" : (slots.get(line.backKey) ?? "");
    const isLit = litLines.has(line);
    const litThere = isLit ? (lit[line.key] ?? "") : "";
    const litBack = isLit ? (lit[line.backKey] ?? "") : "";
    if (back >= 0 && spec.directed && sheet.close && differ(spec, slots, line, there, returning)) {
      if (there !== "hidden")
        links.push({ line, id: e, arc: e, state: there, lit: litThere, onPath: path.has(e), twoWay: false });
      if (returning !== "hidden")
        links.push({
          line,
          id: back,
          arc: back,
          state: returning,
          lit: litBack,
          onPath: path.has(back),
          twoWay: false,
        });
      continue;
    }
    const backwards = back >= 0 && weight(returning, litBack) > weight(there, litThere);
    const state = backwards ? returning : there;
    if (state === "hidden") continue;
    const onPath = path.size > 0 && (path.has(e) || path.has(back));
    const twoWay = back >= 0 && (litThere || litBack ? litThere === litBack : resting(state) || there === returning);
    links.push({ line, id: e, arc: backwards ? back : e, state, lit: litThere || litBack, onPath, twoWay });
  }
  return links;
}

/** How much an arc matters. One with a state keeps its direction while the opposite arc is in hand. @param {string} state @param {string} lit */
const weight = (state, lit) => (resting(state) ? (state ? 0.1 : 0) : boldness(state)) + (lit ? 0.5 : 0);

/**
 * Whether two opposite arcs now say more than one line can: two weights, or two parts in a dense graph's run.
 * @param {GraphSpec} spec @param {Slots<GraphKeys>} slots @param {import("./network.js").Line} line @param {string} there @param {string} back
 */
function differ(spec, slots, line, there, back) {
  if (spec.dense && !resting(there) && !resting(back)) return true;
  const given = spec.edges[line.e][2];
  return (slots.get(`w${line.e}`) ?? given) !== (slots.get(`w${line.back}`) ?? given);
}

/** The arcs that a dense graph draws unasked. @param {GraphSpec} spec @param {Slots<GraphKeys>} slots @param {import("./sheet.js").Sheet} sheet */
function inPlay(spec, slots, { growth, close }) {
  const all = close && (!growth || spec.labels.length <= MAX_WITH_CANDIDATES);
  const arcs = [];
  for (const [arc, state] of family(slots, "a")) if (all || isBold(state)) arcs.push(Number(arc));
  if (!all) for (const [v, lastArc] of family(slots, "p")) if (!growth?.waiting.has(Number(v))) arcs.push(lastArc);
  return arcs;
}
