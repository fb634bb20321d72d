import type { ArrayAdministration } from "./array";
import { trackMain } from "./key-atoms";

/** Walks the raw items of an array. V8 inlines this anywhere, but a native one only where it is made. */
export class ItemIterator {
  declare owner_: ArrayAdministration;
  declare items_: unknown[];
  declare index_: number;

  constructor(owner: ArrayAdministration) {
    this.owner_ = owner;
    this.items_ = owner.target_;
    this.index_ = 0;
  }

  next(): { value: unknown; done: boolean } {
    trackMain(this.owner_);
    const done = this.index_ >= this.items_.length;
    // One that has ended stays so, even if the array grows.
    if (done) this.items_ = [];
    return { value: done ? undefined : this.items_[this.index_++], done };
  }
}
