import { isObservable } from "../index";
import { absent, define, hasOwn, hasPlainPrototype, isInstance, isList } from "./containers";
import { isObject, itemsOf, keysOf, kindOf, lookUp, read } from "./containers";
import type { Kind } from "./containers";
import { isEqual } from "./data";
import { checkArgument, createError } from "./errors";
import { decodeLeaf, encodeLeaf, keyOf, kindOfData, pointerOf, typeOf } from "./form";
import type { SnapshotObject } from "./form";
import { commonEnds } from "./lists";
import { Matcher } from "./matching";
import { instanceBehind } from "./origins";
import { Plan } from "./plan";
import type { Entries } from "./plan";
import { Encoder } from "./snapshot";

import type { ApplyOptions, Snapshot } from "./types";

/** What is known of the place that a value goes to. */
export interface Place {
  readonly owner_: object;
  readonly field_: string;
  /** No observable lies above it, so nothing new can be stored in it. */
  readonly isFixed_: boolean;
}

export const placeOfRoot = (root: object): Place => ({ owner_: root, field_: "", isFixed_: true });

/** The place under `key` of a container, which is `absent` if it has yet to be built. */
export const placeIn = (container: unknown, kind: Kind, key: unknown, outer: Place): Place => ({
  owner_: isInstance(container) ? container : outer.owner_,
  field_: kind === "object" ? (key as string) : outer.field_,
  isFixed_: outer.isFixed_ && container !== absent && !isObservable(container),
});

export function checkOptions({ revive = {}, identify = "id" }: ApplyOptions): void {
  const isFunction = (value: unknown): boolean => typeof value === "function";
  const canRevive =
    isFunction(revive) || (isObject(revive) && Object.values(revive).every(isFunction));
  checkArgument(canRevive, "option revive", "a function, or an object of functions");
  const canIdentify = isFunction(identify) || typeof identify === "string";
  checkArgument(canIdentify, "option identify", "the name of a field, or a function");
}

/** Plans the edits that make live values equal to data, keeping the objects that can stay. */
export class Reconciler extends Plan {
  readonly encoder_ = new Encoder();
  readonly matcher_: Matcher;
  /** The data that each container is to have. A shared one cannot have different data twice. */
  private readonly claims_ = new Map<unknown, Snapshot>();
  private hasWarned_ = false;

  constructor(
    private readonly settings_: ApplyOptions,
    /** Given if the data describes all of this root, and the encoder has read all of it. */
    private readonly root_?: object,
  ) {
    super();
    checkOptions(settings_);
    this.matcher_ = new Matcher(settings_.identify ?? "id", this.encoder_, root_);
  }

  /**
   * What to store where `current` is: `current` itself if it can be made equal to `data`.
   * @param example A value that is or was in such a place, to notice a missing reviver.
   */
  resolve_(current: unknown, data: Snapshot, place: Place, example = current): unknown {
    const kind = kindOfData(data);
    const target =
      (kind && !place.isFixed_ && instanceBehind(data as object, this.root_)) || current;
    const targetKind = kindOf(target);
    if (targetKind !== "box") {
      if (!kind) return this.resolveLeaf_(current, data);
      if (kind !== targetKind) return this.create_(data, kind, place, example);
    }
    const claim = this.claims_.get(target);
    if (claim !== undefined) {
      return isEqual(claim, data) ? target : this.resolve_(absent, copyTop(data), place, example);
    }
    if (targetKind === "object" && target === current && this.isOther_(target, data, place)) {
      // A store in a field has to stay a store, even if its id changes and nothing can revive it.
      const instance = this.revive_(data, place);
      if (instance) return instance;
      const canStay = isInstance(target) && this.root_ && !this.encoder_.shared_.has(target);
      if (!canStay) return this.build_(data, "object", place, example);
    }
    const result = this.update_(target as object, targetKind!, data, place);
    // A copy of an instance lacks its private fields, so a reviver has the first say.
    return (result !== target && isInstance(target) && this.revive_(data, place)) || result;
  }

  /** Throws if `value` is not what a place that cannot be written to holds already. */
  checkFixed_(current: unknown, value: unknown, place: Place): void {
    if (!place.isFixed_ || Object.is(current, value)) return;
    if (this.trail_.length > 0) throw createError("not-state", pointerOf(this.trail_));
    if (!isObservable(current) && kindOf(current) === kindOf(value)) {
      throw createError("not-state", "");
    }
    const kind = kindOf(current)!;
    throw createError("root-mismatch", `${/^[ao]/.test(kind) ? "an" : "a"} ${kind}`);
  }

  private isOther_(object: unknown, data: Snapshot, place: Place): boolean {
    if (place.isFixed_ || instanceBehind(data as object, this.root_) === object) return false;
    const id = this.matcher_.idOf_(data);
    return id !== undefined && id !== this.matcher_.idOf_(object);
  }

  private resolveLeaf_(current: unknown, data: Snapshot): unknown {
    if (!isObject(data)) return data;
    if (typeOf(data) === "Opaque") return current === absent ? undefined : current;
    if (isEqual(encodeLeaf(current), data)) return current;
    const value = decodeLeaf(data);
    if (value === absent) this.refuse_();
    return value;
  }

  private create_(data: Snapshot, kind: Kind, place: Place, example: unknown): unknown {
    const instance = kind === "object" && this.revive_(data, place);
    return instance || this.build_(data, kind, place, example);
  }

  private reviverFor_({ field_: field }: Place) {
    const { revive = {} } = this.settings_;
    if (typeof revive === "function") return revive;
    return hasOwn(revive, field) ? revive[field] : undefined;
  }

  private revive_(data: Snapshot, place: Place): object | undefined {
    const reviver = this.reviverFor_(place);
    if (!reviver) return undefined;
    const path = pointerOf(this.trail_);
    const instance = reviver(data, { owner: place.owner_, field: place.field_, path });
    if (instance === undefined) return undefined;
    checkArgument(kindOf(instance) === "object", `revived value for "${path}"`, "an object");
    const filled = this.update_(instance, "object", data, { ...place, isFixed_: false });
    // Nobody else has seen a new instance, so one that is not observable is filled in place.
    if (filled !== instance) {
      for (const [key, value] of Object.entries(filled)) define(instance, key, value);
    }
    return instance;
  }

  /** Makes plain data, which the container that it is stored in converts as it sees fit. */
  private build_(data: Snapshot, kind: Kind, place: Place, example: unknown): unknown {
    if (isList(kind)) {
      const items = this.resolveItems_(absent, kind, data, place, example);
      return kind === "set" ? new Set(items) : items;
    }
    if (__DEV__ && !this.hasWarned_ && isInstance(example) && !this.reviverFor_(place)) {
      this.hasWarned_ = true;
      console.warn(
        `[derivant] "${pointerOf(this.trail_)}" becomes a plain object, in a place that has held ` +
          `a ${example.constructor.name}. Pass { revive: { ${place.field_ || '""'}: () => new ` +
          `${example.constructor.name}() } } to get an instance.`,
      );
    }
    const entries = this.resolveEntries_(absent, kind, data, place);
    if (kind === "map") return new Map(entries);
    const object = {};
    for (const [key, value] of entries) define(object, key as string, value);
    return object;
  }

  private update_(container: object, kind: Kind, data: Snapshot, place: Place): object {
    if (isObservable(container)) this.claims_.set(container, data);
    if (kind === "box") {
      const inner = placeIn(container, kind, "", place);
      const value = this.resolve_(read(container, kind, ""), data, inner);
      return this.setKeys_(container, kind, [["", value]]);
    }
    if (isList(kind)) {
      return this.setItems_(container, kind, this.resolveItems_(container, kind, data, place));
    }
    const entries = this.resolveEntries_(container, kind, data, place);
    const order = entries.map(([key]) => key);
    const present = keysOf(container, kind);
    // The fields of a class or a wrapper are its shape: those that the data lacks keep their value.
    const isWrapper = place.isFixed_ && !isObservable(container);
    if (kind === "map" || (hasPlainPrototype(container) && !isWrapper)) {
      const wanted = new Set(order);
      for (const key of present) if (!wanted.has(key)) entries.push([key, absent]);
    }
    const result = this.setKeys_(container, kind, entries);
    if (kind !== "map" || commonEnds(present, order)[0] === order.length) return result;
    if (!isObservable(container)) return new Map(entries.slice(0, order.length));
    this.edits_.push({ container_: container, kind_: kind, order_: order });
    return result;
  }

  private resolveItems_(list: unknown, kind: Kind, data: Snapshot, outer: Place, example = list) {
    const values = kind === "set" ? (data as SnapshotObject).values : data;
    if (!Array.isArray(values)) this.refuse_();
    const items = list === absent ? [] : itemsOf(list as object, kind);
    const place = placeIn(list, kind, 0, outer);
    const matches = place.isFixed_
      ? items
      : items.length > 0 && this.matcher_.match_(items, values);
    const first = list === absent ? firstItemOf(example) : items[0];
    const trail = this.trail_;
    if (kind === "set") trail.push("values");
    const result = [];
    for (let index = 0; index < values.length; index++) {
      const current = matches && index < matches.length ? matches[index] : absent;
      trail.push(index);
      result.push(this.resolve_(current, values[index], place, first));
      this.checkFixed_(current, result[index], place);
      trail.pop();
    }
    if (kind === "set") trail.pop();
    return result;
  }

  private resolveEntries_(container: unknown, kind: Kind, data: Snapshot, outer: Place): Entries {
    const entries: Entries = [];
    for (const name of Object.keys(data as object)) {
      if (name === "$type") continue;
      this.trail_.push(name);
      const key = keyOf(kind, name);
      if (key === absent) this.refuse_();
      const current = container === absent ? absent : lookUp(container as object, kind, key);
      const item = (data as SnapshotObject)[name];
      if (isObject(item) || isObject(current) || outer.isFixed_) {
        const place = placeIn(container, kind, key, outer);
        // A store may get such a field, say its own persistence, only after it has been loaded.
        const isAwaited =
          current === absent &&
          typeOf(item) === "Opaque" &&
          (place.isFixed_ || isInstance(container));
        const value = isAwaited ? absent : this.resolve_(current, item, place);
        this.checkFixed_(current, value, place);
        entries.push([key, value]);
      } else {
        entries.push([key, item]);
      }
      this.trail_.pop();
    }
    return entries;
  }

  private refuse_(): never {
    throw createError("invalid-snapshot", pointerOf(this.trail_));
  }
}

export function firstItemOf(list: unknown): unknown {
  const kind = kindOf(list);
  if (!isList(kind) && kind !== "map") return undefined;
  return (list as unknown[]).values().next().value;
}

/** The same data under another identity, so that it no longer leads to the instance it came from. */
const copyTop = (data: Snapshot): Snapshot =>
  kindOfData(data) === "object" ? { ...(data as SnapshotObject) } : data;
