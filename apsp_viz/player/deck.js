/** The pages of a run or a lesson: what each one shows and says. `poster.js` and `figure.js` lay them out. */
import { asShown, bare } from "./abbreviations.js";
import { prune } from "./boxes.js";
import { freshView, paint } from "./paint.js";
import { Pen } from "./pen.js";
import { proving } from "./proof.js";

/** A description quotes this many of a panel's texts. */
const MAX_DESCRIBED = 60;
/** A question's choices share a line if they have no more letters than this. */
const MAX_IN_ONE_LINE = 120;

/** What is right, as a person would say it. @param {Recording} recording @param {Question} question */
export function answerTo({ names }, { answers, form }) {
  const named = answers.map((answer) => (form === "pick" ? (names[answer] ?? answer) : answer));
  const shown = [...new Set(named)].join(" or ");
  return form === "number" ? shown.replace("inf", "∞").replace("-", "−") : shown;
}

/** The page of one frame, or of one of a lesson's stops on it. @param {Recording} recording @returns {Page} */
export function pageOf({ says, stops }, frame = 0, why = false, nthStop = 0) {
  const stop = stops.filter((each) => each.at === frame)[nthStop];
  return { frame, say: says[frame], stop, why: why || Boolean(stop?.why), veiled: [] };
}

/**
 * A question's page, which gives nothing away, and the page of its answer.
 * @param {Recording} recording @param {Question} question @param {Page} page on which it is asked
 * @returns {Page[]}
 */
function asking(recording, question, page) {
  const bullets = question.choices.map((choice) => `• ${choice}`);
  const inOneLine = bullets.join("      ");
  const choices = asShown(inOneLine).length <= MAX_IN_ONE_LINE ? [inOneLine] : bullets;
  // "The answer is 13. 7 + 6 is less" would read as 13.7.
  const mark = /^[\d−-]/.test(asShown(question.why)) ? ":" : ".";
  const answer = `The answer is ${answerTo(recording, question).replace(/\.$/, "")}${mark} ${question.why}`;
  return [
    {
      ...page,
      say: [question.prompt, ...choices].join("\n").trim(),
      why: false,
      veiled: question.hide,
      isQuestion: true,
    },
    { ...page, frame: question.reveal, say: answer },
  ];
}

/**
 * A page for each of these frames, with a lesson's stops and questions among them.
 * @param {Recording} recording @param {number[]} frames in order
 * @param {{why: boolean, questions: boolean}} choices `questions` adds those of Predict
 */
export function deckOf(recording, frames, { why, questions }) {
  const waiting = questions ? [...recording.questions] : [];
  /** @type {Page[]} */
  const pages = [];
  const reached = () => pages.at(-1)?.frame ?? -1;
  for (const frame of frames) {
    while (waiting.length && waiting[0].at <= frame) {
      const [question] = waiting.splice(0, 1);
      const before = question.at - 1;
      if (before >= reached()) pages.push(...asking(recording, question, pageOf(recording, before)));
    }
    const stops = recording.stops.filter((stop) => stop.at === frame);
    stops.forEach(({ question }, nth) => {
      const page = pageOf(recording, frame, why, nth);
      pages.push(...(question ? asking(recording, question, page) : [page]));
    });
    // An answer's page may have shown this frame already. As in the player, Predict keeps Why off.
    if (!stops.length && frame > reached()) pages.push(pageOf(recording, frame, why && !questions));
  }
  return pages;
}

/** Move the tape to a page. Returns its layout, and whether it has a proof to show. @param {import("./tape.js").Tape} tape @param {Page} page @param {Set<string>} hidden */
export function turnTo(tape, page, hidden) {
  tape.seek(page.frame);
  const { recording } = tape;
  const layout = prune(recording.layout, (id) => !hidden.has(id) && recording.panels.some((spec) => spec.id === id));
  return { layout, why: page.why && proving(recording).length > 0 };
}

/** How a page sees one panel. @param {Recording} recording @param {Page} page @param {number} panel @returns {View} */
export function viewOn({ panels }, { frame, stop, why, views }, panel, isAsking = false) {
  if (views) return { ...views[panel] };
  // The page of an answer keeps its stop's words, but what the stop drew belongs to the frame before.
  const here = stop?.at === frame ? stop : undefined;
  const rival = why && panels[panel].why?.weights ? here?.rival : undefined;
  return { ...freshView(), asking: isAsking, why, rival, points: here?.points?.[panels[panel].id] };
}

/**
 * @param {import("./tape.js").Tape} tape at the page's frame @param {Kit} kit @param {Page} page @param {number} panel
 * @param {{w: number, h: number}} size @param {boolean} isAsking whether any of the pages asks a question
 */
export function paintOn({ recording, panels }, kit, page, panel, { w, h }, isAsking) {
  const spec = recording.panels[panel];
  if (page.veiled.includes(spec.id)) return paintVeil(kit, { w, h }, "hidden until the answer");
  return paint(kit, spec, panels[panel], w, h, viewOn(recording, page, panel, isAsking));
}

/** What stands in for a panel that would give an answer away. @param {Kit} kit @param {{w: number, h: number}} size @param {string} text */
export function paintVeil(kit, { w, h }, text) {
  const pen = new Pen(kit, w, h);
  pen.idle(text);
  return { shapes: pen.shapes, subtitle: "", scale: 1 };
}

/** What a panel holds, in words. @param {Recording} recording @param {PanelSpec} spec @param {SlotStore} slots @param {Shape[]} shapes */
function contentsOf({ legend }, spec, slots, shapes) {
  const texts = shapes.filter((shape) => shape.tag === "text").map((shape) => shape.text);
  if (spec.kind === "note") return texts.join(" ");
  if (spec.kind === "pseudocode") return spec.lines[Number(slots.get("line"))]?.trim() ?? "no line is marked";
  if (spec.kind !== "graph") return texts.slice(0, MAX_DESCRIBED).join(", ") + (texts[MAX_DESCRIBED] ? ", …" : "");
  const { labels } = spec;
  if (labels.length > MAX_DESCRIBED) return `${labels.length} vertices`;
  const vertices = labels.flatMap((label, v) => {
    const state = String(slots.get(`v${v}`));
    return state === "hidden" ? [] : [[label, legend[state], slots.get(`n${v}`)].filter(Boolean).join(", ")];
  });
  return vertices.join("; ");
}

/**
 * One panel in words, for a screen reader.
 * @param {import("./tape.js").Tape} tape @param {Page} page @param {number} panel @param {Shape[]} shapes
 */
export function described({ recording, panels }, page, panel, shapes) {
  const spec = recording.panels[panel];
  const contents = page.veiled.includes(spec.id) ? "hidden" : contentsOf(recording, spec, panels[panel], shapes);
  return bare(asShown(`${spec.title ? `${spec.title}: ` : ""}${contents.replace(/\.$/, "") || "empty"}.`));
}
