// Text in a named character set, as the Encoding Standard decodes it. Node's `TextDecoder` is built
// on ICU, whose tables differ, so its result is corrected, or refused where that is impossible.
import { Refusal } from "./refusal";

/** The bytes 0x80 to 0x9F of windows-1252, which Node 20 takes for control characters. */
const windows1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** What ICU gives for an extension of big5, euc-kr and others. The standard's tables have neither. */
const controlOrPrivate = /[\x80-\x9f\ue000-\uf8ff]/;

const unsupported = (): Refusal =>
  new Refusal(415, "Unsupported Media Type: the character set is not supported; use UTF-8");

/** A byte order mark goes before any label. */
function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return first === 0xff && second === 0xfe ? "utf-16le" : undefined;
}

function decoderFor(label: string): TextDecoder {
  try {
    const decoder = new TextDecoder(label, { fatal: true });
    // The standard has one decoder for the two, where ICU has an older table for gbk.
    return decoder.encoding === "gbk" ? decoderFor("gb18030") : decoder;
  } catch {
    throw unsupported();
  }
}

/** Replaces each character of `from` by the one at the same place in `to`. */
const translate = (text: string, from: string, to: string): string =>
  text.replace(new RegExp(`[${from}]`, "g"), (character) => to[from.indexOf(character)]);

/** Throws a `Refusal` for a character set that this host lacks, and an error for invalid bytes. */
export function decodeText(bytes: Uint8Array, label = "utf-8"): string {
  const decoder = decoderFor(markedEncoding(bytes) ?? label);
  const text = decoder.decode(bytes);
  switch (decoder.encoding) {
    case "windows-1252":
      return text.replace(/[\x80-\x9f]/g, (control) => windows1252[control.charCodeAt(0) - 0x80]);
    case "koi8-u":
      return translate(text, "╝╬", "ўЎ");
    case "ibm866":
    case "shift_jis":
      // ICU exchanges three control characters, as IBM's computers did.
      return translate(text, decoder.decode(Uint8Array.of(0x1a, 0x1c, 0x7f)), "\x1a\x1c\x7f");
    case "big5":
    case "euc-jp":
    case "euc-kr":
      if (controlOrPrivate.test(text)) throw unsupported();
  }
  return text;
}
