/* eslint-disable @typescript-eslint/no-explicit-any -- These are MobX's signatures. */
import { getAdministration } from "../observables/lookup";
import type {
  IObservableArray,
  IObservableValue,
  ObservableMap,
  ObservableSet,
} from "../observables/types";
import { expectFunction, invalidArgument } from "../runtime/errors";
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
  expectFunction(handler, "_interceptReads");
  const subject = getAdministration(thing, rest[0] as string);
  if (subject.dehancer || subject.kind_ === "Object") {
    throw invalidArgument(
      "_interceptReads",
      "a box, collection or key that has no read interceptor",
    );
  }
  subject.dehancer = handler;
  return () => {
    subject.dehancer = undefined;
  };
}
