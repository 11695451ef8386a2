/**
 * Thousands of lines and dots as a few paths: one for each look and each tile of the panel. A step changes only the
 * tiles that it touches, and the browser paints only those again.
 */
import { clamp } from "../../pen.js";

/**
 * @typedef {import("./sheet.js").Sheet} Sheet
 * @typedef {Parameters<import("../../pen.js").Pen["path"]>[2]} Style
 * @typedef {{pieces: string[], d: string}} Joined
 */

const SIDE = 100;

/** The number of the tile that holds a point. @param {Sheet} sheet @param {Point} point */
export function tileOf({ w, h }, point) {
  const row = Math.floor(clamp(point.y, 0, h) / SIDE);
  const column = Math.floor(clamp(point.x, 0, w) / SIDE);
  return row * Math.ceil((w + 1) / SIDE) + column;
}

export class Tiles {
  /** @param {Sheet} sheet @param {string} name */
  constructor(sheet, name) {
    this.name = name;
    /** For each look, the pieces of each tile's path. @type {Map<string, string[][]>} */
    this.looks = new Map();
    /** The same as they were last painted. @type {Map<string, Joined[]>} */
    this.earlier = sheet.keep(`tiles ${name}`, () => new Map());
  }

  /** @param {string} look @param {{tile: number, d: string}} piece */
  add(look, { tile, d }) {
    let tiles = this.looks.get(look);
    if (!tiles) this.looks.set(look, (tiles = []));
    (tiles[tile] ??= []).push(d);
  }

  /** Wide strokes go on top. @param {import("../../pen.js").Pen} pen @param {(look: string) => Style} styleOf */
  paint(pen, styleOf) {
    const styled = [...this.looks.keys()].sort().map((look) => ({ look, style: { ...styleOf(look), still: true } }));
    styled.sort((a, b) => (a.style.width ?? 0) - (b.style.width ?? 0));
    for (const { look, style } of styled) {
      const joined = this.earlier.get(look) ?? [];
      this.earlier.set(look, joined);
      this.looks.get(look)?.forEach((pieces, tile) => {
        // Handing on the same string spares the screen from comparing it letter by letter.
        if (!areSame(pieces, joined[tile]?.pieces ?? [])) joined[tile] = { pieces, d: pieces.join("") };
        pen.path(`${this.name}.${look}.${tile}`, joined[tile].d, style);
      });
    }
  }
}

/** @param {string[]} these @param {string[]} those */
const areSame = (these, those) => these.length === those.length && these.every((piece, i) => piece === those[i]);
