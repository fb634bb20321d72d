import type { Component } from "react";

/** Runs in the place of a method, which `proceed` calls if there is one. */
export type Around = (instance: Component, proceed: () => unknown) => unknown;

/** What each of our wrappers runs, that of the wrappers inside it included. */
const layers = /* @__PURE__ */ new WeakMap<object, Around[]>();

/**
 * Wraps a method of a prototype or of an instance, unless `around` wraps it already. Wrapping the
 * prototype is not enough where a field or a subclass hides the method, so callers wrap the instance
 * too. A call through `super` then meets `around` a second time, which it must allow for.
 */
export function wrapMethod(target: object, name: keyof Component, around: Around): void {
  const method = (target as Component)[name] as ((...args: unknown[]) => unknown) | undefined;
  const inner = (method && layers.get(method)) || [];
  if (inner.includes(around)) return;
  function wrapper(this: Component, ...args: unknown[]) {
    return around(this, () => method?.apply(this, args));
  }
  layers.set(wrapper, [...inner, around]);
  // `safeDescriptors` locks a bound action, which then calls the prototype's wrapper.
  Reflect.defineProperty(target, name, { value: wrapper, writable: true, configurable: true });
}
