// The text that `persist` stores. Every later release has to open it.
import { hasOwn, isObject } from "./containers";
import { createError, reasonOf } from "./errors";
import type { HistoryError } from "./errors";
import type { Snapshot } from "./types";

/** Goes up whenever this release could misread what a later one writes. */
const format = 1;

export interface Envelope {
  /** The version of the envelope, and of the form of snapshots. */
  readonly format: number;
  /** The version of the program's state. */
  readonly version: number;
  readonly state: Snapshot;
}

export const isVersion = (value: unknown): value is number =>
  Number.isSafeInteger(value) && (value as number) >= 0;

/** U+FFFD is escaped, so that a bare one always means that a decoder has lost a character. */
export const seal = (state: Snapshot, version: number): string =>
  JSON.stringify({ format, version, state }).replace(/\uFFFD/g, "\\ufffd");

/** Throws unless `text` is an envelope that a program of this version can read. */
export function unseal(text: unknown, key: string, version: number): Envelope {
  const corrupt = (reason: string): HistoryError => createError("stored-data-corrupt", key, reason);
  if (typeof text !== "string") throw corrupt(`getItem gave ${typeof text}, not string`);
  if (text.slice(0, 8).includes("\0")) throw corrupt("it looks like UTF-16 that was read as UTF-8");
  const damage = text.indexOf("\uFFFD");
  if (damage >= 0) throw corrupt(`it was read in the wrong encoding (U+FFFD at offset ${damage})`);
  let envelope: Envelope;
  try {
    // An editor may have put a byte-order mark in front of a file.
    envelope = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw corrupt(reasonOf(error));
  }
  if (!isObject(envelope) || !isVersion(envelope.format) || envelope.format === 0) {
    throw corrupt(`no valid "format"`);
  }
  if (envelope.format > format) {
    throw createError("stored-data-newer", key, `format ${envelope.format}`);
  }
  if (!isVersion(envelope.version)) throw corrupt(`no valid "version"`);
  if (envelope.version > version) {
    throw createError("stored-data-newer", key, `version ${envelope.version}`);
  }
  if (!hasOwn(envelope, "state")) throw corrupt(`no "state"`);
  return envelope;
}
