/** The words around the picture: the sentence and the legend. */
import { asShown } from "../abbreviations.js";
import { firstUses, swatch } from "../legend.js";
import { Pen } from "../pen.js";
import { legendWithProof } from "../proof.js";
import { h, withTips } from "./dom.js";
import { Screen } from "./screen.js";

/** A sentence of more letters than this is set in smaller type. */
const LONG = 250;
const MATCHES_NOTHING = "(?!)";

/** The run's longest sentence in each of the two sizes of type. @param {string[]} says */
function longestOf(says) {
  const longest = { usual: "", long: "" };
  for (const say of says) {
    if (say.length <= longest.usual.length) continue; // As shown, it can only be shorter still.
    const shown = asShown(say);
    const size = shown.length > LONG ? "long" : "usual";
    if (shown.length > longest[size].length) longest[size] = shown;
  }
  return longest;
}

export class Narration {
  /** @param {import("../tape.js").Tape} tape */
  constructor(tape) {
    const { recording } = tape;
    this.tape = tape;
    this.firstUses = firstUses(tape);
    this.recording = recording;
    const terms = Object.keys(recording.glossary).sort((a, b) => b.length - a.length);
    const anyTerm = terms.join("|") || MATCHES_NOTHING;
    /** Finds a term of the glossary, or its plural. */
    this.terms = new RegExp(`\\b(${anyTerm})(?:e?s)?\\b`, "gi");
    this.sentence = h("p", { class: "sentence" });
    this.longest = longestOf(recording.says);
    this.spoken = h("p", { class: "unseen", "aria-live": "polite", "aria-atomic": "true" });
    this.legend = h("ul", { class: "legend", "aria-label": "Legend" });
    this.withProof = false;
  }

  /** Keep room for the run's longest sentence, so that none runs into the legend and nothing jumps. @param {HTMLElement} words */
  makeRoom(words) {
    const heights = Object.entries(this.longest).map(([size, text]) => {
      const probe = words.appendChild(h("p", { class: `probe ${size}` }, text));
      const height = probe.offsetHeight + 1; // The browser rounds it, perhaps down.
      probe.remove();
      return height;
    });
    words.style.setProperty("--longest", `${Math.max(...heights)}px`);
  }

  /** @param {Kit} kit */
  drawLegend(kit) {
    const legend = this.withProof ? legendWithProof(this.recording) : this.recording.legend;
    const since = (/** @type {string} */ state) => this.firstUses.get(state) ?? 0;
    const inOrderOfUse = Object.entries(legend).sort(([a], [b]) => since(a) - since(b));
    const entries = inOrderOfUse.map(([state, label]) => {
      const [pen, screen] = [new Pen(kit, 22, 18), new Screen()];
      swatch(pen, state, 11, 9);
      screen.draw(pen.shapes, pen.w, pen.h);
      return h("li", { "data-since": since(state) }, screen.svg, label);
    });
    const rounding = this.recording.rounded ? "Numbers are rounded: point at one for its exact value." : "";
    const notice = `${this.recording.notice} ${rounding}`.trim();
    this.legend.replaceChildren(...entries, ...(notice ? [h("li", { class: "notice" }, notice)] : []));
    this.revealLegend();
  }

  /** The legend explains only what has been drawn so far. The other entries keep their room, so that nothing jumps. */
  revealLegend() {
    for (const entry of this.legend.querySelectorAll("li"))
      entry.classList.toggle("unmet", !this.withProof && Number(entry.dataset.since) > this.tape.frame);
  }

  /**
   * The text, with the first use of each glossary term explained on pointing or focus.
   * @param {string} text @param {Set<string>} seen the terms that are explained already
   */
  glossed(text, seen = new Set()) {
    return withTips(text, (plain) => this.explained(plain, seen));
  }

  /** @param {string} text @param {Set<string>} seen the terms that are explained already */
  explained(text, seen) {
    const parts = [];
    let from = 0;
    for (const match of text.matchAll(this.terms)) {
      const term = match[1].toLowerCase();
      if (seen.has(term)) continue;
      seen.add(term);
      const meaning = this.recording.glossary[term];
      parts.push(text.slice(from, match.index), h("dfn", { tabindex: 0, "data-meaning": meaning }, match[0]));
      from = match.index + match[0].length;
    }
    return [...parts, text.slice(from)];
  }

  /**
   * @param {string} say @param {string} verdict of a question, or the score
   * @param {string[]} notes what note panels and a lesson's stop show, for a screen reader
   */
  tell(say, verdict, notes) {
    this.sentence.replaceChildren(...(verdict ? [h("b", {}, ...withTips(`${verdict} `))] : []), ...this.glossed(say));
    this.sentence.classList.toggle("long", asShown(verdict + say).length > LONG);
    this.spoken.textContent = asShown([verdict, say, ...notes].filter(Boolean).join(" "));
    this.revealLegend();
  }
}
