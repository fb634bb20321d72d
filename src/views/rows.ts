/**
 * What one stage of a view hands to the next.
 *
 * A row is one place of an item in the source, and is known by a small number, its id, for as long
 * as the item stays. All stages after a source use the same ids, so each keeps its data in arrays.
 * A stage holds no order, only the means to compare two rows. It is sorted where it is read.
 *
 * A stage does not know its readers. It logs the ids of the rows that came, went, moved or changed,
 * and each reader remembers how far it has read.
 */
import { _createParts, computed, type IComputedValue, type IParts } from "../index";

/** Stands for the item of a row that a stage does not have. */
export const ABSENT = {};

export type Compare = (a: number, b: number) => number;

export interface Rows {
  /** Brings the stage up to date, and returns its version. The rest is valid only after that. */
  readonly node_: IComputedValue<number>;
  readonly log_: Log;
  /** The item of a row, or `ABSENT`. */
  readonly itemOf_: (id: number) => unknown;
  /** Orders two rows that are present. Two that are not in the log keep their order. */
  readonly compare_: Compare;
}

/** The last stage of a view, or nothing if `source` is no view. */
export const rowsOf = (source: unknown): Rows | undefined =>
  (source as { rows_?: Rows } | undefined)?.rows_;

export class Log {
  /** Counts the entries ever made. */
  version_ = 0;
  /** No id has reached it. */
  idLimit_ = 0;
  /** How many rows are present. */
  size_ = 0;
  private ids_: number[] = [];

  add_(id: number): void {
    // A reader that is further behind than this is better off starting over.
    const limit = 64 + (this.idLimit_ >> 2);
    if (this.ids_.push(id) > limit) this.ids_.splice(0, limit >> 1);
    this.version_++;
  }

  /** Says that any row may have changed or moved. */
  addAll_(): void {
    this.ids_ = [];
    this.version_++;
  }

  /** Forgets all rows. The version goes on, so that no reader mistakes it for one that it has seen. */
  clear_(): void {
    this.addAll_();
    this.idLimit_ = this.size_ = 0;
  }

  /** The ids logged after `version`, with repeats, or nothing if the log does not reach so far. */
  since_(version: number): number[] | undefined {
    const start = this.ids_.length - (this.version_ - version);
    return start < 0 ? undefined : this.ids_.slice(start);
  }
}

/** A version that no log reaches. */
const NEVER = -1;

/** The work of a stage that follows another. */
export interface Follower<Result> {
  /**
   * Gets the ids that changed in the input, or nothing if it must look at every row: at first, after
   * a change to many rows, and after an update that threw.
   */
  update_(changed: number[] | undefined): void;
  result_(): Result;
  /** Lets go of everything, since nothing observes the stage. */
  forget_(): void;
}

/** Makes the computed of a stage that follows `input`, and the parts that it may work in. */
export function follow<Result>(
  input: Rows,
  name: string,
  follower: Follower<Result>,
): [IComputedValue<Result>, IParts] {
  let seen = NEVER;
  const node = computed(
    () => {
      const version = input.node_.get();
      const changed = input.log_.since_(seen);
      seen = NEVER;
      follower.update_(changed);
      seen = version;
      return follower.result_();
    },
    { name },
  );
  const parts = _createParts(node, (isKept) => {
    if (isKept) return;
    seen = NEVER;
    follower.forget_();
  });
  return [node, parts];
}

export function presentIds(rows: Rows): number[] {
  const ids = [];
  for (let id = 0; id < rows.log_.idLimit_; id++) if (rows.itemOf_(id) !== ABSENT) ids.push(id);
  return ids;
}
