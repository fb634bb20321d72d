// Comparing and editing plain arrays.

/** Values by key. Each is handed out once, in the order they were added. */
export class Pool<Value> {
  private readonly queues_ = new Map<unknown, { values_: Value[]; next_: number }>();

  add_(key: unknown, value: Value): void {
    const queue = this.queues_.get(key);
    if (queue) queue.values_.push(value);
    else this.queues_.set(key, { values_: [value], next_: 0 });
  }

  take_(key: unknown): Value | undefined {
    const queue = this.queues_.get(key);
    return queue?.values_[queue.next_++];
  }
}

/** How many items two lists have in common at their start, and then at their end. */
export function commonEnds(before: unknown[], after: unknown[]): [head: number, tail: number] {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && Object.is(before[head], after[head])) head++;
  while (
    head + tail < shorter &&
    Object.is(before[before.length - 1 - tail], after[after.length - 1 - tail])
  ) {
    tail++;
  }
  return [head, tail];
}

/**
 * The items that can stay where they are while `before` becomes `after`, as pairs of indexes in
 * rising order: a longest increasing subsequence, found in O(n log n).
 */
export function keptPairs(before: unknown[], after: unknown[]): [from: number, to: number][] {
  interface Run {
    pair_: [number, number];
    previous_: Run | undefined;
  }
  const indexes = new Pool<number>();
  before.forEach((item, index) => indexes.add_(item, index));
  // For each length, the run of that length that ends earliest in `before`.
  const runs: Run[] = [];
  after.forEach((item, to) => {
    const from = indexes.take_(item);
    // A map takes 0 and -0 for one key.
    if (from === undefined || !Object.is(before[from], item)) return;
    let low = 0;
    for (let high = runs.length; low < high;) {
      const middle = (low + high) >> 1;
      if (runs[middle].pair_[0] < from) low = middle + 1;
      else high = middle;
    }
    runs[low] = { pair_: [from, to], previous_: low > 0 ? runs[low - 1] : undefined };
  });
  const pairs = [];
  for (let run = runs.pop(); run; run = run.previous_) pairs.push(run.pair_);
  return pairs.reverse();
}

/** `splice` for any number of items: spreading a long list into a call overflows the stack. */
export function spliced<Item>(list: Item[], index: number, count: number, items: Item[]): Item[] {
  if (items.length > 1000) return list.slice(0, index).concat(items, list.slice(index + count));
  list.splice(index, count, ...items);
  return list;
}
