// Finds or makes the container for a part. New ones are made as plain data, which the place that they
// go to converts as it sees fit, so they are tied to their parts only once they are stored.
import { isObservable, observable } from "../../index";
import { write } from "../../state/editing/writes";
import { isAbove } from "../../state/following/nodes";
import { maximumDepth } from "../../state/form/names";
import { absent, isInstance, isList, itemsOf, lookUp } from "../../state/reading/containers";
import type { Kind } from "../../state/reading/containers";
import type { Snapshot } from "../../state/reading/options";
import { isObject } from "../../support/values";
import { checkArgument } from "../errors";
import { type Entry, type Gap, Part, type Slot, type Tie } from "../model";
import { Slots } from "../slots";
import { idOf, idOfTie } from "../store/identity";
import { Place } from "../store/place";
import type { Store } from "../store/store";
import { assign, copyOf } from "./access";
import { type Checks, keyIn, refused } from "./checks";
import { dataOf } from "./data";

/** In place of a value: it cannot be had yet, and its holder has to be read again later. */
export const later = /*#__PURE__*/ Symbol();

/** A container that has been made but not stored. */
export class Draft {
  readonly children_: [key: unknown, draft: Draft][] = [];
  slots_: Slot[] | undefined = undefined;
  isIncomplete_ = false;

  constructor(
    readonly part_: Part,
    readonly kind_: Kind,
    readonly value_: object,
    readonly place_: Place,
  ) {}
}

export class Builder {
  /** The containers to bring up to their parts in full. */
  readonly queue_: [Tie, Part][] = [];
  /** The same, once nothing else is left: by then each instance has met the reviver of its home. */
  readonly postponed_ = new Map<Part, Tie>();
  private readonly queued_ = new Set<Part>();
  private readonly drafted_ = new Set<Part>();
  private readonly unfilled_: Draft[] = [];
  private readonly data_ = new Map<Part, Snapshot>();

  constructor(
    private readonly store_: Store,
    private readonly checks_: Checks,
  ) {}

  idOf_(part: Part): unknown {
    const { scope_: scope } = this.store_;
    if (isList(part.kind_)) return undefined;
    const { identify = "id" } = scope.options_;
    if (typeof identify === "function") return idOf(scope, dataOf(part, this.data_));
    const entry = part.get_(identify);
    return entry instanceof Part
      ? undefined
      : idOf(scope, { [identify]: dataOf(entry, this.data_) });
  }

  /** Ties a container that is there already to a part, and has it brought up to that. */
  claim_(container: object, kind: Kind, part: Part): object {
    const tie = this.store_.ensureTie_(container, kind);
    if (part.isPlain_ && tie !== this.store_.rootTie_) tie.unbind_(tie.part_);
    tie.bind_(part);
    tie.slots_ = undefined;
    this.enqueue_(tie, part);
    return container;
  }

  /** Returns a value, a `Draft`, `refused` or `later`. It throws only if users' code does. */
  resolve_(entry: Entry, current: unknown, place: Place, isLastResort = false): unknown {
    if (!(entry instanceof Part)) return this.checks_.decode_(entry, current, place);
    const { tie_: tie } = entry;
    if (tie) {
      if (!tie.node_ || tie.isStale_) this.enqueue_(tie, entry);
      return tie.container_;
    }
    if (this.drafted_.has(entry)) return later;
    const { scope_: scope } = this.store_;
    const kind = scope.kindOf_(current);
    const fits = entry.fits_(kind);
    const old = fits ? this.store_.tieOf_(current) : undefined;
    const isFree =
      !old || !(entry.isPlain_ ? old.copies_.some((copy) => copy.isWritable_) : old.part_);
    const canStay = fits && isFree && (kind !== "object" || this.isSame_(current, entry));
    const isSettled = kind !== "object" || isInstance(current) || old?.isBound_;
    if (canStay && isSettled) return this.claim_(current as object, kind!, entry);
    if (place.depth_ > maximumDepth) return this.checks_.refuse_("remote-too-deep", place);
    const newKind = fits && entry.isPlain_ ? kind! : entry.kind_;
    const instance = newKind === "object" && this.revive_(entry, place);
    if (instance) return this.draft_(entry, newKind, instance, place);
    if (canStay) return this.claim_(current as object, kind!, entry);
    const hadInstance = newKind === "object" && isInstance(current);
    const mayBeRevived = entry.isInstance_ && scope.options_.revive;
    if ((hadInstance || mayBeRevived) && !isLastResort) return later;
    if (hadInstance && !isObservable(current)) {
      return this.draft_(entry, newKind, copyOf(current as object, newKind), place);
    }
    // A store in a field has to stay a store, even if nothing can revive it.
    const holders = old?.holders_().filter((edge) => !isAbove(edge.node_, edge.parent_));
    const isHeldOnce = !holders || holders.length <= 1;
    if (hadInstance && isHeldOnce && place.kind_ === "object") {
      return this.claim_(current as object, newKind, entry);
    }
    return this.draft_(entry, newKind, emptyOf(newKind), place);
  }

  /** Completes the drafts so far, nearest first. Call it before they are stored. */
  fill_(): void {
    for (const draft of this.unfilled_) {
      if (isList(draft.kind_)) this.fillItems_(draft);
      else this.fillKeys_(draft);
    }
    this.unfilled_.length = 0;
  }

  /** Ties what has become of a draft in the store, and of the drafts in it. */
  adopt_(first: Draft, stored: unknown): void {
    const pairs: [Draft, unknown][] = [[first, stored]];
    for (const [draft, value] of pairs) {
      const { part_: part, kind_: kind, children_: children } = draft;
      this.drafted_.delete(part);
      if (this.store_.scope_.kindOf_(value) !== kind) continue;
      const tie = this.store_.ensureTie_(value as object, kind);
      tie.bind_(part);
      tie.slots_ = draft.slots_ && new Slots<Slot | Gap>(draft.slots_);
      if (draft.isIncomplete_) this.postpone_(tie, part);
      if (isInstance(value)) this.enqueue_(tie, part);
      else this.queued_.add(part);
      if (children.length === 0) continue;
      const items = isList(kind) && itemsOf(value as object, kind);
      for (const [key, child] of children) {
        pairs.push([child, items ? items[key as number] : lookUp(value as object, kind, key)]);
      }
    }
  }

  postpone_(tie: Tie, part: Part): void {
    this.postponed_.set(part, tie);
  }

  private enqueue_(tie: Tie, part: Part): void {
    if (this.queued_.has(part)) return;
    this.queued_.add(part);
    this.queue_.push([tie, part]);
  }

  private isSame_(current: unknown, part: Part): boolean {
    const { scope_: scope } = this.store_;
    const tie = this.store_.tieOf_(current);
    return (tie ? idOfTie(scope, tie) : idOf(scope, current)) === this.idOf_(part);
  }

  private revive_(part: Part, place: Place): object | undefined {
    const { scope_: scope } = this.store_;
    if (!scope.reviverFor_(place.field_)) return undefined;
    const instance = scope.revive_(dataOf(part, this.data_), place.describe_());
    const isValid = instance === undefined || scope.kindOf_(instance) === "object";
    checkArgument(isValid, "revived value", "an object");
    return instance;
  }

  private draft_(part: Part, kind: Kind, value: object, place: Place): Draft {
    const draft = new Draft(part, kind, value, place);
    this.drafted_.add(part);
    this.unfilled_.push(draft);
    return draft;
  }

  /** Like `resolve_` for a place in a draft, but it gives the plain value and never throws. */
  private child_(draft: Draft, entry: Entry, current: unknown, place: Place): unknown {
    let value;
    try {
      value = this.checks_.fits_(entry, current, place, draft.part_.isPlain_)
        ? this.resolve_(entry, current, place)
        : this.checks_.refuse_("remote-wrong-kind", place);
    } catch (error) {
      return this.checks_.fail_(error, place);
    }
    if (value === later) draft.isIncomplete_ = true;
    if (!(value instanceof Draft)) return value;
    draft.children_.push([place.key_, value]);
    return value.value_;
  }

  private fillItems_(draft: Draft): void {
    const { value_: list, kind_: kind } = draft;
    const slots: Slot[] = (draft.slots_ = []);
    for (const slot of draft.part_.slots_()) {
      const place = new Place(list, kind, slots.length, draft.place_);
      const item = this.child_(draft, slot.entry_, absent, place);
      const isRepeat = kind === "set" && (list as Set<unknown>).has(item);
      if (isRepeat) draft.part_.hasRepeats_ = true;
      slot.isHidden_ = item === refused || isRepeat;
      if (slot.isHidden_ || item === later) continue;
      slots.push(slot);
      if (kind === "set") (list as Set<unknown>).add(item);
      else (list as unknown[]).push(item);
    }
  }

  /** An instance gets its strings and numbers here. The rest waits until it is in the store. */
  private fillKeys_(draft: Draft): void {
    const { value_: container, kind_: kind, part_: part } = draft;
    const isLive = isObservable(container);
    const isRevived = isInstance(container);
    for (const name of part.names_()) {
      const entry = part.get_(name);
      if (entry === absent && name !== "__proto__") continue;
      const key = keyIn(part, kind, name);
      const place = new Place(container, kind, key, draft.place_);
      // The reading in full that an instance gets later reports what is wrong.
      const current = isRevived && key !== absent ? lookUp(container, kind, key) : absent;
      if (isRevived && (current === absent || this.store_.isPrivate_(current))) continue;
      if (isRevived && isLive && (isObject(entry) || isObject(current))) continue;
      if (!this.checks_.admits_(place, entry)) continue;
      const value = this.child_(draft, entry, current, place);
      if (value === refused) part.noteRefusal_(name, current);
      if (value === refused || (value === later && isRevived)) continue;
      try {
        (isLive ? write : assign)(container, kind, key, value === later ? undefined : value);
      } catch (error) {
        if (!isRevived) this.checks_.fail_(error, place);
      }
    }
  }
}

function emptyOf(kind: Kind): object {
  if (kind === "box") return observable.box();
  return kind === "array" ? [] : kind === "map" ? new Map() : kind === "set" ? new Set() : {};
}
