/** The shapes of data that the modules share. Python writes the recording in payload.py. */

type Box = { panel?: string; row?: Box[]; column?: Box[]; share: number; px: number; snug?: boolean; spare?: boolean };
/** `ease` is what a panel with a share should have, before snug ones beside it get more than their least. */
type Heights = { least: number; most: number; ease?: number };
type Rect = { x: number; y: number; w: number; h: number };
type Point = { x: number; y: number };

interface Question {
  prompt: string;
  form: "pick" | "number" | "choice";
  answers: string[];
  why: string;
  choices: string[];
  hide: string[];
  /** How the id of the panel that it asks about begins. */
  about: string;
  at: number;
  reveal: number;
}

interface Stop {
  at: number;
  title: string;
  text: string;
  question: Question | null;
  /** For each panel's id, the keys of the slots that it points at. */
  points: Record<string, string[]> | null;
  why: boolean;
  rival: number[];
  /** How the id begins of the panel that a phone must have in sight. It is empty for the first panel. */
  about: string;
}

interface Recording {
  title: string;
  panels: PanelSpec[];
  layout: Box;
  legend: Record<string, string>;
  names: Record<string, string>;
  glossary: Record<string, string>;
  /** Slots go by their number, which is their place in this list. */
  slots: [panel: number, key: string][];
  /** The values of these slots travel as arrays, whose places have these names. */
  records: { fields: string[]; slots: number[] }[];
  says: string[];
  /** What a link calls each frame (see scenes/places.py). */
  places: string[];
  levels: number[];
  /** For each frame, a slot's number and its new value by turns. Null empties the slot. */
  changes: unknown[][];
  marks: [number, string][];
  /** Those of the marks that never merge with others. */
  landmarks: [number, string][];
  bands: [number, string][];
  questions: Question[];
  stops: Stop[];
  finest: number;
  notice: string;
  practice: Practice | null;
  /** Whether any number is shown rounded. */
  rounded: boolean;
  /** How long each frame stays as it plays, in ms; 0, or no entry, is the usual time. */
  beats: number[];
  /** A run in several acts takes its layout, legend and notice from the one that it has reached. */
  acts: { at: number; layout: Box; legend: Record<string, string>; notice: string }[];
  /** In an excerpt of a long run: a button's label, and the round that it asks the host for. */
  exits: [string, object][];
}

type Colours = { fill: string; stroke: string; text: string };
type Cue = { square?: boolean; dash?: string; strike?: boolean; heavy?: boolean };
type Theme = Record<
  | "page"
  | "panel"
  | "border"
  | "ink"
  | "muted"
  | "line"
  | "accent"
  | "onAccent"
  | "glow"
  | "wash"
  | "wall"
  | "slow"
  | "water",
  string
> & {
  series: string[];
  states: Record<string, Colours>;
};
type Palette = { light: Theme; dark: Theme; cues: Record<string, Cue> };

/** What painting needs from its host. */
interface Kit {
  theme: Theme;
  cues: Record<string, Cue>;
  /** A text's width at 14 px. */
  measure: (text: string, bold: boolean) => number;
  /** The factors between which a small graph is magnified. */
  magnifying?: { least: number; most: number };
}

interface Shape {
  id: string;
  /** Only the screen makes a "g", around the members of a group. */
  tag: "rect" | "path" | "text" | "g";
  /** Set by `Pen.group`. */
  group?: string;
  x: number;
  y: number;
  attrs: Record<string, string | number>;
  text: string;
  ref: string;
  /** The full form of an abbreviated text, and where to point for it. */
  tip?: Rect & { text: string };
}

/** What one page of an export shows. */
interface Page {
  frame: number;
  say: string;
  stop?: Stop;
  why: boolean;
  isQuestion?: boolean;
  /** The panels that would give an answer away. */
  veiled: string[];
  /** The viewer's own, for a picture of the screen. */
  views?: View[];
}

/** The part `window` of some shapes, magnified by `scale`, with its corner at (x, y). */
type DrawingLayer = Point & { scale: number; window: Rect; shapes: Shape[] };
/** Words that a slide keeps as text. */
type Passage = Rect & { name: string; text: string; size: number; bold: boolean };

interface Drawing {
  w: number;
  h: number;
  title: string;
  description: string;
  layers: DrawingLayer[];
  passages: Passage[];
}

/** What the viewer did to one panel. A painter sets `movable` when there is more than it shows. */
interface View {
  zoom: number;
  dx: number;
  dy: number;
  allArcs: boolean;
  picked: string;
  movable: boolean;
  /** The keys of the slots that a lesson's stop points at. */
  points?: string[];
  /** For a graph. While questions are asked, no placing may give an answer away. */
  asking?: boolean;
  /** Whether the proof is drawn, and the vertices of the path with which the viewer tries to beat it. */
  why?: boolean;
  rival?: number[];
  following?: boolean;
  pointed?: string;
  /** Wishes that the graph's painter grants once: a vertex to bring to the middle, and how close to zoom in. */
  sought?: number;
  closer?: number;
  /** The graph's painter sets this while some vertices have no shape or name of their own. */
  places?: Point[];
  /** A painter sets this when it shows a miniature; the viewer may then ask for `cells` instead. */
  condensed?: boolean;
  cells?: boolean;
  /** A painter sets this if a click seeks: to the first frame where a slot `x…` has come so far. */
  seek?: (point: Point) => number;
}

/** Draws one panel from its slots alone. It may return words for the panel's heading. */
type Painter<Spec, Keys> = (pen: import("./pen.js").Pen, spec: Spec, slots: Slots<Keys>, view: View) => string | void;

/** How tall a picture as wide as the pen should be, to hold the run's largest state. */
type Need<Spec> = (pen: import("./pen.js").Pen, spec: Spec) => Heights;

interface Options {
  step?: number;
  /** Which of the stops on that frame, from 0. */
  nthStop?: number;
  /** It counts up each time that the page sends the player to `step`. */
  jumps?: number;
  /** Open at the end of this round instead. */
  round?: number;
  size?: number;
  /** The step size in a link. Unlike `size`, it holds even where the player opens on a finer frame. */
  by?: number;
  speed?: number;
  /** A recording goes on from the place of one of the same series. `home` is the frame that its page opens on. */
  series?: string;
  home?: number;
  /** After a slider's move: its turn, and the share of the rounds for which the page chose `step`. */
  turn?: number;
  share?: number | null;
  theme?: "light" | "dark";
  height?: string;
  hidden?: string[];
  autoplay?: boolean;
  /** Only the buttons that move through the run. */
  bare?: boolean;
  /** The label of a button at a lesson's last stop, which emits the action `onward`. */
  onward?: string;
  predict?: boolean;
  why?: boolean | 1;
  pageKeys?: boolean;
  link?: boolean | string;
  /** Where the address holds its settings. */
  linkIn?: "search" | "hash";
  /** Copied links lead to this address of a course's live site, and name this page of the app. */
  site?: { address: string; page: string } | null;
  actions?: string[];
  /** False if the page cannot be reached. */
  emit?: (action: string, value: unknown) => boolean;
}

/** Defined by bundle.py. */
declare const PALETTE: Palette;
