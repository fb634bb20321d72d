// Lets a snapshot remember its class instances. A private field does that at a fraction of the
// cost of a WeakMap, and neither JSON, `structuredClone` nor a spread copies it.
import { isObservableObject } from "../../index";
import { hasPlainPrototype } from "../../state/reading/containers";

export interface Origin {
  readonly instance_: object;
  /** Applying the snapshot to another root must take no instances from this one. */
  readonly root_: object;
}

export const originFor = (object: object, root: object): Origin | undefined =>
  !hasPlainPrototype(object) && isObservableObject(object)
    ? { instance_: object, root_: root }
    : undefined;

/** A constructor that returns an object makes that the `this` of a subclass. */
class Existing {
  constructor(object: object) {
    return object;
  }
}

class WithOrigin extends Existing {
  readonly #origin: Origin;

  constructor(snapshot: object, origin: Origin) {
    super(snapshot);
    this.#origin = origin;
  }

  static originOf_(data: object): Origin | undefined {
    return #origin in data ? data.#origin : undefined;
  }
}

export function noteOrigin(snapshot: object, origin: Origin): void {
  new WithOrigin(snapshot, origin);
}

/** The instance that a part of a snapshot of `root` was taken from. */
export function instanceBehind(data: object, root: object | undefined): object | undefined {
  const origin = WithOrigin.originOf_(data);
  return origin && origin.root_ === root ? origin.instance_ : undefined;
}
