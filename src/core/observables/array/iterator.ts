import { checkRead } from "../../graph/strict-mode";
import { currentRun } from "../../graph/tracking";
import type { ArrayOwner } from "../administration";
import { trackMain } from "../keys/key-atom";

type Transform = (item: unknown, index: number) => unknown;

/**
 * Walks the raw items of an array, and tracks it for whichever derivation does the walking. V8
 * inlines this anywhere, but a native iterator only where it is made. Like that, it has no properties.
 */
export class ItemIterator {
  #owner: ArrayOwner;
  #items: unknown[];
  #transform: Transform | undefined;
  #index = 0;
  #trackedInRun = 0;

  constructor(owner: ArrayOwner, transform?: Transform) {
    if (__DEV__) checkRead(() => owner.name_);
    this.#owner = owner;
    this.#items = owner.target_;
    this.#transform = transform;
  }

  next(): { value: unknown; done: boolean } {
    const run = currentRun();
    if (run !== this.#trackedInRun && run !== 0) {
      this.#trackedInRun = run;
      trackMain(this.#owner);
    }
    const index = this.#index;
    const done = index >= this.#items.length;
    let value;
    if (done) {
      // One that has ended stays so, even if the array grows.
      this.#items = [];
    } else {
      this.#index = index + 1;
      value = this.#items[index];
      if (this.#transform !== undefined) value = this.#transform(value, index);
    }
    // One literal, which V8 then need not allocate.
    return { value, done };
  }
}
