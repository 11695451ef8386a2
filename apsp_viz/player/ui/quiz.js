/** Predict: asks what comes next, marks the answer, and keeps the score. */
import { asShown, inFull } from "../abbreviations.js";
import { answerTo } from "../deck.js";
import { AnswerForm, spelled } from "./answer-form.js";

/**
 * A rounded answer is worked out from rounded terms, so it may be out by a unit or so in its last place.
 * @param {string} number as `spelled` writes it @param {string} answer
 */
export function matches(number, answer) {
  const shown = asShown(answer);
  const exact = spelled(inFull(answer), true).number;
  if (exact === number) return true;
  const isRounded = shown !== answer;
  if (!isRounded) return false;
  const [mantissa, exponent = "0"] = shown.replaceAll("−", "-").split("e");
  const unit = 10 ** (Number(exponent) - (mantissa.split(".")[1]?.length ?? 0));
  return Math.abs(Number(number) - Number(exact)) <= 1.5 * unit;
}

export class Quiz {
  /** @param {Recording} recording @param {(question: Question, verdict: string) => void} reveal */
  constructor(recording, reveal) {
    this.recording = recording;
    this.reveal = reveal;
    this.on = false;
    /** @type {Question | null} */
    this.open = null;
    /** @type {Map<Question, boolean | null>} null: skipped */
    this.marks = new Map();
    this.sawTheEnd = false;
    this.form = new AnswerForm();
  }

  /** Every question is asked anew, for a new score. */
  beginAgain() {
    this.marks.clear();
    this.sawTheEnd = false;
  }

  /** A viewer who returns to the start after the end takes the questions again. @param {number} frame @param {number} last */
  reach(frame, last) {
    if (frame === last) this.sawTheEnd = true;
    else if (frame === 0 && this.sawTheEnd) this.beginAgain();
  }

  /** The first question to ask on the way from one frame to a later one. @param {number} from @param {number} to */
  due(from, to) {
    if (!this.on) return undefined;
    return this.recording.questions.find(
      (question) => from < question.at && question.at <= to && !this.marks.has(question),
    );
  }

  /** @param {Question} question */
  ask(question) {
    this.open = question;
    const fits = (/** @type {string} */ meant) =>
      question.answers.some((answer) => (question.form === "number" ? matches(meant, answer) : meant === answer));
    const whole = question.answers.every((answer) => !/[./]/.test(inFull(answer)));
    const asked = { ...question, whole, names: this.recording.names };
    this.form.open(
      asked,
      (meant) => this.mark(meant.some(fits)),
      () => this.mark(null),
    );
  }

  close() {
    this.open = null;
    this.form.close();
  }

  /** @param {string} ref */
  clicked(ref) {
    if (this.open?.form === "pick" && ref) this.mark(this.open.answers.includes(ref));
  }

  /** Only the first answer to a question counts, but a skip is no answer. @param {boolean | null} right null for a skip */
  mark(right) {
    const question = this.open;
    if (!question) return;
    if (typeof this.marks.get(question) !== "boolean") this.marks.set(question, right);
    this.close();
    const answer = answerTo(this.recording, question);
    if (right) {
      const tie = question.answers.length > 1 ? ` A tie: ${answer} would do.` : "";
      this.reveal(question, `✓ Right.${tie}`);
    } else {
      this.reveal(question, `${right === null ? "Skipped" : "✗ Not quite"}: the answer is ${answer}.`);
    }
  }

  score() {
    const marks = [...this.marks.values()];
    const skips = marks.filter((mark) => mark === null).length;
    const skipped = skips ? `, ${skips} skipped` : "";
    return marks.length ? `Score: ${marks.filter(Boolean).length} of ${marks.length} right${skipped}.` : "";
  }
}
