/** Keys on the screen for the current cell: digits and ∞, or the vertices. */
import { h } from "../../player/ui/dom.js";
import { WORDS } from "./words.js";

export class Keypad {
  /** @param {import("./table.js").Table} table */
  constructor(table) {
    this.table = table;
    this.input = table.firstCellAfterAnswers();
    const digit = (/** @type {string} */ text) => this.key(text, () => this.type(text));
    const erase = () => this.key("⌫", () => table.write(this.input, this.input.value.slice(0, -1)), WORDS.erase);
    const next = () => this.key(WORDS.nextCell, () => table.move(this.input, 1), WORDS.nextCell, "primary");
    this.numbers = h(
      "div",
      { class: "numbers" },
      ...[..."12345"].map(digit),
      this.key("−", () => this.changeSign(), WORDS.minus),
      erase(),
      this.key(WORDS.same, () => table.copyAbove(this.input), WORDS.sameAsAbove, "word"),
      ...[..."67890"].map(digit),
      this.key("∞", () => this.complete("∞"), WORDS.infinity),
      next(),
    );
    const choices = table.grid.choices.map((vertex) => this.key(vertex, () => this.complete(vertex)));
    this.vertices = h("div", { class: "vertices" }, ...choices, erase(), next());
    const attributes = { class: "keypad", role: "group", "aria-label": WORDS.keypad };
    this.element = h("div", attributes, this.numbers, this.vertices);
    table.element.addEventListener("focusin", ({ target }) => {
      if (target instanceof HTMLInputElement) this.turnTo(target);
    });
    // It waits for the click, since on focus it could appear under the finger and take the tap.
    table.element.addEventListener("click", ({ target }) => {
      if (target instanceof HTMLInputElement) this.bringUp();
    });
    this.turnTo(this.input);
  }

  /** From now on the keypad stays at the bottom of the screen. Until then it does not hide the table. */
  bringUp() {
    this.element.classList.add("up");
    this.input.scrollIntoView({ block: "nearest" });
  }

  /** Makes a key, which leaves the focus in the cell. @param {string} text @param {() => void} act */
  key(text, act, label = text, style = "") {
    const onclick = () => {
      if (document.activeElement !== this.input) this.table.move(this.input, 0);
      act();
      this.bringUp();
    };
    const onmousedown = (/** @type {Event} */ event) => event.preventDefault();
    return h("button", { type: "button", tabindex: -1, class: style, "aria-label": label, onclick, onmousedown }, text);
  }

  /** @param {HTMLInputElement} input */
  turnTo(input) {
    this.input.classList.remove("current");
    this.input = input;
    input.classList.add("current");
    this.numbers.hidden = this.table.takesVertex(input);
    this.vertices.hidden = !this.numbers.hidden;
  }

  /** A cell is selected as it is entered, so the first key replaces what it held. */
  get isSelected() {
    return this.input.selectionStart !== this.input.selectionEnd;
  }

  /** @param {string} character */
  type(character) {
    const { input } = this;
    this.table.write(input, this.isSelected ? character : input.value + character);
    input.setSelectionRange(input.value.length, input.value.length);
  }

  /** The minus may come before the digits or after them. */
  changeSign() {
    const { value } = this.input;
    if (this.isSelected || value === "∞") this.type("−");
    else this.table.write(this.input, value.startsWith("−") ? value.slice(1) : `−${value}`);
  }

  /** Writes all that the cell is to hold, and moves on. @param {string} value */
  complete(value) {
    this.table.write(this.input, value);
    this.table.move(this.input, 1);
  }
}
