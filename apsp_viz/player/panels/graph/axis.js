/** The axis of distance under a growing tree, and the line up to which S has swept. */
import { tint } from "../../colours.js";
import { clamp } from "../../pen.js";

/**
 * Even, unless a few far vertices would squeeze the rest together: then `squeeze` bends it towards a logarithm.
 * @typedef {{most: number, squeeze: number, whole: boolean}} Ruler
 */

/** The room under the tree. */
export const AXIS = 22;
/** The nearer half of the vertices get at least this share of the axis. */
const NEARER_HALF = 0.42;
const TICK = 52;
const SETTLED = new Set(["solved", "purged"]);

/** @param {number[]} distances @returns {Ruler} */
export function rulerFor(distances) {
  const sorted = [...distances].sort((a, b) => a - b);
  const ruler = { most: sorted[sorted.length - 1] || 1, squeeze: 0, whole: sorted.every(Number.isInteger) };
  const median = sorted[sorted.length >> 1];
  while (median > 0 && ruler.squeeze < 1e9 && fraction(ruler, median) < NEARER_HALF)
    ruler.squeeze = 1.5 * ruler.squeeze + 1;
  return ruler;
}

/** @param {Ruler} ruler @param {number} distance */
export function fraction({ most, squeeze }, distance) {
  const even = distance / most;
  return squeeze ? Math.log1p(squeeze * even) / Math.log1p(squeeze) : even;
}

/** The least of 1, 2, 5, 10, 20… times a power of ten that is at least `value`. @param {number} value */
export function roundUp(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((factor) => factor * power >= value) ?? 10);
}

/** Round distances that stand well apart. @param {Ruler} ruler @param {number} width of the axis in px */
function ticks({ most, squeeze, whole }, width) {
  const share = TICK / Math.max(TICK, width);
  /** @param {number} from */
  const step = (from) => {
    const wanted = squeeze ? (most / squeeze + from) * Math.expm1(share * Math.log1p(squeeze)) : share * most;
    return Math.max(roundUp(0.8 * wanted), whole ? 1 : 0);
  };
  const found = [];
  let at = 0;
  while (at <= most * (1 + 1e-9) && found.length < 5000) {
    found.push(Number(at.toPrecision(8)));
    at = Math.round(at / step(at) + 1.25) * step(at);
  }
  return found;
}

/**
 * Paint what lies under the tree.
 * @param {import("./index.js").Frame} frame
 * @returns {(() => void) | undefined} paints the captions, which go over the lines that run out of a zoomed picture
 */
export function paintAxis(frame) {
  const { pen, slots, sheet, placer, states, network } = frame;
  if (!sheet.growth) return;
  const { plan, share, waiting, points } = sheet.growth;
  /** @param {number} distance */
  const xOf = (distance) => sheet.toScreen([share * fraction(plan.ruler, distance), 0]).x;
  const floor = pen.h - AXIS;
  const settled = network.distanceKeys.flatMap((key, v) => (SETTLED.has(states[v]) ? (slots.get(key) ?? []) : []));
  const swept = settled.length ? xOf(Math.min(plan.ruler.most, Math.max(...settled))) : -2;
  const wash = tint(pen, "solved", 0.08);
  frame.paper = ({ x }) => (x < swept ? wash : pen.theme.panel);
  pen.rect("swept", 0, 0, clamp(swept, 0, pen.w), floor, { fill: wash, radius: 0 });
  const marks = ticks(plan.ruler, xOf(plan.ruler.most) - xOf(0))
    .map((distance) => ({ x: xOf(distance), text: String(distance) }))
    .filter(({ x }) => x >= 0 && x <= pen.w);
  const rules = marks.map(({ x }) => `M${x.toFixed(1)} 0V${floor.toFixed(1)}`).join("");
  pen.path("rules", rules, { stroke: pen.theme.border, width: 1, still: true });
  pen.rect("sweep", swept - 1, 0, 2, floor, { fill: tint(pen, "solved", 0.45), radius: 0 });
  if (waiting.size) {
    const first = Math.min(...[...waiting].map((v) => points[v][0]));
    const { x } = sheet.toScreen([(first + 1) / 2, 0]);
    if (x < pen.w) marks.unshift({ x: Math.min(x, pen.w - pen.width("beyond") / 2 - 5), text: "beyond" });
  }
  const captions = marks.filter(({ x, text }) => placer.claim([{ x, y: pen.h - 10 }], pen.width(text) + 8, 16));
  placer.block({ x: pen.w / 2, y: pen.h - AXIS / 2 }, pen.w, AXIS);
  return () => {
    pen.rect("axis", 0, floor, pen.w, AXIS - 4, { fill: pen.theme.panel, radius: 0 });
    pen.rect("axis.line", 0, floor, pen.w, 1, { fill: pen.theme.border, radius: 0 });
    for (const { x, text } of captions) pen.text(`axis.${text}`, x, pen.h - 10, text, { fill: pen.theme.muted });
  };
}
