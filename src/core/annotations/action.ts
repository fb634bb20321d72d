/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-unsafe-function-type -- These are MobX's signatures. */
import { warn } from "../../support/errors";
import { defineValue, type Properties, type Task } from "../../support/values";
import { createAction, isAction, UNNAMED_ACTION } from "../reactivity/action";
import { type CancellablePromise, createFlow, type Steps } from "../reactivity/flow";
import { invalidArgument, warnUnless } from "../runtime/errors";
import type { Annotation, AnnotationOptions, Call, Decorate, FieldDecorator } from "./annotation";
import { createAnnotation, type MethodDecorator, refuseMember, Role } from "./annotation";
import { isWrappedAs, wrapMethod } from "./definitions";

type MethodAnnotation = Annotation & PropertyDecorator & MethodDecorator;
type ActionAnnotation = MethodAnnotation & FieldDecorator;

export interface IActionFactory extends ActionAnnotation {
  <T extends Function | undefined | null>(task: T): T;
  <T extends Function | undefined | null>(name: string, task: T): T;
  /** An annotation or decorator that gives the action a name. */
  (name: string): ActionAnnotation;
  /** Also binds the action to its object. */
  bound: ActionAnnotation;
}

export interface IFlowFactory extends Annotation, PropertyDecorator {
  <This, Value extends (...args: any[]) => Steps<any>>(
    method: Value,
    context: ClassMethodDecoratorContext<This, Value>,
  ): Value | void;
  <Result, Args extends any[]>(
    generator: (...args: Args) => Steps<Result>,
    context?: never,
  ): (...args: Args) => CancellablePromise<Result>;
  /** The same as `flowBound`. */
  bound: MethodAnnotation;
}

const decorateMethod: Decorate = (annotation, method: Task, context) => {
  const kinds = annotation.role_ === Role.Flow ? "method" : "method|field|getter|setter";
  if (!kinds.includes(context.kind))
    return __DEV__ ? refuseMember(annotation, context, kinds) : undefined;
  const key = context.name;
  const isBound = annotation.options_?.bound;
  if (context.kind === "field") {
    return function (this: object, value: Task) {
      if (!isBound && isAction(value)) return value;
      return wrapMethod(annotation, key, value, isBound && this);
    };
  }
  if (isBound) {
    context.addInitializer(function () {
      // The method may be a subclass's, which need not be decorated.
      const own = (this as Properties)[key] as Task;
      const mark = annotation.role_ === Role.Flow ? { isMobXFlow: true } : { isMobxAction: true };
      defineValue(this as object, key, Object.assign(own.bind(this), mark), true);
    });
  }
  return isWrappedAs(annotation, method) ? method : wrapMethod(annotation, key, method);
};

const annotate = <Result>(type: string, role: Role, options?: AnnotationOptions, call?: Call) =>
  createAnnotation<Result>(type, role, options, decorateMethod, call);

function createActionFactory(type: string, autoAction: boolean): IActionFactory {
  function call(first: string | Task, second?: Task): unknown {
    if (typeof first === "function")
      return createAction(first.name || UNNAMED_ACTION, first, autoAction);
    if (typeof second === "function") return createAction(first, second, autoAction);
    if (__DEV__ && !/string|number|symbol/.test(typeof first))
      throw invalidArgument(type, "a function");
    if (__DEV__) warnUnless(typeof first === "string" && second === undefined, type, "a function");
    return annotate(type, Role.Action, { name: first, autoAction });
  }
  const factory = annotate<IActionFactory>(type, Role.Action, { autoAction }, call);
  factory.bound = annotate(`${type}.bound`, Role.Action, { bound: true, autoAction });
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
export const flowBound: MethodAnnotation = /*#__PURE__*/ annotate("flow.bound", Role.Flow, {
  bound: true,
});

/**
 * Wraps a generator function as an asynchronous action: `yield` takes the place of `await`, and the
 * promise can be cancelled. It is also the annotation for a generator method.
 */
export const flow: IFlowFactory = /*#__PURE__*/ Object.assign(
  /*#__PURE__*/ annotate<IFlowFactory>("flow", Role.Flow, undefined, createFlow),
  { bound: flowBound },
);

const decorateOverride: Decorate = (_annotation, _value, context) => {
  if (!__DEV__) return;
  const remedy = `Decorate '${String(context.name)}' like the member it overrides.`;
  warn(`@override does nothing as a standard decorator. ${remedy}`);
};

/** Annotates a member that overrides one that a base class has annotated. */
export const override: MethodAnnotation = /*#__PURE__*/ createAnnotation(
  "override",
  Role.Override,
  undefined,
  decorateOverride,
);
