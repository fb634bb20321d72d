import { errorsFrom } from "../support/errors";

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
  "invalid-disposer": (target: string, received: string) =>
    `disposeOnUnmount() takes a class component, and then a function, a list of functions or ` +
    `the name of a member. It received ${target} and ${received}.`,
  "invalid-prop": (prop: string, component: string, expected: string, received: string) =>
    `The prop "${prop}" of "${component}" must match PropTypes.${expected}, but is ${received}.`,
};

/** Makes the error for a code. */
export const createError = /* @__PURE__ */ errorsFrom(__DEV__ && errorMessages);
