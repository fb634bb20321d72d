import { isComputedProp, isObservable } from "../../index";
import { isNothing, kindOfData, typeOf } from "../../state/form/leaves";
import { dataAt, isLink } from "../../state/form/links";
import { pointerOf } from "../../state/form/names";
import type { Origins } from "../../state/merging/items";
import {
  absent,
  containerKind,
  hasPlainPrototype,
  inheritedMembers,
  type Kind,
  read,
  roleOf,
} from "../../state/reading/containers";
import type { Snapshot } from "../../state/reading/options";
import { hasServiceName, isService } from "../../state/reading/values";
import { isObject } from "../../support/values";
import type { Place } from "../apply/places";
import { Pending } from "../apply/plan";
import { Reconciler } from "../apply/reconciler";
import { ModelScope, type Program } from "./program";

/** What is known of stored data besides the state. */
export interface Source {
  /** Whether it has links wherever it shares, so that equal data is not one object. */
  readonly isExact_: boolean;
  /** The keys that the program which stored it had made. */
  readonly keys_: Snapshot | undefined;
  readonly origins_?: Origins;
}

const isDeclaredField = (object: object, key: string): boolean =>
  !!inheritedMembers(object).get(key)?.set && !isComputedProp(object, key);

/**
 * Applies stored data, which another release may have written. What has no place in this one is
 * passed over, where `applySnapshot` would refuse it.
 */
export class Loader extends Reconciler {
  readonly kept_: Program["kept_"] = new Map();
  private readonly keptPaths_: string[] = [];
  private readonly reserved_: Set<unknown>;

  constructor(
    private readonly program_: Program,
    private readonly source_: Source,
  ) {
    // Unlike the program's own scope, this looks into a default that may be a value after all.
    super(new ModelScope(program_.scope_.root_, program_.scope_.options_));
    (this.scope_ as ModelScope).workers_ = program_.scope_.workers_;
    this.reserved_ = new Set(source_.origins_?.values());
  }

  override checkFixed_(current: unknown, value: unknown, place: Place): void {
    const isOtherRoot = this.trail_.length === 0 && containerKind(current) !== containerKind(value);
    const isKept = value instanceof Pending || !(isObservable(current) || isOtherRoot);
    if (!isKept) super.checkFixed_(current, value, place);
  }

  protected override originOf_(data: Snapshot): object | undefined {
    return this.source_.origins_?.get(data);
  }

  protected override isFree_(container: unknown): boolean {
    return !this.reserved_.has(container);
  }

  protected override canShare_(claim: Snapshot, data: Snapshot, place: Place): boolean {
    return place.isFixed_ || (!this.source_.isExact_ && super.canShare_(claim, data, place));
  }

  protected override drops_(container: object, kind: Kind, key: unknown): boolean {
    return kind !== "object" || typeof read(container, kind, key) !== "function";
  }

  protected override breakLink_(_path: string, current: unknown): unknown {
    return current === absent ? undefined : current;
  }

  protected override passesOver_(
    container: unknown,
    current: unknown,
    data: Snapshot,
    place: Place,
  ): boolean {
    const isService = kindOfData(data) === "object" && this.staysAsItIs_(current, place);
    // An earlier release may have had nothing in the field where this one puts a client.
    const isVacancy = isNothing(data) && this.isClient_(current, place);
    if (isService || isVacancy || typeOf(data) === "Opaque") {
      this.targets_?.note_(data, current);
      return true;
    }
    const object = container as object;
    if (containerKind(container) !== "object" || this.fits_(object, current, data, place)) {
      return place.isFixed_ && isLink(data);
    }
    const { get, value } = Object.getOwnPropertyDescriptor(object, place.field_) ?? {};
    const isInherited = place.field_ in (Object.getPrototypeOf(object) ?? {});
    const isBehaviour = get || typeof value === "function" || isInherited;
    // The accessor of a decorated field is there before its constructor has run.
    if (!isBehaviour || (this.program_.isYoung_ && isDeclaredField(object, place.field_))) {
      this.keep_(object, data);
    }
    return true;
  }

  protected override accept_(
    container: unknown,
    current: unknown,
    value: unknown,
    place: Place,
    data: Snapshot,
  ): unknown {
    this.checkFixed_(current, value, place);
    if (place.isFixed_) return current;
    if (!(value instanceof Pending) || !this.program_.instances_.has(container as object))
      return value;
    // A link into data that is only kept has to wait with it.
    const name = String(this.trail_[this.trail_.length - 1]);
    const target = `${(data as { path: string }).path}/`;
    return new Pending(() => {
      const isKept = this.keptPaths_.some((path) => target.startsWith(path));
      if (isKept) this.keep_(container as object, data, name);
      return value.resolve_();
    });
  }

  /** Whether an object has a place for the data of a field, or may be given one. */
  private fits_(object: object, current: unknown, data: Snapshot, place: Place): boolean {
    if (place.isFixed_) {
      if (isObservable(current)) return true;
      const isAlike = isObject(current) && containerKind(current) === kindOfData(data);
      return isAlike && this.program_.wrappers_.has(current);
    }
    if (current !== absent) return true;
    if (roleOf(object, place.field_) === "taken") return false;
    if (!this.program_.instances_.has(object)) return true;
    // A field that the storing program had not made either was added while it ran.
    const { keys_: keys } = this.source_;
    if (keys !== undefined) return dataAt(keys, this.trail_.map(String)) === undefined;
    // Format 1 cannot tell, so its fields load, unless a subclass may be about to declare them.
    const isSubclass = !hasPlainPrototype(Object.getPrototypeOf(object));
    return !(isSubclass && this.program_.isYoung_ && object === this.scope_.root_);
  }

  private isClient_(current: unknown, place: Place): boolean {
    if (!this.program_.services_.has(current)) return false;
    return isService(current) || hasServiceName(place.field_, current as object);
  }

  private staysAsItIs_(current: unknown, place: Place): boolean {
    if (!this.program_.isService_(current) || place.isFixed_) return false;
    if ((this.scope_ as ModelScope).holdsStores_(current)) return false;
    // Format 1 stored a service like a value. Only its name is left to tell them apart.
    const isNamed = !this.source_.isExact_ && hasServiceName(place.field_, current as object);
    if (isNamed || isService(current)) return true;
    // It was stored as a value, and stays one even if the default is equal to the data.
    if (this.source_.isExact_) this.program_.services_.delete(current);
    return false;
  }

  private keep_(instance: object, data: Snapshot, name?: string): void {
    if (!this.program_.instances_.has(instance)) return;
    if (name === undefined) this.keptPaths_.push(`${pointerOf(this.trail_)}/`);
    const kept = this.kept_.get(instance) ?? new Map<string, Snapshot>();
    this.kept_.set(instance, kept.set(name ?? String(this.trail_[this.trail_.length - 1]), data));
  }
}
