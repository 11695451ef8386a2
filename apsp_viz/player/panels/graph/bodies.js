/** How much room a vertex has, and so how large it is drawn and where its name goes. */
import { clamp } from "../../pen.js";
import { Placer } from "../../placer.js";

/**
 * @typedef {import("./curves.js").Body & {named: boolean}} Vertex `named`: its name stands inside it
 * @typedef {{close: boolean, inside: boolean, size: number}} Detail
 */

/** A longer name stands beside its vertex. */
export const MAX_INSIDE = 44;
/** The spacing in px from which the picture is a diagram. */
export const CLOSE = 19;
/** The room in px below which a diagram is crowded. */
export const TIGHT = 75;
/** Ten vertices, and a source that a reweighting adds. Every label of such a graph must reach the back row. */
export const FEW = 11;
const SMALL = 13;

/** The median distance from a point to its nearest neighbour, judged by a sample. @param {Point[]} points */
export function nearness(points) {
  const stride = Math.ceil(points.length / 60);
  const gaps = [];
  for (let i = 0; i < points.length; i += stride) {
    let least = Infinity;
    for (const p of points) least = Math.min(least, (p.x - points[i].x) ** 2 + (p.y - points[i].y) ** 2 || Infinity);
    gaps.push(Math.sqrt(least));
  }
  return gaps.sort((a, b) => a - b)[gaps.length >> 1];
}

/**
 * @param {number} spacing between near vertices @param {number} room the side of each one's share of the panel
 * @param {number} nameWidth @param {GraphSpec} spec
 * @returns {Detail}
 */
export function detailFor(spacing, room, nameWidth, { geographic, labels }) {
  // Junctions come in clusters, and streets must show between them.
  if (spacing < (geographic ? 1.5 : 1) * CLOSE || (labels.length > 60 && room < 50))
    return { close: false, inside: false, size: clamp(spacing * 0.5, 3, 9) };

  const inside = nameWidth <= MAX_INSIDE && spacing >= Math.max(geographic ? 60 : 26, nameWidth + 12);
  return { close: true, inside, size: inside ? clamp(room * 0.3, 23, 36) : clamp(spacing * 0.36, 10, 20) };
}

/**
 * Push apart the bodies that overlap, which a file's positions often make them do.
 * @param {Vertex[]} bodies @param {Rect} limits @param {boolean} upOnly when x says something
 */
export function nudge(bodies, limits, upOnly) {
  for (let round = 0, moved = true; moved && round < 30; round++) {
    moved = false;
    for (let i = 0; i < bodies.length; i++)
      for (let j = 0; j < i; j++) {
        const [a, b] = [bodies[i], bodies[j]];
        const overX = (a.w + b.w) / 2 + 5 - Math.abs(a.x - b.x);
        const overY = (a.h + b.h) / 2 + 5 - Math.abs(a.y - b.y);
        if (overX < 1 || overY < 1) continue;
        const axis = upOnly || overY < overX ? "y" : "x";
        const push = (axis === "y" ? overY : overX) * (a[axis] < b[axis] ? -0.55 : 0.55);
        a[axis] += push;
        b[axis] -= push;
        moved = true;
      }
    for (const body of moved ? bodies : []) {
      body.x = clamp(body.x, limits.x + body.w / 2, limits.x + limits.w - body.w / 2);
      body.y = clamp(body.y, limits.y + body.h / 2, limits.y + limits.h - body.h / 2);
    }
  }
}

/** Shrink the named bodies that would lie on another or on the panel's edge. @param {Vertex[]} bodies @param {number} w @param {number} h */
export function shrinkCrowded(bodies, w, h) {
  const placer = new Placer(w, h);
  const crowded = bodies.filter((body) => body.named && !placer.claim([body], body.w + 1, body.h + 1));
  for (const body of crowded) Object.assign(body, { w: SMALL, h: SMALL, named: false });
}
