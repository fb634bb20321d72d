// A list that is kept in chunks. A splice of an array shifts all that follows, which for 5,000
// objects takes longer than the rest of an edit. Here it shifts a part of one chunk.
import { spliced } from "./lists";

/** Chunks are cut to this length, and cut again at twice as much or at a quarter of it. */
const chunkLength = 256;

const joined = <Item>(chunks: Item[][]): Item[] => ([] as Item[]).concat(...chunks);

function cut<Item>(items: Item[]): Item[][] {
  if (items.length <= chunkLength) return [items];
  const count = Math.ceil(items.length / chunkLength);
  const edge = (index: number): number => Math.floor((index * items.length) / count);
  return Array.from({ length: count }, (_, index) => items.slice(edge(index), edge(index + 1)));
}

export class Sequence<Item> {
  size_: number;
  /** There is always one, and only the last can be short or empty. */
  private chunks_: Item[][];
  /** The chunk that was used last, its number, and the index of its first item. */
  private chunk_: Item[];
  private cursor_ = 0;
  private start_ = 0;
  /** How many chunks `find_` has gone through in vain. */
  private searched_ = 0;

  /** It may keep `items` for its own. */
  constructor(items: Item[]) {
    this.size_ = items.length;
    this.chunks_ = cut(items);
    this.chunk_ = this.chunks_[0];
  }

  at_(index: number): Item | undefined {
    if (index < 0 || index >= this.size_) return undefined;
    return this.seek_(index)[index - this.start_];
  }

  set_(index: number, item: Item): void {
    this.seek_(index)[index - this.start_] = item;
  }

  slice_(index: number, count: number): Item[] {
    const chunk = this.seek_(index);
    const offset = index - this.start_;
    const end = offset + count;
    const run =
      end > chunk.length ? joined(this.chunks_.slice(this.cursor_, this.reach_(end))) : chunk;
    return run.slice(offset, end);
  }

  splice_(index: number, count: number, items: Item[]): void {
    const chunk = this.seek_(index);
    const { chunks_: chunks, cursor_: cursor } = this;
    const offset = index - this.start_;
    const length = chunk.length - count + items.length;
    const isLongEnough = length >= chunkLength / 4 || cursor === chunks.length - 1;
    this.size_ += items.length - count;
    if (offset + count <= chunk.length && length <= 2 * chunkLength && isLongEnough) {
      spliced(chunk, offset, count, items);
      return;
    }
    const end = this.reach_(offset + count + chunkLength / 2);
    const run = spliced(joined(chunks.slice(cursor, end)), offset, count, items);
    this.chunks_ = spliced(chunks, cursor, end - cursor, cut(run));
    this.chunk_ = this.chunks_[cursor];
  }

  toArray_(): Item[] {
    return this.chunk_.length === this.size_ ? this.chunk_.slice() : joined(this.chunks_);
  }

  /** Puts what `change` returns in the place of each item. */
  update_(change: (item: Item, index: number) => Item): void {
    let index = 0;
    for (const chunk of this.chunks_) {
      for (let at = 0; at < chunk.length; at++) chunk[at] = change(chunk[at], index++);
    }
  }

  /**
   * The index of an item that is there at most once, or -1. The search spreads out from where it
   * was last. Once searching has cost as much as counting would, `note` is told every index.
   */
  find_(item: Item, last: number, note: (item: Item, index: number) => void): number {
    if (this.at_(last) === item) return last;
    const { chunks_: chunks } = this;
    if (this.searched_ > 4 * chunks.length) {
      this.searched_ = 0;
      this.update_((each, index) => (note(each, index), each));
    }
    this.seek_(last);
    let [left, right] = [this.cursor_ - 1, this.cursor_];
    let [low, high] = [this.start_, this.start_];
    for (; left >= 0 || right < chunks.length; this.searched_++) {
      if (right < chunks.length) {
        const offset = chunks[right].indexOf(item);
        if (offset >= 0) return high + offset;
        high += chunks[right++].length;
      }
      if (left >= 0) {
        low -= chunks[left].length;
        const offset = chunks[left--].indexOf(item);
        if (offset >= 0) return low + offset;
      }
    }
    return -1;
  }

  /** Moves the cursor to the chunk of an index, or to the last one, and returns that. */
  private seek_(index: number): Item[] {
    let { cursor_: cursor, start_: start } = this;
    if (index >= start && index < start + this.chunk_.length) return this.chunk_;
    const { chunks_: chunks } = this;
    while (index < start && cursor > 0) start -= chunks[--cursor].length;
    while (index >= start + chunks[cursor].length && cursor < chunks.length - 1) {
      start += chunks[cursor++].length;
    }
    this.start_ = start;
    return (this.chunk_ = chunks[(this.cursor_ = cursor)]);
  }

  /** The end of the chunks, from the cursor on, that hold `count` items or all that are left. */
  private reach_(count: number): number {
    const { chunks_: chunks } = this;
    let end = this.cursor_;
    while (count > 0 && end < chunks.length) count -= chunks[end++].length;
    return end;
  }
}
