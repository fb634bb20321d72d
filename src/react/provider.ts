import {
  type ComponentType,
  type Context,
  type ForwardedRef,
  type ReactNode,
  createContext,
  createElement,
  forwardRef,
  useContext,
  useState,
} from "react";
import { type AnyComponent, copyStatics, haveSameEntries, nameOf } from "./components";
import { createError, kindOf } from "./errors";
import { observer } from "./observer";

/* eslint-disable @typescript-eslint/no-explicit-any -- stores are found by name, and so untyped */

type Stores = Record<string, any>;

/** The stores of all enclosing {@link Provider}s, by name, for `useContext`. */
export const MobXProviderContext: Context<Stores> = /* @__PURE__ */ createContext<Stores>({});

/** The props of {@link Provider}: every one but `children` is a store. */
export interface ProviderProps extends Stores {
  children?: ReactNode;
}

/**
 * Offers stores by name to {@link inject}, in addition to those of enclosing providers.
 *
 * @example <Provider cart={cart}>…</Provider>
 */
export function Provider({ children, ...own }: ProviderProps): ReactNode {
  const stores = { ...useContext(MobXProviderContext), ...own };
  // The context keeps its value while the stores are the same, or every consumer would render.
  const [value, setValue] = useState(stores);
  if (!haveSameEntries(value, stores)) setValue(stores);
  return createElement(MobXProviderContext.Provider, { value }, children);
}

/** What {@link inject} adds to a component. */
export interface IWrappedComponent<Props> {
  /** The component that was given to `inject`, for tests. */
  wrappedComponent: ComponentType<Props>;
}

/** Passes the named stores of a {@link Provider} as props, unless the parent passes those props. */
export function inject(
  ...names: string[]
): <Component extends AnyComponent>(
  component: Component,
) => Component & (Component extends ComponentType<infer Props> ? IWrappedComponent<Props> : never);
/** Passes what `select` returns as props, and follows the observables that it reads. */
export function inject<
  Provided extends Stores = Stores,
  Props extends Stores = Stores,
  Injected extends Stores = Stores,
  Legacy extends Stores = Stores,
>(
  select: (stores: Provided, props: Props, context?: Legacy) => Injected,
): <Component extends AnyComponent>(component: Component) => Component & IWrappedComponent<Props>;
export function inject(...parameters: any[]): unknown {
  return (component: AnyComponent) => {
    if (typeof component !== "function" && !(component as { $$typeof?: symbol })?.$$typeof) {
      throw createError("invalid-component", "inject", kindOf(component));
    }
    const name = nameOf(component) || "Component";
    const isSelector = typeof parameters[0] === "function";
    const select = isSelector ? parameters[0] : selectByName(parameters, name);

    const plain = forwardRef((given: Stores, ref: ForwardedRef<unknown>) => {
      const props = { ...given };
      Object.assign(props, select(useContext(MobXProviderContext), props), ref && { ref });
      return createElement(component, props);
    });
    plain.displayName = `inject${isSelector ? "" : `-with-${parameters.join("-")}`}(${name})`;
    const injector = Object.assign(isSelector ? observer(plain) : plain, {
      wrappedComponent: component,
    });
    copyStatics(component, injector, readByReact);
    return injector;
  };
}

/** Statics that React applies to the wrapped component, and must not apply to the wrapper too. */
const readByReact =
  /^(defaultProps|propTypes|(childC|c)ontextTypes?|getDerivedStateFrom\w+|_init|_payload)$/;

function selectByName(names: string[], component: string) {
  return (stores: Stores, props: Stores) =>
    Object.fromEntries(
      names.map((name) => {
        const source = [props, stores].find((object) => Object.keys(object).includes(name));
        if (!source) throw createError("missing-store", name, component);
        return [name, source[name]];
      }),
    );
}
