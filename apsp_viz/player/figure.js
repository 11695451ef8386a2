/**
 * Figures for a text. Type has one size, so the smaller the panels are painted, the larger it is in print. A figure is
 * therefore painted at the least size that loses no label, and then cropped. All its frames share one crop.
 */
import { asShown } from "./abbreviations.js";
import { HEADING, leaves, tile } from "./boxes.js";
import { described, paintOn, turnTo, viewOn } from "./deck.js";
import { boundsOf, layerOf } from "./drawing.js";
import { LINE, paintLegend } from "./legend.js";
import { needsOf } from "./paint.js";
import { MAX_INSIDE } from "./panels/graph/bodies.js";
import { Pen } from "./pen.js";
import { legendOf } from "./poster.js";
import { claimsOf, VERDICTS } from "./proof.js";

/**
 * @typedef {{w: number, h: number}} Size
 * @typedef {{id: string, panel: number, size: Size, shapes: Shape[], words: string}} Painted one panel on one page
 * @typedef {Size & {places: Map<string, Point>}} Packing
 */

const LETTERS = "abcdefghijklmnopqrstuvwxyz";
export const MAX_FRAMES = LETTERS.length;
/** Set 16 cm wide, a figure of this many px has type of 7 pt. */
const WIDEST = 900;
const GAP = 18;
const MARGIN = 3;
const CAPTION = { size: 16, line: 18, above: 4 };
/** The sizes that are tried, the smallest first. At the last, a panel shows all that it ever will. */
const SIZES = [284, 350, 436, 560, 700, 890]
  .flatMap((w) => [0.45, 0.66, 0.9].map((aspect) => ({ w, h: Math.min(640, Math.round(w * aspect)) })))
  .filter(({ h }) => h >= 180)
  .concat({ w: 1200, h: 680 });
/** The side of the square that a vertex needs, for its arcs to be told apart; and for a proof's sums on them. */
const ROOM = 82;
const ROOM_WITH_WHY = 135;
/** A size is tried on this many pages, evenly spaced back from the last. */
const MAX_TRIED_PAGES = 6;

/** Paper has no tinted background, and grey lines and words must survive a photocopier. @param {Kit} kit @returns {Kit} */
function forPrint(kit) {
  const { theme } = kit;
  return { ...kit, theme: { ...theme, line: theme.muted, muted: theme.ink }, magnifying: { least: 1, most: 1 } };
}

/** How many letters and digits are drawn, less those of texts that are cut short. @param {Painted[]} panels */
function lettersIn(panels) {
  const texts = panels.flatMap(({ shapes }) => shapes.map((shape) => shape.text));
  return texts.reduce((sum, text) => sum + (text.endsWith("…") ? 0 : text.replaceAll(" ", "").length), 0);
}

/** Put cropped panels together in the rows and columns of their layout. @param {Box} box @param {(id: string) => Size} sizeOf @returns {Packing} */
function packed(box, sizeOf) {
  if (box.panel !== undefined) return { ...sizeOf(box.panel), places: new Map([[box.panel, { x: 0, y: 0 }]]) };
  const whole = { w: 0, h: 0, places: new Map() };
  for (const inner of box.row ?? box.column ?? []) {
    const part = packed(inner, sizeOf);
    const left = box.row && whole.w ? whole.w + 2 * GAP : 0;
    const top = box.column && whole.h ? whole.h + GAP / 2 : 0;
    for (const [id, { x, y }] of part.places) whole.places.set(id, { x: left + x, y: top + y });
    whole.w = Math.max(whole.w, left + part.w);
    whole.h = Math.max(whole.h, top + part.h);
  }
  return whole;
}

/** As many as fit, in rows that are as even as can be. @param {number} count @param {number} w of one */
function columnsFor(count, w) {
  const fitting = Math.max(1, Math.floor((WIDEST + GAP) / (w + GAP)));
  return Math.ceil(count / Math.ceil(count / fitting));
}

export class Figure {
  /**
   * @param {import("./tape.js").Tape} tape @param {Kit} kit @param {Page[]} pages
   * @param {{hidden: Set<string>, bare: boolean, together: boolean}} choices `together`: the pages will stand side by side
   */
  constructor(tape, kit, pages, { hidden, bare, together }) {
    const { panels } = tape.recording;
    this.tape = tape;
    this.kit = forPrint(kit);
    this.pages = pages;
    this.bare = bare;
    // Runs side by side have their sentences in note panels. Here those go into the caption.
    this.hidden = new Set([...hidden, ...panels.filter((spec) => spec.kind === "note").map((spec) => spec.id)]);
    this.isAsking = pages.some((page) => page.isQuestion);
    this.pen = new Pen(this.kit, 0, 0);
    /** False if no legible size has room for every label. */
    this.isComplete = true;
    const size = this.leastSize(together && pages.length > 1);
    this.painted = pages.map((page) => this.paint(page, size));
    this.crops = this.cropsOf(this.painted.flat());
    this.packings = pages.map((page) => {
      const { layout } = turnTo(tape, page, this.hidden);
      return layout ? packed(layout, (id) => this.roomOf(id)) : { w: 1, h: 1, places: new Map() };
    });
    /** The room that every page gets. */
    this.cell = { w: Math.max(...this.packings.map(({ w }) => w)), h: Math.max(...this.packings.map(({ h }) => h)) };
  }

  /** For each panel, the box around all that it draws on any page. @param {Painted[]} all @returns {Map<string, Rect>} */
  cropsOf(all) {
    const crops = new Map();
    for (const id of new Set(all.map((each) => each.id))) {
      const own = all.filter((each) => each.id === id);
      const [w, h] = [Math.max(...own.map(({ size }) => size.w)), Math.max(...own.map(({ size }) => size.h))];
      const shapes = own.flatMap((each) => each.shapes);
      crops.set(id, boundsOf(new Pen(this.kit, w, h), shapes));
    }
    return crops;
  }

  /** @param {Page} page @param {Size} whole @returns {Painted[]} */
  paint(page, whole) {
    const { tape, kit } = this;
    const { panels } = tape.recording;
    const { layout } = turnTo(tape, page, this.hidden);
    const rects = layout ? tile(layout, { x: 0, y: 0, ...whole }, needsOf(kit, panels)) : [];
    const hasHeadings = layout && leaves(layout).length > 1;
    return [...rects].map(([id, { w, h }]) => {
      const panel = panels.findIndex((spec) => spec.id === id);
      const size = { w, h: Math.max(1, hasHeadings ? h - HEADING : h) };
      const { shapes } = paintOn(tape, kit, page, panel, size, this.isAsking);
      return { id, panel, size, shapes, words: described(tape, page, panel, shapes) };
    });
  }

  /** @param {Painted} painted */
  isCramped({ panel, size }) {
    const spec = this.tape.recording.panels[panel];
    if (spec.kind !== "graph" || spec.cells) return false;
    const room = this.pages.some((page) => page.why) ? ROOM_WITH_WHY : ROOM;
    const widths = spec.labels.map((label) => this.pen.width(label, true));
    // Names that stand beside their vertices need room too, or they would cover the arcs.
    const namesStandBeside = widths.some((w) => w > MAX_INSIDE);
    const across = widths.reduce((sum, w) => sum + room + (namesStandBeside ? w : 0), 0);
    return size.h > size.w || size.w * size.h < room * across;
  }

  /**
   * The least size at which nothing is lost. A picture that always loses something gets the most that stays legible.
   * @param {boolean} isShared whether several frames share the width
   */
  leastSize(isShared) {
    const stride = Math.ceil(this.pages.length / MAX_TRIED_PAGES);
    const tried = this.pages.filter((_, i) => (this.pages.length - 1 - i) % stride === 0);
    const paintedAt = (/** @type {Size} */ size) => tried.flatMap((page) => this.paint(page, size));
    const largest = SIZES[SIZES.length - 1];
    const inFull = paintedAt(largest);
    const legible = SIZES.filter((size) => size.w <= WIDEST);
    const least = legible.find((size) => {
      const panels = paintedAt(size);
      return lettersIn(panels) >= lettersIn(inFull) && !panels.some((each) => this.isCramped(each));
    });
    if (least) return least;
    const panelsOnAPage = inFull.length / tried.length;
    if (panelsOnAPage > 2) return largest;
    const widest = isShared && panelsOnAPage === 1 ? WIDEST / 2 : WIDEST;
    const [size] = legible.filter(({ w }) => w <= widest).slice(-1);
    this.isComplete = lettersIn(paintedAt(size)) >= lettersIn(inFull);
    return size;
  }

  /** A graph that stands alone needs no heading. @param {string} id */
  titleOf(id) {
    if (this.bare || (id === "graph" && this.crops.size === 1)) return "";
    return this.tape.recording.panels.find((spec) => spec.id === id)?.title ?? "";
  }

  /** What a cropped panel takes, with its heading. @param {string} id */
  roomOf(id) {
    const { w, h } = /** @type {Rect} */ (this.crops.get(id));
    const title = this.titleOf(id);
    return { w: Math.max(w, this.pen.width(title, true)), h: title ? h + HEADING : h };
  }

  /** A page's panels with their corner at a point. @param {Pen} pen takes the headings @param {number} number @param {Point} corner */
  layersAt(pen, number, corner) {
    return this.painted[number].map(({ id, shapes }) => {
      const place = /** @type {Point} */ (this.packings[number].places.get(id));
      const [x, y, title] = [corner.x + place.x, corner.y + place.y, this.titleOf(id)];
      pen.text("title", x, y + HEADING / 2, title, { anchor: "start", bold: true });
      return { x, y: title ? y + HEADING : y, scale: 1, window: /** @type {Rect} */ (this.crops.get(id)), shapes };
    });
  }

  /** What a page says: its sentence, those of runs side by side, and Why's lines. @param {Page} page */
  wordsOf(page) {
    const { tape } = this;
    const { why } = turnTo(tape, page, this.hidden);
    const { recording } = tape;
    const notes = tape.panels.filter((_, i) => recording.panels[i].kind === "note").map((slots) => slots.get("text"));
    const claims = why ? claimsOf(tape, (panel) => viewOn(recording, page, panel).rival) : [];
    const verdicts = claims.map(({ status, text }) => `${VERDICTS[status].sign}: ${text}`);
    return [page.say, ...notes, ...verdicts].filter(Boolean).join(" ");
  }

  /** @param {number} number */
  descriptionOf(number) {
    return [asShown(this.wordsOf(this.pages[number])), ...this.painted[number].map(({ words }) => words)].join(" ");
  }

  /** @param {Size} size */
  blank(size) {
    const pen = new Pen(this.kit, Math.ceil(size.w + 2 * MARGIN), Math.ceil(size.h + 2 * MARGIN));
    pen.rect("page", 0, 0, pen.w, pen.h, { fill: pen.theme.panel, radius: 0 });
    return pen;
  }

  /** @param {Pen} pen @param {DrawingLayer[]} layers @param {string} description @returns {Drawing} */
  finished(pen, layers, description) {
    const title = asShown(this.tape.recording.title);
    return { w: pen.w, h: pen.h, title, description, layers: [layerOf(pen), ...layers], passages: [] };
  }

  /** One page by itself. @param {number} number */
  draw(number) {
    const pen = this.blank(this.cell);
    return this.finished(pen, this.layersAt(pen, number, { x: MARGIN, y: MARGIN }), this.descriptionOf(number));
  }

  /** All pages side by side, as (a), (b), … */
  drawTogether() {
    const { pages, bare, cell } = this;
    if (bare && pages.length === 1) return this.draw(0);
    const w = bare ? cell.w : Math.max(cell.w, SIZES[0].w);
    const columns = columnsFor(pages.length, w);
    const letters = pages.map((_, i) => (pages.length > 1 ? `(${LETTERS[i]})` : ""));
    const captions = pages.map((page, i) =>
      bare ? [letters[i]] : this.pen.wrap(`${letters[i]} ${this.wordsOf(page)}`.trim(), w),
    );
    const h = cell.h + CAPTION.above + CAPTION.line * Math.max(...captions.map((lines) => lines.length));
    const grid = { w: columns * (w + GAP) - GAP, h: Math.ceil(pages.length / columns) * (h + GAP / 2) - GAP / 2 };
    const { why } = turnTo(this.tape, pages[0], this.hidden);
    const legend = bare ? [] : legendOf(this.pen, this.tape.recording, why, grid.w);
    const pen = this.blank({ w: grid.w, h: grid.h + (legend.length ? GAP / 2 + LINE * legend.length : 0) });
    const layers = pages.flatMap((_, i) => {
      const x = MARGIN + (i % columns) * (w + GAP);
      const y = MARGIN + Math.floor(i / columns) * (h + GAP / 2);
      const under = y + cell.h + CAPTION.above + CAPTION.line / 2;
      if (bare) pen.text("letter", x + w / 2, under, letters[i], { size: CAPTION.size });
      else
        captions[i].forEach((line, n) => pen.text("caption", x, under + CAPTION.line * n, line, { anchor: "start" }));
      return this.layersAt(pen, i, { x: x + (w - cell.w) / 2, y });
    });
    paintLegend(pen, legend, MARGIN, MARGIN + grid.h + GAP / 2 + LINE / 2);
    const description = pages.map((_, i) => `${letters[i]} ${this.descriptionOf(i)}`.trim()).join(" ");
    return this.finished(pen, layers, description);
  }
}
