// The keys of one container, in order. Adding, finding and deleting one take constant time, and a
// deleted entry still knows which came after it: that is all it takes to put it back.

export interface Entry {
  readonly key_: unknown;
  held_: unknown;
  earlier_: Entry | undefined;
  later_: Entry | undefined;
  /** Its index, if the deleted entries before it are counted too. */
  rank_: number;
}

/** Up to this many keys, a walk is faster and smaller than a map. */
const walkLimit = 8;

export class Entries {
  first_: Entry | undefined = undefined;
  last_: Entry | undefined = undefined;
  size_ = 0;
  private ranks_ = 0;
  private byKey_: Map<unknown, Entry> | undefined = undefined;
  /** Counts the deleted ranks, as a Fenwick tree. Only sets need it, whose paths have indexes. */
  private gaps_: Int32Array | undefined = undefined;

  get_(key: unknown): Entry | undefined {
    if (this.byKey_) return this.byKey_.get(key);
    let entry = this.first_;
    while (entry && entry.key_ !== key && (key === key || entry.key_ === entry.key_)) {
      entry = entry.later_;
    }
    return entry;
  }

  add_(key: unknown, held: unknown): Entry {
    const earlier = this.last_;
    const entry: Entry = {
      key_: key,
      held_: held,
      earlier_: earlier,
      later_: undefined,
      rank_: this.ranks_++,
    };
    this.append_(entry);
    this.size_++;
    if (this.byKey_) this.byKey_.set(key, entry);
    else if (this.size_ > walkLimit) {
      this.byKey_ = new Map();
      for (let each = this.first_; each; each = each.later_) this.byKey_.set(each.key_, each);
    }
    if (this.gaps_ && this.ranks_ >= this.gaps_.length) this.gaps_ = undefined;
    return entry;
  }

  delete_(entry: Entry): void {
    this.unlink_(entry);
    this.size_--;
    this.byKey_?.delete(entry.key_);
    const gaps = this.gaps_;
    if (gaps) for (let at = entry.rank_ + 1; at < gaps.length; at += at & -at) gaps[at]++;
  }

  indexOf_(entry: Entry): number {
    if (!this.gaps_) {
      if (this.ranks_ > this.size_) this.renumber_();
      this.gaps_ = new Int32Array(2 * this.ranks_ + 2);
    }
    let index = entry.rank_;
    for (let at = index; at > 0; at -= at & -at) index -= this.gaps_[at];
    return index;
  }

  keys_(): unknown[] {
    const keys = [];
    for (let entry = this.first_; entry; entry = entry.later_) keys.push(entry.key_);
    return keys;
  }

  /** Moves the last entry in front of another. */
  moveLastBefore_(later: Entry): void {
    const entry = this.last_!;
    if (entry === later) return;
    this.unlink_(entry);
    entry.earlier_ = later.earlier_;
    entry.later_ = later;
    if (later.earlier_) later.earlier_.later_ = entry;
    else this.first_ = entry;
    later.earlier_ = entry;
  }

  /** Moves these keys to the end, in this order. */
  sort_(keys: unknown[]): void {
    for (const key of keys) {
      const entry = this.get_(key);
      if (!entry) continue;
      this.unlink_(entry);
      this.append_(entry);
    }
    this.renumber_();
  }

  private append_(entry: Entry): void {
    entry.earlier_ = this.last_;
    entry.later_ = undefined;
    if (this.last_) this.last_.later_ = entry;
    else this.first_ = entry;
    this.last_ = entry;
  }

  private unlink_({ earlier_: earlier, later_: later }: Entry): void {
    if (earlier) earlier.later_ = later;
    else this.first_ = later;
    if (later) later.earlier_ = earlier;
    else this.last_ = earlier;
  }

  private renumber_(): void {
    this.ranks_ = 0;
    this.gaps_ = undefined;
    for (let entry = this.first_; entry; entry = entry.later_) entry.rank_ = this.ranks_++;
  }
}
