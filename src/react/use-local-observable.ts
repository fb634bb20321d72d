import { useState } from "react";
import { type AnnotationsMap, observable, untracked } from "../index";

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
  return useState(() => untracked(() => observable(create(), annotations, { autoBind: true })))[0];
}
