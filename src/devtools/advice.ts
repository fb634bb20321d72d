// Why a key is not observable, and what to do about it.
import { getDebugName, isObservableObject } from "../index";
import { classNameOf, entryFor } from "./contents";
import { graph } from "./graph";
import { previewKey } from "./preview";

export function nameOfKey(object: object, key: unknown): string {
  const owner = isObservableObject(object) ? getDebugName(object) : classNameOf(object) || "object";
  return `${owner}.${previewKey(key)}`;
}

function findProperty(object: object | null, key: PropertyKey): PropertyDescriptor | undefined {
  for (; object; object = Object.getPrototypeOf(object)) {
    const descriptor = Object.getOwnPropertyDescriptor(object, key);
    if (descriptor) return descriptor;
  }
  return undefined;
}

/** The cause and the fix, for a key that has no node. */
export function adviceFor(object: object, key: unknown): string {
  const name = previewKey(key);
  const isInstance = classNameOf(object) !== "";
  if (!isObservableObject(object)) {
    return isInstance && !Array.isArray(object) && !/^(Map|Set)$/.test(classNameOf(object))
      ? "The object has no observable members. Call makeAutoObservable(this) in its constructor."
      : "The object is plain data. Wrap it in observable(), or read it through the observable " +
          "that it was copied into.";
  }
  if (graph.contents(object, 0)!.excludedKeys.includes(key)) {
    return `It is annotated false. Remove "${name}: false" to make it observable.`;
  }
  const descriptor = findProperty(object, typeof key === "symbol" ? key : String(key));
  if (descriptor && entryFor(key, descriptor).role === "getter") {
    return (
      `It is a plain getter, so whoever calls it depends on what it reads. ` +
      `Annotate it "${name}: computed" to make it a computed value.`
    );
  }
  if (typeof descriptor?.value === "function") return "It is a method, and holds no state.";
  if (!isInstance) {
    return descriptor
      ? `It was added without the library's knowledge. Add it with set(object, "${name}", value).`
      : `The object has no such key. Add it with set(object, "${name}", value).`;
  }
  return (
    (descriptor
      ? "It was first assigned after makeAutoObservable(this), or makeObservable does not list it. "
      : "The object has no such field yet, and one that is assigned later is not observable. ") +
    `Give it a value before that call, as in the class field "${name} = undefined", ` +
    `or annotate it "${name}: observable".`
  );
}
