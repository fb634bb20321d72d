export {
  batch as runInAction,
  computed,
  computed as cachedComputed,
  effect as autorun,
  signal as box,
} from "@preact/signals-core";
