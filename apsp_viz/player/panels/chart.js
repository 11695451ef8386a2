/** Lines that grow as the run plays, over dashed ones that say what to expect. */
import { clamp, round } from "../pen.js";
import { remembered } from "../survey.js";
import { lastAtMost } from "../tape.js";

/** @typedef {import("../pen.js").Pen} Pen */

const LINE = 18;
/** Points closer than this many px are drawn as one. */
const CROWDED = 3;
/** The series' colours that no state of a vertex or a candidate has come first. */
const ORDER = [0, 4, 2, 6, 1, 3, 5, 7, 8, 9];
/** The second cue of a line: the shape at its head, as a path from its centre. */
const HEADS = [
  "m-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0",
  "m-4-4h8v8h-8z",
  "m0-5.5l5.5 5.5l-5.5 5.5l-5.5-5.5z",
  "m0-5.5l5.5 9.5h-11z",
];

/** @param {Pen} pen @param {number | null} colour */
export const seriesColour = (pen, colour) =>
  colour === null ? pen.theme.muted : pen.theme.series[ORDER[colour % ORDER.length]];

/** @param {Pen} pen @param {string} id @param {number} x @param {number} y @param {number} colour */
export function seriesMark(pen, id, x, y, colour) {
  const style = { fill: seriesColour(pen, colour), stroke: pen.theme.panel, width: 1, still: true };
  pen.path(id, `M${round(x)} ${round(y)}${HEADS[colour % HEADS.length]}`, style);
}

/** `950`, `12k`, `2.5M`. @param {number} value */
export function brief(value) {
  const [unit, letter] = value >= 1e6 ? [1e6, "M"] : value >= 1e3 ? [1e3, "k"] : [1, ""];
  return value ? `${Number((value / unit).toPrecision(3))}${letter}` : "0";
}

/** Round values from 0 to `top`, no more than `most` steps apart. @param {number} top @param {number} most */
export function evenTicks(top, most) {
  const rough = Math.max(1, top / Math.max(1, most));
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((times) => times * power >= rough) ?? 10);
  return Array.from({ length: Math.floor(top / step) + 1 }, (_, i) => i * step);
}

/** Powers of ten from 1 to `top`, no more than `most` steps apart. @param {number} top @param {number} most */
export function logTicks(top, most) {
  const decades = Math.floor(Math.log10(top) + 1e-9);
  const stride = Math.max(1, Math.ceil(decades / Math.max(1, most)));
  return Array.from({ length: Math.floor(decades / stride) + 1 }, (_, i) => 10 ** (i * stride));
}

/**
 * The first `count` points, in groups of `group`: the mean of each, or else its last.
 * @param {Series} series @param {number} count @param {number} group @param {boolean} means
 */
function thinned({ xs, ys }, count, group, means) {
  const points = [];
  for (let from = 0; from < count; from += group) {
    const to = Math.min(count, from + group);
    let sum = 0;
    for (let i = from; i < to; i++) sum += ys[i];
    points.push({ x: xs[to - 1], y: means ? sum / (to - from) : ys[to - 1] });
  }
  return points;
}

/** The lines' names, in as many rows as they need. Returns their height. @param {Pen} pen @param {Series[]} series */
function paintKey(pen, series) {
  let [x, y] = [10, LINE / 2];
  const named = series.filter((line) => line.name).sort((a, b) => Number(a.dashed ?? 0) - Number(b.dashed ?? 0));
  named.forEach(({ name, colour, dashed }, i) => {
    const text = pen.clip(name, pen.w - 40);
    if (x > 10 && x + 22 + pen.width(text) > pen.w - 4) [x, y] = [10, y + LINE];
    const style = { stroke: seriesColour(pen, colour), width: 2, dash: dashed ? "5 3" : "none" };
    pen.line(`key${i}`, { x, y }, { x: x + 18, y }, style);
    if (!dashed) seriesMark(pen, `key${i}.mark`, x + 9, y, colour ?? 0);
    pen.text(`key${i}.name`, x + 22, y, text, { anchor: "start", fill: pen.theme.muted });
    x += pen.width(text) + 32;
  });
  return named.length ? y + LINE / 2 : 0;
}

/** The greatest x and y of any line, and the most points. @param {ChartSpec} spec */
function extentOf(spec) {
  const extent = { x: 1, y: spec.log ? 10 : 1, points: 1 };
  for (const { xs, ys } of spec.series) {
    extent.x = Math.max(extent.x, xs.at(-1) ?? 0);
    extent.y = ys.reduce((most, y) => Math.max(most, y), extent.y);
    extent.points = Math.max(extent.points, xs.length);
  }
  return extent;
}

/** @type {Painter<ChartSpec, ChartKeys>} */
export function paintChart(pen, spec, slots, view) {
  const { series } = spec;
  const most = remembered(spec, "extent", "", () => extentOf(spec));
  const { muted, border } = pen.theme;
  const top = (spec.key ? paintKey(pen, series) : 0) + 9;
  const bottom = Math.max(top + 1, pen.h - LINE - 5);
  const room = Math.floor((bottom - top) / 24);
  /** A logarithmic axis begins here. */
  const floor = Math.min(spec.floor ?? 1, most.y / 10);
  const evenly = spec.percent ? (room > 1 ? [0, 0.5, 1] : [0, 1]) : evenTicks(most.y, room);
  const ticks = spec.log ? logTicks(most.y / floor, room).map((tick) => tick * floor) : evenly;
  const labels = ticks.map((tick) => (spec.percent ? `${100 * tick}%` : brief(tick)));
  const [left, right] = [12 + Math.max(...labels.map((label) => pen.width(label))), pen.w - 12];
  /** @param {number} x */
  const across = (x) => left + ((right - left) * x) / most.x;
  /** @param {number} y */
  const up = (y) =>
    bottom - (bottom - top) * (spec.log ? Math.log(Math.max(1, y / floor)) / Math.log(most.y / floor) : y / most.y);

  ticks.forEach((tick, i) => {
    pen.line(`grid${i}`, { x: left, y: up(tick) }, { x: right, y: up(tick) }, { stroke: border, width: 1 });
    pen.text(`y${i}`, left - 6, up(tick), labels[i], { anchor: "end", fill: muted });
  });
  const under = bottom + LINE / 2 + 4;
  const end = most.x.toLocaleString("en-US");
  const between = right - left - 2 * pen.width(end) - 8;
  pen.text("x.first", left, under, "0", { anchor: "start", fill: muted });
  pen.text("x.last", right + 4, under, end, { anchor: "end", fill: muted });
  pen.text("x.title", (left + right) / 2, under, pen.clip(spec.x, between), { fill: muted });
  for (const [x, state] of spec.guides) {
    const style = { stroke: pen.look(state).stroke, width: 1.2 };
    pen.line(`guide${x}`, { x: across(x), y: top }, { x: across(x), y: bottom }, style);
  }

  const group = Math.max(1, Math.floor((most.points * CROWDED) / Math.max(1, right - left)));
  const lines = series.map((line, i) => {
    const reached = line.dashed ? Infinity : (slots.get(`x${i}`) ?? -Infinity);
    const count = !line.xs.length || reached < line.xs[0] ? 0 : lastAtMost(line.xs, reached) + 1;
    return { ...line, i, points: thinned(line, count, group, spec.means) };
  });
  const solid = lines.filter((line) => !line.dashed && line.points.length);
  for (const { i, colour, dashed, points } of [...solid, ...lines.filter((line) => line.dashed)]) {
    const d = points.map(({ x, y }, k) => `${k ? "L" : "M"}${round(across(x))} ${round(up(y))}`).join("");
    const stroke = colour === null ? pen.theme.ink : seriesColour(pen, colour);
    pen.path(`line${i}`, d, { stroke, width: dashed ? 1.3 : 2.2, dash: dashed ? "5 4" : "none", still: true });
  }
  for (const { i, colour, points } of solid) {
    const head = points[points.length - 1];
    seriesMark(pen, `head${i}`, across(head.x), up(head.y), colour ?? 0);
  }
  view.seek = ({ x }) => Math.round(clamp((x - left) / (right - left), 0, 1) * most.x);
  if (spec.means && group > 1) return `means of ${group}`;
}
