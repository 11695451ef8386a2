/** Trees side by side, in captioned groups: heaps and hierarchies. */
import { clamp, prefixed } from "../pen.js";
import { layOut } from "./forest-layout.js";

const PAD = 7;
const CAPTION = 18;
const NODE = 24;

/** @typedef {import("./forest-layout.js").Tree} Tree */

/**
 * Break the trees into lines, as words are.
 * @param {Tree[]} trees @param {(tree: Tree) => number} widthOf @param {number} room
 */
function flow(trees, widthOf, room) {
  /** @type {{trees: Tree[], width: number, height: number}[]} */
  const lines = [];
  for (const tree of trees) {
    if (!lines.length || lines[lines.length - 1].width + widthOf(tree) > room)
      lines.push({ trees: [], width: 0, height: 0 });
    const line = lines[lines.length - 1];
    line.trees.push(tree);
    line.width += widthOf(tree);
    line.height = Math.max(line.height, tree.height);
  }
  return lines;
}

/** @type {Painter} */
export function paintForest(pen, _spec, slots) {
  const nodes = prefixed(slots, "n").map(([name, [parent, order, text, sub, state, edge, group, badge]]) => {
    return { name, parent, order, text, sub, state, edge, group, badge, children: [], x: 0, y: 0, depth: 0 };
  });
  if (!nodes.length) return pen.idle("empty");
  const binary = Boolean(slots.get("binary"));
  const trees = layOut(nodes, binary);
  /** @type {string[]} */
  const captions = slots.get("groups") ?? [];
  const captionH = captions.some(Boolean) ? CAPTION : 0;
  const [roomW, roomH] = [pen.w - 2 * PAD, pen.h - 2 * PAD];
  /** @param {Tree} tree */
  const captionOf = (tree) =>
    trees.find((other) => other.group === tree.group) === tree ? (captions[tree.group] ?? "") : "";
  const captionW = new Map(trees.map((tree) => [tree, pen.width(captionOf(tree))]));

  /** The lines of trees at this column width, if they fit. @param {number} column @param {number} nodeH */
  const attempt = (column, nodeH) => {
    /** @param {Tree} tree */
    const widthOf = (tree) =>
      Math.max(tree.width * column + (trees.length > 1 ? column / 5 : 0), (captionW.get(tree) ?? 0) + 6);
    const lines = flow(trees, widthOf, roomW);
    const level = (roomH - lines.length * captionH) / lines.reduce((sum, line) => sum + line.height, 0);
    const fits = level >= nodeH * 1.12 && lines.every((line) => line.width <= roomW);
    return fits ? { lines, widthOf, column, nodeH, level: Math.min(level, 54) } : null;
  };
  /** @param {boolean} subs */
  const widest = (subs) =>
    Math.min(110, Math.max(NODE, ...nodes.map((node) => pen.span(node.text, subs ? node.sub : "") + 10)));
  // Give up the spacing first, then the second label, and only then the keys.
  let [subs, nodeW] = [true, widest(true)];
  let fit = [22, 12, 6, 2].reduce((found, gap) => found ?? attempt(nodeW + gap, NODE), attempt(nodeW + 30, NODE));
  if (!fit) [subs, nodeW, fit] = [false, widest(false), attempt(widest(false) + 2, NODE - 2)];
  const labelled = Boolean(fit);
  for (let column = 22; !fit && column > 0.01; column *= 0.85) fit = attempt(column, (nodeW = column * 0.8));
  if (!fit) return pen.idle("too many trees to draw");

  /** @type {Map<string, Point>} */
  const at = new Map();
  let top = PAD;
  for (const line of fit.lines) {
    let left = (pen.w - line.width) / 2;
    for (const tree of line.trees) {
      const width = fit.widthOf(tree);
      const inset = (width - tree.width * fit.column) / 2;
      for (const node of tree.nodes) {
        const y = top + captionH + fit.nodeH / 2 + node.depth * fit.level;
        at.set(node.name, { x: left + inset + node.x * fit.column, y });
      }
      const half = (captionW.get(tree) ?? 0) / 2;
      const x = clamp(at.get(tree.nodes[0].name)?.x ?? 0, left + half, left + width - half);
      pen.text(`group${tree.group}`, x, top + CAPTION / 2 - 4, captionOf(tree), { fill: pen.theme.muted });
      left += width;
    }
    top += captionH + line.height * fit.level;
  }

  // In an array the places stay and the items move, so there an edge is known by its place.
  const children = binary ? trees.flatMap((tree) => tree.nodes) : nodes;
  children.forEach((node, place) => {
    const [from, to] = [at.get(node.parent ?? ""), at.get(node.name)];
    if (!from || !to) return;
    const plain = node.edge === "plain";
    const style = {
      stroke: plain ? pen.theme.line : pen.theme.ink,
      width: plain ? 1.5 : node.edge === "thick" ? 4 : 2.5,
    };
    pen.line(`edge.${binary ? place : node.name}`, from, to, style);
  });
  const lit = slots.get("lit") ?? {};
  for (const { name, text, sub, state, badge } of nodes) {
    const { x, y } = at.get(name) ?? { x: 0, y: 0 };
    const what = { state, ref: name, lit: lit[`n${name}`] };
    if (!labelled && !what.lit) {
      pen.token(name, x, y, Math.max(3, nodeW), Math.max(3, nodeW), what);
      continue;
    }
    const second = subs || !labelled ? pen.clip(sub, 50) : "";
    const words = pen.clip(text, 100 - pen.width(second), true);
    const h = labelled ? fit.nodeH : NODE;
    const w = Math.max(h, pen.span(words, second) + 10);
    pen.token(name, x, y, w, h, { ...what, text: words, sub: second });
    if (labelled)
      pen.text(`${name}.badge`, x + w / 2 + 1, y - h / 2 + 1, badge, { fill: pen.theme.muted, anchor: "start" });
  }
}
