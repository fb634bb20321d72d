// Reading stored state, from storages that answer at once and from those that do not.
import { action } from "../index";
import { reconcile } from "./apply-snapshot";
import { isObject } from "./containers";
import type { Envelope } from "./envelope";
import { checkArgument, checkFunction, createError, reasonOf } from "./errors";
import type { HistoryError } from "./errors";
import { whileLoading } from "./loading";
import type { PersistOptions } from "./persist-types";

export type Settings = PersistOptions & { version: number; delay: number };

/** Like `await` in a `try`, but without a pause unless there is a promise to wait for. */
export function attempt<Value>(
  run: () => Value | PromiseLike<Value>,
  onSuccess: (value: Value) => void,
  onFailure: (error: unknown) => void,
): void {
  let result;
  try {
    result = run();
  } catch (error) {
    return onFailure(error);
  }
  if (typeof (result as PromiseLike<Value> | undefined)?.then !== "function") {
    return onSuccess(result as Value);
  }
  Promise.resolve(result).then(onSuccess, onFailure);
}

const withCause = (error: HistoryError, cause: unknown): HistoryError =>
  Object.assign(error, { cause });

export const readError = (key: string, cause: unknown): HistoryError =>
  withCause(createError("storage-unreadable", key, reasonOf(cause)), cause);

export function writeError(key: string, cause: unknown): HistoryError {
  const { name, code } = (isObject(cause) ? cause : {}) as { name?: unknown; code?: unknown };
  const isFull = /quota/i.test(reasonOf(name)) || code === "ENOSPC" || code === "EDQUOT";
  return withCause(
    createError(isFull ? "storage-full" : "save-failed", key, reasonOf(cause)),
    cause,
  );
}

export function loadError(
  { key, version }: Settings,
  stored: number,
  cause: unknown,
): HistoryError {
  const error =
    stored === version
      ? createError("stored-data-corrupt", key, reasonOf(cause))
      : createError("migration-failed", key, String(stored), reasonOf(cause));
  return withCause(error, cause);
}

/** The stored state in the shape of this version, or a promise of it. */
export function upgrade({ state, version: stored }: Envelope, settings: Settings): unknown {
  if (stored === settings.version) return state;
  checkFunction(settings.migrate, "option migrate");
  return settings.migrate!(state, stored);
}

/** Puts stored state in place. `onLoaded` runs before any reaction can write in answer. */
export function load(root: object, state: unknown, settings: Settings, onLoaded: () => void): void {
  checkArgument(state !== undefined, "result of migrate", "a snapshot");
  action("persist.load", () => {
    whileLoading(() => reconcile(root, state, settings));
    onLoaded();
  })();
}
