/** Do it yourself: the student makes the moves on the run's own panels, and the recording waits. */
import { asShown } from "../abbreviations.js";
import { Attempt } from "../practice/attempt.js";
import { unguarded } from "../terms.js";
import { button, h, withTips } from "./dom.js";

const TITLE = "Do it yourself";
const GLIDE = 380;
const STORE = "apsp-viz.practice.1";
const MOST_KEPT = 20;

/** @typedef {import("../practice/attempt.js").Made} Made */
/** @typedef {{made: Made[], missed: string[]}} Progress */

/** The id under which an attempt is stored. It must not change, or stored attempts are lost. @param {Practice} practice */
function fingerprint(practice) {
  const { rules, names, arcs, source, target, estimates, lists, critical, operations } = practice;
  const text = JSON.stringify([
    rules,
    names?.map(unguarded),
    arcs,
    source,
    target,
    estimates,
    lists,
    critical,
    operations,
  ]);
  let hash = 0;
  for (const letter of text) hash = (Math.imul(hash, 31) + letter.charCodeAt(0)) | 0;
  return `${text.length}.${hash}`;
}

/**
 * Half-done attempts stay in the browser, the latest first. Storage may be forbidden, which only loses them.
 * An entry is an id, the moves, and the missed questions if it has any.
 * @returns {[id: string, made: Made[], missed?: string[]][]}
 */
const storedAttempts = () => JSON.parse(localStorage.getItem(STORE) ?? "[]");

/** @param {string} id @returns {Progress} */
function loadProgress(id) {
  try {
    const [, made = [], missed = []] = storedAttempts().find(([its]) => its === id) ?? [];
    return { made: made.filter(Array.isArray), missed: missed.map(String) };
  } catch {
    return { made: [], missed: [] };
  }
}

/** @param {string} id @param {Progress} progress */
function storeProgress(id, { made, missed }) {
  try {
    const others = storedAttempts().filter(([its]) => its !== id);
    localStorage.setItem(STORE, JSON.stringify([[id, made, missed], ...others].slice(0, MOST_KEPT)));
  } catch {
    // The attempt goes on, unsaved.
  }
}

export class Practising {
  /** @param {import("./player.js").Player} player @param {Practice} practice */
  constructor(player, practice) {
    this.player = player;
    this.practice = practice;
    this.id = fingerprint(practice);
    /** @type {Attempt | null} */
    this.attempt = null;
    /** @type {Progress | null} what Undo brings back after a fresh start */
    this.dropped = null;
    /** What the recording showed, to be put back. */
    this.left = {
      frame: 0,
      layout: practice.layout,
      legend: practice.legend,
      opening: /** @type {SlotStore[]} */ ([]),
    };
    this.feedback = h("div", { class: "guide feedback", role: "status", hidden: "" });
    this.switch = button(TITLE, () => (this.attempt ? this.leave() : this.enter()));
    this.switch.classList.add("practice-switch");
    this.switch.disabled = Boolean(practice.refusal);
    this.switch.title = practice.refusal;
    this.undo = button("Undo", () => this.takeBack());
    this.tools = h(
      "span",
      { class: "practice-tools" },
      this.undo,
      button("Start again", () => this.startAgain()),
    );
  }

  enter() {
    const { player } = this;
    const { tape } = player;
    const { frame, recording } = tape;
    player.jump(0);
    player.quiz.close();
    const opening = tape.panels.map((slots) => new Map(slots));
    this.left = { frame, layout: recording.layout, legend: recording.legend, opening };
    this.setLook(true, this.practice);
    this.begin(loadProgress(this.id));
  }

  leave() {
    this.attempt = null;
    this.resetPanels();
    this.setLook(false, this.left);
    this.player.jump(this.left.frame);
  }

  /** Switch between the look of an attempt and that of the run. @param {boolean} on @param {{layout: Box, legend: Record<string, string>}} look */
  setLook(on, { layout, legend }) {
    const { root, tape, board, narration } = this.player;
    Object.assign(tape.recording, { layout, legend });
    root.classList.toggle("practising", on);
    this.switch.textContent = on ? "Back to the run" : TITLE;
    this.feedback.hidden = !on;
    this.player.keepSecret();
    narration.drawLegend(board.kit);
    this.player.fit();
  }

  /** Put every panel back as it is on the run's first frame. */
  resetPanels() {
    this.player.tape.panels.forEach((slots, i) => {
      slots.clear();
      for (const [key, value] of this.left.opening[i]) slots.set(key, value);
    });
  }

  /** @param {Progress} progress */
  begin({ made, missed }) {
    const { panels, recording } = this.player.tape;
    this.resetPanels();
    this.attempt = new Attempt(
      this.practice,
      (id) => panels[recording.panels.findIndex((spec) => spec.id === id)],
      made,
      missed,
    );
    this.show(this.attempt, "");
  }

  takeBack() {
    const { attempt, dropped } = this;
    if (attempt?.made.length) {
      this.begin({ made: attempt.made.slice(0, -1), missed: [...attempt.missed] });
    } else if (dropped) {
      this.dropped = null;
      this.begin(dropped);
    }
  }

  startAgain() {
    if (this.attempt?.made.length) this.dropped = { made: this.attempt.made, missed: [...this.attempt.missed] };
    this.begin({ made: [], missed: [] });
  }

  /** @param {string} ref */
  clicked(ref) {
    if (this.attempt?.move?.names?.[ref] !== undefined) this.answer([ref]);
  }

  /** @param {string[]} meant */
  answer(meant) {
    const { attempt } = this;
    if (!attempt) return;
    const asNumber = (/** @type {string} */ text) => text.replace("inf", "∞").replace("-", "−");
    const offered = attempt.move?.form === "number" ? meant.map(asNumber) : meant;
    this.show(attempt, attempt.offer(offered.find((each) => attempt.allows(each)) ?? offered[0]));
  }

  /** @param {Attempt} attempt @param {string} verdict */
  show(attempt, verdict) {
    const { board, quiz, narration, footer, root } = this.player;
    const { move, made, misses, sheet } = attempt;
    storeProgress(this.id, { made, missed: [...attempt.missed] });
    board.glide(GLIDE);
    for (const card of board.cards) card.follow();
    const intro = "Make each move yourself. Where there is a tie, any of the tied choices is right.";
    const told = misses ? verdict : `${verdict} ${sheet.said}`.trim();
    const heading = [TITLE, attempt.score()].filter(Boolean).join(" · ");
    this.feedback.replaceChildren(
      h("b", {}, heading),
      h("p", {}, ...withTips(made.length || misses ? told : `${intro} ${told}`)),
    );
    this.feedback.classList.toggle("missed", verdict.startsWith("✗"));
    this.undo.disabled = !made.length && !this.dropped;
    if (!move) {
      quiz.form.close();
      narration.tell(`Done: ${attempt.score() || "there was nothing to decide"}.`, "", []);
      return root.focus({ preventScroll: true });
    }
    const skip = () => this.show(attempt, attempt.give("skipped"));
    quiz.form.open({ ...move, whole: this.practice.places === 0 }, (meant) => this.answer(meant), skip);
    narration.spoken.textContent = asShown(move.prompt);
    board.bringIntoView(this.practice.prefix + move.about, footer);
  }
}
