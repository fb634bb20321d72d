import { useState } from "react";
import { observable, runInAction } from "../../index";
import { useLocalStoreOf } from "../hooks/use-local-observable";

/**
 * Returns one observable object, to which every render assigns the values in `current`. They are
 * compared by reference. Since it writes while React renders, prefer a `ViewModel` in new code.
 *
 * @example const source = useAsObservableSource({ unit: props.unit });
 */
export function useAsObservableSource<Source extends object>(current: Source): Source {
  const [source] = useState(() => observable(current, {}, { deep: false }));
  runInAction(function assignSource() {
    Object.assign(source, current);
  });
  return source;
}

/** The older name of `useLocalObservable`. */
export function useLocalStore<Store extends object>(create: () => Store): Store;
/** The same, and `create` receives what {@link useAsObservableSource} makes of `current`. */
export function useLocalStore<Store extends object, Source extends object>(
  create: (source: Source) => Store,
  current: Source,
): Store;
export function useLocalStore(create: (source?: object) => object, current?: object): object {
  const source = current && useAsObservableSource(current);
  return useLocalStoreOf(create, () => create(source));
}
