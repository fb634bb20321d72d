/** Gives the next piece of a request's body, or `undefined` at its end. */
export type ReadChunk = () => Promise<Uint8Array | undefined>;

/** Reads a body. Stops, and gives `undefined`, at the first chunk that takes it past the limit. */
export async function readBytes(read: ReadChunk, limit: number): Promise<Uint8Array | undefined> {
  // One growing buffer: a list of one-byte chunks would cost many times the limit.
  let bytes = new Uint8Array(0);
  let size = 0;
  for (let chunk; (chunk = await read()); size += chunk.length) {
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

/** A field that occurs more than once gives a list. */
function parseForm(text: string): Record<string, string | string[]> {
  const fields = new Map<string, string | string[]>();
  // URLSearchParams would pass over bad percent-encoding.
  for (const field of text.replace(/\+/g, " ").match(/[^&]+/g) ?? []) {
    const [name, value] = /^([^=]*)=?(.*)/s.exec(field)!.slice(1).map(decodeURIComponent);
    const earlier = fields.get(name);
    if (Array.isArray(earlier)) earlier.push(value);
    else fields.set(name, earlier === undefined ? value : [earlier, value]);
  }
  return Object.fromEntries(fields);
}

/** Parses a body by its content type. Throws if it is not what that type says. */
export function parseBody(bytes: Uint8Array, contentType: string): unknown {
  if (bytes.length === 0) return undefined;
  const type = contentType.split(";")[0].trim().toLowerCase();
  const text = (charset = "utf-8"): string =>
    new TextDecoder(charset, { fatal: true }).decode(bytes);
  if (type === "application/json" || type.endsWith("+json")) return JSON.parse(text());
  if (type === "application/x-www-form-urlencoded") return parseForm(text());
  if (type.startsWith("text/")) return text(/;\s*charset="?([\w-]+)/i.exec(contentType)?.[1]);
  return bytes;
}
