/** The vertices' names and notes. They are offered to the placer, which drops what has no room. */
import { asShown } from "../../abbreviations.js";
import { clamp } from "../../pen.js";
import { apart, beside, RANK, SIDES } from "../../placer.js";
import { FEW } from "./bodies.js";
import { between, gap } from "./curves.js";
import { isBold, resting } from "./links.js";
import { FRONTIER, NAMED_FROM } from "./wave.js";

/**
 * @typedef {import("./index.js").Frame} Frame
 * @typedef {import("./links.js").Link} Link
 * @typedef {import("./curves.js").Course} Course
 * @typedef {import("./ink.js").Ink} Ink
 */

const LINE = 16;
/** How many times worse it is to hide a line at its vertex, where the arrowhead is. */
const ARROWHEAD = 4;
/** To stand by another vertex is as bad as to hide this many points of lines. */
const AMBIGUITY = 100;
const MAX_NAME = 240;
const MAX_NOTE = 110;
/** From afar, a vertex of the path or the frontier is named for every so many px²: more would hide the wave. */
const AREA_AFAR = 28_000;

/** @param {Frame} frame @param {Map<Link, Course>} courses @param {Ink} ink */
export function offerNames(frame, courses, ink) {
  const { sheet, shown } = frame;
  if (sheet.close) {
    const leaving = directionsOut(frame, courses);
    for (const v of shown) offerVertex(frame, v, clearSides(leaving.get(v) ?? [], sheet.bodies[v].named), ink);
  } else for (const v of namedAfar(frame)) offerVertex(frame, v, BESIDE_A_DOT, ink);
}

/** @param {Frame} frame @param {number} v */
function rankOf({ roles, path, ends, states }, v) {
  if (roles.has(v)) return RANK.hand;
  if (path.has(v) || ends.has(v) || states[v] === "route") return RANK.path - (ends.has(v) ? 0.5 : 0);
  return FRONTIER.has(states[v]) ? RANK.frontier : RANK.rest + (resting(states[v]) ? 0.2 : 0);
}

/** @param {Frame} frame */
function namedAfar(frame) {
  const { sheet, shown, roles, ends, path, states, slots, network } = frame;
  const always = [...[...roles.keys()].slice(-4), ...ends].filter(
    (v) => states[v] !== "hidden" && sheet.holds([sheet.bodies[v]]),
  );
  if (sheet.spacing < NAMED_FROM) return new Set(always);
  /** @param {number} v */
  const far = (v) => slots.get(network.distanceKeys[v]) ?? 0;
  const next = shown
    .filter((v) => FRONTIER.has(states[v]) && !sheet.growth?.waiting.has(v))
    .sort((a, b) => far(a) - far(b));
  return new Set([
    ...always,
    ...[...shown.filter((v) => path.has(v)), ...next].slice(0, (sheet.w * sheet.h) / AREA_AFAR),
  ]);
}

/** The angles at which each vertex's lines leave it. @param {Frame} frame @param {Map<Link, Course>} courses */
function directionsOut({ spec, sheet }, courses) {
  /** @type {Map<number, number[]>} */
  const angles = new Map();
  for (const [{ line, arc, state }, { points }] of courses) {
    if (spec.dense && !isBold(state)) continue;
    const [tail, head] = arc === line.e ? [line.u, line.v] : [line.v, line.u];
    for (const [v, next] of /** @type {[number, Point][]} */ ([
      [tail, points[1]],
      [head, points[points.length - 2]],
    ])) {
      const angle = Math.atan2(next.y - sheet.bodies[v].y, next.x - sheet.bodies[v].x);
      if (!angles.has(v)) angles.set(v, []);
      angles.get(v)?.push(angle);
    }
  }
  return angles;
}

/** Level with the dot reads best. @type {[number, number][]} */
const BESIDE_A_DOT = [SIDES[4], SIDES[5], ...SIDES.slice(0, 4), ...SIDES.slice(6)];

/** The sides of a vertex, those farthest from its lines first. @param {number[]} used @param {boolean} named */
function clearSides(used, named) {
  const sides = (named ? SIDES : BESIDE_A_DOT).map((side) => {
    const angle = Math.atan2(side[1], side[0]);
    const nearest = used.reduce((most, other) => Math.max(most, Math.cos(angle - other)), 0.36);
    return { side, nearest };
  });
  return sides.sort((a, b) => a.nearest - b.nearest).map(({ side }) => side);
}

/**
 * What stands beside a vertex: its name, unless that is inside it, and its note. Either may be empty.
 * @param {Frame} frame @param {number} v @param {number} rank
 */
function wordsFor({ pen, spec, slots, sheet }, v, rank) {
  const label = spec.labels[v];
  const inPlay = rank < RANK.frontier;
  // On a street map, a junction's stand-in says little.
  const nameless = sheet.bodies[v].named || (!inPlay && spec.geographic && asShown(label).startsWith("#"));
  const onAxis = !inPlay && spec.form === "tree" && sheet.growth && !sheet.growth.waiting.has(v);
  const inThrong = rank >= RANK.rest && spec.geographic && sheet.spacing < 50;
  const name = nameless ? "" : pen.clip(label, Math.min(MAX_NAME, 0.6 * pen.w), true);
  const note = pen.clip(slots.get(`n${v}`) ?? "", MAX_NOTE, true);
  // A name with a long note would reach past other vertices, and seem to be theirs.
  const noteW = sheet.close && name ? pen.width(note, true) : 0;
  const unwieldy = noteW > MAX_NOTE / 2 && pen.width(name, true) + noteW > 1.1 * sheet.room;
  return { name, note: onAxis || inThrong || unwieldy ? "" : note };
}

/** @param {Frame} frame @param {number} v @param {[number, number][]} sides @param {Ink} ink */
function offerVertex(frame, v, sides, ink) {
  const { pen, spec, sheet, placer, roles } = frame;
  const rank = rankOf(frame, v);
  const { name, note } = wordsFor(frame, v, rank);
  const { x, y, w, h, named } = sheet.bodies[v];
  // A small diagram keeps the note's place from the start, so that nothing shifts when the note appears.
  const kept = sheet.glides && named ? 19 : 0;
  if (!name && !note && !kept) return;
  const callOut = !sheet.close && rank < RANK.path;
  const isSteady = sheet.glides && !named && Boolean(spec.largest);
  const halo = !named && (isSteady || roles.get(v)) ? 8 : 0;
  const body = callOut ? { x, y, w: 20, h: 20 } : { x, y, w: w + halo, h: h + halo };
  const style = { callOut, bold: roles.has(v) || callOut || sheet.size >= 16, size: named ? 15 : 14 };
  const tag = tagFor(frame, v, name, note, style);
  const wide = Math.max(tag.w, kept);
  // At the panel's edge, a label above or below slides sideways.
  const touching = beside(body, wide, tag.h, sides).map((at) =>
    at.x === x ? { x: clamp(x, wide / 2 + 1, pen.w - wide / 2 - 1), y: at.y } : at,
  );
  const isNeeded = rank < RANK.path || spec.labels.length <= FEW;
  const farther = isNeeded ? apart(body, wide, tag.h) : [];
  let spots = touching;
  if (callOut) spots = ink.leastHiding([...touching, ...farther], wide, tag.h);
  else if (isSteady) spots = steadyFirst(frame, v, body, touching, tag, ink);
  else if (!named) spots = ink.leastHiding(touching, wide, tag.h);
  // Far off among other vertices, a label seems theirs. So its name alone, close by, comes first.
  const otherwise = () => {
    const short = name && note ? tagFor(frame, v, name, "", style) : null;
    const close = spec.labels.length <= FEW && placer.claim(farther.slice(0, 2 * SIDES.length), wide, tag.h);
    if (close) return tag.draw(close, body);
    const near = short && placer.claim(beside(body, short.w, short.h, sides), short.w, short.h);
    if (near) return short.draw(near, body);
    const far = placer.claim(farther, wide, tag.h);
    if (far) tag.draw(far, body);
  };
  placer.offer({ rank, w: wide, h: tag.h, spots, draw: (at) => tag.draw(at, body), otherwise });
}

/** Whether a label stands as near to a vertex as that vertex's own might. @param {Point} at @param {number} w @param {number} h @param {Rect} body */
function seemsToName(at, w, h, body) {
  const nearest = { x: clamp(body.x, at.x - w / 2, at.x + w / 2), y: clamp(body.y, at.y - h / 2, at.y + h / 2) };
  return gap(nearest, body) < body.w / 2 + LINE;
}

/**
 * Order a label's spots by how much line it would hide at its longest, so that it keeps its side as its note changes.
 * @param {Frame} frame @param {number} v @param {Rect} body @param {Point[]} spots @param {{w: number, h: number}} tag @param {Ink} ink
 */
function steadyFirst({ pen, spec, placer, sheet, shown }, v, body, spots, tag, ink) {
  const note = String(spec.largest?.slots.get(`n${v}`) ?? "");
  const longest = Math.max(tag.w, pen.width(`${spec.labels[v]}: ${note}`, true) + 6);
  const costs = spots.map((at) => {
    const outwards = Math.abs(at.x - body.x) < tag.w / 2 ? 0 : Math.sign(at.x - body.x);
    const x = outwards ? at.x + (outwards * (longest - tag.w)) / 2 : clamp(body.x, longest / 2, pen.w - longest / 2);
    const grown = { x, y: at.y };
    const byTheVertex = { x: clamp(body.x, x - longest / 2 + 16, x + longest / 2 - 16), y: at.y };
    const hidden = ink.under(grown, longest, tag.h) + ARROWHEAD * ink.under(byTheVertex, 32, tag.h);
    const isAmbiguous = shown.some((u) => u !== v && seemsToName(grown, longest, tag.h, sheet.bodies[u]));
    const cost = hidden + (isAmbiguous ? AMBIGUITY : 0);
    return { at, cost: placer.free(grown, longest, tag.h) ? cost : Number.MAX_VALUE };
  });
  return costs.sort((a, b) => a.cost - b.cost).map(({ at }) => at);
}

/**
 * A name and a note on one line: its size, and how to draw it.
 * @param {Frame} frame @param {number} v @param {string} name @param {string} note
 * @param {{callOut: boolean, bold: boolean, size: number}} style
 */
function tagFor({ pen, paper }, v, name, note, { callOut, bold, size }) {
  // Side by side, two numbers would read as one.
  const first = note && /\d$/.test(asShown(name)) ? `${name}:` : name;
  const [nameW, noteW] = [pen.width(first, bold), pen.width(note, true, size)];
  const pad = callOut ? 5 : 2;
  const [w, h] = [nameW + noteW + (name && note ? 5 : 0) + 2 * pad, callOut ? 20 : LINE];
  /** @param {Point} at @param {Rect} body */
  const draw = ({ x, y }, body) => {
    if (!name && !note) return;
    const [left, top] = [x - w / 2, y - h / 2];
    const edge = { x: clamp(body.x, left, left + w), y: clamp(body.y, top, top + h) };
    if (gap(edge, body) > body.w / 2 + 9) leader(pen, v, body, edge);
    const colours = callOut ? { fill: pen.theme.panel, stroke: pen.theme.muted } : { fill: paper({ x, y }) };
    pen.rect(`n${v}.back`, left, top, w, h, { ...colours, radius: 6 });
    pen.text(`n${v}.name`, left + pad + nameW / 2, y, first, { bold });
    pen.text(`n${v}`, left + w - pad - noteW / 2, y, note, { fill: pen.theme.accent, bold: true, size });
  };
  return { w, h, draw };
}

/** A line from a vertex to its call-out. It goes under all text. @param {import("../../pen.js").Pen} pen @param {number} v @param {Rect} body @param {Point} to */
function leader(pen, v, body, to) {
  pen.line(`n${v}.leader`, between(body, to, body.h / 2 / gap(body, to)), to, { stroke: pen.theme.ink, width: 1 });
  const firstText = pen.shapes.findIndex((shape) => shape.tag === "text");
  if (firstText > 0) pen.shapes.splice(firstText - 1, 0, ...pen.shapes.splice(-1));
}
