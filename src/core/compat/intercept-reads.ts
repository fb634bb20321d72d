/* eslint-disable @typescript-eslint/no-explicit-any -- These are MobX's signatures. */
import { getAdministration } from "../observables/api/lookup";
import type {
  IObservableArray,
  IObservableValue,
  ObservableMap,
  ObservableSet,
} from "../observables/types";
import { invalidArgument, warnUnless } from "../runtime/errors";
import type { Lambda } from "../../support/handlers";

type ReadInterceptor<T> = (value: any) => T;

/** Has `handler` transform every value that is read. Change events still carry the stored values. */
export function interceptReads<T>(value: IObservableValue<T>, handler: ReadInterceptor<T>): Lambda;
export function interceptReads<T>(array: IObservableArray<T>, handler: ReadInterceptor<T>): Lambda;
export function interceptReads<K, V>(map: ObservableMap<K, V>, handler: ReadInterceptor<V>): Lambda;
export function interceptReads<V>(set: ObservableSet<V>, handler: ReadInterceptor<V>): Lambda;
export function interceptReads(
  object: NonNullable<unknown>,
  key: string,
  handler: ReadInterceptor<any>,
): Lambda;
export function interceptReads(thing: unknown, ...rest: unknown[]): Lambda {
  const handler = rest.pop();
  const subject = getAdministration(thing, rest[0] as string);
  if (__DEV__ && subject.dehancer)
    throw invalidArgument("_interceptReads", "a subject that has no read interceptor yet");
  if (__DEV__)
    warnUnless(
      subject.kind_ !== "Object" && typeof handler === "function",
      "_interceptReads",
      "a box, a collection or a key, and a function",
    );
  subject.dehancer = typeof handler === "function" ? handler : undefined;
  return () => {
    subject.dehancer = undefined;
  };
}
