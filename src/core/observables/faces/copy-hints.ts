// A plain object is copied on its way into an observable, so searching for the original fails.
// These functions explain that. Call them under `if (__DEV__)`.
import { warn } from "../../../support/errors";
import { isObject } from "../../../support/values";
import type { Administration } from "../administration";

let copies: WeakMap<object, unknown> | undefined;

export function noteCopy(original: unknown, stored: unknown): void {
  if (original !== stored && isObject(original)) (copies ??= new WeakMap()).set(original, stored);
}

/** Call it when `method` did not find `wanted` in an array or a set. */
export function hintAtCopy(owner: Administration, method: string, wanted: unknown): void {
  const copy = isObject(wanted) && copies?.get(wanted);
  const items = owner.target_ as unknown[] | Set<unknown>;
  if (!copy || !(Array.isArray(items) ? items.includes(copy) : items.has(copy))) return;
  warn(
    `${method}() did not find the object in '${owner.name_}', because it was copied when it was ` +
      `added. Make it observable first, and add and search for that.`,
  );
}
