/* eslint-disable @typescript-eslint/no-explicit-any -- The guards narrow as MobX's do. */
import { Flag } from "../../graph/nodes";
import { isNode } from "../../reactivity/atom";
import { invalidArgument } from "../../runtime/errors";
import { administrationOf, administeredAs, type ObjectAdministration } from "../administration";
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
  if (__DEV__ && arguments.length > 1) {
    throw invalidArgument("isObservable", "one argument. For a key, use isObservableProp");
  }
  return !!administrationOf(thing) || isNode(thing);
}

/** Whether `thing` was made by `computed`. */
export function isComputed(thing: unknown): boolean {
  if (__DEV__ && arguments.length > 1) {
    throw invalidArgument("isComputed", "one argument. For a key, use isComputedProp");
  }
  return isNode(thing, Flag.Computed);
}

/** Property keys as a proxy receives them. */
export const toKey = (key: unknown): PropertyKey => (typeof key === "symbol" ? key : String(key));

function memberOf(thing: unknown, key: PropertyKey, where: string) {
  if (
    __DEV__ &&
    (key === undefined ||
      (where === "isObservableProp" && /Array|Map/.test(`${administeredAs(thing)}`)))
  ) {
    throw invalidArgument(where, "an object and a key. For a collection, use has()");
  }
  return isObservableObject(thing)
    ? findMember(administrationOf<ObjectAdministration>(thing), toKey(key))
    : undefined;
}

/** Whether `key` is an observable field or a computed member of `thing`. */
export const isObservableProp = (thing: unknown, key: PropertyKey): boolean =>
  !!memberOf(thing, key, "isObservableProp");

/** Whether `key` is a computed member of `thing`. */
export const isComputedProp = (thing: unknown, key: PropertyKey): boolean =>
  !!memberOf(thing, key, "isComputedProp")?.computedIn_;
