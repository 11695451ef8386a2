/** Where everything is, for one size of panel and one view. It is kept for as long as nothing moves. */
import { clamp } from "../../pen.js";
import { sortedFamily } from "../../slots.js";
import { remembered } from "../../survey.js";
import { AXIS } from "./axis.js";
import { CLOSE, detailFor, MAX_INSIDE, nearness, nudge, shrinkCrowded, TIGHT } from "./bodies.js";
import { aim, fit, lens, MAX_ZOOM } from "./camera.js";
import { simplified } from "./curves.js";
import { growthOf } from "./growth.js";
import { networkOf } from "./network.js";

/**
 * @typedef {import("../../pen.js").Pen} Pen
 * @typedef {import("./network.js").Line} Line
 * @typedef {import("./growth.js").Growth} Growth
 * @typedef {{whole: import("./camera.js").Fit, spacing: number, room: number}} Overview at zoom 1
 */

const MAX_GLIDING = 60;
const MAX_NUDGED = 150;

export class Sheet {
  /**
   * @param {Pen} pen @param {GraphSpec} spec @param {View} view @param {Overview} overview
   * @param {[number, number][]} points @param {Growth | null} growth @param {number} nameWidth
   */
  constructor(pen, spec, view, overview, points, growth, nameWidth) {
    this.spec = spec;
    this.growth = growth;
    this.w = pen.w;
    this.h = pen.h - (growth ? AXIS : 0);
    this.toScreen = lens(overview.whole, view);
    this.spacing = overview.spacing * view.zoom;
    this.room = overview.room * view.zoom;
    const { close, inside, size } = detailFor(this.spacing, this.room, nameWidth, spec);
    this.close = close;
    this.size = size;
    this.glides = close && points.length <= MAX_GLIDING && !view.following;
    /** @type {import("./bodies.js").Vertex[]} */
    this.bodies = points.map((point, v) => {
      const { x, y } = this.toScreen(point);
      return { x, y, w: inside ? Math.max(size, pen.width(spec.labels[v], true) + 12) : size, h: size, named: inside };
    });
    this.inSight = [...points.keys()].filter((v) => this.holds([this.bodies[v]]));
    const seen = this.inSight.map((v) => this.bodies[v]);
    if (close && view.zoom === 1 && !spec.geographic && seen.length <= MAX_NUDGED && points.length === seen.length)
      nudge(seen, { x: 2, y: 2, w: this.w - 4, h: this.h - 4 }, Boolean(growth));
    if (inside) shrinkCrowded(this.bodies, this.w, this.h);
    /** @type {Map<string, any>} */
    this.kept = new Map();
  }

  /** What depends on this sheet alone is made once. @template T @param {string} key @param {() => T} make @returns {T} */
  keep(key, make) {
    if (!this.kept.has(key)) this.kept.set(key, make());
    return this.kept.get(key);
  }

  /** Whether the box around these points meets the panel. @param {Point[]} points */
  holds(points) {
    return (
      points.some((p) => p.x > -10) &&
      points.some((p) => p.y > -10) &&
      points.some((p) => p.x < this.w + 10) &&
      points.some((p) => p.y < this.h + (this.growth ? -4 : 10))
    );
  }

  /** @param {Line} line */
  sees(line) {
    return this.holds([this.bodies[line.u], this.bodies[line.v], ...line.reach.map(this.toScreen)]);
  }

  lines() {
    return this.keep("lines", () =>
      networkOf(this.spec)
        .lines()
        .filter((line) => this.sees(line)),
    );
  }

  /** The corners of a street, less those too slight to see. @param {Line} line */
  bends({ e, u, v }) {
    const bends = this.spec.bends?.[e];
    return bends ? simplified([this.bodies[u], ...bends.map(this.toScreen), this.bodies[v]], 0.5).slice(1, -1) : [];
  }
}

/** @param {Pen} pen @param {GraphSpec} spec @param {Growth | null} growth @param {number} nameWidth @returns {Overview} */
function overviewOf(pen, spec, growth, nameWidth) {
  const { points } = spec;
  const n = points.length;
  const room = Math.sqrt((pen.w * pen.h) / n);
  const beside = nameWidth > MAX_INSIDE;
  const loops = n <= 60 && !spec.dense && spec.edges.some(([u, v]) => u === v);
  const rings = spec.rings === undefined || n > 150 ? 0 : 34 + 7 * Math.min(spec.rings, 4);
  // Where room is short, the vertices need it more than the notes at the rim, which can stand on the inner side.
  const [across, down] = room < TIGHT ? [22, 20] : [pen.w > 450 ? 40 : 32, 35];
  const wide = n > 60 ? 16 : beside ? clamp(nameWidth / 2, 32, pen.w / 10) : Math.max(across, nameWidth / 2 + 14);
  const [x, y] = [Math.max(wide, rings), Math.max(n > 60 ? 14 : loops ? 52 : beside ? 28 : down, rings)];
  if (growth) {
    const top = n > 24 ? 12 : 30;
    const right = beside && n <= 40 ? Math.min(nameWidth + 20, pen.w / 4) : Math.min(x, 26);
    const whole = fit({ x: 1, y: 1 }, { x: Infinity, y: Infinity }, pen.w, pen.h, {
      left: Math.min(x, 32),
      right,
      top,
      bottom: AXIS + Math.min(top, 18),
    });
    return { whole, room: 0.75 * room, spacing: growth.spacing };
  }
  const [spanX, spanY] = [0, 1].map((axis) => points.reduce((most, point) => Math.max(most, point[axis]), 0));
  // A map keeps its proportions; a small diagram may give a little, to fill the panel.
  const give = spec.stretch ? 3 : spec.geographic || (n > 100 && !spec.dense) ? 1 : 1.5;
  const whole = fit({ x: spanX, y: spanY }, { x: give === 1.5 && n <= 40 ? 2.5 : give, y: give }, pen.w, pen.h, {
    left: x,
    right: x,
    top: y,
    bottom: y,
  });
  const near = Math.min(
    room,
    nearness(points.map(([across, down]) => ({ x: across * whole.scale.x, y: down * whole.scale.y }))),
  );
  // Where vertices may be nudged apart, the room in the panel counts as well as their own gaps.
  const movable = !spec.geographic && n <= MAX_NUDGED;
  return {
    whole,
    room,
    spacing: Math.min(movable ? Math.max(near, 0.33 * room) : near, n > 60 ? 0.62 * room : Infinity),
  };
}

/**
 * It also steers the view: to the vertex that was sought, or after the one in hand.
 * @param {Pen} pen @param {GraphSpec} spec @param {Slots<GraphKeys>} slots @param {View} view @param {number | undefined} hand
 */
export function sheetFor(pen, spec, slots, view, hand) {
  const nameWidth = remembered(spec, "names", "", () =>
    spec.labels.reduce((most, label) => Math.max(most, pen.width(label, true)), 0),
  );
  const growth = growthOf(spec, slots, view, pen.w - 50, pen.h - 50, nameWidth);
  const size = [pen.w, pen.h, growth?.spacing];
  const overview = remembered(spec, "overview", size.join(), () => overviewOf(pen, spec, growth, nameWidth));
  const moves = spec.moves ? sortedFamily(slots, "m") : [];
  let points = growth?.points ?? spec.points;
  if (moves.length) points = points.map((home, v) => slots.get(`m${v}`) ?? home);
  if (view.closer)
    view.zoom = Math.max(
      view.zoom,
      clamp((view.closer * CLOSE) / overview.spacing, view.following ? 1.6 : 1, MAX_ZOOM),
    );
  const followed = view.following ? hand : undefined;
  aim(overview.whole, view, points[view.sought ?? followed ?? -1], view.sought === undefined && !view.closer);
  view.sought = view.closer = undefined;
  const inputs = [...size, view.zoom, view.dx, view.dy, view.following, moves, growth?.points].join("|");
  const sheet = remembered(
    spec,
    "sheet",
    inputs,
    () => new Sheet(pen, spec, view, overview, points, growth, nameWidth),
  );
  view.places = sheet.close && spec.form === "diagram" ? undefined : sheet.bodies;
  return sheet;
}
