import { compareStructural } from "../../support/comparers";
import { isObject } from "../../support/values";
import { type Administered, createComputedFor, type Owner } from "../observables/administration";
import type { ComputedValue, IComputedValue, IComputedValueOptions } from "../reactivity/computed";
import { createComputed, type IWritableComputedValue } from "../reactivity/computed";
import { $mobx } from "../runtime/registry";
import type { Annotation, Call, Decorate, GetterDecorator } from "./annotation";
import { createAnnotation, refuseMember, Role } from "./annotation";
import { addDecoration, type DecoratedMember, keyOf } from "./decorations";

type ComputedAnnotation = Annotation & PropertyDecorator & GetterDecorator;
type WithSetter<T> = IComputedValueOptions<T> & { set: (value: T) => void };

export interface IComputedFactory extends Annotation, PropertyDecorator, GetterDecorator {
  /** An annotation or decorator with options. */
  <T>(options: IComputedValueOptions<T>): ComputedAnnotation;
  <T>(getter: () => T, options: WithSetter<T>): IWritableComputedValue<T>;
  <T>(getter: () => T, options?: IComputedValueOptions<T>): IComputedValue<T>;
  /** The same as `computedStruct`. */
  struct: ComputedAnnotation;
}

const decorateGetter: Decorate = (annotation, getter: () => unknown, context) => {
  if (context.kind !== "getter")
    return __DEV__ ? refuseMember(annotation, context, "getter") : undefined;

  function computedIn(owner: Owner): ComputedValue {
    const computeds = owner.computeds_ ?? [];
    for (const node of computeds) if (node.derivation === getter) return node;
    const node = createComputedFor(owner, context.name, getter, annotation.options_);
    owner.computeds_ = computeds.concat(node);
    return node;
  }
  const member: DecoratedMember = { key_: keyOf(context), computedIn_: computedIn };

  context.addInitializer(function () {
    addDecoration(this as object, member);
  });
  return function (this: Partial<Administered>) {
    const owner = this[$mobx];
    return owner ? computedIn(owner).get() : getter.call(this);
  };
};

const annotate = (type: string, options?: object, call?: Call) =>
  createAnnotation<IComputedFactory>(type, Role.Computed, options, decorateGetter, call);

/** Annotates a getter whose result counts as changed only if its structure has. */
export const computedStruct: ComputedAnnotation = /*#__PURE__*/ annotate("computed.struct", {
  equals: compareStructural,
});

/** Creates a value that is derived from observables. It is also the annotation for a getter. */
export const computed: IComputedFactory = /*#__PURE__*/ Object.assign(
  /*#__PURE__*/ annotate("computed", undefined, (first: () => unknown, options: object) =>
    isObject(first) ? annotate("computed", first) : createComputed(first, options),
  ),
  { struct: computedStruct },
);
