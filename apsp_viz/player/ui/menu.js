/** The "More" menu: speed and Predict, panels, files to save, a link, a teacher's note, the keys. */
import { leaves } from "../boxes.js";
import { button, h, section, toggle } from "./dom.js";
import { savingSections } from "./saving.js";

export const SPEEDS = [0.5, 1, 2, 4, 10, 40];
const KEYS =
  "← → or Page Up and Down step · Space plays · Home and End jump · [ and ] go to a mark · Shift with arrows pans a panel";

/** @param {import("./player.js").Player} player @param {() => void} close */
function playingSection(player, close) {
  const onchange = () => (player.speed = Number(speed.value));
  const speeds = SPEEDS.map((value) => h("option", { value }, `Speed ${value}×`));
  const speed = h("select", { "aria-label": "Speed", onchange }, ...speeds);
  speed.value = String(player.speed);
  if (!player.tape.recording.questions.length) return section("Playing", speed);
  /** @param {boolean} on */
  const turn = (on) => {
    close();
    player.root.focus({ preventScroll: true });
    player.setPredicting(on);
  };
  return section("Playing", speed, toggle("Predict", turn, player.quiz.on), "asks what is next");
}

/** @param {import("./player.js").Player} player */
function noteSection(player) {
  const { options, tape } = player;
  const field = h("input", { type: "text", "aria-label": "Note for this step", maxlength: 600 });
  const status = h("span", { role: "status" });
  const add = () => {
    const text = field.value.trim();
    if (!text) return;
    const sent = options.emit?.("note", { frame: tape.frame, size: player.size, why: player.why.on, text });
    if (sent) field.value = "";
    status.textContent = sent
      ? "Added. Below the player, give it a title or a question."
      : "Not added: the server is out of reach. Try again in a moment.";
  };
  field.addEventListener("keydown", (event) => event.key === "Enter" && add());
  return section("Note for a lesson", field, button("Add note", add), status);
}

/** @param {import("./player.js").Player} player */
export function menu(player) {
  const { board, options, tape } = player;
  const layouts = [tape.recording, ...tape.recording.acts].map(({ layout }) => layout);
  const placed = new Set(layouts.flatMap(leaves).map(({ panel }) => panel));
  const titled = tape.recording.panels.filter((spec) => spec.title && placed.has(spec.id));
  // Runs side by side have panels of one title, which share a switch.
  const titles = [...new Set(titled.map(({ title }) => title))];
  const idsOf = (/** @type {string} */ title) => titled.filter((spec) => spec.title === title).map(({ id }) => id);
  const close = () => setOpen(false);
  const switches = titles.map((title) =>
    toggle(title, (on) => {
      board.show(idsOf(title), on);
      if (options.actions?.includes("panels")) options.emit?.("panels", { hidden: board.chosenHidden() });
    }),
  );
  const sections = [playingSection(player, close), section("Panels", ...switches)];
  if (typeof options.link === "string") sections.push(section("Link", options.link));
  else if (options.link) sections.push(section("Link", ...player.link.parts));
  if (options.actions?.includes("note")) sections.push(noteSection(player));
  const sheet = h(
    "div",
    { class: "menu", hidden: "" },
    ...sections,
    ...savingSections(player, titled),
    section("Keys", KEYS),
  );
  /** @param {boolean} open */
  const setOpen = (open) => {
    sheet.hidden = !open;
    player.link.forget(); // The page's settings may change while the menu is closed.
    for (const [i, title] of titles.entries())
      switches[i].ariaPressed = String(idsOf(title).some((id) => !board.hidden.has(id)));
    opener.ariaExpanded = String(open);
  };
  const opener = button("More", () => setOpen(Boolean(sheet.hidden)));
  opener.title = "Slides, figures, a link, panels and speed";
  const element = h("div", { class: "more" }, opener, sheet);
  close();
  player.root.addEventListener("pointerdown", (event) => {
    if (!event.composedPath().includes(element)) close();
  });
  player.root.addEventListener("keydown", (event) => event.key === "Escape" && close());
  return element;
}
