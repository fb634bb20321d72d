import {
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
import { describe, warn } from "../support/errors";
import {
  type AnyComponent,
  type ComponentParts,
  copyStatics,
  isClass,
  isMadeBy,
  nameOf,
} from "./components";
import { createError, errorMessages } from "./errors";
import { observeClass } from "./classes/observer-class";
import { useObserver } from "./hooks/use-observer";

type Forwarding<Props, Ref> = ForwardRefExoticComponent<
  PropsWithoutRef<Props> & RefAttributes<Ref>
>;

/** The options of {@link observer} in mobx-react-lite 4. */
export interface IObserverOptions {
  /** The older spelling of `observer(forwardRef(render))`. */
  readonly forwardRef?: boolean;
}

/**
 * Makes a component render again when an observable that it read changes. A function comes back
 * memoised, so a parent's render passes it by unless its props differ. A class is changed in place,
 * so this also serves as a decorator.
 *
 * @example const Total = observer(function Total({ cart }) { return <b>{cart.total}</b>; });
 */
export function observer<Component extends AnyComponent>(
  component: Component,
  context?: ClassDecoratorContext,
): Component & { displayName?: string };
/** Makes an observer with the given props, as in `observer<Props>((props) => …)`. */
export function observer<Props extends object>(
  component: FunctionComponent<Props>,
): FunctionComponent<Props>;
/** Makes an observer with the given props and ref from the result of `forwardRef`. */
export function observer<Props extends object, Ref>(
  component: Forwarding<Props, Ref>,
): MemoExoticComponent<Forwarding<Props, Ref>>;
/** The older spelling of `observer(forwardRef(render))`. */
export function observer<Props extends object, Ref = object>(
  render: ForwardRefRenderFunction<Ref, Props>,
  options: { readonly forwardRef: true },
): MemoExoticComponent<Forwarding<Props, Ref>>;
/** Makes an observer with options that are only known when the program runs. */
export function observer<Props extends object>(
  component: FunctionComponent<Props>,
  options: IObserverOptions | undefined,
): FunctionComponent<Props>;
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- it may be any of the above
export function observer(component: any, options?: any): unknown {
  if (isClass(component)) return observeClass(component);
  if (isMadeBy("memo", component)) throw createError("observer-of-memo", nameOf(component));

  const isForwarding = isMadeBy("forward_ref", component);
  const given = isForwarding ? component.render : component;
  const render: ForwardRefRenderFunction<unknown, object> =
    typeof given === "function" ? given : refuse(component);

  const name = nameOf(component);
  const tracked = (props: object, ref: ForwardedRef<unknown>) =>
    useObserver(() => render(props, ref), result.displayName || name || "observer");
  // React's warnings and developer tools look for the name here.
  Object.defineProperty(tracked, "name", { value: name, configurable: true });

  // React 18 reads the legacy context's types from the function that it calls.
  if (component.contextTypes) (tracked as ComponentParts).contextTypes = component.contextTypes;

  const result: ComponentParts = memo(
    isForwarding || options?.forwardRef ? forwardRef(tracked) : (tracked as FunctionComponent),
  );
  if (component.displayName) result.displayName = component.displayName;
  copyStatics(component, result);
  return result;
}

/**
 * Returns a render function that fails. A module may wrap what it never renders, such as every one
 * of its exports, so only a missing component fails at once.
 */
function refuse(value: unknown): () => never {
  const fail = () => {
    throw createError("invalid-component", "observer", describe(value));
  };
  if (value === undefined || value === null) fail();
  if (__DEV__) warn(errorMessages["invalid-component"]("observer", describe(value)));
  return fail;
}
