import { settle, transaction } from "../graph/batch";
import { engine } from "../graph/engine";
import { track, untracked } from "../graph/tracking";
import { Atom } from "../reactivity/atom";
import { checkRead, checkWrite } from "../reactivity/strict-mode";
import { invalidArgument } from "../runtime/errors";
import { $mobx } from "../runtime/symbols";
import { isSet } from "../../support/values";
import { type Administered, Administration, type Enhancer, type Kind } from "./administration";
import { hasInterceptors, intercepted, isWatched, probeWrite, publish } from "./changes";
import { hintAtCopy, noteCopy } from "./copy-hints";
import { mapIterator, withThis } from "./iterators";
import { markKeyAddedOrDeleted, trackMain, trackPresence } from "./key-atoms";
import { convertTogether } from "./nesting";
import type { SetLike } from "./types";

export class SetAdministration extends Administration<Set<unknown>> {
  /**
   * Every read tracks it and no write marks it. It says whether the set is observed at all, which
   * the main atom cannot, since `has` depends on one value only.
   */
  declare readAtom_: Atom | undefined;

  constructor(enhancer: Enhancer, name: string | undefined) {
    super(new Set(), enhancer, name);
    this.readAtom_ = undefined;
  }

  get kind_(): Kind {
    return "Set";
  }
}

const ownerOf = (set: object) => (set as Administered<SetAdministration>)[$mobx];

export function readAtomOf(owner: SetAdministration): Atom {
  return (owner.readAtom_ ??= new Atom(0, { isHidden_: true, name_: owner.name_ }));
}

/** Tracks everything in the set, and returns its administration. */
function readAll(set: object): SetAdministration {
  const owner = ownerOf(set);
  trackMain(owner);
  if (engine.observer_ !== undefined) track(readAtomOf(owner));
  return owner;
}

function checkSetWrite(owner: SetAdministration): void {
  checkWrite(!!(owner.readAtom_?.firstObserver_ ?? owner.atom_?.firstObserver_), () => owner.name_);
}

function membersIn(source: unknown): Iterable<unknown> {
  if (source === undefined || source === null) return [];
  if (isSet(source) || source instanceof Array || Array.isArray(source)) return source;
  throw invalidArgument("ObservableSet", "a set or an array");
}

function storeMember(owner: SetAdministration, value: unknown): unknown {
  const stored = owner.enhancer_(value, undefined, __DEV__ ? owner.name_ : undefined);
  if (__DEV__) noteCopy(value, stored);
  owner.target_.add(stored);
  return stored;
}

/** Gives a new set its members, and tells nobody. */
export function fillSet(owner: SetAdministration, source: unknown): void {
  for (const value of membersIn(source)) storeMember(owner, value);
}

/** The members of the other set in `union` and its siblings, which may be any set-like object. */
function listOf(other: SetLike<unknown>): unknown[] {
  return Array.from({ [Symbol.iterator]: () => other.keys() });
}

function checked(other: SetLike<unknown>): SetLike<unknown> {
  if (other?.size >= 0 && typeof other.has === "function" && typeof other.keys === "function")
    return other;
  throw Object.setPrototypeOf(invalidArgument("A set method", "a set"), TypeError.prototype);
}

/** The prototype of `ObservableSet`. */
export class SetMethods {
  has(value: unknown): boolean {
    const owner = ownerOf(this);
    const dehancer = owner.extras_?.dehancer_;
    const wanted = dehancer ? dehancer(value) : value;
    if (__DEV__) checkRead(() => owner.name_);
    if (engine.observer_ !== undefined) track(readAtomOf(owner));
    trackPresence(owner, wanted);
    if (__DEV__ && !owner.target_.has(wanted)) hintAtCopy(owner, "has", wanted);
    return owner.target_.has(wanted);
  }

  add(value: unknown): this {
    const owner = ownerOf(this);
    if (__DEV__) checkSetWrite(owner);
    if (hasInterceptors(owner)) {
      const change = intercepted(owner, { type: "add", newValue: value });
      if (!change) return this;
      value = change.newValue;
    }
    if (owner.target_.has(value)) return this;
    const newValue = storeMember(owner, value);
    if (__DEV__) probeWrite(owner, "add", newValue, undefined, newValue);
    markKeyAddedOrDeleted(owner, newValue, false);
    settle();
    if (isWatched(owner)) publish(owner, { type: "add", newValue });
    return this;
  }

  delete(oldValue: unknown): boolean {
    const owner = ownerOf(this);
    if (__DEV__) checkSetWrite(owner);
    if (hasInterceptors(owner) && !intercepted(owner, { type: "delete", oldValue })) return false;
    if (!owner.target_.delete(oldValue)) {
      if (__DEV__) hintAtCopy(owner, "delete", oldValue);
      return false;
    }
    if (__DEV__) probeWrite(owner, "delete", oldValue, oldValue);
    markKeyAddedOrDeleted(owner, oldValue, true);
    if (isWatched(owner)) publish(owner, { type: "delete", oldValue }, settle);
    else settle();
    return true;
  }

  clear(): void {
    transaction(() =>
      untracked(() => Array.from(ownerOf(this).target_).forEach((value) => this.delete(value))),
    );
  }

  replace(other: unknown): this {
    const owner = ownerOf(this);
    const wanted = new Set(membersIn(other));
    if (other === undefined || other === null) return this;
    convertTogether(() => {
      // As in MobX 7, the members that stay keep their places.
      for (const value of owner.target_) if (!wanted.has(value)) this.delete(value);
      for (const value of wanted) this.add(value);
    });
    return this;
  }

  get size(): number {
    return readAll(this).target_.size;
  }

  values(): IterableIterator<unknown> {
    const owner = readAll(this);
    const dehancer = owner.extras_?.dehancer_;
    return dehancer ? mapIterator("Set", owner.target_.values(), dehancer) : owner.target_.values();
  }

  keys(): IterableIterator<unknown> {
    return this.values();
  }

  entries(): IterableIterator<unknown[]> {
    return mapIterator("Set", this.values(), (value) => [value, value]);
  }

  forEach(callback: (value: unknown, key: unknown, set: this) => void, thisArg?: unknown): void {
    const visit = withThis(callback, thisArg);
    for (const value of this.values()) visit(value, value, this);
  }

  // Written out, so that they work on engines that lack them. The order is the standard's.
  union(other: SetLike<unknown>): Set<unknown> {
    return new Set(this.toJSON().concat(listOf(checked(other))));
  }

  intersection(other: SetLike<unknown>): Set<unknown> {
    return new Set(
      this.size <= checked(other).size
        ? this.toJSON().filter((value) => other.has(value))
        : listOf(other).filter((value) => this.has(value)),
    );
  }

  difference(other: SetLike<unknown>): Set<unknown> {
    checked(other);
    return new Set(this.toJSON().filter((value) => !other.has(value)));
  }

  symmetricDifference(other: SetLike<unknown>): Set<unknown> {
    const own = new Set(this.values());
    const result = new Set(own);
    for (const value of listOf(checked(other))) result[own.has(value) ? "delete" : "add"](value);
    return result;
  }

  isSubsetOf(other: SetLike<unknown>): boolean {
    return this.size <= checked(other).size && this.difference(other).size === 0;
  }

  isSupersetOf(other: SetLike<unknown>): boolean {
    return this.size >= checked(other).size && listOf(other).every((value) => this.has(value));
  }

  isDisjointFrom(other: SetLike<unknown>): boolean {
    return this.intersection(other).size === 0;
  }

  toJSON(): unknown[] {
    return Array.from(this.values());
  }

  toString(): string {
    return "[object ObservableSet]";
  }
}
