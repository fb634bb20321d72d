/** An object seen as a table of its properties. */
export type Properties<Value = unknown> = Record<PropertyKey, Value>;

export type Key = PropertyKey;
export type Descriptor = PropertyDescriptor;
export type AnyObject = NonNullable<unknown>;
export type Task<Result = unknown> = (this: unknown, ...args: unknown[]) => Result;

export const prototypeOf = Object.getPrototypeOf;
export const descriptorOf = Object.getOwnPropertyDescriptor;

export const isObject = (value: unknown): value is Properties =>
  typeof value === "object" && value !== null;

/** Property keys as a proxy receives them. */
export const toKey = (key: unknown): Key => (typeof key === "symbol" ? key : String(key));

export const hasOwn = (object: object, key: PropertyKey): boolean =>
  Object.prototype.hasOwnProperty.call(object, key);

/** The name in `[object Name]`, which unlike `instanceof` works for values from other realms. */
export function tagOf(value: unknown): string {
  // Rhino's `toString` ignores the symbol, which is all that marks an observable collection.
  const tag = (value as Properties | undefined)?.[Symbol.toStringTag];
  return typeof tag === "string" ? tag : Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether it is `Object.prototype`, of this realm or another. */
export const isRootPrototype = (prototype: object): boolean =>
  hasOwn(prototype, "isPrototypeOf") && !prototypeOf(prototype);

/** Whether a value was made by `{}` or `Object.create(null)`, in this realm or another. */
export function isPlainObject(value: unknown): value is Properties {
  if (!isObject(value)) return false;
  const prototype = prototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return true;
  return isRootPrototype(prototype) && prototype.constructor?.name === "Object";
}

/** The kinds of data whose contents can be read without knowing anything else about them. */
export type Kind = "Object" | "Array" | "Map" | "Set";

/**
 * The kind of a plain object or a collection, observable or not, from any realm. An instance of
 * any other class has none.
 */
export function kindOf(value: unknown): Kind | undefined {
  if (!isObject(value)) return undefined;
  if (Array.isArray(value)) return "Array";
  if (isPlainObject(value)) return "Object";
  // An observable array without a proxy is known by its tag alone.
  const tag = tagOf(value);
  return tag === "Map" || tag === "Set" || tag === "Array" ? tag : undefined;
}

/** Whether a prototype is that of one of the engine's own classes. */
export const isBuiltIn = (prototype: object): boolean =>
  hasOwn(prototype, "constructor") && /\[native code]/.test(prototype.constructor as never);

export function isGeneratorFunction(value: object): boolean {
  const kind: { name?: string; displayName?: string } | undefined = value.constructor;
  return kind?.name === "GeneratorFunction" || kind?.displayName === "GeneratorFunction";
}

/** `Reflect.ownKeys`, which an ES5 engine lacks, and which in V8 is slower for plain data. */
export function ownKeysOf(object: object): (string | symbol)[] {
  const names: (string | symbol)[] = Object.getOwnPropertyNames(object);
  const symbols = Object.getOwnPropertySymbols(object);
  return symbols.length ? names.concat(symbols) : names;
}

export const isEnumerable = (object: object, key: PropertyKey): boolean =>
  Object.prototype.propertyIsEnumerable.call(object, key);

/** The keys that spreading an object would copy. */
export const enumerableKeysOf = (object: object): (string | symbol)[] => [
  ...Object.keys(object),
  ...Object.getOwnPropertySymbols(object).filter((key) => isEnumerable(object, key)),
];

/** Defines a data property, whatever the prototype has under that key. */
export function defineValue(object: object, key: Key, value: unknown, enumerable = false): void {
  Object.defineProperty(object, key, { value, enumerable, writable: true, configurable: true });
}

/** Assigns to a plain object. An ordinary assignment to `__proto__` would change its prototype. */
export function assignValue(object: object, key: PropertyKey, value: unknown): void {
  if (key === "__proto__") defineValue(object, key, value, true);
  else (object as Properties)[key] = value;
}

/** `Object.is`, which V8 calls out for, while it inlines `===`. */
export const isSame = (a: unknown, b: unknown): boolean =>
  a === b ? a !== 0 || Object.is(a, b) : a !== a && b !== b;
