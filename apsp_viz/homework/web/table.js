/** The table that a student fills in. It keeps her answers, and knows nothing of what is right. */
import { h } from "../../player/ui/dom.js";
import { keep, recall } from "./storage.js";
import { WORDS } from "./words.js";

const MOST_DIGITS = 4;

/** Returns what a cell of numbers makes of this typing: ∞, or digits and their sign. @param {string} typed */
function asNumber(typed) {
  const text = typed.replace(/^∞(?=[-−\d])/, ""); // A number that is typed after ∞ replaces it.
  if (/[i∞]/i.test(text)) return "∞";
  const sign = /^[-−–]/.test(text) ? "−" : "";
  return sign + text.normalize("NFKC").replace(/\D/g, "").slice(0, MOST_DIGITS);
}

export class Table {
  /** @param {HomeworkExercise} exercise @param {() => void} onNotKept */
  constructor({ grid, fingerprint, title }, onNotKept) {
    this.grid = grid;
    this.fingerprint = fingerprint;
    this.onNotKept = onNotKept;
    this.labelColumns = grid.labels[0].length;
    const columns = grid.headings.slice(this.labelColumns);
    this.inputs = grid.labels.map((labels) => {
      const row = labels.map((label, at) => `${grid.headings[at]} ${label}`).join(", ");
      return columns.map((heading) => this.newInput(`${row}, ${heading}`));
    });
    this.cells = this.inputs.flat();
    // Round 1 chooses the source, though some textbooks count that as part of the start.
    if (grid.choices.length) this.cells[0].placeholder = grid.choices[0];
    const given = grid.given.map((row, at) =>
      this.newRow(at, row.slice(0, this.labelColumns), row.slice(this.labelColumns)),
    );
    const rows = grid.labels.map((labels, at) => this.newRow(at, labels, this.inputs[at]));
    const headings = grid.headings.map((heading) => h("th", { scope: "col" }, h("span", {}, heading)));
    const head = h("thead", {}, h("tr", {}, ...headings));
    if (grid.estimates.length) {
      const label = h("th", { scope: "row", colspan: headings.length - grid.estimates.length }, WORDS.estimate);
      head.append(h("tr", {}, label, ...grid.estimates.map((estimate) => h("td", {}, estimate))));
    }
    this.element = h(
      "table",
      { class: grid.choices.length ? "answers wide" : "answers", "aria-label": title },
      head,
      h("tbody", { class: "given" }, ...given),
      h("tbody", {}, ...rows),
    );
    this.restore();
  }

  /** @param {string} label */
  newInput(label) {
    /** @type {HTMLInputElement} */
    const input = h("input", {
      "aria-label": label,
      // A phone's own keyboard would cover the graph, and has no ∞.
      inputmode: "none",
      autocomplete: "off",
      spellcheck: "false",
      onfocus: () => input.select(),
      onclick: () => input.select(),
      oninput: () => this.write(input, input.value),
      onkeydown: (event) => this.onKey(input, event),
    });
    return input;
  }

  /** In a matrix, the round's label stands once. @param {number} at @param {string[]} labels @param {(Node | string)[]} cells */
  newRow(at, labels, cells) {
    const { block } = this.grid;
    const opensBlock = at % block === 0;
    const [roundLabel, ...otherLabels] = labels;
    const row = h(
      "tr",
      {},
      ...(opensBlock ? [h("th", { scope: "row", rowspan: block }, roundLabel)] : []),
      ...otherLabels.map((label) => h("th", { scope: "row" }, label)),
      ...cells.map((cell) => h("td", {}, cell)),
    );
    row.classList.toggle("block", block > 1 && opensBlock);
    return row;
  }

  get rows() {
    return this.inputs.map((row) => row.map((input) => input.value));
  }

  get rowsBegun() {
    return this.rows.filter((row) => row.some(Boolean)).length;
  }

  /** This is where she goes on after a reload. In a full table it is the last cell. */
  firstCellAfterAnswers() {
    const lastFilled = this.cells.map((input) => input.value !== "").lastIndexOf(true);
    return this.cells[Math.min(lastFilled + 1, this.cells.length - 1)];
  }

  restore() {
    const kept = recall("localStorage", this.fingerprint);
    if (Array.isArray(kept)) this.fill(kept);
  }

  /** @param {string[][]} rows */
  fill(rows) {
    for (const [row, inputs] of this.inputs.entries())
      for (const [column, input] of inputs.entries()) input.value = String(rows[row]?.[column] ?? "");
  }

  save() {
    if (!keep("localStorage", this.fingerprint, this.rows)) this.onNotKept();
  }

  /** @param {HTMLInputElement} input */
  placeOf(input) {
    const at = this.cells.indexOf(input);
    const width = this.inputs[0].length;
    return { row: Math.floor(at / width), column: at % width };
  }

  /** @param {HTMLInputElement} input */
  takesVertex(input) {
    return this.grid.choices.length > 0 && this.placeOf(input).column === 0;
  }

  /** @param {HTMLInputElement} input @param {string} typed */
  write(input, typed) {
    if (this.takesVertex(input)) {
      const vertex = typed.slice(-1).toUpperCase();
      input.value = this.grid.choices.includes(vertex) ? vertex : "";
    } else input.value = asNumber(typed);
    this.save();
  }

  /** Copies the same cell of the round before, and moves on. @param {HTMLInputElement} input */
  copyAbove(input) {
    const { row, column } = this.placeOf(input);
    const { block, given } = this.grid;
    if (this.takesVertex(input)) return;
    this.write(input, row < block ? given[row][this.labelColumns + column] : this.inputs[row - block][column].value);
    this.move(input, 1);
  }

  /** @param {HTMLInputElement} input @param {number} by cells, in reading order */
  move(input, by) {
    const next = this.cells[this.cells.indexOf(input) + by] ?? input;
    next.focus({ preventScroll: true });
    next.select();
    next.scrollIntoView({ block: "nearest" });
  }

  /** @param {HTMLInputElement} input @param {KeyboardEvent} event */
  onKey(input, event) {
    const width = this.inputs[0].length;
    /** @type {Record<string, number>} */
    const moves = { Enter: 1, " ": 1, ArrowRight: 1, ArrowLeft: -1, ArrowDown: width, ArrowUp: -width };
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "=") this.copyAbove(input);
    else if (event.key in moves) this.move(input, moves[event.key]);
    else return;
    event.preventDefault();
  }
}
