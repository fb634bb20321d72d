// Tells data from the other things that stores keep in their fields.
import { isObservable } from "../../index";
import { isObject, type Properties, tagOf } from "../../support/values";
import { hasPlainPrototype, inheritedMembers, isInstance } from "./containers";

const isFunction = (value: unknown): boolean => typeof value === "function";

/** Whether what looks like an ordinary object is a React element, a timer or a promise. */
export function isHandle(object: object): boolean {
  const fields = object as Properties;
  const isPlain = hasPlainPrototype(object);
  if (!isPlain && isObservable(object)) return false;
  if (typeof fields.$$typeof === "symbol") return true;
  // The fake timers of test runners are plain objects, which a deep field makes observable.
  if (isFunction(fields.hasRef)) return isFunction(fields.unref);
  return !isPlain && isFunction(fields.then);
}

/** Whether a value that has no form holds something that its user would miss. */
export function holdsData(value: unknown): boolean {
  if (typeof value === "symbol") return true;
  if (!isObject(value) || isObservable(value) || isHandle(value)) return false;
  // Nodes, windows, sockets, workers and signals are all event targets.
  if (isFunction(value.addEventListener)) return false;
  return !/^(derivant\.|Intl\.|Weak|Promise|Abort|Module)|(Observer|Generator|Iterator|Context(2D)?|Stream)$/.test(
    tagOf(value),
  );
}

const isUnobservedInstance = (value: unknown): value is object =>
  !isObservable(value) && isInstance(value);

const valueMethods = ["toJSON", "toString", "valueOf", "equals"];

/** Whether an instance says by its methods that it is a value, as decimals and dates do. */
export const isValueClass = (instance: object): boolean =>
  valueMethods.some((name) => inheritedMembers(instance).has(name));

const functionsOf = (instance: object): unknown[] =>
  Array.from(inheritedMembers(instance).values(), ({ value }) => value).filter(isFunction);

/** The values of an object's own properties. It calls no getter. */
export const ownValuesOf = (object: object): unknown[] =>
  Object.keys(object).map((key) => Object.getOwnPropertyDescriptor(object, key)!.value);

/**
 * Whether this is an unobservable instance that does things. If the program put it in the store
 * before anyone followed the store, it is a service.
 */
export const isBehaviour = (value: unknown): boolean =>
  isUnobservedInstance(value) &&
  !isValueClass(value) &&
  (functionsOf(value).length > 0 || ownValuesOf(value).some(isFunction));

const serviceName =
  /(client|api|sdk|service|transport|logger|gateway|repo(sitory)?|socket|http|backend|db|database|storage|cache|connection|router|analytics|tracker)$/i;

/** Whether a field's name, or that of the class of its value, says that it holds a service. */
export const hasServiceName = (field: unknown, value: object): boolean =>
  [field, value.constructor?.name].some((name) => serviceName.test(String(name)));

/** Whether an unobservable instance emits events or holds work that is under way. No model does. */
export const isConnected = (value: unknown): boolean =>
  isBehaviour(value) &&
  (inheritedMembers(value as object).has("emit") ||
    ownValuesOf(value as object).some((member) =>
      /^(Promise|Abort|WebSocket)/.test(tagOf(member)),
    ));

/** Whether an unobservable instance looks like a service whoever made it: it waits or emits. */
export const isService = (value: unknown): boolean =>
  isConnected(value) ||
  (isBehaviour(value) &&
    functionsOf(value as object)
      .concat(ownValuesOf(value as object))
      .some((member) => tagOf(member).startsWith("Async")));

const privacy = /*#__PURE__*/ new WeakMap<object, boolean>();

function declaresPrivateFields(prototype: object): boolean {
  let declares = privacy.get(prototype);
  if (declares === undefined) {
    const source = String(prototype.constructor);
    // A private method is only ever called, and holds nothing.
    declares =
      /this\.#[\w$]+(?![\w$(])/.test(source) ||
      (!hasPlainPrototype(prototype) && declaresPrivateFields(Object.getPrototypeOf(prototype)));
    privacy.set(prototype, declares);
  }
  return declares;
}

/** Whether an unobservable instance keeps data where its fields do not show it. */
export function hidesData(value: unknown): boolean {
  if (!isUnobservedInstance(value)) return false;
  if (declaresPrivateFields(Object.getPrototypeOf(value))) return true;
  // Compilers keep private fields in weak maps.
  return (
    ownValuesOf(value).every(isFunction) &&
    (isValueClass(value) || Array.from(inheritedMembers(value).values()).some(({ get }) => get))
  );
}
