/** All that the homework page says, apart from the exercises themselves (see wording.py). */

export const WORDS = {
  tooOld: "This browser is too old for the page, which needs Safari 16.4, Chrome or Edge 111, or Firefox 121.",
  welcome: "Everyone has different work. Give your id, as it stands on the class list, to get yours.",
  yourId: "Your id",
  start: "Start",
  unknownId: "That id is not on the class list. Check it, or ask your lecturer which id to use.",
  damagedHandIn: "That hand-in is not whole. Copy all of it, from its first line to “end of hand-in”.",
  otherHandIn: "That hand-in answers another homework, so nothing was taken from it.",
  notReplaced: (/** @type {string[]} */ titles) =>
    `This browser already has other answers to ${titles.join(", ")}. They are shown, and not those that you pasted.`,
  privacy: "This page sends nothing anywhere. Your answers stay in this browser until you hand them in.",
  workOf: "Work of ",
  changeId: "Change id",
  notKept:
    "This browser does not let the page keep your answers. Save your hand-in before you leave or reload it. " +
    "To go on later, paste the hand-in's text in place of your id.",
  parts: "Parts of the homework",
  next: (/** @type {string} */ title) => `Next: ${title}`,
  keys: "Keys: i types ∞, = copies the cell above, and Enter or the arrows move.",
  estimate: "h",
  keypad: "Keypad",
  infinity: "Infinity",
  minus: "Minus",
  erase: "Erase",
  same: "Same",
  sameAsAbove: "Same as above",
  nextCell: "Next",
  handIn: "Hand in",
  progress: (/** @type {number} */ rows) => (rows ? `${rows} ${rows === 1 ? "row" : "rows"} filled in` : "not begun"),
  handInAs: (/** @type {string} */ id) =>
    `This is the work of ${id}. If that is not your id, change it first: another's work earns you nothing.`,
  howToHandIn: "Upload the file to your course, or paste the text there. One of the two is enough.",
  howToGoOn: "To go on with this work on another device, paste the text there in place of your id.",
  save: "Save the file",
  copy: "Copy the text",
  text: "Your hand-in, as text",
  saved: (/** @type {string} */ name) =>
    `Look for ${name} among your downloads. It is not handed in until you upload it.`,
  copied: "Copied. It is not handed in until you paste it into your course.",
  copyByHand: "The text is selected: copy it from there.",
};
