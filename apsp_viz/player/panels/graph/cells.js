/**
 * A grid's graph, drawn as its cells. It reads the graph panel's slots. With room, a cell shows its number; with
 * less, a line to its parent; and with less still, only its colour. Cells of one look are one path.
 */
import { tint } from "../../colours.js";
import { clamp, round, SIZE } from "../../pen.js";
import { family } from "../../slots.js";
import { remembered } from "../../survey.js";
import { cellsOf, centreOf, lineThrough, paintEnd, paintTerrain, patch } from "../terrain.js";
import { aim, fit, lens, MAX_ZOOM } from "./camera.js";
import { endsOf, farthestOf } from "./network.js";
import { pathTo, vertexOf } from "./path.js";

/**
 * @typedef {import("../terrain.js").Cell} Cell
 * @typedef {import("../terrain.js").Lattice} Lattice
 * @typedef {import("../../pen.js").Pen} Pen
 * @typedef {{cells: Cell[], walls: Cell[], slow: Cell[]}} Ground
 */

const MARGIN = 8;
const BANDS = 8;
/** The sides in px from which a cell has room for a line to its parent, and for a number. */
const [LINKED, NUMBERED] = [11, 22];
const CLOSE = 40;
const WAITING = new Set(["frontier", "active"]);
/** The states of arcs that are drawn at every size, the last on top. */
const BOLD = ["better", "bad", "route"];

/** @param {CellsSpec} spec @returns {Ground} */
const groundOf = (spec) =>
  remembered(spec, "ground", "", () => ({
    cells: cellsOf(spec.cells, (sign) => sign !== "#"),
    walls: cellsOf(spec.cells, (sign) => sign === "#"),
    slow: cellsOf(spec.cells, (sign) => sign === "~"),
  }));

/** @template T @param {Map<string, T[]>} groups @param {string} look @param {T} item */
function add(groups, look, item) {
  if (!groups.has(look)) groups.set(look, []);
  groups.get(look)?.push(item);
}

/** @template T @param {Map<string, T[]>} groups */
const inOrder = (groups) => [...groups].sort(([a], [b]) => (a < b ? -1 : 1));

/** @param {Pen} pen @param {CellsSpec} spec @param {View} view @param {Cell[]} cells @param {number | undefined} hand @returns {Lattice} */
function latticeFor(pen, spec, view, cells, hand) {
  const span = { x: spec.cells[0].length, y: spec.cells.length };
  const margins = { left: MARGIN, right: MARGIN, top: MARGIN / 2, bottom: MARGIN };
  const whole = fit(span, { x: 1, y: 1 }, pen.w, pen.h, margins);
  if (view.closer) view.zoom = Math.max(view.zoom, clamp((view.closer * CLOSE) / whole.scale.x, 1, MAX_ZOOM));
  const aimed = cells[view.sought ?? (view.following ? hand : undefined) ?? -1];
  aim(whole, view, aimed && [aimed[0] + 0.5, aimed[1] + 0.5], view.sought === undefined && !view.closer);
  view.sought = view.closer = undefined;
  return { ...lens(whole, view)([0, 0]), side: whole.scale.x * view.zoom };
}

/** @type {Painter<CellsSpec, GraphKeys>} */
export function paintCells(pen, spec, slots, view) {
  const ground = groundOf(spec);
  const lit = Object.entries(slots.get("lit") ?? {});
  const hand = lit.find(([key]) => key[0] === "v")?.[0];
  const lattice = latticeFor(pen, spec, view, ground.cells, vertexOf(spec, hand));
  const places = (view.places = ground.cells.map((cell) => centreOf(lattice, cell)));
  const { side } = lattice;
  const seen = [...places.keys()].filter(
    (v) => Math.min(places[v].x, places[v].y, pen.w - places[v].x, pen.h - places[v].y) > -side,
  );
  const numbered = side >= Math.max(NUMBERED, pen.width("0".repeat(spec.noteLength)) + 2);
  const picked = vertexOf(spec, view.picked);
  const path = pathTo(spec, slots, picked);

  const waiting = paintStates(pen, spec, slots, lattice, seen, numbered);
  paintTerrain(pen, lattice, spec.cells, ground);
  for (const [state, cells] of inOrder(waiting)) paintWaiting(pen, lattice, state, cells);
  paintArcs(pen, spec, slots, lattice, numbered);
  if (path.arcs.size) {
    const way = lineThrough(
      lattice,
      [...path.vertices].map((v) => ground.cells[v]),
    );
    pen.path("picked", way, { stroke: pen.look("good").stroke, width: clamp(side / 5, 2, 4) });
  }
  const marks = new Map(lit.filter(([key]) => key[0] === "v"));
  for (const ref of [view.picked, view.pointed])
    if (ref && !marks.has(ref)) marks.set(ref, ref === view.picked ? "good" : "");
  for (const [ref, role] of marks) {
    const v = vertexOf(spec, ref);
    if (v !== undefined) paintMark(pen, places[v], side, ref, role, slots.get(`v${v}`));
  }
  if (!numbered) for (const [key, role] of lit) if (key[0] === "a") paintMove(pen, spec, lattice, key, role);
  const ends = spec.ends ?? [];
  const fits = (/** @type {number} */ v) => !ends.includes(v) && pen.width(slots.get(`n${v}`) ?? "") <= side;
  if (numbered) paintNumbers(pen, slots, places, seen.filter(fits), clamp(side / 3.4, SIZE, 22));
  for (const [i, letter] of /** @type {const} */ (["S", "G"]).entries()) {
    const v = ends[i];
    if (typeof v === "number") paintEnd(pen, lattice, ground.cells[v], letter, `v${v}`);
  }
  pen.hold(0);
  const pointed = vertexOf(spec, view.pointed);
  const note = pointed === undefined ? undefined : slots.get(`n${pointed}`);
  if (pointed !== undefined && picked === undefined) return `cell ${spec.labels[pointed]}${note ? `: ${note}` : ""}`;
  return path.words;
}

/**
 * Settled cells are a wash that deepens with their distance. Returns the cells that wait, by state.
 * @param {Pen} pen @param {CellsSpec} spec @param {Slots<GraphKeys>} slots @param {Lattice} lattice @param {number[]} seen @param {boolean} numbered
 */
function paintStates(pen, spec, slots, lattice, seen, numbered) {
  const { cells } = groundOf(spec);
  const farthest = farthestOf(spec, slots);
  /** @type {Map<string, Cell[]>[]} */
  const [fills, waiting] = [new Map(), new Map()];
  for (const v of seen) {
    const state = slots.get(`v${v}`) ?? "plain";
    const band = clamp(Math.floor((BANDS * (slots.get(`d${v}`) ?? 0)) / farthest), 0, BANDS - 1);
    if (WAITING.has(state)) add(waiting, state, cells[v]);
    else if (state === "solved") add(fills, tint(pen, state, 0.2 + (0.25 * band) / (BANDS - 1)), cells[v]);
    else if (state === "bad" || (state === "route" && numbered)) add(fills, pen.look(state).fill, cells[v]);
    else if (state !== "plain") add(fills, tint(pen, state, 0.36), cells[v]);
  }
  for (const [fill, its] of inOrder(fills)) pen.path(`fill${fill}`, patch(lattice, its), { fill });
  return waiting;
}

/** A waiting cell is an outlined box, so that colour is not its only cue. @param {Pen} pen @param {Lattice} lattice @param {string} state @param {Cell[]} cells */
function paintWaiting(pen, lattice, state, cells) {
  const { fill, stroke, dash } = pen.look(state);
  const size = round(lattice.side - clamp(lattice.side / 7, 0.8, 3));
  const boxes = cells.map((cell) => {
    const { x, y } = centreOf(lattice, cell);
    return `M${round(x - size / 2)} ${round(y - size / 2)}h${size}v${size}h${-size}Z`;
  });
  const roomy = lattice.side >= NUMBERED;
  pen.path(`waiting.${state}`, boxes.join(""), {
    fill,
    stroke,
    width: roomy ? 1.6 : 1.1,
    dash: roomy ? dash : undefined,
  });
}

/** @param {Pen} pen @param {CellsSpec} spec @param {Slots<GraphKeys>} slots @param {Lattice} lattice @param {boolean} numbered */
function paintArcs(pen, spec, slots, lattice, numbered) {
  const { cells } = groundOf(spec);
  const thin = lattice.side >= LINKED && !numbered;
  /** @type {Map<string, number[]>} */
  const arcs = new Map();
  for (const [arc, state] of family(slots, "a")) {
    if (BOLD.includes(state) || (thin && !["faint", "hidden"].includes(state))) add(arcs, state, Number(arc));
  }
  for (const [state, its] of inOrder(arcs).sort(([a], [b]) => BOLD.indexOf(a) - BOLD.indexOf(b))) {
    const moves = its.sort((a, b) => a - b).map((a) => endsOf(spec, a).map((v) => cells[v]));
    const d = moves.map((move) => (numbered ? across(lattice, move) : lineThrough(lattice, move))).join("");
    const width = clamp(lattice.side / 3.2, 2.5, 6);
    if (!BOLD.includes(state)) pen.path(`arcs.${state}`, d, { stroke: tint(pen, state, 0.8), width: 1 });
    else {
      pen.path(`arcs.${state}.casing`, d, { stroke: pen.theme.panel, width: numbered ? 0 : width + 2.5 });
      const dash =
        pen.look(state).dash && !numbered ? `${round(lattice.side * 0.6)} ${round(lattice.side * 0.4)}` : undefined;
      // Numbered cells of the route have its colour already.
      const stroke = numbered && state === "route" ? pen.look(state).text : pen.look(state).stroke;
      pen.path(`arcs.${state}`, d, { stroke, width, dash });
    }
  }
}

/** The middle of a move, which leaves both cells' numbers free. @param {Lattice} lattice @param {Cell[]} move */
function across(lattice, [[x, y], [toX, toY]]) {
  return lineThrough(
    lattice,
    [0.42, 0.58].map((share) => [x + share * (toX - x), y + share * (toY - y)]),
  );
}

/** @param {Pen} pen @param {CellsSpec} spec @param {Lattice} lattice @param {string} key @param {string} role */
function paintMove(pen, spec, lattice, key, role) {
  const move = endsOf(spec, Number(key.slice(1))).map((v) => groundOf(spec).cells[v]);
  pen.path(`move.${key}`, lineThrough(lattice, move), { stroke: pen.look(role).stroke, width: 2.2 });
}

/** A cell in hand, picked or pointed at. @param {Pen} pen @param {Point} at @param {number} side @param {string} ref @param {string} role @param {string} [state] */
function paintMark(pen, { x, y }, side, ref, role, state) {
  const size = Math.max(side, 11);
  const { fill, stroke } = role ? pen.look(role) : { fill: "transparent", stroke: pen.theme.ink };
  const solid = state === "route" || state === "bad";
  const style = { fill: solid ? "transparent" : fill, stroke, width: 2.2, radius: 2, ref };
  pen.rect(`mark.${ref}`, x - size / 2, y - size / 2, size, size, style);
}

/** @param {Pen} pen @param {Slots<GraphKeys>} slots @param {Point[]} places @param {number[]} vertices @param {number} size */
function paintNumbers(pen, slots, places, vertices, size) {
  for (const v of vertices) {
    const state = slots.get(`v${v}`);
    const fill = state === "route" || state === "bad" ? pen.look(state).text : pen.theme.ink;
    pen.text(`n${v}`, places[v].x, places[v].y, slots.get(`n${v}`) ?? "", { fill, size });
  }
}
