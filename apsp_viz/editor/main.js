/**
 * The editor as a Streamlit component. `main` runs again on every rerun.
 *
 * The editor owns the drawing, and only sends its edits. The server changes `stamp` when the graph has come from
 * elsewhere; only then is its drawing taken, so a slow answer never undoes a newer edit.
 */
import { Editor } from "./editor.js";

/** @typedef {{editor: Editor, stamp: string, send: (name: string, value: unknown) => void, watch: ResizeObserver}} Seat */
/** @type {WeakMap<ParentNode, Seat>} */
const seats = new WeakMap();

/**
 * @param {{parentElement: ShadowRoot, data: {stamp: string, drawing: import("./drawing.js").Drawing},
 *   setStateValue: Seat["send"]}} component
 */
export function main({ parentElement, data, setStateValue }) {
  const seat = seats.get(parentElement) ?? sit(parentElement, data.drawing, data.stamp);
  seat.send = setStateValue;
  if (seat.stamp !== data.stamp) {
    seat.stamp = data.stamp;
    seat.editor.receive(data.drawing);
  }
  return () => {
    // Streamlit also cleans up after a call that a newer one overtook, while the editor is still on the page.
    if (parentElement.host.isConnected) return;
    seat.watch.disconnect();
    seat.editor.root.remove();
    seats.delete(parentElement);
  };
}

/** @param {ShadowRoot} parent @param {import("./drawing.js").Drawing} drawing @param {string} stamp */
function sit(parent, drawing, stamp) {
  const editor = new Editor(drawing, (edit) => seat.send("edit", { ...edit, stamp: seat.stamp, at: Date.now() }));
  // A phone's keyboard changes the height while a weight is typed, and the picture must hold still.
  const watch = new ResizeObserver(() => editor.field.isOpen || editor.fit());
  /** @type {Seat} */
  const seat = { editor, stamp, send: () => {}, watch };
  parent.append(editor.root);
  watch.observe(editor.root);
  seats.set(parent, seat);
  return seat;
}
