/**
 * A dense graph as its growing tree. A vertex stands at its present distance, in the lane that it has in the
 * finished tree. One that is farther than the tree will reach waits at the right.
 */
import { clamp } from "../../pen.js";
import { fraction, rulerFor } from "./axis.js";
import { networkOf } from "./network.js";

/**
 * @typedef {{lanes: number[], order: number[], leaves: number, ruler: import("./axis.js").Ruler}} Plan
 * @typedef {{plan: Plan, share: number, waiting: Set<number>, points: [number, number][], spacing: number}} Growth
 *   `share` of the width is the axis
 */

/** @type {WeakMap<FinalTree, Plan>} */
const plans = new WeakMap();

/** A lane for each leaf, and a parent in the middle of its children's. @param {FinalTree} tree @returns {Plan} */
function planOf({ source, parents, distances }) {
  /** @type {number[][]} */
  const children = parents.map(() => []);
  parents.forEach((parent, v) => parent !== null && v !== source && children[parent].push(v));
  /** @type {number[]} */
  const lanes = new Array(parents.length).fill(-1);
  /** @type {number[]} parents before their children, and the last child first */
  const downwards = [];
  for (const stack = [source]; stack.length;) {
    downwards.push(/** @type {number} */ (stack.pop()));
    stack.push(...children[downwards[downwards.length - 1]]);
  }
  let leaves = 0;
  for (const v of downwards.reverse()) {
    const below = children[v];
    lanes[v] = below.length ? (lanes[below[0]] + lanes[below[below.length - 1]]) / 2 : leaves++;
  }
  /** @param {number} v */
  const key = (v) => (lanes[v] < 0 ? leaves : lanes[v]);
  return {
    lanes: lanes.map((lane) => (leaves > 1 ? lane / (leaves - 1) : lane + 0.5)),
    order: [...parents.keys()].sort((a, b) => key(a) - key(b) || a - b),
    leaves,
    ruler: rulerFor(distances.filter((distance) => distance !== null)),
  };
}

/**
 * Places in the unit square, or null if this is no growing tree. The lanes and the axis would give answers away.
 * @param {GraphSpec} spec @param {Slots<GraphKeys>} slots @param {View} view @param {number} w @param {number} h
 * @param {number} nameWidth of the widest name
 * @returns {Growth | null}
 */
export function growthOf(spec, slots, view, w, h, nameWidth) {
  const tree = spec.trees[slots.get("tree") ?? 0];
  if (!spec.grows || !tree || view.asking || spec.rings !== undefined) return null;
  const plan = plans.get(tree) ?? planOf(tree);
  plans.set(tree, plan);
  const n = plan.order.length;
  const spacing = Math.min(Math.sqrt((w * h) / n) / 2, (1.4 * h) / plan.leaves);
  const cell = n > 60 ? clamp(spacing, 6, 12) : 27;
  const beside = nameWidth > 44;
  const columns = Math.ceil((n * (beside ? Math.min(cell, 16) : cell)) / h);
  const pitch = Math.min((cell + (beside ? 0 : 4)) / w, 0.25 / columns);
  const share = 1 - (columns - 1) * pitch - Math.min(0.2, (n > 60 ? 34 : 52) / w);
  const { distanceKeys } = networkOf(spec);
  const waiting = new Set();
  /** @type {[number, number][]} */
  const points = new Array(n);
  plan.order.forEach((v, place) => {
    const distance = slots.get(distanceKeys[v]) ?? Infinity;
    if (distance <= plan.ruler.most && plan.lanes[v] >= 0)
      points[v] = [share * fraction(plan.ruler, distance), plan.lanes[v]];
    else {
      waiting.add(v);
      points[v] = [1 - (columns - 1 - (place % columns)) * pitch, place / (n - 1)];
    }
  });
  return { plan, share, waiting, points, spacing };
}
