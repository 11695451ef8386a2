/** What setting.py packs into the homework page, and what a hand-in holds. */

interface HomeworkGrid {
  headings: string[];
  /** Whole rows that show the start. */
  given: string[][];
  /** The first cells of each row to fill in. */
  labels: string[][];
  /** How many rows a round has: more than one if it is a matrix. */
  block: number;
  /** If the first cell of a row names a vertex: the vertices. */
  choices: string[];
  /** To stand under the last headings. */
  estimates: string[];
}

interface HomeworkExercise {
  name: string;
  fingerprint: string;
  title: string;
  task: string;
  facts: Record<string, string[]>;
  /** SVG, which holds no text of a user's. */
  picture: string;
  keepsPictureInSight: boolean;
  grid: HomeworkGrid;
}

interface HomeworkAnswer {
  exercise: string;
  /** The exercise's fingerprint. */
  work: string;
  rows: string[][];
}

interface Homework {
  salt: string;
  /** From the digest of an id to the student's place in `work`. */
  places: Record<string, number>;
  work: HomeworkExercise[][];
}
