import {
  type ComponentType,
  type Context,
  type ForwardedRef,
  type ReactElement,
  type ReactNode,
  createContext,
  createElement,
  forwardRef,
  useContext,
  useState,
} from "react";
import { describe, warn } from "../../support/errors";
import { hasOwn } from "../../support/values";
import { type AnyComponent, copyStatics, haveSameEntries, nameOf } from "../components";
import { createError, errorMessages } from "../errors";
import { observer } from "../observer";

/* eslint-disable @typescript-eslint/no-explicit-any -- stores are found by name, and so untyped */

type Stores = Record<string, any>;

/** The stores of all enclosing {@link Provider}s, by name, for `useContext`. */
export const MobXProviderContext: Context<Stores> = /* @__PURE__ */ createContext<Stores>({});

/** The props of {@link Provider}: every one but `children` is a store. */
export interface ProviderProps extends Stores {
  children?: ReactNode;
}

function provide({ children, ...own }: ProviderProps): ReactElement {
  const stores = { ...useContext(MobXProviderContext), ...own };
  // The context keeps its value while the stores are the same, or every consumer would render.
  const [value, setValue] = useState(stores);
  if (!haveSameEntries(value, stores)) setValue(stores);
  return createElement(MobXProviderContext.Provider, { value }, children);
}

/**
 * Offers stores by name to {@link inject}, in addition to those of enclosing providers.
 *
 * @example <Provider cart={cart}>…</Provider>
 */
export const Provider = /* @__PURE__ */ Object.assign(provide, { displayName: "MobXProvider" });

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
    if (component === undefined || component === null) {
      throw createError("invalid-component", "inject", describe(component));
    }
    if (
      __DEV__ &&
      !/function|string/.test(typeof component) &&
      !("$$typeof" in Object(component))
    ) {
      warn(errorMessages["invalid-component"]("inject", describe(component)));
    }
    const name = nameOf(component) || "Component";
    const isSelector = typeof parameters[0] === "function";
    const select = isSelector ? parameters[0] : selectByName(parameters, name);

    const plain = forwardRef((given: Stores, ref: ForwardedRef<unknown>) => {
      const props = { ...given };
      Object.assign(props, select(useContext(MobXProviderContext) || {}, props), ref && { ref });
      return createElement(component, props);
    });
    const storeNames = isSelector ? "" : parameters.join("-");
    plain.displayName = `inject${storeNames && `-with-${storeNames}`}(${name})`;
    const injector = Object.assign(isSelector ? observer(plain) : plain, {
      wrappedComponent: component,
      isMobxInjector: true,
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
        const source = hasOwn(props, name) ? props : stores;
        if (!(name in source)) throw createError("missing-store", name, component);
        return [name, source[name]];
      }),
    );
}
