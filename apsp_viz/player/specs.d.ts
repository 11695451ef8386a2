/**
 * What never changes about each kind of panel. Python fills a spec in the panel's class, and survey.js adds `largest`:
 * what the panel has to hold at most in this run.
 */

interface CommonSpec {
  id: string;
  title: string;
  /** The course's words for the usual ones (see terms.js). */
  phrases?: Record<string, string>;
  /** Its slots come from the page, and not from the recording. */
  fed?: boolean;
  /** It has slots of a proof. */
  overlaid?: boolean;
  /** It holds the line of a proof. */
  why?: Proof;
}

interface Proof {
  title: string;
  legend: Record<string, string>;
  /** Each edge's exact weight, as in `-5/2`, if the viewer may try to beat the chosen path. */
  weights?: string[];
  /** How many decimal places the run shows, if it rounds. */
  places?: number | null;
}

type Pair = [x: number, y: number];

/** How one search ended. A vertex that it never reached has null. */
type FinalTree = { source: number; parents: (number | null)[]; distances: (number | null)[] };

interface GraphSpec extends CommonSpec {
  kind: "graph";
  labels: string[];
  /** In an undirected graph, the arc `e + edges.length` runs back along the edge `e`. */
  edges: [tail: number, head: number, weight: string][];
  /** Opposite arcs that one line can stand for. */
  twins: [earlier: number, later: number][];
  directed: boolean;
  dense: boolean;
  form: "diagram" | "map" | "tree";
  /** Its vertices may be placed by their distance. */
  grows: boolean;
  trees: FinalTree[];
  points: Pair[];
  /** It has no proportions to keep. */
  stretch: boolean;
  aspect: number | null;
  /** The corners of each edge that is a street. */
  bends?: Record<number, Pair[]>;
  geographic?: boolean;
  /** The length of one unit of `points`. */
  metres?: number | null;
  river?: Pair[];
  /** The source, and the target if there is one. */
  ends?: (number | null)[];
  /** Some frame puts a vertex elsewhere. */
  moves?: boolean;
  /** The most outlines that lie around one vertex. */
  rings?: number;
  /** A grid's terrain, a text for each row. */
  cells?: string[];
  /** Only a small graph is surveyed. */
  largest?: { slots: SlotStore };
}

/** A grid, which is drawn as its cells. `noteLength` is that of its longest note. */
type CellsSpec = GraphSpec & { cells: string[]; noteLength: number };

/** A graph on which the viewer may try to beat the chosen path. */
type RivalSpec = GraphSpec & { why: Required<Proof> };

interface ForestSpec extends CommonSpec {
  kind: "forest";
  /** It is the main picture. */
  large?: boolean;
  coins?: "nodes" | "edges";
  largest: { slots: SlotStore };
}

type Wording = [text: string, sub: string];

interface GridSpec extends CommonSpec {
  kind: "grid";
  rows: string[];
  columns: string[] | null;
  width: number;
  miniature: "heat" | "bars" | "lists";
  largest: {
    cells: Wording[];
    notes: Wording[];
    /** The farthest that any pointer comes. */
    reach: number;
    /** Some of the values, in rising order. */
    values: { text: string; value: number }[];
    /** The greatest value at the end. */
    highest: number;
    frames: `f${string}`[];
  };
}

interface StripSpec extends CommonSpec {
  kind: "strip";
  spans: boolean;
  /** The places show their indices, counted from this. */
  first?: number;
  /** `signed`: it has a span or a marker in some frame. */
  largest: { length: number; signed: boolean; texts: Wording[]; subs: Wording[] };
}

interface TableSpec extends CommonSpec {
  kind: "table";
  columns: string[];
  /** The length of each column's longest text. */
  chars: number[];
  rows: number;
}

interface CodeSpec extends CommonSpec {
  kind: "pseudocode";
  lines: string[];
}

interface CountersSpec extends CommonSpec {
  kind: "counters";
  names: string[];
  largest: Record<string, number>;
}

interface NoteSpec extends CommonSpec {
  kind: "note";
  largest: { texts: Wording[] };
}

type Series = { name: string; colour: number | null; dashed?: boolean; xs: number[]; ys: number[] };

interface ChartSpec extends CommonSpec {
  kind: "chart";
  /** The title of the x axis. */
  x: string;
  log: boolean;
  /** Where a logarithmic axis begins. */
  floor?: number;
  percent: boolean;
  /** Points that have no room of their own are averaged. */
  means: boolean;
  /** The lines are named. */
  key: boolean;
  series: Series[];
  guides: [x: number, State][];
}

interface AccountsSpec extends CommonSpec {
  kind: "accounts";
  operations: number;
  /** 1 if the change of potential is added to the actual cost, −1 if it is taken away. */
  sign: number;
  unit: string;
  promise: string;
  /** The name of the steps that the analysis does not count, if there are any. */
  uncounted: string;
  least: number;
  most: number;
  /** The highest bound of an operation on one key. */
  usual: number;
}

interface BarsSpec extends CommonSpec {
  kind: "bars";
  rows: string[];
  parts: string[];
  most: number;
}

interface BucketsSpec extends CommonSpec {
  kind: "buckets";
  buckets: number;
  /** The most items that it holds at once. */
  most: number;
}

interface SweepSpec extends CommonSpec {
  kind: "sweep";
}

interface DepthsSpec extends CommonSpec {
  kind: "depths";
  rows: number;
  longest: number;
  axis: string;
  lines: [row: number, label: string, State][];
  /** In a race, the number of its side's colour. */
  colour?: number;
}

type PanelSpec =
  | GraphSpec
  | ForestSpec
  | GridSpec
  | StripSpec
  | TableSpec
  | CodeSpec
  | CountersSpec
  | NoteSpec
  | ChartSpec
  | AccountsSpec
  | BarsSpec
  | BucketsSpec
  | SweepSpec
  | DepthsSpec;
