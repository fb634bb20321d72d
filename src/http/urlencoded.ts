// Percent-encoding, read as the URL Standard reads it.

const PERCENT = 0x25;

/** The value of a hexadecimal digit, or `NaN` for any other byte and past the end. */
const digitOf = (byte: number): number => parseInt(String.fromCharCode(byte), 16);

/** Turns each `%` with two hexadecimal digits into its byte. Any other `%` stands for itself. */
function percentDecode(input: Uint8Array): Uint8Array {
  const output = new Uint8Array(input.length);
  let size = 0;
  for (let index = 0; index < input.length; index++) {
    const byte = input[index];
    const escaped =
      byte === PERCENT ? 16 * digitOf(input[index + 1]) + digitOf(input[index + 2]) : NaN;
    output[size++] = Number.isNaN(escaped) ? byte : escaped;
    if (!Number.isNaN(escaped)) index += 2;
  }
  return output.subarray(0, size);
}

/** Decodes one segment of a path. Gives `undefined` if its bytes are not UTF-8. */
export function decodeSegment(segment: string): string | undefined {
  try {
    return decodeURIComponent(segment.replace(/%(?![\da-f]{2})/gi, "%25"));
  } catch {
    return undefined;
  }
}

/**
 * Reads a URL-encoded form. A field that occurs more than once gives a list. `URLSearchParams` will
 * not do: it drops a leading `?`, and takes text, whereas one character may be escaped only in part.
 */
export function parseForm(bytes: Uint8Array): Record<string, string | string[]> {
  const [AMPERSAND, EQUALS, PLUS, SPACE] = new TextEncoder().encode("&=+ ");
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const decode = (part: Uint8Array): string => decoder.decode(percentDecode(part));
  const endOf = (part: Uint8Array, separator: number, start = 0): number => {
    const index = part.indexOf(separator, start);
    return index < 0 ? part.length : index;
  };

  const spaced = bytes.map((byte) => (byte === PLUS ? SPACE : byte));
  const fields = new Map<string, string | string[]>();
  for (let start = 0, end; start < spaced.length; start = end + 1) {
    end = endOf(spaced, AMPERSAND, start);
    if (end === start) continue;
    const field = spaced.subarray(start, end);
    const middle = endOf(field, EQUALS);
    const name = decode(field.subarray(0, middle));
    const value = decode(field.subarray(middle + 1));
    const earlier = fields.get(name);
    if (Array.isArray(earlier)) earlier.push(value);
    else fields.set(name, earlier === undefined ? value : [earlier, value]);
  }
  return Object.fromEntries(fields);
}
