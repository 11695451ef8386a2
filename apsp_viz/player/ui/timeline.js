/** The slider, with phases as bands and marks to jump to. */
import { asShown } from "../abbreviations.js";
import { lastAtMost } from "../tape.js";
import { h } from "./dom.js";

/** In px: the narrowest band, and the least distance between two marks. */
const NARROWEST = 7;
const APART = 13;
/** In px, for a timeline that is not laid out yet. */
const ASSUMED_WIDTH = 600;
/** A band's padding grows with its type, and is about as wide as this. */
const PADDING = "00";

/** @typedef {{frame: number, label: string, at: number}} Sign `at` is in per cent */

/** Put neighbouring signs into groups. @param {Sign[]} signs @param {(group: Sign[], next: Sign) => boolean} joins */
function gathered(signs, joins) {
  /** @type {Sign[][]} */
  const groups = [];
  for (const sign of signs) {
    const group = groups.at(-1);
    if (group && joins(group, sign)) group.push(sign);
    else groups.push([sign]);
  }
  return groups;
}

/** @param {Sign[]} group */
function nameOf(group) {
  const labels = group.map(({ label }) => label);
  return labels.length > 4 ? `${labels[0]} … ${labels.at(-1)}` : labels.join(", ");
}

export class Timeline {
  /** @param {Recording} recording @param {(frame: number, nthStop?: number) => void} jump @param {(text: string) => number} measure */
  constructor(recording, jump, measure) {
    this.measure = measure;
    this.width = 0;
    this.recording = recording;
    this.jump = jump;
    /** @type {number[]} */
    this.frames = [];
    /** @type {[number, string][]} */
    this.marks = [
      ...recording.marks,
      ...recording.stops.map((stop) => /** @type {[number, string]} */ ([stop.at, asShown(stop.title)])),
    ];
    this.marks.sort((a, b) => a[0] - b[0]);
    const oninput = () => {
      const step = this.slider.valueAsNumber;
      const frame = this.frames[step];
      const nthStop = step - this.frames.indexOf(frame);
      jump(frame, nthStop);
    };
    this.slider = h("input", { type: "range", min: 0, step: 1, "aria-label": "Timeline", oninput });
    this.signs = h("div", { class: "signs" });
    this.element = h("div", { class: "timeline" }, this.signs, this.slider);
  }

  /** @param {number[]} frames those at which the present step size stops; by stop, a frame stands once for each of its stops */
  rule(frames) {
    this.frames = frames;
    this.slider.max = String(frames.length - 1);
    this.draw();
  }

  fit() {
    if (this.width !== this.element.clientWidth) this.draw();
  }

  /** Bands and marks, merged as far as the present width asks. */
  draw() {
    const { frames, recording } = this;
    this.width = this.element.clientWidth;
    const pixel = 100 / (this.width || ASSUMED_WIDTH); // in per cent
    /** @param {number} frame */
    const percent = (frame) => (100 * lastAtMost(frames, frame)) / Math.max(1, frames.length - 1);
    const placed = (/** @type {[number, string][]} */ signs) =>
      signs.map(([frame, label]) => ({ frame, label, at: percent(frame) }));

    const phases = gathered(placed(recording.bands), (group, next) => next.at - group[0].at < NARROWEST * pixel);
    const stripes = phases.map((group, i) => {
      const [from, to] = [i ? group[0].at : 0, phases[i + 1]?.[0].at ?? 100];
      const style = `left:${from}%;width:${to - from}%`;
      const fits = group.length === 1 && this.measure(group[0].label + PADDING) < (to - from) / pixel;
      return h(
        "span",
        { class: "band", title: nameOf(group), style },
        ...(fits ? [h("span", {}, group[0].label)] : []),
      );
    });

    const all = placed(this.marks);
    const isLandmark = (/** @type {Sign} */ { frame, label }) =>
      recording.landmarks.some(([at, its]) => at === frame && its === label);
    const crowds = gathered(
      all.filter((mark) => !isLandmark(mark)),
      (group, next) => next.at - group[group.length - 1].at < APART * pixel,
    );
    const pins = crowds.map((crowd) => this.pin(crowd, crowd.length > 1 ? "mark crowd" : "mark"));
    const landmarks = all.filter(isLandmark).map((mark) => this.pin([mark], "mark landmark"));
    this.signs.replaceChildren(...stripes, ...pins, ...landmarks);
  }

  /** A click on merged marks goes to the nearest of them. @param {Sign[]} marks @param {string} kind */
  pin(marks, kind) {
    const [from, to] = [marks[0].at, marks[marks.length - 1].at];
    const title = marks.length > 1 ? `${marks.length} marks: ${nameOf(marks)}` : marks[0].label;
    /** @param {MouseEvent} event */
    const onclick = ({ clientX }) => {
      const { left, width } = this.signs.getBoundingClientRect();
      const away = (/** @type {Sign} */ { at }) => Math.abs(left + (at * width) / 100 - clientX);
      this.jump(marks.reduce((best, mark) => (away(mark) < away(best) ? mark : best)).frame);
    };
    const style = `left:${from}%;--across:${to - from}%`;
    return h("button", {
      type: "button",
      class: kind,
      tabindex: -1,
      title,
      "aria-label": `Jump to: ${title}`,
      style,
      onclick,
    });
  }

  /** @param {number} step @param {string} words */
  show(step, words) {
    this.slider.value = String(step);
    this.slider.setAttribute("aria-valuetext", words);
  }

  /** The frame of the nearest mark in one direction, or this frame if there is none. @param {number} frame @param {1 | -1} way */
  markFrom(frame, way) {
    const beyond = this.marks.filter(([at]) => way * (at - frame) > 0);
    return beyond.at(way > 0 ? 0 : -1)?.[0] ?? frame;
  }
}
