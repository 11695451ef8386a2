/** Whole pages: panels, sentence and legend. All pages of one deck keep the same room for each, so nothing moves. */
import { asShown, bare } from "./abbreviations.js";
import { described, paintOn, turnTo, viewOn } from "./deck.js";
import { layerOf } from "./drawing.js";
import { legendLines, LINE, paintLegend } from "./legend.js";
import { arranged, pictureIn } from "./paint.js";
import { Pen, SIZE } from "./pen.js";
import { claimsOf, legendWithProof, VERDICTS } from "./proof.js";

/** @typedef {import("./tape.js").Tape} Tape */

const MARGIN = 8;
const INDENT = 2 * MARGIN;
const UNDER_TEXT = 6;
const LEADING = 1.25;
const LEAST_FOR_SUBTITLE = 30;
const TITLE = { size: 21, h: 30 };
const CLAIM = { size: 16, line: 20 };
/** Long passages are set smaller, down to the usual size, until they take no more than this share of the page. */
const PASSAGE = { sizes: [19, 17, 15], share: 0.15 };

/** @param {Pen} pen @param {string} text with a line break after each paragraph @param {number} size */
const linesOf = (pen, text, size) =>
  text.split(/\n+/).flatMap((paragraph) => (paragraph ? pen.wrap(paragraph, pen.w - 2 * INDENT, size) : []));

/** The size of type for a passage that changes from page to page, and its greatest height. @param {Pen} pen @param {string[]} texts */
function roomFor(pen, texts) {
  const heightAt = (/** @type {number} */ size) =>
    Math.ceil(LEADING * size * Math.max(...texts.map((text) => linesOf(pen, text, size).length)));
  const size = PASSAGE.sizes.find((each) => heightAt(each) <= PASSAGE.share * pen.h) ?? SIZE;
  return { size, h: heightAt(size) };
}

/** The legend of the tape's frame, in lines. @param {Pen} pen @param {Recording} recording @param {boolean} why @param {number} room */
export function legendOf(pen, recording, why, room) {
  const entries = Object.entries(why ? legendWithProof(recording) : recording.legend);
  return legendLines(pen, recording.rounded ? [...entries, ["", "Numbers are rounded."]] : entries, room);
}

/** Why's lines for a page, each with its box's height. @param {Pen} pen @param {Tape} tape @param {Page} page */
function claimBoxes(pen, tape, page) {
  return claimsOf(tape, (panel) => viewOn(tape.recording, page, panel).rival).map(({ text, status }) => {
    const left = pen.width(VERDICTS[status].sign, true) + 4 * MARGIN;
    const lines = pen.wrap(text, pen.w - left - INDENT, CLAIM.size);
    return { status, left, lines, h: CLAIM.line * Math.max(2, lines.length) + 4 };
  });
}

/** @param {ReturnType<typeof claimBoxes>} boxes */
const heightOfClaims = (boxes) => boxes.reduce((sum, box) => sum + box.h + MARGIN / 2, 0);

/** @param {Pen} pen @param {ReturnType<typeof claimBoxes>} boxes @param {number} top */
function paintClaims(pen, boxes, top) {
  for (const { status, left, lines, h } of boxes) {
    const { sign, state } = VERDICTS[status];
    const fill = status === "broken" ? pen.look(state).fill : pen.theme.panel;
    pen.rect("claim", MARGIN, top, pen.w - 2 * MARGIN, h, { fill, stroke: pen.look(state).stroke, radius: 8 });
    pen.token("status", (left + MARGIN) / 2, top + h / 2, left - 2 * MARGIN, 22, { state, text: sign });
    const first = top + (h - CLAIM.line * (lines.length - 1)) / 2;
    for (const [i, line] of lines.entries())
      pen.text("claim", left, first + CLAIM.line * i, line, { anchor: "start", size: CLAIM.size });
    top += h + MARGIN / 2;
  }
}

export class Poster {
  /**
   * @param {Tape} tape @param {Kit} kit @param {Page[]} pages
   * @param {{w: number, h: number, hidden: Set<string>, titled?: boolean}} choices a lesson's stops always have titles
   */
  constructor(tape, kit, pages, { w, h, hidden, titled = false }) {
    this.tape = tape;
    this.kit = kit;
    this.pages = pages;
    this.hidden = hidden;
    this.size = { w, h };
    this.isAsking = pages.some((page) => page.isQuestion);
    const pen = new Pen(kit, w, h);
    this.titleHeight = titled || pages.some((page) => page.stop) ? TITLE.h : 0;
    const stopTexts = pages.map((page) => page.stop?.text ?? "");
    const says = pages.map((page) => page.say);
    this.stopText = roomFor(pen, stopTexts);
    this.sentence = roomFor(pen, says);
    // The board gets what is left by the page with the most above it, and by the one with the longest legend.
    let [aboveBoard, legendRows] = [0, 1];
    for (const page of pages) {
      const { why } = turnTo(tape, page, hidden);
      const lines = linesOf(pen, page.stop?.text ?? "", this.stopText.size).length;
      const textHeight = lines ? LEADING * this.stopText.size * lines + UNDER_TEXT : 0;
      const claimsHeight = why ? heightOfClaims(claimBoxes(pen, tape, page)) : 0;
      aboveBoard = Math.max(aboveBoard, textHeight + claimsHeight);
      legendRows = Math.max(legendRows, legendOf(pen, tape.recording, why, w - 2 * INDENT).length);
    }
    this.legendTop = h - MARGIN - LINE * legendRows;
    this.sentenceTop = this.legendTop - MARGIN - this.sentence.h;
    const top = MARGIN + this.titleHeight + Math.ceil(aboveBoard);
    this.board = { x: MARGIN, y: top, w: w - 2 * MARGIN, h: this.sentenceTop - MARGIN - top };
  }

  /** The title, a stop's text and the sentence. A slide keeps these as text. @param {Page} page @returns {Passage[]} */
  passagesOf({ stop, say, isQuestion }) {
    const { stops, title } = this.tape.recording;
    const heading = stop ? `${stops.indexOf(stop) + 1} of ${stops.length} · ${stop.title}` : title;
    const column = { x: INDENT, w: this.size.w - 2 * INDENT, bold: false };
    const passages = [
      { ...column, ...TITLE, name: "Title", y: MARGIN, text: this.titleHeight ? heading : "", bold: true },
      { ...column, ...this.stopText, name: "Text", y: MARGIN + this.titleHeight, text: stop?.text ?? "" },
      { ...column, ...this.sentence, name: isQuestion ? "Question" : "Sentence", y: this.sentenceTop, text: say },
    ];
    return passages.filter(({ text }) => text);
  }

  /** @param {Passage[]} passages */
  paintPassages(passages) {
    const pen = new Pen(this.kit, this.size.w, this.size.h);
    for (const { x, y, w, text, size, bold } of passages) {
      const lines = bold ? [pen.clip(text, (w * SIZE) / size, true)] : linesOf(pen, text, size);
      for (const [i, line] of lines.entries())
        pen.text("words", x, y + LEADING * size * (i + 0.5), line, { anchor: "start", size, bold });
    }
    return layerOf(pen);
  }

  /** @param {Pen} pen takes the card and its heading @param {Page} page @param {number} panel @param {Rect} rect */
  paintCard(pen, page, panel, rect) {
    const spec = this.tape.recording.panels[panel];
    const size = pictureIn(spec, rect);
    const { shapes, subtitle, scale } = paintOn(this.tape, this.kit, page, panel, size, this.isAsking);
    const title = pen.clip(spec.title, rect.w - 20, true);
    const subtitleAt = pen.width(title, true) + 18;
    const { panel: fill, border: stroke, muted } = pen.theme;
    pen.rect(spec.id, rect.x, rect.y, rect.w, rect.h, { fill, stroke, radius: 8 });
    pen.text("title", rect.x + 10, rect.y + 14, title, { anchor: "start", bold: true });
    if (subtitle && rect.w - subtitleAt > LEAST_FOR_SUBTITLE) {
      const clipped = pen.clip(subtitle, rect.w - subtitleAt - MARGIN);
      pen.text("subtitle", rect.x + subtitleAt, rect.y + 14, clipped, { anchor: "start", fill: muted });
    }
    const window = { x: 0, y: 0, w: size.w / scale, h: size.h / scale };
    return { x: rect.x + 1, y: rect.y + rect.h - 1 - size.h, scale, window, shapes };
  }

  /** @param {number} number of a page, from 0 @returns {Drawing} its last layer has the passages */
  draw(number) {
    const { tape, kit, size } = this;
    const { recording } = tape;
    const page = this.pages[number];
    const { layout, why } = turnTo(tape, page, this.hidden);
    const pen = new Pen(kit, size.w, size.h);
    pen.rect("page", 0, 0, size.w, size.h, { fill: kit.theme.page, radius: 0 });
    if (page.isQuestion) {
      const [top, height] = [this.sentenceTop - MARGIN / 2, this.sentence.h + MARGIN];
      pen.rect("question", MARGIN, top, size.w - 2 * MARGIN, height, { fill: kit.theme.wash, radius: 8 });
    }
    const claims = why ? claimBoxes(pen, tape, page) : [];
    paintClaims(pen, claims, this.board.y - heightOfClaims(claims));
    const words = claims.map(({ status, lines }) => asShown(`${VERDICTS[status].sign}: ${lines.join(" ")}`));
    const cards = [];
    for (const [id, rect] of layout ? arranged(kit, recording.panels, layout, this.board) : []) {
      const panel = recording.panels.findIndex((spec) => spec.id === id);
      const card = this.paintCard(pen, page, panel, rect);
      cards.push(card);
      words.push(described(tape, page, panel, card.shapes));
    }
    paintLegend(pen, legendOf(pen, recording, why, size.w - 2 * INDENT), INDENT, this.legendTop + LINE / 2);
    const passages = this.passagesOf(page);
    return {
      ...size,
      title: asShown(`${recording.title}: ${page.say}`),
      description: words.join(" "),
      layers: [layerOf(pen), ...cards, this.paintPassages(passages)],
      passages: passages.map((passage) => ({ ...passage, text: bare(asShown(passage.text)) })),
    };
  }
}
