/** What never changes about a graph, worked out once. */
import { remembered } from "../../survey.js";

/**
 * One line of the picture: an edge, and the arc that runs back along it, if any.
 * @typedef {{e: number, u: number, v: number, back: number, key: `a${number}`, backKey: `a${number}`, reach: [number, number][]}} Line
 *   `reach`: two corners of the box around its bends
 */

/** @param {[number, number][]} points @returns {[number, number][]} */
function boxAround(points) {
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  return points.length ? [Math.min, Math.max].map((end) => [end(...xs), end(...ys)]) : [];
}

export class Network {
  /** @param {GraphSpec} spec */
  constructor(spec) {
    this.spec = spec;
    this.vertexKeys = spec.labels.map((_, v) => /** @type {const} */ (`v${v}`));
    this.distanceKeys = this.vertexKeys.map((_, v) => /** @type {const} */ (`d${v}`));
    /** @type {Map<number, number>} */
    this.later = new Map(spec.twins);
    this.earlier = new Map([...this.later].map(([first, second]) => [second, first]));
    /** Where most streets run both ways, only the others need an arrowhead. */
    this.mostlyTwoWay = !spec.directed || 3 * this.later.size > spec.edges.length;
    /** @type {Line[]} filled on demand, since a dense graph has many and draws few */
    this.made = [];
    /** @type {Line[] | undefined} */
    this.all = undefined;
  }

  /** @param {number} arc @returns {Line} */
  lineOf(arc) {
    const { edges, directed, bends } = this.spec;
    const e = this.earlier.get(arc) ?? arc % edges.length;
    if (this.made[e]) return this.made[e];
    const back = directed ? (this.later.get(e) ?? -1) : e + edges.length;
    const [u, v] = edges[e];
    return (this.made[e] = { e, u, v, back, key: `a${e}`, backKey: `a${back}`, reach: boxAround(bends?.[e] ?? []) });
  }

  lines() {
    return (this.all ??= [...this.spec.edges.keys()].filter((e) => !this.earlier.has(e)).map((e) => this.lineOf(e)));
  }
}

/** An arc's tail and head. @param {GraphSpec} spec @param {number} arc @returns {[number, number]} */
export function endsOf({ edges }, arc) {
  const [u, v] = edges[arc % edges.length];
  return arc < edges.length ? [u, v] : [v, u];
}

/** @param {GraphSpec} spec */
export const networkOf = (spec) => remembered(spec, "network", "", () => new Network(spec));

/** The greatest distance that the present search will reach, or 1 if that is 0. @param {GraphSpec} spec @param {Slots<GraphKeys>} slots */
export function farthestOf(spec, slots) {
  const search = slots.get("tree") ?? 0;
  return remembered(spec, "farthest", String(search), () => {
    const distances = (spec.trees[search]?.distances ?? []).filter((distance) => distance !== null);
    return distances.reduce((most, distance) => Math.max(most, distance), 0) || 1;
  });
}
