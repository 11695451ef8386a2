/** From a panel's slots to its shapes. */
import { favouring, HEADING, leaves, tile } from "./boxes.js";
import { paintAccounts } from "./panels/accounts.js";
import { paintBars } from "./panels/bars.js";
import { paintBuckets } from "./panels/buckets.js";
import { paintChart } from "./panels/chart.js";
import { paintDepths } from "./panels/depths.js";
import { paintForest } from "./panels/forest/forest.js";
import { FEW } from "./panels/graph/bodies.js";
import { paintGraph } from "./panels/graph/index.js";
import { magnification } from "./panels/graph/magnifying.js";
import { gridNeeds, paintGrid } from "./panels/grid/grid.js";
import { paintStrip, stripNeeds } from "./panels/strip.js";
import {
  countersNeeds,
  noteNeeds,
  paintCounters,
  paintNote,
  paintPseudocode,
  paintTable,
  pseudocodeNeeds,
} from "./panels/text.js";
import { paintSweep } from "./panels/sweep.js";
import { Pen } from "./pen.js";
import { withProof } from "./proof.js";
import { asSlots } from "./slots.js";

/** Each takes the spec and the slots of its own kind. @type {Record<PanelSpec["kind"], Painter<any, any>>} */
const PAINTERS = {
  graph: paintGraph,
  forest: paintForest,
  grid: paintGrid,
  strip: paintStrip,
  table: paintTable,
  pseudocode: paintPseudocode,
  counters: paintCounters,
  note: paintNote,
  chart: paintChart,
  accounts: paintAccounts,
  bars: paintBars,
  buckets: paintBuckets,
  sweep: paintSweep,
  depths: paintDepths,
};

/** @type {Record<string, Need<any>>} */
const NEEDS = {
  graph: () => ({ least: 150, most: 340, ease: 270 }),
  forest: () => ({ least: 76, most: 84, ease: 150 }),
  grid: gridNeeds,
  strip: stripNeeds,
  pseudocode: pseudocodeNeeds,
  counters: countersNeeds,
  note: noteNeeds,
};

/** @returns {View} */
export const freshView = () => ({ zoom: 1, dx: 0, dy: 0, allArcs: false, picked: "", movable: false });

/** The same slots, with a halo on those that a lesson's stop points at. @param {SlotStore} store @param {string[]} keys */
function withPoints(store, keys) {
  const lit = { ...asSlots(store).get("lit"), ...Object.fromEntries(keys.map((key) => [key, "pointed"])) };
  return new Map(store).set("lit", lit);
}

/** @param {Kit} kit @param {PanelSpec} spec @param {SlotStore} store @param {number} w @param {number} h @param {View} view */
export function paint(kit, spec, store, w, h, view) {
  const shown = view.why ? withProof(spec, store, view.rival) : store;
  /** @type {Slots} */
  const slots = asSlots(view.points ? withPoints(shown, view.points) : shown);
  const { asking } = view;
  const scale = spec.kind === "graph" ? magnification(kit, spec, w, h, { ...freshView(), asking }) : 1;
  const pen = new Pen(kit, w / scale, h / scale);
  view.movable = false;
  const said = PAINTERS[spec.kind](pen, spec, slots, view);
  return { shapes: pen.shapes, subtitle: said ?? slots.get("subtitle") ?? "", scale };
}

/**
 * How tall each panel should be, with its heading and border, to hold its largest state.
 * @param {Kit} kit @param {PanelSpec[]} specs
 * @returns {import("./boxes.js").Needs}
 */
export const needsOf = (kit, specs) => (id, w) => {
  const spec = specs.find((each) => each.id === id);
  const heights = spec && NEEDS[spec.kind]?.(new Pen(kit, w - 2, 0), spec);
  const frame = 2 + (spec?.title ? HEADING : 0);
  return (
    heights && { least: heights.least + frame, most: heights.most + frame, ease: heights.ease && heights.ease + frame }
  );
};

/** How many times their usual share small graphs may take, so that they can be magnified. */
const FAVOURS = [1, 1.3, 1.7, 2.2];

/**
 * A rectangle for each panel. In front of a class, a small graph takes room from the others if it needs that.
 * @param {Kit} kit @param {PanelSpec[]} specs @param {Box} layout @param {Rect} whole
 */
export function arranged(kit, specs, layout, whole) {
  const usual = needsOf(kit, specs);
  const least = kit.magnifying?.least ?? 1;
  const placed = leaves(layout).map(({ panel }) => panel);
  // A graph that may stretch is a chart beside the main one, as the heights of a reweighting are.
  const graphs = specs
    .filter((spec) => spec.kind === "graph")
    .filter(({ id, stretch }) => !stretch && placed.includes(id));
  const small = graphs.filter(({ labels }) => labels.length <= FEW);
  const ids = small.map(({ id }) => id);
  for (const factor of least > 1 && small.length ? FAVOURS : []) {
    /** @type {import("./boxes.js").Needs} */
    const needs = (id, w) => {
      const heights = usual(id, w);
      return heights?.ease && ids.includes(id) ? { ...heights, ease: heights.ease * factor } : heights;
    };
    const rects = tile(favouring(layout, ids, factor), whole, needs);
    const isLegible = (/** @type {GraphSpec} */ spec) => {
      const { w, h } = /** @type {Rect} */ (rects.get(spec.id));
      const picture = pictureIn(spec, { w, h });
      return magnification(kit, spec, picture.w, picture.h, freshView()) >= least;
    };
    if (small.every(isLegible)) return rects;
  }
  return tile(layout, whole, usual);
}

/** What is left of a card within its border and under its heading. @param {PanelSpec} spec @param {{w: number, h: number}} card */
export const pictureIn = (spec, { w, h }) => ({ w: w - 2, h: h - 2 - (spec.title ? HEADING : 0) });
