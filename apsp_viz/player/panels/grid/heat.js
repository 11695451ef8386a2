/** A matrix whose numbers do not fit, as a heat map. */
import { clamp } from "../../pen.js";
import { apart, Placer, RANK } from "../../placer.js";
import { isCellKey, placeOfCell } from "../../slots.js";
import { remembered } from "../../survey.js";
import {
  funnel,
  grading,
  KEY_HEIGHT,
  markOf,
  Marks,
  outline,
  paintKey,
  range,
  SHADES,
  shadesOf,
} from "../miniature.js";
import { windowStart } from "../window.js";
import { columnsFitting, LINE, PAD, paintCells, paintFrames, TIGHT, widthsOf } from "./cells.js";

/** @typedef {import("../../pen.js").Pen} Pen */

/** Lines that are drawn together, so that a step redraws few. */
const BAND = 8;
const SMALLEST = 2;
const RIM = 4;
const MOST_CALLED_OUT = 6;

/**
 * Shade each cell by its value; a cell in a special state has that state's colour. Where cells must share a
 * mark, a special state wins, and else the least value.
 * @param {Pen} pen @param {GridSpec} spec @param {Slots<GridKeys>} slots @param {Rect} box
 */
export function paintHeat(pen, spec, slots, box) {
  const { across, down, colours, ramps, states, grade, places, bands } = remembered(
    spec,
    "heat",
    JSON.stringify([box, pen.theme.panel]),
    () => prepare(pen, spec, box),
  );
  const codes = new Uint8Array(across * down);
  for (const key of slots.keys()) {
    const cell = isCellKey(key) && slots.get(key);
    if (!cell || !cell.text) continue;
    let place = places.get(key);
    if (place === undefined) {
      const { row, column } = placeOfCell(key);
      place = Math.floor((row * down) / spec.rows.length) * across + Math.floor((column * across) / spec.width);
      places.set(key, place);
    }
    const { state, value } = cell;
    const ramp = ramps.get(state);
    const code = ramp === undefined || value === null ? (states.get(state) ?? 0) : ramp + SHADES - grade(value);
    if (code > codes[place]) codes[place] = code;
  }
  pen.rect("ground", box.x, box.y, box.w, box.h, { fill: pen.theme.panel, stroke: pen.theme.border, radius: 0 });
  for (let top = 0; top < down; top += BAND) {
    const own = codes.subarray(top * across, (top + BAND) * across);
    const known = bands.get(top);
    const isUnchanged = known && own.every((code, i) => code === known.codes[i]);
    if (!isUnchanged) {
      const marks = new Marks();
      for (let i = 0; i < own.length / across; i++) {
        const line = { ...box, y: box.y + ((top + i) * box.h) / down, h: box.h / down };
        marks.line(across, (j) => colours[own[i * across + j]], line);
      }
      bands.set(top, { codes: own, marks });
    }
    bands.get(top)?.marks.paint(pen, `heat${top}`);
  }
}

/**
 * Each mark gets a code, which is the index of its colour, and the greater code wins a shared mark. 0 is empty, then
 * come the shades of each state in `ramps`, and last the flat colours of `states`.
 * @param {Pen} pen @param {GridSpec} spec @param {Rect} box
 */
function prepare(pen, spec, box) {
  const special = Object.keys(pen.theme.states).filter((state) => state !== "faint");
  // In a history most cells are improvements, so those are shaded too. Elsewhere they must stand out.
  const shaded = spec.width === spec.rows.length ? ["plain"] : ["plain", "good"];
  const flat = (/** @type {string} */ state) =>
    state === "good" ? shadesOf(pen, state)[SHADES / 2] : state === "plain" ? pen.theme.muted : markOf(pen, state);
  return {
    across: clamp(Math.floor(box.w / SMALLEST), 1, spec.width),
    down: clamp(Math.floor(box.h / SMALLEST), 1, spec.rows.length),
    colours: ["", ...shaded.flatMap((state) => shadesOf(pen, state).reverse()), ...special.map(flat)],
    ramps: new Map([["solved", 0], ...shaded.map((state, i) => /** @type {const} */ ([state, i * SHADES]))]),
    states: new Map(special.map((state, i) => [state, shaded.length * SHADES + 1 + i])),
    grade: grading(spec.largest.values.map(({ value }) => value)),
    /** @type {Map<string, number>} */
    places: new Map(),
    /** @type {Map<number, {codes: Uint8Array, marks: Marks}>} */
    bands: new Map(),
  };
}

/** @param {Pen} pen @param {GridSpec} spec */
function paintHeatKey(pen, { largest: { values } }) {
  if (values.length) paintKey(pen, shadesOf(pen, "plain"), values[0].text, values[values.length - 1].text);
}

/** A square matrix, with the numbers of the cells in hand. @param {Pen} pen @param {GridSpec} spec @param {Slots<GridKeys>} slots */
export function paintHeatMap(pen, spec, slots) {
  const n = spec.width;
  const left = PAD + Math.min(widthsOf(pen, spec).label, pen.w / 4) + RIM + 2;
  const top = 20 + RIM + 2;
  const [roomW, roomH] = [pen.w - left - PAD - 4, pen.h - top - (spec.largest.values.length ? KEY_HEIGHT : 0) - 5];
  const [w, h] = [Math.min(roomW, 1.6 * roomH), Math.min(roomH, 1.6 * roomW)];
  const box = { x: left + (roomW - w) / 2, y: top + (roomH - h) / 2, w, h };
  const corner = { ...box, w: w / n, h: h / n };
  paintHeat(pen, spec, slots, box);
  paintFrames(pen, spec, slots, corner, [0, n - 1], [0, n - 1], true);
  paintHeatKey(pen, spec);

  const lit = slots.get("lit") ?? {};
  const inHand = Object.keys(lit)
    .slice(0, MOST_CALLED_OUT)
    .map((key) => {
      const { row: r, column: c } = placeOfCell(key);
      return { ...corner, key, r, c, x: box.x + (c + 0.5) * corner.w, y: box.y + (r + 0.5) * corner.h };
    });
  const placer = new Placer(pen.w, box.y + box.h + 3);
  const first = pen.shapes.length;
  paintHeadings(pen, spec, slots, placer, box, inHand, left - PAD - RIM - 2);
  pen.hold(first);
  for (const cell of inHand) placer.block(cell, cell.w + 4, cell.h + 4);
  const callOuts = inHand.flatMap((cell) => {
    const text = slots.get(`${cell.r},${cell.c}`)?.text ?? "";
    const wide = pen.width(text, true) + 12;
    const at = text && placer.claim(apart(cell, wide + 2, 22, [5, 22, 48, 90]), wide + 2, 22);
    if (at) pen.line(`leader${cell.key}`, cell, at, { stroke: pen.theme.ink, still: true });
    return at ? [{ ...at, key: cell.key, text, wide }] : [];
  });
  for (const { key, x, y, w: wide, h: tall } of inHand) {
    const style = { fill: pen.look(lit[key]).fill, stroke: pen.theme.ink, width: 1.5, radius: 1 };
    pen.rect(`lit${key}`, x - wide / 2 - 1, y - tall / 2 - 1, wide + 2, tall + 2, style);
  }
  for (const { key, x, y, wide, text } of callOuts)
    pen.token(`number${key}`, x, y, wide, 20, { state: lit[key], text, cell: true });
  pen.hold(first);
}

/**
 * Each heading's state as a rim. The names of the rows and columns in hand come first, then others as they fit.
 * @param {Pen} pen @param {GridSpec} spec @param {Slots<GridKeys>} slots @param {Placer} placer @param {Rect} box
 * @param {{r: number, c: number}[]} inHand @param {number} room for a row's name
 */
function paintHeadings(pen, spec, slots, placer, box, inHand, room) {
  const n = spec.width;
  const rim = new Marks();
  for (const axis of /** @type {const} */ (["r", "c"])) {
    const step = (axis === "r" ? box.h : box.w) / n;
    const names = axis === "r" ? spec.rows : (spec.columns ?? []);
    const every = Math.ceil((axis === "r" ? 17 : widthsOf(pen, spec).label) / step);
    for (let i = 0; i < n; i++) {
      const { state = "plain", ref = "", text: own } = slots.get(`${axis}${i}`) ?? {};
      if (state !== "plain" && axis === "r") rim.add(markOf(pen, state), box.x - RIM - 1, box.y + i * step, RIM, step);
      else if (state !== "plain") rim.add(markOf(pen, state), box.x + i * step, box.y - RIM - 1, step, RIM);
      const held = inHand.some((cell) => cell[axis] === i);
      if (!held && i % every) continue;
      const text = pen.clip(own || names[i], room - 6, true);
      const [w, h] = [pen.width(text, held) + (held ? 8 : 4), held ? 18 : 15];
      const home =
        axis === "r"
          ? { x: box.x - RIM - 2 - w / 2, y: box.y + (i + 0.5) * step }
          : { x: clamp(box.x + (i + 0.5) * step, w / 2, pen.w - w / 2), y: box.y - RIM - 12 };
      const shifts = held ? [0, 0.5, -0.5, 1.05, -1.05] : [0];
      placer.offer({
        rank: held ? RANK.hand : RANK.rest,
        w,
        h,
        spots: shifts.map((by) => (axis === "r" ? { ...home, y: home.y + by * h } : { ...home, x: home.x + by * w })),
        draw: ({ x, y }) =>
          held
            ? pen.token(`${axis}${i}`, x, y, w, h, { state: "hand", text, ref, cell: true })
            : pen.text(`${axis}${i}.label`, x, y, text, { fill: pen.theme.muted }),
      });
    }
  }
  rim.paint(pen, "rim");
  placer.settle();
}

/** A table of any shape: the whole above, and the cells around the one that is followed below. @type {Painter<GridSpec, GridKeys>} */
export function paintHeatWithLens(pen, spec, slots, view) {
  const total = spec.rows.length;
  const rows = Math.min(total, clamp(Math.floor(pen.h / 2 / LINE), total > 3 ? 2 : 3, 5));
  const h = clamp((pen.h - 36) / (rows + 1), TIGHT, LINE + 3);
  const keyed = pen.h > 170;
  const lens = { x: PAD, y: pen.h - 3 - (rows + 1) * h - (keyed ? KEY_HEIGHT : 0), w: pen.w - 2 * PAD };
  const whole = { x: PAD, y: 3, w: lens.w, h: Math.max(3, lens.y - 12) };
  const columns = columnsFitting(pen, spec);
  const w = (lens.w - widthsOf(pen, spec).head) / columns;
  const { row: followRow = 0, column: followColumn = 0 } = slots.get("follow") ?? {};
  const top = windowStart(view, "dy", h, total, rows, followRow);
  const left = windowStart(view, "dx", w, spec.width, columns, followColumn);
  const [wide, tall] = [whole.w / spec.width, whole.h / total];
  const part = { x: whole.x + left * wide, y: whole.y + top * tall, w: columns * wide, h: rows * tall };
  paintHeat(pen, spec, slots, whole);
  funnel(pen, { ...part, y: whole.y, h: whole.h }, lens);
  outline(pen, part);
  paintCells(pen, spec, slots, { ...lens, w, h, rows: range(top, rows), columns: () => range(left, columns) }, false);
  if (keyed) paintHeatKey(pen, spec);
}
