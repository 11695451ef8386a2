/** One panel on the screen: its heading, its picture, and panning and zooming. */
import { paintVeil } from "../deck.js";
import { freshView, paint, pictureIn } from "../paint.js";
import { MAX_ZOOM } from "../panels/graph/camera.js";
import { clamp } from "../pen.js";
import { button, h, toggle, withTips } from "./dom.js";
import { graphTools } from "./graph-tools.js";
import { Screen } from "./screen.js";

/** @type {Record<string, [number, number]>} */
const PANS = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };
/** In px: a pointer that has moved less than this is clicking, not dragging. */
const LEAST_DRAG = 5;
/** A graph of up to this many vertices is seen whole, so it has less need of zooming and searching. */
const SMALL_GRAPH = 60;

export class Card {
  /** @param {PanelSpec} spec @param {SlotStore} slots @param {import("./board.js").Board} board */
  constructor(spec, slots, board) {
    this.spec = spec;
    this.slots = slots;
    this.board = board;
    this.view = freshView();
    this.screen = new Screen();
    this.size = { w: 0, h: 0 };
    /** @type {Shape[]} */
    this.shapes = [];
    /** How far the painter has magnified its picture. */
    this.magnified = 1;
    this.heading = "";
    this.veiled = false;
    this.dragged = false;
    this.subtitle = h("span", { class: "subtitle" });
    const tools = h("span", { class: "tools" });
    if (spec.kind === "graph") tools.append(...graphTools(this, spec));
    this.cells = toggle("Cells", (cells) => this.adjust({ cells, dx: 0, dy: 0 }));
    Object.assign(this.cells, { hidden: true, title: "Cells at full size, to scroll through" });
    tools.append(
      this.cells,
      button(`Enlarge or restore: ${spec.title}`, () => board.enlarge(spec.id), "grow"),
    );
    const heading = spec.title ? [h("div", { class: "heading" }, h("b", {}, spec.title), this.subtitle, tools)] : [];
    const attrs = {
      class: "card",
      role: "group",
      "aria-label": spec.title || "Note",
      "data-panel": spec.id,
      "data-kind": spec.kind,
    };
    this.element = h("div", attrs, ...heading, this.screen.svg);
    this.element.classList.toggle("small", spec.kind === "graph" && spec.labels.length <= SMALL_GRAPH);
    this.listen();
  }

  /** The px of the screen for each of the painter's. */
  get scale() {
    return this.board.scale * this.magnified;
  }

  /** @param {Rect | undefined} rect in unscaled px; none hides it */
  place(rect) {
    this.element.hidden = !rect;
    if (!rect) return;
    const [left, top, width, height] = [rect.x, rect.y, rect.w, rect.h].map((px) => `${px * this.board.scale}px`);
    Object.assign(this.element.style, { left, top, width, height });
    this.size = pictureIn(this.spec, rect);
  }

  paint() {
    const { w, h: height } = this.size;
    if (this.element.hidden || w <= 0) return;
    const { shapes, subtitle, scale } = this.veiled
      ? paintVeil(this.board.kit, this.size, "hidden until you answer")
      : paint(this.board.kit, this.spec, this.slots, w, height, this.view);
    this.shapes = shapes;
    this.magnified = scale;
    this.screen.draw(shapes, w / scale, height / scale, this.board.gliding);
    // Each write to the document costs time, even one that changes nothing.
    const hasNoCells = !this.view.condensed;
    if (this.cells.hidden !== hasNoCells) this.cells.hidden = hasNoCells;
    if (this.heading !== subtitle) this.subtitle.replaceChildren(...withTips(subtitle));
    this.heading = subtitle;
    this.element.classList.toggle("movable", this.view.movable);
    if (this.view.seek) this.screen.svg.style.cursor = "pointer";
  }

  /** How far along the run a click points, if this panel seeks. @param {MouseEvent} event */
  sought(event) {
    const { svg } = this.screen;
    if (!this.view.seek || !event.composedPath().includes(svg)) return undefined;
    const box = svg.getBoundingClientRect();
    const { scale } = this;
    return this.view.seek({ x: (event.clientX - box.x) / scale, y: (event.clientY - box.y) / scale });
  }

  /** A list that the viewer scrolled goes back to following the run. */
  follow() {
    if (this.spec.kind !== "graph") Object.assign(this.view, { dx: 0, dy: 0 });
    this.paint();
  }

  /** @param {Partial<View>} change */
  adjust(change) {
    Object.assign(this.view, change);
    this.board.glide(0);
    this.paint();
  }

  /** @param {number} dx @param {number} dy */
  pan(dx, dy) {
    this.adjust({ dx: this.view.dx + dx, dy: this.view.dy + dy });
  }

  /** @param {number} factor @param {Point} around from the panel's centre */
  zoom(factor, around = { x: 0, y: 0 }) {
    const { view } = this;
    const zoom = clamp(view.zoom * factor, 1, MAX_ZOOM);
    const by = zoom / view.zoom;
    this.adjust({ zoom, dx: around.x + (view.dx - around.x) * by, dy: around.y + (view.dy - around.y) * by });
  }

  listen() {
    const { svg } = this.screen;
    /** @type {Point | null} */
    let grip = null;
    svg.addEventListener("pointerdown", (event) => {
      grip = { x: event.clientX, y: event.clientY };
      this.dragged = false;
    });
    svg.addEventListener("pointermove", (event) => {
      if (!grip || !event.buttons || !this.view.movable) return;
      const [dx, dy] = [event.clientX - grip.x, event.clientY - grip.y];
      if (!this.dragged && Math.hypot(dx, dy) < LEAST_DRAG) return;
      this.dragged = true;
      svg.setPointerCapture(event.pointerId);
      grip = { x: event.clientX, y: event.clientY };
      this.pan(dx / this.scale, dy / this.scale);
    });
    svg.addEventListener("pointerup", () => (grip = null));
    svg.addEventListener("click", (event) => this.dragged && event.stopPropagation());
    svg.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    this.element.addEventListener("keydown", (event) => {
      if (!event.shiftKey || !PANS[event.key]) return;
      event.preventDefault();
      this.pan(...PANS[event.key]);
    });
  }

  /** The wheel scrolls the page unless this panel can use it. @param {WheelEvent} event */
  wheel(event) {
    const { view, scale } = this;
    if (this.spec.kind === "graph") {
      if (!event.ctrlKey && !view.movable && this.spec.labels.length <= SMALL_GRAPH) return;
      const box = this.screen.svg.getBoundingClientRect();
      const [x, y] = [event.clientX - box.x - box.width / 2, event.clientY - box.y - box.height / 2];
      this.zoom(Math.exp(-event.deltaY / 400), { x: x / scale, y: y / scale });
      event.preventDefault();
    } else if (view.movable) {
      const before = view.dx + view.dy;
      this.pan(-event.deltaX, -event.deltaY);
      if (view.dx + view.dy !== before) event.preventDefault();
    }
  }
}
