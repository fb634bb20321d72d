/* eslint-disable @typescript-eslint/no-explicit-any -- These are MobX's signatures. */
import { extrasOf, Flag } from "../graph/nodes";
import { untracked } from "../graph/tracking";
import { type Atom, type IObservable, isNode } from "../reactivity/atom";
import { autorun } from "../reactivity/autorun";
import type { ComputedValue, IComputedValue } from "../reactivity/computed";
import { createError, expectFunction, invalidArgument } from "../runtime/errors";
import { addHandler, type Lambda } from "../../support/handlers";
import { type Administration, administrationOf, kindOf } from "./administration";
import type { Box } from "./box";
import { describeChange, type Subject } from "./changes";
import { getAdministration, getAtom } from "./lookup";
import { readAtomOf } from "./set";
import type * as types from "./types";

type Handler = (change: any) => any;

interface Handlers {
  listeners_?: Handler[];
  interceptors_?: Handler[];

  onObserved_?: Handler[];
  onUnobserved_?: Handler[];
}

/** The administration, box or key that a change can be heard on. */
function subjectOf(thing: unknown, key: unknown, where: string): Subject {
  const subject = getAdministration(thing, key as PropertyKey);
  if (
    isNode(subject) &&
    !(subject.flags_ & Flag.Valued) &&
    !(where === "observe" && subject.flags_ & Flag.Computed)
  ) {
    throw createError("not-observable", where, subject.name_);
  }
  return subject as Subject;
}

const handlersOf = (subject: Subject) => extrasOf(subject) as Handlers;

function observeComputed(node: ComputedValue, listener: Handler, fireImmediately: unknown): Lambda {
  let oldValue: unknown;
  let fires = fireImmediately;
  return autorun(() => {
    const newValue = node.get();
    const change = {
      observableKind: "computed",
      debugObjectName: node.name_,
      object: node,
      type: "update",
      newValue,
      oldValue,
    };
    if (fires) untracked(() => listener(change));
    fires = true;
    oldValue = newValue;
  });
}

/** The change that would have made the subject what it is. */
function initialChange(subject: Subject): object {
  if (isNode(subject)) {
    return describeChange(subject, {
      type: "update",
      newValue: (subject as Box).raw(),
      oldValue: undefined,
    });
  }
  if ((subject as Administration).kind_ !== "Array") {
    throw invalidArgument("fireImmediately", "a box, a key or an array");
  }
  const added = ((subject as Administration).target_ as unknown[]).slice();
  return describeChange(subject, {
    type: "splice",
    index: 0,
    added,
    addedCount: added.length,
    removed: [],
    removedCount: 0,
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
  const key = typeof rest[1] === "function" ? rest.shift() : undefined;
  const [listener, fireImmediately] = rest as [Handler, boolean];
  expectFunction(listener, "observe");
  const subject = subjectOf(thing, key, "observe");
  if (isNode<ComputedValue>(subject, Flag.Computed))
    return observeComputed(subject, listener, fireImmediately);
  if (fireImmediately) listener(initialChange(subject));
  const handlers = handlersOf(subject);
  return addHandler(listener, (change) => (handlers.listeners_ = change(handlers.listeners_)));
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
  const key = typeof rest[1] === "function" ? rest.shift() : undefined;
  expectFunction(rest[0], "intercept");
  const handlers = handlersOf(subjectOf(thing, key, "intercept"));
  return addHandler(
    rest[0] as Handler,
    (change) => (handlers.interceptors_ = change(handlers.interceptors_)),
  );
}

type Hookable =
  | IObservable
  | IComputedValue<any>
  | types.IObservableArray
  | types.ObservableMap
  | types.ObservableSet
  | types.IObservableValue<any>;

function addHook(thing: unknown, rest: unknown[], isForObserved: boolean): Lambda {
  const key = typeof rest[1] === "function" ? rest.shift() : undefined;
  const hook = rest[0] as Handler;
  expectFunction(hook, isForObserved ? "onBecomeObserved" : "onBecomeUnobserved");
  const atom =
    kindOf(thing) === "Set"
      ? readAtomOf(administrationOf(thing))
      : getAtom(thing, key as PropertyKey);
  const handlers = handlersOf(atom as Atom);
  // As in MobX, a function is called once however often it was added.
  const update = (change: (hooks: Handler[]) => Handler[]) =>
    isForObserved
      ? (handlers.onObserved_ = change(handlers.onObserved_ ?? []))
      : (handlers.onUnobserved_ = change(handlers.onUnobserved_ ?? []));
  update((hooks) => (hooks.includes(hook) ? hooks : [...hooks, hook]));
  return () => void update((hooks) => hooks.filter((other) => other !== hook));
}

/** Calls `listener` when a first reaction comes to depend on an observable. */
export function onBecomeObserved(value: Hookable, listener: Lambda): Lambda;
export function onBecomeObserved<K, V = any>(
  value: types.ObservableMap<K, V> | NonNullable<unknown>,
  key: K,
  listener: Lambda,
): Lambda;
export function onBecomeObserved(thing: unknown, ...rest: unknown[]): Lambda {
  return addHook(thing, rest, true);
}

/** Calls `listener` when the last reaction stops depending on an observable. */
export function onBecomeUnobserved(value: Hookable, listener: Lambda): Lambda;
export function onBecomeUnobserved<K, V = any>(
  value: types.ObservableMap<K, V> | NonNullable<unknown>,
  key: K,
  listener: Lambda,
): Lambda;
export function onBecomeUnobserved(thing: unknown, ...rest: unknown[]): Lambda {
  return addHook(thing, rest, false);
}
