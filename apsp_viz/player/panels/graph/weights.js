/** The weights on the lines. They are offered to the placer, which drops what has no room. */
import { apart, beside, RANK } from "../../placer.js";
import { FEW } from "./bodies.js";
import { along, gap } from "./curves.js";
import { isBold, resting } from "./links.js";

/**
 * @typedef {import("./index.js").Frame} Frame
 * @typedef {import("./links.js").Link} Link
 * @typedef {import("./curves.js").Course} Course
 */

/** Past this many lines, only those in play show their weight. */
export const MAX_WEIGHED = 90;
/** Past this many, a proof shows only the weights that it speaks of. */
const MAX_WEIGHED_IN_PROOF = 30;
/** Up to this many vertices, the weights of lines at rest are as dark as the others. */
const MAX_IN_INK = 24;
/** The px between vertices that weights need, and that they need where there is much else to read. */
const [SPACING, WIDE_SPACING] = [30, 70];
const HEIGHT = 15;
/** The places on its line that a weight tries, as shares of the length. */
const ALONG = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12];

/** @param {Frame} frame @param {Map<Link, Course>} courses @param {import("./ink.js").Ink} ink */
export function offerWeights(frame, courses, ink) {
  const { spec, slots, sheet, sparing } = frame;
  const isBusyProof = slots.has("region") && courses.size > MAX_WEIGHED_IN_PROOF;
  const spacingNeeded = courses.size > 1.5 * MAX_WEIGHED ? WIDE_SPACING : SPACING;
  const roomy = !isBusyProof && sheet.spacing >= spacingNeeded;
  const all = roomy && !sparing && courses.size <= MAX_WEIGHED;
  const inPlay = roomy && (!sheet.growth || sheet.spacing >= WIDE_SPACING); // The axis tells a tree arc's weight.
  for (const [link, course] of courses) {
    const playing = spec.dense ? isBold(link.state) : !resting(link.state);
    if (all || link.lit || link.onPath || (inPlay && playing)) offerWeight(frame, link, course, ink, all);
  }
}

/** @param {Frame} frame @param {Link} link @param {Course} course @param {import("./ink.js").Ink} ink @param {boolean} all */
function offerWeight({ pen, spec, slots, sheet, placer, paper }, link, course, ink, all) {
  const { id, arc, line, state, lit } = link;
  const text = pen.clip(slots.get(`w${arc}`) ?? spec.edges[arc % spec.edges.length][2], lit ? 200 : 110);
  const w = pen.width(text, Boolean(lit)) + 4;
  // The same places whichever way the line points, so that its weight stays when it turns.
  const places = ALONG.map((t) => along(course, arc === line.e ? t : 1 - t));
  const middle = { ...places[0], w: 6, h: 6 };
  // A weight as long as its line would hide it, and one on a crossing could belong to either line.
  const fits = line.u === line.v || gap(course.points[0], course.points[course.points.length - 1]) > 22;
  const spots = fits ? ink.leastHiding(places, 20, 20, course) : [];
  if (lit || (all && !fits)) spots.push(...beside(middle, w, HEIGHT));
  // Rather than lose it, a small graph sets it beside its line.
  if (all && spec.labels.length <= FEW) spots.push(...places.flatMap((at) => beside({ ...at, w: 0, h: 0 }, w, HEIGHT)));
  if (lit && sheet.close) spots.push(...apart(middle, w, HEIGHT, [10, 22]));
  const standsBack = state === "faint" || (resting(state) && spec.labels.length > MAX_IN_INK);
  const unlit = standsBack ? pen.theme.muted : pen.theme.ink;
  const colour = lit ? pen.look(lit).text : unlit;
  /** @param {Point} at */
  const draw = ({ x, y }) => {
    const fill = lit ? pen.look(lit).fill : paper({ x, y });
    pen.rect(`w${id}.back`, x - w / 2, y - HEIGHT / 2, w, HEIGHT, { fill, radius: 6 });
    pen.text(`w${id}`, x, y, text, { fill: colour, bold: Boolean(lit) });
  };
  placer.offer({ rank: rankOf(link), w, h: HEIGHT, spots, draw });
}

/** Each weight chooses its place just after the vertices of its rank. @param {Link} link */
function rankOf({ lit, onPath, state }) {
  if (lit) return RANK.hand + 0.2;
  if (onPath) return RANK.path + 0.2;
  return RANK.rest + (resting(state) ? 0.6 : 0.4);
}
