/**
 * The switch "Why", its line above the panels, and "Try to beat it". The line states a claim about the frame on view.
 * To try to beat a distance, the viewer clicks out a rival path from the source, and the graph's painter judges it.
 */
import { asShown } from "../abbreviations.js";
import { vertexOf } from "../panels/graph/path.js";
import { claimsOf, proving, VERDICTS } from "../proof.js";
import { arcsFrom } from "../rival.js";
import { inTerms } from "../terms.js";
import { button, h, withTips } from "./dom.js";

const ABOUT = "State what the algorithm keeps true, check it, and draw it";
const SECRET = "It would give the answer away";

/** The longest line of a run, for which the bar keeps room. @param {import("../tape.js").Tape} tape */
function longestClaim({ recording, changes }) {
  const slots = new Set([...recording.slots.keys()].filter((slot) => recording.slots[slot][1] === "claim"));
  let longest = "";
  for (const frame of changes)
    for (const { slot, value } of frame) {
      const text = slots.has(slot) ? asShown(/** @type {Claim} */ (value).text) : "";
      if (text.length > longest.length) longest = text;
    }
  return longest;
}

export class Why {
  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    /** What the viewer, or a lesson's stop, asked for. A question may keep it off all the same. */
    this.wanted = Boolean(player.options.why);
    this.on = false;
    /** Whether a stop turned it on, and so the next stop may turn it off. */
    this.byStop = false;
    /** @type {number[]} the vertices of the viewer's path; none unless they are trying */
    this.rival = [];
    /** @type {string | undefined} the run's longest line, found when Why is first shown */
    this.longest = undefined;
    this.offered = player.tape.recording.panels.some((spec) => spec.why);
    this.switch = button("Why", () => this.turn(!this.wanted));
    this.lines = h("div", { class: "claims" });
    this.beat = button("Try to beat it", () => this.toggleRival());
    this.next = h("select", { "aria-label": "Next vertex", onchange: () => this.clicked(this.next.value) });
    this.element = h("div", { class: "why", hidden: "" }, this.lines, this.next, this.beat);
  }

  /** @param {boolean} wanted */
  turn(wanted) {
    Object.assign(this, { wanted, byStop: false, rival: [] });
    this.player.link.forget();
    this.update();
    this.player.board.uncoverTopPanel(this.player.footer);
    this.speak();
  }

  /** @param {Stop} stop the one that the player has reached */
  atStop({ why, rival }) {
    if (why && !this.wanted) Object.assign(this, { wanted: true, byStop: true });
    else if (!why && this.byStop) Object.assign(this, { wanted: false, byStop: false });
    this.rival = why ? rival : [];
    this.update();
  }

  /** Whether a question is open, or on its way, whose answer the proof might show. */
  isSecret() {
    const { quiz, tape, root, guide } = this.player;
    if (quiz.on || quiz.open || root.classList.contains("practising")) return true;
    const coming = tape.recording.stops.find((stop) => stop.at >= tape.frame);
    if (!coming || guide.stop?.why) return false;
    return guide.stopsOn(coming.at).some(({ question }) => question && !quiz.marks.has(question));
  }

  /** The panel on which a rival path may be drawn. */
  card() {
    const { board, tape } = this.player;
    const cards = proving(tape.recording).map((i) => board.cards[i]);
    const card = cards.find(({ spec }) => spec.why?.weights);
    return /** @type {(typeof card & {spec: RivalSpec}) | undefined} */ (card);
  }

  /** The distance that a rival path tries to beat, if this frame has one. */
  goal() {
    return /** @type {Goal | undefined} */ (this.card()?.slots.get("?goal"));
  }

  /** A rival belongs to one frame. This comes before the panels are painted for another. */
  leaveFrame() {
    if (this.rival.length) this.setRival([]);
  }

  /** Bring the switch, the line and the panels in step with the player. */
  update() {
    if (!this.offered) return;
    const { board, tape, narration } = this.player;
    const secret = this.isSecret();
    const possible = proving(tape.recording).length > 0;
    const on = this.wanted && possible && !secret;
    Object.assign(this.switch, {
      disabled: secret || !possible,
      ariaPressed: String(on),
      title: secret ? SECRET : ABOUT,
    });
    if (!on && !this.on) return;
    const rivalCard = on && this.rival.length && this.goal() ? this.card() : undefined;
    const rivalOn = (/** @type {import("./card.js").Card} */ card) => (card === rivalCard ? this.rival : undefined);
    const changed = board.cards.filter((card) => card.view.rival !== rivalOn(card));
    for (const card of board.cards) Object.assign(card.view, { why: on, rival: rivalOn(card) });
    if (on) this.write();
    if (on === this.on) {
      for (const card of changed) card.paint();
      return;
    }
    // The line comes or goes, so every panel is placed and painted anew.
    this.on = on;
    this.element.hidden = !on;
    narration.withProof = on;
    narration.drawLegend(board.kit);
    this.player.fit();
  }

  write() {
    const { tape, board } = this.player;
    const { states } = board.kit.theme;
    this.longest ??= longestClaim(tape);
    const claims = claimsOf(tape, (i) => board.cards[i].view.rival);
    const lines = claims.map(({ text, status }) => {
      const { sign, state } = VERDICTS[status];
      const words = h("p", {}, h("b", {}, sign), " ", ...withTips(text));
      const room = h("p", { class: "room", "aria-hidden": "true", "data-text": `${sign} ${this.longest}` });
      const line = h("div", { class: "claim", "data-why": status }, words, room);
      for (const [name, colour] of Object.entries(states[state])) line.style.setProperty(`--${name}`, colour);
      return line;
    });
    this.lines.replaceChildren(...lines);
    const [card, goal] = [this.card(), this.goal()];
    Object.assign(this.beat, { hidden: !card, disabled: !goal, ariaPressed: String(this.rival.length > 0) });
    this.next.hidden = !card || !goal || !this.rival.length;
    if (card && goal && this.rival.length) this.listChoices(card.spec, goal);
  }

  /** The same moves as clicks make, for the keyboard. @param {RivalSpec} spec @param {Goal} goal */
  listChoices(spec, goal) {
    const { rival } = this;
    const tip = rival[rival.length - 1];
    const ahead = tip === goal.vertex ? [] : [...arcsFrom(spec, tip).keys()].filter((v) => !rival.includes(v));
    this.next.replaceChildren(
      h("option", { value: "" }, "Go to…"),
      ...ahead.map((v) => h("option", { value: `v${v}` }, asShown(spec.labels[v]))),
      ...(rival.length > 1 ? [h("option", { value: `v${tip}` }, "One back")] : []),
    );
  }

  /** Begin a rival path at the source, or give it up. */
  toggleRival() {
    const goal = this.goal();
    this.setRival(goal && !this.rival.length ? [goal.source] : []);
  }

  /** @param {number[]} rival */
  setRival(rival) {
    this.rival = rival;
    if (rival.length) this.player.setPlaying(false);
    this.update();
    this.speak();
  }

  /** A click extends the rival path. A click on its last vertex removes that, and on an earlier one cuts it back to there. @param {string} ref */
  clicked(ref) {
    const { rival } = this;
    const [card, goal] = [this.card(), this.goal()];
    const v = card && vertexOf(card.spec, ref);
    if (!card || !goal || v === undefined) return;
    const tip = rival[rival.length - 1];
    if (v === tip) return this.setRival(rival.slice(0, Math.max(1, rival.length - 1)));
    if (rival.includes(v)) return this.setRival(rival.slice(0, rival.indexOf(v) + 1));
    // Once a path has arrived, a click begins the next one.
    const from = tip === goal.vertex ? rival.slice(0, 1) : rival;
    const end = from[from.length - 1];
    if (arcsFrom(card.spec, end).has(v)) return this.setRival([...from, v]);
    const [tail, head] = [end, v].map((each) => card.spec.labels[each]);
    const refusal = `${inTerms("No arc", card.spec.phrases)} leads from ${tail} to ${head}. Click a vertex that one leads to.`;
    this.lines.querySelector("[data-why=trying] p")?.replaceChildren(...withTips(refusal));
    this.speak();
  }

  /** The line as a screen reader should have it. */
  get spoken() {
    return this.on ? (this.lines.textContent ?? "") : "";
  }

  speak() {
    if (this.on) this.player.narration.spoken.textContent = this.spoken;
  }
}
