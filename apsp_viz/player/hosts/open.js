/** What every host does before it can show a recording. */
import { FONT } from "../pen.js";

/** @param {string} packed gzipped JSON in base 64, as payload.py writes it @returns {Promise<Recording>} */
export async function unpack(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  // Text is measured as it is painted, so the font has to be there first.
  const fonts = Promise.allSettled([400, 700].map((weight) => document.fonts.load(`${weight} 14px ${FONT}`)));
  const recording = new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
  await fonts;
  return recording;
}
