/**
 * The graph. It changes what it draws by the room that a vertex has, as a map does: close up a diagram, from
 * afar a wave of colour over thin lines. `sheet.js` says where things are, and the others what they look like.
 */
import { Placer } from "../../placer.js";
import { paintAxis } from "./axis.js";
import { paintCells } from "./cells.js";
import { paintDiagram } from "./diagram.js";
import { Ink } from "./ink.js";
import { isBold, linksOf } from "./links.js";
import { offerNames } from "./names.js";
import { endsOf, networkOf } from "./network.js";
import { paintOutlines } from "./outlines.js";
import { pathTo, vertexOf } from "./path.js";
import { offerTags, paintRegion } from "./region.js";
import { paintRiver } from "./river.js";
import { paintScale } from "./scale.js";
import { sheetFor } from "./sheet.js";
import { paintWave, waysOf } from "./wave.js";
import { MAX_WEIGHED, offerWeights } from "./weights.js";

/**
 * All that the parts of the painter share while they draw one frame.
 * @typedef {object} Frame
 * @property {import("../../pen.js").Pen} pen
 * @property {GraphSpec} spec
 * @property {Slots<GraphKeys>} slots
 * @property {import("./network.js").Network} network
 * @property {import("./sheet.js").Sheet} sheet
 * @property {Placer} placer
 * @property {import("./links.js").Link[]} links
 * @property {number[]} shown the vertices in sight
 * @property {string[]} states of all vertices
 * @property {Map<number, string>} roles the vertices in hand, picked or pointed at, and the state of their halo
 * @property {Set<number>} path the vertices on the path to the one that is picked
 * @property {Set<number>} ends the source, and the target if there is one
 * @property {boolean} sparing whether it is a dense graph that shows only its arcs in play
 * @property {(at: Point) => string} paper the colour behind a label
 */

/** The lit vertices, and without a halo the ends of the one lit arc. @param {GraphSpec} spec @param {Slots<GraphKeys>} slots */
function inHand(spec, slots) {
  /** @type {Map<number, string>} */
  const roles = new Map();
  const arcs = [];
  for (const [key, role] of Object.entries(slots.get("lit") ?? {})) {
    if (key[0] === "v") roles.set(Number(key.slice(1)), role);
    else arcs.push(Number(key.slice(1)));
  }
  if (arcs.length === 1 && (!roles.size || spec.form === "diagram"))
    for (const v of endsOf(spec, arcs[0])) roles.set(v, roles.get(v) ?? "");
  return roles;
}

/** @type {Painter<GraphSpec, GraphKeys>} */
export function paintGraph(pen, spec, slots, view) {
  if (spec.cells) return paintCells(pen, /** @type {CellsSpec} */ (spec), slots, view);
  const network = networkOf(spec);
  const roles = inHand(spec, slots);
  const sheet = sheetFor(pen, spec, slots, view, roles.keys().next().value);
  const picked = vertexOf(spec, view.picked);
  if (picked !== undefined && !roles.has(picked)) roles.set(picked, "good");
  const pointed = vertexOf(spec, view.pointed);
  if (pointed !== undefined && !roles.has(pointed)) roles.set(pointed, "");
  const path = pathTo(spec, slots, picked);
  const states = network.vertexKeys.map((key) => slots.get(key) ?? "plain");
  const tree = spec.trees[slots.get("tree") ?? 0];
  const sparing = spec.dense && !view.allArcs;
  /** @type {Frame} */
  const frame = {
    pen,
    spec,
    slots,
    network,
    sheet,
    placer: new Placer(pen.w, pen.h),
    links: linksOf(spec, slots, sheet, path.arcs, sparing),
    shown: sheet.inSight.filter((v) => states[v] !== "hidden"),
    states,
    roles,
    path: path.vertices,
    ends: new Set([tree?.source, ...(spec.ends ?? [])].filter((v) => typeof v === "number")),
    sparing,
    paper: () => pen.theme.panel,
  };
  const paintCaptions = paintAxis(frame);
  if (sheet.close) paintRiver(frame);
  paintOutlines(frame);
  const markRegion = paintRegion(frame);
  const courses = sheet.close ? paintDiagram(frame) : paintWave(frame);
  paintCaptions?.();
  paintScale(frame);
  const lasting = [...courses].filter(([link]) => !sparing || isBold(link.state)).map(([, course]) => course);
  const ink = new Ink(sheet.close ? (lasting.length <= MAX_WEIGHED ? lasting : []) : waysOf(frame));
  offerTags(frame, ink);
  offerNames(frame, courses, ink);
  markRegion?.(courses, ink);
  offerWeights(frame, courses, ink);
  if (sheet.close) frame.placer.settleSteadily();
  else frame.placer.settle();
  if (!sheet.glides) pen.hold(0);
  const placing = sheet.growth && tree ? `placed by distance from ${spec.labels[tree.source]}` : undefined;
  return path.words ?? slots.get("subtitle") ?? placing;
}
