import { autorun } from "derivant";

const disposers = [];
afterEach(() => disposers.splice(0).forEach((dispose) => dispose()));

/** Reads `value` in a reaction until the test ends. Returns what each run got or was thrown. */
export function watch(value, key) {
  const seen = [];
  const dispose = autorun(() => {
    try {
      seen.push(typeof value === "function" ? value() : value.get(key));
    } catch (error) {
      seen.push(error);
    }
  });
  disposers.push(dispose);
  return seen;
}
