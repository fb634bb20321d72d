import { isObservable } from "../../index";
import { absent, containerKind, isAccessor, isInstance } from "../../state/reading/containers";
import { isList, type Kind } from "../../state/reading/containers";

/** What is known of the place that a value goes to. */
export interface Place {
  readonly owner_: object;
  readonly field_: string;
  /** No observable lies above it and it has no setter, so nothing new can be stored in it. */
  readonly isFixed_: boolean;
}

export const placeOfRoot = (root: object): Place => ({ owner_: root, field_: "", isFixed_: true });

/** Whether a key of a container can be written only by replacing the container. */
export const isReadOnly = (container: unknown, kind: Kind, key: unknown): boolean =>
  container !== absent &&
  !isObservable(container) &&
  !(kind === "object" && typeof key === "string" && isAccessor(container as object, key));

/** The place under `key` of a container, which is `absent` if it has yet to be built. */
export const placeIn = (container: unknown, kind: Kind, key: unknown, outer: Place): Place => ({
  owner_: isInstance(container) ? container : outer.owner_,
  field_: kind === "object" ? (key as string) : outer.field_,
  isFixed_: outer.isFixed_ && isReadOnly(container, kind, key),
});

export function firstItemOf(list: unknown): unknown {
  const kind = containerKind(list);
  if (!isList(kind) && kind !== "map") return undefined;
  return (list as unknown[]).values().next().value;
}
