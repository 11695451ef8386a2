/** What keys and clicks do to the player, apart from those on its buttons. */
import { refAt } from "./board.js";
import { watchPointer } from "./graph-tools.js";

/** @typedef {import("./player.js").Player} Player */

/** @type {Record<string, (player: Player) => void>} */
const KEYS = {
  ArrowRight: (player) => player.step(1),
  ArrowLeft: (player) => player.step(-1),
  ArrowDown: (player) => player.step(1),
  ArrowUp: (player) => player.step(-1),
  PageDown: (player) => player.step(1),
  PageUp: (player) => player.step(-1),
  " ": (player) => player.setPlaying(!player.playing),
  Home: (player) => player.jump(0),
  End: (player) => player.jumpToEnd(),
  "]": (player) => player.jump(player.timeline.markFrom(player.tape.frame, 1)),
  "[": (player) => player.jump(player.timeline.markFrom(player.tape.frame, -1)),
};

const FIELDS =
  "input, textarea, select, canvas, [contenteditable], [role=slider], [role=combobox], [role=listbox], [role=option], [role=tab], [role=radio], [role=menuitem]";

/** @param {KeyboardEvent} event */
function isModified({ key, shiftKey, ctrlKey, metaKey, altKey }) {
  // Many keyboards need AltGr or Option to type a bracket.
  if (key === "[" || key === "]") return shiftKey;
  return shiftKey || ctrlKey || metaKey || altKey;
}

/** Whether the focused element, or the page, has its own use for a key. @param {Player} player @param {Element} focused @param {string} key */
function isTaken(player, focused, key) {
  const onTimeline = focused === player.timeline.slider;
  // Up and down belong to the slider, or to the page's scrolling unless the player fills the screen.
  if ((key === "ArrowUp" || key === "ArrowDown") && (onTimeline || !player.presenting)) return true;
  if (key === " " && focused.closest("button, summary, a")) return true;
  if (onTimeline) return false;
  // An answer box that is still empty lets a presenter's clicker go on.
  const inEmptyAnswer = focused instanceof HTMLInputElement && focused.closest(".quiz") && !focused.value;
  const typesACharacter = key.length === 1;
  if (inEmptyAnswer && !typesACharacter) return false;
  return Boolean(focused.closest(FIELDS));
}

/**
 * A clicker's other buttons are made for slide shows. One sends F5 to start the show, which would reload the page.
 * One sends a full stop or B to blank the screen; the next key then only brings the picture back.
 * @param {Player} player @param {KeyboardEvent} event @param {Element} focused
 * @returns {boolean} whether the key was one of these
 */
function onSlideShowKey({ root }, event, focused) {
  if (event.key === "F5") return true;
  if (root.classList.contains("blank")) {
    root.classList.remove("blank");
    return true;
  }
  if (![".", "b", "B"].includes(event.key) || isModified(event) || focused.closest(FIELDS)) return false;
  root.classList.add("blank");
  return true;
}

/** @param {Player} player @param {KeyboardEvent} event */
function onKey(player, event) {
  const [focused] = event.composedPath();
  if (event.defaultPrevented || !(focused instanceof Element)) return;
  if (player.presenting && onSlideShowKey(player, event, focused)) return event.preventDefault();
  if (!KEYS[event.key] || isModified(event)) return;
  if (player.practising?.attempt || isTaken(player, focused, event.key)) return;
  event.preventDefault();
  KEYS[event.key](player);
}

/** After the pointer has used a control, take the focus from it, so that the keys step and play. @param {Player} player */
function returnFocus({ root, quiz }) {
  let byPointer = false;
  root.addEventListener("pointerdown", () => (byPointer = true));
  root.addEventListener("keydown", () => (byPointer = false));
  root.addEventListener("change", ({ target }) => {
    if (byPointer && target instanceof HTMLSelectElement) root.focus({ preventScroll: true });
  });
  root.addEventListener("click", ({ target, detail: clickCount }) => {
    const button = target instanceof Element && target.closest("button");
    if (!clickCount || !button || button.closest(".menu")) return;
    if (quiz.form.element.hidden) root.focus({ preventScroll: true });
  });
}

/** A click on a panel goes to the first that has a use for it. @param {Player} player @param {MouseEvent} event */
function onPanelClick(player, event) {
  const { board, options, practising, quiz, tape, why } = player;
  if (!(event.target instanceof SVGElement) || event.target.closest("button")) return;
  const ref = refAt(event);
  if (practising?.attempt) return practising.clicked(ref);
  if (quiz.open) return quiz.clicked(ref);
  if (why.on && why.rival.length) return why.clicked(ref);
  for (const [panel, card] of board.cards.entries()) {
    const x = card.sought(event);
    if (x !== undefined) return player.jump(tape.reaching(panel, x));
  }
  board.pick(ref);
  if (ref && options.actions?.includes("click")) options.emit?.("click", { ref, frame: tape.frame });
}

/** @param {Player} player @param {MouseEvent} event */
function onPanelDoubleClick({ options, practising, quiz }, event) {
  const ref = refAt(event);
  if (!ref || quiz.on || practising?.attempt) return;
  if (options.actions?.includes("double-click")) options.emit?.("double-click", { ref });
}

/** @param {Player} player */
export function listenForInput(player) {
  const { root, board, options, listeners } = player;
  /** @type {GlobalEventHandlers} */
  const keyboard = options.pageKeys ? document : root;
  keyboard.addEventListener("keydown", (event) => onKey(player, event), { signal: listeners.signal });
  root.addEventListener("click", () => root.classList.remove("blank"));
  returnFocus(player);
  board.element.addEventListener("click", (event) => onPanelClick(player, event));
  board.element.addEventListener("dblclick", (event) => onPanelDoubleClick(player, event));
  for (const card of board.cards) if (card.spec.kind === "graph") watchPointer(card);
}
