import type { ApplyOptions } from "../../state/reading/options";
import type { HistoryError } from "../errors";

/**
 * Turns the state that an older version stored into the state of this version. If the key holds JSON
 * that `persist` did not write, it gets that, and `undefined` as the version.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Only the user knows the shapes.
export type Migration = (snapshot: any, storedVersion: any) => unknown;

/** `localStorage`, or anything with these methods. Each may return a promise. */
export interface PersistStorage {
  /** Gives the stored text, or `null` or `undefined` if there is none. */
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>;
  /** Stores the text. If it fails, it must throw or reject, and leave the former text in place. */
  setItem(key: string, text: string): unknown;
  /** Removes the text. Only `clear` needs it. */
  removeItem?(key: string): unknown;
}

/** Options of `persist`. */
export interface PersistOptions extends ApplyOptions {
  /** The name of the state in the storage. */
  key: string;
  /** With `undefined`, as on a server, nothing is loaded or written. */
  storage: PersistStorage | undefined | null;
  /** The version of the state's shape, 1 by default. Raise it when the shape changes. */
  version?: number;
  /** Gets the snapshot that an older version stored, and returns the current one or a promise. */
  migrate?: Migration;
  /** For how many milliseconds changes are gathered into one write, 100 by default. */
  delay?: number;
  /** Gets each error. Without it, they go to `console.error`. */
  onError?: (error: HistoryError) => void;
}

/**
 * - `loading`: the stored state is being read.
 * - `saved`: a reload gives this state back.
 * - `saving`: a write is waiting or under way.
 * - `failed`: the last write failed, and the next change or `flush` tries again.
 * - `cleared`: the stored copy was removed, and the next change or `flush` stores a new one.
 * - `stopped`: nothing is written, after `dispose`, without a storage, or to protect what is stored.
 */
export type PersistStatus = "loading" | "saved" | "saving" | "failed" | "cleared" | "stopped";

/** What `persist` returns. Its methods are bound. */
export interface Persistence {
  /** Observable. */
  readonly status: PersistStatus;
  /** Why loading or the last write failed. Observable. */
  readonly error: HistoryError | undefined;
  /** Resolves when loading has ended, well or not. It never rejects. */
  readonly ready: Promise<void>;
  /** Writes without further delay. Resolves to whether the state is stored, and never rejects. */
  flush(): Promise<boolean>;
  /** Removes the stored copy, and leaves the state as it is. No earlier write lands after it. */
  clear(): Promise<void>;
  /** Writes what is waiting, and stops. */
  dispose(): void;
}

/** The options with their defaults. */
export type Settings = PersistOptions & { storage: PersistStorage; version: number; delay: number };
