/** Making elements. Text goes in as text nodes only, so a label is never read as markup. */
import { pieces } from "../abbreviations.js";
import { SIZE } from "../pen.js";
import { formula } from "./formula.js";

export const SVG = "http://www.w3.org/2000/svg";

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | number | ((event: any) => void)>} attrs `on…` adds a listener
 * @param {(Node | string)[]} children
 */
export function h(tag, attrs = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attrs)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else element.setAttribute(name, String(value));
  }
  element.append(...children);
  return element;
}

/**
 * A text's nodes, in which each abbreviation tells its full form on pointing, and each formula is set.
 * @param {string} text
 * @param {(plain: string) => (Node | string)[]} setPlain makes the nodes of the other parts
 */
export function withTips(text, setPlain = (plain) => [plain]) {
  return pieces(text).flatMap(({ shown, full, isFormula }) => {
    if (!full) return setPlain(shown);
    return [isFormula ? formula(shown, full) : h("span", { "data-full": full }, shown)];
  });
}

/** @type {Record<string, string>} */
const ICONS = {
  first: "M5 4v12M15 4l-7 6 7 6z",
  previous: "M13 4l-6 6 6 6",
  play: "M6 4l10 6-10 6z",
  pause: "M7 4v12M13 4v12",
  next: "M7 4l6 6-6 6",
  last: "M15 4v12M5 4l7 6-7 6z",
  grow: "M4 8V4h4M12 4h4v4M16 12v4h-4M8 16H4v-4",
  plus: "M10 5v10M5 10h10",
  minus: "M5 10h10",
  follow: "M10 2v4M10 14v4M2 10h4M14 10h4M10 5a5 5 0 1 0 0 10a5 5 0 1 0 0-10",
};

/** @param {string} name */
export function icon(name) {
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("viewBox", "0 0 20 20");
  svg.setAttribute("aria-hidden", "true");
  svg.setAttribute("class", "icon");
  svg.appendChild(document.createElementNS(SVG, "path")).setAttribute("d", ICONS[name]);
  return svg;
}

/** @param {string} label @param {(event: MouseEvent) => void} onclick @param {string} [picture] an icon to show instead */
export function button(label, onclick, picture) {
  if (!picture) return h("button", { type: "button", onclick }, label);
  return h("button", { type: "button", onclick, "aria-label": label, title: label, class: "square" }, icon(picture));
}

/** A button that stays pressed. @param {string} label @param {(on: boolean) => void} onchange @param {string} [picture] */
export function toggle(label, onchange, on = false, picture) {
  const press = () => {
    element.ariaPressed = String(element.ariaPressed !== "true");
    onchange(element.ariaPressed === "true");
  };
  const element = button(label, press, picture);
  element.ariaPressed = String(on);
  return element;
}

/** A part of the menu. @param {string} title @param {(Node | string)[]} parts */
export const section = (title, ...parts) =>
  h("div", { role: "group", "aria-label": title }, h("b", {}, title), h("div", {}, ...parts));

/** @param {string} font @returns {Kit["measure"]} */
export function ruler(font) {
  // Setting a font costs more than measuring, so each weight has a context of its own.
  const [regular, heavy] = [400, 700].map((weight) => {
    const context = /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(1, 1).getContext("2d"));
    context.font = `${weight} ${SIZE}px ${font}`;
    return context;
  });
  return (text, bold) => (bold ? heavy : regular).measureText(text).width;
}

/** The theme that suits the colour of an element's text. @param {Element} element */
export function themeAround(element) {
  const [red, green, blue] = (getComputedStyle(element).color.match(/[\d.]+/g) ?? []).map(Number);
  const isTextLight = (red + green + blue) / 3 > 128;
  return isTextLight ? "dark" : "light";
}
