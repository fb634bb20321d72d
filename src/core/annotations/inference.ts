// What `true`, and `makeAutoObservable`, make of a member.
import type { IEqualsComparer } from "../../support/comparers";
import { isGeneratorFunction } from "../../support/values";
import type { Enhancer } from "../observables/administration";
import { deepEnhancer, referenceEnhancer } from "../observables/conversion/enhancers";
import { isFlow } from "../reactivity/flow";
import { type Annotation, Role } from "./annotation";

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

/** The annotation for members that have none of their own. */
export const defaultAnnotation = (options?: CreateObservableOptions): Annotation =>
  options?.defaultDecorator ?? {
    annotationType_: "true",
    role_: Role.Inferred,
    options_: { enhancer: enhancerFor(options), bound: options?.autoBind, autoAction: true },
  };

/** What is inferred for a method of a class. A function in a field is a value, which its enhancer wraps. */
export const inferMethod = ({ options_ }: Annotation, method: object): Annotation => ({
  annotationType_: "true",
  role_: isFlow(method) || isGeneratorFunction(method) ? Role.Flow : Role.Action,
  options_,
});

export function enhancerFor(options?: CreateObservableOptions): Enhancer {
  if (options?.deep === false) return referenceEnhancer;
  return (!options?.deep && options?.defaultDecorator?.options_?.enhancer) || deepEnhancer;
}
