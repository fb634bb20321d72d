/* eslint-disable @typescript-eslint/no-explicit-any -- Decorators must fit every class. */
import { warn } from "../../support/errors";
import { defineValue, hasOwn, isObject, type Key, type Properties } from "../../support/values";
import type { Enhancer } from "../observables/administration";
import { createError, warnUnless } from "../runtime/errors";
import { sharedSymbol } from "../runtime/registry";

/** What an annotation makes of a member. */
export const enum Role {
  Field,
  Computed,
  Action,
  Flow,
  Override,
  /** Decided for each member. */
  Inferred,
}

/** @internal A computed's annotation holds the options of `computed` instead. */
export interface AnnotationOptions {
  enhancer?: Enhancer;
  name?: string;
  bound?: boolean;
  /** An action that goes on tracking when a derivation calls it. */
  autoAction?: boolean;
}

/** Says what a member becomes: `observable`, `computed`, `action`, `flow`, or a variant of one. */
export interface Annotation {
  annotationType_: string;
  options_?: any;
  /** @internal */
  role_: Role;
}

/** `true` infers the annotation, and `false` leaves the member alone. */
export type AnnotationMapEntry = Annotation | true | false;

/** The annotations of a `T`, by key. `AdditionalFields` names its private members. */
export type AnnotationsMap<T, AdditionalFields extends PropertyKey> = {
  [Key in Exclude<keyof T, "toString">]?: AnnotationMapEntry;
} & Record<AdditionalFields, AnnotationMapEntry>;

export type AccessorDecorator = <This, Value>(
  target: ClassAccessorDecoratorTarget<This, Value>,
  context: ClassAccessorDecoratorContext<This, Value>,
) => ClassAccessorDecoratorResult<This, Value> | void;
type Getter = (this: any) => any;
export type GetterDecorator = (get: Getter, context: ClassGetterDecoratorContext) => Getter | void;
export type MethodDecorator = (method: any, context: ClassMethodDecoratorContext<any, any>) => any;
export type FieldDecorator = (value: any, context: ClassFieldDecoratorContext<any, any>) => any;

/** Applies an annotation as a standard decorator. */
export type Decorate = (annotation: Annotation, value: never, context: Context) => unknown;
export type Context = ClassMemberDecoratorContext;

/** Handles any call of an annotation that is no decorator's, as in `computed(getter)`. */
export type Call = (...parameters: never[]) => unknown;

/** Where legacy decorators leave their annotations on a prototype, for `makeObservable(this)`. */
export const $annotations: unique symbol = /*#__PURE__*/ sharedSymbol("annotations") as never;

/** For a decorator that is on none of the `kinds` of member. In production it just does nothing. */
export function refuseMember(annotation: Annotation, context: Context, kinds: string): void {
  const { annotationType_: type, role_: role } = annotation;
  const error = createError("wrong-member", type, String(context.name), kinds);
  // MobX lets this one pass in development too.
  if (role !== Role.Action) throw error;
  warn(error.message.replace("[derivant] ", ""));
}

function store(prototype: Properties, key: Key, annotation: Annotation): void {
  const stored = prototype[$annotations] as object | undefined;
  if (annotation.role_ !== Role.Override)
    defineValue(prototype, $annotations, { ...stored, [key]: annotation });
  else if (__DEV__ && !hasOwn(stored ?? {}, key))
    throw createError("nothing-to-override", String(key));
}

/** Makes an annotation that is also a decorator of both dialects. */
export function createAnnotation<Result>(
  type: string,
  role: Role,
  options: object | undefined,
  decorate: Decorate,
  call?: Call,
): Result {
  function annotation(first: never, second: never, third: never): unknown {
    if (second === undefined && call) return call(first, second, third);
    if (isObject(second) && typeof (second as Properties).kind === "string")
      return decorate(annotation, first, second);
    const hasKey =
      typeof second === "string" || typeof second === "symbol" || typeof second === "number";
    // After the key a legacy decorator gets a descriptor or `undefined`, and `tasks.map(action)` a list.
    const isLegacy = isObject(third)
      ? "configurable" in third
      : isObject(first) || role === Role.Field || arguments.length > 2;
    if (hasKey && Object(first) === first && isLegacy) return store(first, second, annotation);
    if (__DEV__) warnUnless(call, type, "to be used as an annotation or a decorator");
    if (__DEV__) warnUnless(!hasKey || arguments.length > 2, type, "another second argument");
    return hasKey ? call?.(first) : call?.(first, second, third);
  }
  annotation.annotationType_ = type;
  annotation.role_ = role;
  annotation.options_ = options;
  // mobx-keystone knows an annotation by these.
  annotation.make_ = annotation.extend_ = annotation;
  return annotation as Result;
}
