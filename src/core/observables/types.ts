/* eslint-disable @typescript-eslint/no-explicit-any -- These are MobX's signatures. */
import type { $mobx } from "../runtime/registry";

/** Converts a value on its way into an observable. */
export interface IEnhancer<T> {
  (newValue: T, oldValue: T | undefined, name: string): T;
}

/** Sees a change before it happens. Returns it, perhaps edited, or `null` to cancel it. */
export type IInterceptor<T> = (change: T) => T | null;

/** Something that `intercept` accepts. */
export interface IInterceptable<T> {
  interceptors_?: IInterceptor<T>[] | undefined;
}

/** Something that `observe` accepts. */
export interface IListenable {
  changeListeners_?: ((change: any) => void)[] | undefined;
}

/** A single observable value. */
export interface IObservableValue<T> {
  get(): T;
  set(value: T): void;
}

/** An observable array, which has a few methods more than a native one. */
export interface IObservableArray<T = any> extends Array<T> {
  /** `splice` that takes the new items as an array, of any length. */
  spliceWithArray(index: number, deleteCount?: number, newItems?: T[]): T[];
  /** Removes all items and returns them. */
  clear(): T[];
  /** Replaces all items and returns the old ones. */
  replace(newItems: T[]): T[];
  /** Removes the first occurrence of `value`, and returns whether there was one. */
  remove(value: T): boolean;
  toJSON(): T[];
}

export interface IKeyValueMap<V = any> {
  [key: string]: V;
}
export type IMapEntry<K = any, V = any> = [K, V];
export type IMapEntries<K = any, V = any> = IMapEntry<K, V>[];
export type IReadonlyMapEntries<K = any, V = any> = readonly (readonly [K, V])[];
export type IObservableMapInitialValues<K = any, V = any> =
  IMapEntries<K, V> | IReadonlyMapEntries<K, V> | IKeyValueMap<V> | Map<K, V>;
export type IObservableSetInitialValues<T> = Set<T> | readonly T[];

interface Administered {
  [$mobx]: object;
}

/** A `Map` whose entries are observable. */
export interface ObservableMap<K = any, V = any>
  extends Map<K, V>, Administered, IInterceptable<IMapWillChange<K, V>>, IListenable {
  /** Returns the value of `key`, after setting it to `value` if it was absent. */
  getOrInsert(key: K, value: V): V;
  /** Returns the value of `key`, after setting it to the result of `callback` if it was absent. */
  getOrInsertComputed(key: K, callback: (key: K) => V): V;
  /** Sets all entries of `other`, in one batch. */
  merge(other?: IObservableMapInitialValues<K, V>): ObservableMap<K, V>;
  /** Makes the entries and their order those of `values`. Only what differs reacts. */
  replace(values: IObservableMapInitialValues<K, V>): ObservableMap<K, V>;
  get size(): number;
  toString(): string;
  toJSON(): [K, V][];
  get [Symbol.toStringTag](): string;
}

/** What the set methods accept as the other set. */
export interface SetLike<T> {
  readonly size: number;
  has(value: T): boolean;
  keys(): Iterator<T>;
}

/** A `Set` whose members are observable. */
export interface ObservableSet<T = any>
  extends Set<T>, Administered, IInterceptable<ISetWillChange>, IListenable {
  union<U>(other: SetLike<U>): Set<T | U>;
  intersection<U>(other: SetLike<U>): Set<T & U>;
  difference<U>(other: SetLike<U>): Set<T>;
  symmetricDifference<U>(other: SetLike<U>): Set<T | U>;
  isSubsetOf(other: SetLike<unknown>): boolean;
  isSupersetOf(other: SetLike<unknown>): boolean;
  isDisjointFrom(other: SetLike<unknown>): boolean;
  /** Makes the members those of `other`. Those that stay keep their places, and do not react. */
  replace(other: ObservableSet<T> | IObservableSetInitialValues<T>): ObservableSet<T>;
  get size(): number;
  toString(): string;
  toJSON(): T[];
  get [Symbol.toStringTag](): string;
}

export interface ObservableSetConstructor {
  new <T = any>(values?: IObservableSetInitialValues<T>, ...rest: Rest<T>): ObservableSet<T>;
  readonly prototype: ObservableSet;
}

export interface ObservableMapConstructor {
  new <K = any, V = any>(entries?: Entries<K, V>, ...rest: Rest<V>): ObservableMap<K, V>;
  readonly prototype: ObservableMap;
}

type Entries<K, V> = IObservableMapInitialValues<K, V>;
type Rest<T> = [enhancer?: IEnhancer<T>, name?: string];

export interface Changed<Kind, Observable> {
  observableKind: Kind;
  object: Observable;
  debugObjectName: string;
}
type Added<T> = { type: "add"; newValue: T };
type Updated<T, Old = T> = { type: "update"; newValue: T; oldValue: Old };

export interface IValueWillChange<T> {
  object: IObservableValue<T>;
  type: "update";
  newValue: T;
}
export type IValueDidChange<T = any> = Changed<"value", IObservableValue<T>> &
  Updated<T, T | undefined>;

export type IObjectWillChange<T = any> =
  | { object: T; type: "update" | "add"; name: PropertyKey; newValue: any }
  | { object: T; type: "remove"; name: PropertyKey };
export type IObjectDidChange<T = any> = Changed<"object", T> & { name: PropertyKey } & (
    Added<any> | Updated<any> | { type: "remove"; oldValue: any }
  );

export interface IArrayWillChange<T = any> {
  object: IObservableArray<T>;
  type: "update";
  index: number;
  newValue: T;
}
export interface IArrayWillSplice<T = any> {
  object: IObservableArray<T>;
  type: "splice";
  index: number;
  added: T[];
  removedCount: number;
}
export interface IArrayUpdate<T = any> extends Changed<"array", IObservableArray<T>>, Updated<T> {
  index: number;
}
export interface IArraySplice<T = any> extends Changed<"array", IObservableArray<T>> {
  type: "splice";
  index: number;
  added: T[];
  addedCount: number;
  removed: T[];
  removedCount: number;
}
export type IArrayDidChange<T = any> = IArrayUpdate<T> | IArraySplice<T>;

export interface IMapWillChange<K = any, V = any> {
  object: ObservableMap<K, V>;
  type: "update" | "add" | "delete";
  name: K;
  newValue?: V;
}
export type IMapDidChange<K = any, V = any> = Changed<"map", ObservableMap<K, V>> & { name: K } & (
    Added<V> | Updated<V> | { type: "delete"; oldValue: V }
  );

export type ISetWillChange<T = any> =
  | { object: ObservableSet<T>; type: "add"; newValue: T }
  | { object: ObservableSet<T>; type: "delete"; oldValue: T };
export type ISetDidChange<T = any> = Changed<"set", ObservableSet<T>> &
  (Added<T> | { type: "delete"; oldValue: T });
