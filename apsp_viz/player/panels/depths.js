/** Lists from above: a thin row each, whose bar is a pointer's depth on a logarithmic axis, beside the ribbon. */
import { clamp } from "../pen.js";
import { brief, logTicks, seriesColour, seriesMark } from "./chart.js";
import { grouped } from "./miniature.js";

/** @typedef {import("../pen.js").Pen} Pen */
/** @typedef {{left: number, right: number, top: number, bottom: number, down: (row: number) => number}} Plot */

const PAD = 10;
const RIBBON = 14;
const LINE = 18;
/** Tips cover each other. The states take turns to be on top, so that neither looks more common than it is. */
const TURNS = 4;
/** The opacity of a bar, in hexadecimal. */
const TINT = "78";

/** Rows are a fraction of a pixel high. @param {number} px */
const fine = (px) => Math.round(px * 100) / 100;

/**
 * The comparisons so far, large, and what they went on. In a race they stand on a bar, on one scale for all sides.
 * @param {Pen} pen @param {DepthsSpec} spec @param {Slots<DepthsKeys>} slots
 * @returns the height
 */
function paintWork(pen, spec, slots) {
  const { comparisons = 0, parts = "" } = slots.get("work") ?? {};
  const { colour } = spec;
  const racing = colour !== undefined;
  const x = PAD + (racing ? 22 : 0);
  const number = grouped(comparisons);
  const fill = racing ? seriesColour(pen, colour) : pen.theme.ink;
  if (racing) {
    const share = comparisons / Math.max(1, comparisons, slots.get("most") ?? 0);
    pen.rect("work.bar", PAD, 0, (pen.w - 2 * PAD) * share, 27, { fill: `${fill}30`, radius: 3 });
    seriesMark(pen, "mark", PAD + 11, 13.5, colour);
  }
  pen.text("work", x, 13, number, { anchor: "start", bold: true, size: 24, fill });
  const after = x + pen.width(number.replace(/\d/g, "0"), true, 24) + 6;
  pen.text("work.unit", after, 16, pen.clip("comparisons", pen.w - after - 2), { anchor: "start" });
  const muted = { anchor: "start", fill: pen.theme.muted };
  const oneLine = pen.w > 520;
  if (oneLine) pen.text("work.parts", pen.w - PAD - 4, 16, parts, { ...muted, anchor: "end" });
  else pen.text("work.parts", PAD, 38, pen.clip(parts, pen.w - PAD - 2), muted);
  return oneLine ? 32 : 49;
}

/** All candidates as one bar, the clean ones first. @param {Pen} pen @param {Slots<DepthsKeys>} slots @param {number} y */
function paintShare(pen, slots, y) {
  const candidates = slots.get("candidates");
  if (!candidates) return;
  const { clean, dirty, last } = candidates;
  const [w, share] = [pen.w - 2 * PAD, clean / (clean + dirty)];
  /** @param {string} state */
  const tint = (state) => ({ fill: `${pen.look(state).stroke}${TINT}`, radius: 0 });
  pen.rect("share.clean", PAD, y, w * share, LINE, tint("frontier"));
  pen.rect("share.dirty", PAD + w * share, y, w * (1 - share), LINE, tint("dirty"));
  const [first, second, middle] = [`${grouped(clean)} clean`, `${grouped(dirty)} dirty`, y + LINE / 2];
  pen.text("share.first", PAD + 5, middle, first, { anchor: "start", bold: clean >= dirty });
  pen.text("share.second", PAD + w - 5, middle, second, { anchor: "end", bold: dirty > clean });
  const [from, to] = [PAD + pen.width(first, true) + 9, PAD + w - pen.width(second, true) - 9];
  if (last) pen.text("share.when", (from + to) / 2, middle, pen.clip("at the last draw", to - from));
}

/** @param {Pen} pen @param {Slots<DepthsKeys>} slots @param {Plot} plot */
function paintRibbon(pen, slots, { top, bottom, down }) {
  const { size = 0, purged = 0, zone = 0 } = slots.get("ribbon") ?? {};
  pen.rect("ribbon", PAD, top, RIBBON, bottom - top, { stroke: pen.theme.border, radius: 0 });
  /** @type {[string, number, number][]} */
  const parts = [
    ["solved", 0, size],
    ["purged", 0, purged],
    ["zone", size - zone, size],
  ];
  for (const [state, from, to] of parts) {
    const { fill, stroke } = pen.look(state);
    if (to > from)
      pen.rect(`ribbon.${state}`, PAD, down(from), RIBBON, down(to) - down(from), { fill, stroke, radius: 0 });
  }
}

/** @param {Pen} pen @param {DepthsSpec} spec @param {Slots<DepthsKeys>} slots @param {Plot} plot @param {(depth: number) => number} across */
function paintBars(pen, spec, slots, { left, down }, across) {
  const pitch = down(1) - down(0);
  const thick = fine(pitch > 3 ? 0.7 * pitch : pitch);
  const r = fine(clamp(0.6 * pitch, spec.rows > 1500 ? 1.1 : 1.5, 4));
  /** @type {Map<string, {bars: string[], tips: string[][]}>} */
  const drawn = new Map(["solved", "frontier", "dirty"].map((state) => [state, { bars: [], tips: [] }]));
  const size = slots.get("ribbon")?.size ?? 0;
  for (let row = 0; row < size; row++) {
    const { depth = 0, state = "" } = slots.get(`r${row}`) ?? {};
    const into = drawn.get(state);
    if (!depth || !into) continue;
    const [x, y] = [fine(across(depth)), down(row + 0.5)];
    into.bars.push(`M${left} ${fine(y - thick / 2)}H${x}v${thick}H${left}z`);
    // The second cue: a clean tip is a diamond, a dirty one a square.
    const d = fine(1.35 * r);
    const tip =
      state === "dirty" ? `m${-r} ${-r}h${2 * r}v${2 * r}h${-2 * r}z` : `m0 ${-d}l${d} ${d}l${-d} ${d}l${-d} ${-d}z`;
    if (state !== "solved") (into.tips[row % TURNS] ??= []).push(`M${x} ${fine(y)}${tip}`);
  }
  for (const [state, { bars }] of drawn) {
    pen.path(`bars.${state}`, bars.join(""), { fill: `${pen.look(state).stroke}${TINT}`, still: true });
  }
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [state, { tips }] of drawn) {
      if (tips[turn])
        pen.path(`tips.${state}${turn}`, tips[turn].join(""), { fill: pen.look(state).stroke, still: true });
    }
  }
}

/** Lines across, each with its name where that has room. @param {Pen} pen @param {DepthsSpec} spec @param {Plot} plot */
function paintLines(pen, spec, { top, right, down }) {
  let free = top;
  for (const [row, label, state] of spec.lines) {
    const [y, bold] = [down(row), state !== "plain"];
    const { stroke } = pen.look(state);
    pen.line(`line${row}`, { x: PAD - 4, y }, { x: right, y }, { stroke, width: bold ? 2.2 : 1, still: true });
    if (y - LINE < free) continue;
    const w = pen.width(label, bold) + 6;
    pen.rect(`line${row}.back`, right - w, y - LINE, w, LINE - 2, { fill: `${pen.theme.panel}dd`, radius: 3 });
    pen.text(`line${row}.name`, right - 3, y - 10, label, {
      anchor: "end",
      bold,
      fill: bold ? stroke : pen.theme.muted,
    });
    free = y;
  }
}

/** @type {Painter<DepthsSpec, DepthsKeys>} */
export function paintDepths(pen, spec, slots) {
  const header = paintWork(pen, spec, slots);
  paintShare(pen, slots, header);
  const [left, right] = [PAD + RIBBON + 5, pen.w - PAD - 2];
  const top = header + LINE + 7;
  const bottom = Math.max(top + 1, pen.h - LINE - 4);
  /** @type {Plot} */
  const plot = { left, right, top, bottom, down: (row) => top + ((bottom - top) * row) / spec.rows };
  /** One more, so that a depth of 1 has a bar. @param {number} depth */
  const across = (depth) => left + ((right - left) * Math.log(1 + depth)) / Math.log(1 + spec.longest);
  const { muted, border, ink } = pen.theme;
  for (const tick of logTicks(spec.longest + 1, (right - left) / 40)) {
    const x = Math.min(right, across(tick));
    pen.line(`grid${tick}`, { x, y: top }, { x, y: bottom + 2 }, { stroke: border, width: 1 });
    pen.text(`tick${tick}`, x, bottom + 12, brief(tick), { fill: muted });
  }
  paintRibbon(pen, slots, plot);
  paintBars(pen, spec, slots, plot, across);
  paintLines(pen, spec, plot);
  const row = slots.get("hand");
  if (row !== undefined) {
    const [x, y] = [across(slots.get(`r${row}`)?.depth ?? 0), plot.down(row + 0.5)];
    pen.line("hand", { x: PAD - 4, y }, { x, y }, { stroke: ink, width: 2 });
    pen.rect("hand.tip", x - 5, y - 5, 10, 10, { fill: pen.look("hand").fill, stroke: ink, width: 2, radius: 5 });
  }
  pen.hold(0);
  return pen.w > 400 ? `a bar for each list · ${spec.axis}, log scale` : `${spec.axis}, log`;
}
