/** The small box in which a name or a weight is typed, over the thing that it changes. */
import { h } from "../player/ui/dom.js";

export class Field {
  constructor() {
    this.input = h("input", { type: "text", maxlength: 80, autocomplete: "off", autocapitalize: "off", hidden: "" });
    /** @type {{accept: (text: string) => boolean, closed: () => void} | null} */
    this.task = null;
    this.input.addEventListener("keydown", (event) => {
      event.stopPropagation();
      if (event.isComposing || !["Enter", "Escape"].includes(event.key)) return;
      event.preventDefault();
      const { task } = this;
      if (event.key === "Enter" && !task?.accept(this.input.value))
        return this.input.setAttribute("aria-invalid", "true");
      this.close();
      task?.closed();
    });
    this.input.addEventListener("blur", () => {
      const { task } = this;
      this.close();
      task?.accept(this.input.value);
    });
  }

  get isOpen() {
    return this.task !== null;
  }

  /** @param {string} name @param {string} text @param {Point} at @param {NonNullable<Field["task"]>} task */
  open(name, text, at, task) {
    const { input } = this;
    [this.task, input.value, input.ariaLabel, input.hidden] = [task, text, name, false];
    input.removeAttribute("aria-invalid");
    input.style.left = `clamp(3.6em, ${at.x}px, 100% - 3.6em)`;
    input.style.top = `clamp(1.2em, ${at.y}px, 100% - 1.2em)`;
    input.focus({ preventScroll: true });
    input.select();
  }

  close() {
    this.task = null;
    this.input.hidden = true;
  }
}
