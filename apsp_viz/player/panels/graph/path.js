/** The path so far to the vertex that the viewer clicked. */
import { endsOf } from "./network.js";

/** @param {GraphSpec} spec @param {string | undefined} ref */
export function vertexOf(spec, ref = "") {
  const v = /^v\d+$/.test(ref) ? Number(ref.slice(1)) : Infinity;
  return v < spec.labels.length ? v : undefined;
}

/**
 * @param {GraphSpec} spec @param {Slots<GraphKeys>} slots @param {number | undefined} target
 * @returns {{arcs: Set<number>, vertices: Set<number>, words?: string}}
 */
export function pathTo(spec, slots, target) {
  /** @type {Set<number>} */
  const arcs = new Set();
  if (target === undefined) return { arcs, vertices: new Set() };
  const walk = [target];
  for (let arc; (arc = slots.get(`p${walk[0]}`)) !== undefined && !arcs.has(arc);) {
    arcs.add(arc);
    walk.unshift(endsOf(spec, arc)[0]);
  }
  const names = walk.map((v) => spec.labels[v]);
  const way = (names.length > 9 ? [...names.slice(0, 3), "…", ...names.slice(-4)] : names).join(" → ");
  const distance = slots.get(`n${target}`);
  const found = arcs.size || distance === "0" || spec.ends?.[0] === target;
  const words = distance === undefined ? `path ${way}` : `path ${way}: ${distance}`;
  return { arcs, vertices: new Set(walk), words: found ? words : `no path to ${names[0]} so far` };
}
