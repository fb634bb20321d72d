/** What each code says in the development build. */
export const errorMessages = {
  "invalid-route": (pattern: string) =>
    `The route "${pattern}" is malformed. Give a pattern like "/users/:id" or "/files/*path", ` +
    `with distinct parameter names and any "*" last, and then the name of an event.`,
  "invalid-router-option": (option: string, range: string) =>
    `The router's ${option} is out of range. Give a number ${range}.`,
  "invalid-response": (event: string) =>
    `The payload of "${event}" is not a response. Give { body, status, headers }.`,
  "invalid-status": (status: string) =>
    `A response cannot have the status ${status}. Give a whole number from 200 to 599.`,
  "invalid-header": (name: string) =>
    `The response header ${name} has a line break or another character that HTTP does not ` +
    `allow there. Encode it, for instance with encodeURIComponent.`,
  "invalid-body": (event: string) =>
    `The body of "${event}" is neither text nor a Uint8Array. Use "http.response.json" for data.`,
  "html-not-a-tag": () =>
    "html was called as a function, which cannot escape anything. Write html`<p>${text}</p>`.",
};

type Messages = typeof errorMessages;

/** Makes the error for a code. The production build keeps the code and the names. */
export function createError<Code extends keyof Messages>(
  code: Code,
  ...names: Parameters<Messages[Code]>
): Error & { code: string } {
  const text = __DEV__
    ? (errorMessages[code] as (...names: string[]) => string)(...names)
    : `${code}: ${names.join(", ")}`;
  return Object.assign(new Error(`[derivant] ${text}`), { code });
}
