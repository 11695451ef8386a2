/** Starts Pyodide on files that are in memory, in a worker or under Node.js. Their format is in archives.py. */

const LIBRARY = "/lib/python3.14";
/** A zip file with nothing in it. Pyodide wants one, but our library is a folder. */
export const EMPTY_ZIP = new Uint8Array([80, 75, 5, 6, ...Array(18).fill(0)]);

/** @typedef {Map<string, Uint8Array<ArrayBuffer>>} Files */

const DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~";

/** Five digits stand for four bytes. A last group that is short is filled with the highest digit. @param {string} text */
function fromBase85(text) {
  const values = new Uint8Array(128);
  for (const [value, digit] of [...DIGITS].entries()) values[digit.charCodeAt(0)] = value;
  const missing = (5 - (text.length % 5)) % 5;
  const digits = new TextEncoder().encode(text + "~".repeat(missing));
  const words = new DataView(new ArrayBuffer((digits.length / 5) * 4));
  for (let group = 0; group < digits.length / 5; group++) {
    let word = 0;
    for (let i = 5 * group; i < 5 * group + 5; i++) word = (Math.imul(word, 85) + values[digits[i]]) | 0;
    words.setInt32(4 * group, word);
  }
  return new Uint8Array(words.buffer, 0, words.byteLength - missing);
}

/** @param {string} archive @returns {Promise<Files>} */
export async function unarchive(archive) {
  const packed = fromBase85(archive);
  const stream = /** @type {ReadableStream} */ (new Response(packed).body).pipeThrough(new DecompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  let at = bytes.indexOf("\n".charCodeAt(0)) + 1; // The first line is the index.
  /** @type {Files} */
  const files = new Map();
  for (const [name, size] of JSON.parse(new TextDecoder().decode(bytes.subarray(0, at)))) {
    files.set(name, bytes.subarray(at, at + size));
    at += size;
  }
  return files;
}

/**
 * Writes the files into Python's library. A source that has bytecode is left out, since Python would prefer it.
 * @param {any} FS @param {Files} files
 */
export function install(FS, files) {
  const folders = new Set([...files.keys()].map((name) => name.slice(0, name.lastIndexOf("/") + 1)));
  for (const folder of folders) FS.mkdirTree(`${LIBRARY}/${folder}`);
  for (const [name, content] of files) {
    if (!files.has(`${name}c`)) FS.writeFile(`${LIBRARY}/${name}`, content, { canOwn: true });
  }
}

/**
 * @param {(config: object) => Promise<any>} loadPyodide
 * @param {Files} library
 * @param {{env?: object} & Record<string, unknown>} config where the runtime's own files are
 */
export function boot(loadPyodide, library, config) {
  return loadPyodide({
    ...config,
    // No package is ever loaded by Pyodide, so its list of them is not carried.
    lockFileContents: { info: { abi_version: "2026_0" }, packages: {} },
    env: { ...config.env, PYTHONPATH: LIBRARY, PYTHONHASHSEED: "0" },
    fsInit: async (/** @type {any} */ FS) => install(FS, library),
  });
}
