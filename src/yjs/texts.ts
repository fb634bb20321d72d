// Keeps a string and a Y.Text equal.
import type { Text } from "yjs";

/** The range of `before` that is replaced, and by what. */
type Splice = [start: number, end: number, inserted: string];

const isTrailing = (text: string, index: number): boolean =>
  (text.charCodeAt(index) & 0xfc00) === 0xdc00;

/**
 * How many of `limit` characters agree, given a test for a range of them. The engine compares a
 * range of a long text much faster than a loop does, so this halves the range in doubt.
 */
function agreement(limit: number, agrees: (from: number, to: number) => boolean): number {
  let low = 0;
  for (let high = limit; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (agrees(low, middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Yjs damages a surrogate pair that is cut in two, so the range takes in whole pairs. */
function spliceBetween(before: string, after: string): Splice {
  const shorter = Math.min(before.length, after.length);
  let head = agreement(shorter, (from, to) => before.slice(from, to) === after.slice(from, to));
  if (head > 0 && (isTrailing(before, head) || isTrailing(after, head))) head--;
  let tail = agreement(
    shorter - head,
    (from, to) =>
      before.slice(before.length - to, before.length - from) ===
      after.slice(after.length - to, after.length - from),
  );
  if (tail > 0 && isTrailing(before, before.length - tail)) tail--;
  return [head, before.length - tail, after.slice(head, after.length - tail)];
}

/** Deletes and inserts by the offsets of the string, which lacks the embeds that a text counts. */
function splice(text: Text, length: number, [start, end, inserted]: Splice): void {
  let [from, to] = [start, end];
  if (text.length !== length) {
    let offset = 0;
    for (const { insert } of text.toDelta() as { insert: unknown }[]) {
      if (typeof insert === "string") {
        offset += insert.length;
      } else {
        if (offset < start || (offset === start && end > start)) from++;
        if (offset < end) to++;
      }
    }
  }
  if (to > from) text.delete(from, to - from);
  if (inserted) text.insert(from, inserted);
}

export class Texts {
  /** The string that the store was last given or gave. */
  private readonly known_ = new WeakMap<Text, string>();

  read_(text: Text): string {
    const string = text.toString();
    this.known_.set(text, string);
    return string;
  }

  write_(text: Text, string: string): void {
    const present = text.toString();
    const known = this.known_.get(text) ?? present;
    this.known_.set(text, string);
    if (string === known) return;
    const own = spliceBetween(known, string);
    if (present !== known) {
      // An update came in while the action ran. What it typed stays, and shifts what comes after.
      const [start, end, inserted] = spliceBetween(known, present);
      const growth = present.length - known.length;
      own[0] = own[0] < start ? own[0] : Math.max(own[0] + growth, start + inserted.length);
      own[1] = Math.max(own[0], own[1] > end ? own[1] + growth : Math.min(own[1], start));
    }
    splice(text, present.length, own);
  }
}
