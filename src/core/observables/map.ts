import { settle, transaction } from "../graph/batch";
import { engine } from "../graph/engine";
import { markChanged } from "../graph/marking";
import { deferRead, track, untracked } from "../graph/tracking";
import { Atom } from "../reactivity/atom";
import { expectFunction, invalidArgument } from "../runtime/errors";
import { $mobx } from "../runtime/symbols";
import { isEnumerable, isMap, isPlainObject, isSame, ownKeysOf } from "../../support/values";
import {
  type Administered,
  Administration,
  type Enhancer,
  type Kind,
  type Storage,
} from "./administration";
import { hasInterceptors, intercepted, isWatched, probeWrite, publish } from "./changes";
import { createIterator, mapIterator, withThis } from "./iterators";
import {
  checkKeysWrite,
  dehanceKey,
  findPinned,
  type KeyAtom,
  markIfAny,
  markKeyAddedOrDeleted,
  nameForValue,
  notifyKeyListeners,
  trackKey,
  trackMain,
  trackPresence,
  updateKey,
  wholeExtras,
} from "./key-atoms";
import { convertTogether } from "./nesting";

type Entry = [unknown, unknown];

export class MapAdministration extends Administration<Map<unknown, unknown>> implements Storage {
  /** Stands for all values, so that iterating needs no atom for each. */
  declare valuesAtom_: Atom | undefined;

  constructor(enhancer: Enhancer, name: string | undefined) {
    super(new Map(), enhancer, name);
    this.valuesAtom_ = undefined;
  }

  get kind_(): Kind {
    return "Map";
  }

  load_(_owner: unknown, key: unknown): unknown {
    return this.target_.get(key);
  }

  store_(_owner: unknown, key: unknown, value: unknown): void {
    this.target_.set(key, value);
    if (this.valuesAtom_ !== undefined) markChanged(this.valuesAtom_);
  }
}

const ownerOf = (map: object) => (map as Administered<MapAdministration>)[$mobx];

/** The entries of anything that a map can be made from. */
function entriesIn(source: unknown): Iterable<Entry> {
  if (source === undefined || source === null) return [];
  if (isMap(source) || source instanceof Array || Array.isArray(source)) return source as Entry[];
  if (!isPlainObject(source)) {
    throw invalidArgument("ObservableMap", "a map, a plain object or an array of entries");
  }
  return ownKeysOf(source)
    .filter((key) => isEnumerable(source, key))
    .map((key) => [key, source[key]]);
}

/** Gives a new map its entries, and tells nobody. */
export function fillMap(owner: MapAdministration, source: unknown): void {
  for (const entry of entriesIn(source)) {
    const key = entry[0];
    owner.target_.set(key, owner.enhancer_(entry[1], undefined, nameForValue(owner, key)));
  }
}

function addEntry(owner: MapAdministration, key: unknown, value: unknown): void {
  if (hasInterceptors(owner)) {
    const change = intercepted(owner, { type: "add", name: key, newValue: value });
    if (!change) return;
    value = change.newValue;
  }
  if (__DEV__) checkKeysWrite(owner);
  const newValue = owner.enhancer_(value, undefined, nameForValue(owner, key));
  owner.target_.set(key, newValue);
  if (__DEV__) probeWrite(owner, "add", key, undefined, newValue);
  markKeyAddedOrDeleted(owner, key, false);
  settle();
  if (isWatched(owner)) publish(owner, { type: "add", name: key, newValue });
}

/** Whether the first keys of a map are these, in this order. */
function startsWith(entries: Map<unknown, unknown>, order: unknown[]): boolean {
  const keys = entries.keys();
  return order.every((key) => isSame(key, keys.next().value));
}

function trackValues(owner: MapAdministration): void {
  track((owner.valuesAtom_ ??= new Atom(0, __DEV__ ? wholeExtras(owner, ".values()") : undefined)));
}

/** Whether each value must be read through `get`, because something hooks into that. */
function readsByKey(map: MapMethods, { extras_: extras }: MapAdministration): boolean {
  return map.get !== MapMethods.prototype.get || !!(extras?.dehancer_ || extras?.hasPinnedKeys_);
}

/**
 * Tracks the values that an iterator turns out to reach: as one, if it reaches them all. Returns the
 * counter for the iterator to advance, or nothing if no derivation is running.
 */
function trackVisits(owner: MapAdministration): { count_: number } | undefined {
  if (engine.observer_ === undefined) return undefined;
  const visits = { count_: 0 };
  deferRead(() => {
    let left = visits.count_;
    if (left >= owner.target_.size) return trackValues(owner);
    for (const keys = owner.target_.keys(); left-- > 0;) trackKey(owner, keys.next().value);
  });
  return visits;
}

/** The prototype of `ObservableMap`. Subclasses override these, so each calls the basic ones. */
export class MapMethods {
  has(key: unknown): boolean {
    const owner = ownerOf(this);
    trackPresence(owner, key);
    return owner.target_.has(key);
  }

  get(key: unknown): unknown {
    const owner = ownerOf(this);
    trackKey(owner, key);
    const value = owner.target_.get(key);
    if (owner.extras_ === undefined) return value;
    const dehancer = owner.extras_.dehancer_;
    return dehancer ? dehancer(dehanceKey(owner, key, value)) : dehanceKey(owner, key, value);
  }

  set(key: unknown, value: unknown): this {
    const owner = ownerOf(this);
    if (owner.target_.has(key)) updateKey(owner, key, value, owner);
    else addEntry(owner, key, value);
    return this;
  }

  delete(key: unknown): boolean {
    const owner = ownerOf(this);
    if (__DEV__) checkKeysWrite(owner);
    if (hasInterceptors(owner) && !intercepted(owner, { type: "delete", name: key })) return false;
    const pinned = findPinned(owner, key);
    const isReported = pinned !== undefined || isWatched(owner);
    const oldValue = __DEV__ || isReported ? owner.target_.get(key) : undefined;
    if (!owner.target_.delete(key)) return false;
    if (__DEV__) probeWrite(owner, "delete", key, oldValue);
    markKeyAddedOrDeleted(owner, key, true);
    if (isReported) publishDeletion(owner, key, oldValue, pinned);
    else settle();
    return true;
  }

  getOrInsert(key: unknown, value: unknown): unknown {
    if (!this.has(key)) this.set(key, value);
    return this.get(key);
  }

  getOrInsertComputed(key: unknown, callback: (key: unknown) => unknown): unknown {
    expectFunction(callback, "getOrInsertComputed");
    if (!this.has(key)) this.set(key, callback(key));
    return this.get(key);
  }

  get size(): number {
    const owner = ownerOf(this);
    trackMain(owner);
    return owner.target_.size;
  }

  keys(): IterableIterator<unknown> {
    const owner = ownerOf(this);
    trackMain(owner);
    return owner.target_.keys();
  }

  // Each has a closure of its own, since V8 inlines `next` only where it sees one kind of iterator.
  values(): IterableIterator<unknown> {
    const owner = ownerOf(this);
    if (readsByKey(this, owner)) return mapIterator("Map", this.keys(), (key) => this.get(key));
    trackMain(owner);
    const items = owner.target_.values();
    const visits = trackVisits(owner);
    return visits ? createIterator("Map", () => (visits.count_++, items.next())) : items;
  }

  entries(): IterableIterator<Entry> {
    const owner = ownerOf(this);
    if (readsByKey(this, owner))
      return mapIterator("Map", this.keys(), (key): Entry => [key, this.get(key)]);
    trackMain(owner);
    const items = owner.target_.entries();
    const visits = trackVisits(owner);
    return visits ? createIterator("Map", () => (visits.count_++, items.next())) : items;
  }

  forEach(callback: (value: unknown, key: unknown, map: this) => void, thisArg?: unknown): void {
    const owner = ownerOf(this);
    const visit = withThis(callback, thisArg);
    if (readsByKey(this, owner)) {
      for (const [key, value] of this.entries()) visit(value, key, this);
      return;
    }
    trackMain(owner);
    if (engine.observer_ !== undefined) trackValues(owner);
    for (const entry of owner.target_) visit(entry[1], entry[0], this);
  }

  merge(other?: unknown): this {
    // Read in full first, so that a bad entry changes nothing.
    const entries = Array.from(entriesIn(other), ([key, value]) => [key, value]);
    convertTogether(() => entries.forEach((entry) => this.set(entry[0], entry[1])));
    return this;
  }

  clear(): void {
    transaction(() =>
      untracked(() => Array.from(ownerOf(this).target_.keys()).forEach((key) => this.delete(key))),
    );
  }

  replace(values: unknown): this {
    const owner = ownerOf(this);
    const wanted = new Map(entriesIn(values));
    convertTogether(() => {
      // What an interceptor saves from deletion comes first.
      const order: unknown[] = [];
      for (const key of owner.target_.keys())
        if (!wanted.has(key) && !this.delete(key)) order.push(key);
      wanted.forEach((value, key) => {
        this.set(key, value);
        order.push(key);
      });
      const entries = owner.target_;
      if (startsWith(entries, order)) return;
      const ordered = new Map<unknown, unknown>();
      for (const key of order) if (entries.has(key)) ordered.set(key, undefined);
      entries.forEach((value, key) => ordered.set(key, value));
      if (startsWith(entries, [...ordered.keys()])) return;
      owner.target_ = ordered;
      if (__DEV__) probeWrite(owner, "reorder");
      markIfAny(owner.atom_);
      owner.extras_?.orderListeners_?.forEach((listener) => untracked(() => listener(this)));
    });
    return this;
  }

  toJSON(): Entry[] {
    return Array.from(this.entries());
  }

  toString(): string {
    return "[object ObservableMap]";
  }
}

function publishDeletion(
  owner: MapAdministration,
  key: unknown,
  oldValue: unknown,
  pinned?: KeyAtom,
): void {
  publish(owner, { type: "delete", name: key, oldValue }, () =>
    transaction(() => pinned && notifyKeyListeners(pinned, oldValue, undefined)),
  );
}
