/** All the panels on the screen: their places, and what lights up across them. */
import { prune, spares, stack } from "../boxes.js";
import { arranged, needsOf } from "../paint.js";
import { Card } from "./card.js";
import { h } from "./dom.js";

/** In px: the gap around a panel that is brought into view, and the least that a stacked panel is cut down to. */
const CLEAR = 4;
const LOWEST = 150;

/** The ref of the shape under the pointer, or of the dot that it is near. @param {Event} event */
export const refAt = (event) =>
  event.target instanceof SVGElement ? (event.target.dataset.ref ?? event.target.dataset.near ?? "") : "";

/** Scroll until an element ends just above the footer. @param {HTMLElement} element @param {HTMLElement} footer */
function scrollAbove(element, footer) {
  element.style.scrollMargin = `${CLEAR}px 0 ${footer.offsetHeight + CLEAR}px`;
  element.scrollIntoView({ block: "end" });
}

export class Board {
  /** @param {import("../tape.js").Tape} tape @param {Kit} kit @param {string[]} hidden */
  constructor(tape, kit, hidden) {
    this.recording = tape.recording;
    this.kit = kit;
    this.scale = 1;
    this.stacked = false;
    this.tallest = Infinity;
    this.hidden = new Set([...hidden, ...spares(tape.recording.layout)]);
    this.gliding = 0;
    this.calm = matchMedia("(prefers-reduced-motion: reduce)");
    this.enlarged = "";
    /** @type {Card[]} */
    this.cards = tape.recording.panels.map((spec, i) => new Card(spec, tape.panels[i], this));
    this.element = h("div", { class: "board" }, ...this.cards.map((card) => card.element));
    const pointed = this.element.appendChild(h("style"));
    /** @param {string} ref */
    const point = (ref) => {
      pointed.textContent =
        ref && `[data-ref="${CSS.escape(ref)}"]{stroke:var(--ink);stroke-width:3.5px;stroke-dasharray:none}`;
    };
    this.element.addEventListener("pointerover", (event) => point(refAt(event)));
    this.element.addEventListener("pointerleave", () => point(""));
  }

  /** @param {number} [tallest] on a phone, the most that a panel may take */
  arrange(tallest = this.tallest) {
    this.tallest = tallest;
    const { panels } = this.recording;
    /** @param {string} id */
    const shown = (id) =>
      this.enlarged ? id === this.enlarged : !this.hidden.has(id) && panels.some((spec) => spec.id === id);
    const layout = prune(this.recording.layout, shown);
    const w = this.element.clientWidth / this.scale;
    // A phone's board keeps its height until it has a new one, or the shorter page would scroll back.
    if (!this.stacked) this.element.style.height = "";
    const whole = { x: 0, y: 0, w, h: this.element.clientHeight / this.scale };
    const needs = needsOf(this.kit, panels);
    /** @type {Map<string, Rect>} */
    let rects = new Map();
    if (layout && this.stacked) rects = stack(layout, w, panels, needs, Math.max(LOWEST, tallest));
    else if (layout) rects = arranged(this.kit, panels, layout, whole);
    if (this.stacked)
      this.element.style.height = `${Math.max(0, ...[...rects.values()].map((rect) => rect.y + rect.h))}px`;
    this.glide(0);
    for (const card of this.cards) {
      card.place(rects.get(card.spec.id));
      card.paint();
    }
  }

  /** How long things take to reach their new places. @param {number} ms */
  glide(ms) {
    this.gliding = this.calm.matches ? 0 : ms;
  }

  /**
   * On a phone, bring the panel that a question asks about into the part of the screen that it leaves free.
   * @param {string} about how that panel's id begins @param {HTMLElement} footer
   */
  bringIntoView(about, footer) {
    if (!this.stacked) return;
    this.arrange(innerHeight - footer.offsetHeight - 2 * CLEAR);
    const shown = this.cards.filter((card) => !card.element.hidden && !card.veiled && card.spec.id.startsWith(about));
    const [card] = shown.sort((a, b) => a.element.offsetTop - b.element.offsetTop);
    if (card) scrollAbove(card.element, footer);
  }

  /**
   * On a phone, scroll on if what stands above the player has pushed the top panel behind the footer.
   * @param {HTMLElement} footer
   */
  uncoverTopPanel(footer) {
    const top = this.stacked && this.cards.find(({ element }) => !element.hidden && element.offsetTop === 0);
    if (!top || top.element.getBoundingClientRect().bottom <= footer.getBoundingClientRect().top) return;
    scrollAbove(top.element, footer);
  }

  /** @param {string} id */
  enlarge(id) {
    this.enlarged = this.enlarged ? "" : id;
    this.arrange();
  }

  /** @param {string[]} ids @param {boolean} shown */
  show(ids, shown) {
    for (const id of ids) {
      if (shown) this.hidden.delete(id);
      else this.hidden.add(id);
    }
    this.arrange();
  }

  /** The panels that the viewer or the page has hidden, without those that start so. */
  chosenHidden() {
    const usual = spares(this.recording.layout);
    return [...this.hidden].filter((id) => !usual.includes(id));
  }

  /** Light up what a lesson's stop points at. @param {Record<string, string[]>} points keys of slots, by panel */
  pointAt(points) {
    for (const card of this.cards) {
      if (card.view.points === points[card.spec.id]) continue;
      card.view.points = points[card.spec.id];
      card.paint();
    }
  }

  /** Hide what would give an answer away. @param {string[]} ids */
  veil(ids) {
    for (const card of this.cards) {
      const veiled = ids.includes(card.spec.id);
      if (card.veiled === veiled) continue;
      card.veiled = veiled;
      card.paint();
    }
  }

  /** Show the path to a vertex; the same vertex again, or none, hides it. @param {string} ref */
  pick(ref) {
    for (const card of this.cards) {
      if (card.spec.kind === "graph") card.adjust({ picked: card.view.picked === ref ? "" : ref });
    }
  }
}
