/** The closed curves around all points where a function is positive, by marching squares. */
import { between, xy } from "./curves.js";

const STEP = 9;
/** The most that the function may change from one node to the next. */
const STEEPEST = 2 * STEP;

/**
 * The loops all run the same way round their inside, so a loop within another is a hole.
 * @param {(p: Point) => number} depth it must not be positive on the edge of the box @param {Rect} box
 * @returns {Point[][]}
 */
export function loopsOf(depth, box) {
  const [columns, rows] = [Math.ceil(box.w / STEP) + 1, Math.ceil(box.h / STEP) + 1];
  /** @param {number} node */
  const at = (node) => ({ x: box.x + (node % columns) * STEP, y: box.y + Math.floor(node / columns) * STEP });
  const depths = new Float64Array(columns * rows);
  for (let node = 0; node < depths.length;) {
    // Far from the curve, the next nodes of the row must have the same sign, and their values do not matter.
    const value = depth(at(node));
    const alike = Math.max(1, Math.min(Math.floor(Math.abs(value) / STEEPEST), columns - (node % columns)));
    depths.fill(value, node, node + alike);
    node += alike;
  }
  /** @param {number} node */
  const isInside = (node) => depths[node] > 0;
  /** The curve goes from side to side of the squares. A side is named by its inner and its outer node. */
  const following = new Map();
  for (let node = 0; node < columns * (rows - 1); node++) {
    if (node % columns === columns - 1) continue;
    // The corners of the square that has this node at its upper left, clockwise.
    const corners = [node, node + 1, node + columns + 1, node + columns];
    if (!corners.some(isInside) || corners.every(isInside)) continue;
    /** @param {number} i */
    const corner = (i) => corners[i % 4];
    for (let leaving = 0; leaving < 4; leaving++) {
      if (!isInside(corner(leaving)) || isInside(corner(leaving + 1))) continue;
      let entering = leaving + 1;
      while (!isInside(corner(entering + 1))) entering++;
      following.set(`${corner(leaving)} ${corner(leaving + 1)}`, `${corner(entering + 1)} ${corner(entering)}`);
    }
  }
  const loops = [];
  for (const first of following.keys()) {
    const loop = [];
    for (let side = first; following.has(side);) {
      const [inner, outer] = side.split(" ").map(Number);
      loop.push(between(at(inner), at(outer), depths[inner] / (depths[inner] - depths[outer])));
      const next = following.get(side);
      following.delete(side);
      side = next;
    }
    loops.push(loop);
  }
  return loops;
}

/** Whether a ray from the point to the right crosses the loop an odd number of times. @param {Point[]} loop @param {Point} p */
export function encloses(loop, p) {
  let inside = false;
  loop.forEach((a, i) => {
    const b = loop[(i + 1) % loop.length];
    const passesItsHeight = a.y > p.y !== b.y > p.y;
    if (passesItsHeight && p.x < a.x + ((p.y - a.y) * (b.x - a.x)) / (b.y - a.y)) inside = !inside;
  });
  return inside;
}

/** The loop with its corners rounded off. @param {Point[]} loop */
export function smoothed(loop, rounds = 5) {
  let points = loop;
  for (let round = 0; round < rounds; round++) {
    const [old, n] = [points, points.length];
    points = old.map((p, i) => between(p, between(old[(i + n - 1) % n], old[(i + 1) % n], 0.5), 0.5));
  }
  return points;
}

/** @param {Point[]} loop */
export function pathAround(loop) {
  /** @param {number} i */
  const after = (i) => xy(between(loop[i], loop[(i + 1) % loop.length], 0.5));
  return `M${after(loop.length - 1)}${loop.map((p, i) => `Q${xy(p)} ${after(i)}`).join("")}Z`;
}
