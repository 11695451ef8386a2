/** The player as a Streamlit component. `main` runs again on every rerun and change of theme. */
import { themeAround } from "../ui/dom.js";
import { Player } from "../ui/player.js";
import { shared, takeFeeds } from "./feeds.js";
import { unpack } from "./open.js";
import { goingOn, shareOf } from "./place.js";
import { isConnected } from "./private-parts.js";
import { showStill } from "./stills.js";

/** @typedef {{id: string, turn?: number, jumps?: number, hidden?: string[], chosePanels?: boolean, player?: Player, toolbars?: ResizeObserver, send: (name: string, value: unknown) => void, leave: AbortController}} Seat */
/** @type {WeakMap<ParentNode, Seat>} */
const seats = new WeakMap();

/**
 * The frame that a reload interrupted. Storage may be forbidden, which only loses the place.
 * @param {string} id @param {number} [frame] to keep
 */
function place(id, frame) {
  try {
    if (frame !== undefined) sessionStorage.setItem("apsp-viz.place", JSON.stringify([id, frame]));
    const [kept, at] = JSON.parse(sessionStorage.getItem("apsp-viz.place") ?? "[]");
    return kept === id ? Number(at) : undefined;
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
    addEventListener("pagehide", () => place(seat.id, seat.player?.tape.frame), { signal: seat.leave.signal });
  }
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
      if (seat.id !== data.id) return;
      const old = seat.player;
      /** @type {Options} */
      const options = {
        ...data.options,
        hidden: seat.hidden,
        why: data.options.why || (old?.why.wanted && !old.why.byStop),
        step: (reloaded && !old ? place(data.id) : undefined) ?? data.options.step,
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
      seat.player.root.dataset.recording = data.id;
      // A list that was just chosen from with the mouse would keep the arrow keys for itself.
      if (old && document.activeElement?.matches("[role=combobox][aria-expanded=false]") && byPointer) {
        seat.player.root.focus({ preventScroll: true });
      }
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

const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
const reloaded = arrival?.type === "reload";

let byPointer = false;
addEventListener("pointerdown", () => (byPointer = true), true);
addEventListener("keydown", () => (byPointer = false), true);
