/** A lesson's stops: which one is on view, and its words above the picture. Several may share a frame. */
import { asShown } from "../abbreviations.js";
import { h, withTips } from "./dom.js";

export class Guide {
  /** @param {Recording} recording @param {(text: string, seen: Set<string>) => (Node | string)[]} glossed */
  constructor(recording, glossed) {
    this.recording = recording;
    this.glossed = glossed;
    this.element = h("div", { class: "guide", tabindex: 0 });
    this.element.hidden = !recording.stops.length;
    this.frame = 0;
    /** Which of the frame's stops is on view, from 0. */
    this.nth = 0;
    /** @type {HTMLElement | null} a button that the last stop shows */
    this.onward = null;
  }

  /** Let the last stop lead to another lesson. @param {string} label @param {() => void} go */
  offerOnward(label, go) {
    this.onward = h("button", { class: "onward primary", type: "button" }, `${label} →`);
    this.onward.addEventListener("click", go);
  }

  /** @param {number} frame */
  stopsOn(frame) {
    return this.recording.stops.filter((stop) => stop.at === frame);
  }

  /** @returns {Stop | undefined} the stop on view, if this frame has any */
  get stop() {
    return this.stopsOn(this.frame)[this.nth];
  }

  /** Whether the frame has a further stop in this direction. @param {1 | -1} way */
  hasMore(way) {
    return Boolean(this.stopsOn(this.frame)[this.nth + way]);
  }

  /** The stop on view, for a screen reader. */
  get spoken() {
    return this.stop ? asShown(`${this.stop.title}. ${this.stop.text}`) : "";
  }

  /** @param {number} frame @param {number} nth any number past the frame's stops means the last of them */
  show(frame, nth) {
    this.frame = frame;
    this.nth = Math.max(0, Math.min(nth, this.stopsOn(frame).length - 1));
    this.draw();
  }

  /** Between two stops, the earlier one stays in grey. Stops that share a frame get one height, so the picture stays still. */
  draw() {
    const { element } = this;
    if (element.hidden) return;
    const here = this.stopsOn(this.frame);
    element.classList.toggle("behind", !here.length);
    element.style.height = "";
    if (here.length > 1) element.style.height = `${Math.max(...here.map((stop) => this.heightOf(stop)))}px`;
    this.write(this.stop ?? this.recording.stops.filter((stop) => stop.at < this.frame).at(-1));
  }

  /** Write a stop, to measure it. @param {Stop} stop */
  heightOf(stop) {
    this.write(stop);
    return this.element.offsetHeight;
  }

  /** @param {Stop | undefined} stop */
  write(stop) {
    const { stops, title } = this.recording;
    const heading = stop ? withTips(`${stops.indexOf(stop) + 1} of ${stops.length} · ${stop.title}`) : [title];
    const seen = new Set();
    const paragraphs = (stop?.text ?? "Step on to reach the first stop.").split("\n\n");
    this.element.replaceChildren(
      h("b", {}, ...heading),
      ...paragraphs.map((text) => h("p", {}, ...this.glossed(text, seen))),
    );
    if (this.onward && stop === stops.at(-1)) this.element.lastElementChild?.append(this.onward);
    this.element.scrollTop = 0;
  }
}
