/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-unsafe-function-type -- These are MobX's signatures. */
import { warn } from "../../support/errors";
import { defineValue, type Properties } from "../../support/values";
import type { AnyFunction } from "../graph/action";
import { createAction, isAction, UNNAMED_ACTION } from "../reactivity/action";
import { type CancellablePromise, createFlow } from "../reactivity/flow";
import { invalidArgument, warnUnless } from "../runtime/errors";
import {
  type Annotation,
  type AnnotationOptions,
  createAnnotation,
  type Decorate,
  type FieldDecorator,
  isOnMember,
  type MethodDecorator,
  Role,
} from "./annotation";
import { isWrappedAs, wrapMethod } from "./methods";

type MethodAnnotation = Annotation & PropertyDecorator & MethodDecorator;
type ActionAnnotation = MethodAnnotation & FieldDecorator;

export interface IActionFactory
  extends Annotation, PropertyDecorator, MethodDecorator, FieldDecorator {
  <T extends Function | undefined | null>(task: T): T;
  <T extends Function | undefined | null>(name: string, task: T): T;
  /** An annotation or decorator that gives the action a name. */
  (name: string): ActionAnnotation;
  /** Also binds the action to its object. */
  bound: ActionAnnotation;
}

export interface IFlowFactory extends Annotation, PropertyDecorator {
  <
    This,
    Value extends (...args: any[]) => Generator<any, any, any> | AsyncGenerator<any, any, any>,
  >(
    method: Value,
    context: ClassMethodDecoratorContext<This, Value>,
  ): Value | void;
  <Result, Args extends any[]>(
    generator: (...args: Args) => Generator<any, Result, any> | AsyncGenerator<any, Result, any>,
    context?: never,
  ): (...args: Args) => CancellablePromise<Result>;
  /** The same as `flowBound`. */
  bound: MethodAnnotation;
}

const decorateMethod: Decorate = (annotation, method: AnyFunction, context) => {
  const kinds = annotation.role_ === Role.Flow ? "method" : "method|field|getter|setter";
  if (!isOnMember(annotation, context, kinds)) return undefined;
  const key = context.name;
  const isBound = annotation.options_?.bound;
  if (context.kind === "field") {
    return function (this: object, value: AnyFunction) {
      return isBound || !isAction(value)
        ? wrapMethod(annotation, key, value, isBound && this)
        : value;
    };
  }
  if (isBound) {
    context.addInitializer(function () {
      // The method may be a subclass's, which need not be decorated.
      const own = (this as Properties)[key] as AnyFunction;
      const mark = annotation.role_ === Role.Flow ? { isMobXFlow: true } : { isMobxAction: true };
      defineValue(this as object, key, Object.assign(own.bind(this), mark), true);
    });
  }
  return isWrappedAs(annotation, method) ? method : wrapMethod(annotation, key, method);
};

function createActionFactory(type: string, autoAction: boolean): IActionFactory {
  const annotate = (
    name: string,
    options: AnnotationOptions,
    call?: Parameters<typeof createAnnotation>[4],
  ) =>
    createAnnotation<IActionFactory>(
      name,
      Role.Action,
      { ...options, autoAction },
      decorateMethod,
      call,
    );
  const factory = annotate(type, {}, (first: string | AnyFunction, second?: AnyFunction) => {
    if (typeof first === "function")
      return createAction(first.name || UNNAMED_ACTION, first, autoAction);
    if (typeof second === "function") return createAction(first, second, autoAction);
    if (__DEV__ && !/string|number|symbol/.test(typeof first))
      throw invalidArgument(type, "a function");
    if (__DEV__) warnUnless(typeof first === "string" && second === undefined, type, "a function");
    return annotate(type, { name: first });
  });
  factory.bound = annotate(`${type}.bound`, { bound: true });
  return factory;
}

/** Wraps a function so that it runs in one batch, untracked. It is also the annotation for a method. */
export const action: IActionFactory = /*#__PURE__*/ createActionFactory("action", false);

/** Annotates a method as an action that is bound to its object. */
export const actionBound: ActionAnnotation = /*#__PURE__*/ (() => action.bound)();

/** Like `action`, but it goes on tracking when a derivation calls it. Methods are inferred as this. */
export const autoAction: IActionFactory = /*#__PURE__*/ createActionFactory("autoAction", true);

export const autoActionBound: ActionAnnotation = /*#__PURE__*/ (() => autoAction.bound)();

/** Annotates a generator method as a flow that is bound to its object. */
export const flowBound: MethodAnnotation = /*#__PURE__*/ createAnnotation(
  "flow.bound",
  Role.Flow,
  { bound: true },
  decorateMethod,
);

/**
 * Wraps a generator function as an asynchronous action: `yield` takes the place of `await`, and the
 * promise can be cancelled. It is also the annotation for a generator method.
 */
export const flow: IFlowFactory = /*#__PURE__*/ Object.assign(
  /*#__PURE__*/ createAnnotation<IFlowFactory>(
    "flow",
    Role.Flow,
    undefined,
    decorateMethod,
    createFlow,
  ),
  { bound: flowBound },
);

/** Annotates a member that overrides one that a base class has annotated. */
export const override: MethodAnnotation = /*#__PURE__*/ createAnnotation(
  "override",
  Role.Override,
  undefined,
  (_annotation, _value, context) => {
    if (__DEV__)
      warn(
        `@override does nothing as a standard decorator. Decorate '${String(context.name)}' like the member it overrides.`,
      );
  },
);
