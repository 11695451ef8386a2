/**
 * Numbered buckets that hold keys, and a pointer. They flow in order, like words. With less room, each run of
 * empty buckets becomes one gap, then keys become dots, and at last a bar shows which buckets are in use.
 */
import { sortedFamily } from "../slots.js";

const PAD = 8;
const GAP = 4;
const CAPTION = 18;
const BAR = 22;

/** @typedef {{name: string, order: number, text: string, sub: string, state: string, ref: string}} Item */
/** @typedef {{at: number, empties: number, caption: string, items: Item[]}} Bucket */
/** @typedef {{bucket: Bucket, cell: number, across: number} & Rect} Placed */
/** @typedef {{gaps: boolean, size: number, rows?: boolean}} Form `size` is a key's height; `rows`: one a bucket */

/** @type {Form[]} */
const FORMS = [
  { gaps: false, size: 26, rows: true },
  { gaps: false, size: 22 },
  { gaps: true, size: 22 },
  { gaps: true, size: 8 },
];

/** @type {Painter<BucketsSpec, BucketsKeys>} */
export function paintBuckets(pen, spec, slots) {
  /** @type {Map<number, Item[]>} */
  const held = new Map();
  for (const [name, { bucket: at, order, text, sub, state, ref }] of sortedFamily(slots, "n")) {
    if (!held.has(at)) held.set(at, []);
    held.get(at)?.push({ name, order, text, sub, state, ref });
  }
  for (const items of held.values()) items.sort((a, b) => a.order - b.order);
  // The form is first chosen by the run's largest state, so that it seldom changes.
  const roomy = (spec.buckets + spec.most / 2) * 34 * 48 <= (pen.w - 2 * PAD) * pen.h;
  const tall = (spec.buckets + 1) * 54 <= pen.h;
  for (const form of FORMS.slice(tall ? 0 : roomy ? 1 : 2)) {
    const top = form.gaps ? BAR + GAP : GAP;
    const placed = flow(pen, listed(pen, slots, held, form.gaps), form, top);
    if (!placed) continue;
    if (form.gaps) drawBar(pen, slots, held, BAR);
    return drawBuckets(pen, slots, placed, form);
  }
  drawBar(pen, slots, held, pen.h - 50);
  const lit = slots.get("lit") ?? {};
  for (const [at, items] of held) {
    const item = items.find((each) => lit[`n${each.name}`]);
    if (item) pen.text("in hand", PAD, pen.h - 14, `${item.text} ${item.sub} is in bucket ${at}`, { anchor: "start" });
  }
  pen.text("where", PAD, pen.h - 34, `The pointer is at bucket ${slots.get("pointer")}`, { anchor: "start" });
}

/**
 * @param {import("../pen.js").Pen} pen @param {Slots<BucketsKeys>} slots @param {Map<number, Item[]>} held
 * @param {boolean} gaps @returns {Bucket[]}
 */
function listed(pen, slots, held, gaps) {
  const count = slots.get("count") ?? 1;
  const shown = gaps ? [...new Set([...held.keys(), slots.get("pointer") ?? 0])] : [...Array(count).keys()];
  shown.sort((a, b) => a - b);
  /** @type {Bucket[]} */
  const buckets = [];
  let next = 0;
  for (const at of [...shown, count]) {
    if (at > next) buckets.push({ at: next, empties: at - next, caption: "", items: [] });
    next = at + 1;
    const caption = pen.clip(slots.get(`b${at}`) ?? "", pen.w - 70);
    if (at < count) buckets.push({ at, empties: 0, caption, items: held.get(at) ?? [] });
  }
  return buckets;
}

/**
 * @param {import("../pen.js").Pen} pen @param {Bucket[]} buckets @param {Form} form @param {number} top
 * @returns {Placed[] | null} null if they do not fit
 */
function flow(pen, buckets, { size, rows }, top) {
  const room = pen.w - 2 * PAD;
  const placed = [];
  let [x, y, tallest] = [0, top, 0];
  for (const bucket of buckets) {
    const { at, empties, caption, items } = bucket;
    const widths = size > 10 ? items.map((item) => pen.span(item.text, item.sub) + 8) : [];
    const cell = Math.min(room - GAP, widths.reduce((a, b) => Math.max(a, b), size) + 3);
    const across = Math.max(1, Math.min(items.length, Math.floor((room - GAP) / cell)));
    const heading = pen.width(String(at), true) + (caption ? pen.width(`: ${caption}`) : 0) + 8;
    const w = rows ? room : empties ? 12 : Math.max(heading, across * cell + GAP, size + 9);
    const h = CAPTION + Math.max(1, Math.ceil(items.length / across)) * (size + 3) + 2;
    if (x && x + w > room) [x, y, tallest] = [0, y + tallest + GAP, 0];
    if (y + h > pen.h) return null;
    placed.push({ bucket, cell, across, x: PAD + x, y, w, h });
    x += w + GAP;
    tallest = Math.max(tallest, h);
  }
  return placed;
}

/** @param {import("../pen.js").Pen} pen @param {Slots<BucketsKeys>} slots @param {Placed[]} placed @param {Form} form */
function drawBuckets(pen, slots, placed, { size }) {
  const { theme } = pen;
  const lit = slots.get("lit") ?? {};
  for (const { bucket, x, y, w, h } of placed) {
    const { at, empties, caption, items } = bucket;
    if (empties) {
      pen.text(`gap${at}`, x + w / 2, y + h / 2, "…", { fill: theme.muted });
      continue;
    }
    const pointed = at === slots.get("pointer");
    const stroke = pointed ? theme.accent : items.length ? theme.line : theme.border;
    pen.rect(`b${at}`, x, y, w, h, { fill: theme.page, stroke, width: pointed ? 2 : 1 });
    if (pointed) pen.rect("pointer", x, y, w, CAPTION - 1, { fill: theme.accent });
    const fill = pointed ? theme.onAccent : theme.muted;
    const [number, words] = [String(at), caption && `: ${caption}`];
    const left = x + (w - pen.width(number, true) - pen.width(words)) / 2;
    pen.text(`b${at}.number`, left, y + CAPTION / 2, number, { fill, anchor: "start", bold: true });
    pen.text(`b${at}.words`, left + pen.width(number, true), y + CAPTION / 2, words, { fill, anchor: "start" });
  }
  for (const { bucket, cell, across, x, y, w } of placed) {
    bucket.items.forEach(({ name, text, sub, state, ref }, i) => {
      const middle = x + (w - across * cell) / 2 + ((i % across) + 0.5) * cell;
      const level = y + CAPTION + (Math.floor(i / across) + 0.5) * (size + 3);
      const words = size > 10 ? { text, sub } : {};
      pen.token(`n${name}`, middle, level, cell - 3, size, { state, ref, lit: lit[`n${name}`], ...words });
    });
  }
}

/**
 * All the buckets to scale, with a stroke for each that is in use.
 * @param {import("../pen.js").Pen} pen @param {Slots<BucketsKeys>} slots @param {Map<number, Item[]>} held @param {number} bottom
 */
function drawBar(pen, slots, held, bottom) {
  const [count, room, height] = [slots.get("count") ?? 1, pen.w - 2 * PAD, bottom - 12];
  const xOf = (/** @type {number} */ at) => (PAD + ((at + 0.5) / count) * room).toFixed(1);
  const most = [...held.values()].reduce((fullest, items) => Math.max(fullest, items.length), 1);
  const strokes = [...held].map(([at, items]) => {
    const tall = height > BAR ? Math.max(3, (height * items.length) / most) : height;
    return `M${xOf(at)} ${bottom - 2}v${(2 - tall).toFixed(1)}`;
  });
  pen.rect("bar", PAD, 10, room, height + 2, { fill: pen.theme.page, stroke: pen.theme.border, radius: 2 });
  pen.path("used", strokes.sort().join("") || "M0 0", { stroke: pen.theme.muted, width: 2, still: true });
  pen.path("mark", `M${xOf(slots.get("pointer") ?? 0)} 9l-5 -8h10z`, { fill: pen.theme.accent });
}
