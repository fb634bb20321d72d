import { errorsFrom, reasonOf } from "../support/errors";

/** What each code says in the development build. */
export const errorMessages = {
  "invalid-state": (source: string) =>
    `The state given to ${source} is not a plain object. Pass the whole state, as in { count: 0 }.`,
  "invalid-store-argument": (name: string, expected: string) =>
    `The ${name} must be ${expected}. Check the call that passes it.`,
  "invalid-state-path": (path: string) =>
    `"${path}" is not a path of stored values. Write keys and indexes between dots, as in ` +
    `"$.todos.0.done", and use reaction() to follow a getter.`,
  "invalid-handler-result": (event: string, field: string) =>
    `A handler of "${event}" returned a malformed "${field}". Write dispatch: { to, with } ` +
    `and effects: [[name, payload]].`,
  "async-handler": (event: string) =>
    `A handler or interceptor of "${event}" returned a promise. Move the asynchronous work ` +
    `to an effect, and dispatch its result from there.`,
  "handler-failed": (event: string, reason: string) =>
    `Handling "${event}" failed, and the changes of the code that threw were rolled back: ${reason}`,
  "effect-failed": (event: string, effect: string, reason: string) =>
    `The effect "${effect}" of "${event}" failed after the state was committed: ${reason}`,
  "reaction-failed": (event: string, reason: string) =>
    `A reaction to "${event}" failed after the state was committed: ${reason}`,
  "unknown-effect": (event: string, effect: string) =>
    `"${event}" asked for the effect "${effect}", which does not exist. Add it with store.effect().`,
  "unknown-derived-value": (name: string) =>
    `There is no derived value "${name}". Add it with store.derive().`,
  "event-loop": (events: string) =>
    `The events ${events} keep raising each other and were stopped. Give the loop an end, ` +
    `or raise loopLimit if it has one.`,
};

export const createError = /*#__PURE__*/ errorsFrom(__DEV__ && errorMessages);

export function checkName(name: unknown): void {
  if (typeof name !== "string" || name === "") {
    throw createError("invalid-store-argument", `name (${reasonOf(name)})`, "a non-empty string");
  }
}

export function checkRegistration(name: string, callback: unknown): void {
  checkName(name);
  if (typeof callback !== "function") {
    throw createError("invalid-store-argument", `callback of "${name}"`, "a function");
  }
}
