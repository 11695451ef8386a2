/** Many lists: a line of marks for each as far as its pointer, and the rows in play as cells. */
import { clamp } from "../../pen.js";
import { placeOfCell } from "../../slots.js";
import { remembered } from "../../survey.js";
import { fitsHeading, grouped, markOf, Marks, outline, range } from "../miniature.js";
import { windowStart } from "../window.js";
import { columnsFitting, LINE, PAD, paintCells, startOfList, widthsOf } from "./cells.js";

const HEAD = 10;
const THINNEST = 2;
/** Lines that are drawn together, so that a step redraws few. */
const BAND = 12;

/** The rows that have a rank, by rank, and then the others. @param {GridSpec} spec @param {Slots<GridKeys>} slots */
function inOrder(spec, slots) {
  /** @type {number[][]} */
  const [ranked, others] = [[], []];
  for (let r = 0; r < spec.rows.length; r++) {
    const rank = slots.get(`o${r}`);
    if (rank === undefined) others.push(r);
    else ranked[rank] = r;
  }
  return ranked.filter((r) => r !== undefined).concat(others);
}

/** @type {Painter<GridSpec, GridKeys>} */
export function paintLists(pen, spec, slots, view) {
  const order = inOrder(spec, slots);
  const shown = Math.min(order.length, clamp(Math.floor(pen.h / 4 / LINE), 1, 6));
  const lensTop = pen.h - 4 - shown * LINE;
  const whole = { x: PAD, y: 3, w: pen.w - 2 * PAD, h: Math.max(4, lensTop - 11) };
  // The ends of the lists, which no pointer of this run reaches, would leave the panel all but empty.
  const depth = clamp(spec.largest.reach + 2, 1, Math.max(1, spec.width));
  const lines = Math.min(order.length, Math.floor(whole.h / THINNEST));
  paintLines(pen, spec, slots, order, lines, depth, whole);

  const followed = order.indexOf(slots.get("follow")?.row ?? -1);
  const top = windowStart(view, "dy", LINE, order.length, shown, followed);
  outline(pen, { ...whole, y: whole.y + (top * whole.h) / order.length, h: (shown * whole.h) / order.length });
  for (const key of Object.keys(slots.get("lit") ?? {}).slice(0, 40)) {
    const { row: r, column: c } = placeOfCell(key);
    const x = whole.x + HEAD + 3 + ((c + 0.5) * (whole.w - HEAD - 3)) / depth;
    pen.token(`lit${r}`, x, whole.y + ((order.indexOf(r) + 0.5) * whole.h) / order.length, 9, 9, { state: "hand" });
  }
  const count = columnsFitting(pen, spec);
  const w = (whole.w - widthsOf(pen, spec).head) / count;
  const columns = (/** @type {number} */ r) => range(startOfList(spec, slots, r, count), count);
  paintCells(pen, spec, slots, { x: PAD, y: lensTop, w, h: LINE, rows: order.slice(top, top + shown), columns }, false);
  const whose = lines < order.length ? `deepest in ${Math.ceil(order.length / lines)}` : "as they joined";
  const part = `${grouped(depth)} of ${grouped(spec.width)} edges`;
  const said = depth < spec.width ? [`${whose}; ${part}`, part] : [whose];
  return said.find((words) => fitsHeading(pen, spec, words)) ?? "";
}

/**
 * Where lists must share a line, it shows the one whose pointer is deepest.
 * @param {import("../../pen.js").Pen} pen @param {GridSpec} spec @param {Slots<GridKeys>} slots
 * @param {number[]} order @param {number} lines @param {number} depth @param {Rect} whole
 */
function paintLines(pen, spec, slots, order, lines, depth, whole) {
  /** @type {Map<number, {look: string, marks: Marks}>} */
  const bands = remembered(spec, "bands", JSON.stringify([whole, pen.theme.panel]), () => new Map());
  /** @param {number} r */
  const pointer = (r) => slots.get(`p${r}`) ?? -1;
  const step = whole.h / lines;
  for (let top = 0; top < lines; top += BAND) {
    const lists = range(top, Math.min(BAND, lines - top)).map((i) => {
      const [from, to] = [i, i + 1].map((line) => Math.floor((line * order.length) / lines));
      const r = order.slice(from, to).reduce((deepest, each) => (pointer(each) > pointer(deepest) ? each : deepest));
      return statesOf(slots, r, depth);
    });
    const look = lists.join(";");
    if (bands.get(top)?.look !== look) {
      const marks = new Marks();
      const h = step > 4.5 ? step - 1 : step;
      lists.forEach((states, i) => markList(pen, marks, states, depth, { ...whole, y: whole.y + (top + i) * step, h }));
      bands.set(top, { look, marks });
    }
    bands.get(top)?.marks.paint(pen, `lists${top}`);
  }
}

/** The state of a row's heading, then those of its cells up to the pointer. @param {Slots<GridKeys>} slots @param {number} r @param {number} depth */
function statesOf(slots, r, depth) {
  const states = [slots.get(`r${r}`)?.state ?? "plain"];
  for (let c = 0; c < depth; c++) {
    const state = slots.get(`${r},${c}`)?.state ?? "plain";
    if (state === "plain" || state === "faint") break;
    states.push(state);
  }
  return states;
}

/** @param {import("../../pen.js").Pen} pen @param {Marks} marks @param {string[]} states @param {number} depth @param {Rect} line */
function markList(pen, marks, [head, ...cells], depth, { x, y, w, h }) {
  marks.add(markOf(pen, head === "plain" ? "faint" : head), x, y, HEAD, h);
  const colours = cells.map((state) => (state === "skipped" ? pen.look(state).stroke : markOf(pen, state)));
  const [left, step] = [x + HEAD + 3, (w - HEAD - 3) / depth];
  const passed = step * cells.length;
  if (step > 10 && h > 2.5) colours.forEach((colour, c) => marks.add(colour, left + c * step, y, step - 1, h));
  else marks.line(cells.length, (c) => colours[c], { x: left, y, w: passed, h });
  marks.add(pen.theme.page, left + passed, y, step * depth - passed, h);
}
