// The text that `persist` stores. Every later release has to open it.
import type { Snapshot } from "../../state/reading/options";
import { reasonOf } from "../../support/errors";
import { hasOwn, isObject } from "../../support/values";
import { createError, type HistoryError } from "../errors";
import type { Settings } from "./types";

/** Goes up whenever an earlier release could misread what this one writes. */
const format = 2;

export interface Envelope {
  /** Format 1 has a shared object's data at each of its places, and format 2 has links. */
  readonly format: number;
  /** The version of the program's state. It is missing if another library stored the text. */
  readonly version: number | undefined;
  readonly state: Snapshot;
  /** The keys that the program had made by itself. Format 1 lacks them. */
  readonly defaults?: Snapshot;
  /** The ids of this write and of the last ones that it takes in, the oldest first. */
  readonly writes: string[];
}

export const isVersion = (value: unknown): value is number =>
  Number.isSafeInteger(value) && (value as number) >= 0;

/**
 * Takes the state and the defaults as JSON. U+FFFD is escaped, so that a bare one always means that
 * a decoder has lost a character.
 */
export const seal = (version: number, state: string, defaults: string, writes: string[]): string =>
  `{"format":${format},"version":${version},"state":${state},"defaults":${defaults},"writes":${JSON.stringify(writes)}}`.replace(
    /\uFFFD/g,
    "\\ufffd",
  );

/** Throws unless `text` is something that a program with these settings can read. */
export function unseal(text: unknown, { key, version, migrate }: Settings): Envelope {
  const corrupt = (reason: string): HistoryError => createError("stored-data-corrupt", key, reason);
  if (typeof text !== "string") throw corrupt(`getItem gave ${typeof text}, not string`);
  if (text.slice(0, 8).includes("\0")) throw corrupt("it looks like UTF-16 that was read as UTF-8");
  let found;
  try {
    // An editor may have put a byte-order mark in front of a file.
    found = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw corrupt(reasonOf(error));
  }
  // Another library's state may have a field called `format`, but then not these as well.
  const isOurs =
    isObject(found) &&
    hasOwn(found, "format") &&
    (hasOwn(found, "state") || (isVersion(found.format) && hasOwn(found, "version")));
  if (!isOurs && migrate) return { format: 1, version: undefined, state: found, writes: [] };
  const damage = text.indexOf("\uFFFD");
  if (damage >= 0) throw corrupt(`it was read in the wrong encoding (U+FFFD at offset ${damage})`);
  if (!isObject(found) || !isVersion(found.format) || found.format === 0) {
    throw corrupt(`no valid "format"`);
  }
  if (found.format > format) throw createError("stored-data-newer", key, `format ${found.format}`);
  if (!isVersion(found.version)) throw corrupt(`no valid "version"`);
  if (found.version > version) {
    throw createError("stored-data-newer", key, `version ${found.version}`);
  }
  if (!hasOwn(found, "state")) throw corrupt(`no "state"`);
  return {
    format: found.format,
    version: found.version,
    state: found.state as Snapshot,
    defaults: found.defaults as Snapshot | undefined,
    writes: Array.isArray(found.writes) ? found.writes.filter((id) => typeof id === "string") : [],
  };
}
