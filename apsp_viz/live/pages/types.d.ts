/** What Python answers. Each is made by the file of live/answers/ that is named with it. */

/** A setting's widget, from controls.py. Its value is spelled as in a link. */
interface Control {
  key: string;
  label: string;
  about?: string;
  kind: "choice" | "choices" | "number" | "flag" | "text";
  value: string;
  /** Whether it stands in the toolbar, and not under Settings. */
  main?: boolean;
  /** A value, its title, and the heading that it stands under. */
  options?: [string, string, string][];
  low?: number;
  high?: number;
  step?: number | "any";
  most?: number;
}

/** New values for a link's keys. Null takes a key away. */
type Changes = Record<string, string | null>;

interface Message {
  tone: "note" | "good" | "warning" | "bad";
  text: string;
  /** Buttons: a label, and what it changes. */
  offers?: [string, Changes][];
  /** Text to copy, and a label with the page that it leads to. */
  address?: string;
  link?: [string, string];
}

/** From exploring.py. */
interface Explored {
  /** The request, as it stands after the #. It is null if the link could not be read. */
  fragment: string | null;
  /** The link's keys that name a step. */
  place: string;
  controls: Control[];
  messages: Message[];
  /** The recipe of the graph, if the request has one. */
  graph: string;
  /** Each vertex's label, by its reference in the player, if a source can be chosen. */
  vertices: Record<string, string>;
  about: [string, string][];
  table: BlankTable | null;
  run: { id: string; packed: string; options: Options } | null;
}

/** From tables.py. A graph with too many vertices has no `form` to fill in. */
interface BlankTable {
  name: string;
  how: string;
  form: { headings: string[]; rows: string[][]; fixed: number } | null;
}
interface Checked {
  message: Message;
  html: string;
  mistakes: string[];
}

/** A graph of the student's own, from graphs.py. Only one that is too large for a link has a `file`. */
interface OwnGraph {
  recipe: string;
  title: string;
  file: string;
}
interface GraphShown {
  text: string;
  drawing: import("../../editor/drawing.js").Drawing;
}
interface GraphRead extends Partial<GraphShown> {
  own: OwnGraph | null;
  /** Whether little of the graph before it is lost. */
  isSmallEdit: boolean;
  messages: Message[];
  /** How each line was taken, by its number. */
  lines: Record<string, string>;
  /** If there are several readings: what each is, its picture, and the options that pick it. */
  choices: { title: string; svg: string | null; options: Changes }[];
  controls: Control[];
}

/** From programs.py. */
interface Outcome {
  status: 0 | 1 | 2;
  /** The verdict in short, as `Finding` in watching/in_browser.py. */
  finding: string;
  verdict: string;
  /** The line that the verdict blames, or 0. */
  line: number;
  /** Whether the program seems to have stopped for want of input. */
  needsInput: boolean;
  understood: string;
  printed: string;
  recording: Recording | null;
  frame: number;
}
