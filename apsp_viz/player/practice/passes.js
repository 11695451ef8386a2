/** Try every arc once, in any order, and do so again until a pass changes nothing. */
import { indexIn, relaxing } from "./moves.js";

const [AGAIN, DONE, CYCLE] = ["Another pass", "Stop: all is final", "Stop: a negative cycle"];

/** @param {import("./sheet.js").Sheet} sheet @returns {Moves} */
export function* passes(sheet) {
  const { arcs, source, names } = sheet.practice;
  const d = names.map((_, v) => (v === source ? 0 : Infinity));
  const arcNames = Object.fromEntries(arcs.map((_, a) => [`a${a}`, sheet.arcName(a)]));
  /** @param {number} a @param {string} state */
  const list = (a, state) =>
    sheet.set("arcs", `ca${a}`, { at: a, text: sheet.arcName(a), sub: sheet.show(sheet.arc(a).weight), state });
  sheet.vertex(source, "frontier");
  sheet.reach(source, 0, null);
  for (let number = 1; ; number++) {
    const left = new Set(arcs.keys());
    let changed = false;
    for (const a of left) list(a, "plain");
    sheet.set("arcs", "subtitle", `pass ${number}`);
    while (left.size) {
      const [first] = left;
      sheet.step("relax");
      const picked = yield {
        prompt: `Pass ${number}: which arc do you try next?`,
        form: "pick",
        answers: [...left].map((a) => `a${a}`),
        names: arcNames,
        whyNot: () => "That arc has been tried in this pass.",
        hint: `Any arc that is not greyed will do, such as ${sheet.arcName(first)}.`,
        about: "arcs",
      };
      const a = indexIn(picked);
      left.delete(a);
      const fell = yield* relaxing(sheet, d, a, "d");
      list(a, fell ? "good" : "faint");
      changed ||= fell;
    }
    let right = DONE;
    if (changed) right = number < names.length ? AGAIN : CYCLE;
    const reasons = {
      [DONE]: "Nothing changed in this pass, so nothing would in another.",
      [AGAIN]: "A distance fell in this pass, so others may follow it.",
      [CYCLE]: `No path has ${number} arcs, and yet pass ${number} lowered a distance.`,
    };
    sheet.step("pass");
    yield {
      prompt: `Pass ${number} has ended. What now?`,
      form: "choice",
      choices: [AGAIN, DONE, CYCLE],
      answers: [right],
      whyNot: () => `Did a distance fall in this pass? Only pass ${names.length} can prove a negative cycle.`,
      hint: reasons[right],
      about: "arcs",
    };
    if (right !== AGAIN) return reasons[right];
    sheet.say(reasons[right]);
  }
}
