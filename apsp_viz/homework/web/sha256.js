/** SHA-256 (FIPS 180-4). The browser's own is missing where a page is opened from a phone's files, or over http. */

/** @type {number[]} */
const PRIMES = [];
for (let n = 2; PRIMES.length < 64; n++) if (PRIMES.every((prime) => n % prime)) PRIMES.push(n);

/** Returns the first 32 bits after the point. @param {number} root */
const fraction = (root) => ((root % 1) * 2 ** 32) | 0;
/** @param {number} word @param {number} by */
const rotateRight = (word, by) => (word >>> by) | (word << (32 - by));

const ROUND_CONSTANTS = PRIMES.map((prime) => fraction(Math.cbrt(prime)));
const FIRST_STATE = PRIMES.slice(0, 8).map((prime) => fraction(Math.sqrt(prime)));

/** Returns the next state. Names and numbers are those of the standard.
 * @param {number[]} state @param {DataView} message @param {number} start of a block of 64 bytes */
function afterBlock(state, message, start) {
  const w = Array.from({ length: 16 }, (_, i) => message.getInt32(start + 4 * i));
  for (let i = 16; i < 64; i++) {
    const sigma0 = rotateRight(w[i - 15], 7) ^ rotateRight(w[i - 15], 18) ^ (w[i - 15] >>> 3);
    const sigma1 = rotateRight(w[i - 2], 17) ^ rotateRight(w[i - 2], 19) ^ (w[i - 2] >>> 10);
    w.push((w[i - 16] + sigma0 + w[i - 7] + sigma1) | 0);
  }
  let [a, b, c, d, e, f, g, h] = state;
  for (let i = 0; i < 64; i++) {
    const sum1 = rotateRight(e, 6) ^ rotateRight(e, 11) ^ rotateRight(e, 25);
    const sum0 = rotateRight(a, 2) ^ rotateRight(a, 13) ^ rotateRight(a, 22);
    const choice = (e & f) ^ (~e & g);
    const majority = (a & b) ^ (a & c) ^ (b & c);
    const t1 = h + sum1 + choice + ROUND_CONSTANTS[i] + w[i];
    const t2 = sum0 + majority;
    [a, b, c, d, e, f, g, h] = [(t1 + t2) | 0, a, b, c, (d + t1) | 0, e, f, g];
  }
  return [a, b, c, d, e, f, g, h].map((word, i) => (word + state[i]) | 0);
}

/** Returns the digest of the text's UTF-8, in hexadecimal. @param {string} text */
export function sha256(text) {
  const bytes = new TextEncoder().encode(text);
  // The text is followed by one byte, by zeros, and by its length in bits as eight bytes.
  const padded = new Uint8Array(64 * Math.ceil((bytes.length + 9) / 64));
  padded.set([...bytes, 0x80]);
  const message = new DataView(padded.buffer);
  message.setUint32(padded.length - 4, 8 * bytes.length);
  let state = FIRST_STATE;
  for (let start = 0; start < padded.length; start += 64) state = afterBlock(state, message, start);
  return state.map((word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
}
