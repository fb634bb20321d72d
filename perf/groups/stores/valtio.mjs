// valtio tracks reads only in React. valtio-reactive, from the same project, adds effects.
import { batch } from "valtio-reactive";
import { proxy } from "valtio/vanilla";
import { createClassPreparer } from "./prototypes.mjs";

export { effect as autorun } from "valtio-reactive";
export { proxy as observable } from "valtio/vanilla";
export { proxyMap as createMap, proxySet as createSet } from "valtio/vanilla/utils";

let batching = false;

/** A `batch` inside another would run the effects early. */
export function runInAction(change) {
  if (batching) return change();
  return batch(() => {
    batching = true;
    try {
      return change();
    } finally {
      batching = false;
    }
  });
}

const prepare = createClassPreparer(runInAction);

/** Getters stay plain, as valtio's own are: its computed values are eager and never released. */
export function makeAutoObservable(instance) {
  prepare(Object.getPrototypeOf(instance));
  return proxy(instance);
}
