import type { Edit, Put, Splice } from "../../state/editing/edits";
import { spliced } from "../../state/editing/lists";
import type { Graph } from "../../state/following/graph";
import { absent, keysOf, lookUp } from "../../state/reading/containers";
import { isSame, tagOf } from "../../support/values";
import { contentsOf, type Exchange, isOwnData, isSameContents } from "./exchanges";

const isSameDate = (left: unknown, right: unknown): boolean =>
  tagOf(left) === "Date" && tagOf(right) === "Date" && +(left as Date) === +(right as Date);

/** Whether an array would be the same after some splices, which are made last to first. */
function cancelOut(array: unknown[], splices: Splice[]): boolean {
  const [{ index_: index, added_: original }] = splices;
  if (original.length > 0 && !isSame(array[index], original[0])) return false;
  let start = index;
  let growth = 0;
  for (const splice of splices) {
    start = Math.min(start, splice.index_);
    growth += splice.added_.length - splice.removed_.length;
  }
  if (growth !== 0) return false;
  const now = array.slice(start);
  let before = now.slice();
  for (const { index_: at, removed_: removed, added_: added } of splices.slice().reverse()) {
    before = spliced(before, at - start, removed.length, added);
  }
  return before.every((item, offset) => isSame(item, now[offset]));
}

/** The changes of one step, as the edits that take them back. The last one is made first. */
export class Step {
  /** The runs of flows that have had a part in it. */
  readonly flows_ = new Set<object>();
  /** The edits by container, as far as they have been gone through. */
  private byContainer_: Map<object, Edit[]> | undefined = undefined;
  private sorted_ = 0;

  constructor(readonly edits_: Edit[] = []) {}

  /** Whether taking it back would leave everything as it is. Mostly the first edit says no. */
  isEmpty_(graph: Graph): boolean {
    const { edits_: edits } = this;
    if (edits.length === 1) return this.leavesAlone_(edits, graph);
    const groups = (this.byContainer_ ??= new Map<object, Edit[]>());
    for (; this.sorted_ < edits.length; this.sorted_++) {
      const edit = edits[this.sorted_];
      const group = groups.get(edit.container_);
      if (group) group.push(edit);
      else groups.set(edit.container_, [edit]);
    }
    for (const group of groups.values()) if (!this.leavesAlone_(group, graph)) return false;
    return true;
  }

  /** @param edits All that the step has for one container. */
  private leavesAlone_(edits: Edit[], graph: Graph): boolean {
    const [{ container_: container, kind_: kind }] = edits;
    if (kind === "array") return cancelOut(container as unknown[], edits as Splice[]);
    const seen = new Set<unknown>();
    const moved = new Set<unknown>();
    let isSorted = false;
    for (const edit of edits) {
      if (edit.order_) {
        const keys = isSorted ? [] : keysOf(container, kind);
        if (!keys.every((key, index) => isSame(key, edit.order_[index]))) return false;
        isSorted = true;
        continue;
      }
      const { key_: key, value_: value, next_: next } = edit as Put;
      const now = lookUp(container, kind, key);
      if (!seen.has(key) && !isSame(now, value) && !isSameDate(now, value)) {
        if (!this.isLikeExchange_(edit as Exchange, now, graph)) return false;
      }
      seen.add(key);
      // A key that was removed and added again may be back in its place, or not.
      if (!next || now === absent || moved.has(key)) continue;
      moved.add(key);
      const later = graph.nodeOf_(container)?.entries_!.get_(key)?.later_;
      if (!later || !isSame(later.key_, next.key_)) return false;
    }
    return true;
  }

  private isLikeExchange_(edit: Exchange, now: unknown, graph: Graph): boolean {
    const kind = edit.to_ && graph.rules_.kindOf_(edit.value_);
    if (!kind || graph.rules_.kindOf_(now) !== kind || !isOwnData(graph, now)) return false;
    return isSameContents(edit.to_, contentsOf(now as object, kind));
  }
}
