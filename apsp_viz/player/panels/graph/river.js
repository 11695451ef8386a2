/** A town's river, under its streets. */
import { pathOf } from "./curves.js";

/** Of the picture's width. */
const BREADTH = 0.042;

/** @param {import("./index.js").Frame} frame */
export function paintRiver({ pen, spec, sheet }) {
  if (!spec.river) return;
  const width = BREADTH * (sheet.toScreen([1, 0]).x - sheet.toScreen([0, 0]).x);
  const points = spec.river.map(sheet.toScreen);
  pen.path("river", pathOf({ points, cubic: false }), { stroke: pen.theme.water, width, still: true });
}
