/** Rounded numbers, stand-ins for names and formulas, which carry their full form (scenes/core/abbreviation.py). */

const ABBREVIATION = /([\u2061\u2062\ufdd0])([^\u2063]*)\u2063([^\u2064]*)\u2064/g;
const FORMULA = "\ufdd0";
const ISOLATES = /[\u2068\u2069]/g;

/** @param {string} text */
const holdsOne = (text) => text.includes("\u2064");

/** What is drawn. @param {string} text */
export const asShown = (text) => (holdsOne(text) ? text.replace(ABBREVIATION, "$2") : text);

/** @param {string} text */
export const inFull = (text) =>
  holdsOne(text) ? text.replace(ABBREVIATION, (_, kind, short, full) => (kind === FORMULA ? short : full)) : text;

/** Without the marks that keep a right-to-left name apart from its neighbours. @param {string} text */
export const bare = (text) => text.replace(ISOLATES, "");

/** The whole text, cut short, still tells its full form. @param {string} short @param {string} text */
export const standingFor = (short, text) => `\u2062${short}\u2063${inFull(text)}\u2064`;

/** A rounded number that tells its exact value. @param {string} short @param {string} full */
export const rounded = (short, full) => `\u2061${short}\u2063${full}\u2064`;

/** Split at spaces, but never inside an abbreviation. @param {string} text */
export const words = (text) => text.split(holdsOne(text) ? / (?![^\u2061\u2062\ufdd0]*\u2064)/ : " ");

/**
 * @param {string} text
 * @returns {{shown: string, full?: string, isFormula?: boolean}[]} its plain stretches and its abbreviations, in order
 */
export function pieces(text) {
  const found = [];
  let from = 0;
  for (const match of text.matchAll(ABBREVIATION)) {
    found.push(
      { shown: text.slice(from, match.index) },
      { shown: match[2], full: match[3], isFormula: match[1] === FORMULA },
    );
    from = match.index + match[0].length;
  }
  return [...found, { shown: text.slice(from) }];
}
