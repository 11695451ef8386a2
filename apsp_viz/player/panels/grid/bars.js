/** Distances of many vertices: a bar for each, and a lens on those around the one in hand. */
import { clamp } from "../../pen.js";
import { cellKey } from "../../slots.js";
import { remembered } from "../../survey.js";
import { inTerms } from "../../terms.js";
import { fitsHeading, funnel, grouped, markOf, Marks, outline, range } from "../miniature.js";
import { windowStart } from "../window.js";
import { columnsFitting, LINE, PAD, paintCells, TIGHT, widthsOf } from "./cells.js";

export const BARS = 36;
/** The groups of bars, from left to right. */
const [IN_S, REACHED, UNREACHED] = [0, 1, 2];

/**
 * The columns of S by distance, then the others that have one. Sorting those too would give away who is next.
 * @param {GridSpec} spec @param {Slots<GridKeys>} slots
 */
function inOrder(spec, slots) {
  const bars = remembered(spec, "bars", "", () =>
    range(0, spec.width).map((c) => ({
      c,
      head: /** @type {const} */ (`c${c}`),
      cell: cellKey(0, c),
      state: "",
      value: NaN,
      group: UNREACHED,
    })),
  );
  for (const bar of bars) {
    bar.state = slots.get(bar.head)?.state ?? "plain";
    bar.value = slots.get(bar.cell)?.value ?? NaN;
    if (Number.isNaN(bar.value)) bar.group = UNREACHED;
    else bar.group = bar.state === "solved" || bar.state === "purged" ? IN_S : REACHED;
  }
  // They stand as in the frame before, so this has little to do.
  bars.sort((a, b) => a.group - b.group || (a.group === IN_S ? a.value - b.value : 0) || a.c - b.c);
  return { bars, anySolved: bars[0].group === IN_S };
}

/** @type {Painter<GridSpec, GridKeys>} */
export function paintBars(pen, spec, slots, view) {
  const { bars, anySolved } = inOrder(spec, slots);
  // A low panel loses its last rows, and never the names above them.
  const lines = clamp(Math.floor((pen.h - 8) / TIGHT), 2, spec.rows.length + 1);
  const h = clamp((pen.h - BARS - 12) / lines, TIGHT, LINE);
  const lens = { x: PAD, y: pen.h - 3 - lines * h, w: pen.w - 2 * PAD };
  const whole = { x: PAD, y: 2, w: lens.w, h: Math.max(3, lens.y - 9) };

  const low = Math.min(0, spec.largest.values[0]?.value ?? 0);
  const high = spec.largest.highest;
  /** @param {number} value */
  const yOf = (value) => whole.y + (whole.h - 2) * clamp((high - value) / (high - low || 1), 0, 1);
  const drawn = Math.min(bars.length, Math.floor(whole.w));
  const [step, zero, marks] = [whole.w / drawn, Math.round(yOf(0)), new Marks()];
  let run = { start: 0, y: 0, colour: "" };
  for (let i = 0; i <= drawn; i++) {
    const { state, value } = bars[Math.floor((i * bars.length) / drawn)] ?? bars[0];
    const y = Math.round(yOf(value || 0));
    const colour = i === drawn ? "" : markOf(pen, Number.isNaN(value) && state === "plain" ? "faint" : state);
    if (colour === run.colour && y === run.y && step <= 5) continue;
    const w = (i - run.start) * step - Number(step > 5);
    if (run.colour)
      marks.add(run.colour, whole.x + run.start * step, Math.min(run.y, zero), w, Math.abs(run.y - zero) + 2);
    run = { start: i, y, colour };
  }
  marks.paint(pen, "bars");

  const shown = columnsFitting(pen, spec);
  const w = (lens.w - widthsOf(pen, spec).head) / shown;
  const followed = slots.get("follow")?.column;
  const start = windowStart(
    view,
    "dx",
    w,
    bars.length,
    shown,
    bars.findIndex(({ c }) => c === followed),
  );
  const part = { ...whole, x: whole.x + (start * whole.w) / bars.length, w: (shown * whole.w) / bars.length };
  funnel(pen, part, lens);
  outline(pen, part);
  const columns = bars.slice(start, start + shown).map(({ c }) => c);
  paintCells(pen, spec, slots, { ...lens, w, h, rows: range(0, lines - 1), columns: () => columns }, false);
  const all = `all ${grouped(bars.length)}`;
  const said = [`${all}; ${anySolved ? inTerms("S first, by distance", spec.phrases) : "reached first"}`, all];
  return slots.get("subtitle") ?? said.find((words) => fitsHeading(pen, spec, words));
}
