import { kindOf } from "../../../support/values";
import { transaction } from "../../graph/batch";
import { checkRead } from "../../graph/strict-mode";
import { currentObserver, track, untracked } from "../../graph/tracking";
import { Atom } from "../../reactivity/atom";
import { createTypeError, invalidArgument } from "../../runtime/errors";
import { $mobx } from "../../runtime/registry";
import type { Edit, Nesting, SetOwner } from "../administration";
import { enhance, writeTogether } from "../enhance";
import { hintAtCopy } from "../warnings";
import { mapIterator, withThis } from "../faces/iterators";
import { trackMain, trackPresence } from "../keys/key-atom";
import { markPresence } from "../keys/key-table";
import type { SetLike } from "../types";
import { UNCHANGED, write } from "../write";

const addition: Edit<SetOwner> = {
  type_: "add",
  convert_: (owner, key, value) =>
    owner.target_.has(value) ? UNCHANGED : enhance(owner, key, value),
  store_: (owner, _key, value) => (owner.target_.add(value), markPresence(owner, value)),
};

const deletion: Edit<SetOwner> = {
  type_: "delete",
  load_: (_owner, value) => value,
  convert_: (owner, value) => (owner.target_.has(value) ? undefined : UNCHANGED),
  store_: (owner, value) => (owner.target_.delete(value), markPresence(owner, value)),
};

export const readAtomOf = (owner: SetOwner): Atom =>
  (owner.secondAtom_ ??= new Atom(0, { isHidden_: true, name_: owner.name_ }));

/** Notes that a set is read, and returns its administration. */
function read(set: ObservableSet): SetOwner {
  const owner = set[$mobx];
  if (currentObserver() !== undefined) track(readAtomOf(owner));
  return owner;
}

/** Tracks everything in the set, and returns its administration. */
function readAll(set: ObservableSet): SetOwner {
  trackMain(set[$mobx]);
  return read(set);
}

function membersIn(source: unknown): Iterable<unknown> {
  const kind = kindOf(source);
  if (kind === "Set" || kind === "Array") return source as unknown[];
  throw invalidArgument("ObservableSet", __DEV__ && "a set or an array");
}

/** Gives a new set its members, and tells nobody. */
export function fillSet(owner: SetOwner, source: unknown, outer: Nesting): void {
  for (const value of membersIn(source)) owner.target_.add(enhance(owner, undefined, value, outer));
}

/** The other set in `union` and its siblings may be any set-like object. */
function checked(other: SetLike<unknown>): SetLike<unknown> {
  if (other?.size >= 0 && typeof other.has === "function" && typeof other.keys === "function")
    return other;
  throw createTypeError("invalid-argument", "ObservableSet", __DEV__ ? "another set" : "");
}

const listOf = (other: SetLike<unknown>): unknown[] => [
  ...{ [Symbol.iterator]: () => checked(other).keys() },
];

/** The methods of an observable set. */
export class ObservableSet {
  declare [$mobx]: SetOwner;

  has(value: unknown): boolean {
    const owner = read(this);
    const { target_: members, dehancer } = owner;
    const wanted = dehancer ? dehancer(value) : value;
    if (__DEV__) checkRead(() => owner.name_);
    trackPresence(owner, wanted);
    if (__DEV__ && !members.has(wanted)) hintAtCopy(owner, "has", wanted);
    return members.has(wanted);
  }

  add(value: unknown): this {
    write(this[$mobx], addition, undefined, value);
    return this;
  }

  delete(value: unknown): boolean {
    const isDeleted = write(this[$mobx], deletion, value) !== UNCHANGED;
    if (__DEV__ && !isDeleted) hintAtCopy(this[$mobx], "delete", value);
    return isDeleted;
  }

  clear(): void {
    const keys = [...this[$mobx].target_.keys()];
    transaction(() => untracked(() => keys.forEach((key) => this.delete(key))));
  }

  replace(other: unknown): this {
    if (other === undefined || other === null) return this;
    const owner = this[$mobx];
    const wanted = new Set(membersIn(other));
    writeTogether(owner, () => {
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
    const { target_: members, dehancer } = readAll(this);
    return dehancer ? mapIterator("Set", members.values(), dehancer) : members.values();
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
    return new Set([...this.values(), ...listOf(other)]);
  }

  intersection(other: SetLike<unknown>): Set<unknown> {
    const [fewer, more] = this.size <= checked(other).size ? [this, other] : [other, this];
    return new Set(listOf(fewer).filter((value) => more.has(value)));
  }

  difference(other: SetLike<unknown>): Set<unknown> {
    checked(other);
    return new Set(this.toJSON().filter((value) => !other.has(value)));
  }

  symmetricDifference(other: SetLike<unknown>): Set<unknown> {
    const own = new Set(this.values());
    const result = new Set(own);
    for (const value of listOf(other)) result[own.has(value) ? "delete" : "add"](value);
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
    return [...this.values()];
  }

  toString(): string {
    return "[object ObservableSet]";
  }
}
