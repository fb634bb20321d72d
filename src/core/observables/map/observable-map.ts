import { enumerableKeysOf, isSame, kindOf, type Properties } from "../../../support/values";
import { transaction } from "../../graph/batch";
import { markChanged } from "../../graph/marking";
import { checkRead } from "../../graph/strict-mode";
import { currentRun, deferRead, track, untracked } from "../../graph/tracking";
import { Atom } from "../../reactivity/atom";
import { invalidArgument } from "../../runtime/errors";
import { $mobx } from "../../runtime/registry";
import { type Edit, type MapOwner, nameOfKey, type Nesting } from "../administration";
import { enhance, writeTogether } from "../enhance";
import { type Items, mapIterator, withThis } from "../faces/iterators";
import { entryField } from "../keys/fields";
import { createWholeAtom, trackKey, trackMain, trackPresence } from "../keys/key-atom";
import { dehanceKey, markPresence } from "../keys/key-table";
import { probeWrite, UNCHANGED, write } from "../write";

type Entry = [unknown, unknown];

const addition: Edit<MapOwner> = {
  type_: "add",
  convert_: (owner, key, value) => enhance(owner, key, value),
  store_: (owner, key, value) => (owner.target_.set(key, value), markPresence(owner, key)),
};

const deletion: Edit<MapOwner> = {
  type_: "delete",
  load_: (owner, key) => owner.target_.get(key),
  convert_: (owner, key, _value, oldValue) =>
    oldValue !== undefined || owner.target_.has(key) ? undefined : UNCHANGED,
  store_: (owner, key) => (owner.target_.delete(key), markPresence(owner, key, true)),
};

/** The entries of anything that a map can be made from. */
function entriesIn(source: unknown): Iterable<Entry> {
  const kind = kindOf((source ??= []));
  if (kind === "Map" || kind === "Array") return source as Entry[];
  if (kind !== "Object")
    throw invalidArgument("ObservableMap", __DEV__ && "a map, a plain object or an array of pairs");
  return enumerableKeysOf(source as object).map((key) => [key, (source as Properties)[key]]);
}

/** Gives a new map its entries, and tells nobody. */
export function fillMap(owner: MapOwner, source: unknown, outer: Nesting): void {
  for (const entry of entriesIn(source))
    owner.target_.set(entry[0], enhance(owner, entry[0], entry[1], outer));
}

/** Makes the keys in `order` the first ones. MobX has no event for that. */
function reorder(owner: MapOwner, order: unknown[]): void {
  const entries = owner.target_;
  const before = [...entries.keys()];
  const isInOrder = (keys: unknown[]) => keys.every((key, index) => isSame(key, before[index]));
  if (isInOrder(order)) return;
  const ordered = new Map<unknown, unknown>();
  for (const key of order.concat(before)) if (entries.has(key)) ordered.set(key, entries.get(key));
  if (isInOrder([...ordered.keys()])) return;
  owner.target_ = ordered;
  if (__DEV__) probeWrite(owner, "reorder");
  markChanged(owner.atom_);
  owner.extras_?.audience_?.prepare_(owner, "reorder")?.();
}

/** Iterates over the entries, or over the values alone, and tracks those that it reaches. */
function iterate(map: ObservableMap, isValues?: boolean): Items {
  const owner = map[$mobx];
  // Each value is read through `get` if something hooks into that.
  if (map.get !== ObservableMap.prototype.get || owner.dehancer || owner.extras_?.hasPinnedKeys_)
    return mapIterator("Map", map.keys(), (key) => (isValues ? map.get(key) : [key, map.get(key)]));
  trackMain(owner);
  // The run that makes the iterator only counts, and if it reaches all values it tracks them as one.
  let run = currentRun();
  let count = 0;
  const trackReached = () => {
    if (count >= owner.target_.size)
      track((owner.secondAtom_ ??= __DEV__ ? createWholeAtom(owner, ".values()") : new Atom(0)));
    else for (const keys = owner.target_.keys(); count-- > 0;) trackKey(owner, keys.next().value);
  };
  if (run) deferRead(trackReached);
  return mapIterator("Map", owner.target_.entries(), (entry) => {
    const now = currentRun();
    if (now === run) count++;
    else if (now) trackKey(owner, entry[0]);
    if (now !== run) run = 0;
    return isValues ? entry[1] : entry;
  });
}

/** The methods of an observable map. Subclasses override them, so each calls the basic ones. */
export class ObservableMap {
  declare [$mobx]: MapOwner;

  has(key: unknown): boolean {
    const owner = this[$mobx];
    trackPresence(owner, key);
    return owner.target_.has(key);
  }

  get(key: unknown): unknown {
    const owner = this[$mobx];
    const { target_: entries, dehancer } = owner;
    const stored = entries.get(key);
    const isThere = stored !== undefined || entries.has(key);
    // A hook on a key that was absent hears of its readers whether they ask `has` or `get`.
    if (!isThere || owner.extras_?.hasPinnedKeys_) trackPresence(owner, key);
    if (isThere) trackKey(owner, key);
    else if (__DEV__) checkRead(() => nameOfKey(owner, key));
    const value = dehanceKey(owner, key, stored);
    return dehancer ? dehancer(value) : value;
  }

  set(key: unknown, value: unknown): this {
    const owner = this[$mobx];
    write(owner, owner.target_.has(key) ? entryField : addition, key, value);
    return this;
  }

  delete(key: unknown): boolean {
    return write(this[$mobx], deletion, key) !== UNCHANGED;
  }

  getOrInsert(key: unknown, value: unknown): unknown {
    return this.getOrInsertComputed(key, () => value);
  }

  getOrInsertComputed(key: unknown, callback: (key: unknown) => unknown): unknown {
    if (!this.has(key)) this.set(key, callback(key));
    return this.get(key);
  }

  get size(): number {
    const owner = this[$mobx];
    trackMain(owner);
    return owner.target_.size;
  }

  keys(): IterableIterator<unknown> {
    const owner = this[$mobx];
    trackMain(owner);
    return owner.target_.keys();
  }

  values(): Items {
    return iterate(this, true);
  }

  entries(): Items<Entry> {
    return iterate(this) as Items<Entry>;
  }

  forEach(callback: (value: unknown, key: unknown, map: this) => void, thisArg?: unknown): void {
    const visit = withThis(callback, thisArg);
    for (const entry of this.entries()) visit(entry[1], entry[0], this);
  }

  merge(other?: unknown): this {
    // Read in full first, so that a bad entry changes nothing.
    const entries = Array.from(entriesIn(other), (entry) => [entry[0], entry[1]]);
    writeTogether(this[$mobx], () => entries.forEach((entry) => this.set(entry[0], entry[1])));
    return this;
  }

  clear(): void {
    const keys = [...this[$mobx].target_.keys()];
    transaction(() => untracked(() => keys.forEach((key) => this.delete(key))));
  }

  replace(values: unknown): this {
    const owner = this[$mobx];
    const wanted = new Map(entriesIn(values));
    writeTogether(owner, () => {
      // What an interceptor saves from deletion comes first.
      const keys = [...owner.target_.keys()];
      const saved = keys.filter((key) => !wanted.has(key) && !this.delete(key));
      wanted.forEach((value, key) => this.set(key, value));
      reorder(owner, [...saved, ...wanted.keys()]);
    });
    return this;
  }

  toJSON(): Entry[] {
    return [...this.entries()];
  }

  toString(): string {
    return "[object ObservableMap]";
  }
}
