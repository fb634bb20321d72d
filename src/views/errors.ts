import { describe, errorsFrom } from "../support/errors";

/** What each code says in the development build. */
export const errorMessages = {
  "invalid-view-source": (view: string, given: string) =>
    `The source of ${view} is ${given}. Give an observable array, set or map, another view, or a ` +
    `function that returns one of those or a plain array, as in view(() => store.rows).`,
  "invalid-view-callback": (stage: string, given: string) =>
    `${stage} was given ${given} where it needs a function. Pass one, as in (row) => row.score.`,
};

const createError = /*#__PURE__*/ errorsFrom(__DEV__ && errorMessages);

export const invalidSource = (name: string, source: unknown): Error =>
  createError("invalid-view-source", name, describe(source));

export function checkCallback(name: string, callback: unknown): void {
  if (typeof callback !== "function") {
    throw createError("invalid-view-callback", name, describe(callback));
  }
}
