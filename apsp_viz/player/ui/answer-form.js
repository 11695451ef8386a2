/** The form in which a question is answered: a box for a name or a number, buttons for choices, and Skip. */
import { asShown, bare, inFull } from "../abbreviations.js";
import { readNumber } from "../numerals.js";
import { button, h, withTips } from "./dom.js";

/**
 * A typed number in one spelling, so that `2,50`, `5/2` and `2.5` are equal and long integers stay exact.
 * @param {string} text
 * @param {boolean} whole whether a whole number is asked for, so that the comma in 1,500 groups thousands
 * @returns {ReturnType<typeof readNumber>}
 */
export function spelled(text, whole = false) {
  const infinite = /^([-−]?)\+?(∞|inf|infinity)$/i.exec(text.trim());
  if (infinite) return { number: infinite[1] ? "-inf" : "inf" };
  const { number, problem } = readNumber(text, whole ? "thousands" : undefined);
  if (number === undefined) return { problem };
  if (/^[-+]?\d+$/.test(number)) return { number: String(BigInt(number)) };
  const [top, bottom = "1"] = number.split("/");
  return { number: String(Number(top) / Number(bottom)) };
}

/** The refs that go by a typed name. `A->B`, `A,B` and `A B` are one. @param {string} text @param {Record<string, string>} names */
function refsNamed(text, names) {
  const forms = Object.entries(names).flatMap(([ref, name]) =>
    [asShown(name), inFull(name)].map((form) => [ref, bare(form)]),
  );
  /** @type {((name: string) => string)[]} from strict to lenient */
  const spellings = [
    (name) => name.replace(/^-/, "−"),
    (name) => name.toLowerCase().replace(/\s*(->|→|,|\s)\s*/g, " "),
    (name) => name.toLowerCase().replace(/->|[→,\s]/g, ""),
  ];
  for (const spell of spellings) {
    const found = forms.filter(([, name]) => spell(name) === spell(text));
    if (found.length) return found.map(([ref]) => ref);
  }
  return [];
}

/**
 * @typedef {object} Asked
 * @property {string} prompt
 * @property {"pick" | "number" | "choice"} form
 * @property {boolean} [whole] whether the number asked for is a whole one
 * @property {string[]} [choices]
 * @property {Record<string, string>} [names] of what can be picked, by ref
 */

export class AnswerForm {
  constructor() {
    this.element = h("form", { class: "quiz", hidden: "", "aria-label": "Question" });
  }

  /**
   * @param {Asked} asked
   * @param {(meant: string[]) => void} answer given a choice, a number as `spelled`, or every ref of the typed name
   * @param {() => void} skip
   */
  open({ prompt, form, whole = false, choices = [], names = {} }, answer, skip) {
    const label = form === "pick" ? "Click it, or type its name" : "A number";
    const field = h("input", {
      type: "text",
      "aria-label": `Your answer. ${label}`,
      placeholder: label,
      autocomplete: "off",
    });
    const hint = h("span", { class: "hint", role: "alert" });
    const typing = form === "choice" ? [] : [field, h("button", { type: "submit", class: "primary" }, "Answer")];
    const buttons = choices.map((choice) =>
      h(
        "button",
        { type: "button", onclick: () => answer([choice]), "aria-label": asShown(choice) },
        ...withTips(choice),
      ),
    );
    this.element.replaceChildren(h("b", {}, ...withTips(prompt)), ...typing, ...buttons, button("Skip", skip), hint);
    this.element.onsubmit = (event) => {
      event.preventDefault();
      if (form === "number") {
        const { number, problem } = spelled(field.value, whole);
        if (number !== undefined) answer([number]);
        else hint.textContent = /\d/.test(field.value) ? problem : "Type a number, or inf for ∞.";
        return;
      }
      const refs = refsNamed(field.value.trim(), names);
      if (refs.length) answer(refs);
      else hint.textContent = "Nothing in the picture has that name.";
    };
    this.element.hidden = false;
    // A phone's keyboard would cover what is to be tapped.
    if (form === "pick" && matchMedia("(pointer: coarse)").matches) return;
    (typing[0] ?? buttons[0]).focus({ preventScroll: true });
  }

  close() {
    this.element.hidden = true;
  }
}
