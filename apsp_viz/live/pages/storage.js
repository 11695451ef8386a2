/** The student's work in the browser's storage. Courses may share a host, so each site has entries of its own. */

const VERSION = 1;
const PREFIX = `apsp-viz.site.${VERSION} ${new URL(".", location.href).pathname} `;

/** What could not be stored lasts as long as the page. @type {Map<string, unknown>} */
const unsaved = new Map();

/** @param {string} name @returns {any} null if there is none */
export function recall(name) {
  if (unsaved.has(name)) return unsaved.get(name);
  try {
    return JSON.parse(localStorage.getItem(PREFIX + name) ?? "null");
  } catch {
    return null;
  }
}

/** Stores a value. If that fails, the page shows a warning. @param {string} name @param {unknown} value */
export function keep(name, value) {
  try {
    localStorage.setItem(PREFIX + name, JSON.stringify(value));
    unsaved.delete(name);
  } catch {
    unsaved.set(name, value);
  }
  document.querySelector("#unsaved")?.toggleAttribute("hidden", unsaved.size === 0);
}

/** A list of entries by name, the newest first. @template T */
export class Shelf {
  /** @param {string} name @param {number} most @param {(value: any) => boolean} isSound */
  constructor(name, most, isSound) {
    this.name = name;
    this.most = most;
    this.isSound = isSound;
  }

  /** It is read anew each time, since another tab may have written to it. @returns {Map<string, T>} */
  all() {
    const entries = recall(this.name);
    if (!Array.isArray(entries)) return new Map();
    return new Map(entries.filter((entry) => Array.isArray(entry) && entry[1] && this.isSound(entry[1])));
  }

  /** @param {string} key @param {T} value @param {string} [replaced] the key of an entry to drop */
  put(key, value, replaced) {
    const others = [...this.all()].filter(([other]) => other !== key && other !== replaced);
    keep(this.name, [[key, value], ...others].slice(0, this.most));
  }
}
