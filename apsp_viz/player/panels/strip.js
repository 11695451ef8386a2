/** Numbered places in a line: the solution set as a ribbon, a heap's array, a node's buckets. */
import { clamp, prefixed } from "../pen.js";
import { scrollBar, windowStart } from "./window.js";

const PAD = 8;

/** @type {Painter} */
export function paintStrip(pen, spec, slots, view) {
  const length = slots.get("length") ?? 0;
  if (!length) return pen.idle("empty");
  const needed = clamp(spec.chars * pen.width("0") + 9, 22, 120);
  const cellH = spec.subs ? 38 : 28;
  const lineH = cellH + (spec.spans ? 28 : 4);
  const lines = Math.max(1, Math.floor(pen.h / lineH));
  const fitting = Math.max(1, Math.floor((pen.w - 2 * PAD) / needed));
  // Cells keep their width as an array grows; a ribbon, whose length is fixed, spreads out.
  const perLine = spec.spans ? Math.min(fitting, length) : Math.max(1, Math.floor((pen.w - 2 * PAD) / (needed + 6)));
  const w = Math.min((pen.w - 2 * PAD) / perLine, needed + 50);
  const shown = Math.min(length, perLine * lines);
  const start = windowStart(view, "dx", w, length, shown, slots.get("follow") ?? 0);
  /** @param {number} at */
  const placeOf = (at) => ({
    x: PAD + ((at - start) % perLine) * w,
    y: 4 + Math.floor((at - start) / perLine) * lineH,
  });
  /** @param {number} at */
  const visible = (at) => at >= start && at < start + shown;
  const lit = slots.get("lit") ?? {};

  for (let at = start; at < start + shown; at++) {
    const { x, y } = placeOf(at);
    pen.rect(`place${at}`, x + 1.5, y, w - 3, cellH, { stroke: pen.theme.border });
  }
  for (const [label, [from, to, state]] of prefixed(slots, "s")) {
    const look = pen.look(state);
    for (let line = 0; line < lines; line++) {
      const first = Math.max(from, start + line * perLine);
      const count = Math.min(to, start + shown, start + (line + 1) * perLine) - first;
      if (count <= 0) continue;
      const { x, y } = placeOf(first);
      const room = count * w - 3;
      pen.rect(`s${label}.${line}`, x + 1.5, y + cellH + 4, room, 20, { fill: look.fill, stroke: look.stroke });
      const words = pen.width(label) < room - 4 ? label : "";
      pen.text(`s${label}.${line}.text`, x + 1.5 + room / 2, y + cellH + 14, words, { fill: look.text });
    }
  }
  for (const [name, [at, text, sub, state]] of prefixed(slots, "c")) {
    if (!visible(at)) continue;
    const { x, y } = placeOf(at);
    const [middle, fill] = [
      x + w / 2,
      lit[`c${name}`] && state === "plain" ? pen.look(lit[`c${name}`]).text : pen.look(state).text,
    ];
    pen.token(`c${name}`, middle, y + cellH / 2, w - 3, cellH, { state, ref: name, lit: lit[`c${name}`], cell: true });
    pen.text(`c${name}.top`, middle, y + (sub ? 11 : cellH / 2), pen.clip(text, w - 4, true), { fill, bold: true });
    pen.text(`c${name}.below`, middle, y + 27, pen.clip(sub, w - 4), { fill });
  }
  for (const [label, before] of prefixed(slots, "m")) {
    const atEnd = before === start + shown;
    if (!visible(before) && !atEnd) continue;
    const place = placeOf(atEnd ? before - 1 : before);
    const x = place.x + (atEnd ? w : 0);
    const { stroke } = pen.look("bad");
    const after = x + pen.width(label, true) + 8 < pen.w;
    pen.line(`m${label}`, { x, y: place.y - 2 }, { x, y: place.y + cellH + 24 }, { stroke, width: 3 });
    if (!after) {
      const room = pen.width(label, true) + 8;
      pen.rect(`m${label}.back`, x - 2 - room, place.y + cellH + 3, room, 22, { fill: pen.theme.panel, radius: 0 });
    }
    const style = { fill: stroke, anchor: after ? "start" : "end", bold: true };
    pen.text(`m${label}.text`, x + (after ? 6 : -6), place.y + cellH + 14, label, style);
  }
  scrollBar(pen, "dx", start, shown, length);
}
