/* eslint-disable @typescript-eslint/no-explicit-any -- Decorators must fit every class. */
import type { Enhancer } from "../observables/administration";
import { createError } from "../runtime/errors";
import { sharedSymbol } from "../runtime/registry";
import { assignValue, defineValue, hasOwn, isObject, type Properties } from "../../support/values";

/** What an annotation makes of a member. */
export const enum Role {
  Field,
  Computed,
  Action,
  Flow,
  Override,
  /** Decided for each member, by `make_` or `extend_`. */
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
  /** @internal The annotation that `makeObservable` applies to a member of an object or its class. */
  make_(descriptor: PropertyDescriptor, isOwn: boolean): Annotation;
  /** @internal The annotation that `extendObservable` applies to a new member. */
  extend_(descriptor: PropertyDescriptor): Annotation;
}

/** `true` infers the annotation, and `false` leaves the member alone. */
export type AnnotationMapEntry = Annotation | true | false;

/** The annotations of a `T`, by key. `AdditionalFields` names its private members. */
export type AnnotationsMap<T, AdditionalFields extends PropertyKey> = {
  [Key in Exclude<keyof T, "toString">]?: AnnotationMapEntry;
} & Record<AdditionalFields, AnnotationMapEntry>;

type Method = (...args: any[]) => any;
export type AccessorDecorator = <This, Value>(
  target: ClassAccessorDecoratorTarget<This, Value>,
  context: ClassAccessorDecoratorContext<This, Value>,
) => ClassAccessorDecoratorResult<This, Value> | void;
export type GetterDecorator = (
  getter: (this: any) => any,
  context: ClassGetterDecoratorContext,
) => ((this: any) => any) | void;
export type MethodDecorator = (method: any, context: ClassMethodDecoratorContext<any, any>) => any;
export type FieldDecorator = (
  value: any,
  context: ClassFieldDecoratorContext<any, Method | any>,
) => any;

/** Applies an annotation as a standard decorator. */
export type Decorate = (
  annotation: Annotation,
  value: never,
  context: ClassMemberDecoratorContext,
) => unknown;

/** Where legacy decorators leave their annotations on a prototype, for `makeObservable(this)`. */
export const $annotations: unique symbol = /*#__PURE__*/ sharedSymbol("annotations") as never;

const isDecoratorContext = (value: unknown): value is ClassMemberDecoratorContext =>
  isObject(value) && typeof value.kind === "string";

const isKey = (value: unknown): value is PropertyKey =>
  typeof value === "string" || typeof value === "symbol" || typeof value === "number";

export function expectMemberKind(
  annotation: Annotation,
  context: ClassMemberDecoratorContext,
  kinds: RegExp,
): void {
  if (kinds.test(context.kind)) return;
  throw createError("wrong-member", annotation.annotationType_, String(context.name), kinds.source);
}

function storeAnnotation(prototype: Properties, key: PropertyKey, annotation: Annotation): void {
  if (!hasOwn(prototype, $annotations))
    defineValue(prototype, $annotations, { ...(prototype[$annotations] as object) });
  const stored = prototype[$annotations] as Properties;
  if (annotation.role_ !== Role.Override) assignValue(stored, key, annotation);
  else if (__DEV__ && !hasOwn(stored, key)) throw createError("nothing-to-override", String(key));
}

function itself(this: Annotation): Annotation {
  return this;
}

/**
 * Makes an annotation that is also a decorator of both dialects. `call` handles any other call, as
 * in `computed(getter)`.
 */
export function createAnnotation<Result>(
  type: string,
  role: Role,
  options: object | undefined,
  decorate: Decorate,
  call?: (...parameters: never[]) => unknown,
): Result {
  function annotation(first: unknown, second: unknown, third: unknown): unknown {
    if (isDecoratorContext(second)) return decorate(annotation, first as never, second);
    if (call && !isKey(second)) return call(first as never, second as never, third as never);
    // After the key a legacy decorator gets a descriptor or nothing, and `tasks.map(action)` a list.
    if (call && isObject(third) && !("configurable" in third)) return call(first as never);
    return storeAnnotation(first as Properties, second as PropertyKey, annotation);
  }
  annotation.annotationType_ = type;
  annotation.role_ = role;
  annotation.options_ = options;
  annotation.make_ = annotation.extend_ = itself;
  return annotation as Result;
}
