/** The browser's storage. Some browsers refuse it to a file, and the page then works without it. */

const PREFIX = "apsp-viz homework 1 ";

/** @param {"localStorage" | "sessionStorage"} store @param {string} name @returns {unknown} */
export function recall(store, name) {
  try {
    return JSON.parse(window[store].getItem(PREFIX + name) ?? "null");
  } catch {
    return null;
  }
}

/** Returns whether it was kept. @param {"localStorage" | "sessionStorage"} store @param {string} name @param {unknown} value */
export function keep(store, name, value) {
  try {
    window[store].setItem(PREFIX + name, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
