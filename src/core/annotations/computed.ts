import {
  type Administered,
  createMemberComputed,
  type ObjectAdministration,
} from "../observables/administration";
import {
  type ComputedValue,
  createComputed,
  type IComputedValue,
  type IComputedValueOptions,
  type IWritableComputedValue,
} from "../reactivity/computed";
import { compareStructural } from "../../support/comparers";
import { $mobx } from "../runtime/symbols";
import { isObject } from "../../support/values";
import {
  type Annotation,
  createAnnotation,
  type Decorate,
  type GetterDecorator,
  isOnMember,
  Role,
} from "./annotation";
import { addDecoration, type DecoratedMember, keyOf } from "./decorations";

type ComputedAnnotation = Annotation & PropertyDecorator & GetterDecorator;

export interface IComputedFactory extends Annotation, PropertyDecorator, GetterDecorator {
  /** An annotation or decorator with options. */
  <T>(options: IComputedValueOptions<T>): ComputedAnnotation;
  <T>(
    getter: () => T,
    options: IComputedValueOptions<T> & { set: (value: T) => void },
  ): IWritableComputedValue<T>;
  <T>(getter: () => T, options?: IComputedValueOptions<T>): IComputedValue<T>;
  /** The same as `computedStruct`. */
  struct: ComputedAnnotation;
}

const decorateGetter: Decorate = (annotation, getter: () => unknown, context) => {
  if (!isOnMember(annotation, context, "getter")) return undefined;

  function computedIn(owner: ObjectAdministration): ComputedValue {
    const computeds = owner.computeds_ ?? [];
    for (let index = 0; index < computeds.length; index += 2) {
      if (computeds[index] === member) return computeds[index + 1] as ComputedValue;
    }
    const node = createMemberComputed(owner, context.name, getter, annotation.options_);
    owner.computeds_ = computeds.length ? [...computeds, member, node] : [member, node];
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

const annotate = (type: string, options?: object, call?: Parameters<typeof createAnnotation>[4]) =>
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
