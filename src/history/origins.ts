// Lets a snapshot remember its class instances. A hidden property does that at a fraction of the
// cost of a WeakMap, and neither JSON, `structuredClone` nor a spread copies it.
import { isObservableObject } from "../index";
import { hasPlainPrototype } from "./containers";

const $origin = /*#__PURE__*/ Symbol();

export interface Origin {
  readonly instance_: object;
  /** Applying the snapshot to another root must take no instances from this one. */
  readonly root_: object;
}

export const originFor = (object: object, root: object): Origin | undefined =>
  !hasPlainPrototype(object) && isObservableObject(object)
    ? { instance_: object, root_: root }
    : undefined;

export function noteOrigin(snapshot: object, origin: Origin): void {
  Object.defineProperty(snapshot, $origin, { value: origin });
}

/** The instance that a part of a snapshot of `root` was taken from. */
export function instanceBehind(data: object, root: object | undefined): object | undefined {
  const origin = (data as { [$origin]?: Origin })[$origin];
  return origin && origin.root_ === root ? origin.instance_ : undefined;
}
