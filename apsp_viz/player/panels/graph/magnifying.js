/**
 * A small graph on a roomy panel is magnified as a whole, so that the back row can read it. The factor is chosen once
 * for a size of panel, by painting the run's longest labels: it is the greatest at which none of them is lost.
 */
import { Pen } from "../../pen.js";
import { asSlots } from "../../slots.js";
import { MAX_MAGNIFIED, remembered } from "../../survey.js";
import { FEW } from "./bodies.js";
import { paintGraph } from "./index.js";

const FACTORS = [1.45, 1.26, 1.12];
/** The side of the square that each vertex keeps, in px before magnifying. */
const ROOM = 125;
const MAX_REMEMBERED = 20;
const USUAL = { least: 1, most: Infinity };
/** In Present on 1920×1080, type of 14 px has 22.4 px, and so 28.2 px when it is magnified. */
export const BACK_ROW = { least: 1.26, most: Infinity };

/**
 * How many letters of the run's longest labels find room in a panel of this size.
 * @param {Pen} pen @param {GraphSpec} spec @param {View} view
 */
function lettersShown(pen, spec, view) {
  paintGraph(pen, spec, asSlots(spec.largest?.slots ?? new Map()), { ...view });
  return pen.shapes.reduce((sum, { text }) => sum + text.length, 0);
}

/** @param {Kit} kit @param {GraphSpec} spec @param {number} w @param {number} h @param {View} view */
function greatestFactor(kit, spec, w, h, view) {
  const n = spec.labels.length;
  const { least, most } = kit.magnifying ?? USUAL;
  const byRoom = Math.sqrt((w * h) / n) / ROOM;
  // A graph of few vertices is tried at the factor that was asked for, even where room is short.
  const limit = Math.min(most, Math.max(byRoom, n <= FEW ? least : 1));
  const allowed = FACTORS.filter((factor) => factor <= limit);
  if (!allowed.length) return 1;
  const all = lettersShown(new Pen(kit, w, h), spec, view);
  return allowed.find((factor) => lettersShown(new Pen(kit, w / factor, h / factor), spec, view) >= all) ?? 1;
}

/** @param {Kit} kit @param {GraphSpec} spec @param {number} w @param {number} h @param {View} view as it opens */
export function magnification(kit, spec, w, h, view) {
  if (spec.cells || spec.labels.length > MAX_MAGNIFIED) return 1;
  const { least, most } = kit.magnifying ?? USUAL;
  const bySize = remembered(spec, "magnifications", [least, most].join(), () => new Map());
  const size = [w, h, Boolean(view.asking)].join();
  if (bySize.size > MAX_REMEMBERED) bySize.clear();
  if (!bySize.has(size)) bySize.set(size, greatestFactor(kit, spec, w, h, view));
  return /** @type {number} */ (bySize.get(size));
}
