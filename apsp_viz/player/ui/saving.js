/** The sections of More that make files: a picture, slides, a figure. The server makes PDF and PowerPoint. */
import { pageOf } from "../deck.js";
import { toSvg } from "../drawing.js";
import { Figure, MAX_FRAMES } from "../figure.js";
import { Poster } from "../poster.js";
import { button, h, ruler, section, toggle } from "./dom.js";
import { nameOfSize } from "./step-sizes.js";

/** @typedef {import("./player.js").Player} Player */

/** A saved picture cannot use the page's font. These are everywhere, and of equal widths. */
const PICTURE_FONT = 'Arial, Helvetica, "Liberation Sans", sans-serif';
const PICTURE_SIZE = { w: 1366, h: 680 };
/** The pixels of a PNG for each px of its drawing. A figure is drawn small, and printed large. */
const ZOOM = { picture: 2, figure: 4 };

/** @param {Blob} blob @param {string} name */
function download(blob, name) {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

/** @param {Drawing} drawing @param {string} name @param {string} format @param {number} zoom of a PNG */
async function save(drawing, name, format, zoom) {
  const svg = toSvg(drawing, PICTURE_FONT);
  const file = `${name.toLowerCase().replace(/[^\p{L}\d]+/gu, "-")}.${format}`;
  if (format === "svg") return download(new Blob([svg], { type: "image/svg+xml" }), file);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(zoom * image.width, zoom * image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  download(await canvas.convertToBlob(), file);
}

/** @param {Player} player @returns {Kit} */
const pictureKit = ({ board }) => ({ ...board.kit, measure: ruler(PICTURE_FONT) });

/** @param {Player} player @param {"svg" | "png"} format */
function savePicture(player, format) {
  const { tape, board, why, guide } = player;
  const veiled = board.cards.filter((card) => card.veiled).map((card) => card.spec.id);
  const views = board.cards.map((card) => card.view);
  const page = { ...pageOf(tape.recording, tape.frame, false, guide.nth), why: why.on, views };
  const hidden = new Set([...board.hidden, ...veiled]);
  const drawing = new Poster(tape, pictureKit(player), [page], { ...PICTURE_SIZE, hidden }).draw(0);
  return save(drawing, `${tape.recording.title} ${tape.frame}`, format, ZOOM.picture);
}

/** Ask the server for a file. @param {Player} player @param {object} wish @returns {string} what to tell the viewer */
function order({ options, board, why }, wish) {
  const sent = options.emit?.("save", { hidden: board.chosenHidden(), why: why.on, ...wish });
  return sent ? "" : "Not saved: the server is out of reach. Try again in a moment.";
}

/** @param {Player} player */
function slidesSection(player) {
  const about = "with the present step size, panels, Why and Predict";
  const status = h("span", { role: "status" }, about);
  /** @param {string} format */
  const ask = (format) => {
    const wish = { format, by: nameOfSize(player.size), questions: player.quiz.on };
    status.textContent = order(player, wish) || about;
  };
  return section(
    "Slides",
    button("Save PDF", () => ask("pdf")),
    button("Save PowerPoint", () => ask("pptx")),
    status,
  );
}

/** Collects frames, and saves them side by side. */
class FigureSection {
  /** @param {Player} player @param {PanelSpec[]} panels those that can be chosen */
  constructor(player, panels) {
    this.player = player;
    /** @type {number[]} */
    this.frames = [];
    this.bare = true;
    this.panels = panels;
    // Runs side by side have a prefix before their panels' ids.
    const names = [...new Set(panels.map(({ id }) => id.replace(/.*\./, "")))];
    const options = names.map((name) => {
      const titles = new Set(this.named(name).map(({ title }) => title));
      return h("option", { value: name }, titles.size > 1 ? `Each side's ${name}` : [...titles][0]);
    });
    const shown = h("option", { value: "" }, "All shown panels");
    this.panel = h("select", { "aria-label": "Panel of the figure" }, ...options, shown);
    this.panel.value = ["matrix", "graph", "heap"].find((name) => names.includes(name)) ?? "";
    this.status = h("span", { role: "status" });
    const formats = ["svg", "png", ...(player.options.actions?.includes("save") ? ["pdf"] : [])];
    this.element = section(
      "A figure, of one frame or several side by side",
      button("Add this frame", () => this.choose([...this.frames, player.tape.frame])),
      button("Every round", () => this.choose(player.rounds.slice(1, -1))),
      button("Clear", () => this.choose([])),
      this.panel,
      toggle("Captions", (on) => (this.bare = !on)),
      ...formats.map((format) => button(`Figure as ${format.toUpperCase()}`, () => this.save(format))),
      this.status,
    );
  }

  /** The panel of this name, or each side's in a comparison. @param {string} name */
  named(name) {
    return this.panels.filter(({ id }) => id === name || id.endsWith(`.${name}`));
  }

  /** @param {number[]} frames */
  choose(frames) {
    if (frames.length > MAX_FRAMES) {
      this.status.textContent = `A figure has up to ${MAX_FRAMES} frames, and that would be ${frames.length}.`;
      return;
    }
    this.frames = frames;
    const count = frames.length === 1 ? "1 frame" : `${frames.length} frames`;
    this.status.textContent = frames.length ? `The figure has ${count}.` : "";
  }

  /** @param {string} format */
  save(format) {
    const { player, bare } = this;
    const { tape, board } = player;
    const present = tape.frame;
    const frames = this.frames.length ? this.frames : [present];
    const chosen = this.panel.value
      ? this.named(this.panel.value)
      : this.panels.filter(({ id }) => !board.hidden.has(id));
    if (!chosen.length) {
      this.status.textContent = "Every panel is hidden, so there is nothing to draw.";
      return;
    }
    if (format === "pdf") {
      const failure = order(player, { format, frames, bare, panels: chosen.map(({ id }) => id) });
      if (failure) this.status.textContent = failure;
      return;
    }
    const hidden = new Set(tape.recording.panels.filter((spec) => !chosen.includes(spec)).map(({ id }) => id));
    const pages = frames.map((frame) => pageOf(tape.recording, frame, player.why.on));
    const onPaper = { ...pictureKit(player), theme: PALETTE.light };
    const figure = new Figure(tape, onPaper, pages, { hidden, bare, together: true });
    const drawing = figure.drawTogether();
    tape.seek(present); // The figure has moved the player's own tape.
    if (!figure.isComplete) this.status.textContent = "The figure had no room for some labels.";
    return save(drawing, `${tape.recording.title} figure`, format, ZOOM.figure);
  }
}

/** @param {Player} player @param {PanelSpec[]} panels those that have a title and a place */
export function savingSections(player, panels) {
  return [
    section(
      "This frame as a picture",
      button("Save PNG", () => savePicture(player, "png")),
      button("Save SVG", () => savePicture(player, "svg")),
    ),
    ...(player.options.actions?.includes("save") ? [slidesSection(player)] : []),
    new FigureSection(player, panels).element,
  ];
}
