import { errorsFrom } from "../support/errors";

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
    `The response header ${name} has a name or a value that HTTP does not allow, such as one ` +
    `with a line break. Give text, a number, a valid Date or a URL, and encode other characters.`,
  "invalid-body": (event: string) =>
    `The body of "${event}" is neither text nor bytes. Use "http.response.json" for data.`,
  "body-already-read": () =>
    "router.fetch got a request whose body other code has read. Let that code read request.clone().",
  "html-not-a-tag": () =>
    "html was called as a function, which cannot escape anything. Write html`<p>${text}</p>`.",
};

/** Makes the error for a code. */
export const createError = /*#__PURE__*/ errorsFrom(__DEV__ && errorMessages);
