import { engine } from "../graph/engine";
import type { ArrayAdministration } from "./array";
import { trackMain } from "./key-atoms";

/** Walks the raw items of an array. V8 inlines this anywhere, but a native one only where it is made. */
export class ItemIterator {
  /** Set if no derivation has made the iterator, since one may yet use it. */
  declare untracked_: ArrayAdministration | undefined;
  declare items_: unknown[];
  declare index_: number;

  constructor(owner: ArrayAdministration) {
    trackMain(owner);
    this.untracked_ = engine.observer_ === undefined ? owner : undefined;
    this.items_ = owner.target_;
    this.index_ = 0;
  }

  next(): { value: unknown; done: boolean } {
    if (this.untracked_ !== undefined) trackMain(this.untracked_);
    const done = this.index_ >= this.items_.length;
    // One that has ended stays so, even if the array grows.
    if (done) this.items_ = [];
    // One literal, which V8 then need not allocate.
    return { value: done ? undefined : this.items_[this.index_++], done };
  }
}
