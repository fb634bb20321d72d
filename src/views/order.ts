// The stage that puts rows in order: all in one list, or in one list for each key.
import { CHUNK_LIMIT, type Chunks, toChunks } from "./chunks";
import { ABSENT, follow, presentIds, type Rows } from "./rows";

/** The lists by key. None is empty. Without keys, the one list is under `undefined`. */
export type Lists = Map<unknown, Chunks>;

/** The first index at which `isAfter` holds, or `length`. */
function search(length: number, isAfter: (index: number) => boolean): number {
  let low = 0;
  while (low < length) {
    const middle = (low + length) >> 1;
    if (isAfter(middle)) length = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * Keeps the ids of `input` sorted. With `isKeyed` its items are the keys of the lists, and a list
 * that has changed is a new array.
 */
export function orderRows(input: Rows, name: string, isKeyed?: boolean): () => Lists {
  const { itemOf_: itemOf, compare_: compare } = input;
  const lists: Lists = new Map();
  // A row is taken out by these, since what it was compared by may have changed already.
  let chunkOf: (number[] | undefined)[] = [];
  let keyOf: unknown[] = [];
  let version = 0;
  /** How many parts hold what past comparisons have read. The order stands while that does. */
  let partCount = 0;

  const note = (chunk: number[]) => chunk.forEach((id) => (chunkOf[id] = chunk));

  function open(key: unknown): Chunks {
    let list = lists.get(key);
    if (isKeyed || !list) lists.set(key, (list = list?.slice() ?? []));
    return list;
  }

  function remove(id: number): void {
    const chunk = chunkOf[id];
    if (!chunk) return;
    const list = open(keyOf[id]);
    chunk.splice(chunk.indexOf(id), 1);
    if (!chunk.length) list.splice(list.indexOf(chunk), 1);
    if (!list.length) lists.delete(keyOf[id]);
    chunkOf[id] = undefined;
    if (isKeyed) keyOf[id] = undefined;
  }

  function insert(id: number): void {
    if (chunkOf[id] || itemOf(id) === ABSENT) return;
    const list = open(isKeyed ? (keyOf[id] = itemOf(id)) : undefined);
    const index = search(list.length - 1, (at) => compare(list[at + 1][0], id) > 0);
    const chunk = (chunkOf[id] = list[index] ??= []);
    const position = search(chunk.length, (at) => compare(chunk[at], id) > 0);
    chunk.splice(position, 0, id);
    if (chunk.length <= CHUNK_LIMIT) return;
    const pieces = toChunks(chunk);
    list.splice(index, 1, ...pieces);
    pieces.forEach(note);
  }

  function sortAll(): void {
    chunkOf = new Array(input.log_.idLimit_);
    for (const id of presentIds(input).sort(compare)) {
      const key = isKeyed ? (keyOf[id] = itemOf(id)) : undefined;
      const list = lists.get(key);
      const last = list?.[list.length - 1];
      // Literals, since an array that is pushed to takes room for 17, and an index has one per row.
      if (!last) lists.set(key, [(chunkOf[id] = [id])]);
      else if (last.length < CHUNK_LIMIT / 2) (chunkOf[id] = last).push(id);
      else list.push((chunkOf[id] = [id]));
    }
  }

  function forget(): void {
    lists.clear();
    chunkOf = [];
    keyOf = [];
    partCount = 0;
  }

  const [node, parts] = follow(input, name, {
    update_(changed) {
      const isIntact = parts.takeStale().every(parts.isCurrent);
      if (!isIntact || partCount > 8 + input.log_.size_ / 32) changed = undefined;
      if (!changed) {
        parts.slots.forEach((_part, slot) => parts.remove(slot));
        forget();
      } else if (!changed.length) return;
      version++;
      // All that have changed go first, so that only rows in their right places are compared with.
      changed?.forEach(remove);
      if (parts.run(partCount, changed ? () => changed.forEach(insert) : sortAll)) partCount++;
    },
    result_: () => version,
    forget_: forget,
  });
  return () => (node.get(), lists);
}
