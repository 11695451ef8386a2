/**
 * Trees side by side, in captioned groups: heaps and hierarchies. Roots with the edge "list" are chained, and
 * their badge is a pointer. A node's ref is its name, unless the slot `r<name>` gives another.
 */
import { prefixed, round, SIZE } from "../pen.js";
import { fit, MARGIN } from "./forest-fit.js";
import { treesOf } from "./forest-layout.js";

const PAD = 4;
const CAPTION = 18;
const NODE = 22;
/** @type {Record<string, number>} */
const WEIGHTS = { plain: 1.5, head: 2, trunk: 2, thick: 4.5 };

/** @typedef {import("./forest-fit.js").Fit} Fit @typedef {import("../pen.js").Pen} Pen */

/** @type {Painter} */
export function paintForest(pen, _spec, slots) {
  const nodes = prefixed(slots, "n").map(([name, [parent, order, text, sub, state, edge, group, badge]]) => {
    return { name, parent, order, text, sub, state, edge, group, badge };
  });
  if (!nodes.length) return pen.idle("empty");
  /** @type {string[]} */
  const captions = slots.get("groups") ?? [];
  const binary = Boolean(slots.get("binary"));
  const headed = captions.some(Boolean) || nodes.some((node) => node.edge === "list");
  const large = pen.h > 300;
  const top = (headed ? CAPTION : MARGIN) + (large ? 8 : 2);
  const room = { w: pen.w - 2 * PAD, h: pen.h - 2, top, captions: captions.map((text) => pen.width(text)), binary };

  /** @param {number} scale @param {boolean} subs */
  const look = (scale, subs) => {
    const words = nodes.reduce((most, node) => Math.max(most, pen.span(node.text, subs ? node.sub : "")), 0);
    return { w: scale * widthFor(Math.min(words, 100)), h: scale * NODE, size: scale * SIZE, subs };
  };
  const scales = large ? [1.6, 1.25, 1].slice(pen.w > 600 ? 0 : 1) : [1];
  const looks = scales.map((scale) => look(scale, true));
  const found = fit(treesOf(nodes), room, nodes.some((node) => node.sub) ? [...looks, look(1, false)] : looks);
  if (!found) return pen.idle("too many trees to draw");

  const at = paintGroups(pen, found, captions, top, headed);
  paintEdges(pen, found, at, binary);
  const lit = slots.get("lit") ?? {};
  // What is lit goes underneath, so that its halo hides no neighbour; among dots it goes on top, with its key.
  const { size, subs } = found.look;
  const rank = (/** @type {{name: string}} */ { name }) => Number(Boolean(lit[`n${name}`]) === !size);
  for (const { name, text, sub, state, edge, badge } of nodes.sort((a, b) => rank(a) - rank(b))) {
    const { x, y } = at.get(name) ?? { x: 0, y: 0 };
    const what = { state, ref: slots.get(`r${name}`) ?? name, lit: lit[`n${name}`] };
    if (!size && !what.lit) {
      pen.token(name, x, y, Math.max(3, found.look.w), Math.max(3, found.look.h), what);
      if (state === "plain") pen.hold();
      continue;
    }
    const second = subs || !size ? pen.clip(sub, 50) : "";
    const words = pen.clip(text, 100 - pen.width(second), true);
    const scale = size / SIZE || 1;
    const [w, h] = [scale * widthFor(pen.span(words, second)), scale * NODE];
    pen.token(name, x, y, w, h, { ...what, text: words, sub: second, size: scale * SIZE });
    if (!size) continue;
    if (edge === "list") pen.text("pointer", x, y - h / 2 - 11, badge, { fill: pen.theme.accent, bold: true });
    else
      pen.text(`${name}.badge`, x + w / 2 + (what.lit ? 7 : 3), y, badge, { fill: pen.theme.muted, anchor: "start" });
  }
}

/** @param {number} words the width of a node's text */
const widthFor = (words) => Math.max(NODE, words + (words > 17 ? 10 : 6));

/**
 * Draw each group's ground and caption, and give each node its point. Headed trees start at the left, so that
 * they stay still while others come and go to their right.
 * @param {Pen} pen @param {Fit} found @param {string[]} captions @param {number} top @param {boolean} headed
 */
function paintGroups(pen, { lines, column, level, between, look }, captions, top, headed) {
  /** @type {Map<string, Point>} */
  const at = new Map();
  let y = 0;
  for (const line of lines) {
    const height = top + look.h + line.height * level + MARGIN;
    let left = headed ? PAD : (pen.w - line.width) / 2;
    for (const { group, trees, width } of line.sections) {
      const caption = captions[group] ?? "";
      const id = `group.${caption}`;
      if (caption) pen.rect(id, left + 2, y, width - 4, height - 1, { fill: pen.theme.page, radius: 6 });
      pen.text(id, left + width / 2, y + CAPTION / 2 - 1, caption, { fill: pen.theme.muted });
      let x = left + (width - trees.reduce((sum, tree) => sum + tree.width * column + between, -between)) / 2;
      for (const tree of trees) {
        for (const node of tree.nodes)
          at.set(node.name, { x: x + node.x * column, y: y + top + look.h / 2 + node.depth * level });
        x += tree.width * column + between;
      }
      left += width;
    }
    y += height;
  }
  return at;
}

/** @param {Pen} pen @param {Fit} found @param {Map<string, Point>} at @param {boolean} binary */
function paintEdges(pen, { lines, look }, at, binary) {
  /** @param {{name: string}} node */
  const point = ({ name }) => at.get(name) ?? { x: 0, y: 0 };
  /** @type {Map<string, {d: string, stroke: string, width: number}>} */
  const bundles = new Map();
  for (const { trees } of lines.flatMap((line) => line.sections)) {
    trees.forEach(({ nodes }, i) => {
      if (i && nodes[0].edge === "list") {
        const style = { stroke: pen.theme.muted, dash: "3 3" };
        pen.line(`list.${nodes[0].name}`, point(trees[i - 1].nodes[0]), point(nodes[0]), style);
      }
      let place = 0;
      for (const node of nodes) {
        const from = point(node);
        const ends = node.children.map(point);
        const arched =
          !node.children.some(({ edge }) => edge === "head") && ends.some((_, k) => grazes(from, ends, k, look.h / 2));
        node.children.forEach(({ name, edge }, k) => {
          const main = edge === "trunk" && ends[k].y === from.y;
          const stroke = main ? pen.theme.accent : edge === "plain" ? pen.theme.muted : pen.theme.ink;
          const width = (main ? 4 : (WEIGHTS[edge] ?? 1.5)) * (look.size ? 1 : 0.6);
          const [d, kind] = [curve(from, ends[k], arched), `${stroke} ${width}`];
          // In an array the places stay and the items move, so there an edge is known by its place.
          if (look.size) pen.path(`edge.${binary ? place++ : name}`, d, { stroke, width });
          else bundles.set(kind, { d: (bundles.get(kind)?.d ?? "") + d, stroke, width });
        });
      }
    });
  }
  // Among dots, hundreds of gliding edges would cost more than a step may.
  for (const [kind, { d, stroke, width }] of bundles) pen.path(`edges.${kind}`, d, { stroke, width, still: true });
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

/**
 * Always a cubic, so that a straight edge can glide into an arch.
 * @param {Point} from @param {Point} to @param {boolean} arched
 */
function curve(from, to, arched) {
  const y = from.y + Math.max(0, to.y - from.y - NODE) * 0.45;
  const bends = arched ? [0.8, 1].map((share) => ({ x: from.x + (to.x - from.x) * share, y })) : [from, to];
  const [start, ...rest] = [from, ...bends, to].map(({ x, y }) => `${round(x)} ${round(y)}`);
  return `M${start}C${rest.join(" ")}`;
}
