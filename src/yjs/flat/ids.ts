// Ids of parts and slots. Clients that have never met must give the same thing the same id, so the
// hash is part of the stored layout and can never change.
import type { Kind } from "../../state/reading/containers";

export const idLength = 10;

const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

/** The first letter of an id says what it names. */
const letters = { object: "o", array: "a", map: "m", set: "s", box: "b", slot: "i" } as const;

const kinds = /*#__PURE__*/ new Map<string, Kind>([
  ["o", "object"],
  ["a", "array"],
  ["m", "map"],
  ["s", "set"],
  ["b", "box"],
]);

/** The kind of part that an id names, if it is one. */
export const kindOfId = (id: unknown): Kind | undefined =>
  typeof id === "string" && id.length === idLength ? kinds.get(id[0]) : undefined;

export const isSlotId = (id: unknown): id is string =>
  typeof id === "string" && id.length === idLength && id[0] === letters.slot;

export const rootId = (kind: Kind): string => letters[kind].padEnd(idLength, "0");

/** 32 bits for `key` within `scope`. Each odd `factor` gives other bits. */
export function hash(scope: string, key: string, factor: number): number {
  let bits = factor;
  for (let index = 0; index <= scope.length + key.length; index++) {
    const code =
      index < scope.length
        ? scope.charCodeAt(index)
        : index > scope.length
          ? key.charCodeAt(index - scope.length - 1)
          : 0x10000;
    bits = Math.imul(bits ^ code, factor);
    bits ^= bits >>> 15;
  }
  bits = Math.imul(bits, 0x85ebca6b);
  return (bits ^ (bits >>> 13)) >>> 0;
}

const digit = (bits: number): number => digits.charCodeAt(bits & 63);

function idFrom(kind: Kind | "slot", first: number, second: number): string {
  return String.fromCharCode(
    letters[kind].charCodeAt(0),
    digit(first),
    digit(first >>> 6),
    digit(first >>> 12),
    digit(first >>> 18),
    digit(first >>> 24),
    digit(second),
    digit(second >>> 6),
    digit(second >>> 12),
    digit(second >>> 18),
  );
}

/** The id that every client gives to what is known as `key` within the part `scope`. */
export const derivedId = (kind: Kind | "slot", scope: string, key: string): string =>
  idFrom(kind, hash(scope, key, 0x5bd1e995), hash(scope, key, 0x27d4eb2f));

let minted = 0;

/** An id that no other client makes, since Yjs gives each client a number of its own. */
export const freshId = (kind: Kind | "slot", client: number): string =>
  derivedId(kind, `${client} ${Date.now()}`, String(minted++));

/** What an item's own id is known as within its list. */
export const keyOfId = (id: unknown): string => `#${JSON.stringify(id)}`;
