/** The slider, with phases as bands and marks to jump to. */
import { lastAtMost } from "../tape.js";
import { h } from "./dom.js";

const MOST = 120;

export class Timeline {
  /** @param {Recording} recording @param {(frame: number) => void} jump */
  constructor(recording, jump) {
    this.recording = recording;
    this.jump = jump;
    /** @type {number[]} */
    this.frames = [];
    /** @type {[number, string][]} */
    this.marks = [
      ...recording.marks,
      ...recording.stops.map((stop) => /** @type {[number, string]} */ ([stop.at, stop.title])),
    ];
    this.marks.sort((a, b) => a[0] - b[0]);
    const oninput = () => jump(this.frames[this.slider.valueAsNumber]);
    this.slider = h("input", { type: "range", min: 0, step: 1, "aria-label": "Timeline", oninput });
    this.signs = h("div", { class: "signs" });
    this.element = h("div", { class: "timeline" }, this.signs, this.slider);
  }

  /** @param {number[]} frames those at which the present step size stops */
  rule(frames) {
    this.frames = frames;
    this.slider.max = String(frames.length - 1);
    /** @param {number} frame */
    const percent = (frame) => (100 * lastAtMost(frames, frame)) / Math.max(1, frames.length - 1);
    const { bands } = this.recording;
    const stripes = (bands.length > MOST ? [] : bands).map(([start, label], i) => {
      const [from, to] = [i ? percent(start) : 0, percent(bands[i + 1]?.[0] ?? Infinity)];
      return h(
        "span",
        { class: "band", title: label, style: `left:${from}%;width:${to - from}%` },
        h("span", {}, label),
      );
    });
    const stride = Math.ceil(this.marks.length / MOST);
    const pins = this.marks
      .filter((_, i) => i % stride === 0)
      .map(([frame, label]) => {
        const name = `Jump to: ${label}`;
        const attrs = {
          type: "button",
          class: "mark",
          tabindex: -1,
          title: label,
          "aria-label": name,
          style: `left:${percent(frame)}%`,
        };
        return h("button", { ...attrs, onclick: () => this.jump(frame) });
      });
    this.signs.replaceChildren(...stripes, ...pins);
  }

  /** @param {number} step @param {string} words */
  show(step, words) {
    this.slider.value = String(step);
    this.slider.setAttribute("aria-valuetext", words);
  }

  /** @param {number} frame @param {1 | -1} way */
  markFrom(frame, way) {
    const beyond = this.marks.filter(([at]) => way * (at - frame) > 0);
    return beyond.at(way > 0 ? 0 : -1)?.[0] ?? frame;
  }
}
