import { action, computed, configure, observable } from "mobx";

if (process.env.PERF_VARIANT === "es5") configure({ useProxies: "never" });

export {
  autorun,
  computed,
  makeAutoObservable,
  makeObservable,
  observable,
  runInAction,
  toJS,
} from "mobx";
export { defineDecoratedLine } from "./decorators.ts";
export { defineLegacyLine } from "./legacy-decorators.ts";

export const annotations = { observable, computed, action };
export const { box, map: createMap, set: createSet } = observable;
