// The headers of a response, checked so that no host can fail to send them.
import { isObject, tagOf } from "../support/values";
import { createError } from "./errors";
import { isToken } from "./media-type";

export type HeaderList = [name: string, value: string][];

const isIterable = (value: unknown): value is Iterable<unknown> =>
  isObject(value) && Symbol.iterator in value;

/** Gives `undefined` for a value that has no meaning as text. */
function textOf(value: unknown): string | undefined {
  if (tagOf(value) === "Date") {
    return Number.isNaN(Number(value)) ? undefined : (value as Date).toUTCString();
  }
  if (typeof value === "function") return undefined;
  if (isObject(value) && typeof value.toString !== "function") return undefined;
  const text = String(value);
  return isObject(value) && text === `[object ${tagOf(value)}]` ? undefined : text;
}

export const invalidHeader = (name: string): Error =>
  createError("invalid-header", JSON.stringify(name));

/** Lists the headers of a record, a `Headers` or any other list of pairs, with lower-case names. */
export function listHeaders(event: string, given: object): HeaderList {
  const headers: HeaderList = [];
  for (const entry of isIterable(given) ? given : Object.entries(given)) {
    const [name, values] = isIterable(entry) ? entry : [];
    if (typeof name !== "string") throw createError("invalid-response", event);
    for (const value of isIterable(values) ? values : [values]) {
      if (value === undefined || value === null) continue;
      const text = textOf(value);
      // `Headers` is not strict enough: it trims a line break at either end instead of refusing.
      if (!isToken(name) || text === undefined || /[^\t\x20-\x7e\x80-\xff]/.test(text)) {
        throw invalidHeader(name);
      }
      headers.push([name.toLowerCase(), text]);
    }
  }
  return headers;
}
