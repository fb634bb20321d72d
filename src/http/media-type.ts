/** What a `Content-Type` header says. */
export interface MediaType {
  /** The type and subtype in lower case, as in `text/plain`, or "" if there is none. */
  readonly essence_: string;
  readonly charset_?: string;
}

/** The characters of a header's name, a type or a subtype. */
export const isToken = (text: string): boolean => /^[\w!#$%&'*+.^`|~-]+$/.test(text);

/** Splits at a separator that is not between quotes. */
function split(text: string, separator: string): string[] {
  const parts = [""];
  for (const [piece] of text.matchAll(/"(?:\\.|[^"\\])*"?|[,;]|[^",;]+/g)) {
    if (piece === separator) parts.push("");
    else parts[parts.length - 1] += piece;
  }
  return parts;
}

function charsetAmong(parameters: string[]): string | undefined {
  for (const parameter of parameters) {
    const [, quoted, bare] = /^\s*charset=(?:"((?:\\.|[^"\\])*)|(\s*\S.*))/i.exec(parameter) ?? [];
    // Single quotes are no part of the syntax, but clients send them and no label has one.
    const charset = quoted?.replace(/\\(.)/g, "$1") ?? bare?.trim().replace(/^'(.*)'$/, "$1");
    if (charset !== undefined) return charset;
  }
  return undefined;
}

/** Reads the header as the Fetch Standard does: of several types, the last valid one counts. */
export function parseMediaType(header: string): MediaType {
  let type: MediaType = { essence_: "" };
  for (const value of split(header, ",")) {
    const [name, ...parameters] = split(value, ";");
    const essence = name.trim().toLowerCase();
    const halves = essence.split("/");
    if (halves.length !== 2 || !halves.every(isToken) || essence === "*/*") continue;
    const inherited = essence === type.essence_ ? type.charset_ : undefined;
    type = { essence_: essence, charset_: charsetAmong(parameters) ?? inherited };
  }
  return type;
}
