// Bytes as Base64. Engines without `btoa` are among those that we run on.
import { type Properties, tagOf } from "../../support/values";

const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

export const isBinaryType = (type: string): boolean =>
  /^(ArrayBuffer|DataView|Buffer|Uint8ClampedArray|(Int|Uint|Float|BigInt|BigUint)\d\d?Array)$/.test(
    type,
  );

const globals = (): Properties => globalThis as Properties;

/** Node's buffers are told from other byte arrays, since they have other methods. */
export const binaryTypeOf = (value: object): string =>
  (globals().Buffer as typeof Buffer | undefined)?.isBuffer(value) ? "Buffer" : tagOf(value);

export function encodeBinary(value: ArrayBuffer | ArrayBufferView): string {
  // A buffer that was transferred has no bytes, and refuses a view.
  if (value.byteLength === 0) return "";
  const bytes = ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);
  const parts = [];
  for (let index = 0; index < bytes.length;) {
    const codes = [];
    for (; index < bytes.length && codes.length < 4096; index += 3) {
      const group = (bytes[index] << 16) | (bytes[index + 1] << 8) | bytes[index + 2];
      for (let shift = 18; shift >= 0; shift -= 6)
        codes.push(digits.charCodeAt((group >> shift) & 63));
    }
    parts.push(String.fromCharCode(...codes));
  }
  const padding = (3 - (bytes.length % 3)) % 3;
  const text = parts.join("");
  return text.slice(0, text.length - padding) + "==".slice(0, padding);
}

/** Nothing if the text is no Base64, or does not fill whole elements of the type. */
export function decodeBinary(type: string, text: string): object | undefined {
  const body = text.replace(/==?$/, "");
  if (text.length % 4 !== 0 || /[^A-Za-z\d+/]/.test(body)) return undefined;
  const values = new Uint8Array(128);
  for (let value = 0; value < 64; value++) values[digits.charCodeAt(value)] = value;
  const bytes = new Uint8Array(Math.floor((body.length * 3) / 4));
  for (let index = 0, group = 0, bits = 0, count = 0; index < body.length; index++) {
    group = (group << 6) | values[body.charCodeAt(index)];
    if ((bits += 6) >= 8) bytes[count++] = group >> (bits -= 8);
  }
  if (type === "ArrayBuffer") return bytes.buffer;
  if (type === "Buffer") return (globals().Buffer as typeof Buffer)?.from(bytes.buffer) ?? bytes;
  const View = globals()[type] as Uint8ArrayConstructor | undefined;
  return View && bytes.length % (View.BYTES_PER_ELEMENT ?? 1) === 0
    ? new View(bytes.buffer)
    : undefined;
}
