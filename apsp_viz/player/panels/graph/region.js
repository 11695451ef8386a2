/**
 * What a proof adds to a graph: a cut that runs between two sets of vertices, and tags on vertices.
 *
 * The cut is where a function `depth` is zero. It is positive near the members and near the "bones", which are
 * segments that join them, and it falls below zero towards every other vertex and at the panel's edge.
 */
import { clamp } from "../../pen.js";
import { apart, beside, RANK } from "../../placer.js";
import { encloses, loopsOf, pathAround, smoothed } from "./contour.js";
import { along, between, gap, reversed } from "./curves.js";
import { networkOf } from "./network.js";

/** @typedef {import("./index.js").Frame} Frame */

const TAG = 20;
/** The cut stays this far within the panel, so that it is seen to close. */
const RIM = 2;
/** How far the cut goes from a member towards a vertex outside, as a ratio of its two distances. */
const LEAN = 0.75;
/** In px: the room that the region's name keeps from lines, if it can. */
const CLEAR = 8;

/** @param {Point} p @param {Point[]} ends */
function gapToSegment(p, ends) {
  // Unpacking arrays here would be most of the cost of a cut.
  const a = ends[0];
  const dx = ends[1].x - a.x;
  const dy = ends[1].y - a.y;
  const t = clamp(((p.x - a.x) * dx + (p.y - a.y) * dy) / (dx * dx + dy * dy || 1), 0, 1);
  return Math.sqrt((a.x + t * dx - p.x) ** 2 + (a.y + t * dy - p.y) ** 2);
}

/** The lines that hold the members together: a minimum spanning tree, and the graph's own. @param {Frame} frame @param {number[]} members */
function bonesOf({ spec, sheet: { bodies } }, members) {
  const joined = [bodies[members[0]]];
  const bones = [[joined[0], joined[0]]];
  for (let rest = members.slice(1).map((v) => bodies[v]); rest.length;) {
    const pairs = rest.flatMap((body) => joined.map((near) => [near, body]));
    const bone = pairs.reduce((best, pair) => (gap(pair[0], pair[1]) < gap(best[0], best[1]) ? pair : best));
    bones.push(bone);
    joined.push(bone[1]);
    rest = rest.filter((body) => body !== bone[1]);
  }
  const lines = spec.dense ? [] : networkOf(spec).lines();
  const within = lines.filter(({ u, v }) => members.includes(u) && members.includes(v));
  return [...bones, ...within.map(({ u, v }) => [bodies[u], bodies[v]])];
}

/** The curves that enclose these vertices and no others. @param {Frame} frame @param {number[]} members */
function cutAround(frame, members) {
  const { sheet, states, pen } = frame;
  const inside = members.map((v) => sheet.bodies[v]);
  const others = sheet.bodies.filter((_, v) => !members.includes(v) && states[v] !== "hidden");
  const bones = bonesOf(frame, members);
  const reach = clamp(0.3 * sheet.room, sheet.size / 2 + 12, 52);
  /** @param {Point} p */
  const depth = (p) => {
    let toBone = Infinity;
    for (const bone of bones) toBone = Math.min(toBone, gapToSegment(p, bone));
    if (toBone > 1.5 * reach) return reach - toBone;
    let [toMember, toOther] = [Infinity, Infinity];
    for (const body of inside) toMember = Math.min(toMember, gap(p, body));
    for (const body of others) toOther = Math.min(toOther, gap(p, body));
    // A bone keeps clear of other vertices, but a member always has its share of the gap.
    const byBone = Math.min(reach - toBone, LEAN * (toOther - 0.8 * reach) - 0.5 * toBone);
    const byMember = Math.min(reach - toMember, LEAN * toOther - toMember);
    return Math.min(Math.max(byBone, byMember), p.x - RIM, p.y - RIM, pen.w - RIM - p.x, sheet.h - RIM - p.y);
  };
  const box = { x: 0, y: 0, w: pen.w, h: pen.h };
  const loops = loopsOf(depth, box).filter((loop) => [...inside, ...others].some((body) => encloses(loop, body)));
  return loops.map((loop) => smoothed(loop, sheet.spacing < 50 ? 1 : 6));
}

/**
 * Places for the region's name: first those centred on the cut, and then those that touch it with an end or a corner.
 * Within each kind, those far from vertices come first, and of equals the upper left.
 * @param {Frame} frame @param {Point[][]} loops @param {number} w of the name
 */
function spotsOnRim({ sheet, placer }, loops, w) {
  /** @param {Point} p */
  const merit = (p) => Math.min(w, ...sheet.bodies.map((body) => gap(p, body))) - (p.x + p.y) / 100;
  const rim = loops.flat().filter((_, i) => i % 4 === 0);
  /** @param {Point[]} spots */
  const bestFirst = (spots) =>
    spots
      .filter((p) => placer.within(p, w, TAG))
      .map((p) => ({ ...p, merit: merit(p) }))
      .sort((a, b) => b.merit - a.merit);
  const touching = rim.flatMap((p) => beside({ ...p, w: 0, h: 0 }, w, TAG));
  return [...bestFirst(rim), ...bestFirst(touching)];
}

/**
 * Paint the region under the graph.
 * @param {Frame} frame
 * @returns {((courses: Map<import("./links.js").Link, import("./curves.js").Course>,
 *   ink: import("./ink.js").Ink) => void) | undefined} names it and marks where lit arcs cross it, once those are drawn
 */
export function paintRegion(frame) {
  const { pen, slots, sheet, placer } = frame;
  const region = slots.get("region");
  if (!region?.members.length || !sheet.close) return undefined;
  const { members, name } = region;
  const loops = sheet.keep(`cut ${members}`, () => cutAround(frame, members));
  const d = sheet.keep(`path of cut ${members}`, () => loops.map(pathAround).join(""));
  const { fill, stroke } = pen.look("region");
  /** @param {Point} p */
  const holds = (p) => loops.filter((loop) => encloses(loop, p)).length % 2 === 1;
  pen.path("region", d, { fill, stroke, width: 2.2, dash: "8 5", still: true });
  frame.paper = (at) => (holds(at) ? fill : pen.theme.panel);
  return (courses, ink) => {
    const w = pen.width(name, true) + 14;
    const spots = sheet.keep(`spots on cut ${members} ${w}`, () =>
      ink.leastHiding(spotsOnRim(frame, loops, w), w + CLEAR, TAG + CLEAR),
    );
    /** @param {Point} at */
    const draw = ({ x, y }) => {
      pen.token("region.name", x, y, w, TAG, { state: "solved", text: name, cell: true });
      pen.hold(pen.shapes.length - 2);
    };
    placer.offer({ rank: RANK.path, w, h: TAG, spots, draw });
    if (slots.has("goal")) for (const [link, course] of courses) markCrossing(frame, link, course, members, holds);
  };
}

/**
 * A dot where a lit arc crosses the cut.
 * @param {Frame} frame @param {import("./links.js").Link} link @param {import("./curves.js").Course} course
 * @param {number[]} members @param {(p: Point) => boolean} holds
 */
function markCrossing({ pen, placer }, { id, line, arc, lit }, course, members, holds) {
  const [tail, head] = arc === line.e ? [line.u, line.v] : [line.v, line.u];
  if (!lit || lit === "plain" || members.includes(tail) === members.includes(head)) return;
  const outwards = members.includes(tail) ? course : reversed(course);
  let [within, beyond] = [0, 1];
  for (let halving = 0; halving < 9; halving++) {
    const middle = (within + beyond) / 2;
    if (holds(along(outwards, middle))) within = middle;
    else beyond = middle;
  }
  const { x, y } = between(along(outwards, within), along(outwards, beyond), 0.5);
  const style = { fill: pen.look(lit).stroke, stroke: pen.theme.panel, width: 1.5, radius: 5.5 };
  pen.rect(`a${id}.crossing`, x - 5.5, y - 5.5, 11, 11, style);
  pen.hold();
  placer.block({ x, y }, 8, 8);
}

/** @param {Frame} frame @param {import("./ink.js").Ink} ink */
export function offerTags({ pen, slots, sheet, shown, placer }, ink) {
  for (const v of sheet.close ? shown : []) {
    const tag = slots.get(`t${v}`);
    if (!tag) continue;
    const w = pen.width(tag.text, true) + 12;
    const body = { ...sheet.bodies[v], w: sheet.bodies[v].w + 6, h: sheet.bodies[v].h + 6 };
    /** @param {Point} at */
    const draw = ({ x, y }) => pen.token(`t${v}`, x, y, w, TAG, { ...tag });
    const spots = [...ink.leastHiding(beside(body, w, TAG), w, TAG), ...apart(body, w, TAG, [12])];
    placer.offer({ rank: RANK.hand - 0.5, w, h: TAG, spots, draw });
  }
}
