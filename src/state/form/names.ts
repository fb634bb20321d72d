// How keys and places are written. Stored data uses these names, so they may grow but never change.
import { isObject } from "../../support/values";
import { absent, type Kind } from "../reading/containers";

/** Well below the depth at which `JSON.stringify` and `structuredClone` overflow the stack. */
export const maximumDepth = 1000;

export const isIndex = (token: string): boolean =>
  token.charCodeAt(0) < 58 && /^(0|[1-9]\d*)$/.test(token);

export const escapeToken = (token: string): string =>
  token.includes("/") || token.includes("~")
    ? token.replace(/~/g, "~0").replace(/\//g, "~1")
    : token;

/** The steps from the root to a value. */
export type Trail = (string | number)[];

export const pointerOf = (trail: Trail): string =>
  trail.map((token) => `/${escapeToken(String(token))}`).join("");

const looksLikeTag = (name: string): boolean => name[0] === "$" && /^\$+type$/.test(name);

/** Objects and symbols are told apart by identity, which no text can express. */
export const hasName = (key: unknown): boolean =>
  !isObject(key) && typeof key !== "function" && typeof key !== "symbol";

/**
 * The name in a snapshot of a key that can have one. A map's key that is not an
 * ordinary string becomes `$` and its literal. That includes "1": objects sort such names, and a
 * map has to keep its order.
 */
export function nameOf(kind: Kind, key: unknown): string {
  if (typeof key === "string") {
    if (kind !== "map") return looksLikeTag(key) ? `$${key}` : key;
    return key[0] === "$" || isIndex(key) ? `$${JSON.stringify(key)}` : key;
  }

  return typeof key === "bigint" ? `$${key}n` : `$${key}`;
}

/** The key that a name stands for, or `absent` if the name is malformed. */
export function keyOf(kind: Kind, name: string): unknown {
  if (kind !== "map") return looksLikeTag(name) ? name.slice(1) : name;
  if (name[0] !== "$") return name;
  const literal = name.slice(1);
  if (literal === "undefined") return undefined;
  if (/^-?\d+n$/.test(literal)) return BigInt(literal.slice(0, -1));
  if (String(Number(literal)) === literal) return Number(literal);
  try {
    const key: unknown = JSON.parse(literal);
    return isObject(key) ? absent : key;
  } catch {
    return absent;
  }
}

/** The tokens of a JSON pointer, or nothing if it is malformed. */
export function parsePointer(pointer: unknown): string[] | undefined {
  if (typeof pointer !== "string" || /^[^/]|~(?![01])/.test(pointer)) return undefined;
  return pointer
    .split("/")
    .slice(1)
    .map((token) => (token.includes("~") ? token.replace(/~1/g, "/").replace(/~0/g, "~") : token));
}
