/** Loads the archives that site.py wrote, and keeps the bytecode of a site that came without any. */

/** @type {Map<string, Promise<string>>} */
const pieces = new Map();

/** @param {string} address @returns {Promise<string>} */
function loadScript(address) {
  return new Promise((resolve, reject) => {
    const script = /** @type {HTMLScriptElement & {piece?: string}} */ (document.createElement("script"));
    script.onload = script.onerror = () => {
      script.remove();
      if (script.piece) return resolve(script.piece);
      pieces.delete(address);
      reject(new Error(`the file ${address.split("?")[0]} did not arrive whole`));
    };
    script.src = address;
    document.head.append(script);
  });
}

/**
 * @param {string[][]} archives the addresses of each one's pieces
 * @param {(share: number) => void} onProgress
 */
export function loadArchives(archives, onProgress) {
  const total = archives.flat().length;
  let arrived = 0;
  /** @param {string} address */
  const load = async (address) => {
    if (!pieces.has(address)) pieces.set(address, loadScript(address));
    const piece = await pieces.get(address);
    onProgress(++arrived / total);
    return piece;
  };
  /** @param {string[]} addresses */
  const loadWhole = async (addresses) => (await Promise.all(addresses.map(load))).join("");
  return Promise.all(archives.map(loadWhole));
}

/** Several courses may share a host, so each site has a cache of its own. */
const openCache = () => caches.open(`apsp-viz ${new URL(".", location.href).pathname}`);

/** @param {string} key @returns {Promise<{archive?: string, canBeKept: boolean}>} */
export async function keptBytecode(key) {
  try {
    const cache = await openCache();
    const response = await cache.match(key);
    return { archive: await response?.text(), canBeKept: true };
  } catch {
    return { canBeKept: false };
  }
}

/** @param {string} key @param {string} archive */
export async function keepBytecode(key, archive) {
  const cache = await openCache();
  for (const older of await cache.keys()) await cache.delete(older);
  await cache.put(key, new Response(archive));
}
