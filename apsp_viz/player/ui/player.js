/**
 * The player ties the tape to the panels, the words and the controls.
 *
 * Every move ends in `show`, which turns the tape to a frame and brings the rest up to date. `arrive` shows a frame and
 * then asks the question of a lesson's stop there. `advance` chooses the next frame, and halts before a question of
 * Predict. Several of a lesson's stops may share one frame, so a place is a frame and `nthStop`.
 */
import { asShown } from "../abbreviations.js";
import { BACK_ROW } from "../panels/graph/magnifying.js";
import { clamp, FONT, SIZE } from "../pen.js";
import { lastAtMost, Tape } from "../tape.js";
import { Board } from "./board.js";
import { Controls } from "./controls.js";
import { h, ruler } from "./dom.js";
import { Guide } from "./guide.js";
import { listenForInput } from "./input.js";
import { LinkField } from "./link.js";
import { SPEEDS } from "./menu.js";
import { Narration } from "./narration.js";
import { Practising } from "./practising.js";
import { Quiz } from "./quiz.js";
import { BY, nameOfSize } from "./step-sizes.js";
import { Timeline } from "./timeline.js";
import { Tip } from "./tip.js";
import { Why } from "./why.js";

/** In ms, like the times below: how long a frame stays at speed 1. */
const BEAT = 1100;
const GLIDE = 380;
/** A shorter glide would not be seen. */
const SHORTEST_GLIDE = 60;
/** Steps that follow faster than this, as with a key held, do not glide: the picture would only lag. */
const HURRIED = 120;
/** The least time between two frames, which the browser needs to draw and to listen. */
const BREATH = 12;
/** A run of whole rounds is sped up to play within this time. */
const PATIENCE = 120_000;
/** A run that plays by itself stays on its last frame for this many beats, and then begins again. */
const BEATS_AT_THE_END = 4;
/** In px: a narrower player stacks its panels. */
const PHONE = 720;
/** The size in px at which type is not scaled. A larger player magnifies everything, up to `MAX_SCALE` times. */
const UNSCALED = { usual: { w: 1330, h: 640 }, presenting: { w: 1200, h: 660 } };
const MAX_SCALE = 3;
/** As `nthStop`, the last of a frame's stops. */
const LAST_STOP = Infinity;

/** A browser without full screen, as on an iPhone, may refuse the selector. @param {Element} element */
const fillsScreen = (element) => Boolean(document.fullscreenElement) && element.matches(":fullscreen");

/** A long run of whole rounds is watched and not read, so it plays in a minute or two. @param {Recording} recording */
function usualSpeed({ finest, beats, stops, levels }) {
  if (finest > BY.round || beats.length || stops.length) return 1;
  return SPEEDS.find((speed) => speed >= 1 && (levels.length * BEAT) / speed <= PATIENCE) ?? Math.max(...SPEEDS);
}

/** @param {Tape} tape at the frame on which the player opens @param {Options} options */
function openingSize({ frame, recording }, options) {
  const hasStops = recording.stops.length > 0;
  if (options.by !== undefined) return hasStops ? options.by : Math.max(BY.round, options.by);
  if (recording.levels[frame] === BY.detail && !options.autoplay) return BY.detail;
  return options.size ?? (hasStops ? BY.stop : BY.step);
}

export class Player {
  /** @param {ParentNode} parent @param {Recording} recording @param {Options} options */
  constructor(parent, recording, options) {
    this.options = options;
    this.tape = new Tape(recording);
    this.playing = false;
    this.presenting = false;
    this.speed = options.speed ?? usualSpeed(recording);
    this.timer = 0;
    /** When the viewer last stepped, by the page's clock. */
    this.stepped = -Infinity;
    /** When the frame on view should give way to the next, by the page's clock. */
    this.due = 0;
    this.size = BY.step;
    /** @type {number[]} the frames at which the present step size stops */
    this.frames = [];
    this.root = h("div", {
      class: "player",
      "data-player": "",
      tabindex: -1,
      role: "region",
      "aria-label": `Player: ${recording.title}`,
    });
    this.root.style.fontFamily = FONT;
    this.root.style.setProperty("--font", FONT);
    this.root.classList.toggle("bare", Boolean(options.bare));
    if (options.height) this.root.style.setProperty("--height", options.height);
    this.board = new Board(
      this.tape,
      { theme: PALETTE.light, cues: PALETTE.cues, measure: ruler(FONT) },
      options.hidden ?? [],
    );
    this.narration = new Narration(this.tape);
    this.guide = new Guide(recording, (text, seen) => this.narration.glossed(text, seen));
    if (options.onward) this.guide.offerOnward(options.onward, () => options.emit?.("onward", {}));
    this.quiz = new Quiz(recording, (question, verdict) => this.reveal(question, verdict));
    this.quiz.on = Boolean(options.predict);
    const measure = (/** @type {string} */ text) => this.board.kit.measure(text, false) * this.board.scale;
    this.timeline = new Timeline(recording, (frame, nthStop) => this.jump(frame, nthStop), measure);
    this.practising = recording.practice && !recording.stops.length ? new Practising(this, recording.practice) : null;
    this.link = new LinkField(this);
    this.why = new Why(this);
    this.controls = new Controls(this);
    this.tip = new Tip(this.root, this.board);
    const { sentence, spoken, legend } = this.narration;
    this.words = h("div", { class: "words" }, sentence, this.quiz.form.element);
    this.footer = h("div", { class: "footer" }, this.words, this.controls.element);
    this.root.append(this.guide.element, this.why.element, this.board.element);
    this.root.append(legend, this.footer, spoken, this.tip.element);
    if (this.practising) this.root.prepend(this.practising.feedback);
    parent.append(this.root);
    this.listeners = new AbortController();
    this.observer = new ResizeObserver(() => requestAnimationFrame(() => this.fit()));
    this.observer.observe(this.board.element);
    this.watchFullScreen();
    listenForInput(this);
    /** The opening, and the frame that ends each round. */
    this.rounds = [...recording.levels.keys()].filter((frame) => recording.levels[frame] === BY.round);
    this.tape.seek(options.step ?? this.rounds[options.round ?? 0] ?? this.tape.last);
    this.guide.show(this.tape.frame, options.nthStop ?? 0);
    this.setSize(Math.min(recording.finest, openingSize(this.tape, options)));
    this.setTheme(options.theme ?? "light");
    this.setPredicting(this.quiz.on);
    if (options.autoplay && !matchMedia("(prefers-reduced-motion: reduce)").matches) this.setPlaying(true);
  }

  watchFullScreen() {
    const { root } = this;
    root.addEventListener("fullscreenchange", () => this.setPresenting(fillsScreen(root)));
    // In full screen the browser itself answers Escape.
    root.addEventListener("keydown", ({ key }) => {
      if (key === "Escape" && !fillsScreen(root)) this.setPresenting(false);
    });
  }

  destroy() {
    this.setPlaying(false);
    this.listeners.abort();
    this.observer.disconnect();
    this.root.remove();
  }

  /** @param {"light" | "dark"} name */
  setTheme(name) {
    const theme = PALETTE[name];
    this.board.kit.theme = theme;
    for (const [key, colour] of Object.entries(theme))
      if (typeof colour === "string") this.root.style.setProperty(`--${key}`, colour);
    this.root.style.setProperty("--landmark", theme.states.bad.stroke);
    this.root.style.colorScheme = this.root.dataset.theme = name;
    this.narration.drawLegend(this.board.kit);
    this.why.update();
    this.fit();
  }

  /** Everything grows with a large screen, and more so in front of a class. */
  fit() {
    const { root, board } = this;
    board.stacked = root.clientWidth < PHONE;
    root.classList.toggle("stacked", board.stacked);
    const unscaled = this.presenting ? UNSCALED.presenting : UNSCALED.usual;
    const fitting = Math.min(root.clientWidth / unscaled.w, root.clientHeight / unscaled.h);
    board.scale = board.stacked ? 1 : clamp(fitting, 1, MAX_SCALE);
    board.kit.magnifying = this.presenting && !board.stacked ? BACK_ROW : undefined;
    root.style.fontSize = `${(SIZE * board.scale).toFixed(2)}px`;
    this.narration.makeRoom(this.words);
    // On a phone a lesson's words stay at the bottom with the buttons, so that they do not push the picture away.
    const guideHolder = board.stacked ? this.footer : root;
    if (this.guide.element.parentElement !== guideHolder) guideHolder.prepend(this.guide.element);
    this.guide.draw();
    board.arrange();
    this.timeline.fit();
  }

  async present() {
    const leaving = this.presenting;
    this.setPresenting(!leaving);
    // Where full screen is refused, as on some phones, the player still covers the page.
    if (!leaving) await this.root.requestFullscreen?.().catch(() => undefined);
    else if (fillsScreen(this.root)) await document.exitFullscreen();
  }

  /** @param {boolean} on */
  setPresenting(on) {
    this.presenting = on;
    this.root.classList.toggle("presenting", on);
    this.root.classList.remove("blank");
    this.controls.present.textContent = on ? "Leave" : "Present";
    this.fit();
  }

  /** @param {number} size a value of `BY` */
  setSize(size) {
    const { levels, stops } = this.tape.recording;
    const byStop = stops.map((stop) => stop.at);
    if (byStop[0] !== 0) byStop.unshift(0);
    if (byStop.at(-1) !== this.tape.last) byStop.push(this.tape.last);
    this.size = size;
    this.frames = size === BY.stop ? byStop : [...levels.keys()].filter((i) => levels[i] <= size);
    this.timeline.rule(this.frames);
    this.controls.size.value = String(size);
    this.report();
  }

  /** @param {boolean} on */
  setPredicting(on) {
    if (on && !this.quiz.on) this.quiz.beginAgain();
    this.quiz.on = on;
    this.root.classList.toggle("predicting", on);
    this.keepSecret();
    this.arrive(this.tape.frame, 0, this.guide.nth);
  }

  /** While questions are asked, no picture may place a vertex by its final distance. */
  keepSecret() {
    const isPractising = this.root.classList.contains("practising");
    const asking = this.quiz.on || isPractising || this.tape.recording.stops.some((stop) => stop.question);
    for (const card of this.board.cards) if (card.spec.kind === "graph" && card.spec.grows) card.adjust({ asking });
    this.why.update();
  }

  /** @param {boolean} on @returns {void} */
  setPlaying(on) {
    clearTimeout(this.timer);
    if (on !== this.playing) this.controls.showPlaying(on);
    if (!this.playing) this.due = performance.now();
    this.playing = on;
    this.narration.spoken.ariaLive = on ? "off" : "polite";
    if (on) this.playOn();
  }

  /** Show the next frame, and set the timer for the one after it. @returns {void} */
  playOn() {
    const wasAtTheEnd = this.tape.frame === this.tape.last && !this.guide.hasMore(1);
    // A glide ends well before the frame's time does, so that the picture is seen at rest.
    const glide = Math.min(GLIDE, 0.7 * this.beat(this.tape.frame));
    if (wasAtTheEnd) this.show(0, 0);
    else this.advance(glide, this.overdue());
    const { frame, last, recording } = this.tape;
    const ended = frame === last && !this.options.autoplay;
    if (ended || this.quiz.open || recording.stops.some((stop) => stop.at === frame)) return this.setPlaying(false);
    const now = performance.now();
    const stay = frame === last ? (BEATS_AT_THE_END * BEAT) / this.speed : this.beat(frame);
    // A run that sets its own pace makes up for lost time, but for no more than one beat of it.
    const since = recording.beats[frame] ? Math.max(this.due, now - BEAT) : now;
    this.due = since + stay;
    this.timer = window.setTimeout(() => this.playOn(), Math.max(BREATH, this.due - now));
  }

  /** How long a frame stays as it plays. @param {number} frame */
  beat(frame) {
    return (this.tape.recording.beats[frame] || BEAT) / this.speed;
  }

  /** A run that sets its own pace keeps it on a slow machine, by leaving out the frames whose time is past. */
  overdue() {
    const { frame, last, recording } = this.tape;
    let count = 0;
    for (let next = frame + 1; next < last && recording.beats[next]; next++, count++) {
      if (this.due + this.beat(next) > performance.now()) break;
      this.due += this.beat(next);
    }
    return count;
  }

  /** Ask the host for the round that is on view, in full detail. */
  openRound() {
    this.setPlaying(false);
    this.options.emit?.("round", { round: lastAtMost(this.rounds, this.tape.frame - 1) + 1 });
  }

  /** @param {1 | -1} way */
  step(way) {
    this.setPlaying(false);
    const glide = performance.now() - this.stepped < HURRIED ? 0 : GLIDE;
    if (way > 0) this.advance(glide);
    else this.goBack(glide);
    if (!this.quiz.open) this.board.uncoverTopPanel(this.footer);
    this.stepped = performance.now();
  }

  /** @param {number} glide */
  goBack(glide) {
    const { frame } = this.tape;
    if (this.guide.hasMore(-1)) return this.arrive(frame, glide, this.guide.nth - 1);
    const previous = this.frames[lastAtMost(this.frames, frame - 1)];
    this.arrive(previous, glide, frame === 0 ? 0 : LAST_STOP);
  }

  jumpToEnd() {
    this.jump(this.tape.last, LAST_STOP);
  }

  /** @param {number} frame @param {number} nthStop which of a lesson's stops on that frame */
  jump(frame, nthStop = 0) {
    this.setPlaying(false);
    this.arrive(frame, 0, nthStop);
  }

  /** One step on, unless a question or a lesson's stop comes first. @param {number} glide @param {number} skipped frames to leave out */
  advance(glide, skipped = 0) {
    if (this.quiz.open) return this.quiz.mark(null);
    const { frame, last, recording } = this.tape;
    if (this.guide.hasMore(1)) return this.arrive(frame, glide, this.guide.nth + 1);
    const from = frame + skipped;
    // Playing a lesson shows the steps between its stops.
    const next =
      this.playing && this.size === BY.stop
        ? recording.levels.findIndex((level, i) => i > from && level <= BY.step)
        : this.frames[lastAtMost(this.frames, from) + 1];
    const nextStop = recording.stops.find((stop) => stop.at > frame);
    const target = Math.min(next ?? last, nextStop?.at ?? last);
    const question = this.quiz.due(frame, target);
    if (!question) return this.arrive(target, glide, target === frame ? LAST_STOP : 0);
    this.show(question.at - 1, glide, LAST_STOP);
    this.ask(question);
  }

  /** Show a frame, and ask the question of a lesson's stop there. @param {number} frame */
  arrive(frame, glide = 0, nthStop = 0) {
    const before = this.guide.stop;
    this.show(frame, glide, nthStop);
    const { stop } = this.guide;
    if (stop?.question && !this.quiz.marks.has(stop.question)) this.ask(stop.question);
    else if (stop?.about && stop !== before) this.board.bringIntoView(stop.about, this.footer);
  }

  /** @param {Question} question */
  ask(question) {
    this.quiz.ask(question);
    this.why.update();
    this.board.veil(question.hide);
    this.board.bringIntoView(question.about, this.footer);
    this.narration.spoken.textContent = `${this.guide.spoken} ${asShown(question.prompt)}`.trim();
  }

  /** @param {Question} question @param {string} verdict */
  reveal(question, verdict) {
    const nthStop = question.reveal === this.tape.frame ? this.guide.nth : 0;
    this.show(question.reveal, GLIDE, nthStop, verdict, question.why);
    this.root.focus({ preventScroll: true });
  }

  /** @param {number} frame @param {number} glide @param {string} [say] instead of the frame's sentence */
  show(frame, glide, nthStop = 0, verdict = "", say) {
    const { tape, board } = this;
    if (this.practising?.attempt) this.practising.leave();
    if (this.quiz.form.element.matches(":focus-within")) this.root.focus({ preventScroll: true });
    this.quiz.close();
    this.tip.hide();
    this.why.leaveFrame();
    board.glide(glide < SHORTEST_GLIDE ? 0 : Math.round(glide));
    const { layout } = tape.recording;
    for (const panel of tape.seek(frame)) board.cards[panel].follow();
    if (tape.recording.layout !== layout) {
      this.narration.drawLegend(board.kit);
      this.fit();
    }
    this.guide.show(tape.frame, nthStop);
    board.pointAt(this.guide.stop?.points ?? {});
    board.veil([]);
    this.quiz.reach(tape.frame, tape.last);
    if (this.guide.stop) this.why.atStop(this.guide.stop);
    else this.why.update();
    const notes = board.cards
      .filter((card) => card.spec.kind === "note")
      .map((card) => String(card.slots.get("text") ?? ""));
    notes.push(this.why.spoken, this.guide.spoken);
    const score = tape.frame === tape.last && !this.guide.hasMore(1) ? this.quiz.score() : "";
    this.narration.tell(say ?? tape.recording.says[tape.frame], `${verdict} ${score}`.trim(), notes);
    this.report();
  }

  /** Show the place in the run: on the timeline, beside it, and in the root's attributes. */
  report() {
    this.link.forget();
    const isByStop = this.size === BY.stop && this.guide.stop;
    const step = isByStop
      ? this.frames.indexOf(this.tape.frame) + this.guide.nth
      : lastAtMost(this.frames, this.tape.frame);
    const steps = this.frames.length - 1;
    Object.assign(this.root.dataset, { step, steps, frame: this.tape.frame });
    this.controls.count.hidden = this.size === BY.stop; // A stop shows its own number.
    this.controls.count.textContent = `${step} / ${steps}`;
    // The count keeps the room of its widest text, so that the timeline beside it stays still.
    this.controls.count.style.minWidth = `${2 * String(steps).length + 2}ch`;
    const unit = nameOfSize(this.size);
    this.timeline.show(step, `${unit[0].toUpperCase()}${unit.slice(1)} ${step} of ${steps}`);
  }
}
