// Stands in for the modules of Node and of jest that need a file system, as far as they are used.
export const format = (...parts) => parts.map(String).join(" ");
export const isPromise = (value) => typeof value?.then === "function";
export const isError = (value) => value instanceof Error;
export const pluralize = (word, count) => `${count} ${word}${count === 1 ? "" : "s"}`;
export const separateMessageFromStack = (stack) => ({ message: "", stack });
export const formatStackTrace = (stack) => stack;
export const formatExecError = String;
export function invariant(condition, message) {
  if (!condition) throw new Error(message);
}
