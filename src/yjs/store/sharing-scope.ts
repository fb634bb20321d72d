import type { DerivantError } from "../../support/errors";
import type { Kind } from "../../state/reading/containers";
import { DataScope } from "../../state/reading/data-scope";
import { hidesData } from "../../state/reading/values";
import type { BindingError, BindOptions } from "../types";
import type { Place } from "./place";

/** What of a store is shared, and where the errors about the rest go. */
export class SharingScope extends DataScope {
  /** The unobservable instances with methods that the program had put in fields when it bound. */
  readonly services_ = new WeakSet<object>();
  /** By code and path, since a new instance is read twice. */
  private readonly errors_ = new Map<string, BindingError>();

  constructor(
    root: object,
    private readonly settings_: BindOptions,
  ) {
    super(root, settings_);
  }

  override kindOf_(value: unknown): Kind | undefined {
    const kind = super.kindOf_(value);
    if (kind !== "object" || value === this.root_) return kind;
    const isClosed = hidesData(value) && !this.holdsStores_(value);
    return isClosed || this.services_.has(value as object) ? undefined : kind;
  }

  isOmitted_(place: Place): boolean {
    return place.kind_ === "object" && !!this.omits_?.(place.field_, () => place.describe_());
  }

  get hasTexts_(): boolean {
    return this.settings_.text !== undefined;
  }

  /** The values of a map count as its field does. The items of a list are never texts. */
  isText_(place: Place): boolean {
    const { text } = this.settings_;
    return typeof text === "function" ? !!text(place.describe_()) : !!text?.includes(place.field_);
  }

  /** Keeps an error until the binding is at rest, since `onError` may do anything. */
  report_(error: DerivantError, path: string, cause?: unknown): void {
    const details = cause === undefined ? { path } : { path, cause };
    this.errors_.set(`${error.code} ${path}`, Object.assign(error, details));
  }

  deliver_(): void {
    if (this.errors_.size === 0) return;
    const { onError = console.error } = this.settings_;
    const errors = Array.from(this.errors_.values());
    this.errors_.clear();
    for (const error of errors) {
      try {
        onError(error);
      } catch (thrown) {
        console.error(thrown);
      }
    }
  }
}
