/** What each code says in the development build. */
export const errorMessages = {
  "invalid-argument": (caller: string, expected: string) => `${caller}() takes ${expected}.`,
  "not-in-graph": (caller: string, received: string) =>
    `${caller}() takes a reaction, its disposer, a computed value, an observable, or an object ` +
    `and one of its observable keys, but received ${received}.`,
  "no-document": () =>
    `mountInspector() needs a page with a body. Call it in a browser, after the body has loaded.`,
};

type Messages = typeof errorMessages;

/** Makes the error for a code. Only the development build does anything that can fail. */
export function createError<Code extends keyof Messages>(
  code: Code,
  ...names: Parameters<Messages[Code]>
): Error & { code: string } {
  const text = (errorMessages[code] as (...names: string[]) => string)(...names);
  return Object.assign(new Error(`[derivant] ${text}`), { code });
}

export function checkOptions(caller: string, options: unknown): void {
  if (typeof options === "object" && options !== null) return;
  throw createError("invalid-argument", caller, "an object of options");
}

export function checkLimit(caller: string, limit: number): void {
  if (Number.isInteger(limit) && limit >= 1) return;
  throw createError("invalid-argument", caller, "a whole number of at least 1 as its limit");
}
