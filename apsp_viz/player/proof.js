/**
 * Why: a run's invariant, drawn over its own panels. The proof's slots have "?" before their keys, and while Why is
 * on they take the place of the slots without it. Its line is the slot "claim" of the graph.
 */
import { leaves } from "./boxes.js";
import { challenge } from "./rival.js";

/** @type {Record<string, {sign: string, state: State}>} how a claim is marked, by its status */
export const VERDICTS = {
  holds: { sign: "✓ Holds", state: "good" },
  unproved: { sign: "! Not proved", state: "frontier" },
  broken: { sign: "✗ Broken", state: "breach" },
  trying: { sign: "Your path", state: "active" },
};

/** A panel's slots as the proof has them. @param {SlotStore} store @returns {SlotStore} */
function overlaid(store) {
  const slots = new Map(store);
  for (const [key, value] of store) if (key[0] === "?") slots.set(key.slice(1), value);
  const [own, proofs] = /** @type {(object | undefined)[]} */ ([store.get("lit"), store.get("?lit")]);
  // Where both light one slot, the proof's halo wins, unless it has asked for the run's to stay.
  slots.set("lit", store.has("?halos") ? { ...proofs, ...own } : { ...own, ...proofs });
  return slots;
}

/**
 * What a panel shows while Why is on.
 * @param {PanelSpec} spec @param {SlotStore} store @param {number[]} rival the vertices of the viewer's path, if any
 */
export function withProof(spec, store, rival = []) {
  if (!spec.overlaid) return store;
  const slots = overlaid(store);
  if (rival.length && slots.has("goal")) challenge(/** @type {RivalSpec} */ (spec), slots, rival);
  return slots;
}

/** The numbers of the panels in the present layout that have a proof. @param {Recording} recording */
export function proving({ panels, layout }) {
  const placed = new Set(leaves(layout).map(({ panel }) => panel));
  return [...panels.keys()].filter((i) => panels[i].why && placed.has(panels[i].id));
}

/**
 * The frame's line for each run. Runs side by side are named.
 * @param {import("./tape.js").Tape} tape @param {(panel: number) => number[] | undefined} rivalOn
 * @returns {Claim[]}
 */
export function claimsOf({ recording, panels }, rivalOn) {
  const runs = proving(recording);
  return runs.map((i) => {
    const spec = recording.panels[i];
    const { text, status } = /** @type {Claim} */ (withProof(spec, panels[i], rivalOn(i)).get("claim"));
    return { text: runs.length > 1 ? `${spec.why?.title}: ${text}` : text, status };
  });
}

/** The legend of the proofs, and then the run's own but for the colours that they take. @param {Recording} recording */
export function legendWithProof(recording) {
  /** @type {Record<string, string>} */
  const proofs = {};
  const legends = proving(recording).map((i) => recording.panels[i].why?.legend ?? {});
  // Side by side, one colour may have a meaning in each proof.
  for (const entry of legends.flatMap(Object.keys))
    proofs[entry] = [...new Set(legends.map((legend) => legend[entry]).filter(Boolean))].join(" / ");
  // The proofs' entries come first in order, and their words win.
  return { ...proofs, ...recording.legend, ...proofs };
}
