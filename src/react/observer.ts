import {
  type ComponentClass,
  type ForwardedRef,
  type ForwardRefExoticComponent,
  type ForwardRefRenderFunction,
  type FunctionComponent,
  type MemoExoticComponent,
  type PropsWithoutRef,
  type RefAttributes,
  forwardRef,
  memo,
} from "react";
import { type ComponentParts, copyStatics, isClass, isMadeBy, nameOf } from "./components";
import { createError, kindOf } from "./errors";
import { observeClass } from "./observer-class";
import { useObserver } from "./use-observer";

/* eslint-disable @typescript-eslint/no-explicit-any -- only `any` admits components of all props */

/** Makes a component that forwards its ref into an observer. */
export function observer<Props extends object, Ref = object>(
  component: ForwardRefExoticComponent<PropsWithoutRef<Props> & RefAttributes<Ref>>,
): MemoExoticComponent<ForwardRefExoticComponent<PropsWithoutRef<Props> & RefAttributes<Ref>>>;
/** The older spelling of `observer(forwardRef(render))`. */
export function observer<Props extends object, Ref = object>(
  render: ForwardRefRenderFunction<Ref, Props>,
  options: { readonly forwardRef: true },
): MemoExoticComponent<ForwardRefExoticComponent<PropsWithoutRef<Props> & RefAttributes<Ref>>>;
/**
 * Makes a component render again when an observable that it read changes. The result is memoised,
 * so a parent's render passes it by unless its props differ.
 *
 * @example const Total = observer(function Total({ cart }) { return <b>{cart.total}</b>; });
 */
export function observer<Component extends FunctionComponent<any>>(
  component: Component,
): Component & { displayName?: string };
/** Makes a class component an observer, in place. It also serves as a decorator. */
export function observer<Component extends ComponentClass<any, any>>(
  component: Component,
  context?: ClassDecoratorContext,
): Component;
export function observer(component: any, options?: any): unknown {
  if (isClass(component)) return observeClass(component);
  if (isMadeBy("memo", component)) throw createError("observer-of-memo", nameOf(component));

  const isForwarding = isMadeBy("forward_ref", component);
  const render: ForwardRefRenderFunction<unknown, object> = isForwarding
    ? component.render
    : component;
  if (typeof render !== "function") {
    throw createError("invalid-component", "observer", kindOf(component));
  }

  const name = nameOf(component);
  const tracked = (props: object, ref: ForwardedRef<unknown>) =>
    useObserver(() => render(props, ref), result.displayName || name || "observer");
  // React's warnings and developer tools look for the name here.
  Object.defineProperty(tracked, "name", { value: name, configurable: true });

  const result: ComponentParts = memo(
    isForwarding || options?.forwardRef ? forwardRef(tracked) : (tracked as FunctionComponent),
  );
  if (component.displayName) result.displayName = component.displayName;
  copyStatics(component, result);
  return result;
}
