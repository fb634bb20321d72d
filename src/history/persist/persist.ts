import { isObject } from "../../support/values";
import { checkArgument, checkFunction, checkRootAndOptions } from "../errors";
import { isVersion } from "./envelope";
import { Saver } from "./saver";
import type { Persistence, PersistOptions } from "./types";

/** Stands in where there is no storage. It does not even follow the state. */
class Idle implements Persistence {
  readonly status = "stopped";
  readonly error = undefined;
  readonly ready = Promise.resolve();
  readonly flush = (): Promise<boolean> => Promise.resolve(false);
  readonly clear = (): Promise<void> => this.ready;
  readonly dispose = (): void => {};

  get [Symbol.toStringTag](): string {
    return "derivant.Persistence";
  }
}

/**
 * Loads the state under `root` from a storage, saves it after changes, and merges it with that of
 * other tabs. Stored data that it cannot load is reported and never overwritten.
 */
export function persist(root: object, options: PersistOptions): Persistence {
  checkArgument(isObject(options), "options of persist", "an object with key and storage");
  const { key, storage, version = 1, delay = 100, migrate, onError } = options;
  checkArgument(typeof key === "string" && key !== "", "option key", "a non-empty string");
  checkArgument(isVersion(version), "option version", "a whole number, 0 or more");
  // Timers take 32 bits, and fire at once if given more.
  const isDelay = typeof delay === "number" && delay >= 0 && delay < 2 ** 31;
  checkArgument(isDelay, "option delay", "a number of milliseconds");
  if (migrate !== undefined) checkFunction(migrate, "option migrate");
  if (onError !== undefined) checkFunction(onError, "option onError");
  checkRootAndOptions(root, options);
  // An option that is missing altogether is more likely a slip.
  if ((storage === undefined || storage === null) && "storage" in options) return new Idle();
  checkFunction(storage?.getItem, "getItem of the option storage");
  checkFunction(storage!.setItem, "setItem of the option storage");
  return new Saver(root, { ...options, storage: storage!, version, delay });
}
