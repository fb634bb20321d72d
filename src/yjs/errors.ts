import { errorsFrom } from "../support/errors";

const left = "The store keeps what it had there, and the document is left as it is.";

/** What each code says in the development build. */
export const errorMessages = {
  "invalid-yjs-argument": (name: string, expected: string) => `The ${name} must be ${expected}.`,
  "already-bound": (name: string) =>
    `This store is bound to "${name}" in this document already. Dispose of that binding first.`,
  "binding-disposed": () => "The binding has been disposed of. Call bindYjs again.",
  "not-shared-text": (field: string) =>
    `The field "${field}" is no shared text. It must hold a string, belong to an object in the ` +
    `store, and be named in the option "text".`,
  "not-shareable": (path: string, reason: string) =>
    `The value at "${path}" is not shared: ${reason}. Give it a codec or another form, or name ` +
    `its field in "omit".`,
  "remote-wrong-kind": (path: string) =>
    `The document has another kind of value at "${path}" than the store takes there. ${left}`,
  "remote-not-state": (path: string) =>
    `The document has data for "${path}", which is a method, a getter, a prototype or a field ` +
    `that is not observable. ${left}`,
  "remote-unreadable": (path: string) =>
    `The document's value at "${path}" is malformed, or needs a codec that was not given. ${left}`,
  "remote-too-deep": (path: string) =>
    `The document is nested more than 1,000 levels deep at "${path}". ${left}`,
  "remote-refused": (path: string, reason: string) =>
    `Applying the document's value at "${path}" threw ${reason}. ${left}`,
  "layout-newer": (name: string, version: string) =>
    `"${name}" is stored in layout ${version}, which a newer release of derivant wrote. The ` +
    `binding has stopped, so that it damages nothing. Update the application.`,
};

/** Makes the error for a code. */
export const createError = /*#__PURE__*/ errorsFrom(__DEV__ && errorMessages);

export function checkArgument(isValid: unknown, name: string, expected: string): void {
  if (!isValid) throw createError("invalid-yjs-argument", name, expected);
}
