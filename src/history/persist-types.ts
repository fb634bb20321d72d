import type { HistoryError } from "./errors";
import type { ApplyOptions, Migration } from "./types";

/** `localStorage`, or anything with these two methods. Either may return a promise. */
export interface PersistStorage {
  /** Gives the stored text, or `null` or `undefined` if there is none. */
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>;
  /** Stores the text. If it fails, it must throw or reject, and leave the former text in place. */
  setItem(key: string, text: string): unknown;
}

/** Options of `persist`. */
export interface PersistOptions extends ApplyOptions {
  /** The name of the state in the storage. */
  key: string;
  storage: PersistStorage;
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
 * - `saved`: there is nothing to write.
 * - `saving`: a write is waiting or under way.
 * - `failed`: the last write failed, and the next change or `flush` tries again.
 * - `stopped`: nothing more is written, after `dispose` or to protect what is stored.
 */
export type PersistStatus = "loading" | "saved" | "saving" | "failed" | "stopped";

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
  /** Writes what is waiting, and stops. */
  dispose(): void;
}
