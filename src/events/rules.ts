import { isObservable, observableKeys } from "../index";
import { containerKind, keysOf, type Kind } from "../state/reading/containers";
import type { Rules } from "../state/reading/scope";

function kindInStore(value: unknown): Kind | undefined {
  const kind = isObservable(value) ? containerKind(value) : undefined;
  return kind === "box" ? undefined : kind;
}

/** Whether this is an observable object, array, map or set: a node of the state. */
export const isContainer = (value: unknown): value is object => kindInStore(value) !== undefined;

/** A store's state is all that a handler can write to observably, whether or not it could be saved. */
export const rulesFor = (state: object): Rules => ({
  root_: state,
  kindOf_: kindInStore,
  keysOf_: (container, kind) =>
    kind === "object" ? observableKeys(container) : keysOf(container, kind),
  hasSymbols_: true,
});
