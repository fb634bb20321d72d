import { extrasOf } from "../graph/nodes";
import { expectFunction, invalidArgument } from "../runtime/errors";
import { administrationOf, kindOf, type ObservableExtras } from "./administration";
import type { Subject } from "./changes";
import { isBoxedObservable } from "./predicates";
import type * as types from "./types";

type WillChange =
  | types.IObjectWillChange
  | types.IArrayWillChange
  | types.IArrayWillSplice
  | types.IMapWillChange
  | types.ISetWillChange
  | types.IValueWillChange<unknown>;

type DidChange =
  | types.IObjectDidChange
  | types.IArrayDidChange
  | types.IMapDidChange
  | types.ISetDidChange
  | types.IValueDidChange;

/** What a watcher is told of its observables. */
export interface IWatcherHandlers {
  /** Called before each change, as by `intercept`. */
  intercept?(change: WillChange): WillChange | null;
  /** Called after each change, as by `observe`. */
  observe?(change: DidChange): void;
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

/** Lists of handlers are never changed in place, so all who have just this one share `only`. */
function including<Handler>(list: Handler[] | undefined, only: Handler[] | undefined) {
  if (!list || !only) return list ?? only;
  return list.includes(only[0]) ? list : list.concat(only);
}

function excluding<Handler>(list: Handler[] | undefined, only: Handler[] | undefined) {
  if (!list || !only) return list;
  const rest = list === only ? [] : list.filter((handler) => handler !== only[0]);
  return rest.length > 0 ? rest : undefined;
}

function listOf(handler: ((change: never) => unknown) | undefined) {
  if (handler === undefined) return undefined;
  expectFunction(handler, "createWatcher");
  // Wrapped, so that two watchers with the same handler stay apart.
  return [(change: unknown) => handler(change as never)];
}

/**
 * Does for any number of observables what `intercept` and `observe` do for one, without a closure
 * and a disposer for each. It is meant for tools that follow a whole store.
 */
export function createWatcher(handlers: IWatcherHandlers): IWatcher {
  const interceptors = listOf(handlers.intercept);
  const listeners = listOf(handlers.observe);
  const orderListeners = listOf(handlers.reorder);

  function update(thing: object, change: typeof including): void {
    const kind = kindOf(thing);
    if (!kind && !isBoxedObservable(thing)) {
      throw invalidArgument("A watcher", "an observable object, collection or box");
    }
    const subject = (kind ? administrationOf(thing) : thing) as Subject;
    const extras: ObservableExtras = extrasOf(subject);
    extras.interceptors_ = change(extras.interceptors_, interceptors);
    extras.listeners_ = change(extras.listeners_, listeners);
    if (kind === "Map") extras.orderListeners_ = change(extras.orderListeners_, orderListeners);
  }
  return { add: (thing) => update(thing, including), delete: (thing) => update(thing, excluding) };
}
