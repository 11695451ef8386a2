/** The geometry of a drawn graph: where vertices go, how arcs bend, which labels have room. */
import { clamp, round } from "../pen.js";

/**
 * Screen positions of the vertices, and the typical distance between neighbours.
 * @param {PanelSpec} spec @param {Slots} slots @param {View} view
 * @param {number} w @param {number} h @param {Point} margin
 */
export function project(spec, slots, view, w, h, margin) {
  /** @type {[number, number][]} */
  const points = spec.points;
  const [spanX, spanY] = [0, 1].map((axis) => points.reduce((most, point) => Math.max(most, point[axis]), 0));
  const [roomX, roomY] = [Math.max(10, w - 2 * margin.x), Math.max(10, h - 2 * margin.y)];
  const even = Math.min(roomX / (spanX || 1e-9), roomY / (spanY || 1e-9), 1e4);
  // A map keeps its proportions; a small diagram may give a little, to fill the panel.
  const give = spec.stretch ? 3 : points.length <= 40 ? 1.5 : 1;
  const scaleX = Math.min(roomX / (spanX || 1e-9), even * give) * view.zoom;
  const scaleY = Math.min(roomY / (spanY || 1e-9), even * give) * view.zoom;
  view.dx = view.zoom > 1 ? clamp(view.dx, (-scaleX * spanX) / 2, (scaleX * spanX) / 2) : 0;
  view.dy = view.zoom > 1 ? clamp(view.dy, (-scaleY * spanY) / 2, (scaleY * spanY) / 2) : 0;
  view.movable = view.zoom > 1;
  const at = points.map((home, v) => {
    const [x, y] = slots.get(`m${v}`) ?? home;
    return { x: w / 2 + view.dx + (x - spanX / 2) * scaleX, y: h / 2 + view.dy + (y - spanY / 2) * scaleY };
  });
  return { at, room: Math.sqrt((w * h) / points.length) * view.zoom };
}

/** Keeps labels from covering each other. */
export class Space {
  /** @param {number} w @param {number} h */
  constructor(w, h) {
    this.w = w;
    this.h = h;
    /** @type {Rect[]} centred on x and y */
    this.taken = [];
  }

  /** @param {Point} at @param {number} w @param {number} h @returns {boolean} whether it was free */
  claim({ x, y }, w, h) {
    if (x < w / 2 - 2 || y < h / 2 - 2 || x > this.w - w / 2 + 2 || y > this.h - h / 2 + 2) return false;
    if (this.taken.some((other) => 2 * Math.abs(other.x - x) < other.w + w && 2 * Math.abs(other.y - y) < other.h + h))
      return false;
    this.taken.push({ x, y, w, h });
    return true;
  }
}

/** @typedef {Point & {w: number, h: number}} Body */

/** Where a ray from a vertex towards `to` leaves its outline. @param {Body} body @param {Point} to @param {number} gap */
function rim(body, to, gap) {
  const length = Math.hypot(to.x - body.x, to.y - body.y) || 1;
  const [ux, uy] = [(to.x - body.x) / length, (to.y - body.y) / length];
  const flat = (body.w - body.h) / 2;
  const reach = Math.min(body.h / 2 + flat * Math.abs(ux), body.h / 2 / (Math.abs(uy) || 1e-9)) + gap;
  return { x: body.x + ux * reach, y: body.y + uy * reach };
}

/**
 * An arc as a cubic curve from rim to rim.
 * @param {Body} from @param {Body} to
 * @param {number} bend how far it bows to its left; for a loop, which loop it is
 * @returns {Point[]}
 */
export function curve(from, to, bend) {
  if (from === to) {
    const reach = from.h / 2 + 30 + 18 * bend;
    const [a, b] = [-1, 1].map((side) => ({ x: from.x + side * reach * 0.62, y: from.y - reach }));
    return [rim(from, a, 0), a, b, rim(from, b, 2)];
  }
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const bow = {
    x: (from.x + to.x) / 2 + ((to.y - from.y) / length) * 2 * bend,
    y: (from.y + to.y) / 2 - ((to.x - from.x) / length) * 2 * bend,
  };
  const [start, end] = [rim(from, bow, 0), rim(to, bow, 2)];
  /** @param {Point} p */
  const pulled = (p) => ({ x: (p.x + 2 * bow.x) / 3, y: (p.y + 2 * bow.y) / 3 });
  return [start, pulled(start), pulled(end), end];
}

/**
 * The least bend that keeps an arc clear of the vertices that it would otherwise seem to touch.
 * @param {Body} from @param {Body} to @param {Body[]} others @param {number} spread of the arcs that run with it
 */
export function dodge(from, to, others, spread) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy) || 1;
  const near = [];
  for (const other of others) {
    const t = ((other.x - from.x) * dx + (other.y - from.y) * dy) / length ** 2;
    const side = ((other.x - from.x) * dy - (other.y - from.y) * dx) / length;
    const reach = (other.h + ((other.w - other.h) * Math.abs(dy)) / length) / 2 + 6;
    if (t > 0.03 && t < 0.97 && Math.abs(side) < 90) near.push({ bulge: 4 * t * (1 - t), side, reach });
  }
  let [best, least] = [0, Infinity];
  for (const bend of [0, 10, -10, 20, -20, 32, -32, 46, -46]) {
    const overlaps = near.map(({ bulge, side, reach }) => reach + spread * bulge - Math.abs(side - bend * bulge));
    const cost = overlaps.reduce((sum, overlap) => sum + Math.max(0, overlap), Math.abs(bend) / 12);
    if (cost < least && Math.abs(bend) < length / 3) [best, least] = [bend, cost];
  }
  return best;
}

/** @param {Point[]} points @param {number} t */
export function along(points, t) {
  const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
  return {
    x: points.reduce((sum, p, i) => sum + p.x * weights[i], 0),
    y: points.reduce((sum, p, i) => sum + p.y * weights[i], 0),
  };
}

/** A curve as a few straight pieces. @param {Point[]} points */
export const trace = (points) => [0, 0.25, 0.5, 0.75, 1].map((t) => along(points, t));

/** @param {Point[]} corners of a trace @param {Point} p @param {number} within */
export function touches(corners, p, within) {
  for (let i = 1; i < corners.length; i++) {
    const a = corners[i - 1];
    const dx = corners[i].x - a.x;
    const dy = corners[i].y - a.y;
    const t = clamp(((p.x - a.x) * dx + (p.y - a.y) * dy) / (dx * dx + dy * dy || 1), 0, 1);
    if ((a.x + t * dx - p.x) ** 2 + (a.y + t * dy - p.y) ** 2 < within * within) return true;
  }
  return false;
}

/** @param {Point} p */
export const xy = (p) => `${round(p.x)} ${round(p.y)}`;

/**
 * The paths of a curve and of its arrowhead. The curve stops short, so that it does not blunt the tip.
 * @param {Point[]} points @param {number} size of the head; 0 for none
 */
export function arrow([start, a, b, tip], size) {
  const length = Math.hypot(tip.x - b.x, tip.y - b.y) || 1;
  const [ux, uy] = [((tip.x - b.x) / length) * size, ((tip.y - b.y) / length) * size];
  const neck = { x: tip.x - ux, y: tip.y - uy };
  const [left, right] = [0.45, -0.45].map((side) => ({ x: neck.x - uy * side, y: neck.y + ux * side }));
  return { shaft: `M${xy(start)}C${xy(a)} ${xy(b)} ${xy(neck)}`, head: `M${xy(tip)}L${xy(left)}L${xy(right)}Z` };
}

/**
 * Directions from a vertex, those farthest from its arcs first.
 * @param {Point} at @param {Point[]} neighbours
 */
export function freeDirections(at, neighbours) {
  const used = neighbours.map((p) => Math.atan2(p.y - at.y, p.x - at.x));
  /** @param {number} angle */
  const clearance = (angle) => Math.min(1.2, ...used.map((other) => Math.acos(Math.cos(angle - other))));
  return [-2, -1, -3, 2, 0, 4, 1, 3]
    .map((eighth) => (eighth * Math.PI) / 4)
    .sort((a, b) => clearance(b) - clearance(a));
}

/**
 * The points' convex hull as a closed path, unless one of the others lies in it or within `gap` of it.
 * @param {Point[]} points @param {Point[]} others @param {number} gap
 */
export function hull(points, others, gap) {
  /** How far p lies to the inner side of the line from a to b. @param {Point} a @param {Point} b @param {Point} p */
  const depth = (a, b, p) =>
    ((b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x)) / (Math.hypot(b.x - a.x, b.y - a.y) || 1);
  const sorted = [...points].sort((a, b) => a.x - b.x || a.y - b.y);
  const corners = [sorted, [...sorted].reverse()].flatMap((run) => {
    /** @type {Point[]} */
    const chain = [];
    for (const p of run) {
      while (chain.length > 1 && depth(chain[chain.length - 2], chain[chain.length - 1], p) <= 0) chain.pop();
      chain.push(p);
    }
    return chain.slice(0, -1);
  });
  const caught = others.some((p) => corners.every((a, i) => depth(a, corners[(i + 1) % corners.length], p) > -gap));
  return corners.length < 3 || caught ? null : `M${corners.map(xy).join("L")}Z`;
}

/**
 * A path through the points' minimum spanning tree. Drawn fat, it encloses them and few others.
 * @param {Point[]} points
 */
export function skeleton(points) {
  let path = `M${xy(points[0])}l0 0`;
  const rest = points.slice(1).map((point) => ({ point, near: points[0] }));
  /** @param {Point} a @param {Point} b */
  const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
  while (rest.length) {
    const next = rest.reduce((best, each) => (gap(each.point, each.near) < gap(best.point, best.near) ? each : best));
    rest.splice(rest.indexOf(next), 1);
    path += `M${xy(next.near)}L${xy(next.point)}`;
    for (const each of rest) if (gap(each.point, next.point) < gap(each.point, each.near)) each.near = next.point;
  }
  return path;
}
