/** A bar for each row, in parts, all on the scale of the run's longest. */
import { mix } from "../colours.js";
import { seriesColour, seriesMark } from "./chart.js";
import { grouped } from "./miniature.js";

const PAD = 10;
const KEY = 22;

/** @type {Painter<BarsSpec, BarsKeys>} */
export function paintBars(pen, spec, slots) {
  const { rows, parts, most } = spec;
  /** @param {string} colour @param {number} part */
  const shade = (colour, part) => mix(pen.theme.panel, colour, 0.28 + (0.72 * part) / Math.max(1, parts.length - 1));
  const nameWidth = Math.min(pen.w / 3, Math.max(...rows.map((name) => pen.width(name))));
  const left = PAD + nameWidth + 24;
  const scale = (pen.w - PAD - left - pen.width(grouped(most), true) - 6) / Math.max(1, most);
  const h = Math.min(30, (pen.h - KEY - 2) / rows.length);

  rows.forEach((name, row) => {
    const y = (row + 0.5) * h;
    const values = slots.get(`r${row}`) ?? parts.map(() => 0);
    seriesMark(pen, `r${row}.mark`, PAD + 5, y, row);
    pen.text(`r${row}.name`, PAD + 16, y, pen.clip(name, nameWidth), { anchor: "start" });
    let sum = 0;
    values.forEach((value, part) => {
      const fill = shade(seriesColour(pen, row), part);
      pen.rect(`r${row}.${part}`, left + sum * scale, y - h * 0.36, value * scale, h * 0.72, { fill, radius: 0 });
      sum += value;
    });
    pen.text(`r${row}.sum`, left + sum * scale + 5, y, grouped(sum), { anchor: "start", bold: true });
  });

  let x = PAD;
  const y = rows.length * h + KEY / 2;
  parts.forEach((name, part) => {
    pen.rect(`key${part}`, x, y - 6, 12, 12, { fill: shade(pen.theme.muted, part), radius: 0 });
    pen.text(`key${part}.name`, x + 16, y, name, { anchor: "start", fill: pen.theme.muted });
    x += pen.width(name) + 28;
  });
}
