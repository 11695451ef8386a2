/** Finds the roomiest way in which a forest fits its panel. */
import { halved, packed, staggered } from "./layout.js";

/**
 * @typedef {import("./layout.js").Tree} Tree
 * @typedef {import("./layout.js").PlacedTree} PlacedTree
 * @typedef {{group: number, trees: PlacedTree[], width: number, filled: number}} Section
 *   the part of a group that is on one line
 * @typedef {{sections: Section[], width: number, height: number}} Line
 * @typedef {{w: number, h: number, size: number, nameRoom: number}} Look of a node; size 0 has no text
 * @typedef {{w: number, h: number, top: number, captions: number[], binary: boolean, clear: number}} Room
 *   `top` is kept free over each line; `captions` are the widths of the groups' captions;
 *   `clear` is the least gap between enlarged nodes
 * @typedef {{lines: Line[], column: number, level: number, between: number, look: Look, height: number}} Fit
 */

/** Around the trees of a section, and between two lines. */
export const MARGIN = 5;
const GAPS = [1, 0.5, 0.25, 0.06];

/**
 * Give up the spacing first, then the upright edges, then each look in turn. Nothing, if no look fits.
 * @param {Tree[]} trees @param {Room} room @param {Look[]} looks the best first
 * @returns {Fit | undefined}
 */
export function fit(trees, room, looks) {
  const count = trees.reduce((sum, tree) => sum + tree.nodes.length, 0);
  for (const look of looks) {
    if (count * look.w * look.h > room.w * room.h) continue;
    /** @type {[(tree: Tree) => PlacedTree, number][]} a layout, and the least distance between its depths */
    const ways = [[(tree) => packed(tree, 0), look.h * 1.3]];
    if (room.binary) ways.unshift([halved, look.h + 1]);
    if (look.h === looks[looks.length - 1].h) {
      ways.push([(tree) => packed(tree, 0.5), look.h], [(tree) => packed(tree, 1), look.h * 0.65]);
      const trunks = trees.some((tree) => tree.nodes.some(({ edge }) => edge === "trunk"));
      if (!trunks) ways.push([staggered, look.h * 0.6]);
    }
    for (const [layOut, lowest] of ways) {
      const placed = trees.map(layOut);
      // Only the smallest look is packed tight: large nodes that touch are harder to read than smaller ones.
      const gaps = look.h === looks[looks.length - 1].h ? GAPS : GAPS.filter((gap) => gap * look.h >= room.clear);
      const fits = gaps.flatMap((gap) => attempt(placed, room, look, look.w + gap * look.h, lowest) ?? []);
      if (fits.length) return fits.find(({ lines, column }) => lines.length === 1 && column > look.w + 4) ?? fits[0];
    }
  }
}

/**
 * The spacing that gives dots the most room, across and down.
 * @param {Tree[]} trees @param {Room} room
 * @returns {Fit | undefined}
 */
export function fitDots(trees, room) {
  const placed = trees.map((tree) => (room.binary ? halved(tree) : packed(tree, 0)));
  const look = { w: 14, h: 14, size: 0, nameRoom: 0 };
  /** @param {number} column */
  const spaced = (column) => attempt(placed, room, { ...look, w: column }, column, 0.01);
  if (placed.length === 1 && !room.captions.some(Boolean))
    return spaced(Math.min(room.binary ? Infinity : 60, (room.w - 2 * MARGIN - 1) / placed[0].width));
  let [best, most] = [/** @type {Fit | undefined} */ (undefined), 0];
  for (let column = 30; column > 0.01 && 1.6 * column > most; column *= 0.85) {
    const found = spaced(column);
    const merit = found ? Math.min(column, found.level) * (found.lines.length === 1 ? 1.6 : 1) : 0;
    if (merit > most) [best, most] = [found, merit];
  }
  return best;
}

/** @param {PlacedTree[]} trees @param {Room} room @param {Look} look @param {number} column @param {number} lowest */
function attempt(trees, room, look, column, lowest) {
  const between = (column - look.w) / 4;
  const lines = flow(trees, room, column, between);
  const depths = lines.reduce((sum, line) => sum + line.height, 0);
  const spare = room.h - lines.length * (room.top + look.h + MARGIN);
  if (spare < depths * lowest || lines.some((line) => line.width > room.w)) return undefined;
  const level = Math.min(spare / (depths || 1), look.size ? 2.3 * look.h : 64);
  const height = room.h - spare + depths * level;
  return { lines, column, between, look, level, height };
}

/**
 * Break the trees into lines, as words are. A group that has a caption keeps its place when it is empty.
 * @param {PlacedTree[]} trees @param {Room} room @param {number} column @param {number} between
 */
function flow(trees, room, column, between) {
  const empty = room.captions.flatMap((width, group) =>
    width && !trees.some((tree) => tree.group === group) ? [{ group, nodes: [], width: 0, height: 0 }] : [],
  );
  /** @type {Line[]} */
  const lines = [];
  for (const tree of [...trees, ...empty].sort((a, b) => a.group - b.group)) {
    const own = tree.width * column + between;
    const alone = Math.max(own, room.captions[tree.group] ?? 0) + 2 * MARGIN;
    let line = lines.at(-1);
    let section = line?.sections.at(-1);
    if (line && section?.group === tree.group && line.width + own <= room.w) {
      const filled = (section.filled += own);
      line.width += Math.max(0, filled - section.width);
      section.width = Math.max(section.width, filled);
    } else {
      if (!line || line.width + alone > room.w) lines.push((line = { sections: [], width: 0, height: 0 }));
      line.sections.push((section = { group: tree.group, trees: [], width: alone, filled: own + 2 * MARGIN }));
      line.width += alone;
    }
    section.trees.push(tree);
    line.height = Math.max(line.height, tree.height);
  }
  return lines;
}
