/** Rows of cells with headings and pointers: edge lists, distances, matrices. */
import { clamp, prefixed } from "../pen.js";
import { scrollBar, windowStart } from "./window.js";

const PAD = 6;

/** @type {Painter} */
export function paintGrid(pen, spec, slots, view) {
  const digit = pen.width("0");
  /** @param {string[]} labels */
  const widest = (labels) => Math.min(96, Math.max(0, ...labels.slice(-200).map((label) => pen.width(label, true))));
  const noteW = spec.noteChars ? Math.min(8, spec.noteChars) * digit + 8 : 0;
  const labelW = Math.max(24, widest(spec.rows) + 10);
  const headW = labelW + noteW + 3;
  const needed = Math.max(22, Math.min(130, spec.chars * digit + 11), widest(spec.columns ?? []) + 9);
  const [roomW, roomH] = [pen.w - 2 * PAD - headW, pen.h - PAD];
  const headRows = spec.columns ? 1 : 0;
  const columns = Math.min(spec.width, Math.max(1, Math.floor(roomW / needed)));
  const rows = Math.min(spec.rows.length, Math.max(1, Math.floor(roomH / 18.5) - headRows));
  const w = Math.min(roomW / Math.max(1, columns), needed + 30);
  // A small square matrix is the main picture, so it grows to fill its panel.
  const square = spec.columns && spec.width === spec.rows.length;
  const h = Math.min(roomH / (rows + headRows), square ? Math.max(40, w) : 40);
  const size = h > 44 && w >= needed * 1.4 ? 19 : 14;
  const [followRow, followColumn] = slots.get("follow") ?? [0, 0];
  const top = windowStart(view, "dy", h, spec.rows.length, rows, followRow);
  const left = windowStart(view, "dx", w, spec.width, columns, followColumn);
  const x0 = PAD + (spec.columns ? (roomW - columns * w) / 2 : 0);
  /** @param {number} c */
  const xOf = (c) => x0 + headW + (c - left + 0.5) * w;
  /** @param {number} r */
  const yOf = (r) => 2 + (r - top + headRows + 0.5) * h;
  const lit = slots.get("lit") ?? {};
  const crowded = rows * columns > 260;

  /** @param {string} key @param {number} x @param {number} y @param {number} room @param {string} label */
  const heading = (key, x, y, room, label) => {
    const [state, ref, text] = slots.get(key) ?? [];
    const words = pen.clip(text || label, room - 4, true);
    if (state) pen.token(key, x, y, room, Math.min(h - 2, 26), { state, text: words, ref });
    else pen.text(key + ".label", x, y, words, { fill: pen.theme.muted, bold: true });
  };
  /** @param {number} r @param {number} c */
  const cell = (r, c) => {
    const key = `${r},${c}`;
    const value = slots.get(key);
    if (!value) return;
    const [text, sub, state, ref] = value;
    // Cells that never glide are known by their place in the window, so that a new page reuses their elements.
    const id = crowded ? `${r - top},${c - left}` : key;
    const words = pen.clip(text, w - 4 - (sub ? pen.width(sub) + 2 : 0), Boolean(sub));
    // In a crowded matrix, boxes that say nothing would double the cost of every step.
    if (crowded && !ref && !lit[key] && (state === "plain" || state === "faint")) {
      return pen.text(`${id}.text`, xOf(c), yOf(r), words, { fill: pen.theme.states[state].text });
    }
    const what = { state, text: words, sub, ref, lit: lit[key], cell: true, bold: Boolean(sub), size };
    pen.token(id, xOf(c), yOf(r), w - 2, h - 2, what);
  };

  for (let c = left; headRows && c < left + columns; c++) {
    heading(`c${c}`, xOf(c), yOf(top - 1), Math.min(w - 2, Math.max(26, needed - 2)), spec.columns[c]);
  }
  for (let r = top; r < top + rows; r++) {
    heading(`r${r}`, x0 + labelW / 2, yOf(r), labelW, spec.rows[r]);
    const note = pen.clip(slots.get(`r${r}`)?.[3] ?? "", noteW);
    pen.text(`r${r}.note`, x0 + labelW + noteW - 3, yOf(r), note, {
      fill: pen.theme.accent,
      anchor: "end",
      bold: true,
    });
    for (let c = left; c < left + columns; c++) if (!lit[`${r},${c}`]) cell(r, c);
  }
  // Lit cells come last, as their halos reach over their neighbours.
  for (const key of Object.keys(lit)) {
    const [r, c] = key.split(",").map(Number);
    if (r >= top && r < top + rows && c >= left && c < left + columns) cell(r, c);
  }
  for (let r = top; r < top + rows; r++) {
    const c = slots.get(`p${r}`);
    if (c === undefined) continue;
    // A pointer that is out of sight waits at the edge, facing its cell.
    const facing = c < left ? -1 : 1;
    const x = Math.round(xOf(clamp(c, left, left + columns)) - w / 2 - 3 * facing);
    const y = Math.round(yOf(r));
    pen.path(`p${r}`, `M${x} ${y - 6}L${x + 6 * facing} ${y}L${x} ${y + 6}Z`, {
      fill: pen.theme.ink,
      stroke: pen.theme.panel,
      width: 1,
    });
  }
  for (const [name, [r0, c0, r1, c1, state]] of prefixed(slots, "f")) {
    const [x, y] = [xOf(Math.max(c0, left)) - w / 2, yOf(Math.max(r0, top)) - h / 2];
    const [right, bottom] = [xOf(Math.min(c1, left + columns - 1)) + w / 2, yOf(Math.min(r1, top + rows - 1)) + h / 2];
    const { stroke, dash } = pen.look(state);
    if (right > x + 1 && bottom > y + 1)
      pen.rect(`f${name}`, x, y, right - x, bottom - y, { stroke, dash, width: 2.5 });
  }
  // When a large window turns a page, gliding its thousands of shapes would take many frames.
  if (crowded || rows < spec.rows.length) pen.hold(0);
  scrollBar(pen, "dx", left, columns, spec.width);
  scrollBar(pen, "dy", top, rows, spec.rows.length);
}
