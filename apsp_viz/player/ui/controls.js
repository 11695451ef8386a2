/** The bar of buttons below the panels. */
import { button, h, icon } from "./dom.js";
import { menu } from "./menu.js";
import { BY } from "./step-sizes.js";

const ABOUT = "How far one step goes: a whole round, a line of pseudocode, or a comparison or a swap";

/** @typedef {import("./player.js").Player} Player */

/** The list of the step sizes that this recording has. @param {Player} player */
function sizeList(player) {
  const { stops, finest } = player.tape.recording;
  const coarsest = stops.length ? BY.stop : BY.round;
  const options = Object.entries(BY)
    .filter(([, size]) => coarsest <= size && size <= finest)
    .map(([name, size]) => h("option", { value: size }, `By ${name}`));
  const onchange = () => player.setSize(Number(list.value));
  const list = h("select", { "aria-label": "Step size", title: ABOUT, onchange }, ...options);
  list.hidden = options.length < 2;
  return list;
}

/** Buttons that ask the host for another recording: one round in detail, or the way on from it. @param {Player} player */
function roundButtons(player) {
  const { options } = player;
  const { exits, finest } = player.tape.recording;
  if (!options.actions?.includes("round")) return [];
  if (exits.length) return exits.map(([label, to]) => button(label, () => options.emit?.("round", to)));
  return finest < BY.detail ? [button("This round in detail", () => player.openRound())] : [];
}

/** @param {Player} player */
function playOrPause(player) {
  player.setPlaying(!player.playing);
  if (player.playing) player.board.uncoverTopPanel(player.footer);
}

export class Controls {
  /** @param {Player} player */
  constructor(player) {
    this.play = button("Play", () => playOrPause(player), "play");
    this.play.classList.add("primary");
    this.count = h("span", { class: "count" });
    this.size = sizeList(player);
    this.present = button("Present", () => player.present());
    this.present.classList.add("present");
    this.element = h(
      "div",
      { class: "controls" },
      ...(player.practising ? [player.practising.tools] : []),
      h(
        "div",
        { class: "transport" },
        button("To the start", () => player.jump(0), "first"),
        button("Previous step", () => player.step(-1), "previous"),
        this.play,
        button("Next step", () => player.step(1), "next"),
        button("To the end", () => player.jumpToEnd(), "last"),
      ),
      player.timeline.element,
      this.count,
      this.size,
      ...roundButtons(player),
      ...(player.why.offered ? [player.why.switch] : []),
      ...(player.practising ? [player.practising.switch] : []),
      this.present,
      menu(player),
    );
  }

  /** @param {boolean} playing */
  showPlaying(playing) {
    this.play.ariaLabel = this.play.title = playing ? "Pause" : "Play";
    this.play.replaceChildren(icon(playing ? "pause" : "play"));
  }
}
