/** The player as a Streamlit component. `main` runs again on every rerun and change of theme. */
import { themeAround } from "../ui/dom.js";
import { Player } from "../ui/player.js";
import { shared, takeFeeds } from "./feeds.js";
import { unpack } from "./open.js";
import { goingOn, shareOf } from "./place.js";
import { isConnected } from "./private-parts.js";
import { showStill } from "./stills.js";

/**
 * What one component keeps from one call of `main` to the next.
 * @typedef {object} Seat
 * @property {string} id of the recording that is shown or being unpacked; empty while a still is shown
 * @property {number} [turn] the number of the last move of a slider that has been answered
 * @property {number} [jumps] how often the page has sent the player to a step
 * @property {string[]} [hidden] the panels that the page wants hidden
 * @property {boolean} [chosePanels] whether the viewer has chosen panels in this player
 * @property {Player} [player]
 * @property {ResizeObserver} [toolbars]
 * @property {(name: string, value: unknown) => void} send
 * @property {AbortController} leave removes the listeners when the component is unmounted
 */
/** @type {WeakMap<ParentNode, Seat>} */
const seats = new WeakMap();

const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
const reloaded = arrival?.type === "reload";

/** Whether the viewer's last input came from a pointer, and not from the keyboard. */
let byPointer = false;
addEventListener("pointerdown", () => (byPointer = true), true);
addEventListener("keydown", () => (byPointer = false), true);

const PLACE = "apsp-viz.place";

/** Keep the frame on view for after a reload. @param {Seat} seat */
function keepPlace({ id, player }) {
  try {
    if (player) sessionStorage.setItem(PLACE, JSON.stringify([id, player.tape.frame]));
  } catch {
    // Storage may be forbidden, which only loses the place.
  }
}

/** The frame of this recording that a reload interrupted, if any. @param {string} id */
function keptPlace(id) {
  try {
    const [keptId, frame] = JSON.parse(sessionStorage.getItem(PLACE) ?? "[]");
    return keptId === id ? Number(frame) : undefined;
  } catch {
    return undefined;
  }
}

/** @param {Seat} seat @param {string} name @param {unknown} value */
function emit(seat, name, value) {
  if (!isConnected() || document.body.classList.contains("waking")) return false;
  seat.chosePanels ||= name === "panels";
  seat.send("action", { name, .../** @type {object} */ (value) });
  return true;
}

/** The page learns of hidden panels from the browser's storage only after its first run. @param {Seat} seat */
function hideAsTold({ player, chosePanels, hidden }) {
  if (!player || chosePanels || String(hidden) === String(player.options.hidden)) return;
  player.board.show(player.options.hidden ?? [], true);
  player.board.show(hidden ?? [], false);
  player.options.hidden = hidden;
}

/** In px: the page's padding above its navigation, and a margin below the player. */
const MARGINS = 11;

/** Tell the player how much of the window the page takes above it, since a toolbar may wrap. @param {Element} host */
function measureAbove(host) {
  const navigation = document.querySelector(".st-key-navigation");
  if (!navigation || !(host instanceof HTMLElement)) return;
  const above = host.getBoundingClientRect().top - navigation.getBoundingClientRect().top;
  host.style.setProperty("--above", `${Math.round(above) + MARGINS}px`);
}

/** @param {Seat} seat @param {Element} host */
function followToolbars(seat, host) {
  seat.toolbars ??= new ResizeObserver(() => requestAnimationFrame(() => measureAbove(host)));
  seat.toolbars.disconnect();
  for (const toolbar of document.querySelectorAll("[class*=st-key-toolbar]")) seat.toolbars.observe(toolbar);
  measureAbove(host);
}

/** @param {Seat} seat */
function offerToSliders(seat) {
  shared().share = () => (seat.player ? shareOf(seat.player) : null);
  shared().showStill = async (packed, turn) => {
    if (turn <= (seat.turn ?? 0)) return;
    // Whatever recording comes next must replace the still, even the one that was there before.
    [seat.id, seat.turn] = ["", turn];
    const still = await unpack(packed);
    if (seat.player && !seat.id && seat.turn === turn) showStill(seat.player, still);
  };
}

/** @param {Seat} seat @param {ShadowRoot} parentElement @param {Recording} recording @param {Options} asked by the page */
function replacePlayer(seat, parentElement, recording, asked) {
  const old = seat.player;
  /** @type {Options} */
  const options = {
    ...asked,
    hidden: seat.hidden,
    why: asked.why || (old?.why.wanted && !old.why.byStop),
    step: (reloaded && !old ? keptPlace(seat.id) : undefined) ?? asked.step,
    theme: themeAround(parentElement.host),
    emit: (name, value) => emit(seat, name, value),
  };
  const before = options.series && options.series === old?.options.series ? old : undefined;
  const playing = before?.playing;
  old?.destroy();
  seat.player = new Player(parentElement, recording, before ? goingOn(before, recording, options) : options);
  seat.chosePanels = false;
  takeFeeds(seat.player);
  if (playing) seat.player.setPlaying(true);
  seat.player.root.dataset.recording = seat.id;
  // A list that was just chosen from with the mouse would keep the arrow keys for itself.
  if (old && document.activeElement?.matches("[role=combobox][aria-expanded=false]") && byPointer) {
    seat.player.root.focus({ preventScroll: true });
  }
}

/**
 * @param {{parentElement: ShadowRoot, data: {id: string, packed: string, options: Options},
 *   setTriggerValue: Seat["send"]}} component
 */
export function main({ parentElement, data, setTriggerValue }) {
  /** @type {Seat} */
  const seat = seats.get(parentElement) ?? { id: "", send: setTriggerValue, leave: new AbortController() };
  const theme = themeAround(parentElement.host);
  seat.send = setTriggerValue;
  if (!seats.has(parentElement)) {
    seats.set(parentElement, seat);
    addEventListener("pagehide", () => keepPlace(seat), { signal: seat.leave.signal });
  }
  // Each move of a slider gets a new player, with that move's options, even if it gives the same recording.
  if ((data.options.turn ?? 0) > (seat.turn ?? 0)) seat.id = "";
  seat.turn = Math.max(seat.turn ?? 0, data.options.turn ?? 0);
  offerToSliders(seat);
  followToolbars(seat, parentElement.host);
  const jumped = seat.jumps !== undefined && seat.jumps < (data.options.jumps ?? 0);
  seat.jumps = data.options.jumps;
  seat.hidden = data.options.hidden;
  if (jumped) parentElement.host.scrollIntoView({ block: "end" });
  if (seat.id === data.id) {
    hideAsTold(seat);
    if (jumped) seat.player?.jump(data.options.step ?? 0, data.options.nthStop);
    if (jumped && data.options.by !== undefined) seat.player?.setSize(data.options.by);
    if (seat.player && seat.player.root.dataset.theme !== theme) seat.player.setTheme(theme);
  } else {
    seat.id = data.id;
    unpack(data.packed).then((recording) => {
      if (seat.id === data.id) replacePlayer(seat, parentElement, recording, data.options);
    });
  }
  // Streamlit also cleans up after a call that a newer one overtook, while the player is still on the page.
  return () =>
    setTimeout(() => {
      if (parentElement.host.isConnected) return;
      seat.id = "";
      seat.leave.abort();
      seat.toolbars?.disconnect();
      seat.player?.destroy();
      seats.delete(parentElement);
    });
}
