/** Keeps the children of one SVG element equal to a list of shapes, touching only what changed. */
import { SVG } from "./dom.js";
import { glideBetween, midway } from "./glide.js";

/**
 * @typedef {{shape: Shape, element: SVGElement, index: number}} Drawn `shape` is as it looks now
 * @typedef {{drawn: Drawn, goal: Shape, glide: import("./glide.js").Glide}} Moving
 */

export class Layer {
  /** @param {SVGElement} element */
  constructor(element) {
    this.element = element;
    /** @type {Map<string, Drawn>} */
    this.drawn = new Map();
    /** @type {Shape[]} */
    this.shapes = [];
  }

  /** Whether it shows these very objects. @param {Shape[]} shapes */
  shows(shapes) {
    return shapes.length === this.shapes.length && shapes.every((shape, i) => shape === this.shapes[i]);
  }

  /** @param {Shape[]} shapes @param {boolean} gliding @returns {Moving[]} the shapes that have yet to glide */
  draw(shapes, gliding) {
    this.shapes = shapes;
    const before = this.drawn;
    const keys = uniqueKeys(shapes);
    const wanted = new Set(keys);
    /** @type {Map<number, Drawn>} */
    const leaving = new Map();
    for (const [key, drawn] of before) if (!wanted.has(key)) leaving.set(drawn.index, drawn);
    this.drawn = new Map();
    /** @type {Moving[]} */
    const moving = [];
    let previousIndex = -1;
    const entries = shapes.map((goal, index) => {
      const same = before.get(keys[index]);
      const old = same ?? takeOver(leaving, goal, previousIndex + 1);
      const element = old?.element ?? document.createElementNS(SVG, goal.tag);
      const glide = gliding && same ? glideBetween(same.shape, goal) : null;
      const drawn = { shape: glide ? midway(goal, glide, 0) : goal, element, index };
      patch(element, drawn.shape, old?.shape);
      if (glide) moving.push({ drawn, goal, glide });
      this.drawn.set(keys[index], drawn);
      previousIndex = old?.index ?? previousIndex;
      return { element, oldIndex: old?.index ?? -1 };
    });
    for (const { element } of leaving.values()) element.remove();
    this.putInOrder(entries);
    return moving;
  }

  /**
   * Moving an element in the document is costly, so those whose old indices already rise stay where they are.
   * @param {{element: SVGElement, oldIndex: number}[]} entries in the wanted order; `oldIndex` is −1 for a new element
   */
  putInOrder(entries) {
    const staying = longestRising(entries.map((entry) => entry.oldIndex));
    /** @type {Element | null} */
    let next = null;
    for (let i = entries.length - 1; i >= 0; i--) {
      if (!staying.has(i)) this.element.insertBefore(entries[i].element, next);
      next = entries[i].element;
    }
  }
}

/** @param {Shape[]} shapes */
function uniqueKeys(shapes) {
  const taken = new Set();
  return shapes.map(({ tag, id }) => {
    let key = tag + id;
    while (taken.has(key)) key += "'";
    taken.add(key);
    return key;
  });
}

/**
 * Changing an element costs less than replacing it, so a new shape reuses the element of one that is leaving its place in the order.
 * @param {Map<number, Drawn>} leaving by index @param {Shape} shape @param {number} index
 */
function takeOver(leaving, shape, index) {
  const drawn = leaving.get(index);
  if (drawn?.shape.tag !== shape.tag || shape.tag === "g") return undefined;
  leaving.delete(index);
  return drawn;
}

/** @param {SVGElement} element @param {Shape} shape @param {Shape | undefined} old */
export function patch(element, shape, old) {
  // A transform would give each shape a layer of its own in the browser's painter, which costs far more.
  const placed = shape.tag === "rect" || shape.tag === "text";
  if (placed && shape.x !== old?.x) element.setAttribute("x", String(shape.x));
  if (placed && shape.y !== old?.y) element.setAttribute("y", String(shape.y));
  for (const name in shape.attrs) {
    if (shape.attrs[name] !== old?.attrs[name] && name !== "class")
      element.setAttribute(name, String(shape.attrs[name]));
  }
  for (const name in old?.attrs) if (!(name in shape.attrs)) element.removeAttribute(name);
  if (shape.ref !== (old?.ref ?? "")) {
    if (shape.ref) element.dataset.ref = shape.ref;
    else delete element.dataset.ref;
  }
  if (shape.text === (old?.text ?? "")) return;
  if (element.firstChild) element.firstChild.nodeValue = shape.text;
  else element.textContent = shape.text;
}

/** The indices of a longest rising subsequence of the values that are not negative. @param {number[]} values */
function longestRising(values) {
  /** @type {number[]} `ends[k]` is the index of the least value that ends a rising subsequence of k + 1 values */
  const ends = [];
  const previous = new Int32Array(values.length);
  values.forEach((value, i) => {
    if (value < 0) return;
    let length = ends.length;
    while (length && values[ends[length - 1]] > value) length--;
    previous[i] = length ? ends[length - 1] : -1;
    ends[length] = i;
  });
  const found = new Set();
  for (let i = ends.at(-1) ?? -1; i >= 0; i = previous[i]) found.add(i);
  return found;
}
