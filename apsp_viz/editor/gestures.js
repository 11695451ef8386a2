/** Mouse, touch and keys. One drag does two things: a vertex dropped on another goes back, and leaves an arc. */
import { moved } from "./drawing.js";

/** @typedef {import("./editor.js").Editor} Editor */

const SLOP = 6;
const DOUBLE_MS = 450;
/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @param {Editor} editor */
export function listenToPointer(editor) {
  const { canvas } = editor;
  const { svg } = canvas;
  /** @type {{id: number, start: Point, item: import("./canvas.js").Item | null, dragging: boolean,
   *   wasTyping: boolean, bodies: typeof canvas.bodies, view: typeof canvas.view} | null} */
  let press = null;
  let lastTap = { vertex: -1, time: 0 };

  /** @param {PointerEvent} event @returns {Point} */
  function pointOf(event) {
    const box = svg.getBoundingClientRect();
    return { x: event.clientX - box.left, y: event.clientY - box.top };
  }

  /** @param {Point} at @param {NonNullable<typeof press>} from a press on a vertex */
  function dragVertex(at, { item, start, bodies }) {
    const v = item?.index ?? 0;
    const over = bodies.findIndex((body, u) => u !== v && canvas.covers(at, body));
    const spot = canvas.within({ x: bodies[v].x + at.x - start.x, y: bodies[v].y + at.y - start.y });
    return { v, over, drawing: over < 0 ? moved(editor.drawing, v, canvas.toPosition(spot)) : editor.drawing };
  }

  /** @param {NonNullable<typeof press>} tapped @param {number} time */
  function tap({ item, start, wasTyping }, time) {
    const again = item?.kind === "vertex" && lastTap.vertex === item.index && time - lastTap.time < DOUBLE_MS;
    lastTap = { vertex: item?.kind === "vertex" ? item.index : -1, time };
    if (editor.linking !== null)
      return item?.kind === "vertex" ? editor.link(editor.linking, item.index) : editor.cancel();
    if (!item) return wasTyping ? editor.cancel() : editor.addVertex(start);
    editor.select(item);
    if (item.kind === "edge" || again) editor.type();
    else canvas.focus(item);
  }

  // The editor moves the focus itself. The browser would take it back from a field that a tap has just opened.
  svg.addEventListener("mousedown", (event) => event.preventDefault());
  svg.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || !event.isPrimary) return;
    const [start, wasTyping] = [pointOf(event), editor.field.isOpen];
    const v = canvas.bodies.findIndex((body) => canvas.covers(start, body));
    const item = v < 0 ? canvas.itemOf(event.target) : { kind: /** @type {const} */ ("vertex"), index: v };
    svg.setPointerCapture(event.pointerId);
    canvas.focus(null);
    press = { id: event.pointerId, start, item, dragging: false, wasTyping, bodies: canvas.bodies, view: canvas.view };
  });
  svg.addEventListener("pointermove", (event) => {
    const at = pointOf(event);
    if (!press && editor.linking !== null) {
      const over = canvas.bodies.findIndex((body) => canvas.covers(at, body));
      editor.paint(editor.drawing, { from: editor.linking, to: over < 0 ? at : over });
    }
    if (press?.id !== event.pointerId) return;
    const [dx, dy] = [at.x - press.start.x, at.y - press.start.y];
    if (!press.dragging && Math.hypot(dx, dy) < SLOP) return;
    press.dragging = true;
    if (press.item?.kind === "vertex") {
      const { v, over, drawing } = dragVertex(at, press);
      editor.select(press.item);
      editor.paint(drawing, over < 0 ? null : { from: v, to: over });
      editor.say(over < 0 ? "Let go to leave it here, or on another vertex to join the two." : "Let go to join them.");
    } else {
      const { x, y, scale } = press.view;
      canvas.view = { x: x - dx / scale, y: y + dy / scale, scale };
      editor.paint();
    }
  });
  svg.addEventListener("pointerup", (event) => {
    if (press?.id !== event.pointerId) return;
    const ended = press;
    press = null;
    if (!ended.dragging) return tap(ended, event.timeStamp);
    if (ended.item?.kind !== "vertex") return;
    const { v, over, drawing } = dragVertex(pointOf(event), ended);
    if (over < 0) editor.change(drawing, ended.item);
    else editor.link(v, over);
  });
  svg.addEventListener("pointercancel", () => {
    press = null;
    editor.refresh();
  });
  svg.addEventListener("wheel", (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    editor.zoom(Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 150));
  });
}

/** @param {Editor} editor */
export function listenToKeys(editor) {
  const { canvas } = editor;
  canvas.svg.addEventListener("focusin", (event) => {
    const item = canvas.itemOf(event.target);
    if (item) editor.select(item);
  });
  editor.root.addEventListener("keydown", (event) => {
    if (event.target instanceof HTMLInputElement || event.altKey) return;
    const action = actionFor(editor, event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation(); // Streamlit has letter keys of its own
    action();
  });
}

/** @param {Editor} editor @param {KeyboardEvent} event @returns {(() => void) | undefined} */
function actionFor(editor, { key, ctrlKey, metaKey, shiftKey, target }) {
  const letter = key.toLowerCase();
  if (ctrlKey || metaKey) {
    return ["z", "y"].includes(letter) ? () => editor.travel(letter === "z" && !shiftKey) : undefined;
  }
  if (letter === "n") return () => editor.addVertex();
  if (key === "Escape") return () => editor.cancel();
  const { selected, linking } = editor;
  if (!selected || target instanceof HTMLButtonElement) return undefined;
  if (key === "Delete" || key === "Backspace") return () => editor.remove();
  if (linking !== null && selected.kind === "vertex" && ["enter", " ", "a"].includes(letter)) {
    return () => editor.link(linking, selected.index);
  }
  if (["Enter", "F2", " "].includes(key)) return () => editor.type();
  if (selected.kind === "edge") return letter === "r" ? () => editor.reverse() : undefined;
  if (letter === "a") return () => editor.beginLink();
  return key in ARROWS ? () => editor.nudge(...ARROWS[key], shiftKey ? 50 : 10) : undefined;
}
