import type { AnyFunction } from "../graph/action";
import { createAction, isAction } from "../reactivity/action";
import { createFlow, isFlow } from "../reactivity/flow";
import { type Annotation, type AnnotationOptions, Role } from "./annotation";

export const isWrappedAs = (annotation: Annotation, method: unknown): boolean =>
  annotation.role_ === Role.Flow ? isFlow(method) : isAction(method);

/** Wraps a method as the action or flow that `annotation` asks for, bound to `scope` if given. */
export function wrapMethod(
  annotation: Annotation,
  key: PropertyKey,
  method: AnyFunction,
  scope?: object,
): AnyFunction {
  const options: AnnotationOptions | undefined = annotation.options_;
  if (annotation.role_ === Role.Action)
    return createAction(options?.name ?? String(key), method, options?.autoAction, scope);
  const wrapped = isFlow(method) ? method : createFlow(method);
  return scope ? Object.assign(wrapped.bind(scope), wrapped) : wrapped;
}
