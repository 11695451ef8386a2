/**
 * Totals over the range of one slider, with the verdict and the crossovers. Its slots are no part of a recording:
 * the page feeds "chart" as it counts, and the sliders feed "values" as they move (see hosts/feeds.js).
 */
import { clamp, round } from "../pen.js";
import { brief, evenTicks, logTicks, seriesColour, seriesMark } from "./chart.js";

/** @typedef {import("../pen.js").Pen} Pen */
/**
 * @typedef {{key: string, label: string, unit: string, range: [number, number], perUnit: boolean, measure: string,
 *   logFromZero?: boolean, xs: number[], names: string[], totals: (number | null)[][], verdicts: (string | null)[], ordered: boolean,
 *   crossovers: [number, number, string][], progress: number, here: Spot | null}} Chart
 * @typedef {{x: number, verdict: string, totals: (number | null)[]}} Spot what was counted at the slider's own value
 */

const PAD = 10;
const LINE = 17;
const VERDICT_LINES = 3;
const MOST_NAMED = 3;
const ENLARGED = 460;

/** @param {Chart} chart @returns {(x: number) => number} */
const scaleOf = ({ perUnit, logFromZero }) => (logFromZero ? Math.log1p : perUnit ? Math.log : Number);

/** @type {Painter<SweepSpec, SweepKeys>} */
export function paintSweep(pen, _spec, slots) {
  /** @type {Chart | undefined} */
  const chart = slots.get("chart");
  if (!chart) return pen.idle("Move a slider");
  const value = clamp(slots.get("values")?.[chart.key] ?? chart.range[0], ...chart.range);
  const scaled = scaleOf(chart);
  const distances = chart.xs.map((x) => Math.abs(scaled(x) - scaled(value)));
  const nearest = distances.indexOf(Math.min(...distances));
  const here = chart.here?.x === value ? chart.here : null;
  const totals = chart.totals.map((line) => line[nearest] ?? null);

  const verdict = pen.wrap(here?.verdict ?? verdictAround(chart, value) ?? "Counting…", pen.w - 2 * PAD);
  verdict.forEach((line, i) => pen.text(`verdict${i}`, PAD, (i + 0.5) * LINE, line, { anchor: "start" }));
  // The room for words is the same for every chart, so that the plot stays still under a moving hand.
  const usual = chart.names.length > 2 ? MOST_NAMED : 2 * (chart.names.length - 1);
  const named = pen.h > ENLARGED && chart.ordered ? 2 * usual : usual;
  const keyTop = pen.h - 4 - LINE * (1 + Math.ceil(chart.names.length / 2) + named);
  const top = Math.max(VERDICT_LINES, verdict.length) * LINE + 4;
  paintPlot(pen, chart, value, named, { x: 0, y: top, w: pen.w, h: keyTop - top - 3 });
  paintKey(pen, chart, here ?? { x: chart.xs[nearest], totals }, keyTop);
  paintCrossovers(pen, chart, named, pen.h - 3 - LINE * named, Object.keys(slots.get("values") ?? {}).length > 1);
  pen.hold(0);
  return chart.progress < 1
    ? `${chart.label} · ${Math.floor(100 * chart.progress)}% counted`
    : `if you move ${chart.label}`;
}

/**
 * Until the slider's own value is counted: the verdict of a stretch that has that value within it.
 * @param {Chart} chart @param {number} value
 */
function verdictAround({ xs, verdicts }, value) {
  const next = xs.findIndex((x) => x >= value);
  return xs[next] === value || verdicts[next] === verdicts[next - 1] ? verdicts[next] : null;
}

/** @param {Pen} pen @param {Chart} chart @param {number} value @param {number} named @param {Rect} box */
function paintPlot(pen, chart, value, named, box) {
  const { muted, border, ink, panel } = pen.theme;
  const [low, high] = chart.range;
  const lines = chart.totals.map((totals) =>
    totals.map((total, i) => (total === null ? null : total / (chart.perUnit ? chart.xs[i] : 1))),
  );
  const heights = lines.flat().filter((y) => y !== null);
  const most = Math.max(1, ...heights) * 1.04;
  // Lines that run close together are told apart better without the empty room under them.
  const least = heights.length ? Math.max(0, Math.min(...heights) - most / 8) : 0;
  const [left, right, top, bottom] = [PAD + 30, box.w - PAD - 6, box.y + LINE + 6, box.y + box.h - LINE - 2];
  const scaled = scaleOf(chart);
  /** @param {number} x */
  const across = (x) => left + ((right - left) * (scaled(x) - scaled(low))) / (scaled(high) - scaled(low) || 1);
  /** @param {number} y */
  const up = (y) => bottom - ((bottom - top) * (y - least)) / (most - least);

  const title = chart.perUnit ? `${chart.measure}, per key` : chart.measure;
  pen.text("y.title", PAD, box.y + LINE / 2, title, { anchor: "start", fill: muted });
  evenTicks(most, Math.floor(((bottom - top) / 20) * (most / (most - least)))).forEach((tick, i) => {
    if (tick < least) return;
    pen.line(`grid${i}`, { x: left, y: up(tick) }, { x: right, y: up(tick) }, { stroke: border, width: 1 });
    pen.text(`y${i}`, left - 5, up(tick), brief(tick), { anchor: "end", fill: muted });
  });
  const said = value.toLocaleString("en-US") + chart.unit;
  const half = pen.width(said, true) / 2 + 4;
  const at = Math.min(across(value), box.w - half - 1);
  const ticks = scaled === Number ? evenTicks(high, 7) : [0, ...logTicks(high, 4)];
  ticks.forEach((tick, i) => {
    const text = brief(tick) + chart.unit;
    if (tick < low || tick > high || Math.abs(across(tick) - at) < half + pen.width(text) / 2) return;
    pen.text(`x${i}`, across(tick), bottom + 11, text, { fill: muted });
  });
  pen.line("marker", { x: across(value), y: top - 3 }, { x: across(value), y: bottom + 3 }, { stroke: ink });
  pen.rect("marker.tag", at - half, bottom + 3, 2 * half, LINE, { fill: ink });
  pen.text("marker.value", at, bottom + 11.5, said, { fill: panel, bold: true });

  lines.forEach((ys, side) => {
    const moves = ys.map((y, i) => {
      const pencil = i && ys[i - 1] !== null ? "L" : "M";
      return y === null ? "" : `${pencil}${round(across(chart.xs[i]))} ${round(up(y))}h0`;
    });
    if (moves.some(Boolean)) pen.path(`line${side}`, moves.join(""), { stroke: seriesColour(pen, side), width: 2 });
  });
  lines.forEach((ys, side) => {
    const y = heightAt(chart.xs.map(scaled), ys, scaled(value));
    if (y !== null) seriesMark(pen, `at${side}`, across(value), up(y), side);
  });
  /** @type {Point[]} */
  const tags = [];
  chart.crossovers.slice(0, named).forEach(([x, side], i) => {
    const point = { x: across(x), y: up(heightAt(chart.xs.map(scaled), lines[side], scaled(x)) ?? 0) };
    // Under a valley's total run its parts, which a tag would cover.
    const offsets = chart.logFromZero ? [-22, 22] : [22, -22, 42, -42, 62, -62];
    const places = offsets.map((dy) => ({ x: point.x, y: point.y + dy }));
    const inside = places.filter(({ y }) => y > top + 4 && y < bottom - 8);
    const tag = inside.find((a) => tags.every((b) => Math.hypot(a.x - b.x, a.y - b.y) > LINE)) ?? point;
    tags.push(tag);
    pen.line(`cross${i}.leader`, point, tag, { stroke: ink, width: 1 });
    pen.rect(`cross${i}`, point.x - 2.5, point.y - 2.5, 5, 5, { fill: ink });
    numbered(pen, `cross${i}.tag`, tag, i);
  });
}

/** Where a line passes, or null if it does not. @param {number[]} xs @param {(number | null)[]} ys @param {number} x */
function heightAt(xs, ys, x) {
  const i = xs.findIndex((each) => each >= x);
  if (xs[i] === x) return ys[i];
  const [before, after] = [ys[i - 1] ?? null, ys[i] ?? null];
  if (before === null || after === null) return null;
  return before + ((after - before) * (x - xs[i - 1])) / (xs[i] - xs[i - 1]);
}

/** @param {Pen} pen @param {string} id @param {Point} point @param {number} index */
function numbered(pen, id, { x, y }, index) {
  pen.rect(id, x - 8, y - 8, 16, 16, { fill: pen.theme.panel, stroke: pen.theme.ink, radius: 8 });
  pen.text(`${id}.number`, x, y, String(index + 1));
}

/**
 * The totals at the marker, or at the counted point nearest to it.
 * @param {Pen} pen @param {Chart} chart @param {Omit<Spot, "verdict">} point @param {number} top
 */
function paintKey(pen, chart, point, top) {
  const where = point.x === undefined ? "" : `Whole run, at ${point.x.toLocaleString("en-US")}${chart.unit}`;
  pen.text("key", PAD, top + LINE / 2, where, { anchor: "start", fill: pen.theme.muted });
  const w = (pen.w - PAD) / 2;
  chart.names.forEach((name, side) => {
    const [x, y] = [PAD + (side % 2) * w, top + (1.5 + Math.floor(side / 2)) * LINE];
    const total = point.totals[side];
    const figure = total === null ? "–" : Math.round(total).toLocaleString("en-US");
    seriesMark(pen, `key${side}`, x + 5, y, side);
    pen.text(`key${side}.name`, x + 14, y, pen.clip(name, w - 26 - pen.width(figure, true)), { anchor: "start" });
    pen.text(`key${side}.total`, x + w - PAD, y, figure, { anchor: "end", bold: true });
  });
}

/** @param {Pen} pen @param {Chart} chart @param {number} named @param {number} top @param {boolean} others sliders */
function paintCrossovers(pen, { crossovers, ordered, progress }, named, top, others) {
  const style = { anchor: "start", fill: pen.theme.muted };
  if (ordered && progress >= 1 && !crossovers.length) {
    const advice = `No lines clearly cross.${others ? " Leave this slider where they are closest, and try another." : ""}`;
    pen
      .wrap(advice, pen.w - 2 * PAD)
      .forEach((line, i) => pen.text(`none${i}`, PAD, top + (i + 0.5) * LINE, line, style));
  }
  crossovers.slice(0, named).forEach(([, , words], i) => {
    const y = top + (i + 0.5) * LINE;
    const more = i === named - 1 && crossovers.length > named ? ` (+${crossovers.length - named})` : "";
    numbered(pen, `named${i}`, { x: PAD + 7, y }, i);
    pen.text(`named${i}.words`, PAD + 20, y, pen.clip(words + more, pen.w - PAD - 24), { anchor: "start" });
  });
}
