import { Sequence } from "../state/editing/sequence";

/** Something that a list can find without going through all its items. */
export class Listed {
  /** Its index as last counted, which a splice may have made stale. */
  index_ = 0;
  /** At least as many as there are lists that have it. */
  lists_ = 0;
}

function note(item: Listed | undefined, index: number): void {
  if (item) item.index_ = index;
}

function enter(item: Listed | undefined, index: number): void {
  if (!item) return;
  item.index_ = index;
  item.lists_++;
}

/** What stands for each item of a list in the store. */
export class Slots<Item extends Listed> extends Sequence<Item | undefined> {
  constructor(items: (Item | undefined)[]) {
    super(items);
    items.forEach(enter);
  }

  indexOf_(item: Item): number {
    const index = item.lists_ > 0 ? this.find_(item, item.index_, note) : -1;
    if (index >= 0) item.index_ = index;
    return index;
  }

  override set_(index: number, item: Item | undefined): void {
    this.leave_(index);
    enter(item, index);
    super.set_(index, item);
  }

  override splice_(index: number, count: number, items: (Item | undefined)[]): void {
    for (let offset = 0; offset < count; offset++) this.leave_(index + offset);
    for (let offset = 0; offset < items.length; offset++) enter(items[offset], index + offset);
    super.splice_(index, count, items);
  }

  private leave_(index: number): void {
    const item = this.at_(index);
    if (item) item.lists_--;
  }
}
