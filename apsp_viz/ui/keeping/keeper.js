/**
 * The unseen last element of every page. `main` runs when a run of the page has ended.
 *
 * It stores the entries that the server has written, and sends the server a numbered copy of the storage when a session
 * begins or another tab has changed it (see store.py).
 *
 * After a broken connection it asks for a run of the page, by sending a new `turn`. The server echoes that number at the
 * run's end, and by then it knows the page's widgets again.
 */
import { onReconnection } from "../../player/hosts/private-parts.js";
import { isOurs, readAll, write } from "./storage.js";

/** @typedef {(name: string, value: unknown) => void} Send */
/** @typedef {{session: string, turn: number, restored: number, writes: [number, string, string | null][]}} Data */

/** In ms: the longest that the page is held after a break. */
const LONGEST_WAIT = 15_000;

/** @type {{setStateValue: Send, setTriggerValue: Send}} */
let server;
let session = "";
/** The number of the last run that was asked for. */
let turn = 0;
/** The number of the server's last write that is in the storage. */
let written = 0;
/** The number of the last copy that is due to the server. */
let copy = 0;
let changedElsewhere = false;
let awaitsEcho = false;

const wake = () => document.body.classList.remove("waking");
const sendCopy = () => server.setTriggerValue("copy", { number: copy, seen: written, entries: readAll() });

function askForRun() {
  awaitsEcho = true;
  server.setStateValue("turn", ++turn);
}

/** A server that has restarted knows no widget until the page has run, and would drop a change. So they stay off. */
function afterBreak() {
  document.body.classList.add("waking");
  setTimeout(wake, LONGEST_WAIT);
  setTimeout(askForRun);
}

function catchUpWithOtherTabs() {
  if (!changedElsewhere || !document.hasFocus()) return;
  changedElsewhere = false;
  copy++;
  sendCopy();
}

addEventListener("storage", (event) => (changedElsewhere ||= isOurs(event.key)));
addEventListener("focus", catchUpWithOtherTabs);
onReconnection(afterBreak);

/** @param {{data: Data, setStateValue: Send, setTriggerValue: Send}} component */
export function main({ data, setStateValue, setTriggerValue }) {
  server = { setStateValue, setTriggerValue };
  if (session !== data.session) {
    session = data.session;
    written = 0;
    const hasEntries = Object.keys(readAll()).length > 0;
    copy = hasEntries ? data.restored + 1 : data.restored;
  }
  const fresh = data.writes.filter(([number]) => number > written);
  const failed = fresh.filter(([, key, text]) => !write(key, text));
  written = Math.max(written, ...fresh.map(([number]) => number));
  if (failed.length) setTriggerValue("full", true);
  // This says that the page has all that the browser keeps, so that no further run is coming. Tests wait for it.
  document.body.toggleAttribute("data-kept", data.restored >= copy);
  // A message is lost if the next one overtakes it, so it is sent until it is confirmed.
  if (data.restored < copy) return sendCopy();
  if (!awaitsEcho) return;
  if (data.turn < turn) return setStateValue("turn", turn);
  awaitsEcho = false;
  wake();
}
