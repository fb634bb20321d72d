import { format } from "node:util";

const levels = ["warn", "error"];
const unasserted = { warn: [], error: [] };

/** Collects warnings and errors from now on, so that a test can assert them. */
export function captureConsole() {
  for (const level of levels) {
    console[level] = (...parts) => unasserted[level].push(format(...parts));
  }
}

/** Returns the `console.warn` output since the last call, which counts as asserting it. */
export const takeWarnings = () => unasserted.warn.splice(0);

/** Returns the `console.error` output since the last call, which counts as asserting it. */
export const takeErrors = () => unasserted.error.splice(0);

/** Asserts one warning per pattern in the development build, and none in production. */
export function expectWarnings(...patterns) {
  const expected = __DEV__ ? patterns.map((pattern) => expect.stringMatching(pattern)) : [];
  expect(takeWarnings()).toEqual(expected);
}
