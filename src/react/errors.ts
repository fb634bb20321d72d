/** What each code says in the development build. */
export const errorMessages = {
  "invalid-component": (caller: string, received: string) =>
    `${caller}() takes a function component, a class component or the result of forwardRef(), ` +
    `but received ${received}.`,
  "observer-of-memo": (component: string) =>
    `"${component}" is already wrapped in memo() or observer(). observer() memoises by itself, ` +
    `so pass it the plain component.`,
  "observer-without-render": (component: string) =>
    `The observer class "${component}" has no render method. Write render() {…} in the class, ` +
    `not a field that holds a function.`,
  "invalid-render-function": (caller: string, received: string) =>
    `${caller} takes a function that reads observables, but received ${received}. ` +
    `Write () => value.`,
  "missing-store": (store: string, component: string) =>
    `"${component}" injects the store "${store}", which no <Provider> above it offers. ` +
    `Add it to a Provider, or pass it as a prop.`,
  "invalid-view-model": (received: string) =>
    `useViewModel() takes a class that extends ViewModel, but received ${received}.`,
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

/** Words for an argument of the wrong kind. */
export function kindOf(value: unknown): string {
  if (typeof value === "function") return `function ${value.name}`.trim();
  return value === null ? "null" : typeof value;
}
