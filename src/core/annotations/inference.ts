// What `true`, and `makeAutoObservable`, make of a member.
import type { Enhancer } from "../observables/administration";
import { deepEnhancer, referenceEnhancer } from "../observables/conversion/enhancers";
import { isAction } from "../reactivity/action";
import { isFlow } from "../reactivity/flow";
import type { IEqualsComparer } from "../../support/comparers";
import { isGeneratorFunction } from "../../support/values";
import { autoAction, flow } from "./action";
import { type Annotation, Role } from "./annotation";
import { computed } from "./computed";
import { observableDeep, observableRef } from "./field";

export type CreateObservableOptions = {
  /** The name in messages and debugging tools. */
  name?: string;
  /** Decides whether a new value of a box counts as a change. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- It must accept any comparer.
  equals?: IEqualsComparer<any>;
  /** `false` stores values as they are, instead of making them observable too. */
  deep?: boolean;
  /** The annotation for members that are given none. */
  defaultDecorator?: Annotation;
  /** `false` makes an object or array without a proxy, whose new keys are then not observable. */
  proxy?: boolean;
  /** Binds methods to their object. */
  autoBind?: boolean;
};

function createInference(field: Annotation, bound: boolean): Annotation {
  function make({ get, value }: PropertyDescriptor, isOwn: boolean): Annotation {
    // A function in a field is a value like any other, which the enhancer wraps.
    if (isOwn || typeof value !== "function") return get ? computed : field;
    const method =
      !isAction(value) && (isFlow(value) || isGeneratorFunction(value)) ? flow : autoAction;
    return bound ? method.bound : method;
  }
  return {
    annotationType_: "true",
    role_: Role.Inferred,
    options_: { bound },
    make_: make,
    extend_: make,
  };
}

const inferences: Annotation[] = [];

/** The annotation for members that have none of their own. */
export function defaultAnnotation(options?: CreateObservableOptions): Annotation {
  const isShallow = options?.deep === false;
  const isBound = !!options?.autoBind;
  return (
    options?.defaultDecorator ??
    (inferences[+isShallow + 2 * +isBound] ??= createInference(
      isShallow ? observableRef : observableDeep,
      isBound,
    ))
  );
}

export function enhancerFor(options?: CreateObservableOptions): Enhancer {
  if (options?.deep === false) return referenceEnhancer;
  return (!options?.deep && options?.defaultDecorator?.options_?.enhancer) || deepEnhancer;
}
