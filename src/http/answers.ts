import { createError } from "./errors";
import { Html } from "./html";
import type { HttpEvents, HttpResponse } from "./types";

/** A response that has been checked and encoded, so that sending it cannot fail. */
export interface Answer {
  readonly status_: number;
  readonly headers_: [name: string, value: string][];
  readonly body_: Uint8Array<ArrayBuffer> | undefined;
}

const plainText = "text/plain; charset=utf-8";

export const contentTypes: Record<keyof HttpEvents, string | undefined> = {
  "http.response": undefined,
  "http.response.plain": plainText,
  "http.response.json": "application/json",
  "http.response.html": "text/html; charset=utf-8",
};

function listHeaders(given: HttpResponse["headers"]): Answer["headers_"] {
  const headers: Answer["headers_"] = [];
  const entries = given && Symbol.iterator in given ? given : Object.entries(given ?? {});
  for (const [name, values] of entries) {
    for (const value of typeof values === "object" && values ? values : [values]) {
      if (value === undefined || value === null) continue;
      const text = String(value);
      // `Headers` is not strict enough: it trims a line break at either end instead of refusing.
      if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name) || /[^\t\x20-\x7e\x80-\xff]/.test(text)) {
        throw createError("invalid-header", JSON.stringify(name));
      }
      headers.push([name.toLowerCase(), text]);
    }
  }
  return headers;
}

function encodeBody(event: keyof HttpEvents, body: unknown): Answer["body_"] {
  const content = event === "http.response.json" ? JSON.stringify(body) : (body ?? undefined);
  if (content === undefined) return undefined;
  if (ArrayBuffer.isView(content)) {
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength).slice();
  }
  if (
    typeof content === "function" ||
    (typeof content === "object" && !(content instanceof Html))
  ) {
    throw createError("invalid-body", event);
  }
  return new TextEncoder().encode(String(content));
}

/** Checks and encodes the payload of a response event. */
export function createAnswer(
  event: keyof HttpEvents,
  response: HttpResponse<unknown> = {},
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
  // The framing is ours: a wrong length would spill into the next response on the connection.
  const headers = listHeaders(response.headers).filter(
    ([name]) => name !== "content-length" && name !== "transfer-encoding",
  );
  const bodiless = status === 204 || status === 304;
  const bytes = bodiless || status === 205 ? undefined : encodeBody(event, body);
  if (!bodiless) headers.push(["content-length", String(bytes?.length ?? 0)]);
  if (bytes && !headers.some(([name]) => name === "content-type")) {
    const guessed = ArrayBuffer.isView(body)
      ? "application/octet-stream"
      : contentTypes[body instanceof Html ? "http.response.html" : "http.response.plain"]!;
    headers.push(["content-type", contentTypes[event] ?? guessed]);
  }
  return { status_: status, headers_: headers, body_: bytes };
}

/** An answer of the router's own. Its text never depends on the request or on an error. */
export const refusal = (status: number, body: string, headers?: Record<string, string>): Answer =>
  createAnswer("http.response.plain", { status, body, headers });
