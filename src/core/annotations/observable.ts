/* eslint-disable @typescript-eslint/no-explicit-any -- These are MobX's signatures. */
import { isObject, kindOf } from "../../support/values";
import { isObservable } from "../observables/api/predicates";
import { Box } from "../observables/box";
import {
  convert,
  convertibleKind,
  createObject,
  deepEnhancer,
  ObservableMap,
  ObservableSet,
} from "../observables/conversion/enhancers";
import { nest } from "../observables/conversion/nesting";
import type * as types from "../observables/types";
import { warnUnless } from "../runtime/errors";
import type { AccessorDecorator, Annotation, AnnotationsMap, FieldDecorator } from "./annotation";
import { addProperties, adoptOptions, expectProperties } from "./extend-observable";
import {
  annotateField,
  type FieldAnnotation,
  observableDeep,
  observableRef,
  observableShallow,
  observableStruct,
} from "./field";
import { type CreateObservableOptions, defaultAnnotation, enhancerFor } from "./inference";

type Options = CreateObservableOptions;

export interface IObservableValueFactory {
  <T>(value: T, options?: Options): types.IObservableValue<T>;
  <T>(value?: T, options?: Options): types.IObservableValue<T | undefined>;
}

export interface IObservableMapFactory {
  <K = any, V = any>(): ObservableMap<K, V>;
  <K, V>(initialValues?: types.IMapEntries<K, V>, options?: Options): ObservableMap<K, V>;
  <K, V>(initialValues?: types.IReadonlyMapEntries<K, V>, options?: Options): ObservableMap<K, V>;
  <K, V>(initialValues?: types.IKeyValueMap<V>, options?: Options): ObservableMap<K, V>;
  <K, V>(initialValues?: Map<K, V>, options?: Options): ObservableMap<K, V>;
  <K = any, V = any>(initialValues: undefined, options?: Options): ObservableMap<K, V>;
}

export interface IObservableFactory
  extends Annotation, PropertyDecorator, AccessorDecorator, FieldDecorator {
  <T = any>(value: T[], options?: Options): types.IObservableArray<T>;
  <T = any>(value: Set<T>, options?: Options): ObservableSet<T>;
  <K = any, V = any>(value: Map<K, V>, options?: Options): ObservableMap<K, V>;
  <T extends object>(value: T, annotations?: AnnotationsMap<T, never>, options?: Options): T;
  /** Creates a single observable value, with `get` and `set`. */
  box: IObservableValueFactory;
  /** Creates an observable array. */
  array: <T = any>(initialValues?: T[], options?: Options) => types.IObservableArray<T>;
  /** Creates an observable set. */
  set: <T = any>(
    initialValues?: types.IObservableSetInitialValues<T>,
    options?: Options,
  ) => ObservableSet<T>;
  /** Creates an observable map. */
  map: IObservableMapFactory;
  /** Creates an observable copy of a plain object. */
  object: <T = any>(properties: T, annotations?: AnnotationsMap<T, never>, options?: Options) => T;
  /** The same as `observableRef`. */
  ref: FieldAnnotation;
  /** The same as `observableShallow`. */
  shallow: FieldAnnotation;
  /** The same as `observableDeep`. */
  deep: FieldAnnotation;
  /** The same as `observableStruct`. */
  struct: FieldAnnotation;
}

function box(value: unknown, options?: Options): Box {
  return new Box(value, enhancerFor(options), options?.name, options?.equals);
}

function array(items?: ArrayLike<unknown>, options?: Options): object {
  if (__DEV__) warnUnless(!items || kindOf(items) === "Array", "observable.array", "an array");
  // As in MobX, what has no length gives no items.
  return convert(
    items?.length ? items : [],
    "Array",
    enhancerFor(options),
    options?.name,
    options?.proxy,
  );
}

const map = (entries?: unknown, options?: Options): object =>
  new ObservableMap(
    entries as never,
    enhancerFor(options) as types.IEnhancer<unknown>,
    options?.name,
  );

const set = (members?: unknown, options?: Options): object =>
  new ObservableSet(
    members as never,
    enhancerFor(options) as types.IEnhancer<unknown>,
    options?.name,
  );

function object(properties: object, annotations?: object, options?: Options): object {
  if (__DEV__) expectProperties(properties, annotations, "observable.object");
  const enhancer = enhancerFor(options);
  if (!annotations && !options?.autoBind && !options?.defaultDecorator) {
    return convert(properties, "Object", enhancer, options?.name, options?.proxy);
  }
  const owner = createObject(enhancer, options?.name, options?.proxy);
  adoptOptions(owner, options);
  addProperties(
    owner,
    properties,
    annotations,
    defaultAnnotation(options),
    nest(properties, owner),
  );
  return owner.object_;
}

function createObservable(value: never, second?: never, third?: Options): unknown {
  const kind = convertibleKind(value);
  if (kind === "Object") return object(value, second, third);
  if (kind) return (kind === "Array" ? array : kind === "Map" ? map : set)(value, second);
  // An instance is left to its class.
  return isObject(value) || isObservable(value) ? value : box(value, second);
}

/**
 * Returns an observable copy of a plain object, array, map or set, whose contents are observable at
 * every depth. It is also the annotation for a field.
 */
export const observable: IObservableFactory = /*#__PURE__*/ Object.assign(
  /*#__PURE__*/ annotateField<IObservableFactory>("observable", deepEnhancer, createObservable),
  {
    box,
    array,
    map,
    set,
    object,
    ref: observableRef,
    shallow: observableShallow,
    deep: observableDeep,
    struct: observableStruct,
  },
);
