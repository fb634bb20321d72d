// What the program made, as opposed to the user: the state as it is when `persist` first sees it.
import { compareShallow } from "../../index";
import { containerKind, type Kind, lookUp } from "../../state/reading/containers";
import { DataScope } from "../../state/reading/data-scope";
import type { ApplyOptions, Snapshot } from "../../state/reading/options";
import { isService, ownValuesOf } from "../../state/reading/values";

/** Where the program put a service. */
interface ServicePlace {
  readonly keys_: unknown[];
  readonly path_: string;
  /** The fields of one that has no methods, and so counts as a service only until they change. */
  readonly values_?: unknown[];
}

class StorageScope extends DataScope {
  readonly services_ = new Map<unknown, ServicePlace>();

  override kindOf_(value: unknown): Kind | undefined {
    const isClosed = this.services_.has(value) && !this.holdsStores_(value);
    return isClosed ? undefined : super.kindOf_(value);
  }
}

export class Program {
  readonly scope_: StorageScope;
  /** The unobservable objects that it put in fields as services, and that are still there. */
  readonly services_: Map<unknown, ServicePlace>;
  /** Its class instances outside lists, whose fields are those of their class in this release. */
  readonly instances_ = new WeakSet<object>();
  /** Its unobservable containers that lead to state. */
  readonly wrappers_ = new WeakSet<object>();
  /** The class that each of its fields had, by path, if that was not observable. */
  readonly classes_ = new Map<string, unknown>();
  /** The container in which a shared one is stored in full. */
  readonly homes_ = new WeakMap<object, object>();
  /**
   * Stored data for fields that its instances lack, by name. It is stored again as it is: the field
   * may be added by a subclass's constructor, or be in use by another release.
   */
  kept_ = new Map<object, Map<string, Snapshot>>();
  /** Its keys, as `keyTreeOf` gives them. */
  keys_: Snapshot = 0;
  isSurveying_ = false;
  /** Whether its constructors may still be running. */
  isYoung_ = true;

  constructor(root: object, options: ApplyOptions) {
    this.scope_ = new StorageScope(root, options);
    this.services_ = this.scope_.services_;
  }

  isService_(value: unknown): boolean {
    return this.services_.has(value) || isService(value);
  }

  /** An instance that has been moved, replaced or edited was a value after all. */
  reviewServices_(): void {
    this.services_.forEach(({ keys_: keys, values_: values }, service) => {
      let value: unknown = this.scope_.root_;
      for (const key of keys) {
        const kind = containerKind(value);
        value = kind && lookUp(value as object, kind, key);
      }
      const isEdited = values && !compareShallow(values, ownValuesOf(service as object));
      if (value !== service || isEdited) this.services_.delete(service);
    });
  }
}
