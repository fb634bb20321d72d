export {
  batch as runInAction,
  computed,
  effect as autorun,
  signal as box,
} from "@preact/signals-core";
