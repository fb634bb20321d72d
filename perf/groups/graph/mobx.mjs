import { computed, configure, observable } from "mobx";

if (process.env.PERF_VARIANT === "cached") configure({ cacheComputeds: true });

export { autorun, computed, runInAction } from "mobx";
export const box = observable.box;
export const cachedComputed = (getter) => computed(getter, { cache: true });
