/** The graph from afar: thin lines, and over them S as a wash that deepens towards the frontier. */
import { tint } from "../../colours.js";
import { clamp, HAIRLINE } from "../../pen.js";
import { behead, gap, lengthOf, pathOf, polyline, reversed, simplified, xy } from "./curves.js";
import { boldness, isBold, resting, strokeOf, TREE } from "./links.js";
import { farthestOf } from "./network.js";
import { paintRiver } from "./river.js";
import { tileOf, Tiles } from "./tiles.js";

/**
 * @typedef {import("./index.js").Frame} Frame
 * @typedef {import("./links.js").Link} Link
 * @typedef {import("./curves.js").Course} Course
 * @typedef {{d: string, tile: number}} Piece
 * @typedef {Piece & {course: Course, rough?: Piece, length: number}} Stroke `rough` is good enough for a wash
 */

/** The looks of the wash, from the source outwards. */
const BANDS = ["0", "1", "2", "3", "4", "5"];
/** A line that passes more vertices than this is long. */
const LONG = 3;
/** The spacing in px from which the frontier has room for names. */
export const NAMED_FROM = 9;
/** Past this many vertices the wash has so fine an outline that smoothing hardly shows, and is most of its cost. */
const MAX_SMOOTHED = 1000;
const MAX_IN_HAND = 200;
const MAX_ARCS_IN_HAND = 12;
/** The states of vertices that wait their turn, whose dots stand out. */
export const FRONTIER = new Set(["frontier", "active"]);

/** @param {import("./sheet.js").Sheet} sheet @param {import("./network.js").Line} line @returns {Stroke} */
function strokeAlong(sheet, line) {
  const [from, to] = [sheet.bodies[line.u], sheet.bodies[line.v]];
  const middle = (from.x + to.x) / 2;
  const curved = Boolean(sheet.growth && Math.abs(from.x - to.x) > 1);
  const points = curved
    ? [from, { x: middle, y: from.y }, { x: middle, y: to.y }, to]
    : [from, ...sheet.bends(line), to];
  const course = { points, cubic: curved };
  return { course, d: pathOf(course), tile: tileOf(sheet, from), length: curved ? gap(from, to) : lengthOf(points) };
}

/** @param {Frame} frame @returns {Map<Link, Course>} of the links in hand */
export function paintWave(frame) {
  const { sheet, links } = frame;
  /** @type {Stroke[]} */
  const strokes = sheet.keep("strokes", () => new Array(frame.spec.edges.length));
  for (const { line } of links) strokes[line.e] ??= strokeAlong(sheet, line);
  if (!sheet.growth) paintWash(frame, strokes);
  paintRiver(frame);
  if (!frame.sparing) paintGround(frame, strokes);
  paintArcs(frame, strokes);
  paintDots(frame);
  return paintHand(frame, strokes);
}

/** The arcs that have a part in the run, and a glow under those that are lit. @param {Frame} frame @param {Stroke[]} strokes */
function paintArcs({ pen, spec, sheet, links }, strokes) {
  const [lines, pale, glows] = ["arcs", "pale", "glow"].map((name) => new Tiles(sheet, name));
  const longest = spec.geographic || sheet.growth ? Infinity : LONG * sheet.room;
  for (const { line, state, lit, onPath } of links) {
    const stroke = strokes[line.e];
    if (lit || onPath) glows.add(lit || "good", stroke);
    if (resting(state)) continue;
    // Long lines would hide the short ones, and so would a dense graph's many candidates.
    const isLong = stroke.length > longest;
    const isPale = isBold(state) ? isLong && boldness(state) <= TREE && state !== "bad" : isLong || spec.dense;
    (isPale ? pale : lines).add(state, stroke);
  }
  pale.paint(pen, (state) => ({
    stroke: tint(pen, state, isBold(state) ? 0.6 : 0.4),
    width: isBold(state) ? 1.1 : 0.8,
  }));
  glows.paint(pen, (role) => ({ stroke: pen.look(role).fill, width: 8 }));
  const girth = clamp(sheet.spacing / 5, HAIRLINE, 2.2) / TREE;
  lines.paint(pen, (state) => {
    const { stroke, dash, width } = strokeOf(pen, state);
    return width > TREE ? { stroke, dash, width: width * 0.85 } : { stroke, width: width * girth };
  });
}

/** The route and the path that was picked, which call-outs must leave in sight. @param {Frame} frame */
export const waysOf = ({ sheet, links }) =>
  links.filter(({ state, onPath }) => state === "route" || onPath).map(({ line }) => strokeAlong(sheet, line).course);

/**
 * Every line, thin; those in play are painted over it. It seldom changes, so the browser keeps it as a layer.
 * @param {Frame} frame @param {Stroke[]} strokes
 */
function paintGround({ pen, spec, sheet, links }, strokes) {
  /** @param {Link[]} own */
  const pathAlong = (own) => {
    // The more line there is, the thinner, so that it never becomes a blot.
    const ink = own.reduce((sum, { line }) => sum + Math.min(strokes[line.e].length, sheet.w), 1);
    const width = clamp((0.08 * sheet.w * sheet.h) / ink, 0.1, spec.geographic ? 1 : 0.9);
    return { width, d: own.map(({ line }) => strokes[line.e].d).join("") };
  };
  const faint = links.filter(({ state }) => state === "faint");
  const plain = faint.length ? links.filter(({ state }) => state !== "faint") : links;
  for (const [look, own] of Object.entries({ faint, plain })) {
    if (!own.length) continue;
    const isEveryLine = own.length === sheet.lines().length;
    const { d, width } = isEveryLine ? sheet.keep("ground", () => pathAlong(own)) : pathAlong(own);
    pen.path(`ground.${look}`, d, { stroke: strokeOf(pen, look).stroke, width, still: true });
    pen.shapes[pen.shapes.length - 1].attrs["data-ground"] = "";
  }
}

/** @param {Frame} frame @param {Stroke[]} strokes */
function paintWash({ pen, spec, slots, sheet, links, network, shown, states }, strokes) {
  const farthest = farthestOf(spec, slots);
  const width = clamp(Math.min(1.25 * sheet.room, 3 * sheet.spacing), 11, 50);
  const [wash, front] = [new Tiles(sheet, "wash"), new Tiles(sheet, "front")];
  const dot = dotsOf(sheet);
  /** @param {number} v */
  const bandOf = (v) => {
    const share = (slots.get(network.distanceKeys[v]) ?? 0) / farthest;
    return BANDS[clamp(Math.floor(BANDS.length * share), 0, BANDS.length - 1)];
  };
  /** @param {Stroke} stroke */
  const roughly = ({ tile, course }) => ({ tile, d: polyline(simplified(course.points, width / 4)) });
  for (const { line, arc, state } of links) {
    if (state !== "tree" && state !== "marked") continue;
    const stroke = strokes[line.e];
    const head = arc === line.e ? line.v : line.u;
    if (FRONTIER.has(states[head])) continue;
    // A long line says nothing of the ground that it crosses, unless it is a road.
    const isLocal = spec.geographic ? !spec.dense : stroke.length < LONG * sheet.room;
    wash.add(state === "tree" ? bandOf(head) : state, isLocal ? (stroke.rough ??= roughly(stroke)) : dot(head));
  }
  for (const v of shown) if (FRONTIER.has(states[v])) front.add(states[v], dot(v));
  front.paint(pen, (state) => ({ stroke: pen.look(state).fill, width: Math.min(1.3 * width, 22) }));
  wash.paint(pen, (look) => {
    const outwards = BANDS.indexOf(look) / (BANDS.length - 1);
    const stroke = look === "marked" ? tint(pen, look, 0.2) : tint(pen, "solved", 0.17 + 0.26 * outwards);
    return { stroke, width, crisp: shown.length > MAX_SMOOTHED };
  });
}

/** Gives each vertex's dot: a line of no length, whose round ends make it. @param {import("./sheet.js").Sheet} sheet */
function dotsOf(sheet) {
  /** @type {Piece[]} */
  const made = sheet.keep("dots", () => new Array(sheet.bodies.length));
  /** @param {number} v */
  return (v) => (made[v] ??= { d: `M${xy(sheet.bodies[v])}h0`, tile: tileOf(sheet, sheet.bodies[v]) });
}

/** @param {Frame} frame */
function paintDots({ pen, spec, sheet, shown, states, placer }) {
  const { size } = sheet;
  const [dots, squares, holes] = ["dots", "squares", "rings"].map((name) => new Tiles(sheet, name));
  const dot = dotsOf(sheet);
  const linesSuffice = spec.geographic ? size < 5 : size < 4 && shown.length > 2000;
  for (const v of shown) {
    const state = states[v];
    if (linesSuffice && (state === "plain" || state === "solved")) continue;
    const { x, y } = sheet.bodies[v];
    if (pen.kit.cues[state]?.square) {
      const corner = xy({ x: x - size / 2, y: y - size / 2 });
      squares.add(state, { tile: dot(v).tile, d: `M${corner}h${size}v${size}h${-size}Z` });
    } else {
      dots.add(state, dot(v));
      // The frontier's dots are rings, so that colour is not their only cue.
      if (FRONTIER.has(state)) holes.add(state, dot(v));
    }
    if (FRONTIER.has(state) && sheet.spacing >= NAMED_FROM) placer.block(sheet.bodies[v], size, size);
  }
  squares.paint(pen, (state) => ({ fill: pen.look(state).stroke }));
  dots.paint(pen, (state) => {
    const usual = resting(state) ? 0.75 * size : size;
    return { stroke: pen.look(state).stroke, width: FRONTIER.has(state) ? size + 2.5 : usual };
  });
  holes.paint(pen, (state) => ({ stroke: pen.look(state).fill, width: size - 0.5 }));
}

/** The arcs and vertices in hand, and the run's ends, at full size. @param {Frame} frame @param {Stroke[]} strokes */
function paintHand({ pen, sheet, links, roles, ends, states, placer }, strokes) {
  /** @type {Map<Link, Course>} */
  const courses = new Map();
  for (const link of links.filter((each) => each.lit).slice(0, MAX_ARCS_IN_HAND)) {
    const { course, length, d } = strokes[link.line.e];
    const directed = link.arc === link.line.e ? course : reversed(course);
    const { stroke } = resting(link.state) ? pen.look(link.lit) : strokeOf(pen, link.state);
    courses.set(link, directed);
    pen.path(`hand.${courses.size}`, d, { stroke, width: 2.2 });
    if (length > 36) pen.path(`hand.${courses.size}.head`, behead(behead(directed, 10).rest, 9).head, { fill: stroke });
  }
  for (const v of [...ends, ...[...roles.keys()].slice(-MAX_IN_HAND)]) {
    const { x, y } = sheet.bodies[v];
    if (states[v] === "hidden" || !sheet.holds([{ x, y }])) continue;
    const lit = roles.get(v);
    if (ends.has(v) && !lit)
      pen.rect(`v${v}.ring`, x - 8, y - 8, 16, 16, {
        fill: pen.theme.panel,
        stroke: pen.theme.ink,
        width: 2,
        radius: 8,
      });
    pen.token(`v${v}`, x, y, 9, 9, { state: states[v], ref: `v${v}`, lit });
    placer.block({ x, y }, 19, 19);
  }
  return courses;
}
