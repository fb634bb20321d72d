// The stage behind `filter`, `map` and `sortBy`, and behind every other callback of a view.
import type { IParts } from "../index";
import { isSame } from "../support/values";
import { ABSENT, follow, Log, type Rows } from "./rows";

export type Callback = (item: never) => unknown;

/**
 * Calls `callback` for each row of `input`, and again only when the row has another item or what
 * the call read has changed. The results are the items of the new stage, and `ABSENT` drops a row.
 */
export function mapRows(input: Rows, name: string, callback: Callback): [Rows, IParts["slots"]] {
  const log = new Log();
  const failures = new Map<number, unknown>();

  const itemOf = (id: number): unknown => (slots[id] ? slots[id].value : ABSENT);

  /** Returns whether the row is news. It is whenever it `mayHaveMoved`, unless it stays absent. */
  function visit(id: number, mayHaveMoved?: boolean): boolean {
    const item = input.itemOf_(id);
    const part = slots[id];
    const before = part ? part.value : ABSENT;
    if (item === ABSENT || !part || !isSame(part.input, item) || !parts.isCurrent(id)) {
      if (failures.size) failures.delete(id);
      try {
        if (item !== ABSENT) parts.run(id, callback, item);
        else if (part) parts.remove(id);
      } catch (error) {
        failures.set(id, error);
      }
    }
    const after = itemOf(id);
    log.size_ += +(after !== ABSENT) - +(before !== ABSENT);
    return !isSame(before, after) || (!!mayHaveMoved && after !== ABSENT);
  }

  const [node, parts] = follow(input, name, {
    update_(changed) {
      // A row that failed by a stack overflow gets another try, as a computed does.
      const stale = parts.takeStale().concat(Array.from(failures.keys()));
      log.idLimit_ = Math.max(input.log_.idLimit_, slots.length);
      if (changed) {
        for (const id of changed) if (visit(id, true)) log.add_(id);
        for (const id of stale) if (visit(id)) log.add_(id);
      } else {
        log.addAll_();
        // An array that grows by itself takes up to half as much again.
        (slots as unknown[]).length = log.idLimit_;
        for (let id = 0; id < log.idLimit_; id++) visit(id);
      }
    },
    result_() {
      if (!failures.size) return log.version_;
      // The array methods would stop at the first.
      const ids = Array.from(failures.keys());
      throw failures.get(ids.reduce((a, b) => (input.compare_(a, b) < 0 ? a : b)));
    },
    forget_() {
      log.clear_();
      failures.clear();
    },
  });
  const { slots } = parts;
  return [{ node_: node, log_: log, itemOf_: itemOf, compare_: input.compare_ }, slots];
}
