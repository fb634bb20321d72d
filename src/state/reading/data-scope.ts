import { isObservable } from "../../index";
import { containerKind, type Kind, valuesOf } from "./containers";
import { Scope } from "./scope";
import { isConnected, isService, ownValuesOf } from "./values";

/** A service may lead to caches of any size, so only its nearest containers are searched. */
const searchLimit = 200;

/**
 * A scope that does not look into services, such as a client with its sockets and caches. Snapshots
 * have always shown them, but storing or undoing has no use for that.
 */
export class DataScope extends Scope {
  override kindOf_(value: unknown): Kind | undefined {
    const kind = super.kindOf_(value);
    const isClosed =
      kind === "object" &&
      value !== this.root_ &&
      this.isService_(value) &&
      !this.holdsStores_(value);
    return isClosed ? undefined : kind;
  }

  protected isService_(value: unknown): boolean {
    return isService(value);
  }

  /** Whether an unobservable object wraps observables, directly or in other such objects. */
  holdsStores_(object: unknown): boolean {
    const found = new Set([object as object]);
    for (const container of found) {
      const kind = containerKind(container)!;
      for (const value of kind === "object" ? ownValuesOf(container) : valuesOf(container, kind)) {
        if (value === this.root_ || this.isOutside_(value)) continue;
        if (isObservable(value)) return true;
        const isInner = found.size < searchLimit && super.kindOf_(value) && !isConnected(value);
        if (isInner) found.add(value as object);
      }
    }
    return false;
  }
}
