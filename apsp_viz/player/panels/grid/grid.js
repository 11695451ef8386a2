/** Rows of cells with headings and pointers: edge lists, distances, matrices. Chooses the form that fits. */
import { clamp } from "../../pen.js";
import { outline, range } from "../miniature.js";
import { scrollBar, windowStart } from "../window.js";
import { BARS, paintBars } from "./bars.js";
import { columnsFitting, LINE, PAD, paintCells, startOfList, TIGHT, widthsOf } from "./cells.js";
import { paintHeat, paintHeatMap, paintHeatWithLens } from "./heat.js";
import { paintLists } from "./lists.js";

const SIDE = 34;
const FEW_LISTS = 20;

/** @param {GridSpec} spec */
const isSquare = (spec) => spec.width === spec.rows.length && spec.columns?.[0] === spec.rows[0];

/** @type {Painter<GridSpec, GridKeys>} */
export function paintGrid(pen, spec, slots, view) {
  const rowsFitting = Math.max(1, Math.floor((pen.h - 4) / TIGHT) - (spec.columns ? 1 : 0));
  const [allRows, allColumns] = [rowsFitting >= spec.rows.length, columnsFitting(pen, spec) >= spec.width];
  const lists = spec.miniature === "lists";
  view.condensed = !allRows || !(allColumns || lists);
  if (!view.condensed || view.cells) return paintWindow(pen, spec, slots, view, rowsFitting);
  // A small example in a low panel keeps its cells, with the whole at their side.
  if (lists && spec.rows.length <= Math.min(FEW_LISTS, 1.6 * rowsFitting))
    return paintWindow(pen, spec, slots, view, rowsFitting);
  if (lists) return paintLists(pen, spec, slots, view);
  if (spec.miniature === "bars") return paintBars(pen, spec, slots, view);
  if (isSquare(spec)) return paintHeatMap(pen, spec, slots);
  if (columnsFitting(pen, spec, SIDE) >= spec.width) return paintWindow(pen, spec, slots, view, rowsFitting);
  return paintHeatWithLens(pen, spec, slots, view);
}

/** @type {Need<GridSpec>} */
export function gridNeeds(pen, spec) {
  const lines = spec.rows.length + (spec.columns ? 1 : 0);
  const ease = clamp(lines * TIGHT + 6, 165, 360);
  if (columnsFitting(pen, spec) >= spec.width)
    return { least: Math.min(lines, 5) * TIGHT + 6, most: lines * 26 + 6, ease };
  const lens = Math.min(lines, 5);
  return { least: lens * TIGHT + BARS / 2 + 12, most: lens * LINE + BARS + 12, ease };
}

/**
 * As many cells as fit, around the one that is followed.
 * @param {import("../../pen.js").Pen} pen @param {GridSpec} spec @param {Slots<GridKeys>} slots @param {View} view
 * @param {number} rowsFitting
 */
function paintWindow(pen, spec, slots, view, rowsFitting) {
  const widths = widthsOf(pen, spec);
  const total = spec.rows.length;
  const rows = Math.min(total, rowsFitting);
  const side = rows < total && !view.cells ? SIDE : 0;
  const columns = columnsFitting(pen, spec, side);
  const roomW = pen.w - 2 * PAD - widths.head - side;
  // A small square matrix is the main picture, so it grows to fill its panel.
  const w = Math.min(roomW / columns, widths.cell + (isSquare(spec) ? 60 : 34));
  const lines = rows + (spec.columns ? 1 : 0);
  const h = Math.min((pen.h - 5) / lines, isSquare(spec) ? Math.max(40, w) : 46);
  const { row: followRow = 0, column: followColumn = 0 } = slots.get("follow") ?? {};
  const top = windowStart(view, "dy", h, total, rows, followRow);
  const left = windowStart(view, "dx", w, spec.width, columns, spec.columns ? followColumn : 0);
  const part = {
    x: PAD + (spec.columns ? (roomW - columns * w) / 2 : 0),
    y: isSquare(spec) ? Math.max(2, (pen.h - lines * h) / 2 - 8) : 2,
    w,
    h,
    rows: range(top, rows),
    columns: (/** @type {number} */ r) =>
      range(left || spec.columns ? left : startOfList(spec, slots, r, columns), columns),
    size: h > 34 && spec.width === total && w >= widths.cell * 1.45 ? 19 : 14,
  };
  paintCells(pen, spec, slots, part, rows === total && columns === spec.width);
  scrollBar(pen, "dx", left, columns, spec.width);
  if (!side) return scrollBar(pen, "dy", top, rows, total);
  const whole = { x: pen.w - side - 1, y: 4, w: side - 3, h: pen.h - 9 };
  paintHeat(pen, spec, slots, whole);
  outline(pen, { ...whole, y: whole.y + (top * whole.h) / total, h: (rows * whole.h) / total });
}
