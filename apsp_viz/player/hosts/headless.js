/** Pages and figures, for an engine that has no browser around it. */
import { deckOf, pageOf } from "../deck.js";
import { toSvg } from "../drawing.js";
import { Figure } from "../figure.js";
import { BACK_ROW } from "../panels/graph/magnifying.js";
import { SIZE } from "../pen.js";
import { Poster } from "../poster.js";
import { Tape } from "../tape.js";

/**
 * As exports/pictures.py writes them.
 * @typedef {object} Settings
 * @property {"light" | "dark"} theme
 * @property {Record<string, number>[]} widths each letter's width in ems, regular and bold
 * @property {number} w
 * @property {number} h
 * @property {"pictures" | "slides" | "figure"} form
 * @property {number[]} frames
 * @property {string[]} hidden
 * @property {boolean} bare
 * @property {boolean} why
 * @property {boolean} questions
 * @property {number} nthStop
 */

/**
 * @param {string} json the recording, as payload.py writes it
 * @param {string} settingsJson
 * @returns {(what: string, page: number) => string} answers "about", "svg" or "drawing", always in JSON, since Python
 *   cannot read a string that QuickJS has concatenated
 */
export function main(json, settingsJson) {
  /** @type {Settings} */
  const { theme, widths, w, h, form, frames, bare, why, questions, nthStop, ...settings } = JSON.parse(settingsJson);
  const tape = new Tape(JSON.parse(json));
  const hidden = new Set(settings.hidden);
  const isDeck = form === "slides";
  const [regular, heavy] = widths;
  /** A letter that the font lacks comes from some other font, and is given a whole em. @type {Kit["measure"]} */
  const measure = (text, bold) => SIZE * [...text].reduce((sum, c) => sum + ((bold ? heavy : regular)[c] ?? 1), 0);
  const kit = { theme: PALETTE[theme], cues: PALETTE.cues, measure, magnifying: isDeck ? BACK_ROW : undefined };
  const pages = isDeck
    ? deckOf(tape.recording, frames, { why, questions })
    : frames.map((frame) => pageOf(tape.recording, frame, why, nthStop));
  const together = form === "figure";
  const figure = bare || together ? new Figure(tape, kit, pages, { hidden, bare, together }) : null;
  const source = figure ?? new Poster(tape, kit, pages, { w, h, hidden, titled: isDeck });
  const whole = together ? figure?.drawTogether() : undefined;
  return (what, page) => {
    if (what === "about")
      return JSON.stringify({ pages: together ? 1 : pages.length, isComplete: figure?.isComplete ?? true });
    const drawing = whole ?? source.draw(page);
    return JSON.stringify(what === "svg" ? toSvg(drawing) : drawing);
  };
}
