import { decodeText } from "./charsets";
import { parseMediaType } from "./media-type";
import { Refusal } from "./refusal";
import { parseForm } from "./urlencoded";

/**
 * Gives the next piece of a request's body, or `undefined` at its end. It rejects if the client
 * is at fault, and throws if the program is.
 */
export type ReadChunk = () => Promise<Uint8Array | undefined>;

function refuseBrokenBody(): never {
  throw new Refusal(400, "Bad Request: the body broke off");
}

/** Reads a body. Stops, and gives `undefined`, at the first chunk that takes it past the limit. */
async function readBytes(read: ReadChunk, limit: number): Promise<Uint8Array | undefined> {
  // One growing buffer: a list of one-byte chunks would cost many times the limit.
  let bytes = new Uint8Array(0);
  let size = 0;
  for (let chunk; (chunk = await read().catch(refuseBrokenBody)); size += chunk.length) {
    const needed = size + chunk.length;
    if (needed > limit) return undefined;
    if (needed > bytes.length) {
      const larger = new Uint8Array(Math.min(limit, Math.max(needed, 2 * size)));
      larger.set(bytes);
      bytes = larger;
    }
    bytes.set(chunk, size);
  }
  return size === bytes.length ? bytes : bytes.slice(0, size);
}

/** The codings that compress. Others, such as a misplaced `utf-8`, leave the bytes as they are. */
const compressed = /\b(gzip|deflate|br|zstd|compress)\b/i;

function parserFor(contentType: string): ((bytes: Uint8Array) => unknown) | undefined {
  const { essence_: type, charset_: charset } = parseMediaType(contentType);
  if (type === "application/json" || type.endsWith("+json")) {
    // JSON is UTF-8, whatever the header says.
    return (bytes) => JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  }
  if (type === "application/x-www-form-urlencoded") return parseForm;
  return type.startsWith("text/") ? (bytes) => decodeText(bytes, charset || undefined) : undefined;
}

/** Reads a body and parses it by its content type. Throws a `Refusal` if it cannot. */
export async function readBody(read: ReadChunk, headers: Headers, limit: number): Promise<unknown> {
  const declared = Number(headers.get("content-length"));
  const bytes = declared > limit ? undefined : await readBytes(read, limit);
  if (!bytes) throw new Refusal(413, `Content Too Large: the limit is ${limit} bytes`);
  if (bytes.length === 0) return undefined;
  const parse = parserFor(headers.get("content-type") ?? "");
  if (!parse) return bytes;
  if (compressed.test(headers.get("content-encoding") ?? "")) {
    throw new Refusal(415, "Unsupported Media Type: the body is compressed", {
      "accept-encoding": "identity",
    });
  }
  try {
    return parse(bytes);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(400, "Bad Request: the body is not valid for its content type");
  }
}
