import { isObservable } from "../../index";
import { commonEnds } from "../../state/editing/lists";
import { isEqual } from "../../state/form/json";
import { kindOfData, type SnapshotObject, typeOf } from "../../state/form/leaves";
import { isLink } from "../../state/form/links";
import { hasName, keyOf, nameOf, pointerOf } from "../../state/form/names";
import { absent, containerKind, hasPlainPrototype } from "../../state/reading/containers";
import { isInstance, isList, itemsOf, keysOf, type Kind } from "../../state/reading/containers";
import { lookUp, read } from "../../state/reading/containers";
import type { Snapshot } from "../../state/reading/options";
import type { Scope } from "../../state/reading/scope";
import { warn } from "../../support/errors";
import { isObject } from "../../support/values";
import { checkArgument, createError } from "../errors";
import { Encoder } from "../snapshot/encoder";
import { instanceBehind } from "../snapshot/origins";
import { Matcher } from "./matching";
import { firstItemOf, type Place, placeIn, placeOfRoot } from "./places";
import { type Entries, Pending, Plan } from "./plan";
import type { Targets } from "./targets";

/**
 * Plans the edits that make live values equal to data, keeping the objects that can stay. It takes
 * three frames of the stack for each level of the data, and has no room for a fourth.
 */
export class Reconciler extends Plan {
  readonly encoder_: Encoder;
  readonly matcher_: Matcher;
  /** Set if the data has links. */
  targets_: Targets | undefined = undefined;
  /** Set if the data can be applied only to a state that shares its parts in the same way. */
  isTooLarge_ = false;
  /** The data that each container is to have. A shared one cannot have different data twice. */
  private readonly claims_ = new Map<unknown, Snapshot>();
  /** Whether the data describes all of the root, and the encoder has read all of it. */
  private isWhole_ = false;
  private hasWarned_ = false;

  constructor(readonly scope_: Scope) {
    super();
    this.encoder_ = new Encoder(scope_, this.trail_);
    this.matcher_ = new Matcher(this.encoder_, (data) => this.originOf_(data));
  }

  resolveRoot_(data: Snapshot): void {
    const { root_: root } = this.scope_;
    this.isWhole_ = true;
    // This finds the containers that the state holds twice.
    this.encoder_.encode_(root);
    const place = placeOfRoot(root);
    this.checkFixed_(root, this.resolve_(root, data, place), place);
  }

  /**
   * What to store where `current` is: `current` itself if it can be made equal to `data`.
   * @param example A value that is or was in such a place, to notice a missing reviver.
   */
  resolve_(current: unknown, data: Snapshot, place: Place, example = current): unknown {
    const kind = kindOfData(data);
    const currentKind = this.scope_.kindOf_(current);
    if (currentKind === "box") return this.resolveBox_(current as object, data, place);
    if (!kind) return this.resolveLeaf_(current, data);
    const origin = !place.isFixed_ && this.originOf_(data);
    const target = origin || current;
    const isUsable = origin || (kind === currentKind && (place.isFixed_ || this.isFree_(current)));
    const claim = isUsable ? this.claims_.get(target) : undefined;
    if (claim !== undefined && this.canShare_(claim, data, place)) {
      if (claim !== data) this.targets_?.twins_.set(data, claim);
      return target;
    }
    if (!isUsable || claim !== undefined) {
      const instance = kind === "object" && this.revive_(data, place);
      return instance || this.build_(data, kind, place, example);
    }
    if (kind === "object" && !origin && this.isOther_(target, data, place)) {
      // A store in a field has to stay a store, even if its id changes and nothing can revive it.
      const instance = this.revive_(data, place);
      if (instance) return instance;
      const canStay = isInstance(target) && this.isWhole_ && !this.encoder_.shared_.has(target);
      if (!canStay) return this.build_(data, "object", place, example);
    }
    const result = this.update_(target as object, kind, data, place);
    // A copy of an instance lacks its private fields, so a reviver has the first say.
    return (result !== target && isInstance(target) && this.revive_(data, place)) || result;
  }

  /** Throws if `value` is not what a place that cannot be written to holds already. */
  checkFixed_(current: unknown, value: unknown, place: Place): void {
    if (!place.isFixed_ || Object.is(current, value)) return;
    if (this.trail_.length > 0) throw createError("not-state", pointerOf(this.trail_));
    const kind = containerKind(current)!;
    if (!isObservable(current) && kind === containerKind(value)) throw createError("not-state", "");
    throw createError("root-mismatch", `${/^[ao]/.test(kind) ? "an" : "a"} ${kind}`);
  }

  /** Whether the field at the end of the trail is left out. */
  omits_(place: Place): boolean {
    const locate = () => ({ owner: place.owner_, path: pointerOf(this.trail_) });
    return !!this.scope_.omits_?.(place.field_, locate);
  }

  /** The live container that some data is known to come from. */
  protected originOf_(data: Snapshot): object | undefined {
    return this.isWhole_ ? instanceBehind(data as object, this.scope_.root_) : undefined;
  }

  /** Whether a live container may be updated with data that does not come from it. */
  protected isFree_(_container: unknown): boolean {
    return true;
  }

  /** Whether a container that has been given `claim` can stay in a place that is to have `data`. */
  protected canShare_(claim: Snapshot, data: Snapshot, _place: Place): boolean {
    return isEqual(claim, data);
  }

  /** Whether a key that the data lacks is removed. */
  protected drops_(_container: object, _kind: Kind, _key: unknown): boolean {
    return true;
  }

  /** What a link becomes if it leads nowhere. */
  protected breakLink_(path: string, _current: unknown, _link: Snapshot): unknown {
    throw createError("invalid-snapshot", path);
  }

  /** Whether the key at the end of the trail keeps what it has, whatever the data. */
  protected passesOver_(
    container: unknown,
    current: unknown,
    data: Snapshot,
    place: Place,
  ): boolean {
    if (place.isFixed_ && isLink(data)) return true;
    // A store may get such a field, say its own persistence, only after it has been loaded.
    const isAwaited = current === absent && typeOf(data) === "Opaque";
    return isAwaited && (place.isFixed_ || isInstance(container));
  }

  /** What to store under that key, given what its data has become. */
  protected accept_(
    _container: unknown,
    current: unknown,
    value: unknown,
    place: Place,
    _data: Snapshot,
  ): unknown {
    this.checkFixed_(current, value, place);
    return value;
  }

  private isOther_(object: unknown, data: Snapshot, place: Place): boolean {
    const id = place.isFixed_ ? undefined : this.scope_.idOf_(data);
    return id !== undefined && id !== this.scope_.idOf_(object);
  }

  /** A box is transparent in data, so it stays whatever it is to hold. */
  private resolveBox_(box: object, data: Snapshot, place: Place): unknown {
    const claim = this.claims_.get(box);
    if (claim !== undefined) {
      return isLink(data) || isEqual(claim, data) ? box : this.resolve_(absent, data, place);
    }
    this.claims_.set(box, data);
    const value = this.resolve_(read(box, "box", ""), data, placeIn(box, "box", "", place));
    return this.setKeys_(box, "box", [["", value]]);
  }

  private resolveLeaf_(current: unknown, data: Snapshot): unknown {
    if (!isObject(data)) return data;
    const type = typeOf(data);
    if (type === "Ref") {
      const target = this.targets_?.resolve_(data) ?? absent;
      if (target !== absent) return target;
      const path = pointerOf(this.trail_);
      return new Pending(() => {
        const later = this.targets_?.resolve_(data) ?? absent;
        return later === absent ? this.breakLink_(path, current, data) : later;
      });
    }
    if (type === "Opaque") {
      this.targets_?.note_(data, current);
      return current === absent ? undefined : current;
    }
    if (isEqual(this.scope_.encodeLeaf_(current), data)) return current;
    const value = this.scope_.decodeLeaf_(data);
    if (value === absent) this.refuse_();
    return value;
  }

  private revive_(data: Snapshot, place: Place): object | undefined {
    if (!this.scope_.options_.revive) return undefined;
    const path = pointerOf(this.trail_);
    let instance;
    for (const field of new Set([place.field_, ...(this.targets_?.fieldsOf_(data) ?? [])])) {
      instance = this.scope_.revive_(data, { owner: place.owner_, field, path });
      if (instance !== undefined) break;
    }
    if (instance === undefined) return undefined;
    checkArgument(containerKind(instance) === "object", `revived value for "${path}"`, "an object");
    if (this.isTooLarge_) throw createError("state-too-large", path);
    const inner = { ...place, isFixed_: false };
    if (isObservable(instance)) return this.update_(instance, "object", data, inner);
    // Nobody else has seen a new instance, so one that is not observable is filled in place.
    this.targets_?.note_(data, instance);
    const entries = this.resolveEntries_(instance, "object", data, inner);
    // This refuses data for a getter or a method.
    this.setKeys_(instance, "object", entries);
    return this.fill_(instance, "object", entries);
  }

  private build_(data: Snapshot, kind: Kind, place: Place, example: unknown): unknown {
    if (this.isTooLarge_) throw createError("state-too-large", pointerOf(this.trail_));
    const isLost = __DEV__ && kind === "object" && !this.hasWarned_ && isInstance(example);
    if (__DEV__ && isLost && !this.scope_.reviverFor_(place.field_)) {
      const { name } = example.constructor;
      this.hasWarned_ = true;
      warn(
        `"${pointerOf(this.trail_)}" becomes a plain object, in a place that has held a ${name}. ` +
          `Pass { revive: { ${place.field_ || '""'}: () => new ${name}() } } to get an instance.`,
      );
    }
    const shell = this.targets_?.shellFor_(data, kind);
    if (shell) return this.update_(shell, kind, data, { ...place, isFixed_: false });
    const result = isList(kind)
      ? this.newList_(kind, this.resolveItems_(absent, kind, data, place, example))
      : this.fill_(
          kind === "map" ? new Map() : {},
          kind,
          this.resolveEntries_(absent, kind, data, place),
        );
    this.targets_?.note_(data, result);
    return result;
  }

  private update_(container: object, kind: Kind, data: Snapshot, place: Place): object {
    const isInPlace = isObservable(container);
    if (isInPlace) this.claims_.set(container, data);
    if (isInPlace || place.isFixed_) this.targets_?.note_(data, container);
    const result = isList(kind)
      ? this.setItems_(container, kind, this.resolveItems_(container, kind, data, place))
      : this.updateKeys_(
          container,
          kind,
          this.resolveEntries_(container, kind, data, place),
          place,
        );
    if (!isInPlace) this.targets_?.note_(data, result);
    return result;
  }

  private updateKeys_(container: object, kind: Kind, entries: Entries, place: Place): object {
    // The fields of a class or a wrapper are its shape: those that the data lacks keep their value.
    const isWrapper = place.isFixed_ && !isObservable(container);
    if (kind === "object" && (isWrapper || !hasPlainPrototype(container))) {
      return this.setKeys_(container, kind, entries);
    }
    const order = entries.filter(([, value]) => value !== absent).map(([key]) => key);
    const present = keysOf(container, kind).filter(hasName);
    const wanted = new Set(order);
    for (const key of present) {
      if (wanted.has(key) || !this.drops_(container, kind, key)) continue;
      this.trail_.push(nameOf(kind, key));
      const isOmitted = kind === "object" && this.omits_(placeIn(container, kind, key, place));
      if (!isOmitted) entries.push([key, absent]);
      this.trail_.pop();
    }
    const result = this.setKeys_(container, kind, entries);
    if (kind !== "map") return result;
    // New keys go last by themselves.
    const staying = present.filter((key) => wanted.has(key));
    if (commonEnds(staying, order)[0] === staying.length) return result;
    if (!isObservable(container)) return this.fill_(new Map(), kind, entries);
    this.sort_(container, order);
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
    const mayOmit = kind === "object" && this.scope_.omits_;
    for (const name of Object.keys(data as object)) {
      if (name === "$type") continue;
      this.trail_.push(name);
      const key = keyOf(kind, name);
      if (key === absent) this.refuse_();
      const current = container === absent ? absent : lookUp(container as object, kind, key);
      const item = (data as SnapshotObject)[name];
      const isSimple = !isObject(item) && !isObject(current) && !outer.isFixed_ && !mayOmit;
      if (isSimple && (current !== absent || container === absent)) {
        entries.push([key, item]);
      } else {
        const place = placeIn(container, kind, key, outer);
        if (mayOmit && this.omits_(place)) {
          // It is neither written nor removed.
        } else if (this.passesOver_(container, current, item, place)) {
          entries.push([key, current]);
        } else {
          const value = this.resolve_(current, item, place);
          entries.push([key, this.accept_(container, current, value, place, item)]);
        }
      }
      this.trail_.pop();
    }
    return entries;
  }

  private refuse_(): never {
    throw createError("invalid-snapshot", pointerOf(this.trail_));
  }
}
