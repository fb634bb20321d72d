import { type AnnotationsMap, observable } from "../../index";
import { isObject } from "../../support/values";
import { useInstance } from "./use-instance";

/**
 * Makes an observable that lives as long as the component. Its getters become computeds, and its
 * methods actions that are bound to it.
 *
 * @example const counter = useLocalObservable(() => ({ count: 0, add() { this.count++; } }));
 */
export function useLocalObservable<Store extends object>(
  create: () => Store,
  annotations?: AnnotationsMap<Store, never>,
): Store {
  return useLocalStoreOf(create, create, annotations);
}

/** `written` is the user's function, and `create` calls it. */
export function useLocalStoreOf<Store extends object>(
  written: unknown,
  create: () => Store,
  annotations?: AnnotationsMap<Store, never>,
): Store {
  let code: unknown[];
  return useInstance(
    () => {
      const initial = create();
      if (__DEV__) code = [String(written), ...codeIn(initial), ...codeIn(annotations)];
      return observable(initial, annotations, { autoBind: true });
    },
    () => code,
  );
}

/**
 * What an edit would change in an object that a class, or a function elsewhere, has made: its class,
 * its keys, the text of its functions and its primitive values. No getter is run.
 */
function codeIn(object: unknown): unknown[] {
  if (!isObject(object)) return [object];
  const members = Object.entries(Object.getOwnPropertyDescriptors(object)).flatMap(
    ([key, { value, get, set }]) => [key, value, get, set],
  );
  return [
    Object.getPrototypeOf(object),
    ...members.map((part) => (typeof part === "function" ? String(part) : !isObject(part) && part)),
  ];
}
