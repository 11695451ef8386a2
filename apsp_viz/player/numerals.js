/** The one rule by which a number that a person typed is read. It is told in numerals.py, which is its twin. */

const [WIDE, ASCII] = ["０１２３４５６７８９．，－＋−–’", "0123456789.,-+--'"];
/** As in 1,500: the comma may group thousands or begin the decimals. */
const UNCLEAR = /^[-+]?[1-9]\d{0,2},\d{3}$/;
/** As in 1,234,567.8, 1.234,5 or 1 234. It captures the mark between the groups, and the decimals. */
const GROUPED = /^[-+]?[1-9]\d{0,2}([,.'\s])\d{3}(?:\1\d{3})*([.,]\d*)?$/;
const DECIMAL_COMMA = /^[-+]?\d*,\d+(e[-+]?\d+)?$/i;
/** A fraction, or a decimal whose exponent is below 200. */
const PLAIN = /^[-+]?(\d+\/0*[1-9]\d*|(\d+\.?\d*|\.\d+)(e[-+]?0*1?\d?\d)?)$/i;

/**
 * @param {string} text
 * @param {"thousands" | "decimal"} [comma] what the comma in 1,500 means; without it, that is refused
 * @returns {{number: string, problem?: undefined} | {number?: undefined, problem: string}} the number with every
 *   digit, spelled as in `-1500.25`, `1e-3` or `1/3`, or else a sentence that says what is wrong
 */
export function readNumber(text, comma) {
  const typed = text.trim();
  const word = [...typed].map((letter) => ASCII[WIDE.indexOf(letter)] ?? letter).join("");
  if (UNCLEAR.test(word)) {
    const [thousands, decimal] = [word.replace(",", ""), word.replace(",", ".")];
    if (comma) return { number: comma === "thousands" ? thousands : decimal };
    return { problem: `“${typed}” may mean ${Number(thousands)} or ${Number(decimal)}. Write the one that you mean.` };
  }
  const digits = ungrouped(word);
  const number = DECIMAL_COMMA.test(digits) ? digits.replace(",", ".") : digits;
  return PLAIN.test(number) ? { number } : { problem: `“${typed}” is not a number. Try 4, −2.5 or 1/3.` };
}

/** The word without the marks that group its thousands. @param {string} word */
function ungrouped(word) {
  const [, mark, decimals = ""] = GROUPED.exec(word) ?? [];
  if (!mark) return word;
  const groups = word.split(mark);
  const isDecimalPoint = mark === "." && groups.length === 2 && !decimals;
  return isDecimalPoint || decimals.startsWith(mark) ? word : groups.join("");
}
