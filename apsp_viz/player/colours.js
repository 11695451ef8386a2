/** Mixed colours. They are opaque, so that strokes which overlap do not darken. */

/** @param {string} colour as #rrggbb */
const channels = (colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

/** Every frame asks for the same few dozen. @type {Map<string, string>} */
const known = new Map();

/** The colour that lies this share of the way from one to another. @param {string} from @param {string} to @param {number} share */
export function mix(from, to, share) {
  const key = `${from}${to}${share}`;
  let colour = known.get(key);
  if (!colour) {
    const [start, end] = [channels(from), channels(to)];
    const mixed = start.map((value, i) => Math.round(value + share * (end[i] - value)));
    colour = `#${mixed.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
    known.set(key, colour);
  }
  return colour;
}

/** So much of a state's colour on the panel's. @param {import("./pen.js").Pen} pen @param {string} state @param {number} share */
export const tint = (pen, state, share) => mix(pen.theme.panel, pen.look(state).stroke, share);
