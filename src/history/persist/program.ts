// What the program made, as opposed to the user: the state as it is when `persist` first sees it.
import { compareShallow, isObservable } from "../../index";
import {
  containerKind,
  isInstance,
  type Kind,
  lookUp,
  valuesOf,
} from "../../state/reading/containers";
import { DataScope } from "../../state/reading/data-scope";
import type { ApplyOptions, Snapshot } from "../../state/reading/options";
import { isConnected, ownValuesOf } from "../../state/reading/values";

/** Where the program put a service. */
interface ServicePlace {
  readonly keys_: unknown[];
  readonly path_: string;
  /** What it held at the start, if only its place says that it is a service. */
  readonly values_?: unknown[];
  /** Whether it stays a service if those change. The change is then reported. */
  readonly isFirm_: boolean;
  isEdited_?: boolean;
}

/** Beyond this many values, an edit inside an unobservable instance goes unnoticed. */
const contentLimit = 10_000;

/** The values in an instance and in its plain data. Other instances may be its owners. */
export function contentsOf(object: object, root: object): unknown[] {
  const contents: unknown[] = [];
  const containers = new Set([object]);
  for (const container of containers) {
    const kind = containerKind(container)!;
    for (const value of kind === "object" ? ownValuesOf(container) : valuesOf(container, kind)) {
      if (contents.push(value instanceof Date ? +value : value) === contentLimit) return contents;
      const isInner = containerKind(value) && !isObservable(value) && !isInstance(value);
      if (isInner && value !== root) containers.add(value as object);
    }
  }
  return contents;
}

/** A model may have `async` methods too, so those alone do not close an instance. */
export class ModelScope extends DataScope {
  /** The instances with `async` methods that the program made, those in lists included. */
  workers_ = new Set<unknown>();

  protected override isService_(value: unknown): boolean {
    return this.workers_.has(value) || isConnected(value);
  }
}

class StorageScope extends ModelScope {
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
    return this.services_.has(value) || this.scope_.workers_.has(value) || isConnected(value);
  }

  /** An instance that has been moved, replaced or edited was a value after all. */
  reviewServices_(): void {
    const { root_: root } = this.scope_;
    this.services_.forEach((place, service) => {
      const { keys_: keys, values_: values } = place;
      let value: unknown = root;
      for (const key of keys) {
        const kind = containerKind(value);
        value = kind && lookUp(value as object, kind, key);
      }
      place.isEdited_ = values && !compareShallow(values, contentsOf(service as object, root));
      if (value !== service || (place.isEdited_ && !place.isFirm_)) this.services_.delete(service);
    });
  }
}
