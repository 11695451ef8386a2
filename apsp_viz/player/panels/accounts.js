/**
 * An amortized analysis. Each operation has a bar for its actual cost. Beside that, a floating bar for the change of
 * potential leads to its amortized cost, a dot, which stays under the line that the proof promises.
 */
import { clamp, round } from "../pen.js";
import { evenTicks } from "./chart.js";

/** @typedef {import("../pen.js").Pen} Pen */

const PAD = 10;
const LINE = 17;
/** The width that one operation takes. */
const [NARROWEST, WIDEST] = [7, 44];
/** The length in px of the longest working, without and with its sentence on uncounted steps. */
const [SUM, SUM_WITH_UNCOUNTED] = [720, 900];

/** @param {number} value */
const written = (value) => String(value).replace("-", "−");

/** @type {Painter<AccountsSpec, AccountsKeys>} */
export function paintAccounts(pen, analysis, slots) {
  const now = slots.get("now") ?? -1;
  const words = pen.wrap(sumOf(slots.get(`o${now}`), analysis), pen.w - 2 * PAD);
  // The room for words is the same in every frame, so that the plot stays still.
  const wordLines = Math.ceil((analysis.uncounted ? SUM_WITH_UNCOUNTED : SUM) / pen.w);
  words.slice(0, wordLines).forEach((line, i) => pen.text(`sum${i}`, PAD, (i + 0.5) * LINE, line, { anchor: "start" }));
  const keyTop = paintKey(pen, analysis);
  paintPlot(pen, analysis, slots, now, wordLines * LINE + 8, keyTop - 4);
  pen.hold(0);
}

/** The working of one operation's amortized cost. @param {Account | undefined} account @param {AccountsSpec} analysis */
function sumOf(account, { sign, promise, uncounted: step }) {
  if (!account) return `Promised, amortized: ${promise}.`;
  const { operation, actual, change, amortized, bound, rule, uncounted, done } = account;
  const term = change < 0 ? `(${written(change)})` : change;
  const sum = `actual ${actual} ${sign > 0 ? "+" : "−"} ΔΦ ${term} = ${written(amortized)}`;
  if (!done) return `${operation}, so far: ${sum}.`;
  const limit = `${amortized > bound ? "past" : "within"} the bound of ${bound}${rule ? ` (${rule})` : ""}`;
  const verdict = `${operation}: ${sum} amortized, ${limit}.`;
  if (amortized + uncounted <= bound || !uncounted) return verdict;
  return `${verdict} At 1 for each ${step} of ours it would be ${amortized + uncounted}: past it.`;
}

/**
 * @param {Pen} pen @param {AccountsSpec} analysis @param {Slots<AccountsKeys>} slots @param {number} now
 * @param {number} top @param {number} bottom
 */
function paintPlot(pen, analysis, slots, now, top, bottom) {
  const { operations, sign, usual } = analysis;
  // One dear operation must not flatten all the others. Its bars are cut off, and it gets its cost in figures.
  const most = usual ? Math.min(analysis.most, Math.max(8, Math.ceil(1.5 * usual))) : analysis.most;
  const least = Math.max(analysis.least, -most / 2);
  const { muted, border, ink, line, wash, accent } = pen.theme;
  const [left, right] = [PAD + 22, pen.w - PAD];
  const w = clamp((right - left) / operations, NARROWEST, WIDEST);
  const fitting = Math.floor((right - left) / w + 1e-6);
  // A long run is shown a stretch at a time, each keeping the second half of the one before.
  const stride = Math.max(1, Math.floor(fitting / 2));
  const first = Math.max(0, Math.ceil((now + 1 - fitting) / stride) * stride);
  /** @param {number} value */
  const up = (value) => round(bottom - ((bottom - top) * (clamp(value, least, most) - least)) / (most - least));

  if (now >= 0) pen.rect("now", left + (now - first) * w, top - 5, w, bottom - top + 8, { fill: wash, radius: 2 });
  evenTicks(most, Math.floor((up(0) - top) / 18)).forEach((tick, i) => {
    pen.line(`grid${i}`, { x: left, y: up(tick) }, { x: right, y: up(tick) }, { stroke: border, width: 1 });
    pen.text(`y${i}`, left - 5, up(tick), String(tick), { anchor: "end", fill: muted });
  });
  const paths = { actual: "", paid: "", drawn: "", bound: "", amortized: "", past: "" };
  /** @param {number} x @param {number} from @param {number} to */
  const bar = (x, from, to) => `M${round(x)} ${up(from)}h${round(w * 0.36)}V${up(to)}h${round(-w * 0.36)}z`;
  const cutOff = [];
  let isLineBroken = true;
  for (let i = first; i <= now; i++) {
    const { actual, change, amortized, bound, uncounted, done } = /** @type {Account} */ (slots.get(`o${i}`));
    // The actual cost takes the left half of an operation's width, and the change of potential the right.
    const x = left + (i - first) * w;
    const dot = round(x + w * 0.68);
    paths.actual += bar(x + w * 0.12, 0, actual);
    if (change) paths[sign * change > 0 ? "paid" : "drawn"] += bar(x + w * 0.5, actual, amortized);
    if (bound <= most) paths.bound += `${isLineBroken ? "M" : "L"}${round(x)} ${up(bound)}h${round(w)}`;
    isLineBroken = bound > most;
    if (actual > most) cutOff.push({ x: x + w, actual });
    if (done && amortized >= least && amortized <= most) paths.amortized += `M${dot} ${up(amortized)}h0`;
    if (done && amortized + uncounted > bound) paths.past += cross(dot, up(amortized + uncounted));
  }
  const styles = {
    actual: { fill: line },
    paid: { fill: pen.look("good").fill, stroke: pen.look("good").stroke, width: 1 },
    drawn: { fill: pen.look("bad").fill },
    bound: { stroke: accent, width: 1.5, dash: "4 2" },
    amortized: { stroke: ink, width: clamp(w * 0.5, 5, 8) },
    past: { stroke: ink, width: 2 },
  };
  for (const name of /** @type {(keyof paths)[]} */ (Object.keys(paths)))
    if (paths[name]) pen.path(name, paths[name], styles[name]);
  let free = 0;
  cutOff.forEach(({ x, actual }, i) => {
    const label = `↑${actual}`;
    const start = Math.min(x + 1, pen.w - pen.width(label, true) - 2);
    if (start >= free) pen.text(`cut${i}`, start, top + 2, label, { anchor: "start", bold: true });
    free = Math.max(free, start + pen.width(label, true));
  });
}

/** @param {number} x @param {number} y */
const cross = (x, y) => `M${x - 3.5} ${y - 3.5}l7 7m0-7l-7 7`;

/** Draw the key at the foot of the panel, and return where it begins. @param {Pen} pen @param {AccountsSpec} analysis */
function paintKey(pen, { unit, uncounted }) {
  const { line, accent, ink, muted } = pen.theme;
  /** @param {string} fill @returns {(id: string, x: number, y: number) => void} */
  const block =
    (fill, stroke = "none") =>
    (id, x, y) =>
      pen.rect(id, x + 2, y - 6, 8, 12, { fill, stroke, radius: 0 });
  /** @type {[string, ReturnType<typeof block>][]} */
  const entries = [
    [unit, block(line)],
    ["pays in", block(pen.look("good").fill, pen.look("good").stroke)],
    ["draws out", block(pen.look("bad").fill)],
    ["amortized", (id, x, y) => pen.path(id, `M${x + 6} ${y}h0`, { stroke: ink, width: 7 })],
    ["bound", (id, x, y) => pen.path(id, `M${x} ${y}h12`, { stroke: accent, dash: "4 2" })],
  ];
  if (uncounted)
    entries.push([
      `with each ${uncounted} at 1`,
      (id, x, y) => pen.path(id, cross(x + 6, y), { stroke: ink, width: 2 }),
    ]);
  let [x, row] = [PAD, 0];
  const places = entries.map(([label]) => {
    const wide = 15 + pen.width(label);
    if (x > PAD && x + wide > pen.w - 4) [x, row] = [PAD, row + 1];
    const place = { x, row };
    x += wide + 10;
    return place;
  });
  const top = pen.h - 2 - (row + 1) * LINE;
  entries.forEach(([label, sample], i) => {
    const y = top + (places[i].row + 0.5) * LINE;
    sample(`key${i}`, places[i].x, y);
    pen.text(`key${i}.name`, places[i].x + 15, y, label, { anchor: "start", fill: muted });
  });
  return top;
}
