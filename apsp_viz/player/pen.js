/**
 * Collects the shapes of one panel. Shapes are plain data, so the same painters serve the screen and the
 * exports. A shape keeps its id from frame to frame, which lets it glide to its new place.
 */
import { asShown, bare, inFull, standingFor, words } from "./abbreviations.js";

export const FONT = '"Source Sans", "Source Sans Pro", "Source Sans 3", Calibri, Roboto, Helvetica, Arial, sans-serif';
export const SIZE = 14;
/** Without a graphics card, a line of less than a pixel is painted several times as fast as a wider one. */
export const HAIRLINE = 0.9;
/** A number of more than one character, or a vertex that is known by one. */
const NUMBER = /^[#−\d.,]{2,}$/;

/** @param {number} value */
export const round = (value) => Math.round(value * 10) / 10;
/** @param {number} value @param {number} low @param {number} high */
export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** Side by side, 4 and 2 would read as 42. @param {string} text @param {string} sub */
const runTogether = (text, sub) => /\d$/.test(asShown(text)) && /^[\d−]/.test(asShown(sub));

/** The widths of the texts that each ruler has measured, in regular and in bold. @type {WeakMap<Kit["measure"], Map<string, number>[]>} */
const MEASURED = new WeakMap();

export class Pen {
  /** @param {Kit} kit @param {number} w @param {number} h */
  constructor(kit, w, h) {
    this.kit = kit;
    this.theme = kit.theme;
    this.w = w;
    this.h = h;
    /** @type {Shape[]} */
    this.shapes = [];
    this.widths = MEASURED.get(kit.measure) ?? [new Map(), new Map()];
    MEASURED.set(kit.measure, this.widths);
  }

  /** @param {string} state @returns {Colours & Cue} */
  look(state) {
    return { ...(this.theme.states[state] ?? this.theme.states.plain), ...this.kit.cues[state] };
  }

  /** @param {string} text */
  width(text, bold = false, size = SIZE) {
    if (!text) return 0;
    const known = this.widths[Number(bold)];
    let width = known.get(text);
    if (width === undefined) {
      const shown = bare(asShown(text));
      // Most new texts are numbers, and adding up their digits is far quicker than asking the browser.
      if (NUMBER.test(shown)) width = [...shown].reduce((sum, digit) => sum + this.width(digit, bold), 0);
      else width = this.kit.measure(shown, bold);
      known.set(text, width);
    }
    return (width * size) / SIZE;
  }

  /** Shorten with an ellipsis. @param {string} text @param {number} room */
  clip(text, room, bold = false) {
    if (this.width(text, bold) <= room) return text;
    const letters = [...asShown(text)].slice(0, Math.max(1, Math.ceil(room / 3)));
    while (letters.length > 1 && this.width(`${letters.join("")}…`, bold) > room) letters.pop();
    return standingFor(`${letters.join("")}…`, text);
  }

  /** @param {string} text @param {number} room */
  wrap(text, room, size = SIZE) {
    /** @type {string[]} */
    const lines = [];
    let used = 0;
    // Word by word, since the widths of words are remembered and those of whole lines would pile up.
    for (const word of words(text)) {
      const width = this.width(` ${word}`, false, size);
      used += width;
      if (lines.length && used <= room) lines[lines.length - 1] += ` ${word}`;
      else {
        lines.push(word);
        used = this.width(word, false, size);
      }
    }
    return lines;
  }

  /**
   * @param {string} id @param {number} x @param {number} y @param {number} w @param {number} h
   * @param {{fill?: string, stroke?: string, width?: number, dash?: string, radius?: number, ref?: string}} style
   */
  rect(id, x, y, w, h, { fill = "none", stroke = "none", width = 1, dash = "none", radius = 4, ref = "" }) {
    const attrs = {
      width: round(Math.max(0, w)),
      height: round(Math.max(0, h)),
      rx: round(radius),
      fill,
      stroke,
      "stroke-width": width,
      "stroke-dasharray": dash,
      class: "",
    };
    this.shapes.push({ id, tag: "rect", x: round(x), y: round(y), attrs, text: "", ref });
  }

  /**
   * A path that is `still` jumps to its new form; that is far cheaper for one of thousands of segments.
   * @param {string} id @param {string} d
   * @param {{fill?: string, stroke?: string, width?: number, dash?: string, still?: boolean, crisp?: boolean}} style
   *   `crisp` leaves its edges unsmoothed
   */
  path(id, d, { fill = "none", stroke = "none", width = 1.5, dash = "none", still = false, crisp = false }) {
    /** @type {Shape["attrs"]} */
    const attrs = {
      d,
      fill,
      stroke,
      "stroke-width": round(width),
      "stroke-dasharray": dash,
      "stroke-linecap": dash === "none" ? "round" : "butt",
      "stroke-linejoin": "round",
      class: still ? "still" : "",
    };
    if (crisp) attrs["shape-rendering"] = "crispEdges";
    this.shapes.push({ id, tag: "path", x: 0, y: 0, attrs, text: "", ref: "" });
  }

  /** @param {string} id @param {Point} from @param {Point} to @param {Parameters<Pen["path"]>[2]} style */
  line(id, from, to, style) {
    this.path(id, `M${round(from.x)} ${round(from.y)}L${round(to.x)} ${round(to.y)}`, style);
  }

  /**
   * `y` is the middle of the line of text.
   * @param {string} id @param {number} x @param {number} y @param {string} text
   * @param {{fill?: string, anchor?: string, bold?: boolean, size?: number}} style
   */
  text(id, x, y, text, { fill = this.theme.ink, anchor = "middle", bold = false, size = SIZE } = {}) {
    if (!text) return;
    const attrs = { fill, "text-anchor": anchor, "font-size": round(size), "font-weight": bold ? 700 : 400, class: "" };
    /** @type {Shape} */
    const shape = { id, tag: "text", x: round(x), y: round(y + size * 0.34), attrs, text: asShown(text), ref: "" };
    if (shape.text !== text) {
      const w = this.width(text, bold, size);
      const left = anchor === "start" ? x : x - (anchor === "end" ? w : w / 2);
      shape.tip = { x: left - 2, y: y - size * 0.65, w: w + 4, h: size * 1.3, text: inFull(text) };
    }
    this.shapes.push(shape);
  }

  /** The width of a token's words. @param {string} text @param {string} sub */
  span(text, sub = "", size = SIZE) {
    return this.width(text, true, size) + (sub ? this.width(sub, false, size) + (runTogether(text, sub) ? 7 : 3) : 0);
  }

  /**
   * A vertex, a node or a cell, centred on (x, y), in the colour and with the cues of its state.
   * @param {string} id @param {number} x @param {number} y @param {number} w @param {number} h
   * @param {{state?: string, text?: string, sub?: string, ref?: string, lit?: string, cell?: boolean,
   *   bold?: boolean, size?: number}} what
   */
  token(
    id,
    x,
    y,
    w,
    h,
    { state = "plain", text = "", sub = "", ref = "", lit, cell = false, bold = true, size = SIZE },
  ) {
    const look = this.look(state);
    const radius = cell ? (look.square ? 0 : 4) : look.square ? Math.min(4, h / 6) : h / 2;
    const [left, top] = [x - w / 2, y - h / 2];
    const halo = lit ? this.look(lit) : null;
    if (halo) {
      const pad = cell ? 2.5 : 5;
      const style = { fill: halo.fill, stroke: halo.stroke, width: halo.heavy ? 3 : 1.5, radius: radius + pad };
      this.rect(`${id}.halo`, left - pad, top - pad, w + 2 * pad, h + 2 * pad, style);
    }
    const quiet = cell && (state === "plain" || state === "faint");
    const fill = quiet && halo ? halo.fill : look.fill;
    const ink = quiet && halo ? halo.text : look.text;
    const stroke = quiet ? (halo ? halo.fill : this.theme.border) : look.stroke;
    this.rect(id, left, top, w, h, { fill, stroke, width: quiet || h < 12 ? 1 : 1.8, dash: look.dash, radius, ref });
    if (look.strike)
      this.line(
        `${id}.strike`,
        { x: left + 3, y: top + h - 3 },
        { x: left + w - 3, y: top + 3 },
        { stroke: look.stroke },
      );
    if (!sub) return this.text(`${id}.text`, x, y, text, { fill: ink, bold, size });
    const start = x - this.span(text, sub, size) / 2;
    const between = start + this.width(text, true, size) + 3;
    if (runTogether(text, sub)) this.rect(`${id}.divider`, between, y - 6, 1, 12, { fill: ink, radius: 0 });
    this.text(`${id}.text`, start + this.width(text, true, size) / 2, y, text, { fill: ink, bold, size });
    this.text(`${id}.sub`, 2 * x - start - this.width(sub, false, size) / 2, y, sub, { fill: ink, size });
  }

  /**
   * Shapes that seldom change. They are drawn anew only when one of the inputs has changed, and the browser passes over
   * a group that has not. They do not glide.
   * @param {string} id @param {Map<string, {inputs: unknown[], shapes: Shape[]}>} kept the groups of earlier frames
   * @param {unknown[]} inputs all that `draw` depends on @param {() => void} draw
   */
  group(id, kept, inputs, draw) {
    const known = kept.get(id);
    if (known?.inputs.length === inputs.length && known.inputs.every((input, i) => input === inputs[i])) {
      this.shapes.push(...known.shapes);
      return;
    }
    const first = this.shapes.length;
    draw();
    const shapes = this.shapes.slice(first);
    for (const shape of shapes) shape.group = id;
    kept.set(id, { inputs, shapes });
  }

  /** Let the shapes from this one on jump instead of glide. */
  hold(first = this.shapes.length - 1) {
    for (const shape of this.shapes.slice(first)) shape.attrs.class = "still";
  }

  /** Words in the middle of a panel that has nothing else to show. @param {string} text */
  idle(text) {
    this.text("idle", this.w / 2, this.h / 2 - 4, text, { fill: this.theme.muted });
  }
}
