// What the wrappers need to know about the component they wrap.
import type { ComponentClass, ComponentType } from "react";

/** Any component, whatever its props. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- props are checked contravariantly
export type AnyComponent = ComponentType<any>;

/** The parts of a function, a class, or the object that `memo` or `forwardRef` returns. */
export interface ComponentParts {
  $$typeof?: symbol;
  contextTypes?: object;
  displayName?: string;
  name?: string;
  render?: ComponentParts;
  type?: ComponentParts;
}

/** Whether `component` came from React's function of that name. */
export function isMadeBy(kind: "memo" | "forward_ref", component: unknown): boolean {
  return (component as ComponentParts | undefined)?.$$typeof === Symbol.for(`react.${kind}`);
}

export function isClass(component: unknown): component is ComponentClass {
  return !!(component as ComponentClass | undefined)?.prototype?.isReactComponent;
}

/** The name that React would show, or "" if there is none. */
export function nameOf(component: ComponentParts): string {
  const inner = typeof component === "object" && (component.render ?? component.type);
  return component.displayName || component.name || (inner ? nameOf(inner) : "");
}

/** What makes a function, or a React wrapper, what it is. */
const identity = /^(name|length|prototype|caller|arguments|displayName|render|type|compare)$/;

/** Gives a wrapper the statics of `source`, inherited ones too, except those `skipped` matches. */
export function copyStatics(source: object, wrapper: object, skipped?: RegExp): void {
  if (Object(source) !== source || source === Function.prototype || source === Object.prototype)
    return;
  for (const key of Reflect.ownKeys(source)) {
    if (key in wrapper || identity.test(String(key)) || skipped?.test(String(key))) continue;
    Object.defineProperty(wrapper, key, Object.getOwnPropertyDescriptor(source, key)!);
  }
  copyStatics(Object.getPrototypeOf(source), wrapper, skipped);
}

/** Whether two sets of props, or two lists, have the same keys with identical values. */
export function haveSameEntries(first: object, second: object): boolean {
  const keys = Object.keys(first) as (keyof object)[];
  return (
    keys.length === Object.keys(second).length &&
    keys.every((key) => key in second && Object.is(first[key], second[key]))
  );
}
