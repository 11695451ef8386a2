/** What the viewer can do with a graph panel: find a vertex, follow the one in hand, zoom, and point at a dot. */
import { asShown, bare, inFull } from "../abbreviations.js";
import { inTerms } from "../terms.js";
import { button, h, toggle } from "./dom.js";

/** How far Find and Follow zoom in, as a multiple of the spacing at which vertices begin to show their names. */
const CLOSER = { finding: 1.6, following: 0.55 };
const MAX_OFFERED = 12;
/** How near, in px, the pointer must come to a dot. */
const REACH = 22;

/** @param {string} text */
const folded = (text) => bare(text).normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();

/**
 * The vertices that answer to a text, best first: by their very name, then ignoring case and accents,
 * then by its beginning, then by any part. A stand-in and the id behind it both count.
 * @param {string[]} labels @param {string} text
 */
function matching(labels, text) {
  const wanted = folded(text);
  /** @param {string} name */
  const closeness = (name) => {
    if (bare(name) === text.trim()) return 0;
    const plain = folded(name);
    if (plain === wanted) return 1;
    if (plain.startsWith(wanted)) return 2;
    return plain.includes(wanted) ? 3 : Infinity;
  };
  return labels
    .map((label, v) => ({ v, closeness: Math.min(closeness(asShown(label)), closeness(inFull(label))) }))
    .filter((match) => wanted && match.closeness < Infinity)
    .sort((a, b) => a.closeness - b.closeness)
    .map((match) => match.v);
}

let lists = 0;

/** @param {import("./card.js").Card} card @param {string[]} labels */
function findBox(card, labels) {
  const list = h("datalist", { id: `vertices-${lists++}` });
  const attrs = {
    type: "text",
    placeholder: "Find",
    "aria-label": "Find a vertex",
    autocomplete: "off",
    list: list.id,
  };
  const field = h("input", attrs);
  const find = () => {
    const [v] = matching(labels, field.value);
    field.setCustomValidity(v === undefined && field.value.trim() ? "No vertex has that name." : "");
    field.reportValidity();
    if (v !== undefined) card.adjust({ picked: `v${v}`, sought: v, closer: CLOSER.finding });
    else if (!field.value.trim()) card.adjust({ picked: "", zoom: 1 });
  };
  field.addEventListener("input", (event) => {
    field.setCustomValidity("");
    const offered = matching(labels, field.value).slice(0, MAX_OFFERED);
    list.replaceChildren(...offered.map((v) => h("option", { value: bare(inFull(labels[v])) })));
    const chosen = !(event instanceof InputEvent) || event.inputType === "insertReplacementText";
    if (chosen) find();
  });
  field.addEventListener("keydown", (event) => event.key === "Enter" && find());
  return h("span", { class: "find" }, field, list);
}

/**
 * From afar a vertex is only a part of one long path. The one under the pointer, or pointed at in another
 * panel, is painted by itself with its name, and then takes clicks like any other.
 * @param {import("./card.js").Card} card
 */
export function watchPointer(card) {
  /** @param {string} pointed */
  const point = (pointed) => {
    if (pointed === (card.view.pointed ?? "")) return;
    card.screen.svg.dataset.near = pointed;
    card.adjust({ pointed });
  };
  /** @param {PointerEvent} event */
  const moved = (event) => {
    const { places } = card.view;
    if (!places) return point("");
    if (!(event.target instanceof Element) || (event.buttons && event.type === "pointermove")) return;
    if (!card.screen.svg.contains(event.target)) return point(event.target.getAttribute("data-ref") ?? "");
    const box = card.screen.svg.getBoundingClientRect();
    const [x, y] = [(event.clientX - box.x) / card.scale, (event.clientY - box.y) / card.scale];
    let [nearest, least] = ["", REACH];
    places.forEach((place, v) => {
      const gap = Math.hypot(place.x - x, place.y - y);
      if (gap < least) [nearest, least] = [`v${v}`, gap];
    });
    point(nearest);
  };
  const { element } = card.board;
  element.addEventListener("pointermove", moved);
  element.addEventListener("pointerdown", moved);
  element.addEventListener("pointerleave", (event) => {
    if (event.pointerType !== "touch") point("");
  });
}

/** @param {import("./card.js").Card} card @param {GraphSpec} spec */
export function graphTools(card, { labels, dense, phrases }) {
  /** @param {boolean} following */
  const follow = (following) => card.adjust({ following, closer: following ? CLOSER.following : undefined });
  const follower = toggle("Follow the vertex in hand", follow, false, "follow");
  follower.classList.add("follow");
  return [
    findBox(card, labels),
    ...(dense ? [toggle(inTerms("All arcs", phrases), (allArcs) => card.adjust({ allArcs }))] : []),
    follower,
    button("Zoom out", () => card.zoom(1 / 1.6), "minus"),
    button("Zoom in", () => card.zoom(1.6), "plus"),
  ];
}
