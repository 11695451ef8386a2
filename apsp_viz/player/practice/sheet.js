/** What the rules draw on: the run's own panels, whose slots are described in frames.d.ts. */
import { inTerms } from "../terms.js";

export class Sheet {
  /** @param {Practice} practice @param {(panel: string) => SlotStore | undefined} slotsOf */
  constructor(practice, slotsOf) {
    this.practice = practice;
    this.slotsOf = slotsOf;
    this.names = practice.names;
    /** What the last move brought about. */
    this.said = "";
    /** @type {Set<string>} */
    this.lit = new Set();
  }

  /** @param {string} panel @param {string} key @param {SlotValue | null} value */
  set(panel, key, value) {
    const slots = this.slotsOf(this.practice.prefix + panel);
    if (value === null) slots?.delete(key);
    else slots?.set(key, value);
  }

  /** @param {string} panel @param {string} key */
  light(panel, key, role = "hand") {
    const before = /** @type {CommonKeys["lit"] | undefined} */ (
      this.slotsOf(this.practice.prefix + panel)?.get("lit")
    );
    this.set(panel, "lit", { ...before, [key]: role });
    this.lit.add(panel);
  }

  /** Begin a step: put out all lights, and point at its line of pseudocode. @param {string} tag */
  step(tag) {
    for (const panel of this.lit) this.set(panel, "lit", null);
    this.set("code", "line", this.practice.lines[tag] ?? null);
  }

  /** @param {string} words */
  say(words) {
    this.said = `${this.said} ${inTerms(words, this.practice.phrases)}`.trim();
  }

  /** Write a whole number of units as the decimal that it stands for. @param {number} value */
  show(value) {
    if (value === Infinity) return "∞";
    const { places } = this.practice;
    const digits = String(Math.abs(value)).padStart(places + 1, "0");
    const text = places ? `${digits.slice(0, -places)}.${digits.slice(-places)}`.replace(/\.?0+$/, "") : digits;
    return `${value < 0 ? "−" : ""}${text}`;
  }

  /** The value of a number as `show` writes it. @param {string} text */
  read(text) {
    if (text === "∞") return Infinity;
    // Moving the point in the text is exact, where multiplying would round.
    return Number(`${text.replace("−", "-")}e${this.practice.places}`);
  }

  /** @param {number} a @param {number} b */
  plus(a, b) {
    return `${this.show(a)} ${b < 0 ? "−" : "+"} ${this.show(Math.abs(b))}`;
  }

  /** @param {number} a */
  arc(a) {
    const [tail, head, weight] = this.practice.arcs[a];
    return { tail, head, weight };
  }

  /** @param {number} a */
  arcName(a) {
    const [u, v] = this.practice.arcs[a];
    return `${this.names[u]}→${this.names[v]}`;
  }

  get vertexNames() {
    return Object.fromEntries(this.names.map((name, v) => [`v${v}`, name]));
  }

  /** @param {string} panel @param {number} r @param {number} c @param {number} value @param {string} ref */
  number(panel, r, c, value, ref, state = "plain") {
    const finite = value !== Infinity;
    const shade = finite ? value / 10 ** this.practice.places : null;
    this.cell(panel, r, c, { text: this.show(value), state: finite ? state : "faint", ref, value: shade });
  }

  /** A cell of a grid. @param {string} panel @param {number} r @param {number} c @param {Partial<GridCell>} cell */
  cell(panel, r, c, cell) {
    this.set(panel, `${r},${c}`, { text: "", sub: "", state: "plain", ref: "", value: null, ...cell });
  }

  /** @param {number} v @param {string} state */
  vertex(v, state) {
    this.set("graph", `v${v}`, state);
    this.set("distances", `c${v}`, { state, ref: `v${v}`, text: "", note: "" });
  }

  /** The best path to v so far. @param {number} v @param {number} d @param {number | null} a its last arc */
  reach(v, d, a, state = "frontier") {
    const old = this.slotsOf("graph")?.get(`p${v}`);
    if (old !== undefined) this.set("graph", `a${old}`, null);
    if (a !== null) this.set("graph", `a${a}`, state);
    this.set("graph", `p${v}`, a);
    this.set("graph", `n${v}`, this.show(d));
    this.set("graph", `d${v}`, d / 10 ** this.practice.places);
    this.set("graph", "tree", 0);
    this.number("distances", 0, v, d, `v${v}`);
    const via = a === null ? "" : this.names[this.arc(a).tail];
    const viaRow = this.practice.estimates ? 3 : 1; // A* has rows for h and f between.
    this.cell("distances", viaRow, v, { text: via, ref: `v${v}` });
  }
}
