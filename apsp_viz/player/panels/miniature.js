/** What miniatures share: shades for numbers, marks by the thousand, and the signs that tie them to a lens. */
import { mix } from "../colours.js";
import { round } from "../pen.js";

/** @typedef {import("../pen.js").Pen} Pen */

export const SHADES = 10;
export const KEY_HEIGHT = 18;

/** A state's colour from strong, for the smallest numbers, to pale. @param {Pen} pen @param {string} state */
export function shadesOf(pen, state) {
  const { stroke } = pen.look(state === "plain" ? "solved" : state);
  return Array.from({ length: SHADES }, (_, i) => {
    const along = i / (SHADES - 1);
    return along < 0.3
      ? mix(stroke, pen.theme.ink, (0.3 - along) * 1.9)
      : mix(stroke, pen.theme.panel, (along - 0.3) * 1.2);
  });
}

/**
 * Gives each number its shade, so that all shades are about equally common.
 * @param {ArrayLike<number>} sorted
 */
export function grading(sorted) {
  const limits = Array.from({ length: SHADES - 1 }, (_, i) => sorted[Math.floor(((i + 1) * sorted.length) / SHADES)]);
  return (/** @type {number} */ value) => {
    let shade = 0;
    while (shade < SHADES - 1 && value > limits[shade]) shade++;
    return shade;
  };
}

/**
 * The shades between their least and greatest number, along the bottom of the panel.
 * @param {Pen} pen @param {string[]} shades @param {string} least @param {string} greatest
 */
export function paintKey(pen, shades, least, greatest) {
  const [y, step, fill] = [pen.h - KEY_HEIGHT / 2 - 1, 8, pen.theme.muted];
  const left = pen.w - 14 - pen.width(greatest) - step * SHADES;
  if (left - pen.width(least) < 10) return;
  const first = pen.shapes.length;
  pen.text("key.least", left - 5, y, least, { fill, anchor: "end" });
  const marks = new Marks();
  shades.forEach((shade, i) => marks.add(shade, left + i * step, y - 4, step, 9));
  marks.paint(pen, "key");
  pen.text("key.greatest", pen.w - 9, y, greatest, { fill, anchor: "end" });
  pen.hold(first);
}

/** The colour of a state in a mark too small for an outline. @param {Pen} pen @param {string} state */
export function markOf(pen, state) {
  if (state === "faint") return pen.theme.border;
  if (state === "plain" || state === "skipped") return pen.theme.line;
  return (pen.theme.states[state] ?? pen.theme.states.plain).stroke;
}

/** Small rectangles, as one path for each colour. */
export class Marks {
  constructor() {
    /** @type {Map<string, string>} */
    this.paths = new Map();
  }

  /** @param {string} colour @param {number} x @param {number} y @param {number} w @param {number} h */
  add(colour, x, y, w, h) {
    const [left, top] = [round(x), round(y)];
    const outline = `M${left} ${top}H${round(x + w)}V${round(y + h)}H${left}z`;
    this.paths.set(colour, (this.paths.get(colour) ?? "") + outline);
  }

  /**
   * A line of marks in which neighbours of one colour merge.
   * @param {number} count @param {(i: number) => string} colourOf none leaves a gap @param {Rect} box
   */
  line(count, colourOf, { x, y, w, h }) {
    let [start, colour] = [0, ""];
    for (let i = 0; i <= count; i++) {
      const next = i < count ? colourOf(i) : "";
      if (next === colour) continue;
      if (colour) this.add(colour, x + (start * w) / count, y, ((i - start) * w) / count, h);
      [start, colour] = [i, next];
    }
  }

  /** @param {Pen} pen @param {string} id */
  paint(pen, id) {
    // Smoothed edges would leave a pale seam between neighbours.
    for (const fill of [...this.paths.keys()].sort())
      pen.path(`${id}${fill}`, this.paths.get(fill) ?? "", { fill, still: true, crisp: true });
  }
}

/** Outline the part of a miniature that is shown at full size. @param {Pen} pen @param {Rect} part */
export function outline(pen, { x, y, w, h }) {
  const first = pen.shapes.length;
  const [wide, tall] = [Math.max(w, 1) + 2, Math.max(h, 1) + 2];
  pen.rect("lens.under", x - 1, y - 1, wide, tall, { stroke: pen.theme.panel, width: 3.5, radius: 1 });
  pen.rect("lens", x - 1, y - 1, wide, tall, { stroke: pen.theme.ink, width: 1.3, radius: 1 });
  pen.hold(first);
}

/** Widen from a part of a miniature to the lens under it. @param {Pen} pen @param {Rect} part @param {Omit<Rect, "h">} lens */
export function funnel(pen, part, lens) {
  const [top, bottom] = [round(part.y + part.h + 1), round(lens.y - 1)];
  const d = `M${round(part.x - 1)} ${top}h${round(part.w + 2)}L${round(lens.x + lens.w)} ${bottom}H${round(lens.x)}z`;
  pen.path("funnel", d, { fill: pen.theme.border, still: true });
}

/** Whether these words have room between a panel's title and its buttons. @param {Pen} pen @param {PanelSpec} spec @param {string} words */
export const fitsHeading = (pen, spec, words) => pen.width(spec.title, true) + pen.width(words) + 104 < pen.w;

/** @param {number} count */
export const grouped = (count) => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

/** @param {number} start @param {number} count */
export const range = (start, count) => Array.from({ length: count }, (_, i) => start + i);
