/* eslint-disable @typescript-eslint/no-explicit-any -- The guards narrow as MobX's do. */
import { type Key, toKey } from "../../../support/values";
import { Flag } from "../../graph/nodes";
import { isNode } from "../../reactivity/atom";
import { invalidArgument } from "../../runtime/errors";
import { administeredAs, administrationOf, type Member } from "../administration";
import { findMember } from "../keys/fields";
import type { IObservableArray, IObservableValue, ObservableMap, ObservableSet } from "../types";

/** Whether `thing` is an observable plain object, or an instance with observable members. */
export const isObservableObject = (thing: unknown): boolean => administeredAs(thing) === "Object";

export const isObservableArray = (thing: unknown): thing is IObservableArray<any> =>
  administeredAs(thing) === "Array";

export const isObservableMap = (thing: unknown): thing is ObservableMap<any, any> =>
  administeredAs(thing) === "Map";

export const isObservableSet = (thing: unknown): thing is ObservableSet<any> =>
  administeredAs(thing) === "Set";

/** Whether `thing` was made by `observable.box`. */
export const isBoxedObservable = (thing: unknown): thing is IObservableValue<any> =>
  isNode(thing, Flag.Valued);

/** Whether `thing` is an observable, a box, an atom, a computed value or a reaction. */
export function isObservable(thing: unknown): boolean {
  if (__DEV__ && arguments.length > 1)
    throw invalidArgument("isObservable", "one argument. For a key, use isObservableProp");
  return !!administrationOf(thing) || isNode(thing);
}

/** Whether `thing` was made by `computed`. */
export function isComputed(thing: unknown): boolean {
  if (__DEV__ && arguments.length > 1)
    throw invalidArgument("isComputed", "one argument. For a key, use isComputedProp");
  return isNode(thing, Flag.Computed);
}

function memberOf(thing: unknown, key: Key, where: string): Member | undefined {
  const kind = administeredAs(thing);
  if (__DEV__ && (key === undefined || (where === "isObservableProp" && /Array|Map/.test(kind!))))
    throw invalidArgument(where, "an object and a key. For a collection, use has()");
  return kind === "Object" ? findMember(administrationOf(thing), toKey(key)) : undefined;
}

/** Whether `key` is an observable field or a computed member of `thing`. */
export const isObservableProp = (thing: unknown, key: Key): boolean =>
  !!memberOf(thing, key, "isObservableProp");

/** Whether `key` is a computed member of `thing`. */
export const isComputedProp = (thing: unknown, key: Key): boolean =>
  !!memberOf(thing, key, "isComputedProp")?.computedIn_;
