/** What a wrong value suggests. checking/diagnosis.py does the same, and one table of cases tests both. */

/** @typedef {"missed-improvement" | "overwrote" | "forgot-to-add" | "wrong-sum" | "needless-change"} SlipKind */

/**
 * The kind of slip that leads to `written`, where the lesser of `before` and `first + rest` is right.
 * @param {number} written @param {number} before @param {number} first @param {number} rest
 * @returns {SlipKind}
 */
export function suggested(written, before, first, rest) {
  const offered = first + rest;
  if (offered < before && written === before) return "missed-improvement";
  if (before < offered && offered < Infinity && written === offered) return "overwrote";
  if (offered < Infinity && written === rest) return "forgot-to-add";
  return offered < before ? "wrong-sum" : "needless-change";
}
