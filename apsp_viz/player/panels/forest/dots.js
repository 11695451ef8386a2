/** A forest too large for its keys: every node as a dot shaded by its key, with keys on roots and nodes in play. */
import { clamp, HAIRLINE, round } from "../../pen.js";
import { apart, RANK } from "../../placer.js";
import { grading, markOf, Marks, paintKey, shadesOf } from "../miniature.js";

/**
 * @typedef {import("../../pen.js").Pen} Pen
 * @typedef {import("./layout.js").Described} Described
 * @typedef {Point & {node: Described, gap: number, root: boolean}} Dot `gap`: between the nearest two of its level
 */

/** Up to this many, each dot is a shape of its own, which glides and can be pointed at. */
const FEW = 160;
const MOST_ROOTS = 14;
const LABEL = 19;
const [SMALLEST, LARGEST] = [3.5, 17];
const SHADED = ["frontier", "plain", "dirty"];

/** @param {Described[]} nodes @param {Map<string, Point>} at @param {number} widest @returns {Dot[]} */
export function dotsOf(nodes, at, widest) {
  /** @type {Map<number, Dot[]>} */
  const levels = new Map();
  const dots = nodes.map((node) => {
    const { x, y } = at.get(node.name) ?? { x: 0, y: 0 };
    const dot = { x, y, node, gap: widest, root: !at.has(node.parent ?? "") };
    if (!levels.has(y)) levels.set(y, []);
    levels.get(y)?.push(dot);
    return dot;
  });
  for (const level of levels.values()) {
    const xs = Float64Array.from(level, ({ x }) => x).sort();
    const gap = xs.reduce((least, x, i) => (i ? Math.min(least, x - xs[i - 1]) : least), widest);
    for (const dot of level) dot.gap = gap;
  }
  return dots;
}

/**
 * @param {Pen} pen @param {Slots<ForestKeys>} slots @param {Dot[]} dots parents before their children
 * @param {number} level the distance between depths @param {import("../../placer.js").Placer} placer
 */
export function paintDots(pen, slots, dots, level, placer) {
  const keyed = dots.filter(({ node }) => node.key !== null);
  const grade = grading(Float64Array.from(keyed, ({ node }) => node.key ?? 0).sort());
  const shades = new Map(SHADED.map((state) => [state, shadesOf(pen, state)]));
  /** @param {Described} node */
  const colourOf = ({ key, state }) => (key !== null && shades.get(state)?.[grade(key)]) || markOf(pen, state);
  const keyOf = (/** @type {Dot} */ { node }) => node.key ?? 0;
  const least = keyed.reduce((best, dot) => (keyOf(dot) < keyOf(best) ? dot : best), keyed[0]);
  const greatest = keyed.reduce((best, dot) => (keyOf(dot) > keyOf(best) ? dot : best), keyed[0]);
  const labels = placeLabels(pen, slots, dots, level, placer, least);

  const bars = new Marks();
  /** @type {Map<string, string>} */
  const rounds = new Map();
  const unlabelled = dots.filter((dot) => labels.get(dot) !== dot);
  if (dots.length <= FEW) unlabelled.sort(byName);
  for (const { x, y, gap, node } of unlabelled) {
    const colour = colourOf(node);
    const size = sizeOfDot(gap, level);
    if (size < SMALLEST) {
      // A level whose dots would touch becomes a band.
      const h = clamp(level * 0.6, 1.5, 14);
      bars.add(colour, x - gap / 2, y - h / 2, Math.max(gap, 1), h);
    } else if (dots.length <= FEW) {
      const look = pen.look(node.state);
      const radius = look.square ? 1 : size / 2;
      const style = {
        fill: colour,
        stroke: look.stroke,
        width: size > 7 ? HAIRLINE : 0.5,
        radius,
        ref: refOf(slots, node),
      };
      pen.rect(node.name, x - size / 2, y - size / 2, size, size, style);
    } else {
      const kind = `${colour} ${Math.round(size)}`;
      rounds.set(kind, `${rounds.get(kind) ?? ""}M${round(x)} ${round(y)}h0`);
    }
  }
  bars.paint(pen, "bands");
  for (const [kind, d] of [...rounds].sort()) {
    const [stroke, width] = kind.split(" ");
    pen.path(`dots${kind}`, d, { stroke, width: Number(width), still: true });
  }
  paintLabels(pen, slots, labels);
  const usual = SHADED.find((state) => unlabelled.some(({ node }) => node.key !== null && node.state === state));
  if (usual && least !== greatest) paintKey(pen, shades.get(usual) ?? [], least.node.text, greatest.node.text);
}

/** In whole px where they are large, so that they seldom change. @param {number} gap @param {number} level */
function sizeOfDot(gap, level) {
  const most = Math.min(gap * 0.86, Math.max(level * 0.8, SMALLEST), LARGEST);
  return most > 7 ? Math.floor(most) : round(most);
}

/** An order that outlasts a change of shape, so that the screen need not reorder its elements. @param {Dot} a @param {Dot} b */
const byName = (a, b) => (a.node.name < b.node.name ? -1 : 1);

/** @param {Slots<ForestKeys>} slots @param {Described} node */
const refOf = (slots, { name }) => slots.get(`r${name}`) ?? name;

/** A node in play has its name too. @param {Pen} pen @param {Described} node @param {boolean} lit */
function labelOf(pen, node, lit) {
  const [text, sub] = [pen.clip(node.text, 100, true), lit ? pen.clip(node.sub, 80) : ""];
  return { text, sub, w: Math.max(LABEL, pen.span(text, sub) + 9) };
}

/**
 * Nodes in play get their keys first, then roots, then whole levels that have the room.
 * @param {Pen} pen @param {Slots<ForestKeys>} slots @param {Dot[]} dots @param {number} level
 * @param {import("../../placer.js").Placer} placer @param {Dot | undefined} least
 */
function placeLabels(pen, slots, dots, level, placer, least) {
  const lit = slots.get("lit") ?? {};
  const fewRoots = dots.filter((dot) => dot.root).length <= MOST_ROOTS;
  const roomy = dots.filter((dot) => level > LABEL && dot.gap > LABEL);
  const widest = roomy.reduce((most, { node }) => Math.max(most, labelOf(pen, node, false).w), LABEL);
  /** @type {Map<Dot, Point>} */
  const labels = new Map();
  for (const dot of dots) {
    const inPlay = Boolean(lit[`n${dot.node.name}`]);
    const first = dot.root && (fewRoots || dot === least);
    if (!inPlay && !first && !(level > LABEL && dot.gap > widest + 1)) continue;
    const halo = inPlay ? 7 : 0;
    const [w, h] = [labelOf(pen, dot.node, inPlay).w + halo, LABEL + halo];
    const inside = { x: clamp(dot.x, w / 2, pen.w - w / 2), y: clamp(dot.y, h / 2, placer.h - h / 2) };
    const spots = [dot, inside, ...(inPlay ? apart({ ...dot, w: 4, h: 4 }, w, h, [4, 18, 40, 70]) : [])];
    let rank = first ? RANK.frontier : RANK.rest;
    if (dot === least) rank = RANK.path;
    if (inPlay) rank = RANK.hand;
    placer.offer({ rank, w, h, spots, draw: (at) => labels.set(dot, at) });
  }
  placer.settle();
  return labels;
}

/** @param {Pen} pen @param {Slots<ForestKeys>} slots @param {Map<Dot, Point>} labels */
function paintLabels(pen, slots, labels) {
  const lit = slots.get("lit") ?? {};
  for (const [dot, at] of labels)
    if (at !== dot) pen.line(`${dot.node.name}.leader`, dot, at, { stroke: pen.theme.ink, still: true });
  const isLit = (/** @type {Dot} */ { node }) => Boolean(lit[`n${node.name}`]);
  const labelled = [...labels.keys()].sort(byName);
  // What is lit goes underneath, so that its halo hides no neighbour.
  for (const dot of [...labelled.filter(isLit), ...labelled.filter((each) => !isLit(each))]) {
    const { node } = dot;
    const { x, y } = labels.get(dot) ?? dot;
    const role = lit[`n${node.name}`];
    const { text, sub, w } = labelOf(pen, node, Boolean(role));
    pen.token(node.name, x, y, w, LABEL, { state: node.state, text, sub, ref: refOf(slots, node), lit: role });
  }
}
