/* eslint-disable @typescript-eslint/no-explicit-any -- These are MobX's signatures. */
import { addHandler, type Lambda } from "../../../support/handlers";
import { extrasOf, Flag } from "../../graph/nodes";
import { untracked } from "../../graph/tracking";
import { type IObservable, isNode } from "../../reactivity/atom";
import { autorun } from "../../reactivity/autorun";
import type { ComputedValue, IComputedValue } from "../../reactivity/computed";
import { invalidArgument, warnUnless } from "../../runtime/errors";
import type { Subject } from "../administration";
import { copyItems } from "../array/array";
import { pinAtom } from "../keys/key-atom";
import type * as types from "../types";
import { describe, extrasForHooks } from "../audience";
import { getAdministration, getObservedNode } from "./lookup";

type Handler = (change?: any) => any;

/** Splits arguments whose key is optional, into that key, a handler and what follows it. */
const withKey = (rest: unknown[]) =>
  (typeof rest[1] === "function" ? rest : [undefined, ...rest]) as [
    PropertyKey | undefined,
    Handler,
    unknown,
  ];

/** The administration, box, computed or key that changes are heard on. */
function subjectOf(
  thing: unknown,
  key: PropertyKey | undefined,
  where: string,
  others: number,
): any {
  const subject = getAdministration(thing, key);
  if (__DEV__)
    warnUnless(
      !isNode(subject) || subject.flags_ & others,
      where,
      "something that has changes to report",
    );
  // The atom for a key's presence hears of no update.
  return subject.table_?.presenceIn_ ? pinAtom(subject.owner_, key) : subject;
}

function observeComputed(node: ComputedValue, listener: Handler, fires: unknown): Lambda {
  let oldValue: unknown;
  return autorun(() => {
    const newValue = node.get();
    const change = {
      ...describe(node as Subject, "update", undefined, oldValue, newValue),
      observableKind: "computed",
    };
    if (fires) untracked(() => listener(change));
    fires = true;
    oldValue = newValue;
  });
}

/** Calls `listener` right after each change, even in the middle of an action. It is not deep. */
export function observe<T>(
  value: types.IObservableValue<T> | IComputedValue<T>,
  listener: (change: types.IValueDidChange<T>) => void,
  fireImmediately?: boolean,
): Lambda;
export function observe<T>(
  array: types.IObservableArray<T> | T[],
  listener: (change: types.IArrayDidChange<T>) => void,
  fireImmediately?: boolean,
): Lambda;
export function observe<V>(
  set: types.ObservableSet<V> | Set<V>,
  listener: (change: types.ISetDidChange<V>) => void,
  fireImmediately?: boolean,
): Lambda;
export function observe<K, V>(
  map: types.ObservableMap<K, V> | Map<K, V>,
  listener: (change: types.IMapDidChange<K, V>) => void,
  fireImmediately?: boolean,
): Lambda;
export function observe<K, V>(
  map: types.ObservableMap<K, V> | Map<K, V>,
  key: K,
  listener: (change: types.IValueDidChange<V>) => void,
  fireImmediately?: boolean,
): Lambda;
export function observe(
  object: NonNullable<unknown>,
  listener: (change: types.IObjectDidChange) => void,
  fireImmediately?: boolean,
): Lambda;
export function observe<T, K extends keyof T>(
  object: T,
  key: K,
  listener: (change: types.IValueDidChange<T[K]>) => void,
  fireImmediately?: boolean,
): Lambda;
export function observe(thing: unknown, ...rest: unknown[]): Lambda {
  const [key, listener, fireImmediately] = withKey(rest);
  const subject = subjectOf(thing, key, "observe", Flag.Valued | Flag.Computed);
  if (typeof listener === "function") {
    if (isNode<ComputedValue>(subject, Flag.Computed))
      return observeComputed(subject, listener, fireImmediately);
    // The change that would have made the subject what it is.
    if (!fireImmediately) {
      // There is nothing to tell yet.
    } else if (subject.raw) {
      listener(describe(subject, "update", undefined, undefined, subject.raw()));
    } else if (subject.kind_ === "Array") {
      listener(describe(subject, "splice", 0, [], copyItems(subject.target_)));
    } else if (__DEV__ && fireImmediately === true) {
      throw invalidArgument("fireImmediately", "a box, a key or an array");
    }
  }
  return addHandler(extrasForHooks(subject), "listeners", listener);
}

/** Calls `interceptor` before each change. It returns the change, perhaps edited, or `null` to cancel. */
export function intercept<T>(
  value: types.IObservableValue<T>,
  interceptor: types.IInterceptor<types.IValueWillChange<T>>,
): Lambda;
export function intercept<T>(
  array: types.IObservableArray<T> | T[],
  interceptor: types.IInterceptor<types.IArrayWillChange<T> | types.IArrayWillSplice<T>>,
): Lambda;
export function intercept<K, V>(
  map: types.ObservableMap<K, V> | Map<K, V>,
  interceptor: types.IInterceptor<types.IMapWillChange<K, V>>,
): Lambda;
export function intercept<V>(
  set: types.ObservableSet<V> | Set<V>,
  interceptor: types.IInterceptor<types.ISetWillChange<V>>,
): Lambda;
export function intercept<K, V>(
  map: types.ObservableMap<K, V> | Map<K, V>,
  key: K,
  interceptor: types.IInterceptor<types.IValueWillChange<V>>,
): Lambda;
export function intercept(
  object: object,
  interceptor: types.IInterceptor<types.IObjectWillChange>,
): Lambda;
export function intercept<T extends object, K extends keyof T>(
  object: T,
  key: K,
  interceptor: types.IInterceptor<types.IValueWillChange<T[K]>>,
): Lambda;
export function intercept(thing: unknown, ...rest: unknown[]): Lambda {
  const [key, interceptor] = withKey(rest);
  return addHandler(
    extrasForHooks(subjectOf(thing, key, "intercept", Flag.Valued)),
    "interceptors",
    interceptor,
  );
}

type Hookable =
  | IObservable
  | IComputedValue<any>
  | types.IObservableArray
  | types.ObservableMap
  | types.ObservableSet
  | types.IObservableValue<any>;

function addHook(
  thing: unknown,
  rest: unknown[],
  list: "observedHooks" | "unobservedHooks",
): Lambda {
  const [key, hook] = withKey(rest);
  // As in MobX, a function is called once however often it was added.
  return addHandler(extrasOf(getObservedNode(thing, key)), list, hook, true);
}

/** Calls `listener` when a first reaction comes to depend on an observable. */
export function onBecomeObserved(value: Hookable, listener: Lambda): Lambda;
export function onBecomeObserved<K, V = any>(
  value: types.ObservableMap<K, V> | NonNullable<unknown>,
  key: K,
  listener: Lambda,
): Lambda;
export function onBecomeObserved(thing: unknown, ...rest: unknown[]): Lambda {
  return addHook(thing, rest, "observedHooks");
}

/** Calls `listener` when the last reaction stops depending on an observable. */
export function onBecomeUnobserved(value: Hookable, listener: Lambda): Lambda;
export function onBecomeUnobserved<K, V = any>(
  value: types.ObservableMap<K, V> | NonNullable<unknown>,
  key: K,
  listener: Lambda,
): Lambda;
export function onBecomeUnobserved(thing: unknown, ...rest: unknown[]): Lambda {
  return addHook(thing, rest, "unobservedHooks");
}
