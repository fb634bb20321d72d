import { createError } from "./errors";

/** Markup made by `html`. Another `html` template takes it as it is; `String()` gives its text. */
export class Html {
  constructor(private readonly markup_: string) {}

  toString(): string {
    return this.markup_;
  }

  toJSON(): string {
    return this.markup_;
  }
}

const entities: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

function render(value: unknown): string {
  if (value === undefined || value === null || value === false) return "";
  if (value instanceof Html) return value.toString();
  if (typeof value === "object" && Symbol.iterator in value) {
    return Array.from(value as Iterable<unknown>, render).join("");
  }
  return String(value).replace(/[&<>"']/g, (character) => entities[character]);
}

/**
 * A template tag that escapes what is interpolated, for text and for quoted attribute values.
 * Nested `html` is kept, lists are joined, and `null`, `undefined` and `false` give nothing.
 *
 * @example
 * html`<ul>${names.map((name) => html`<li>${name}</li>`)}</ul>`;
 */
export function html(strings: TemplateStringsArray, ...values: unknown[]): Html {
  if (!Array.isArray(strings?.raw)) throw createError("html-not-a-tag");
  // A part with a malformed escape sequence exists only in its raw form.
  const part = (index: number): string => strings[index] ?? strings.raw[index];
  return new Html(part(0) + values.map((value, index) => render(value) + part(index + 1)).join(""));
}

/** Marks text that you trust as markup, so that `html` does not escape it. */
html.raw = (markup: string): Html => new Html(String(markup));
