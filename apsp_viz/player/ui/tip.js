/** The full form of a rounded number, a shortened name or a heading that is cut, shown while the viewer points at it. */
import { h } from "./dom.js";

/** In px: how far from the pointer the tip stands. Below, it must clear the pointer's arrow. */
const GAP = { above: 14, below: 20 };

/** @param {Shape[]} shapes @param {Point} point in the panel's own px */
function tipAt(shapes, { x, y }) {
  for (let i = shapes.length - 1; i >= 0; i--) {
    const { tip } = shapes[i];
    if (tip && x >= tip.x && x <= tip.x + tip.w && y >= tip.y && y <= tip.y + tip.h) return tip.text;
  }
  return "";
}

export class Tip {
  /** @param {HTMLElement} root @param {import("./board.js").Board} board */
  constructor(root, board) {
    this.root = root;
    this.board = board;
    this.element = h("div", { class: "tip", role: "tooltip", hidden: "" });
    root.addEventListener("pointermove", (event) => this.point(event));
    root.addEventListener("pointerdown", (event) => this.point(event));
    root.addEventListener("pointerleave", (event) => {
      if (event.pointerType !== "touch") this.hide();
    });
  }

  /** @param {PointerEvent} event */
  point(event) {
    const text = this.textAt(event);
    this.element.hidden = !text;
    if (!text) return;
    this.element.textContent = text;
    const room = this.root.getBoundingClientRect();
    const { offsetWidth: w, offsetHeight: height } = this.element;
    const left = Math.max(0, Math.min(event.clientX - w / 2, room.right - w) - room.left);
    const y = event.clientY - room.top;
    const above = y - GAP.above - height;
    const top = above >= 0 ? above : y + GAP.below;
    Object.assign(this.element.style, { left: `${left}px`, top: `${top}px` });
  }

  hide() {
    if (!this.element.hidden) this.element.hidden = true;
  }

  /** @param {PointerEvent} event */
  textAt({ target, clientX, clientY }) {
    if (!(target instanceof Element)) return "";
    const full = target.closest("[data-full]")?.getAttribute("data-full");
    if (full) return full;
    const heading = target.closest(".heading b, .subtitle");
    if (heading && heading.scrollWidth > heading.clientWidth) return heading.textContent ?? "";
    const card = this.board.cards.find((each) => each.element.contains(target));
    if (!card) return "";
    const { left, top } = card.screen.svg.getBoundingClientRect();
    return tipAt(card.shapes, { x: (clientX - left) / card.scale, y: (clientY - top) / card.scale });
  }
}
