/** The panels that are mostly words: pseudocode, counters, a table, a note. */
import { clamp, SIZE } from "../pen.js";
import { remembered } from "../survey.js";
import { inTerms } from "../terms.js";
import { grouped, markOf, Marks, outline } from "./miniature.js";
import { scrollBar, windowStart } from "./window.js";

const PAD = 10;

/** The listing's lines, wrapped. @param {import("../pen.js").Pen} pen @param {CodeSpec} spec @param {number} size */
const rowsAt = (pen, spec, size) =>
  remembered(spec, `rows${size}`, String(pen.w), () =>
    spec.lines.flatMap((line, number) => {
      const indent = PAD + (line.length - line.trimStart().length) * 6;
      const parts = pen.wrap(line.trim(), pen.w - indent - PAD - 8, size);
      return parts.map((text, part) => ({ number, text, x: indent + (part ? 12 : 0) }));
    }),
  );

/** @type {Need<CodeSpec>} */
export function pseudocodeNeeds(pen, spec) {
  const rows = rowsAt(pen, spec, SIZE).length;
  return { least: Math.min(rows, 13) * 17 + 4, most: rows * 25.5 + 8 };
}

/** @type {Painter<CodeSpec, CodeKeys>} */
export function paintPseudocode(pen, spec, slots, view) {
  const most = rowsAt(pen, spec, SIZE).length;
  const size =
    [18, 16, 15].find((big) => rowsAt(pen, spec, big).length <= Math.min(most, (pen.h - 6) / (big * 1.3))) ?? SIZE;
  const rows = rowsAt(pen, spec, size);
  const h = clamp((pen.h - 6) / rows.length, 17, size * 1.65);
  const shown = Math.min(rows.length, Math.max(1, Math.floor((pen.h - 2) / h)));
  const current = slots.get("line");
  const [first, count] = [
    rows.findIndex((row) => row.number === current),
    rows.filter((row) => row.number === current).length,
  ];
  const start = windowStart(view, "dy", h, rows.length, shown, first + Math.min(count, shown) - 1);
  if (count) {
    const y = 1 + (first - start) * h;
    pen.rect("current", 3, y, pen.w - 6, count * h, { fill: pen.theme.wash });
    pen.rect("current.bar", 3, y, 4, count * h, { fill: pen.theme.ink, radius: 1 });
  }
  rows.slice(start, start + shown).forEach(({ number, text, x }, i) => {
    const fill = number === current ? pen.theme.ink : pen.theme.muted;
    pen.text(`row${start + i}`, x + 2, 1 + (i + 0.5) * h, text, { fill, anchor: "start", size });
  });
  scrollBar(pen, "dy", start, shown, rows.length);
}

/** The least gap between a count and its name, and between two columns of counts. */
const [NEAR, APART] = [6, 12];

/** The widths that columns of so many counts need. @param {import("../pen.js").Pen} pen @param {CountersSpec} spec @param {number} rows */
function countColumns(pen, { names, largest, phrases }, rows) {
  const widths = names.map(
    (name) => pen.width(inTerms(name, phrases)) + NEAR + pen.width(grouped(largest[name] ?? 0), true),
  );
  return Array.from({ length: Math.ceil(widths.length / rows) }, (_, c) =>
    Math.max(60, ...widths.slice(c * rows, (c + 1) * rows)),
  );
}

/** The width that such columns leave over. @param {import("../pen.js").Pen} pen @param {number[]} columns */
const spareBeside = (pen, columns) => columns.reduce((left, w) => left - w - APART, pen.w - 2 * PAD + APART);

/** The fewest rows, from `least` on, whose columns fit. @param {import("../pen.js").Pen} pen @param {CountersSpec} spec */
function countRows(pen, spec, least = 1) {
  let rows = least;
  while (rows < spec.names.length && spareBeside(pen, countColumns(pen, spec, rows)) < 0) rows++;
  return rows;
}

/** @type {Need<CountersSpec>} */
export function countersNeeds(pen, spec) {
  const rows = countRows(pen, spec);
  return { least: rows * 17 + 4, most: rows * 22 + 6 };
}

/** @type {Painter<CountersSpec, CountersKeys>} */
export function paintCounters(pen, spec, slots, view) {
  const { names } = spec;
  if (!names.length) return;
  const atEase = Math.ceil(names.length / Math.ceil(names.length / Math.max(1, Math.floor(pen.h / 21))));
  const rows = countRows(pen, spec, atEase);
  const shown = Math.min(rows, Math.max(1, Math.floor((pen.h - 2) / 17)));
  const h = Math.min(24, (pen.h - 4) / shown);
  const columns = countColumns(pen, spec, rows);
  const extra = spareBeside(pen, columns) / columns.length;
  const start = windowStart(view, "dy", h, rows, shown, 0);
  let x = PAD;
  columns.forEach((w, c) => {
    // A number stands nearer to its own name than to the next.
    const inner = columns.length > 1 ? w + 0.3 * extra : Math.min(w + extra, 300);
    names.slice(c * rows + start, c * rows + start + shown).forEach((name, row) => {
      const y = 1 + (row + 0.5) * h;
      const value = grouped(slots.get(name) ?? 0);
      const label = pen.clip(inTerms(name.replaceAll("_", " "), spec.phrases), inner - 4 - pen.width(value, true));
      pen.text(`${name}.name`, x, y, label, { fill: pen.theme.muted, anchor: "start" });
      pen.text(name, x + inner, y, value, { anchor: "end", bold: true });
    });
    x += w + extra + APART;
  });
  scrollBar(pen, "dy", start, shown, rows);
}

/** @type {Painter<TableSpec, TableKeys>} */
export function paintTable(pen, spec, slots, view) {
  const wants = spec.chars.map((chars) => Math.min(chars, 30) * pen.width("0") + 14);
  const shown = Math.min(spec.rows, Math.max(1, Math.floor((pen.h - 4) / 21) - 1));
  const side = shown < spec.rows ? 10 : 0;
  const stretch = (pen.w - 2 * PAD - side) / wants.reduce((sum, want) => sum + want, 0);
  const widths = wants.map((want) => want * stretch);
  const middles = widths.map((w, c) => PAD + w / 2 + widths.slice(0, c).reduce((sum, each) => sum + each, 0));
  const h = Math.min(28, (pen.h - 4) / (shown + 1));
  const start = windowStart(view, "dy", h, spec.rows, shown, slots.get("follow") ?? 0);
  const lit = slots.get("lit") ?? {};
  middles.forEach((x, c) => {
    pen.text(`head${c}`, x, h / 2, pen.clip(spec.columns[c], widths[c] - 2, true), {
      fill: pen.theme.muted,
      bold: true,
    });
  });
  for (let r = start; r < start + shown; r++) {
    const row = slots.get(`r${r}`);
    if (!row) continue;
    const { cells, state, ref } = row;
    const y = (r - start + 1.5) * h;
    const role = lit[`r${r}`] ? pen.look(lit[`r${r}`]) : null;
    if (role) pen.rect(`r${r}.lit`, 4, y - h / 2, pen.w - 8 - side, h, { fill: role.fill, stroke: role.stroke });
    middles.forEach((x, c) => {
      const text = pen.clip(cells[c], widths[c] - 6, !c);
      if (c) pen.text(`r${r}.${c}`, x, y, text, { fill: role?.text });
      else pen.token(`r${r}`, x, y, widths[0] - 4, h - 3, { state, text, ref, cell: true });
    });
  }
  if (!side) return;
  pen.hold(0);
  const whole = { x: pen.w - side - 4, y: 4, w: side, h: pen.h - 9 };
  const [lines, marks] = [Math.min(spec.rows, Math.floor(whole.h)), new Marks()];
  for (let i = 0; i < lines; i++) {
    const state = slots.get(`r${Math.floor((i * spec.rows) / lines)}`)?.state ?? "faint";
    marks.add(markOf(pen, state), whole.x, whole.y + (i * whole.h) / lines, side, whole.h / lines);
  }
  marks.paint(pen, "whole");
  outline(pen, { ...whole, y: whole.y + (start * whole.h) / spec.rows, h: (shown * whole.h) / spec.rows });
}

/** Room for the run's longest note, so that none has to be scrolled. @type {Need<NoteSpec>} */
export function noteNeeds(pen, spec) {
  const { texts } = spec.largest;
  const lines = Math.max(2, ...texts.map(([text]) => pen.wrap(text, pen.w - 2 * PAD, SIZE).length));
  const height = Math.ceil(lines * SIZE * 1.2) + 6;
  return { least: height, most: height };
}

/** @type {Painter<NoteSpec, NoteKeys>} */
export function paintNote(pen, _spec, slots, view) {
  const text = slots.get("text") ?? "";
  const room = pen.w - 2 * PAD;
  const size = [16, 15].find((big) => pen.wrap(text, room, big).length * big * 1.2 <= pen.h - 4) ?? SIZE;
  const lines = pen.wrap(text, room, size);
  const h = size * 1.2;
  const shown = Math.min(lines.length, Math.max(1, Math.floor(pen.h / h)));
  const start = windowStart(view, "dy", h, lines.length, shown, 0);
  const top = Math.min(5, (pen.h - shown * h) / 2);
  lines.slice(start, start + shown).forEach((line, i) => {
    pen.text(`line${i}`, PAD, top + (i + 0.5) * h, line, { anchor: "start", size });
  });
  scrollBar(pen, "dy", start, shown, lines.length);
}
