import { autorun } from "derivant";

/** Runs `view` in an autorun, and returns the growing list of its results. */
export function watch(view, options) {
  const seen = [];
  const stop = autorun(() => seen.push(view()), options);
  return Object.defineProperty(seen, "stop", { value: stop });
}
