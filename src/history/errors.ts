import { checkOptions } from "../state/reading/options";
import { containerKind } from "../state/reading/containers";
import type { ApplyOptions } from "../state/reading/options";
import { errorsFrom } from "../support/errors";

/** What each code says in the development build. */
export const errorMessages = {
  "invalid-history-argument": (name: string, expected: string) =>
    `The ${name} must be ${expected}. Check the call that passes it.`,
  "cyclic-state": (path: string) =>
    `The data at "${path}" would contain itself. Write a reference to the owner as ` +
    `{ "$type": "Ref", "path": "/owner" }, as getSnapshot() does.`,
  "state-too-large": (path: string) =>
    `The value at "${path}" shares its objects in so many ways that it has millions of places. ` +
    `Leave it out with the option omit, or link the objects by id.`,
  "unsaved-value": (path: string, type: string) =>
    `The ${type} at "${path}" will not come back as it is, though the rest of the state will. ` +
    `Pass a codec or a reviver for it, or leave it out with the option omit.`,
  "state-too-deep": (path: string) =>
    `The value at "${path}" is nested more than 1,000 levels deep. Store the items side by ` +
    `side, and link them by id.`,
  "unsupported-map-key": (path: string) =>
    `The map at "${path}" has an object or a symbol as a key, which no path can name. ` +
    `Use an id as the key.`,
  "invalid-snapshot": (path: string) =>
    `The data at "${path}" is not in the form that getSnapshot() gives. If "$type" is a key ` +
    `of your own, write it as "$$type". If the data names a codec, pass that codec.`,
  "not-state": (path: string) =>
    `"${path}" is not observable state, so it cannot be written. Annotate the field as ` +
    `observable, or take it out of the data.`,
  "root-mismatch": (kind: string) =>
    `The root (path "") is updated in place, so it must stay ${kind}. Apply data of that kind.`,
  "invalid-patch": (path: string, field: string) =>
    `The patch for "${path}" has a missing or malformed "${field}". Nothing was changed.`,
  "patch-path-missing": (path: string) =>
    `A patch needs "${path}", which the state does not have. Nothing was changed.`,
  "patch-test-failed": (path: string) =>
    `The value at "${path}" is not the one that the patch tests for. Nothing was changed.`,
  "patch-conflict": (path: string) =>
    `The list at "${path}" is also held elsewhere, and the patches change it differently ` +
    `there. Nothing was changed.`,
  "listener-loop": () =>
    `Listeners of derivant/history keep changing the state they listen to, and were stopped ` +
    `after 100 rounds. Write only when something differs.`,
  "storage-unreadable": (key: string, reason: string) =>
    `Reading "${key}" from the storage failed, so nothing is saved: ${reason}`,
  "stored-data-corrupt": (key: string, reason: string) =>
    `The data stored under "${key}" cannot be loaded. It is kept, and nothing is saved until ` +
    `it is repaired or removed: ${reason}`,
  "stored-data-newer": (key: string, found: string) =>
    `The data stored under "${key}" has ${found}, which is newer than this program. It is ` +
    `kept, and nothing is saved. Load the newer program.`,
  "migration-failed": (key: string, version: string, reason: string) =>
    `The data stored under "${key}" could not be migrated from version ${version}. It is ` +
    `kept, and nothing is saved: ${reason}`,
  "storage-full": (key: string, reason: string) =>
    `The storage has no room for "${key}". The last good copy is intact, and the next change ` +
    `tries again: ${reason}`,
  "save-failed": (key: string, reason: string) =>
    `Saving "${key}" failed, and the next change tries again: ${reason}`,
};

/** An error of this entry point. */
export interface HistoryError extends Error {
  /** Names the kind of error, in every build. */
  readonly code: string;
}

export const createError = /*#__PURE__*/ errorsFrom(__DEV__ && errorMessages);

export const withCause = (error: HistoryError, cause: unknown): HistoryError =>
  Object.assign(error, { cause });

export function checkArgument(isValid: unknown, name: string, expected: string): void {
  if (!isValid) throw createError("invalid-history-argument", name, expected);
}

export function checkFunction(value: unknown, name: string): void {
  checkArgument(typeof value === "function", name, "a function");
}

/** Checks the two arguments that nearly every function takes. */
export function checkRootAndOptions(root: unknown, options: ApplyOptions): void {
  checkArgument(containerKind(root), "root", "an observable, or an object that holds observables");
  checkOptions(options, checkArgument);
}
