import { errorsFrom, type ForCode, formatMessage, warn } from "../../support/errors";

/** What each code says in the development build. docs/errors.md explains them all. */
export const errorMessages = {
  "invalid-argument": (where: string, expected: string) => `${where} expects ${expected}.`,
  cycle: (members: string) =>
    `Cycle detected: the computed values ${members} depend on themselves. Make one of them stop ` +
    `reading the next.`,
  "reaction-loop": (members: string) =>
    `These reactions kept triggering each other, and were stopped after 100 rounds: ${members}. ` +
    `Make one of them stop writing what they read.`,
  "reaction-failed": (name: string) => `Uncaught error in the reaction '${name}':`,
  "no-setter": (name: string) =>
    `The computed value '${name}' cannot be assigned. Give it a setter, or assign its sources.`,
  "setter-loop": (name: string) =>
    `The setter of the computed value '${name}' assigns to itself. Assign its sources instead.`,
  "action-order": (name: string) =>
    `The action '${name}' was ended before an action that it started. End the inner one first.`,
  "no-proxy": () =>
    `This engine has no Proxy. Call configure({ useProxies: "never" }) or "ifavailable" before ` +
    `creating observables.`,
  "not-observable": (where: string, what: string) =>
    `${where} needs an observable that supports it, but got ${what}.`,
  "unknown-key": (name: string, key: string) => `'${name}' has no observable member '${key}'.`,
  "not-extensible": (name: string) =>
    `'${name}' is frozen, sealed or not extensible, so it cannot be made observable. Pass a copy.`,
  "cannot-freeze": (name: string) =>
    `The observable '${name}' cannot be frozen or sealed. Freeze a copy made with toJS().`,
  "invalid-length": (name: string, length: string) =>
    `${length} is not a valid length for the array '${name}'.`,
  "out-of-bounds": (name: string, index: string) =>
    `The index ${index} is past the end of the array '${name}'. Set its length first, or use push().`,
  "mutation-in-derivation": (name: string, method: string) =>
    `${method}() changes the array '${name}', so a derivation may not call it. Use ` +
    `slice().${method}().`,
  "invalid-interception": (name: string) =>
    `An interceptor of '${name}' must return the change, or null to cancel it.`,
  "not-shallow": (name: string) =>
    `'${name}' is shallow, so it takes only arrays, plain objects, maps and sets.`,
  "invalid-annotation": (member: string) =>
    `The annotation of '${member}' is not one. Use observable, computed, action, flow, one of ` +
    `their variants, true or false.`,
  "wrong-member": (annotation: string, member: string, expected: string) =>
    `'${annotation}' cannot be applied to '${member}': it needs ${expected}.`,
  "missing-member": (annotation: string, member: string) =>
    `'${annotation}' cannot be applied to '${member}', which does not exist.`,
  "nothing-to-override": (member: string) =>
    `'${member}' is annotated with 'override', but no base class annotates it.`,
  "not-configurable": (member: string) =>
    `'${member}' is not configurable, so it cannot be annotated or redefined.`,
  "trace-target": () =>
    `trace() needs a computed value or a reaction. Call it inside one, or pass one.`,
};

export const messageFor: ForCode<typeof errorMessages, string> = (code, ...names) =>
  formatMessage(code, names, __DEV__ && errorMessages);

export const createError = /*#__PURE__*/ errorsFrom(__DEV__ && errorMessages);

/** For what a native collection refuses with a `RangeError`. */
export const createRangeError = /*#__PURE__*/ errorsFrom(__DEV__ && errorMessages, RangeError);

/** For what a native collection refuses with a `TypeError`. */
export const createTypeError = /*#__PURE__*/ errorsFrom(__DEV__ && errorMessages, TypeError);

/** Pass `expected` as `__DEV__ && "…"`, so that the production build drops it like all other prose. */
export const invalidArgument = (where: string, expected: string | false): Error =>
  createError("invalid-argument", where, __DEV__ ? (expected as string) : "");

/** Refuses a bad argument at the call that passes it, rather than when it is first used. */
export function expectFunction(value: unknown, where: string): void {
  if (typeof value !== "function") throw invalidArgument(where, __DEV__ && "a function");
}

/** For an argument that looks like a mistake, but that MobX lets pass. Call it under `if (__DEV__)`. */
export function warnUnless(isSound: unknown, where: string, expected: string): void {
  if (!isSound) warn(`${where} expects ${expected}.`);
}
