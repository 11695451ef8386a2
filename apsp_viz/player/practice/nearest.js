/** Settle a nearest vertex, then try its arcs in any order. With estimates, "nearest" is by f = g + h. */
import { adding, indexIn, least, relaxing } from "./moves.js";

/** @param {import("./sheet.js").Sheet} sheet @returns {Moves} */
export function* nearest(sheet) {
  const { arcs, source, target, estimates, names } = sheet.practice;
  const [letter, keyName] = estimates ? ["g", "f"] : ["d", "d"];
  const [isDone, becomesDone] = estimates ? ["is closed", "is closed"] : ["is in S", "joins S"];
  const d = names.map(() => Infinity);
  /** @type {(number | null)[]} */
  const parents = names.map(() => null);
  const closed = new Set();
  const key = (/** @type {number} */ v) => d[v] + (estimates?.[v] ?? 0);

  /** @param {number} v */
  function showKey(v) {
    if (!estimates) return;
    sheet.number("distances", 2, v, key(v), `v${v}`);
    sheet.set("graph", `n${v}`, `${sheet.show(d[v])}+${sheet.show(estimates[v])}=${sheet.show(key(v))}`);
  }

  /** @param {number[]} open @returns {Moves<number>} */
  function* choosing(open) {
    /** @param {string} ref */
    const whyNot = (ref) => {
      const v = indexIn(ref);
      if (closed.has(v)) return `${names[v]} ${isDone} already.`;
      if (d[v] === Infinity) return `No path to ${names[v]} is known yet.`;
      return `${keyName}[${names[v]}] is ${sheet.show(key(v))}, and another vertex has less.`;
    };
    sheet.step("extract");
    const picked = yield {
      prompt: `Which vertex ${becomesDone} next?`,
      storedAs: "Which vertex is settled next?",
      form: "pick",
      answers: least(open, key).map((v) => `v${v}`),
      names: sheet.vertexNames,
      whyNot,
      hint: `Take the least ${keyName} among ${open.map((v) => `${names[v]} (${sheet.show(key(v))})`).join(", ")}.`,
      about: "graph",
    };
    return indexIn(picked);
  }

  /** @param {number} u @param {number[]} left @returns {Moves<number>} one of the arcs that are left */
  function* nextArc(u, left) {
    const heads = [...new Set(left.map((a) => sheet.arc(a).head))];
    if (heads.length === 1) return left[0];
    /** @param {string} ref */
    const whyNot = (ref) => {
      const v = indexIn(ref);
      if (!arcs.some(([tail, head]) => tail === u && head === v))
        return `No arc leads from ${names[u]} to ${names[v]}.`;
      return closed.has(v) ? `${names[v]} ${isDone}, so its arc is skipped.` : "That arc has been tried.";
    };
    sheet.step("relax");
    sheet.light("graph", `v${u}`);
    const picked = yield {
      prompt: `Try an arc out of ${names[u]}. To which vertex?`,
      form: "pick",
      answers: heads.map((v) => `v${v}`),
      names: sheet.vertexNames,
      whyNot,
      hint: `Arcs to ${heads.map((v) => names[v]).join(", ")} are left, in any order.`,
      about: "graph",
    };
    return left.find((a) => sheet.arc(a).head === indexIn(picked)) ?? left[0];
  }

  d[source] = 0;
  sheet.vertex(source, "frontier");
  sheet.reach(source, 0, null);
  showKey(source);
  const openVertices = () => [...d.keys()].filter((v) => d[v] < Infinity && !closed.has(v));
  while (openVertices().length) {
    const u = yield* choosing(openVertices());
    closed.add(u);
    sheet.vertex(u, "solved");
    sheet.reach(u, d[u], parents[u], "tree");
    showKey(u);
    sheet.say(`${names[u]} ${becomesDone} at ${sheet.show(d[u])}.`);
    if (u === target) return `That is the target, and the route is ${sheet.show(d[u])} long.`;
    // An estimate that is not consistent can make a settled vertex fall again.
    const worthTrying = (/** @type {number[]} */ [tail, v, weight]) =>
      tail === u && (!closed.has(v) || d[u] + weight < d[v]);
    let left = [...arcs.keys()].filter((a) => worthTrying(arcs[a]));
    while (left.length) {
      const a = yield* nextArc(u, left);
      const v = sheet.arc(a).head;
      left = left.filter((other) => other !== a);
      const fell = yield* relaxing(sheet, d, a, letter);
      if (!fell) continue;
      parents[v] = a;
      closed.delete(v);
      if (estimates) yield* adding(sheet, `And what is f[${names[v]}]?`, ["g", d[v]], ["h", estimates[v]], "distances");
      showKey(v);
    }
  }
  return target === null ? `Every vertex within reach ${isDone}.` : "The target cannot be reached.";
}
