/** The graph. A dense one shows only the arcs that matter now; a large one drops what has no room. */
import { clamp, prefixed } from "../pen.js";
import {
  along,
  arrow,
  curve,
  dodge,
  freeDirections,
  hull,
  project,
  skeleton,
  Space,
  touches,
  trace,
  xy,
} from "./graph-geometry.js";

/** Past this many, arcs or vertices of one state are drawn as one path. */
const CROWD = 350;
const FAN = 20;

/**
 * @typedef {import("../pen.js").Pen} Pen
 * @typedef {import("./graph-geometry.js").Body & {v: number, text: string}} Vertex
 * @typedef {{e: number, tail: number, head: number, state: string, lit: string, onPath: boolean,
 *   pointed: boolean, weight: string, points: Point[]}} Link
 */

/** @type {Painter} */
export function paintGraph(pen, spec, slots, view) {
  const lit = slots.get("lit") ?? {};
  const path = pathTo(spec, slots, view.picked);
  const outlines = prefixed(slots, "o").map(([, outline]) => outline);
  /** @type {string[]} */
  const labels = spec.labels;
  const few = labels.length <= 150;
  const longest = few ? Math.min(90, Math.max(...labels.map((label) => pen.width(label, true)))) : 0;
  const loops = few && !spec.dense && spec.edges.some((/** @type {number[]} */ [u, v]) => u === v);
  const margin = few ? { x: Math.max(32, longest / 2 + 14), y: loops ? 52 : 34 } : { x: 10, y: 10 };
  if (spec.rings !== undefined) {
    const around = 34 + 7 * Math.min(spec.rings, 4);
    [margin.x, margin.y] = [Math.max(margin.x, around), Math.max(margin.y, around)];
  }
  const { at, room } = project(spec, slots, view, pen.w, pen.h, margin);
  /** @param {Point} p */
  const inSight = (p) => p.x > -30 && p.y > -30 && p.x < pen.w + 30 && p.y < pen.h + 30;

  const space = new Space(pen.w, pen.h);
  const h = clamp(room * 0.3, 23, 36);
  const dot = clamp(room * 0.4, 3, 12);
  /** @type {Vertex[]} */
  const vertices = at.map((point, v) => {
    const forced = Boolean(lit[`v${v}`]) || view.picked === `v${v}`;
    if (inSight(point) && (room >= 36 || forced)) {
      const text = pen.clip(labels[v], 90, true);
      const w = Math.max(h, pen.width(text, true) + 12);
      if (space.claim(point, w - 2, h - 2) || forced) return { ...point, v, w, h, text };
    }
    return { ...point, v, w: dot, h: dot, text: "" };
  });
  const shown = vertices.filter((vertex) => inSight(vertex) && slots.get(`v${vertex.v}`) !== "hidden");
  const links = linksOf(spec, slots, view, path.arcs).filter(
    ({ tail, head }) => inSight(at[tail]) || inSight(at[head]),
  );
  const crowded = links.length > CROWD;
  const drawn = crowded ? links.filter((link) => link.lit || (link.onPath && path.arcs.size < CROWD)) : links;
  bend(drawn, vertices);

  paintOutlines(pen, outlines, at, h, space);
  if (crowded) paintCrowdedLinks(pen, links, at);
  for (const link of drawn) paintLink(pen, link, room >= 36);
  const many = shown.length > CROWD;
  if (many) paintDots(pen, shown, slots, dot);
  const notes = placeNotes(
    pen,
    slots,
    shown,
    spec.dense ? drawn.filter((link) => link.state === "tree") : drawn,
    space,
  );
  if (room >= 36 || crowded) paintWeights(pen, drawn, space, spec.dense && !view.allArcs);
  for (const { v, x, y, w, h: height, text } of shown) {
    if (many && !text) continue;
    const role = lit[`v${v}`] ?? (view.picked === `v${v}` ? "good" : undefined);
    pen.token(`v${v}`, x, y, w, height, {
      state: slots.get(`v${v}`),
      text,
      ref: `v${v}`,
      lit: role,
      size: height >= 32 ? 17 : 14,
    });
  }
  for (const { v, x, y, w, text } of notes) {
    pen.rect(`n${v}.back`, x - w / 2, y - 8, w, 16, { fill: pen.theme.panel, radius: 6 });
    pen.text(`n${v}`, x, y, text, { fill: pen.theme.accent, bold: true, size: 15 });
  }
  return path.words;
}

/**
 * The path so far to the vertex that the viewer clicked.
 * @param {PanelSpec} spec @param {Slots} slots @param {string} picked
 */
function pathTo(spec, slots, picked) {
  /** @type {Set<number>} */
  const arcs = new Set();
  const target = /^v\d+$/.test(picked) ? Number(picked.slice(1)) : Infinity;
  if (target >= spec.labels.length) return { arcs, words: undefined };
  const walk = [target];
  for (let arc; (arc = slots.get(`p${walk[0]}`)) !== undefined && !arcs.has(arc);) {
    arcs.add(arc);
    walk.unshift(spec.edges[arc % spec.edges.length][arc < spec.edges.length ? 0 : 1]);
  }
  const names = walk.map((v) => spec.labels[v]);
  const way = (names.length > 9 ? [...names.slice(0, 3), "…", ...names.slice(-4)] : names).join(" → ");
  const distance = slots.get(`n${target}`);
  if (!arcs.size && distance !== "0") return { arcs, words: `no path to ${names[0]} so far` };
  return { arcs, words: distance === undefined ? `path ${way}` : `path ${way}: ${distance}` };
}

/**
 * The edges to draw. An undirected edge has two arcs, and shows the one that matters more.
 * @param {PanelSpec} spec @param {Slots} slots @param {View} view @param {Set<number>} path
 */
function linksOf(spec, slots, view, path) {
  const lit = slots.get("lit") ?? {};
  const m = spec.edges.length;
  /** @param {number} arc */
  const rank = (arc) => (lit[`a${arc}`] ? 4 : 0) + (slots.get(`a${arc}`) === "tree" ? 2 : slots.has(`a${arc}`) ? 1 : 0);
  /** @type {Iterable<number>} */
  let wanted = spec.edges.keys();
  if (spec.dense && !view.allArcs) {
    const keys = [...slots.keys(), ...Object.keys(lit)].filter((key) => key[0] === "a");
    wanted = [...new Set([...keys.map((key) => Number(key.slice(1))), ...path].map((arc) => arc % m))].sort(
      (a, b) => a - b,
    );
  }
  /** @type {Link[]} */
  const links = [];
  for (const e of wanted) {
    const arc = !spec.directed && rank(e + m) > rank(e) ? e + m : e;
    const state = slots.get(`a${arc}`) ?? "";
    const [u, v, weight] = spec.edges[e];
    if (state === "hidden") continue;
    links.push({
      e,
      tail: arc === e ? u : v,
      head: arc === e ? v : u,
      state: !spec.directed && slots.get(`a${arc === e ? e + m : e}`) === "tree" ? "tree" : state,
      lit: lit[`a${arc}`] ?? "",
      onPath: path.has(e) || path.has(e + m),
      pointed: spec.directed || rank(arc) > 0,
      weight: slots.get(`w${arc}`) ?? weight,
      points: [],
    });
  }
  return links;
}

/** Fan out the links between the same two vertices. @param {Link[]} links @param {Vertex[]} vertices */
function bend(links, vertices) {
  /** @type {Map<string, Link[]>} */
  const bundles = new Map();
  for (const link of links) {
    const key = `${Math.min(link.tail, link.head)} ${Math.max(link.tail, link.head)}`;
    bundles.set(key, [...(bundles.get(key) ?? []), link]);
  }
  const labelled = vertices.filter((vertex) => vertex.text);
  for (const bundle of bundles.values()) {
    const [low, high] = [bundle[0].tail, bundle[0].head].sort((a, b) => a - b);
    const spread = ((bundle.length - 1) / 2) * FAN;
    const shift = dodge(vertices[low], vertices[high], labelled, spread);
    bundle.forEach((link, i) => {
      const bow = (shift - spread + i * FAN) * (link.tail < link.head ? 1 : -1);
      link.points = curve(vertices[link.tail], vertices[link.head], link.tail === link.head ? i : bow);
    });
  }
}

/** @param {Pen} pen @param {string} state */
function strokeOf(pen, state) {
  if (!state || state === "plain" || state === "faint")
    return { stroke: state === "faint" ? pen.theme.border : pen.theme.line, width: 1.3 };
  const { stroke, dash } = pen.look(state);
  return { stroke, dash, width: state === "tree" || state === "bad" ? 3.4 : 2.1 };
}

/** @param {Pen} pen @param {Link} link @param {boolean} roomy */
function paintLink(pen, { e, state, lit, onPath, pointed, points }, roomy) {
  const style = lit && !state ? { stroke: pen.look(lit).stroke, width: 2.2 } : strokeOf(pen, state);
  const { shaft, head } = arrow(points, pointed ? (roomy ? 7.5 : 4) + style.width * 1.2 : 0);
  if (lit || onPath) pen.path(`a${e}.glow`, shaft, { stroke: pen.look(lit || "good").fill, width: 11 });
  pen.path(`a${e}`, shaft, style);
  if (pointed) pen.path(`a${e}.head`, head, { fill: style.stroke });
}

/** @param {Pen} pen @param {Link[]} links @param {Point[]} at */
function paintCrowdedLinks(pen, links, at) {
  /** @type {Record<string, string>} */
  const paths = {};
  for (const { state, tail, head } of links) paths[state] = `${paths[state] ?? ""}M${xy(at[tail])}L${xy(at[head])}`;
  for (const state of Object.keys(paths).sort()) {
    pen.path(`arcs.${state}`, paths[state], {
      stroke: strokeOf(pen, state).stroke,
      width: state ? 1.5 : 0.5,
      still: true,
    });
  }
}

/** @param {Pen} pen @param {Vertex[]} vertices @param {Slots} slots @param {number} size */
function paintDots(pen, vertices, slots, size) {
  /** @type {Record<string, string>} */
  const paths = {};
  for (const vertex of vertices) {
    const state = slots.get(`v${vertex.v}`) ?? "plain";
    paths[state] = `${paths[state] ?? ""}M${xy(vertex)}l0 0`;
  }
  for (const state of Object.keys(paths).sort()) {
    const width = state === "plain" ? size * 0.6 : state === "frontier" ? size * 1.6 : size;
    pen.path(`dots.${state}`, paths[state], { stroke: pen.look(state).stroke, width, still: true });
  }
}

/**
 * Every vertex keeps a place for its note from the start, so that weights do not shift when it appears.
 * @param {Pen} pen @param {Slots} slots @param {Vertex[]} vertices
 * @param {Link[]} links @param {Space} space
 */
function placeNotes(pen, slots, vertices, links, space) {
  const labelled = vertices.filter((vertex) => vertex.text);
  return labelled.flatMap((vertex) => {
    const { v } = vertex;
    const text = pen.clip(slots.get(`n${v}`) ?? "", 80, true);
    const w = pen.width(text, true, 15) + 4;
    const others = links.flatMap(({ tail, head, points }) => [
      ...(tail === v ? [points[1]] : []),
      ...(head === v ? [points[2]] : []),
    ]);
    const kept = Math.max(w, 19);
    for (const angle of freeDirections(vertex, others)) {
      const [ux, uy] = [Math.cos(angle), Math.sin(angle)].map(Math.round);
      const place = {
        x: vertex.x + ux * (vertex.w / 2 + kept / 2 + (uy ? -3 : 2)),
        y: vertex.y + uy * (vertex.h / 2 + (ux ? 6.5 : 10)),
      };
      if (space.claim(place, kept - 2, 14)) return text ? [{ ...place, v, w, text }] : [];
    }
    return [];
  });
}

/** @param {Pen} pen @param {Link[]} links @param {Space} space @param {boolean} sparing only the tree's and the lit */
function paintWeights(pen, links, space, sparing) {
  // A weight on a crossing could belong to either arc, so such places come last.
  const traces = links.length <= 70 && !sparing ? links.map(({ e, points }) => ({ e, trace: trace(points) })) : [];
  /** @param {number} e @param {Point} place */
  const crossed = (e, place) => Number(traces.some((other) => other.e !== e && touches(other.trace, place, 11)));
  for (const { e, state, lit, weight, points } of links) {
    if (sparing && !lit && state !== "tree") continue;
    const text = pen.clip(weight, 90);
    const w = pen.width(text, Boolean(lit)) + 5;
    const places = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.12]
      .map((t) => along(points, t))
      .map((place) => ({ ...place, crossed: crossed(e, place) }));
    places.sort((a, b) => a.crossed - b.crossed);
    const place = places.find((each) => space.claim(each, w - 2, 13)) ?? (lit ? places[0] : null);
    if (!place) continue;
    const ink = state && state !== "faint" ? pen.theme.ink : pen.theme.muted;
    const look = lit ? pen.look(lit) : { fill: pen.theme.panel, text: ink };
    pen.rect(`w${e}.back`, place.x - w / 2, place.y - 7.5, w, 15, { fill: look.fill, radius: 6 });
    pen.text(`w${e}`, place.x, place.y, text, { fill: look.text, bold: Boolean(lit) });
  }
}

/** @param {Pen} pen @param {[number[], string, string, number][]} outlines
 * @param {Point[]} at @param {number} size @param {Space} space */
function paintOutlines(pen, outlines, at, size, space) {
  for (const [members, name, state, rings] of outlines.sort((a, b) => b[3] - a[3])) {
    if (!members.length || members.length > CROWD) continue;
    const points = members.map((v) => at[v]);
    const [look, width] = [pen.look(state), size + 14 + 14 * Math.min(rings, 4)];
    const others = at.filter((_, v) => !members.includes(v));
    const shell = hull(points, others, width / 2);
    const d = shell ?? skeleton(points);
    pen.path(`o${name}`, d, { stroke: look.stroke, width: width + 3.5, still: true });
    pen.path(`o${name}.inside`, d, { stroke: look.fill, fill: shell ? look.fill : "none", width, still: true });
    // Nested outlines take turns between the corners.
    const [side, down] = [rings < 2 ? -1 : 1, rings % 2 ? 1 : -1];
    const end = points.reduce((best, p) => (side * (p.x - best.x) + down * (p.y - best.y) > 0 ? p : best));
    const w = pen.width(name, true) + 10;
    const x = clamp(end.x + side * (width / 2.6 + w / 4), w / 2 + 1, pen.w - w / 2 - 1);
    const y = clamp(end.y + down * (width / 2.6 + 4), 10, pen.h - 11);
    space.taken.push({ x, y, w, h: 19 });
    pen.token(`o${name}.name`, x, y, w, 19, { state, text: name, cell: true });
  }
}
