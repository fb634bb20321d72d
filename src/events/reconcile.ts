import { compareStructural, isComputedProp, observableKeys } from "../index";
import type { IObservableArray, ObservableMap, ObservableSet } from "../index";
import { write } from "../state/editing/writes";
import { absent } from "../state/reading/containers";
import { hasOwn, isObject, kindOf, tagOf, type Properties } from "../support/values";
import { isContainer } from "./rules";
import type { Journal } from "./journal";

const idOf = (value: unknown): unknown =>
  kindOf(value) === "Object" ? (value as Properties).id : undefined;

const enumerableKeys = (object: object): PropertyKey[] =>
  [...Object.keys(object), ...Object.getOwnPropertySymbols(object)].filter((key) =>
    Object.prototype.propertyIsEnumerable.call(object, key),
  );

/** Everything that new data refers to, as far down as the first observable on each branch. */
function referencesOf(next: object): Set<unknown> {
  const found = new Set<unknown>([next]);
  for (const value of found) {
    const kind = value !== next && isContainer(value) ? undefined : kindOf(value);
    if (kind === undefined) continue;
    const members =
      kind === "Object" ? Object.values(value as Properties) : (value as Set<unknown>).values();
    for (const member of members) if (isObject(member)) found.add(member);
  }
  return found;
}

/**
 * Makes `state` equal to `next` with few writes. Parts of the state that `next` reuses are not
 * entered, so the work is in proportion to what the handler built.
 */
export function reconcile(state: object, next: object, journal: Journal): void {
  if (next === state) return;
  // Editing a container that is needed elsewhere as it is would change both places.
  const taken = referencesOf(next);
  const pending: [target: object, source: object][] = [[state, next]];

  /** What to store where `current` is: `current` itself if it is, or can be made, equal. */
  function resolve(current: unknown, wanted: unknown): unknown {
    if (current === wanted || isContainer(wanted)) return wanted;
    const kind = kindOf(wanted);
    if (tagOf(wanted) === "Date") return compareStructural(current, wanted) ? current : wanted;
    if (kind === undefined || kind !== kindOf(current)) return wanted;
    if (!isContainer(current) || taken.has(current) || journal.isShared_(current)) {
      return compareStructural(current, wanted) ? current : wanted;
    }
    if (!Object.is(idOf(current), idOf(wanted))) return wanted;
    taken.add(current);
    pending.push([current, wanted as object]);
    return current;
  }

  function mergeObject(target: Properties, source: Properties): void {
    const leftOver = new Set<PropertyKey>(observableKeys(target));
    for (const key of enumerableKeys(source)) {
      if (leftOver.delete(key)) {
        const value = resolve(target[key], source[key]);
        if (!Object.is(value, target[key])) write(target, "object", key, value);
      } else if (!hasOwn(target, key) || !isBehaviour(target, key)) {
        write(target, "object", key, source[key]);
      }
    }
    for (const key of leftOver) write(target, "object", key, absent);
  }

  function mergeArray(target: IObservableArray<unknown>, source: unknown[]): void {
    const before = target.slice();
    let byId: Map<unknown, unknown> | undefined;
    const after = Array.from(source, (item, index) => {
      if (item === before[index] || isContainer(item)) return item;
      const id = idOf(item);
      if (id === undefined || id === idOf(before[index])) return resolve(before[index], item);
      byId ??= new Map(before.map((old) => [idOf(old), old]));
      return resolve(byId.get(id), item);
    });
    const growth = after.length - before.length;
    if (growth === 0) {
      after.forEach(
        (item, index) => Object.is(item, before[index]) || write(target, "array", index, item),
      );
      return;
    }
    let start = 0;
    let end = before.length;
    const canTrim = (): boolean => start < end && start < end + growth;
    while (canTrim() && Object.is(before[start], after[start])) start++;
    while (canTrim() && Object.is(before[end - 1], after[end + growth - 1])) end--;
    target.spliceWithArray(start, end - start, after.slice(start, end + growth));
  }

  function mergeMap(target: ObservableMap<unknown, unknown>, source: Map<unknown, unknown>): void {
    const entries = new Map<unknown, unknown>();
    source.forEach((value, key) => entries.set(key, resolve(target.get(key), value)));
    target.replace(entries);
  }

  function mergeSet(target: ObservableSet<unknown>, source: Set<unknown>): void {
    const before = Array.from(target);
    target.replace(
      Array.from(source, (item, index) => (target.has(item) ? item : resolve(before[index], item))),
    );
  }

  const merges = { Object: mergeObject, Array: mergeArray, Map: mergeMap, Set: mergeSet };
  for (let pair; (pair = pending.pop());) {
    merges[kindOf(pair[1]) as keyof typeof merges](pair[0] as never, pair[1] as never);
  }
}

/** Getters and methods belong to the state's shape, so a returned state does not replace them. */
function isBehaviour(target: Properties, key: PropertyKey): boolean {
  return isComputedProp(target, key) || typeof target[key] === "function";
}
