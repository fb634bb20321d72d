// The annotations for fields.
import type { Administered, Enhancer } from "../observables/administration";
import {
  deepEnhancer,
  referenceEnhancer,
  shallowEnhancer,
  structuralEnhancer,
} from "../observables/conversion/enhancers";
import { enhance } from "../observables/enhance";
import { createField } from "../observables/keys/fields";
import { trackKey } from "../observables/keys/key-atom";
import { dehanceKey, findAtom } from "../observables/keys/key-table";
import { makePrintable } from "../observables/object/printing";
import { write } from "../observables/write";
import { $mobx } from "../runtime/symbols";
import {
  type AccessorDecorator,
  type Annotation,
  createAnnotation,
  type Decorate,
  type FieldDecorator,
  isOnMember,
  Role,
} from "./annotation";
import { addDecoration, keyOf } from "./decorations";

export type FieldAnnotation = Annotation & PropertyDecorator & AccessorDecorator & FieldDecorator;

/** The value stays in the private field that the language gives an `accessor`. */
const decorateAccessor: Decorate = (
  annotation,
  target: ClassAccessorDecoratorTarget<object, unknown>,
  context,
) => {
  if (!isOnMember(annotation, context, "accessor")) return undefined;
  const { get, set } = target;
  const key = keyOf(context);
  const enhancer: Enhancer = annotation.options_.enhancer;
  const member = Object.assign(
    createField(
      (owner) => get.call(owner.object_),
      (owner, _key, value) => (set.call(owner.object_, value), findAtom(owner, key)),
      enhancer,
    ),
    { key_: key, isPrivate_: context.private },
  );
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
      return enhance(owner, enhancer, key, value);
    },
  };
};

export const annotateField = <Result = FieldAnnotation>(
  type: string,
  enhancer: Enhancer,
  call?: Parameters<typeof createAnnotation>[4],
): Result => createAnnotation(type, Role.Field, { enhancer }, decorateAccessor, call);

/** Annotates a field whose value is made observable at every depth. `observable` does the same. */
export const observableDeep: FieldAnnotation = /*#__PURE__*/ annotateField(
  "observable",
  deepEnhancer,
);

/** Annotates a field whose value is stored as it is. */
export const observableRef: FieldAnnotation = /*#__PURE__*/ annotateField(
  "observable.ref",
  referenceEnhancer,
);

/** Annotates a field that holds an observable collection of values that are stored as they are. */
export const observableShallow: FieldAnnotation = /*#__PURE__*/ annotateField(
  "observable.shallow",
  shallowEnhancer,
);

/** Annotates a field that ignores a new value with the same structure as the old one. */
export const observableStruct: FieldAnnotation = /*#__PURE__*/ annotateField(
  "observable.struct",
  structuralEnhancer,
);
