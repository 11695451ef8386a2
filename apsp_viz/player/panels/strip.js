/**
 * Numbered places in a line: the solution set as a ribbon, a heap's array, a node's buckets. If the run's
 * longest line does not fit, the whole is a thin band with its spans, over a lens on the part in play.
 */
import { clamp } from "../pen.js";
import { Placer } from "../placer.js";
import { family, sortedFamily } from "../slots.js";
import { remembered } from "../survey.js";
import { funnel, markOf, Marks, outline } from "./miniature.js";
import { windowStart } from "./window.js";

/** @typedef {import("../pen.js").Pen} Pen */
/** @typedef {{from: number, to: number, x: number, w: number, y: number}} Stretch places from…to − 1, each `w` wide, whose signs go at `y` */

const PAD = 8;
const SPAN = 20;
const BAND = 11;
const FUNNEL = 9;
/** Under a cell, for its index. */
const INDEX = 16;

/** @param {Pen} pen @param {StripSpec} spec */
function measures(pen, spec) {
  const { texts, subs } = spec.largest;
  const needed = remembered(spec, "needed", "", () => {
    const widths = [...texts.map(([text]) => pen.width(text, true)), ...subs.map(([text]) => pen.width(text))];
    if (spec.first !== undefined) widths.push(pen.width(String(spec.largest.length)));
    return clamp(Math.max(0, ...widths) + 9, 22, 170);
  });
  const cellH = (subs.length ? 38 : 28) + (spec.first === undefined ? 0 : INDEX);
  const fitting = Math.max(1, Math.floor((pen.w - 2 * PAD) / needed));
  return { needed, cellH, fitting, lineH: cellH + (spec.largest.signed ? SPAN + 8 : 4) };
}

/** @type {Need<StripSpec>} */
export function stripNeeds(pen, spec) {
  const { cellH, fitting, lineH } = measures(pen, spec);
  const lines = Math.max(1, Math.ceil(spec.largest.length / fitting));
  if (lines <= (spec.spans ? 1 : 2)) return { least: lines * lineH + 4, most: lines * lineH + 8 };
  const whole = cellH + BAND + 6 + (spec.largest.signed ? SPAN + 2 : 0);
  return { least: whole + 4, most: whole + FUNNEL + 2 };
}

/** @type {Painter<StripSpec, StripKeys>} */
export function paintStrip(pen, spec, slots, view) {
  const length = slots.get("length") ?? 0;
  if (!length) return pen.idle("empty");
  const { needed, cellH, fitting, lineH } = measures(pen, spec);
  const longest = spec.largest.length;
  const lines = Math.max(1, Math.floor(pen.h / lineH));
  if (longest > fitting * lines) return paintCondensed(pen, spec, slots, view);
  // Cells keep their width as an array grows; a ribbon, whose length is fixed, spreads out.
  const roomy = Math.max(1, Math.floor((pen.w - 2 * PAD) / (needed + 12)));
  const wanted = spec.spans ? Math.min(fitting, length) : Math.max(roomy, Math.ceil(longest / lines));
  const perLine = spec.spans ? wanted : Math.min(wanted, longest);
  const w = Math.min((pen.w - 2 * PAD) / perLine, needed + (spec.spans ? 50 : 24));
  const stretches = linesOf(0, length, perLine).map(([from, to], i) => ({ from, to, x: PAD, w, y: 4 + i * lineH }));
  paintCells(pen, spec, slots, stretches, cellH);
  const under = stretches.map((stretch) => ({ ...stretch, y: stretch.y + cellH + 4 }));
  paintSigns(pen, slots, under, [-cellH - 6, SPAN]);
}

/** @param {number} start @param {number} stop @param {number} perLine */
function linesOf(start, stop, perLine) {
  const lines = [];
  for (let from = start; from < stop; from += perLine) lines.push([from, Math.min(stop, from + perLine)]);
  return lines;
}

/** @type {Painter<StripSpec, StripKeys>} */
function paintCondensed(pen, spec, slots, view) {
  const { cellH, fitting } = measures(pen, spec);
  const [length, longest] = [slots.get("length") ?? 0, spec.largest.length];
  const top = spec.largest.signed ? SPAN + 2 : 2;
  const lines = Math.max(1, Math.floor((pen.h - top - BAND - FUNNEL) / (cellH + 4)));
  const lens = { x: PAD, y: Math.min(pen.h - lines * (cellH + 4), top + 2 * BAND + FUNNEL), w: pen.w - 2 * PAD };
  const whole = { x: PAD, y: top, w: lens.w, h: clamp(lens.y - top - FUNNEL, 6, 2 * BAND) };
  const step = whole.w / longest;

  const marked = Math.min(longest, Math.floor(whole.w));
  /** @type {(string | undefined)[]} */
  const states = new Array(marked);
  for (const [, { at, state }] of family(slots, "c")) {
    // Where cells share a mark, one that has a state wins.
    const i = Math.floor((at * marked) / longest);
    if (telling(state) > telling(states[i])) states[i] = state;
  }
  pen.rect("whole", whole.x, whole.y, length * step, whole.h, { stroke: pen.theme.border, radius: 0 });
  const marks = new Marks();
  marks.line(marked, (i) => (states[i] ? markOf(pen, states[i]) : ""), whole);
  marks.paint(pen, "whole");

  const [shown, w] = [Math.min(length, fitting * lines), lens.w / fitting];
  const inHand = Object.keys(slots.get("lit") ?? {}).map((key) => slots.get(`c${key.slice(1)}`)?.at);
  const start = windowStart(
    view,
    "dx",
    w,
    length,
    shown,
    inHand.find((at) => at !== undefined) ?? slots.get("follow") ?? 0,
  );
  const part = { ...whole, x: whole.x + start * step, w: shown * step };
  funnel(pen, part, { ...lens, w: Math.min(shown, fitting) * w });
  outline(pen, part);
  paintSigns(pen, slots, [{ from: 0, to: length, x: PAD, w: step, y: 0 }], [0, top + whole.h + 1]);
  const stretches = linesOf(start, start + shown, fitting).map(([from, to], i) => {
    return { from, to, x: PAD, w, y: lens.y + i * (cellH + 4) };
  });
  paintCells(pen, spec, slots, stretches, cellH);
  pen.hold(0);
}

/**
 * Sorts the states by how much they say: none, faint, plain, and then the others by name, so that the winner of a
 * shared mark does not depend on the way to the frame.
 * @param {string | undefined} state
 */
function telling(state = "") {
  if (state === "faint") return "0";
  return state === "plain" ? "1" : state;
}

/**
 * With `spec.first`, the places show their indices, counted from that.
 * @param {Pen} pen @param {StripSpec} spec @param {Slots<StripKeys>} slots @param {Stretch[]} stretches @param {number} height
 */
function paintCells(pen, spec, slots, stretches, height) {
  const h = spec.first === undefined ? height : height - INDEX;
  const lit = slots.get("lit") ?? {};
  const [start, stop] = [stretches[0].from, stretches[stretches.length - 1].to];
  const inSight = family(slots, "c").filter(([, { at }]) => at >= start && at < stop);
  const filled = new Set(inSight.map(([, { at }]) => at));
  for (const { from, to, x, w, y } of stretches)
    for (let at = from; at < to; at++) {
      const left = x + (at - from) * w;
      if (!filled.has(at)) pen.rect(`place${at - start}`, left + 1.5, y, w - 3, h, { stroke: pen.theme.border });
      if (spec.first !== undefined)
        pen.text(`index${at - start}`, left + w / 2, y + h + 10, String(at + spec.first), { fill: pen.theme.muted });
    }
  for (const [name, { at, text, sub, state }] of inSight.sort(([a], [b]) => (a < b ? -1 : 1))) {
    const key = `c${name}`;
    const { from, x, w, y } = stretches[Math.floor((at - start) / (stretches[0].to - start))];
    const middle = x + (at - from + 0.5) * w;
    const quiet = state === "plain" || state === "faint";
    const fill = pen.look(lit[key] && quiet ? lit[key] : state).text;
    pen.token(key, middle, y + h / 2, w - 3, h, { state, ref: name, lit: lit[key], cell: true });
    pen.text(`${key}.top`, middle, y + (sub ? 11 : h / 2), pen.clip(text, w - 5, true), { fill, bold: true });
    pen.text(`${key}.below`, middle, y + 27, pen.clip(sub, w - 5), { fill });
  }
}

/**
 * Spans and markers, with their names where those have room.
 * @param {Pen} pen @param {Slots<StripKeys>} slots @param {Stretch[]} stretches @param {number[]} reach of a marker, up and down
 */
function paintSigns(pen, slots, stretches, [up, down]) {
  const placer = new Placer(pen.w, pen.h + 4);
  const [spans, markers] = [sortedFamily(slots, "s"), sortedFamily(slots, "m")];
  stretches.forEach(({ from, to, x, w, y }, line) => {
    const middle = y + SPAN / 2;
    for (const [label, { start, stop, state }] of spans) {
      const [left, right] = [Math.max(start, from), Math.min(stop, to)].map((at) => x + (at - from) * w);
      if (right <= left) continue;
      const { fill, stroke, text } = pen.look(state);
      const [inset, wide, id] = [Math.min(1.5, w / 8), pen.width(label) + 4, `s${label}.${line}`];
      pen.rect(id, left + inset, y + 0.5, right - left - 2 * inset, SPAN - 1, { fill, stroke });
      const xs = wide < right - left - 3 ? [(left + right) / 2, left + wide / 2 + 3, right - wide / 2 - 3] : [];
      const spots = xs.map((at) => ({ x: at, y: middle }));
      placer.offer({
        rank: 1,
        w: wide,
        h: 16,
        spots,
        draw: (at) => pen.text(`${id}.text`, at.x, at.y, label, { fill: text }),
      });
    }
    for (const [label, before] of markers) {
      if (before < from || before > to || (before === to && line < stretches.length - 1)) continue;
      const [at, wide, { stroke }] = [x + (before - from) * w, pen.width(label, true) + 8, pen.look("bad")];
      pen.line(`m${label}`, { x: at, y: y + up + 1 }, { x: at, y: y + down }, { stroke, width: 3 });
      const spots = [1, -1].map((side) => ({ x: at + side * (wide / 2 + 2), y: middle }));
      /** @param {Point} spot */
      const draw = (spot) => {
        pen.rect(`m${label}.back`, spot.x - wide / 2, y + 1.5, wide, SPAN - 3, { fill: pen.theme.panel, radius: 2 });
        pen.text(`m${label}.text`, spot.x, spot.y, label, { fill: stroke, bold: true });
      };
      placer.offer({ rank: 0, w: wide, h: 16, spots, draw });
    }
  });
  placer.settle();
}
