import { errorsFrom } from "../support/errors";

/** What each code says in the development build. */
export const errorMessages = {
  "invalid-argument": (caller: string, expected: string) => `${caller}() takes ${expected}.`,
  "not-in-graph": (caller: string, received: string) =>
    `${caller}() takes a reaction, its disposer, a computed value, an observable, or an object ` +
    `and one of its observable keys, but received ${received}.`,
  "no-document": () =>
    `mountInspector() needs a page with a body. Call it in a browser, after the body has loaded.`,
};

/** Makes the error for a code. */
export const createError = /*#__PURE__*/ errorsFrom(__DEV__ && errorMessages);

export function checkOptions(caller: string, options: unknown): void {
  if (typeof options === "object" && options !== null) return;
  throw createError("invalid-argument", caller, "an object of options");
}

export function checkLimit(caller: string, limit: number): void {
  if (Number.isInteger(limit) && limit >= 1) return;
  throw createError("invalid-argument", caller, "a whole number of at least 1 as its limit");
}
