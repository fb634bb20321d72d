/* eslint-disable @typescript-eslint/no-explicit-any -- These are MobX's signatures. */
import { isObject, kindOf } from "../../support/values";
import { isObservable } from "../observables/api/predicates";
import { Box } from "../observables/box";
import type { ObservableMap, ObservableSet } from "../observables/conversion/enhancers";
import { collectionOf, convert, convertibleKind } from "../observables/conversion/enhancers";
import { createObject, deepEnhancer } from "../observables/conversion/enhancers";
import { nest } from "../observables/conversion/nesting";
import type * as types from "../observables/types";
import type { IObservableSetInitialValues } from "../observables/types";
import { warnUnless } from "../runtime/errors";
import type { AnnotationsMap } from "./annotation";
import { addProperties, adoptOptions, expectProperties } from "./extend-observable";
import type { FieldAnnotation } from "./field";
import { field, observableDeep, observableRef, observableShallow, observableStruct } from "./field";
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

export interface IObservableFactory extends FieldAnnotation {
  <T = any>(value: T[], options?: Options): types.IObservableArray<T>;
  <T = any>(value: Set<T>, options?: Options): ObservableSet<T>;
  <K = any, V = any>(value: Map<K, V>, options?: Options): ObservableMap<K, V>;
  <T extends object>(value: T, annotations?: AnnotationsMap<T, never>, options?: Options): T;
  /** Creates a single observable value, with `get` and `set`. */
  box: IObservableValueFactory;
  /** Creates an observable array. */
  array: <T = any>(initialValues?: T[], options?: Options) => types.IObservableArray<T>;
  /** Creates an observable set. */
  set: <T = any>(values?: IObservableSetInitialValues<T>, options?: Options) => ObservableSet<T>;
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

const box = (value: unknown, options?: Options): Box =>
  new Box(value, enhancerFor(options), options?.name, options?.equals);

function array(items?: ArrayLike<unknown>, options?: Options): object {
  if (__DEV__) warnUnless(!items || kindOf(items) === "Array", "observable.array", "an array");
  // As in MobX, what has no length gives no items.
  return convert(items?.length ? items : [], "Array", enhancerFor(options), options);
}

const map = (entries?: object, options?: Options): object =>
  collectionOf("Map", enhancerFor(options), options?.name, entries);

const set = (members?: object, options?: Options): object =>
  collectionOf("Set", enhancerFor(options), options?.name, members);

function object(source: object, annotations?: object, options?: Options): object {
  if (__DEV__) expectProperties(source, annotations, "observable.object");
  const enhancer = enhancerFor(options);
  if (!annotations && !options?.autoBind && !options?.defaultDecorator)
    return convert(source, "Object", enhancer, options);
  const owner = createObject(enhancer, options);
  adoptOptions(owner, options);
  addProperties(owner, source, annotations, defaultAnnotation(options), nest(source, owner));
  return owner.object_;
}

function createObservable(value: never, second?: never, third?: Options): unknown {
  const kind = convertibleKind(value);
  if (kind === "Object") return object(value, second, third);
  if (kind) return convert(value, kind, enhancerFor(second), second);
  // An instance is left to its class.
  return isObject(value) || isObservable(value) ? value : box(value, second);
}

/**
 * Returns an observable copy of a plain object, array, map or set, whose contents are observable at
 * every depth. It is also the annotation for a field.
 */
export const observable: IObservableFactory = /*#__PURE__*/ Object.assign(
  /*#__PURE__*/ field("observable", deepEnhancer, createObservable) as IObservableFactory,
  { box, array, map, set, object },
  {
    ref: observableRef,
    shallow: observableShallow,
    deep: observableDeep,
    struct: observableStruct,
  },
);
