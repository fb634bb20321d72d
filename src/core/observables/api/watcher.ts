import { excluding, including } from "../../../support/handlers";
import type { Properties, Task } from "../../../support/values";
import { expectFunction, invalidArgument } from "../../runtime/errors";
import { administeredAs, administrationOf, type Change, type Subject } from "../administration";
import { extrasForHooks } from "../audience";
import type * as types from "../types";
import { isBoxedObservable } from "./predicates";

type ArrayWillChange = types.IArrayWillChange | types.IArrayWillSplice;
type KeyWillChange = types.IObjectWillChange | types.IMapWillChange | types.ISetWillChange;
type WillChange = ArrayWillChange | KeyWillChange | types.IValueWillChange<unknown>;
type KeyDidChange = types.IObjectDidChange | types.IMapDidChange | types.ISetDidChange;
type DidChange = types.IArrayDidChange | KeyDidChange | types.IValueDidChange;

/** What a watcher is told of its observables. */
export interface IWatcherHandlers {
  /** Called before each change, as by `intercept`. */
  intercept?(change: WillChange): WillChange | null;
  /** Called after each change, as by `observe`. */
  observe?(change: DidChange): void;
  /**
   * Called as soon as a change is stored, before any listener or reaction, and inside a batch. It is
   * for keeping an index in step, and must not throw.
   */
  stored?(change: DidChange): void;
  /** Called when `replace` has put the keys of a map in another order, which is no change above. */
  reorder?(map: types.ObservableMap<unknown, unknown>): void;
}

/** One set of handlers for many observable objects, collections and boxes. */
export interface IWatcher {
  /** Starts watching an observable, unless it is watched already. It is not deep. */
  add(thing: object): void;
  /** Stops watching an observable. */
  delete(thing: object): void;
}

/**
 * Does for any number of observables what `intercept` and `observe` do for one, without a closure
 * and a disposer for each. It is meant for tools that follow a whole store.
 */
export function createWatcher(handlers: IWatcherHandlers): IWatcher {
  const { intercept, observe, stored, reorder } = handlers as Properties<Task | undefined>;
  for (const handler of [intercept, observe, stored, reorder])
    if (handler !== undefined) expectFunction(handler, "createWatcher");
  const onStored = (change: Change) =>
    change.type === "reorder" ? reorder?.(change.object) : stored?.(change);
  // Bound, so that two watchers with the same handler stay apart. All who have just one share its list.
  const lists = Object.entries({
    interceptors: intercept && [intercept.bind(undefined)],
    listeners: observe && [observe.bind(undefined)],
    onStored: (stored || reorder) && [onStored],
  }) as ["listeners", (typeof onStored)[] | undefined][];

  const updater = (isAdding: boolean) => (thing: object) => {
    const kind = administeredAs(thing);
    if (!kind && !isBoxedObservable(thing))
      throw invalidArgument("createWatcher", __DEV__ && "an observable object, collection or box");
    const extras = extrasForHooks((kind ? administrationOf(thing) : thing) as Subject);
    for (const [name, only] of lists) {
      if (!only || (only[0] === onStored && !stored && kind !== "Map")) continue;
      if (!isAdding) extras[name] = excluding(extras[name], only[0]);
      else extras[name] = extras[name] ? including(extras[name], only[0]) : only;
    }
  };
  return { add: updater(true), delete: updater(false) };
}
