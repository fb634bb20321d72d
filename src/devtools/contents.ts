// Looks inside any value without running the program's getters, which `kindOf` and `src/state` may do.
import { isAction, isBoxedObservable, isComputed, isFlow } from "../index";
import type { Kind } from "../support/values";
import { graph, isObject } from "./graph";

export interface Entry {
  key: unknown;
  /** The value of a `computed` is its node. A `plain` value is not observable. */
  role: "field" | "computed" | "plain" | "getter" | "method";
  value: unknown;
}

export interface Contents {
  kind: Kind;
  isObservable: boolean;
  size: number;
  entries: Entry[];
  /** The keys that were annotated `false`. */
  excludedKeys: unknown[];
}

export function entryFor(key: unknown, { value, get, set }: PropertyDescriptor): Entry {
  if (get || set) return { key, role: "getter", value: undefined };
  return { key, role: isAction(value) || isFlow(value) ? "method" : "plain", value };
}

/** The name of an object's class, or nothing for a plain object. */
export function classNameOf(object: object): string {
  const prototype: object | null = Object.getPrototypeOf(object);
  const type = prototype && Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
  const name = type && Object.getOwnPropertyDescriptor(type, "name")?.value;
  return typeof name === "string" && name !== "Object" ? name : "";
}

/** Whether `object` is a real instance of a built-in type, from any realm. */
export function accepts(method: (key?: never) => unknown, object: object): boolean {
  try {
    method.call(object);
    return true;
  } catch {
    return false;
  }
}

/** The node, if `value` is a box or a computed value. */
export const nodeIn = (value: unknown): object | undefined =>
  isBoxedObservable(value) || isComputed(value) ? (value as object) : undefined;

function plainContents(value: object, limit: number): Contents {
  const entries: Entry[] = [];
  const contents = { isObservable: false, entries, excludedKeys: [] };
  const addProperty = (key: string | number) =>
    entries.push(entryFor(key, Object.getOwnPropertyDescriptor(value, key) ?? {}));

  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    const size = (value as unknown[]).length ?? 0;
    for (let index = 0; index < Math.min(size, limit); index++) addProperty(index);
    return { ...contents, kind: "Array", size };
  }
  for (const kind of ["Map", "Set"] as const) {
    const prototype = globalThis[kind].prototype as Map<unknown, unknown>;
    // Failing is slow, so only what looks like a collection is tried.
    if (!("size" in value) || !accepts(prototype.has, value)) continue;
    for (const [key, item] of prototype.entries.call(value)) {
      if (entries.length >= limit) break;
      entries.push({ key, role: "plain", value: item });
    }
    return { ...contents, kind, size: Reflect.get(prototype, "size", value) };
  }
  const keys = Object.keys(value);
  keys.slice(0, limit).forEach(addProperty);
  return { ...contents, kind: "Object", size: keys.length };
}

/** The first `limit` entries of an object or a collection, observable or not. */
export function contentsOf(value: unknown, limit: number): Contents | undefined {
  if (!isObject(value) || typeof value === "function" || nodeIn(value)) return undefined;
  const found = graph.contents(value, limit);
  if (!found) return plainContents(value, limit);
  // Libraries keep their bookkeeping in hidden properties.
  const entries = found.entries.flatMap((entry): Entry[] => {
    if (entry.role !== "plain") return [entry];
    const descriptor = entry.value as PropertyDescriptor;
    return descriptor.enumerable ? [entryFor(entry.key, descriptor)] : [];
  });
  const size = found.size - (found.entries.length - entries.length);
  return { kind: found.kind, isObservable: true, size, entries, excludedKeys: found.excludedKeys };
}
