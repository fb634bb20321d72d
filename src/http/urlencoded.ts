// Percent-encoding, read as the URL Standard reads it.

/** Decodes a segment of a path, where a stray `%` is itself. Gives `undefined` if it is not UTF-8. */
export function decodeSegment(segment: string): string | undefined {
  try {
    return decodeURIComponent(segment.replace(/%(?![\da-f]{2})/gi, "%25"));
  } catch {
    return undefined;
  }
}

const PERCENT = 0x25;

/** The value of a hexadecimal digit, or `NaN` for any other byte and past the end. */
const digitOf = (byte: number): number => parseInt(String.fromCharCode(byte), 16);

/**
 * Decodes a whole form as UTF-8, with its escapes beyond ASCII, none of which can be a separator. One
 * character may be escaped only in part, so this has to work on bytes.
 */
function decodeBeyondAscii(input: Uint8Array): string {
  const output = new Uint8Array(input.length);
  let size = 0;
  for (let index = 0; index < input.length; index++) {
    const byte = input[index];
    const escaped =
      byte === PERCENT ? 16 * digitOf(input[index + 1]) + digitOf(input[index + 2]) : 0;
    output[size++] = escaped >= 0x80 ? escaped : byte;
    if (escaped >= 0x80) index += 2;
  }
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(output.subarray(0, size));
}

const decodeAscii = (text: string): string =>
  text.replace(/\+/g, " ").replace(/(?:%[0-7][\da-f]){1,256}/gi, decodeURIComponent);

/**
 * Reads a URL-encoded form. A field that occurs more than once gives a list. `URLSearchParams` would
 * do, but Node's takes seconds for a megabyte of fields that are not UTF-8.
 */
export function parseForm(bytes: Uint8Array): Record<string, string | string[]> {
  const fields = new Map<string, string | string[]>();
  for (const field of decodeBeyondAscii(bytes).match(/[^&]+/g) ?? []) {
    const [name, value] = /^([^=]*)=?(.*)/s.exec(field)!.slice(1).map(decodeAscii);
    const earlier = fields.get(name);
    if (Array.isArray(earlier)) earlier.push(value);
    else fields.set(name, earlier === undefined ? value : [earlier, value]);
  }
  return Object.fromEntries(fields);
}
