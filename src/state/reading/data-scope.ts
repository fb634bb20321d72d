import { isObservable } from "../../index";
import { kindOf } from "../../support/values";
import { type Kind } from "./containers";
import { Scope } from "./scope";
import { isService, ownValuesOf } from "./values";

/**
 * A scope that does not look into services, such as a client with its sockets and caches. Snapshots
 * have always shown them, but storing or undoing has no use for that.
 */
export class DataScope extends Scope {
  override kindOf_(value: unknown): Kind | undefined {
    const kind = super.kindOf_(value);
    const isClosed =
      kind === "object" && value !== this.root_ && isService(value) && !this.holdsStores_(value);
    return isClosed ? undefined : kind;
  }

  /** Whether an unobservable object wraps observables, directly or in a plain object. */
  holdsStores_(object: unknown, depth = 1): boolean {
    return ownValuesOf(object as object).some((value) =>
      isObservable(value)
        ? value !== this.root_ && !this.isOutside_(value)
        : depth > 0 && !!kindOf(value) && this.holdsStores_(value, depth - 1),
    );
  }
}
