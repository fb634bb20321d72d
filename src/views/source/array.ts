// Follows the splices of an array.
import type { IArraySplice } from "../../index";
import { type Chunks, editChunks, sliceChunks } from "../chunks";
import { exchange, type Table } from "./table";

/**
 * Gives the row at `position` a label between those of its neighbours. Where they are too close,
 * it spreads out ever more rows around it. A wider stretch must have more room for each row, which
 * makes that rare enough to cost a logarithm on average.
 */
function label(labels: number[], order: Chunks, position: number, size: number): void {
  for (let reach = 1; ; reach *= 2) {
    const ids = sliceChunks(order, position - reach, position + reach + 1);
    const before = position >= reach ? labels[ids.shift()!] : undefined;
    const after = position + reach < size ? labels[ids.pop()!] : undefined;
    const gaps = ids.length + 1;
    const low = before ?? (after ?? 0) - gaps;
    const step = after === undefined ? 1 : (after - low) / gaps;
    if (step > (Math.abs(low) + gaps) * gaps * 1e-15) {
      return ids.forEach((id, index) => (labels[id] = low + step * (index + 1)));
    }
  }
}

/** Applies the changes that have made `array` what it is to `order`, the ids of its rows. */
export function followArray(
  table: Table,
  order: Chunks,
  array: unknown[],
  changes: IArraySplice[],
): void {
  const leaving: number[] = [];
  /** The rising positions of the items that have come. They are not in `order` yet. */
  let gaps: number[] = [];
  // An update has no counts.
  for (const { index, addedCount = 1, removedCount = 1 } of changes) {
    const before = gaps.filter((gap) => gap < index);
    const after = gaps.filter((gap) => gap >= index + removedCount);
    const cancelled = gaps.length - before.length - after.length;
    for (let left = removedCount - cancelled; left--;) {
      leaving.push(editChunks(order, index - before.length));
    }
    for (let offset = 0; offset < addedCount; offset++) before.push(index + offset);
    gaps = before.concat(after.map((gap) => gap + addedCount - removedCount));
  }

  // The items come from the array, since a read interceptor may make them differ from the changes'.
  const items = gaps.map((gap) => array[gap]);
  let size = table.log_.size_ - leaving.length;
  exchange(table, leaving, items).forEach((id, index) => {
    editChunks(order, gaps[index], id);
    label(table.labels_, order, gaps[index], ++size);
    table.log_.add_(id);
  });
}
