import { isObservable } from "../../index";
import { write } from "../../state/editing/writes";
import { isIndex, keyOf, parsePointer } from "../../state/form/names";
import { absent, lookUp } from "../../state/reading/containers";
import type { Scope } from "../../state/reading/scope";
import type { Patch } from "../types";

const isScalar = (value: unknown): boolean =>
  value === null ||
  typeof value === "string" ||
  typeof value === "boolean" ||
  Number.isFinite(value);

/**
 * Most patches replace one number or string with another. That needs no draft and cannot fail half
 * way, and takes half the time. Returns false, with nothing changed, for any other patch.
 */
export function replaceScalar(scope: Scope, patch: Patch | undefined): boolean {
  if (patch?.op !== "replace" || !isScalar(patch.value) || scope.omits_) return false;
  const tokens = parsePointer(patch.path) ?? [];
  let container: unknown = scope.root_;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    const kind = scope.kindOf_(container);
    if (!kind || kind === "set" || kind === "box" || token === "$type") return false;
    const key = kind !== "array" ? keyOf(kind, token) : isIndex(token) ? Number(token) : absent;
    const value = key === absent ? absent : lookUp(container as object, kind, key);
    if (index === tokens.length - 1) {
      if (!isScalar(value) || !isObservable(container)) return false;
      if (!Object.is(value, patch.value)) write(container as object, kind, key, patch.value);
      return true;
    }
    container = value;
  }
  return false;
}
