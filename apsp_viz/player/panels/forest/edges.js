/** The edges of a forest. */
import { HAIRLINE, round } from "../../pen.js";

/** The height of a node that has text. */
export const NODE = 22;
/** @type {Record<string, number>} */
export const WEIGHTS = { plain: 1.5, head: 2, trunk: 2, right: 2.4, thick: 4.5, main: 4 };

/** @typedef {import("./fit.js").Fit} Fit @typedef {import("../../pen.js").Pen} Pen */

/**
 * Returns the middle of the edge to each node.
 * @param {Pen} pen @param {Fit} found @param {Map<string, Point>} at @param {boolean} binary
 * @param {(y: number) => boolean} wanted whether the edges down to a level are drawn */
export function paintEdges(pen, { lines, look, column }, at, binary, wanted = () => true) {
  /** @param {{name: string}} node */
  const point = ({ name }) => at.get(name) ?? { x: 0, y: 0 };
  /** @type {Map<string, {d: string, stroke: string, width: number}>} */
  const bundles = new Map();
  /** @type {Map<string, Point>} */
  const middles = new Map();
  let [chain, place] = ["", 0];
  const amongDots = !look.size;
  const thinningAmongDots = column < 4 ? 0.4 : HAIRLINE / WEIGHTS.plain;
  const thinning = amongDots ? thinningAmongDots : 1;
  for (const { trees } of lines.flatMap((line) => line.sections)) {
    trees.forEach(({ nodes }, i) => {
      if (i && nodes[0].edge === "list") {
        const style = { stroke: pen.theme.muted, dash: "3 3" };
        const [from, to] = [point(trees[i - 1].nodes[0]), point(nodes[0])];
        if (amongDots) chain += `M${round(from.x)} ${round(from.y)}H${round(to.x)}`;
        else pen.line(`list.${nodes[0].name}`, from, to, style);
      }
      for (const node of nodes) {
        if (!node.children.length) continue;
        const from = point(node);
        const ends = node.children.map(point);
        const arched =
          !amongDots &&
          !node.children.some(({ edge }) => edge === "head") &&
          ends.some((_, k) => grazes(from, ends, k, look.h / 2));
        node.children.forEach(({ name, edge }, k) => {
          if (!wanted(ends[k].y)) return;
          middles.set(name, pointOn(from, ends[k], arched));
          const main = edge === "trunk" && ends[k].y === from.y;
          const stroke = colourOf(pen, main ? "main" : edge, amongDots);
          const width = (WEIGHTS[main ? "main" : edge] ?? WEIGHTS.plain) * thinning;
          if (amongDots) {
            const kind = `${stroke} ${width}`;
            bundles.set(kind, { d: (bundles.get(kind)?.d ?? "") + straight(from, ends[k]), stroke, width });
          } else {
            // In an array the places stay and the items move, so there an edge is known by its place.
            pen.path(`edge.${binary ? place++ : name}`, curve(from, ends[k], arched), { stroke, width });
          }
        });
      }
    });
  }
  if (chain) pen.path("list", chain, { stroke: pen.theme.muted, dash: "3 3", width: 1, still: true });
  // Among dots, hundreds of gliding edges would cost more than a step may.
  for (const [kind, { d, stroke, width }] of bundles) pen.path(`edges.${kind}`, d, { stroke, width, still: true });
  return middles;
}

/** @param {Pen} pen @param {string} edge its kind @param {boolean} amongDots */
function colourOf({ theme }, edge, amongDots) {
  if (edge === "main") return theme.accent;
  if (edge !== "plain" && edge !== "left") return theme.ink;
  return amongDots ? theme.line : theme.muted;
}

/**
 * Whether a straight edge to child k would run through a sibling.
 * @param {Point} from @param {Point[]} ends @param {number} k @param {number} radius
 */
function grazes(from, ends, k, radius) {
  const [dx, dy] = [ends[k].x - from.x, ends[k].y - from.y];
  const inner = ends[k - Math.sign(dx)];
  if (!inner || !dx || Math.abs(inner.x - from.x) > Math.abs(dx)) return false;
  return (Math.abs(ends[k].x - inner.x) * dy) / Math.hypot(dx, dy) < radius + 1;
}

/** @param {Point} from @param {Point} to */
const straight = (from, to) => `M${round(from.x)} ${round(from.y)}L${round(to.x)} ${round(to.y)}`;

/**
 * Always a cubic, so that a straight edge can glide into an arch.
 * @param {Point} from @param {Point} to @param {boolean} arched
 */
function curve(from, to, arched) {
  const [start, ...rest] = controlsOf(from, to, arched).map(({ x, y }) => `${round(x)} ${round(y)}`);
  return `M${start}C${rest.join(" ")}`;
}

/** The four points of an edge's cubic. @param {Point} from @param {Point} to @param {boolean} arched */
function controlsOf(from, to, arched) {
  const y = from.y + Math.max(0, to.y - from.y - NODE) * 0.45;
  const bends = arched ? [0.8, 1].map((share) => ({ x: from.x + (to.x - from.x) * share, y })) : [from, to];
  return [from, ...bends, to];
}

/** The cubic's point at t = ½. @param {Point} from @param {Point} to @param {boolean} arched */
function pointOn(from, to, arched) {
  const [a, b, c, d] = controlsOf(from, to, arched);
  return { x: (a.x + 3 * b.x + 3 * c.x + d.x) / 8, y: (a.y + 3 * b.y + 3 * c.y + d.y) / 8 };
}
