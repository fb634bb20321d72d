/* eslint-disable @typescript-eslint/no-explicit-any -- These are MobX's signatures. */
import { addHandler, type Lambda } from "../../../support/handlers";
import type { AnyObject, Key } from "../../../support/values";
import { extrasOf, Flag } from "../../graph/nodes";
import { untracked } from "../../graph/tracking";
import { type IObservable, isNode } from "../../reactivity/atom";
import { autorun } from "../../reactivity/autorun";
import type { ComputedValue, IComputedValue } from "../../reactivity/computed";
import { invalidArgument, warnUnless } from "../../runtime/errors";
import type { Subject } from "../administration";
import { copyItems } from "../array/array";
import { describeChange, extrasForHooks } from "../audience";
import { pinAtom } from "../keys/key-atom";
import type * as types from "../types";
import { getAdministration, getObservedNode } from "./lookup";

type Handler = (change?: any) => any;
type KeyedArguments = [key: Key | undefined, handler: Handler, fireImmediately: unknown];
type Listening<Change> = [listener: (change: Change) => void, fireImmediately?: boolean];
type Value<T> = types.IObservableValue<T> | IComputedValue<T>;
type List<T> = types.IObservableArray<T> | T[];
type AnySet<T> = types.ObservableSet<T> | Set<T>;
type AnyMap<K, V> = types.ObservableMap<K, V> | Map<K, V>;
type Update<T> = Listening<types.IValueDidChange<T>>;
type Before<Change> = types.IInterceptor<Change>;
type BeforeUpdate<T> = Before<types.IValueWillChange<T>>;
type BeforeEntry<K, V> = Before<types.IMapWillChange<K, V>>;
type MapChange<K, V> = types.IMapDidChange<K, V>;
type BeforeEdit<T> = Before<types.IArrayWillChange<T> | types.IArrayWillSplice<T>>;

/** Splits arguments whose key is optional, into that key, a handler and what follows it. */
const withKey = (rest: unknown[]) =>
  (typeof rest[1] === "function" ? rest : [undefined, ...rest]) as KeyedArguments;

/** The administration, box, computed or key that changes are heard on. */
function subjectOf(thing: unknown, key: Key | undefined, where: string, kinds: Flag): any {
  const subject = getAdministration(thing, key);
  if (__DEV__ && isNode(subject))
    warnUnless(subject.flags_ & kinds, where, "something that has changes to report");
  // The atom for a key's presence hears of no update.
  return subject.table_?.presenceIn_ ? pinAtom(subject.owner_, key) : subject;
}

function observeComputed(node: ComputedValue, listener: Handler, fires: unknown): Lambda {
  let oldValue: unknown;
  return autorun(() => {
    const newValue = node.get();
    const change = describeChange(node as Subject, "update", undefined, oldValue, newValue);
    if (fires) untracked(() => listener({ ...change, observableKind: "computed" }));
    fires = true;
    oldValue = newValue;
  });
}

/** Calls `listener` right after each change, even in the middle of an action. It is not deep. */
export function observe<T>(value: Value<T>, ...rest: Update<T>): Lambda;
export function observe<T>(array: List<T>, ...rest: Listening<types.IArrayDidChange<T>>): Lambda;
export function observe<V>(set: AnySet<V>, ...rest: Listening<types.ISetDidChange<V>>): Lambda;
export function observe<K, V>(map: AnyMap<K, V>, ...rest: Listening<MapChange<K, V>>): Lambda;
export function observe<K, V>(map: AnyMap<K, V>, key: K, ...rest: Update<V>): Lambda;
export function observe(object: AnyObject, ...rest: Listening<types.IObjectDidChange>): Lambda;
export function observe<T, K extends keyof T>(object: T, key: K, ...rest: Update<T[K]>): Lambda;
export function observe(thing: unknown, ...rest: unknown[]): Lambda {
  const [key, listener, fires] = withKey(rest);
  const subject = subjectOf(thing, key, "observe", Flag.Valued | Flag.Computed);
  const isCallable = typeof listener === "function";
  if (isCallable && subject.flags_ & Flag.Computed)
    return observeComputed(subject, listener, fires);
  if (isCallable && fires) {
    // The change that would have made the subject what it is.
    if (subject.raw)
      listener(describeChange(subject, "update", undefined, undefined, subject.raw()));
    else if (subject.kind_ === "Array")
      listener(describeChange(subject, "splice", 0, [], copyItems(subject.target_)));
    else if (__DEV__ && fires === true)
      throw invalidArgument("fireImmediately", "a box, a key or an array");
  }
  return addHandler(extrasForHooks(subject), "listeners", listener);
}

/** Calls `handler` before each change. It returns the change, perhaps edited, or `null` to cancel. */
export function intercept<T>(value: types.IObservableValue<T>, handler: BeforeUpdate<T>): Lambda;
export function intercept<T>(array: List<T>, handler: BeforeEdit<T>): Lambda;
export function intercept<K, V>(map: AnyMap<K, V>, handler: BeforeEntry<K, V>): Lambda;
export function intercept<V>(set: AnySet<V>, handler: Before<types.ISetWillChange<V>>): Lambda;
export function intercept<K, V>(map: AnyMap<K, V>, key: K, handler: BeforeUpdate<V>): Lambda;
export function intercept(object: object, handler: Before<types.IObjectWillChange>): Lambda;
export function intercept<T extends object, K extends keyof T>(
  object: T,
  key: K,
  handler: BeforeUpdate<T[K]>,
): Lambda;
export function intercept(thing: unknown, ...rest: unknown[]): Lambda {
  const [key, handler] = withKey(rest);
  const subject = subjectOf(thing, key, "intercept", Flag.Valued);
  return addHandler(extrasForHooks(subject), "interceptors", handler);
}

type Collection = types.IObservableArray | types.ObservableMap | types.ObservableSet;
type Hookable = IObservable | Value<any> | Collection;
type Keyed<K, V> = types.ObservableMap<K, V> | AnyObject;

function addHook(thing: unknown, rest: unknown[], list: "onObserved" | "onUnobserved"): Lambda {
  const [key, hook] = withKey(rest);
  // As in MobX, a function is called once however often it was added.
  return addHandler(extrasOf(getObservedNode(thing, key)), list, hook, true);
}

/** Calls `hook` when a first reaction comes to depend on an observable. */
export function onBecomeObserved(value: Hookable, hook: Lambda): Lambda;
export function onBecomeObserved<K, V = any>(value: Keyed<K, V>, key: K, hook: Lambda): Lambda;
export function onBecomeObserved(thing: unknown, ...rest: unknown[]): Lambda {
  return addHook(thing, rest, "onObserved");
}

/** Calls `hook` when the last reaction stops depending on an observable. */
export function onBecomeUnobserved(value: Hookable, hook: Lambda): Lambda;
export function onBecomeUnobserved<K, V = any>(value: Keyed<K, V>, key: K, hook: Lambda): Lambda;
export function onBecomeUnobserved(thing: unknown, ...rest: unknown[]): Lambda {
  return addHook(thing, rest, "onUnobserved");
}
