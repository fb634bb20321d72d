/* eslint-disable @typescript-eslint/no-explicit-any -- These are MobX's signatures. */
import type { Lambda } from "../../support/handlers";
import type { AnyObject } from "../../support/values";
import { getAdministration } from "../observables/api/lookup";
import type * as types from "../observables/types";
import { invalidArgument, warnUnless } from "../runtime/errors";

type Read<T> = (value: any) => T;

/** Has `handler` transform every value that is read. Change events still carry the stored values. */
export function interceptReads<T>(value: types.IObservableValue<T>, handler: Read<T>): Lambda;
export function interceptReads<T>(array: types.IObservableArray<T>, handler: Read<T>): Lambda;
export function interceptReads<K, V>(map: types.ObservableMap<K, V>, handler: Read<V>): Lambda;
export function interceptReads<V>(set: types.ObservableSet<V>, handler: Read<V>): Lambda;
export function interceptReads(object: AnyObject, key: string, handler: Read<any>): Lambda;
export function interceptReads(thing: unknown, ...rest: unknown[]): Lambda {
  const handler = rest.pop();
  const subject = getAdministration(thing, rest[0] as string);
  if (__DEV__ && subject.dehancer)
    throw invalidArgument("_interceptReads", "a subject that has no read interceptor yet");
  if (__DEV__) {
    const isSound = subject.kind_ !== "Object" && typeof handler === "function";
    warnUnless(isSound, "_interceptReads", "a box, a collection or a key, and a function");
  }
  subject.dehancer = typeof handler === "function" ? handler : undefined;
  return () => void (subject.dehancer = undefined);
}
