/**
 * Trees side by side, in captioned groups: heaps and hierarchies. Roots with the edge "list" are chained, and
 * their badge is a pointer. A node's ref is its name, unless the slot `r<name>` gives another.
 * With the slot `degree` it is one complete tree, and the slots `a<place>` say which item is where.
 */
import { SIZE } from "../../pen.js";
import { Placer } from "../../placer.js";
import { asSlots, sortedFamily } from "../../slots.js";
import { remembered } from "../../survey.js";
import { KEY_HEIGHT } from "../miniature.js";
import { paintCoins } from "./coins.js";
import { dotsOf, paintDots } from "./dots.js";
import { NODE, paintEdges } from "./edges.js";
import { fit, fitDots, MARGIN } from "./fit.js";
import { treesOf } from "./layout.js";

const PAD = 4;
const CAPTION = 18;
/** The sizes of a node that are tried, as multiples of the smallest. */
const SCALES = [2.4, 2.1, 1.85, 1.6, 1.4, 1.25, 1.12, 1];
/** The px that a name may take: where there is room, and where there is little. */
const [WHOLE_NAME, CUT_NAME] = [200, 80];
/** The px that a key may take, unless its name is cut. */
const KEY = 146;
/** Among dots, an edge is left out where its level is a band of more nodes than this. */
const MOST_EDGES_IN_BAND = 140;

/**
 * @typedef {import("./fit.js").Fit} Fit
 * @typedef {import("../../pen.js").Pen} Pen
 * @typedef {import("./layout.js").Described} Described
 * @typedef {{scale: number, nameRoom: number}} Sizing how large nodes are, and how wide the name beside a key may be
 */

/** @type {Painter<ForestSpec, ForestKeys>} */
export function paintForest(pen, spec, slots) {
  const nodes = nodesIn(slots);
  if (!nodes.length) return pen.idle("empty");
  const { sizings, height } = remembered(spec, "form", `${pen.w} ${pen.h}`, () => formFor(pen, spec));
  const trees = treesOf(nodes);
  const room = roomFor(pen, slots, nodes);
  const found = fit(trees, room, looksOf(pen, nodes, sizings));
  if (!found) return paintAsDots(pen, slots, trees, room);
  const placer = new Placer(pen.w, pen.h);
  const top = Math.max(0, room.h - Math.max(height, found.height)) / 2;
  const at = paintGroups(pen, found, slots.get("groups") ?? [], room, top, placer);
  const middles = paintEdges(pen, found, at, room.binary);
  paintNodes(pen, slots, nodes, found.look, at, placer);
  if (spec.coins) paintCoins(pen, slots, spec.coins === "edges", at, middles, found.look);
}

/** In an order that does not depend on history. @param {Slots<ForestKeys>} slots @returns {Described[]} */
function nodesIn(slots) {
  const degree = slots.get("degree");
  if (!degree) return sortedFamily(slots, "n").map(([name, node]) => ({ name, ...node }));
  /** @type {Described[]} */
  const nodes = [];
  for (let at = 0; slots.has(`a${at}`); at++) {
    const name = `v${slots.get(`a${at}`)}`;
    const node = /** @type {ForestNode} */ (slots.get(`n${name}`));
    const parent = at ? nodes[Math.floor((at - 1) / degree)].name : null;
    nodes.push({ name, ...node, parent, order: at });
  }
  return nodes;
}

/** @param {Pen} pen @param {Slots<ForestKeys>} slots @param {Described[]} nodes */
function roomFor(pen, slots, nodes) {
  const captions = slots.get("groups") ?? [];
  const headed = captions.some(Boolean) || nodes.some((node) => node.edge === "list");
  return {
    w: pen.w - 2 * PAD,
    h: pen.h - 2,
    top: (headed ? CAPTION : MARGIN) + (pen.h > 300 ? 8 : 2),
    captions: captions.map((text) => pen.width(text)),
    binary: Boolean(slots.get("binary")) || slots.get("degree") === 2,
    headed,
    // A workspace's badges last a few frames, and must not make the trees change their size.
    clear: nodes.some(({ badge, edge, state }) => badge && edge !== "list" && state !== "workspace") ? 14 : 5,
  };
}

/** @param {Pen} pen @param {Described[]} nodes @param {Sizing[]} sizings */
function looksOf(pen, nodes, sizings) {
  if (nodes.length * NODE * NODE > pen.w * pen.h) return [];
  // If cutting would change no name, trying it would only repeat the work.
  const cutsNothing = sizings[0]?.nameRoom === WHOLE_NAME && nodes.every((node) => pen.width(node.sub) <= CUT_NAME);
  const distinct = cutsNothing ? sizings.filter(({ nameRoom }) => nameRoom !== CUT_NAME) : sizings;
  /** @type {Record<number, number>} */
  const widest = {};
  return distinct.map(({ scale, nameRoom }) => {
    widest[nameRoom] ??= nodes.reduce((most, node) => Math.max(most, pen.span(...wordsOf(pen, node, nameRoom))), 0);
    return { w: scale * widthFor(widest[nameRoom]), h: scale * NODE, size: scale * SIZE, nameRoom };
  });
}

/** A node's key and name, as far as they have room. @param {Pen} pen @param {Described} node @param {number} nameRoom @returns {Wording} */
function wordsOf(pen, { text, sub }, nameRoom) {
  const name = nameRoom ? pen.clip(sub, nameRoom) : "";
  const keyRoom = nameRoom === CUT_NAME ? KEY - pen.width(name) : KEY;
  return [pen.clip(text, keyRoom, true), name];
}

/** A panel that is the main picture says so by `large`. @param {Pen} pen @param {ForestSpec} spec @param {number} count */
function largestScale(pen, spec, count) {
  if (spec.large) return Infinity;
  if (pen.h <= 170) return 1;
  return pen.w > 600 || count < 8 ? 1.6 : 1.25;
}

/**
 * No frame is drawn larger than the run's fullest, and if that one needs dots, all have them.
 * @param {Pen} pen @param {ForestSpec} spec
 */
function formFor(pen, spec) {
  /** @type {Slots<ForestKeys>} */
  const fullest = asSlots(spec.largest.slots);
  const nodes = nodesIn(fullest);
  const most = largestScale(pen, spec, nodes.length);
  const scales = SCALES.filter((scale) => scale <= most);
  // Nodes shrink before names are cut, and names are cut before they are left out.
  const sizings = [WHOLE_NAME, CUT_NAME].flatMap((nameRoom) => scales.map((scale) => ({ scale, nameRoom })));
  if (nodes.some((node) => node.sub)) sizings.push({ scale: 1, nameRoom: 0 });
  const found = fit(treesOf(nodes), roomFor(pen, fullest, nodes), looksOf(pen, nodes, sizings));
  if (!found) return { sizings: [], height: 0 };
  const { look, height } = found;
  return {
    sizings: sizings.filter(({ scale, nameRoom }) => scale * SIZE <= look.size && nameRoom <= look.nameRoom),
    height,
  };
}

/** @param {Pen} pen @param {Slots<ForestKeys>} slots @param {import("./layout.js").Tree[]} trees @param {ReturnType<roomFor>} whole */
function paintAsDots(pen, slots, trees, whole) {
  const nodes = trees.flatMap((tree) => tree.nodes);
  const captioned = whole.captions.some(Boolean);
  const keyed = nodes.some((node) => node.key !== null);
  const room = { ...whole, h: whole.h - (keyed ? KEY_HEIGHT - 3 : 0), top: captioned ? CAPTION + 6 : 8 };
  const withCaptions = fitDots(trees, room);
  const found = withCaptions ?? fitDots(trees, { ...room, captions: [], top: 0 });
  if (!found) return pen.idle("too many trees to draw");
  const placer = new Placer(pen.w, room.h + 2);
  const at = withCaptions
    ? paintGroups(pen, found, slots.get("groups") ?? [], { ...room, headed: captioned }, 0, placer)
    : paintGroups(pen, found, [], { top: 0, headed: false }, 0, placer);
  const dots = dotsOf(nodes, at, pen.w);
  /** @type {Map<number, number>} */
  const crowds = new Map();
  for (const { y, gap } of dots) if (gap < 3) crowds.set(y, (crowds.get(y) ?? 0) + 1);
  paintEdges(pen, found, at, room.binary, (y) => (crowds.get(y) ?? 0) <= MOST_EDGES_IN_BAND);
  paintDots(pen, slots, dots, found.level, placer);
}

/**
 * @param {Pen} pen @param {Slots<ForestKeys>} slots @param {Described[]} nodes @param {import("./fit.js").Look} look
 * @param {Map<string, Point>} at @param {Placer} placer
 */
function paintNodes(pen, slots, nodes, { size, nameRoom }, at, placer) {
  const lit = slots.get("lit") ?? {};
  const scale = size / SIZE;
  // What is lit goes underneath, so that its halo hides no neighbour.
  const ordered = [true, false].flatMap((first) => nodes.filter(({ name }) => Boolean(lit[`n${name}`]) === first));
  const ground = slots.get("groups")?.some(Boolean) ? pen.theme.page : pen.theme.panel;
  const badged = nodes.some((node) => node.badge);
  for (const node of ordered) {
    const { name, state, edge, badge } = node;
    const { x, y } = at.get(name) ?? { x: 0, y: 0 };
    const [words, second] = wordsOf(pen, node, nameRoom);
    const [w, h] = [scale * widthFor(pen.span(words, second)), scale * NODE];
    const role = lit[`n${name}`];
    pen.token(name, x, y, w, h, {
      state,
      ref: slots.get(`r${name}`) ?? name,
      lit: role,
      text: words,
      sub: second,
      size,
    });
    if (badged) placer.block({ x, y }, w, h);
    if (!badge) continue;
    const pointer = edge === "list";
    const wide = pen.width(badge, pointer);
    const spots = pointer
      ? [{ x, y: y - h / 2 - 11 }]
      : [
          { x: x + (w + wide) / 2 + (role ? 7 : 3), y },
          { x, y: y + h / 2 + 9 },
          { x, y: y - h / 2 - 8 },
        ];
    const style = { fill: pointer ? pen.theme.accent : pen.theme.muted, bold: pointer };
    const draw = (/** @type {Point} */ spot) => {
      // An edge may pass behind a badge, and must not strike it through.
      if (!pointer) pen.rect(`${name}.ground`, spot.x - wide / 2, spot.y - 6.5, wide, 13, { fill: ground, radius: 3 });
      pen.text(pointer ? "pointer" : `${name}.badge`, spot.x, spot.y, badge, style);
    };
    placer.offer({ rank: role ? 0 : 1, w: wide, h: 13, spots, draw });
  }
  placer.settle();
}

/** @param {number} words the width of a node's text */
const widthFor = (words) => Math.max(NODE, words + (words > 17 ? 10 : 6));

/**
 * Draw each group's ground and caption, and give each node its point. Headed trees start at the left, so that
 * they stay still while others come and go to their right.
 * @param {Pen} pen @param {Fit} found @param {string[]} captions @param {{top: number, headed: boolean}} room
 * @param {number} y where the first line begins @param {Placer} placer
 */
function paintGroups(pen, { lines, column, level, between, look }, captions, { top, headed }, y, placer) {
  /** @type {Map<string, Point>} */
  const at = new Map();
  for (const line of lines) {
    const height = top + look.h + line.height * level + MARGIN;
    let left = headed ? PAD : (pen.w - line.width) / 2;
    for (const { group, trees, width } of line.sections) {
      const caption = captions[group] ?? "";
      const id = `group.${caption}`;
      if (caption) pen.rect(id, left + 2, y, width - 4, height - 1, { fill: pen.theme.page, radius: 6 });
      pen.text(id, left + width / 2, y + CAPTION / 2 - 1, caption, { fill: pen.theme.muted });
      if (caption) placer.block({ x: left + width / 2, y: y + CAPTION / 2 - 1 }, pen.width(caption), 13);
      let x = left + (width - trees.reduce((sum, tree) => sum + tree.width * column + between, -between)) / 2;
      for (const tree of trees) {
        for (const node of tree.nodes)
          at.set(node.name, { x: x + node.x * column, y: y + top + look.h / 2 + node.depth * level });
        x += tree.width * column + between;
      }
      left += width;
    }
    y += height;
  }
  return at;
}
