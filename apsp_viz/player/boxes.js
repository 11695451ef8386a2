/** Turns a scene's rows and columns into a rectangle for each panel. */

const GAP = 6;
export const HEADING = 26;
/** @type {Record<string, number>} */
const STACKED = { graph: 340, grid: 340, forest: 240, pseudocode: 300, table: 240 };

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
 * @param {Box} box
 * @param {Rect} rect
 * @param {Map<string, Rect>} found
 */
export function tile(box, rect, found = new Map()) {
  if (box.panel !== undefined) return found.set(box.panel, rect);
  const parts = box.row ?? box.column ?? [];
  const length = (box.row ? rect.w : rect.h) - GAP * (parts.length - 1);
  const fixed = parts.reduce((sum, part) => sum + part.px, 0);
  const shares = parts.reduce((sum, part) => sum + (part.px ? 0 : part.share), 0);
  // Fixed boxes grow when nothing else is left, and shrink before they squeeze the rest out.
  const give = shares ? Math.min(1, (0.6 * length) / (fixed || 1)) : length / fixed;
  let at = box.row ? rect.x : rect.y;
  for (const part of parts) {
    const size = part.px ? part.px * give : ((length - fixed * give) * part.share) / shares;
    tile(part, box.row ? { ...rect, x: at, w: size } : { ...rect, y: at, h: size }, found);
    at += size + GAP;
  }
  return found;
}

/**
 * One panel under the other, for a phone.
 * @param {Box} box
 * @param {number} width
 * @param {PanelSpec[]} specs
 */
export function stack(box, width, specs) {
  /** @type {Map<string, Rect>} */
  const found = new Map();
  let y = 0;
  /** @param {Box} part @param {number} px */
  const visit = (part, px) => {
    if (part.row) part.row.forEach((inner) => visit(inner, px));
    else if (part.column) part.column.forEach((inner) => visit(inner, inner.px));
    else {
      const spec = specs.find((each) => each.id === part.panel);
      // Words that had a wide box need more lines in a narrow one.
      const h = (spec?.kind === "note" ? 2 * px : px) || STACKED[spec?.kind ?? ""] || 130;
      found.set(part.panel ?? "", { x: 0, y, w: width, h });
      y += h + GAP;
    }
  };
  visit(box, 0);
  return found;
}
