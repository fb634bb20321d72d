// All writes of this entry point go through here, so that each can be taken back.
import { extendObservable, isObservable, observable, remove, set } from "../index";
import type { IObservableArray, IObservableValue, ObservableMap } from "../index";
import { absent, hasPlainPrototype, itemsOf, keysOf, kindOf, lookUp, read } from "./containers";
import type { Fields, Kind } from "./containers";
import { isIndex } from "./form";
import { commonEnds, spliced } from "./lists";

interface Target {
  readonly container_: object;
  readonly kind_: Kind;
}

/** Stores a value under a key, or removes the key if the value is `absent`. */
interface Put extends Target {
  readonly key_: unknown;
  readonly value_: unknown;
  readonly added_?: undefined;
  readonly order_?: undefined;
}

/** Exchanges a run of items in an array or a set. */
interface Splice extends Target {
  readonly index_: number;
  readonly removed_: unknown[];
  readonly added_: unknown[];
  readonly order_?: undefined;
}

/** Sorts the keys of an object or a map, or the members of a set. */
interface Sort extends Target {
  readonly order_: unknown[];
}

export type Edit = Put | Splice | Sort;

/**
 * Makes all the edits, or none if one of them or `verify` throws. Returns the edits that take them
 * back.
 */
export function applyEdits(edits: Edit[], verify?: () => void): Edit[] {
  const inverses: Edit[] = [];
  const sorted = new Set<object>();
  try {
    for (const edit of edits) {
      const { container_: container, kind_: kind } = edit;
      // A key that comes back is last, so the order is noted before the first one goes.
      const removesKey = (edit as Put).value_ === absent && edits.length > 1;
      if ((removesKey || edit.order_) && !sorted.has(container)) {
        sorted.add(container);
        inverses.push({ container_: container, kind_: kind, order_: keysOf(container, kind) });
      }
      const inverse = perform(edit);
      if (inverse) inverses.push(inverse);
    }
    verify?.();
  } catch (error) {
    for (const inverse of inverses.reverse()) {
      try {
        perform(inverse);
      } catch (refusal) {
        // An interceptor that refuses one old value must not keep the others from coming back.
        console.error(refusal);
      }
    }
    throw error;
  }
  return inverses.reverse();
}

function perform(edit: Edit): Edit | void {
  if (edit.order_) return sort(edit);
  if (edit.added_) return splice(edit);
  const { container_: container, kind_: kind, key_: key } = edit;
  const before = lookUp(container, kind, key);
  put(container, kind, key, edit.value_);
  return { ...edit, value_: before };
}

function put(container: object, kind: Kind, key: unknown, value: unknown): void {
  if (kind === "box") (container as IObservableValue<unknown>).set(value);
  else if (value === absent) remove(container, key as string);
  else if (kind === "set") (container as Set<unknown>).add(value);
  else if (kind === "map") (container as Map<unknown, unknown>).set(key, value);
  else set(container, key as string, value);
}

function splice(edit: Splice): Splice {
  const { container_: list, kind_: kind } = edit;
  if (kind === "set") {
    const before = itemsOf(list, kind);
    const members = spliced(before.slice(), edit.index_, edit.removed_.length, edit.added_);
    arrangeSet(list as Set<unknown>, before, members);
    return { ...edit, index_: 0, removed_: itemsOf(list, kind), added_: before };
  }
  const array = list as IObservableArray<unknown>;
  const [index, count, items] = locate(array, edit);
  const rest = array.length - count;
  const removed = array.spliceWithArray(index, count, items);
  // Read back, because the array converts plain items, and an interceptor may have had its say.
  const added = array.slice(index, index + Math.max(0, array.length - rest));
  return { ...edit, index_: index, removed_: added, added_: removed };
}

/** Finds the items to remove. Changes that the undo history left out may have moved them. */
function locate(array: unknown[], edit: Splice): [index: number, count: number, items: unknown[]] {
  const { removed_: removed, added_: added } = edit;
  const index = Math.min(edit.index_, array.length);
  const isAt = (start: number): boolean =>
    start >= 0 &&
    start + removed.length <= array.length &&
    removed.every((item, offset) => Object.is(item, array[start + offset]));
  if (isAt(index)) return [index, removed.length, added];
  if (removed.length === 1) {
    for (let distance = 1; distance <= array.length; distance++) {
      if (isAt(index + distance)) return [index + distance, 1, added];
      if (isAt(index - distance)) return [index - distance, 1, added];
    }
    return [index, 0, []];
  }
  const counts = new Map<unknown, number>();
  for (const item of removed) counts.set(item, (counts.get(item) ?? 0) + 1);
  const take = (item: unknown): boolean => {
    const count = counts.get(item);
    if (count) counts.set(item, count - 1);
    return !!count;
  };
  let first = -1;
  const others = array.filter((item, position) => {
    if (!take(item)) return true;
    if (first < 0) first = position;
    return false;
  });
  // What is still counted was removed in the meantime, and stays out.
  const items = added.filter((item) => !take(item));
  return [0, array.length, spliced(others, first < 0 ? index : first, 0, items)];
}

function sort({ container_: container, kind_: kind, order_: order }: Sort): void {
  const present = keysOf(container, kind);
  const unlisted = new Set(present);
  const wanted = order.filter((key) => unlisted.delete(key)).concat(Array.from(unlisted));
  if (commonEnds(present, wanted)[0] === wanted.length) return;
  if (kind === "set") {
    arrangeSet(container as Set<unknown>, present, wanted);
  } else if (kind === "map") {
    const entries = new Map(wanted.map((key) => [key, read(container, kind, key)]));
    (container as ObservableMap<unknown, unknown>).replace(entries);
  } else if (hasPlainPrototype(container)) {
    sortFields(container as Fields, present as string[], wanted as string[]);
  }
}

/** Sets and objects cannot be sorted: what comes too early has to leave and come back. */
function outOfPlace<Key>(present: Key[], wanted: Key[]): Key[] {
  let inPlace = 0;
  for (const key of present) if (Object.is(key, wanted[inPlace])) inPlace++;
  return wanted.slice(inPlace);
}

function arrangeSet(set: Set<unknown>, present: unknown[], wanted: unknown[]): void {
  const late = outOfPlace(present, wanted);
  const staying = new Set(wanted.slice(0, wanted.length - late.length));
  for (const member of present) if (!staying.has(member)) set.delete(member);
  for (const member of late) set.add(member);
}

function sortFields(object: Fields, present: string[], wanted: string[]): void {
  // The engine keeps integer keys sorted by itself.
  const names = wanted.filter((key) => !isIndex(key));
  for (const key of outOfPlace(present, names)) {
    const value = object[key];
    remove(object, key);
    // Plain data in an observable object was stored by reference, and `set` would copy it.
    if (kindOf(value) && !isObservable(value)) {
      extendObservable(object, { [key]: value }, { [key]: observable.ref });
    } else {
      set(object, key, value);
    }
  }
}
