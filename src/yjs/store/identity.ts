import type { Tie } from "../model";
import type { SharingScope } from "./sharing-scope";

/** The id of an object or of its data. `identify` is asked of all, and may throw for some. */
export function idOf(scope: SharingScope, item: unknown): unknown {
  try {
    return scope.idOf_(item);
  } catch {
    return undefined;
  }
}

export const idOfTie = (scope: SharingScope, tie: Tie): unknown =>
  tie.kind_ === "object" ? idOf(scope, tie.container_) : undefined;

/** Whether a new container is one that has left over again, as a copy with a change is. */
export const succeeds = (scope: SharingScope, tie: Tie, former: Tie): boolean =>
  !former.attached_ &&
  tie.kind_ === former.kind_ &&
  (tie.kind_ !== "object" ||
    (Object.getPrototypeOf(tie.container_) === Object.getPrototypeOf(former.container_) &&
      idOfTie(scope, tie) === idOfTie(scope, former)));
