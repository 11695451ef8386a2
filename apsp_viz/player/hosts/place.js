/** Where a player stands, so that the next recording of similar work can go on from there. */
import { lastAtMost } from "../tape.js";

/** @typedef {import("../ui/player.js").Player} Player */

/** The frames at which rounds end (their level is 0), and the opening. @param {Recording} recording */
const roundsOf = ({ levels }) => [...levels.keys()].filter((i) => levels[i] === 0 && i < levels.length - 1);

/**
 * The share of the rounds that is done, or null where its page opens it. A player that has not moved keeps the
 * share that it was opened at, so that many changes in a row do not drift.
 * @param {Player} player
 */
export function shareOf({ tape, options }) {
  if (tape.frame === options.step && options.share !== undefined) return options.share;
  if (tape.frame === options.home) return null;
  const rounds = roundsOf(tape.recording);
  return lastAtMost(rounds, tape.frame) / Math.max(1, rounds.length - 1);
}

/**
 * The options for a recording that takes an old player's place: the same manner, and the same share of the run
 * unless the page has seen to that.
 * @param {Player} old @param {Recording} recording @param {Options} options @returns {Options}
 */
export function goingOn(old, recording, options) {
  const size = Math.min(old.size, recording.finest);
  const same = { ...options, size, by: undefined, speed: old.speed, predict: old.quiz.on, why: old.why.wanted };
  const share = shareOf(old);
  if (options.share !== undefined || share === null) return same;
  if (recording.levels.length === old.tape.recording.levels.length) return { ...same, step: old.tape.frame };
  const rounds = roundsOf(recording);
  return { ...same, share, step: rounds[Math.round(share * (rounds.length - 1))] };
}
