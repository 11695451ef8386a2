/** The grid editor's picture, in the player's own shapes. */
import { cellsOf, lineThrough, paintEnd, paintTerrain, patch } from "../../player/panels/terrain.js";
import { tint } from "../../player/colours.js";
import { clamp, Pen } from "../../player/pen.js";
import { SLOW, WALL } from "./board.js";

/**
 * @typedef {import("./board.js").Cell} Cell
 * @typedef {{words: string, forward?: Cell[], backward?: Cell[], route?: Cell[]}} Found how the search ends
 */

const MARGIN = 12;

/** @param {string[]} rows @param {number} w @param {number} h @returns {import("../../player/panels/terrain.js").Lattice} */
export function latticeIn(rows, w, h) {
  const side = clamp(Math.min((w - 2 * MARGIN) / rows[0].length, (h - 2 * MARGIN) / rows.length), 1, 64);
  return { x: (w - side * rows[0].length) / 2, y: (h - side * rows.length) / 2, side };
}

/**
 * @param {"light" | "dark"} theme @param {number} w @param {number} h @param {import("./board.js").Grid} grid
 * @param {Found | undefined} found @param {Cell | undefined} cursor
 */
export function pictureOf(theme, w, h, { rows, start, goal }, found, cursor) {
  const pen = new Pen({ theme: PALETTE[theme], cues: PALETTE.cues, measure: () => 0 }, w, h);
  const lattice = latticeIn(rows, w, h);
  const { x, y, side } = lattice;
  /** @param {Cell[]} cells */
  const sorted = (cells) => [...cells].sort((a, b) => a[1] - b[1] || a[0] - b[0]);
  pen.path("forward", patch(lattice, sorted(found?.forward ?? [])), { fill: tint(pen, "solved", 0.3) });
  pen.path("backward", patch(lattice, sorted(found?.backward ?? [])), { fill: tint(pen, "marked", 0.36) });
  const [walls, slow] = [WALL, SLOW].map((wanted) => cellsOf(rows, (sign) => sign === wanted));
  paintTerrain(pen, lattice, rows, { walls, slow });
  const route = lineThrough(lattice, found?.route ? [start, ...found.route] : []);
  pen.path("route", route, { stroke: pen.look("route").stroke, width: clamp(side / 3.2, 2.5, 6) });
  paintEnd(pen, lattice, start, "S", "start");
  paintEnd(pen, lattice, goal, "G", "goal");
  if (cursor)
    pen.rect("cursor", x + cursor[0] * side, y + cursor[1] * side, side, side, { stroke: pen.theme.accent, width: 3 });
  pen.hold(0);
  return pen.shapes;
}
