/** A grid's cells at full size, with their headings and pointers. */
import { clamp } from "../../pen.js";
import { cellKey } from "../../slots.js";
import { remembered } from "../../survey.js";

export const PAD = 6;
/** The height of a row: the least, and that in a lens. */
export const TIGHT = 17;
export const LINE = 21;
/** Past this many cells, only those that say something have a box. */
const MAX_BOXED = 260;

/**
 * @typedef {import("../../pen.js").Pen} Pen
 * @typedef {object} Part some cells, and where they go
 * @property {number} x where the headings of the rows begin
 * @property {number} y where the headings of the columns begin
 * @property {number} w of a cell
 * @property {number} h
 * @property {number[]} rows
 * @property {(r: number) => number[]} columns of a row; the same for all where columns have headings
 * @property {number} [size] of the text
 */

/** The least widths that hold the run's longest texts. @param {Pen} pen @param {GridSpec} spec */
export function widthsOf(pen, spec) {
  return remembered(spec, "widths", "", () => {
    /** @param {string[]} labels */
    const widest = (labels) =>
      Math.min(
        130,
        labels.reduce((most, label) => Math.max(most, pen.width(label, true)), 0),
      );
    const { cells, notes } = spec.largest;
    const words = Math.max(0, ...cells.map(([text, sub]) => (sub ? pen.span(text, sub) : pen.width(text))));
    const note = widest(notes.map(([text]) => text));
    const [label, column] = [Math.max(24, widest(spec.rows) + 10), widest(spec.columns ?? [])];
    const noteW = note && note + 10;
    return { label, note: noteW, head: label + noteW + 3, cell: Math.max(22, Math.min(170, words + 7), column + 9) };
  });
}

/** @param {Pen} pen @param {GridSpec} spec */
export const columnsFitting = (pen, spec, kept = 0) => {
  const widths = widthsOf(pen, spec);
  return clamp(Math.floor((pen.w - 2 * PAD - widths.head - kept) / widths.cell), 1, Math.max(1, spec.width));
};

/**
 * The first column to show of a list, such that its pointer is in sight. It turns by pages.
 * @param {GridSpec} spec @param {Slots<GridKeys>} slots @param {number} r @param {number} shown
 */
export function startOfList(spec, slots, r, shown) {
  const followed = slots.get("follow");
  const pointer = slots.get(`p${r}`) ?? (followed?.row === r ? followed.column : 0);
  if (pointer < shown || shown < 2) return shown < 2 ? pointer : 0;
  // The first place then says how many cells are left out.
  const page = Math.max(1, shown - 2);
  return Math.min(spec.width - shown, Math.ceil((pointer - shown + 1) / page) * page);
}

/**
 * @param {Pen} pen @param {GridSpec} spec @param {Slots<GridKeys>} slots @param {Part} part
 * @param {boolean} gliding whether a cell keeps its shapes; if not, a place does, which is cheaper when pages turn
 */
export function paintCells(pen, spec, slots, part, gliding) {
  const { x, y, w, h, rows, size = 14 } = part;
  const widths = widthsOf(pen, spec);
  const first = pen.shapes.length;
  const lit = slots.get("lit") ?? {};
  const columns = rows.map(part.columns);
  const crowded = rows.length * (columns[0]?.length ?? 0) > MAX_BOXED;
  /** @param {number} j */
  const xOf = (j) => x + widths.head + (j + 0.5) * w;
  /** @param {number} i */
  const yOf = (i) => y + (i + (spec.columns ? 1.5 : 0.5)) * h;

  /** @param {string} id @param {Partial<GridHeading> | undefined} slot @param {Point} at @param {number} room @param {string} label */
  const heading = (id, { state, ref, text } = {}, at, room, label) => {
    const words = pen.clip(text || label.trim(), room - 4, true);
    if (state) pen.token(id, at.x, at.y, room, Math.min(h - 2, 26), { state, text: words, ref });
    else pen.text(`${id}.label`, at.x, at.y, words, { fill: pen.theme.muted, bold: true });
  };
  /** @param {number} i @param {number} j @param {CellKey} key */
  const cell = (i, j, key) => {
    const value = slots.get(key);
    if (!value) return;
    const { text, sub, state, ref } = value;
    const id = `${i},${j}`;
    const words = pen.clip(text, w - 2 - (sub ? pen.span(text, sub) - pen.width(text, true) : 0), Boolean(sub));
    // In a crowded matrix, boxes that say nothing would double the cost of every step.
    if (crowded && !ref && !lit[key] && (state === "plain" || state === "faint"))
      return pen.text(`${id}.text`, xOf(j), yOf(i), words, { fill: pen.theme.states[state].text });
    const what = { state, text: words, sub, ref, lit: lit[key], cell: true, bold: Boolean(sub), size };
    pen.token(id, xOf(j), yOf(i), w - 2, h - 2, what);
  };

  const names = spec.columns;
  if (names)
    columns[0]?.forEach((c, j) => {
      const room = Math.min(w - 2, Math.max(26, widths.cell - 2));
      heading(`c${j}`, slots.get(`c${c}`), { x: xOf(j), y: yOf(-1) }, room, names[c]);
    });
  /** A row's heading, and its cells that are not lit. @param {number} r @param {number} i @param {CellKey[]} keys */
  const row = (r, i, keys) => {
    const head = slots.get(`r${r}`);
    heading(`r${i}`, head, { x: x + widths.label / 2, y: yOf(i) }, widths.label, spec.rows[r]);
    const style = { fill: pen.theme.accent, anchor: "end", bold: true };
    if (head?.note)
      pen.text(`r${i}.note`, x + widths.head - 7, yOf(i), pen.clip(head.note, widths.note - 4, true), style);
    keys.forEach((key, j) => {
      if (!j && beginsLate(i)) {
        const leftOut = `+${columns[i][0] + 1}`;
        pen.text(`r${i}.hidden`, xOf(0), yOf(i), pen.width(leftOut) < w ? leftOut : "…", { fill: pen.theme.muted });
      } else if (!lit[key]) cell(i, j, key);
    });
  };
  /** Then the first place of a list says how many cells are left out. @param {number} i */
  const beginsLate = (i) => !spec.columns && columns[i][0] > 0 && columns[i].length > 1;

  /** @type {[number, number, CellKey][]} */
  const late = [];
  const keptRows = remembered(spec, "rows", [x, y, w, h, size, pen.theme.panel].join(), () => new Map());
  rows.forEach((r, i) => {
    const keys = remembered(spec, `keys${i}`, `${r}:${columns[i]}`, () => columns[i].map((c) => cellKey(r, c)));
    keys.forEach((key, j) => {
      if (lit[key] && (j || !beginsLate(i))) late.push([i, j, key]);
    });
    if (!crowded) return row(r, i, keys);
    const inputs = [keys, slots.get(`r${r}`), ...keys.map((key) => lit[key] ?? slots.get(key))];
    pen.group(`row${i}`, keptRows, inputs, () => row(r, i, keys));
  });
  // Lit cells come last, as their halos reach over their neighbours.
  for (const place of late) cell(...place);
  if (!gliding || crowded) pen.hold(first);
  rows.forEach((r, i) => {
    const pointer = slots.get(`p${r}`);
    if (pointer === undefined) return;
    // A pointer that the viewer has scrolled away from waits at the edge, facing its cell.
    const j = pointer - columns[i][0];
    const facing = j < 0 ? -1 : 1;
    const [left, middle] = [xOf(clamp(j, 0, columns[i].length)) - w / 2 - 3 * facing, yOf(i)].map(Math.round);
    const d = `M${left} ${middle - 6}L${left + 6 * facing} ${middle}L${left} ${middle + 6}Z`;
    pen.path(`p${r}`, d, { fill: pen.theme.ink, stroke: pen.theme.panel, width: 1 });
  });
  if (rows.length) paintFrames(pen, spec, slots, { x: xOf(-0.5), y: yOf(-0.5), w, h }, rows, columns[0], false);
}

/**
 * @param {Pen} pen @param {GridSpec} spec @param {Slots<GridKeys>} slots @param {Rect} corner the first cell
 * @param {number[]} rows @param {number[]} columns those in sight, or the first and the last of them
 * @param {boolean} shaded whether they lie on a heat map
 */
export function paintFrames(pen, spec, slots, corner, rows, columns, shaded) {
  const [top, bottom, left, right] = [rows[0], rows[rows.length - 1], columns[0], columns[columns.length - 1]];
  const names = spec.largest.frames;
  for (const name of names) {
    const frame = slots.get(name);
    if (!frame) continue;
    const [i, j] = [Math.max(frame.top, top) - top, Math.max(frame.left, left) - left];
    const [tall, wide] = [Math.min(frame.bottom, bottom) - top - i + 1, Math.min(frame.right, right) - left - j + 1];
    if (tall <= 0 || wide <= 0) continue;
    const { stroke, dash } = pen.look(frame.state);
    const [x, y] = [corner.x + j * corner.w, corner.y + i * corner.h];
    const [w, h, radius] = [wide * corner.w, tall * corner.h, shaded ? 1 : 4];
    if (shaded)
      pen.rect(`${name}.under`, x - 1.5, y - 1.5, w + 3, h + 3, { stroke: pen.theme.panel, width: 4, radius });
    const out = shaded ? 1.5 : 0;
    pen.rect(name, x - out, y - out, w + 2 * out, h + 2 * out, { stroke, dash, width: shaded ? 2 : 2.5, radius });
  }
}
