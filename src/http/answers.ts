import { tagOf } from "../support/values";
import { createError } from "./errors";
import { type HeaderList, invalidHeader, listHeaders } from "./headers";
import { Html } from "./html";
import type { Refusal } from "./refusal";
import type { HttpEvents, HttpResponse } from "./types";

/** A response that has been checked and encoded, so that sending it cannot fail. */
export interface Answer {
  readonly status_: number;
  readonly headers_: HeaderList;
  readonly body_: Uint8Array<ArrayBuffer> | undefined;
}

const plainText = "text/plain; charset=utf-8";

export const contentTypes: Record<keyof HttpEvents, string | undefined> = {
  "http.response": undefined,
  "http.response.plain": plainText,
  "http.response.json": "application/json",
  "http.response.html": "text/html; charset=utf-8",
};

/**
 * The framing is ours: a wrong length would spill into the next response on the connection, and a
 * body that is sent whole has no trailer to announce.
 */
const framing = /^(content-length|transfer-encoding|trailer)$/;

const isBytes = (body: unknown): boolean =>
  ArrayBuffer.isView(body) || tagOf(body) === "ArrayBuffer";

/** The length that a handler gave for the body which a HEAD request leaves out. */
function declaredLength(headers: HeaderList): string | undefined {
  const given = headers.filter(([name]) => name === "content-length");
  const [length, ...others] = new Set(given.map(([, value]) => value.trim()));
  if (others.length > 0 || !/^\d+$/.test(length ?? "0")) throw invalidHeader("content-length");
  return length;
}

function encodeBody(event: keyof HttpEvents, body: unknown): Answer["body_"] {
  const content = event === "http.response.json" ? JSON.stringify(body) : (body ?? undefined);
  if (content === undefined) return undefined;
  if (ArrayBuffer.isView(content)) {
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength).slice();
  }
  if (isBytes(content)) return new Uint8Array(content as ArrayBuffer).slice();
  if (
    typeof content === "function" ||
    (typeof content === "object" && !(content instanceof Html))
  ) {
    throw createError("invalid-body", event);
  }
  return new TextEncoder().encode(String(content));
}

/**
 * Checks and encodes the payload of a response event. For a HEAD request, `headRoute` is the method
 * of the route that took it.
 */
export function createAnswer(
  event: keyof HttpEvents,
  response: HttpResponse<unknown> = {},
  headRoute?: string,
): Answer {
  const isResponse =
    typeof response === "object" &&
    response !== null &&
    typeof (response.headers ?? {}) === "object" &&
    Object.keys(response).every((key) => /^(body|status|headers)$/.test(key));
  if (!isResponse) throw createError("invalid-response", event);
  const { body, status = 200 } = response;
  if (!Number.isInteger(status) || status < 200 || status > 599) {
    throw createError("invalid-status", String(status));
  }
  const given = listHeaders(event, response.headers ?? {});
  const headers = given.filter(([name]) => !framing.test(name));
  const isEmpty = status === 204 || status === 205 || status === 304;
  const bytes = isEmpty ? undefined : encodeBody(event, body);
  // Such an answer describes a body that it does not have, so only its handler knows the length.
  const describesBody = !isEmpty && !!headRoute && (headRoute === "HEAD" || !bytes?.length);

  const guessed = isBytes(body)
    ? "application/octet-stream"
    : contentTypes[body instanceof Html ? "http.response.html" : "http.response.plain"];
  const type = bytes ? (contentTypes[event] ?? guessed) : describesBody && contentTypes[event];
  if (type && !headers.some(([name]) => name === "content-type")) {
    headers.push(["content-type", type]);
  }
  const isUnknown = status === 204 || status === 304 || (describesBody && headRoute === "HEAD");
  const length =
    (describesBody ? declaredLength(given) : undefined) ??
    bytes?.length ??
    (isUnknown ? undefined : 0);
  // Last, because Node garbles a `content-disposition` with accents that comes after it.
  if (length !== undefined) headers.push(["content-length", String(length)]);
  return { status_: status, headers_: headers, body_: bytes };
}

/** An answer of the router's own. Its text never depends on the request or on an error. */
export const answerTo = ({ status_: status, text_: body, headers_: headers }: Refusal): Answer =>
  createAnswer("http.response.plain", { status, body, headers });
