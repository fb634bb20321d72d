import { useEffect, useImperativeHandle } from "react";
import {
  _getGlobalState,
  has,
  keys,
  makeObservable,
  observable,
  remove,
  runInAction,
  set,
  untracked,
} from "../../index";
import { describe } from "../../support/errors";
import { hasOwn } from "../../support/values";
import { createError } from "../errors";
import { useInstance } from "./use-instance";

/** Kept outside the instances, where `makeAutoObservable`, `toJS` and snapshots do not see them. */
const propsOf = /* @__PURE__ */ new WeakMap<object, Record<string, unknown>>();

/** The props of the model that `useViewModel` is making, for a constructor that calls `super()`. */
let initialProps: object | undefined;

/**
 * The state and behaviour of one mounted component. A subclass calls `makeAutoObservable(this)` for
 * its own members, and the component gets its instance from {@link useViewModel}.
 */
export class ViewModel<Props extends object = object> {
  /** `useViewModel` supplies the props. A test that makes a model by itself passes them here. */
  constructor(props?: Props) {
    const stored = observable({}, undefined, { deep: false, name: `${new.target.name}.props` });
    propsOf.set(this, stored);
    // A subclass's `makeAutoObservable` would make the getter a computed, which never changes.
    makeObservable<ViewModel>(this, { props: false });
    assignProps(stored, props ?? initialProps ?? {});
    initialProps = undefined;
  }

  /** The props of the last committed render, tracked key by key and compared by reference. */
  get props(): Readonly<Props> {
    const stored = propsOf.get(this)!;
    // Without a proxy, reading a prop that is absent tracks nothing.
    if (!_getGlobalState().useProxies) keys(stored);
    return stored as Props;
  }

  /** Called when the component is mounted or shown again. Start reactions and requests here. */
  onConnect(): void {}

  /** Called when the component is unmounted or hidden. Undo here what `onConnect` did. */
  onDisconnect(): void {}
}

const ignore = () => {};

function assignProps(stored: Record<string, unknown>, props: object): void {
  const entries = Object.entries(props);
  const isGone = (key: string) => !hasOwn(props, key);
  const isNew = ([key, value]: [string, unknown]) =>
    !has(stored, key) || !Object.is(stored[key], value);
  const [gone, changed] = untracked(
    () => [Object.keys(stored).filter(isGone), entries.filter(isNew)] as const,
  );
  // Most renders change no prop, and should leave no action in `spy` or a history.
  if (gone.length + changed.length === 0) return;
  runInAction(function receiveProps() {
    for (const key of gone) remove(stored, key);
    for (const [key, value] of changed) set(stored, key, value);
  });
}

/** Returns the component's own instance of a {@link ViewModel} that needs no props. */
export function useViewModel<Model extends ViewModel>(
  Class: new (props: Record<string, never>) => Model,
): Model;
/**
 * Returns the component's own instance of a {@link ViewModel}. New props reach it when the render
 * commits, so a render that React discards has no effect on it.
 *
 * @example const search = useViewModel(SearchModel, props);
 */
export function useViewModel<Model extends ViewModel>(
  Class: new (props: never) => Model,
  props: Model["props"],
): Model;
export function useViewModel(Class: new (props: never) => ViewModel, props = {}): ViewModel {
  const model = useInstance(
    () => createModel(Class, props),
    () => [Class],
  );
  // This has the timing of `useLayoutEffect`, without React 18's warning on the server.
  useImperativeHandle(ignore, () => assignProps(propsOf.get(model)!, props));
  useEffect(() => {
    model.onConnect();
    return () => void model.onDisconnect();
  }, [model]);
  return model;
}

function createModel(Class: new (props: never) => ViewModel, props: object): ViewModel {
  if (!(Class?.prototype instanceof ViewModel)) {
    throw createError(
      "invalid-view-model",
      typeof Class === "function" ? Class.name : describe(Class),
    );
  }
  initialProps = props;
  try {
    return new Class(props as never);
  } finally {
    initialProps = undefined;
  }
}
