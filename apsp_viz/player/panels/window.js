/** Which part of a long run of rows or columns to show. */
import { clamp } from "../pen.js";

/**
 * The first index to show. The window turns by pages, so that it seldom moves; the viewer can shift it.
 * @param {View} view @param {"dx" | "dy"} axis @param {number} unit the size of one entry, in px
 * @param {number} total @param {number} shown @param {number} follow
 */
export function windowStart(view, axis, unit, total, shown, follow) {
  const most = Math.max(0, total - shown);
  const page = Math.max(1, Math.floor(shown * 0.75));
  const home = follow < shown ? 0 : Math.min(most, Math.ceil((follow - shown + 1) / page) * page);
  view[axis] = clamp(view[axis], (home - most) * unit, home * unit);
  view.movable ||= most > 0;
  return home - Math.round(view[axis] / unit);
}

/**
 * A thin bar along an edge, which says how much is out of sight.
 * @param {import("../pen.js").Pen} pen @param {"dx" | "dy"} axis
 * @param {number} start @param {number} shown @param {number} total
 */
export function scrollBar(pen, axis, start, shown, total) {
  if (shown >= total) return;
  const track = (axis === "dx" ? pen.w : pen.h) - 12;
  const length = Math.max(16, (track * shown) / total);
  const at = 6 + ((track - length) * start) / (total - shown);
  const style = { fill: pen.theme.line, radius: 1.5 };
  if (axis === "dx") pen.rect("bar.x", at, pen.h - 4, length, 3, style);
  else pen.rect("bar.y", pen.w - 4, at, 3, length, style);
}
