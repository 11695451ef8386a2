/** All the panels on the screen: their places, and what lights up across them. */
import { prune, stack, tile } from "../boxes.js";
import { Card } from "./card.js";
import { h } from "./dom.js";

/** @param {Event} event */
export const refAt = (event) => (event.target instanceof SVGElement ? (event.target.dataset.ref ?? "") : "");

export class Board {
  /** @param {import("../tape.js").Tape} tape @param {Kit} kit @param {string[]} hidden */
  constructor(tape, kit, hidden) {
    this.recording = tape.recording;
    this.kit = kit;
    this.scale = 1;
    this.stacked = false;
    this.hidden = new Set(hidden);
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

  arrange() {
    const { panels } = this.recording;
    /** @param {string} id */
    const shown = (id) =>
      this.enlarged ? id === this.enlarged : !this.hidden.has(id) && panels.some((spec) => spec.id === id);
    const layout = prune(this.recording.layout, shown);
    const w = this.element.clientWidth / this.scale;
    this.element.style.height = "";
    const whole = { x: 0, y: 0, w, h: this.element.clientHeight / this.scale };
    /** @type {Map<string, Rect>} */
    const rects = !layout ? new Map() : this.stacked ? stack(layout, w, panels) : tile(layout, whole);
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
    if (this.element.dataset.glide === String(ms)) return;
    this.element.dataset.glide = String(ms);
    this.element.style.setProperty("--glide", `${ms}ms`);
  }

  /** @param {string} id */
  enlarge(id) {
    this.enlarged = this.enlarged ? "" : id;
    this.arrange();
  }

  /** @param {string} id @param {boolean} shown */
  show(id, shown) {
    if (shown) this.hidden.delete(id);
    else this.hidden.add(id);
    this.arrange();
  }

  /** Hide what would give an answer away. @param {string[]} ids */
  veil(ids) {
    for (const card of this.cards) {
      if (card.veiled === ids.includes(card.spec.id)) continue;
      card.veiled = !card.veiled;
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
