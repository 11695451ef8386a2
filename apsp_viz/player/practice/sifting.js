/** A complete tree of keys: a key rises or sinks by swaps. Between equal keys, swapping and staying are both right. */
import { indexIn, least } from "./moves.js";

const STAYS = "It stays";

/** @param {import("./sheet.js").Sheet} sheet @returns {Moves} */
export function* sifting(sheet) {
  /** @type {number[]} by item */
  const keys = [];
  /** @type {number[]} the items, level by level */
  const tree = [];
  const text = (/** @type {number} */ item) => sheet.show(keys[item]);
  const names = () => Object.fromEntries(tree.map((item) => [`v${item}`, text(item)]));

  const parentAt = (/** @type {number} */ at) => tree[Math.floor((at - 1) / 2)];

  /** Put a new item at the end of the array, and return it. @param {number} key */
  function append(key) {
    const item = keys.length;
    keys.push(key);
    tree.push(item);
    return item;
  }

  function draw() {
    sheet.set("heap", "binary", true);
    sheet.set("array", "length", tree.length);
    tree.forEach((item, at) => {
      const [parent, side] = at ? [`v${parentAt(at)}`, (at - 1) % 2] : [null, 0];
      const plain = { text: text(item), sub: "", state: "plain" };
      sheet.set("heap", `nv${item}`, {
        ...plain,
        parent,
        order: side,
        edge: "plain",
        group: 0,
        badge: "",
        key: keys[item],
      });
      sheet.set("array", `cv${item}`, { ...plain, at });
    });
  }

  /** @param {number} item @param {boolean} rising @returns {Moves<void>} */
  function* sift(item, rising) {
    for (;;) {
      const at = tree.indexOf(item);
      const parents = at > 0 ? [parentAt(at)] : [];
      const near = rising ? parents : tree.slice(2 * at + 1, 2 * at + 3);
      draw();
      if (!near.length) return;
      const best = least(near, (other) => keys[other]);
      const [upper, lower] = rising ? [best[0], item] : [item, best[0]];
      const maySwap = keys[upper] >= keys[lower];
      const mayStay = keys[upper] <= keys[lower];
      const rule = rising ? "A key rises while its parent is larger." : "A key sinks while a child is smaller.";
      /** @param {string} ref */
      const whyNot = (ref) => {
        if (ref === STAYS || !maySwap) return rule;
        if (!near.includes(indexIn(ref))) return `It can swap only with ${rising ? "its parent" : "a child"}.`;
        return `Then ${text(indexIn(ref))} would stand above a smaller key.`;
      };
      sheet.step(rising ? "above" : "below");
      sheet.light("heap", `nv${item}`);
      const picked = yield {
        prompt: `With which node does ${text(item)} swap, if any?`,
        form: "pick",
        choices: [STAYS],
        answers: [...(mayStay ? [STAYS] : []), ...(maySwap ? best.map((other) => `v${other}`) : [])],
        names: names(),
        whyNot,
        hint: `Compare ${text(item)} with ${rising ? "its parent" : "its smaller child"}, ${text(best[0])}.`,
        about: "heap",
      };
      if (picked === STAYS) return sheet.say(`${text(item)} is in order.`);
      const other = indexIn(picked);
      tree[tree.indexOf(other)] = item;
      tree[at] = other;
      sheet.say(`${text(item)} and ${text(other)} change places.`);
    }
  }

  /** @param {number} item @param {boolean} isMinimum whether this is a delete-min @returns {Moves<void>} */
  function* deleting(item, isMinimum) {
    const [at, last] = [tree.indexOf(item), tree[tree.length - 1]];
    sheet.step(isMinimum ? "delete-min" : "remove");
    sheet.light("heap", `nv${item}`);
    if (item !== last)
      yield {
        prompt: `${isMinimum ? "Delete-min takes the root," : "Delete takes"} ${text(item)}. Which node fills its place?`,
        form: "pick",
        answers: [`v${last}`],
        names: names(),
        whyNot: () => "That would leave a gap, and the tree must stay complete.",
        hint: "Take the last node of the lowest level.",
        about: "heap",
      };
    sheet.set("heap", `nv${item}`, null);
    sheet.set("array", `cv${item}`, null);
    tree[at] = last;
    tree.pop();
    sheet.say(`${text(item)} is deleted.`);
    draw();
    if (item !== last) yield* sift(last, at > 0 && keys[last] < keys[parentAt(at)]);
  }

  /** Append the keys, and then make a heap bottom-up. @param {number[]} added @param {string} line @returns {Moves<void>} */
  function* building(added, line) {
    for (const key of added) append(key);
    draw();
    for (let at = Math.floor(tree.length / 2) - 1; at >= 0; at--) {
      sheet.step(line);
      yield {
        prompt: "The heap is built bottom-up. Which node is sifted down next?",
        form: "pick",
        answers: [`v${tree[at]}`],
        names: names(),
        whyNot: () => "Each parent has one turn, from the last in the array back to the root.",
        hint: "Of the parents that have not had their turn, take the last in the array.",
        about: "heap",
      };
      yield* sift(tree[at], false);
    }
  }

  const { operations } = sheet.practice;
  for (const [number, [verb, key, before, added = []]] of operations.entries()) {
    sheet.set("heap", "subtitle", `operation ${number + 1} of ${operations.length}`);
    // After a tie, another node than in the recorded run may hold the key that an operation names.
    const holding = (/** @type {number} */ wanted) => tree.find((each) => keys[each] === wanted) ?? 0;
    if (verb === "delete-min") yield* deleting(tree[0], true);
    else if (verb === "delete") yield* deleting(holding(key), false);
    else if (added.length) {
      sheet.say(`${verb === "meld" ? "The second heap's array is" : "The keys are"} put at the end of the array.`);
      yield* building(added, verb === "meld" ? "rebuild" : "heapify");
    } else if (verb === "insert") {
      const item = append(key);
      sheet.say(`${sheet.show(key)} is inserted.`);
      yield* sift(item, true);
    } else {
      const item = holding(before);
      keys[item] = key;
      sheet.say(`${sheet.show(before)} is ${verb === "increase" ? "raised" : "lowered"} to ${text(item)}.`);
      yield* sift(item, verb === "decrease");
    }
  }
  return "All operations are done, and the heap is in order.";
}
