/** Take the pivots in any order; for each, find the cells that get shorter through it. */
import { suggested } from "./diagnosis.js";
import { indexIn } from "./moves.js";

const NONE = "No cell does";

/** @param {import("./sheet.js").Sheet} sheet @returns {Moves} */
export function* pivots(sheet) {
  const { arcs, names } = sheet.practice;
  const vertices = [...names.keys()];
  const M = vertices.map((u) => vertices.map((v) => (u === v ? 0 : Infinity)));
  for (const [u, v, weight] of arcs) M[u][v] = Math.min(M[u][v], weight);
  const pairs = vertices.flatMap((u) => vertices.map((v) => [u, v]));
  /** @param {number[]} pair */
  const refOf = ([u, v]) => `m${u * names.length + v}`;
  /** @param {number[]} pair */
  const cell = ([u, v]) => `M[${names[u]},${names[v]}]`;
  /** @param {number[]} pair */
  const draw = ([u, v], state = "plain") => sheet.number("matrix", u, v, M[u][v], refOf([u, v]), state);
  const hasNegativeCycle = () => vertices.some((v) => M[v][v] < 0);
  const cellNames = Object.fromEntries(pairs.map(([u, v]) => [refOf([u, v]), `${names[u]},${names[v]}`]));

  /** @param {number} k @param {number[]} pair @returns {Moves<void>} */
  function* shortening(k, [u, v]) {
    const [first, rest] = [M[u][k], M[k][v]];
    const sum = `${cell([u, k])} + ${cell([k, v])}`;
    sheet.step("shortcut");
    sheet.light("matrix", `${u},${v}`);
    yield {
      prompt: `What is ${cell([u, v])} now?`,
      form: "number",
      answers: [sheet.show(first + rest)],
      whyNot: (typed) => {
        const kind = suggested(sheet.read(typed), M[u][v], first, rest);
        if (kind === "missed-improvement") return "That is its old value.";
        if (kind === "forgot-to-add") return `You forgot to add the way from ${names[u]} to ${names[k]}.`;
        return `Add the way to ${names[k]} and the way on from it.`;
      },
      hint: `It is ${sum} = ${sheet.plus(first, rest)}.`,
      about: "matrix",
    };
    sheet.say(`${sum} = ${sheet.show(first + rest)}, less than ${sheet.show(M[u][v])}.`);
    M[u][v] = first + rest;
    draw([u, v], "good");
  }

  /** @param {number} k @returns {Moves<void>} */
  function* through(k) {
    for (;;) {
      const shorter = pairs.filter(([u, v]) => u !== k && v !== k && M[u][k] + M[k][v] < M[u][v]);
      /** @param {string} ref */
      const whyNot = (ref) => {
        if (ref === NONE) return "There is still a cell that gets shorter.";
        const [u, v] = pairs[indexIn(ref)];
        return `Through ${names[k]} it is ${sheet.plus(M[u][k], M[k][v])}, no less than ${sheet.show(M[u][v])}.`;
      };
      sheet.step("detour");
      const picked = yield {
        prompt: `Which cell gets shorter through ${names[k]}? Click it, or type row,column.`,
        form: "pick",
        choices: [NONE],
        answers: shorter.length ? shorter.map(refOf) : [NONE],
        names: cellNames,
        whyNot,
        hint: shorter.length
          ? `Look at the row of ${names[shorter[0][0]]}.`
          : "Every cell is as short as it gets for now.",
        about: "matrix",
      };
      if (picked === NONE) return;
      yield* shortening(k, pairs[indexIn(picked)]);
      if (hasNegativeCycle()) return;
    }
  }

  const left = new Set(vertices);
  while (left.size && !hasNegativeCycle()) {
    for (const pair of pairs) draw(pair);
    sheet.step("pivot");
    const picked = yield {
      prompt: "Which vertex is the next pivot?",
      form: "pick",
      answers: [...left].map((v) => `v${v}`),
      names: sheet.vertexNames,
      whyNot: (ref) => `${names[indexIn(ref)]} has been the pivot already.`,
      hint: "Each vertex is the pivot once, in any order.",
      about: "matrix",
    };
    const [k, last] = [indexIn(picked), names.length - 1];
    left.delete(k);
    sheet.vertex(k, "marked");
    sheet.set("matrix", "subtitle", `pivot ${names[k]}`);
    sheet.set("matrix", "frow", { top: k, left: 0, bottom: k, right: last, state: "workspace" });
    sheet.set("matrix", "fcolumn", { top: 0, left: k, bottom: last, right: k, state: "active" });
    sheet.say(`Paths may now pass through ${names[k]}.`);
    yield* through(k);
    sheet.vertex(k, "solved");
  }
  if (hasNegativeCycle()) return "A cell on the diagonal is negative, which shows a negative cycle.";
  return "Every vertex has been the pivot, so each cell holds its distance.";
}
