/** Turns a scene's rows and columns into a rectangle for each panel. */

const GAP = 6;
export const HEADING = 26;
/** What a box with a share keeps, before snug ones get less than they need; and before they get more. */
const SQUEEZED = 110;
const AT_EASE = 190;
/** The usual height of each kind of panel on a phone. @type {Record<string, number>} */
const STACKED = {
  graph: 340,
  grid: 340,
  forest: 240,
  pseudocode: 300,
  table: 240,
  chart: 220,
  depths: 280,
  buckets: 240,
  sweep: 380,
  other: 130,
};

/** @typedef {(panel: string, w: number) => Heights | undefined} Needs how tall a panel of some width should be */

/** @param {Box} box @returns {Box[]} the boxes of its panels */
export const leaves = (box) => (box.panel === undefined ? (box.row ?? box.column ?? []).flatMap(leaves) : [box]);

/** The panels that are hidden until the viewer asks for them. @param {Box} box */
export const spares = (box) => leaves(box).flatMap(({ panel, spare }) => (spare && panel ? [panel] : []));

/**
 * The layout without the panels that are not shown; null if none is left.
 * @param {Box} box
 * @param {(id: string) => boolean} shown
 * @returns {Box | null}
 */
export function prune(box, shown) {
  if (box.panel !== undefined) return shown(box.panel) ? box : null;
  const inner = (box.row ?? box.column ?? []).flatMap((part) => prune(part, shown) ?? []);
  return inner.length ? { ...box, [box.row ? "row" : "column"]: inner } : null;
}

/**
 * The layout in which some panels, and the rows and columns that hold them, have a larger share.
 * @param {Box} box @param {string[]} ids @param {number} factor @returns {Box}
 */
export function favouring(box, ids, factor) {
  if (!leaves(box).some(({ panel }) => ids.includes(panel ?? ""))) return box;
  const favoured = { ...box, share: box.share * factor };
  if (box.panel !== undefined) return favoured;
  const inner = (box.row ?? box.column ?? []).map((part) => favouring(part, ids, factor));
  return { ...favoured, [box.row ? "row" : "column"]: inner };
}

/** @param {number[]} values */
const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** @param {Box} box @param {number} w @param {Needs} needs @returns {Heights | undefined} */
function heightsOf(box, w, needs) {
  if (box.panel !== undefined) return needs(box.panel, w);
  const parts = box.row ?? [];
  const widths = divide(parts, w, []);
  const all = parts.flatMap((part, i) => heightsOf(part, widths[i], needs) ?? []);
  if (!all.length) return undefined;
  return { least: Math.max(...all.map(({ least }) => least)), most: Math.max(...all.map(({ most }) => most)) };
}

/** @param {Box[]} parts @param {number} whole @param {(Heights | undefined)[]} heights that they need, in a column */
function divide(parts, whole, heights) {
  const wanted = parts.map((part, i) => (part.snug ? heights[i] : undefined));
  const length = whole - GAP * (parts.length - 1);
  const least = parts.map((part, i) => wanted[i]?.least ?? part.px);
  const most = parts.map((part, i) => wanted[i]?.most ?? part.px);
  const sharing = parts.filter((_, i) => !least[i]);
  const atEase = total(parts.map((_, i) => (least[i] ? 0 : (heights[i]?.ease ?? AT_EASE))));
  const ease = (length - atEase - total(least)) / (total(most) - total(least) || 1);
  const fixed = least.map((size, i) => size + (most[i] - size) * Math.max(0, Math.min(1, ease)));
  // Fixed boxes grow when nothing else is left, and shrink before they squeeze the rest out.
  const limit = Math.max(0.6 * length, wanted.some(Boolean) ? length - SQUEEZED * sharing.length : 0);
  const give = sharing.length ? Math.min(1, limit / (total(fixed) || 1)) : length / total(fixed);
  const unit = (length - total(fixed) * give) / total(sharing.map((part) => part.share));
  return parts.map((part, i) => (fixed[i] ? fixed[i] * give : unit * part.share));
}

/**
 * @param {Box} box @param {Rect} rect @param {Needs} needs
 * @param {Map<string, Rect>} found
 */
export function tile(box, rect, needs, found = new Map()) {
  if (box.panel !== undefined) return found.set(box.panel, rect);
  const parts = box.row ?? box.column ?? [];
  const wanted = parts.map((part) => (box.column ? heightsOf(part, rect.w, needs) : undefined));
  let at = box.row ? rect.x : rect.y;
  divide(parts, box.row ? rect.w : rect.h, wanted).forEach((size, i) => {
    tile(parts[i], box.row ? { ...rect, x: at, w: size } : { ...rect, y: at, h: size }, needs, found);
    at += size + GAP;
  });
  return found;
}

/**
 * One panel under the other, for a phone.
 * @param {Box} box @param {number} width @param {PanelSpec[]} specs @param {Needs} needs
 * @param {number} tallest what is left of the screen
 */
export function stack(box, width, specs, needs, tallest) {
  /** @param {Box} part @param {number} px @param {boolean} snug @returns {{id: string, h: number}[]} */
  const visit = (part, px, snug) => {
    if (part.row) return part.row.flatMap((inner) => visit(inner, px, snug));
    if (part.column) return part.column.flatMap((inner) => visit(inner, inner.px, Boolean(inner.snug)));
    const id = part.panel ?? "";
    const spec = specs.find((each) => each.id === id);
    const kind = spec?.kind ?? "";
    const isLow = ["strip", "counters", "note"].includes(kind) || (spec?.kind === "grid" && spec.miniature === "bars");
    const needed = isLow || (snug && kind !== "forest") ? needs(id, width)?.most : 0;
    const h = needed || px || (STACKED[kind] ?? STACKED.other);
    return [{ id, h: Math.min(tallest, h) }];
  };
  const panels = visit(box, 0, false);
  // The pictures come first. Where several runs are shown, each keeps its own words with it.
  const lateness = (/** @type {{id: string}} */ { id }) => ["code", "variables", "counters"].indexOf(id);
  /** @type {Map<string, Rect>} */
  const found = new Map();
  let y = 0;
  for (const { id, h } of panels.sort((a, b) => lateness(a) - lateness(b))) {
    found.set(id, { x: 0, y, w: width, h });
    y += h + GAP;
  }
  return found;
}
