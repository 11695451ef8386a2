/**
 * A student's attempt at a run in Do it yourself. Each algorithm's rules are a generator, which yields the next move
 * and is given the accepted answer. The rules share no code with the solvers: every choice that a tie allows leads on
 * to another run, and no recording could hold them all. Tests check that the two give the same results.
 */
import { inTerms, unguarded } from "../terms.js";
import { lists } from "./lists.js";
import { nearest } from "./nearest.js";
import { passes } from "./passes.js";
import { pivots } from "./pivots.js";
import { Sheet } from "./sheet.js";
import { sifting } from "./sifting.js";

/** @type {Record<string, (sheet: Sheet) => Moves>} */
const RULES = { lists, nearest, passes, pivots, sifting };

/** @typedef {[answer: string, grade: "right" | "helped" | "skipped"]} Made */

export class Attempt {
  /**
   * @param {Practice} practice @param {(panel: string) => SlotStore | undefined} slotsOf as in the opening frame
   * @param {Made[]} earlier moves to make again; the first that the rules refuse ends them
   * @param {string[]} missed the questions that were missed or skipped, those that Undo has taken back too
   */
  constructor(practice, slotsOf, earlier = [], missed = []) {
    this.sheet = new Sheet(practice, slotsOf);
    this.rules = RULES[practice.rules](this.sheet);
    /** @type {Made[]} */
    this.made = [];
    this.misses = 0;
    this.missed = new Set(missed);
    /** @type {string[]} the questions so far; the last is the one in hand, if any is */
    this.asked = [];
    /** @type {Move | null} */
    this.move = null;
    this.resume("");
    for (const [answer, grade] of earlier) {
      if (!this.allows(answer)) break;
      this.make(answer, grade);
    }
  }

  /** @param {string} answer */
  allows(answer) {
    return Boolean(this.move?.answers.includes(answer));
  }

  /** @param {string} answer */
  resume(answer) {
    this.sheet.said = "";
    const next = this.rules.next(answer);
    this.move = next.done ? null : this.worded(next.value);
    this.misses = 0;
    if (!next.done) {
      this.asked.push(this.nameOf(next.value));
      return;
    }
    this.sheet.step("");
    this.sheet.say(next.value);
  }

  /** The move in the course's own words. @param {Move} move @returns {Move} */
  worded(move) {
    const say = (/** @type {string} */ text) => inTerms(text, this.sheet.practice.phrases);
    return { ...move, prompt: say(move.prompt), hint: say(move.hint), whyNot: (answer) => say(move.whyNot(answer)) };
  }

  /** A name by which the same question is known again after Undo, in whatever order it comes. @param {Move} move */
  nameOf({ prompt, storedAs, answers }) {
    const question = `${unguarded(storedAs ?? prompt)} ${answers.join()} #`;
    return question + this.asked.filter((earlier) => earlier.startsWith(question)).length;
  }

  get question() {
    return this.asked[this.made.length];
  }

  /** @param {string} answer @param {Made[1]} grade */
  make(answer, grade) {
    if (grade !== "right") this.missed.add(this.question);
    this.made.push([answer, grade]);
    this.resume(answer);
  }

  /** A wrong move gets the reason, then a hint too, then the answer. @param {string} answer @returns {string} */
  offer(answer) {
    const { move } = this;
    if (!move) return "";
    if (this.allows(answer)) {
      this.make(answer, this.missed.has(this.question) ? "helped" : "right");
      return "✓ Right.";
    }
    const reason = `✗ ${move.whyNot(answer)}`;
    this.misses++;
    this.missed.add(this.question);
    if (this.misses === 1) return `${reason} Try again.`;
    return this.misses === 2 ? `${reason} Hint: ${move.hint}` : `${reason} ${this.give("helped")}`;
  }

  /** Make the move for the student. @param {Made[1]} grade */
  give(grade) {
    const { move } = this;
    if (!move) return "";
    const [answer] = move.answers;
    this.make(answer, grade);
    return `${move.answers.length > 1 ? "One" : "The"} answer is ${move.names?.[answer] ?? answer}.`;
  }

  score() {
    const count = (/** @type {Made[1]} */ grade) => this.made.filter(([, its]) => its === grade).length;
    const skipped = count("skipped") ? `, ${count("skipped")} skipped` : "";
    const tried = new Set([...this.asked.slice(0, this.made.length), ...this.missed]).size;
    return tried ? `${count("right")} of ${tried} right at the first try${skipped}` : "";
  }
}
