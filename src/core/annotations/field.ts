// The annotations for fields.
import type { Administered, Enhancer, Field, Member } from "../observables/administration";
import { deepEnhancer, referenceEnhancer } from "../observables/conversion/enhancers";
import { shallowEnhancer, structuralEnhancer } from "../observables/conversion/enhancers";
import { enhance } from "../observables/enhance";
import { createField } from "../observables/keys/fields";
import { trackKey } from "../observables/keys/key-atom";
import { dehanceKey, findAtom } from "../observables/keys/key-table";
import { makePrintable } from "../observables/object/printing";
import { write } from "../observables/write";
import { $mobx } from "../runtime/registry";
import type { AccessorDecorator, Annotation, Call, Decorate, FieldDecorator } from "./annotation";
import { createAnnotation, refuseMember, Role } from "./annotation";
import { addDecoration, keyOf } from "./decorations";

export type FieldAnnotation = Annotation & PropertyDecorator & AccessorDecorator & FieldDecorator;

type Storage = ClassAccessorDecoratorTarget<object, unknown>;

/** The value stays in the private field that the language gives an `accessor`. */
const decorateAccessor: Decorate = (annotation, storage: Storage, context) => {
  if (context.kind !== "accessor")
    return __DEV__ ? refuseMember(annotation, context, "accessor") : undefined;
  const { get, set } = storage;
  const key = keyOf(context);
  const enhancer: Enhancer = annotation.options_.enhancer;
  const member: Member & Field = createField(
    (owner) => get.call(owner.object_),
    (owner, _key, value) => (set.call(owner.object_, value), findAtom(owner, key)),
  );
  Object.assign(member, { key_: key, enhancer_: enhancer, isPrivate_: context.private });
  return {
    get(this: Administered) {
      const owner = this[$mobx];
      trackKey(owner, key);
      return dehanceKey(owner, key, get.call(owner.object_));
    },
    set(this: Administered, value: unknown) {
      write(this[$mobx], member, key, value);
    },
    init(this: object, value: unknown) {
      const owner = addDecoration(this, member);
      makePrintable(this);
      return enhance(owner, key, value, undefined, enhancer);
    },
  };
};

export const field = (type: string, enhancer: Enhancer, call?: Call): FieldAnnotation =>
  createAnnotation(type, Role.Field, { enhancer }, decorateAccessor, call);

/** Annotates a field whose value is made observable at every depth. `observable` does the same. */
export const observableDeep = /*#__PURE__*/ field("observable", deepEnhancer);

/** Annotates a field whose value is stored as it is. */
export const observableRef = /*#__PURE__*/ field("observable.ref", referenceEnhancer);

/** Annotates a field that holds an observable collection of values that are stored as they are. */
export const observableShallow = /*#__PURE__*/ field("observable.shallow", shallowEnhancer);

/** Annotates a field that ignores a new value with the same structure as the old one. */
export const observableStruct = /*#__PURE__*/ field("observable.struct", structuralEnhancer);
