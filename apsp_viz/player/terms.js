/** A course's own words, for the few sentences that the player writes itself. terms.py has the phrases. */

const GUARD = "\u2060";

/**
 * Rewrite a text in one pass, the longest phrase first. A word after a guard is part of a name, and stays.
 * @param {string} text @param {Record<string, string>} [phrases]
 */
export function inTerms(text, phrases) {
  if (!phrases) return text;
  const longestFirst = Object.keys(phrases).sort((a, b) => b.length - a.length);
  const any = longestFirst.map((phrase) => phrase.replaceAll("|", "\\|")).join("|");
  // A phrase counts only as whole words, and not where a name was cut short with "…".
  const pattern = new RegExp(`(?<![\\p{L}\\p{N}_…${GUARD}])(?:${any})(?![\\p{L}\\p{N}_…])`, "gu");
  return unguarded(text.replace(pattern, (phrase) => phrases[phrase]));
}

/** @param {string} text */
export const unguarded = (text) => text.replaceAll(GUARD, "");
