import { getState, Text, type Transaction } from "yjs";
import { commonEnds, keptPairs, spliced } from "../../state/editing/lists";
import { Sequence } from "../../state/editing/sequence";
import type { Entry as KeyEntry } from "../../state/following/entries";
import { isAbove, valueOf } from "../../state/following/nodes";
import { isEqual } from "../../state/form/json";
import { absent, isList } from "../../state/reading/containers";
import type { Snapshot } from "../../state/reading/options";
import { Edits, type Entry, Gap, Part, type Slot, Tie, type Value } from "../model";
import { keyOfValue, matchGaps, readEdits } from "../store/gaps";
import { idOfTie, succeeds } from "../store/identity";
import { placeIn } from "../store/place";
import type { Store } from "../store/store";
import type { Texts } from "../texts";
import { PlainEncoder, type Trail } from "./encoder";
import { ArrayPart, JsonPart, MapPart, type PlainPart, type PlainParts, PlainSlot } from "./parts";
import { plainKeyOf, plainNameOf } from "./values";

/** Writes the edits of one step in the plain layout, and keeps each value in the form it has. */
export class PlainWriter {
  /** The parts to compare in full, each with the one whose form it follows and those above it. */
  private readonly whole_ = new Map<PlainPart, [Tie, PlainPart | undefined, Trail | undefined]>();
  private readonly climbed_ = new Set<Tie>();
  /** Deleted last, since what takes their place may copy from them. */
  private readonly dropped_ = new Map<ArrayPart, Set<Slot>>();
  private readonly encoder_: PlainEncoder;

  constructor(
    private readonly store_: Store,
    private readonly parts_: PlainParts,
    private readonly texts_: Texts,
    private readonly transaction_: Transaction,
  ) {
    this.encoder_ = new PlainEncoder(store_);
  }

  write_(tie: Tie, edits: Edits | undefined): void {
    const copies = tie.copies_.filter((copy) => copy.isWritable_) as PlainPart[];
    const isWhole = !edits || tie.isStale_ || (isList(tie.kind_) && copies.length > 1);
    for (const part of copies) {
      if (isWhole) this.whole_.set(part, [tie, undefined, undefined]);
      else if (part instanceof ArrayPart) this.writeList_(tie, part, edits);
      else for (const key of edits.keys_) this.writeKey_(tie, part as MapPart, key);
    }
    if (copies.length === 0 || tie.copies_.some((copy) => copy instanceof JsonPart))
      this.climb_(tie);
  }

  finish_(): void {
    this.whole_.forEach(([tie, model, trail], part) => {
      this.encoder_.trail_ = { tie_: tie, outer_: trail, depth_: (trail?.depth_ ?? 0) + 1 };
      if (part instanceof ArrayPart) this.writeList_(tie, part, undefined, model);
      else this.writeKeys_(tie, part as MapPart, model);
    });
    this.dropped_.forEach((slots, part) => {
      if (!part.isWritable_) return;
      const known = part.known_;
      const indexes = slots.size === 1 ? [known.indexOf([...slots][0] as PlainSlot)] : [];
      if (slots.size > 1) known.forEach((slot, index) => slots.has(slot) && indexes.push(index));
      for (const slot of slots) this.encoder_.keepRemains_(slot.entry_);
      for (let end = indexes.length, start = end - 1; end > 0; end = start--) {
        while (start > 0 && indexes[start - 1] === indexes[start] - 1) start--;
        if (indexes[start] >= 0) part.type_.delete(indexes[start], end - start);
      }
      if (indexes.length > 1) part.known_ = known.filter((slot) => !slots.has(slot));
      else if (indexes[0] >= 0) known.splice(indexes[0], 1);
    });
  }

  /** What has no part to take an edit is written again by all that hold it. */
  private climb_(tie: Tie): void {
    if (this.climbed_.has(tie)) return;
    this.climbed_.add(tie);
    for (const edge of tie.holders_()) {
      if (isAbove(edge.node_, edge.parent_)) continue;
      const holder = this.store_.tieOf_(edge.parent_.container_)!;
      const edits = isList(holder.kind_) ? undefined : new Edits();
      edits?.keys_.add((edge.place_ as KeyEntry).key_);
      this.write_(holder, edits);
    }
  }

  private writeKeys_(tie: Tie, part: MapPart, model: PlainPart | undefined): void {
    for (const name of part.names_()) {
      const key = plainKeyOf(tie.kind_, name);
      if (
        !this.encoder_.isForeign_(tie, part, name) &&
        this.store_.valueAt_(tie, key) === undefined
      ) {
        part.type_.delete(name);
      }
    }
    for (const key of this.store_.keysOf_(tie)) this.writeKey_(tie, part, key, model);
    if (!(model instanceof MapPart)) return;
    for (const [name, raw] of model.remains_ ?? this.encoder_.foreignIn_(tie, model)) {
      if (!part.type_.has(name)) part.type_.set(name, raw);
    }
    model.remains_ = undefined;
  }

  writeKey_(tie: Tie, part: MapPart, key: unknown, model?: PlainPart): void {
    if (!this.store_.isNamed_(tie, key)) return;
    const name = plainNameOf(tie.kind_, key);
    if (this.store_.standsIn_(tie, key, part, name)) return;
    const value = this.store_.valueAt_(tie, key);
    if (value === undefined) return part.type_.delete(name);
    const before = part.get_(name);
    if (this.encoder_.isLeftOut_(value, tie, key) || this.updates_(before, value)) return;
    const like = before === absent && model ? model.get_(name) : before;
    const { scope_: scope } = this.store_;
    const isText =
      typeof value === "string" &&
      (like instanceof Text ||
        (model instanceof MapPart && model.textNames_?.has(name)) ||
        (scope.hasTexts_ && scope.isText_(placeIn(tie, key))));
    const raw = isText ? new Text(value) : this.encoder_.rawOf_(value, like, tie);
    if (before instanceof JsonPart && isEqual(before.data_, raw as Snapshot)) return;
    this.encoder_.keepRemains_(before);
    part.type_.set(name, raw);
    this.adopt_(raw, value, like);
  }

  private writeList_(tie: Tie, part: ArrayPart, edits?: Edits, model?: PlainPart): void {
    const { scope_: scope } = this.store_;
    part.isBehind_ ||=
      !!this.transaction_.changed.get(part.type_ as never) && !this.dropped_.has(part);
    const present = part.slots_();
    const changes = readEdits(this.store_, tie, part, edits);
    const { gaps_: gaps, dropped_: dropped } = changes;
    const keyOf = (value: Tie | Entry): unknown => {
      if (value instanceof Text) return value.toString();
      if (value instanceof JsonPart) return keyOfValue(value.data_);
      const item = value instanceof Part ? (value.tie_ ?? value) : value;
      const id = item instanceof Tie ? idOfTie(scope, item) : undefined;
      return id === undefined ? keyOfValue(item) : keyOfValue([0, id]);
    };
    const sample = (present[0] ?? model?.slots_()[0])?.entry_;
    const likeOf = ({ value_: value }: Gap): Entry | undefined =>
      (value instanceof Tie && value.copies_[0]) || sample;
    matchGaps(
      changes,
      (gap) =>
        gap.value_ instanceof Tie && likeOf(gap) instanceof JsonPart
          ? keyOfValue(this.encoder_.jsonOf_(gap.value_, likeOf(gap), new Set()))
          : keyOf(gap.value_),
      (slot) => keyOf(slot.entry_),
    );
    const slots = tie.slots_!;
    if (gaps.some((gap) => gap.slot_)) {
      // Y.Array has no move: all but the longest run that is in order are written again.
      const wanted = slots.toArray_().map((slot) => (slot instanceof Gap ? slot.slot_ : slot));
      const [head, tail] = commonEnds(present, wanted);
      const moving = wanted.slice(head, wanted.length - tail);
      const pairs = keptPairs(present.slice(head, present.length - tail), moving);
      const staying = new Set(pairs.map(([, to]) => to));
      const items = tie.attached_!.items_ ?? new Sequence(this.store_.itemsOf_(tie));
      moving.forEach((slot, offset) => {
        if (!slot || staying.has(offset)) return;
        const index = head + offset;
        dropped.add(slot);
        const old = slots.at_(index);
        if (old instanceof Gap) return void (old.slot_ = undefined);
        const gap = new Gap(valueOf(items.at_(index)), undefined);
        gap.value_ = this.store_.share_(gap.item_, tie, index);
        slots.set_(index, gap);
        gaps.push(gap);
      });
      gaps.sort((left, right) => left.index_ - right.index_);
    }
    const fresh = gaps.filter((gap) => {
      const { slot_: slot, value_: value } = gap;
      const isKept = slot && (slot.entry_ instanceof JsonPart || this.updates_(slot.entry_, value));
      if (slot && !isKept) dropped.add(slot);
      slots.set_(gap.index_, isKept ? slot : undefined);
      return !isKept && !this.encoder_.isLeftOut_(value, tie, gap.index_);
    });
    this.dropped_.set(part, new Set([...(this.dropped_.get(part) ?? []), ...dropped]));
    for (let start = 0, end = 1; start < fresh.length; start = end++) {
      while (end < fresh.length && fresh[end].index_ === fresh[end - 1].index_ + 1) end++;
      this.insert_(tie, part, fresh.slice(start, end), likeOf);
    }
  }

  private insert_(tie: Tie, part: ArrayPart, run: Gap[], likeOf: (gap: Gap) => Entry | undefined) {
    const slots = tie.slots_!;
    let index = 0;
    for (let at = run[0].index_ - 1; at >= 0 && index === 0; at--) {
      const slot = slots.at_(at) as PlainSlot | undefined;
      if (slot) index = (part.known_[at] === slot ? at : part.known_.indexOf(slot)) + 1;
    }
    const likes = run.map(likeOf);
    const raws = run.map(({ value_: value }, offset) => {
      const like = likes[offset];
      const isText = like instanceof Text && typeof value === "string";
      return isText ? new Text() : this.encoder_.rawOf_(value, like, tie);
    });
    const { store, clientID: client } = this.transaction_.doc;
    // Every type goes in empty, so the items have one clock each.
    const clock = getState(store, client);
    const added: PlainSlot[] = [];
    // Y.Array cannot hold `undefined` itself.
    part.type_.insert(
      index,
      raws.map((raw) => (raw === undefined ? { $type: "undefined" } : raw)),
    );
    run.forEach((gap, offset) => {
      const raw = raws[offset];
      if (raw instanceof Text) raw.insert(0, gap.value_ as string);
      this.adopt_(raw, gap.value_, likes[offset]);
      added.push(new PlainSlot(this.parts_.entryOf_(raw), client, clock + offset));
      slots.set_(gap.index_, added[offset]);
    });
    part.known_ = spliced(part.known_, index, 0, added);
  }

  /** Brings what is in a place up to a value without replacing it, if that can be done. */
  private updates_(entry: Entry, value: Value): boolean {
    if (entry instanceof Text) {
      if (typeof value === "string") this.texts_.write_(entry, value);
      return typeof value === "string";
    }
    if (!(entry instanceof Part) || !(value instanceof Tie)) {
      if (entry instanceof Part || value instanceof Tie) return false;
      return isEqual(entry as Snapshot, value as Snapshot);
    }
    if (!entry.isWritable_) return false;
    const { tie_: former } = entry;
    if (former !== value) {
      const isHeir = former
        ? succeeds(this.store_.scope_, value, former)
        : entry.fits_(value.kind_);
      if (!isHeir) return false;
      value.bind_(entry);
    }
    if (former !== value || value.isStale_) {
      this.whole_.set(entry as PlainPart, [value, undefined, this.encoder_.trail_]);
    }
    return true;
  }

  private adopt_(raw: unknown, value: Value, like: Entry | undefined): void {
    if (raw instanceof Text) this.texts_.read_(raw);
    if (!(value instanceof Tie)) return;
    const part = this.parts_.entryOf_(raw) as PlainPart;
    const model = (value.copies_[0] ?? (like instanceof Part ? like : undefined)) as PlainPart;
    if (model?.tie_ === value && model.refused_) part.refused_ = new Map(model.refused_);
    value.bind_(part);
    if (part.isWritable_) this.whole_.set(part, [value, model, this.encoder_.trail_]);
  }
}
