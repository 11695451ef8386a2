/** Each vertex of S points into its sorted list. Draw a least candidate, and move the pointers that must move. */
import { adding, indexIn, least } from "./moves.js";

/** @param {import("./sheet.js").Sheet} sheet @returns {Moves} */
export function* lists(sheet) {
  const { arcs, lists, source, target, critical, names } = sheet.practice;
  const d = names.map(() => Infinity);
  const pointer = names.map(() => -1);
  /** @type {number[]} S, in order of joining */
  const order = [];
  const [purged, tree] = [new Set(), new Set()];
  const candidate = (/** @type {number} */ u) => lists[u][pointer[u]];
  const end = (/** @type {number} */ u) => sheet.arc(candidate(u)).head;
  const key = (/** @type {number} */ u) => d[u] + sheet.arc(candidate(u)).weight;
  const pointing = () => order.filter((u) => candidate(u) !== undefined);

  /** @param {number} u @param {number} place @param {string} state */
  function paint(u, place, state) {
    const a = lists[u][place];
    const shown = tree.has(a) ? "tree" : state;
    const [, head, weight] = arcs[a];
    sheet.cell("lists", u, place, { text: names[head], sub: sheet.show(weight), state: shown, ref: `v${head}` });
    sheet.set("graph", `a${a}`, ["tree", "frontier"].includes(shown) ? shown : null);
  }

  /** Show u's state on every panel. @param {number} u @param {string} state */
  function showVertex(u, state, note = "") {
    sheet.vertex(u, state);
    sheet.set("lists", `r${u}`, { state, ref: `v${u}`, text: "", note });
    sheet.set("ribbon", `cv${u}`, { at: order.indexOf(u), text: names[u], sub: "", state });
  }

  /** @param {number} u @returns {Moves<void>} */
  function* moving(u) {
    const from = pointer[u];
    const stop = lists[u].findIndex((a, place) => place > from && !purged.has(sheet.arc(a).head));
    const state = purged.has(u) ? "purged" : "solved";
    if (stop >= 0) {
      /** @param {string} ref */
      const whyNot = (ref) => {
        const place = lists[u].findIndex((a, at) => at > from && sheet.arc(a).head === indexIn(ref));
        if (place < 0) return `No edge to ${names[indexIn(ref)]} lies ahead of that pointer.`;
        return place < stop
          ? `${names[indexIn(ref)]} is purged, so its edge is skipped.`
          : "It stops before that edge.";
      };
      sheet.step("scan");
      sheet.light("graph", `v${u}`);
      sheet.set("lists", "follow", { row: u, column: Math.max(0, from) });
      yield {
        prompt: `The pointer of ${names[u]} moves on. At which vertex does its new candidate end?`,
        form: "pick",
        answers: [`v${sheet.arc(lists[u][stop]).head}`],
        names: sheet.vertexNames,
        whyNot,
        hint: critical
          ? "It stops on the next edge that does not end at a purged vertex."
          : "It moves by just one edge.",
        about: "lists",
      };
    } else sheet.say(`The list of ${names[u]} has run out.`);
    pointer[u] = stop < 0 ? lists[u].length : stop;
    for (let place = Math.max(0, from); place < pointer[u]; place++) paint(u, place, "skipped");
    sheet.set("lists", `p${u}`, stop < 0 ? null : stop);
    showVertex(u, state);
    if (stop < 0) return;
    paint(u, stop, "frontier");
    sheet.step("update");
    sheet.light("lists", `${u},${stop}`);
    sheet.set("lists", "follow", { row: u, column: stop });
    const prompt = `What is the key of ${names[u]}, with the candidate ${sheet.arcName(candidate(u))}?`;
    yield* adding(sheet, prompt, [`d[${names[u]}]`, d[u]], ["the weight", sheet.arc(candidate(u)).weight], "lists");
    showVertex(u, state, sheet.show(key(u)));
    sheet.say(`The key of ${names[u]} is ${sheet.show(key(u))}.`);
  }

  /** @param {number} v @param {number} distance @param {number | null} a @returns {Moves<void>} */
  function* joining(v, distance, a) {
    const drawnFrom = a === null ? [] : [sheet.arc(a).tail];
    // If v is purged, every pointer that rests on it moves. Otherwise only the one whose candidate was drawn does.
    const movers = order.length < critical ? pointing().filter((u) => end(u) === v) : drawnFrom;
    order.push(v);
    d[v] = distance;
    tree.add(a);
    if (order.length <= critical) purged.add(v);
    for (const u of drawnFrom) paint(u, pointer[u], "tree");
    for (const place of lists[v].keys()) paint(v, place, "plain");
    sheet.reach(v, distance, a, "tree");
    showVertex(v, purged.has(v) ? "purged" : "solved");
    sheet.say(`${names[v]} joins S at ${sheet.show(distance)}${purged.has(v) ? ", and is purged" : ""}.`);
    if (order.length === critical) sheet.say("That is the critical point: nothing more is purged.");
    if (order.length < names.length && v !== target) for (const u of [v, ...movers]) yield* moving(u);
  }

  sheet.set("lists", "subtitle", "with each key");
  yield* joining(source, 0, null);
  while (order.length < names.length && pointing().length && !order.includes(target ?? -1)) {
    const keys = pointing().map((u) => `${names[u]} (${sheet.show(key(u))})`);
    /** @param {string} ref */
    const whyNot = (ref) => {
      const u = indexIn(ref);
      if (!pointing().includes(u)) return `${names[u]} has no candidate. Pick the vertex whose row it is.`;
      return `The key of ${names[u]} is ${sheet.show(key(u))}, and another is less.`;
    };
    sheet.step("extract");
    const picked = yield {
      prompt: "Whose candidate is drawn next?",
      form: "pick",
      answers: least(pointing(), key).map((u) => `v${u}`),
      names: sheet.vertexNames,
      whyNot,
      hint: `Take the least key among ${keys.join(", ")}.`,
      about: "lists",
    };
    const u = indexIn(picked);
    const [v, isClean] = [end(u), !order.includes(end(u))];
    sheet.light("lists", `${u},${pointer[u]}`);
    yield {
      prompt: `Is ${sheet.arcName(candidate(u))} clean or dirty?`,
      form: "choice",
      choices: ["clean", "dirty"],
      answers: [isClean ? "clean" : "dirty"],
      whyNot: () => "A candidate is clean if it ends outside S.",
      hint: `${names[v]} is ${isClean ? "not " : ""}in S.`,
      about: "lists",
    };
    if (!isClean) sheet.say("The draw is wasted.");
    yield* isClean ? joining(v, key(u), candidate(u)) : moving(u);
  }
  return order.includes(target ?? -1) ? "The target has joined S." : "Every vertex within reach has joined S.";
}
