import type { Component } from "react";
import { describe } from "../../support/errors";
import { isObject } from "../../support/values";
import { type Around, wrapMethod } from "../classes/methods";
import { createError } from "../errors";

type Disposer = () => void;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- This is mobx-react's signature.
type AnyInstance = Component<any, any>;

/** Disposers, lists of them and names of members, for an instance or for a prototype. */
const registered = /* @__PURE__ */ new WeakMap<object, unknown[]>();
const unmounting = /* @__PURE__ */ new WeakSet<object>();

/** As a legacy decorator: calls the function or functions in that member after unmounting. */
export function disposeOnUnmount(target: AnyInstance, member: PropertyKey): void;
/**
 * Calls one function or several after `componentWillUnmount`, and returns what it was given. Call it
 * in `componentDidMount`, since React may unmount an instance and then mount it again.
 *
 * @example disposeOnUnmount(this, autorun(() => save(store.draft)));
 */
export function disposeOnUnmount<Given extends Disposer | Disposer[]>(
  target: AnyInstance,
  disposers: Given,
): Given;
export function disposeOnUnmount(target: AnyInstance, given: unknown): unknown {
  const isMember = typeof given === "string" || typeof given === "symbol";
  if (!isObject(target) || !(isMember || typeof given === "function" || Array.isArray(given))) {
    throw createError("invalid-disposer", describe(target), describe(given));
  }
  if (!registered.has(target)) registered.set(target, []);
  registered.get(target)!.push(given);
  wrapMethod(target, "componentWillUnmount", willUnmount);
  // A field or a subclass may still hide that method. By the first render they all exist.
  wrapMethod(target, "render", render);
  return isMember ? undefined : given;
}

const render: Around = (instance, proceed) => {
  wrapMethod(instance, "componentWillUnmount", willUnmount);
  return proceed();
};

const willUnmount: Around = (instance, proceed) => {
  if (unmounting.has(instance)) return proceed();
  unmounting.add(instance);
  try {
    return proceed();
  } finally {
    unmounting.delete(instance);
    for (const entry of entriesOf(instance)) {
      const value = Object(entry) === entry ? entry : instance[entry as keyof Component];
      for (const dispose of [value].flat() as (Disposer | undefined)[]) dispose?.();
    }
  }
};

/** What was registered for an instance and its classes, the base class first. */
function entriesOf(target: object | null): unknown[] {
  if (!target) return [];
  return [...entriesOf(Object.getPrototypeOf(target)), ...(registered.get(target) ?? [])];
}
