/** The options of {@link recordCauses}. */
export interface RecordOptions {
  /** How many direct causes are kept for one run. The rest are counted. The default is 20. */
  limit?: number;
  /** Whether to note the source line of each write, which takes a stack trace. The default is on. */
  locations?: boolean;
}

/** A place in the program, traced back to its source wherever there is a source map. */
export interface SourceLocation {
  /** A path or a URL. */
  file: string;
  line: number;
  column: number;
  /** Present if no source map covers the place, which is then in the script as it was served. */
  isGenerated?: true;
}

interface Change {
  /** The debug name of what changed. */
  name: string;
  /** What happened to it, with the values as they were then: `changed from 1 to 2`. */
  description: string;
  /** An object that has been collected is `undefined`, and a string is cut at 1,000 characters. */
  oldValue: unknown;
  newValue: unknown;
}

/** A write to an observable. The values of a splice are the items removed and the items added. */
export interface WriteCause extends Change {
  kind: "write";
  /** The actions that were running, the outermost first. */
  actions: string[];
  /** The reaction or computed value that made the write, if one did. */
  madeBy: string | undefined;
  /** Undefined for a write that the library made by itself, such as one from another tab. */
  location: SourceLocation | undefined;
}

/** A computed value that came out different. */
export interface ComputedCause extends Change {
  kind: "computed";
  causes: Cause[];
  /** How many more direct causes it had than the record keeps. */
  omitted: number;
}

/** One reason for a run. */
export type Cause = WriteCause | ComputedCause;

/** The answer of {@link why}. */
export interface Explanation {
  name: string;
  /**
   * - `rerun`: it ran again while causes were recorded.
   * - `not-rerun`: it did not.
   * - `not-recording`: {@link recordCauses} is off, or this is the production build.
   * - `unobserved`: a computed value that nothing observes, which runs at every read.
   * - `observable`: state, which does not run. `causes` has its last write, if that was recent.
   * - `not-observable`: nothing can react to it. `advice` has the fix.
   */
  status: "rerun" | "not-rerun" | "not-recording" | "unobserved" | "observable" | "not-observable";
  /** The direct causes of the last run. */
  causes: Cause[];
  /** How many more direct causes it had than the record keeps. */
  omitted: number;
  /** The writes at the far end of `causes`, each once, in the order they were made. */
  writes: WriteCause[];
  /** The names of what it reads directly. */
  dependencies: string[];
  /** The names of what reads it directly. */
  observers: string[];
  advice: string | undefined;
  /** The same in words. */
  toString(): string;
}

/** The options of {@link toMermaid} and {@link toDot}. */
export interface DiagramOptions {
  /** The default is `dependencies` for a reaction or a computed value, and `observers` for state. */
  direction?: "dependencies" | "observers";
  /** How many nodes to draw, the nearest first. The rest are counted. The default is 50. */
  limit?: number;
}

/** The options of {@link mountInspector}. */
export interface InspectorOptions {
  /** The state to show and to travel through, by name: `{ todos, ui }`. */
  stores?: object;
  /** Whether the panel starts open, rather than as a button in the corner. The default is off. */
  open?: boolean;
  /** Where the open panel stands. The default is `right`, or `bottom` in a narrow window. */
  dock?: "right" | "bottom";
  /** The default, `auto`, follows the system. */
  theme?: "auto" | "light" | "dark";
  /** How many entries the timeline keeps. The default is 500. */
  limit?: number;
}
