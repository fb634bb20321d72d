import {
  absent,
  isAccessor,
  isInstance,
  isList,
  keysOf,
  lookUp,
} from "../../state/reading/containers";
import { valueOf } from "../../state/following/nodes";
import { hasName, keyOf, nameOf } from "../../state/form/names";
import { isObject, isSame } from "../../support/values";
import { type Field, FlatPart } from "../flat/parts";
import { type Changes, Part, type Tie } from "../model";
import { plainNameOf } from "../plain/values";
import { placeIn, type Place } from "../store/place";
import type { Store } from "../store/store";
import type { Texts } from "../texts";
import { Access } from "./access";
import { Builder, Draft, later } from "./builder";
import { Checks, keyIn, refused } from "./checks";
import { Lists } from "./lists";

/** Symbols are left out, since `absent` is one. */
const isPrimitive = (value: unknown): boolean =>
  !isObject(value) && typeof value !== "function" && typeof value !== "symbol";

/** Brings the store up to the changes of the document. What it cannot take, it reports. */
export class Reader {
  private visited_: Tie[] = [];
  private readonly checks_: Checks;
  private readonly access_: Access;
  private made_: Builder | undefined = undefined;

  constructor(
    private readonly store_: Store,
    texts: Texts,
    /** The root has a part in each layout, and this says which of them a name is in. */
    private readonly rootPartFor_: (name: string) => Part,
  ) {
    this.checks_ = new Checks(store_, texts);
    this.access_ = new Access(store_);
  }

  /** Most changes are single values, and need none. */
  private get builder_(): Builder {
    return (this.made_ ??= new Builder(this.store_, this.checks_));
  }

  /**
   * Stores a primitive in the place of another, which most edits come to. Returns false if there is
   * more to it, and then it is for `pull_`.
   */
  readonly pullValue_ = ({ part_: part, name_: name, entry_: edit }: Field): boolean => {
    const { tie_: tie } = part;
    const node = tie?.node_;
    if (!tie || !node?.isObservable_ || !node.isAttached_) return false;
    const key = keyOf(tie.kind_, name);
    const known = key !== "__proto__" && node.entries_!.get_(key);
    const entry = edit === undefined || part.texts_ ? part.get_(name) : edit;
    if (!known || !isPrimitive(entry) || !isPrimitive(known.held_)) return false;
    if (part.refused_ || this.checks_.hasKindFor_(tie, key)) return false;
    try {
      this.putValue_(tie, entry, known.held_, known.key_);
    } catch (error) {
      this.checks_.fail_(error, placeIn(tie, key));
      part.noteRefusal_(name, valueOf(known.held_));
    }
    return true;
  };

  /** Returns the containers that it read in full, which may have fields that the document lacks. */
  pull_(changes: Changes): Tie[] {
    const visited: Tie[] = (this.visited_ = []);
    // A part that gets its container in this loop is read in full anyway.
    const tied = [];
    for (const part of changes.keys()) if (part.tie_) tied.push(part);
    for (const part of tied)
      if (part.tie_) this.pullPart_(part.tie_, part, changes.get(part), false);
    const builder = this.made_;
    const retried = builder && new Map<Part, number>();
    for (let next = 0; builder;) {
      if (next < builder.queue_.length) {
        const [tie, part] = builder.queue_[next++];
        if (part.tie_ === tie) this.pullPart_(tie, part, undefined, false);
        continue;
      }
      const [[part, tie] = []] = builder.postponed_;
      if (!part) break;
      builder.postponed_.delete(part);
      // A draft that an interceptor kept out of the store is never done.
      const count = retried!.get(part) ?? 0;
      retried!.set(part, count + 1);
      if (count < 3 && part.tie_ === tie) this.pullPart_(tie!, part, undefined, true);
    }
    this.access_.finish_();
    this.made_ = undefined;
    return visited;
  }

  private pullPart_(
    tie: Tie,
    part: Part,
    changed: Set<unknown> | undefined,
    isLast: boolean,
  ): void {
    if (isList(tie.kind_)) {
      if (this.store_.isFixed_(tie)) return this.pullFixedItems_(tie, part);
      new Lists(this.store_, this.checks_, this.access_, this.builder_).pull_(
        tie,
        part,
        changed,
        isLast,
      );
      return;
    }
    const isMap = tie.kind_ === "map" && part instanceof FlatPart;
    let names = changed as Iterable<string> | undefined;
    if (names && isMap) names = Array.from(names).sort((left, right) => part.compare_(left, right));
    const all = names ?? this.namesOf_(tie, part);
    for (const name of all) {
      const source = tie === this.store_.rootTie_ ? this.rootPartFor_(name) : part;
      this.pullKey_(tie, source, name, isLast);
    }
    if (isMap) this.pullOrder_(tie, part, names);
    if (!changed && tie.kind_ !== "map") this.visited_.push(tie);
  }

  /** An object keeps the defaults that the document has never heard of. Other containers do not. */
  private namesOf_(tie: Tie, part: Part): Iterable<string> {
    const { kind_: kind, container_: container } = tie;
    const isRoot = tie === this.store_.rootTie_;
    if (kind === "object" && (isRoot || !part.isPlain_ || isInstance(container)))
      return part.names_();
    const names = new Set(part.names_());
    for (const key of keysOf(container, kind)) {
      if (hasName(key)) names.add(part.isPlain_ ? plainNameOf(kind, key) : nameOf(kind, key));
    }
    return names;
  }

  private pullKey_(tie: Tie, part: Part, name: string, isLast: boolean): void {
    const { store_: store, checks_: checks } = this;
    const key = keyIn(part, tie.kind_, name);
    const entry = part.get_(name);
    const known = tie.node_?.isObservable_ ? tie.attached_?.entries_!.get_(key) : undefined;
    const place = placeIn(tie, key);
    const isFixed = store.isFixed_(tie);
    let current: unknown = absent;
    let value: unknown;
    part.refused_?.delete(name);
    try {
      const isKnown = known && key !== "__proto__";
      if (!isKnown && !checks.admits_(place, entry, isFixed)) return;
      current = known ? valueOf(known.held_) : lookUp(tie.container_, tie.kind_, key);
      const isPresumed = entry instanceof Part && store.scope_.services_.has(current as object);
      if (store.isPrivate_(current) && !isPresumed) return;
      if (entry === absent) {
        const canGo = current !== absent && !isFixed && !isInstance(tie.container_);
        if (canGo && tie.kind_ !== "box") this.access_.put_(tie, key, absent);
      } else if (isFixed && entry instanceof Part && !isAccessor(tie.container_, key as string)) {
        this.pin_(current, entry, place);
      } else if (!checks.fits_(entry, current, place, part.isPlain_)) {
        value = checks.refuse_("remote-wrong-kind", place);
        // A field of the root may still have its real data in the flat layout, below the junk.
        const flat = part.isPlain_ && tie === store.rootTie_ && tie.part_;
        if (flat && flat.get_(name) !== absent) this.pullKey_(tie, flat, name, isLast);
      } else if (entry instanceof Part) {
        value = this.builder_.resolve_(entry, current, place, isLast);
        this.putPart_(tie, part, value, current, key);
      } else {
        value = checks.decode_(entry, current, place);
        this.putValue_(tie, value, current, key);
      }
    } catch (error) {
      value = checks.fail_(error, place);
    }
    if (value === refused) part.noteRefusal_(name, current);
  }

  private putValue_(tie: Tie, value: unknown, current: unknown, key: unknown): void {
    if (value === refused || isSame(value, current)) return;
    this.access_.put_(tie, key, value);
    const known = tie.node_?.isObservable_ && tie.node_.entries_!.get_(key);
    const stored = known ? valueOf(known.held_) : value;
    // What an interceptor or a listener made of it is an edit, and so is a change to one of several copies.
    const isAltered = !isSame(stored, value) && !isSame(stored, current);
    if (isAltered || tie.copies_.length > 1) this.store_.editsOf_(tie).keys_.add(key);
  }

  private putPart_(tie: Tie, part: Part, value: unknown, current: unknown, key: unknown): void {
    const { builder_: builder } = this;
    if (value === later) return builder.postpone_(tie, part);
    if (value === refused || value === current) return;
    builder.fill_();
    this.access_.put_(tie, key, value instanceof Draft ? value.value_ : value);
    if (value instanceof Draft) builder.adopt_(value, lookUp(tie.container_, tie.kind_, key));
  }

  /** What a wrapper holds cannot be replaced, so it takes whichever part is in its place. */
  private pin_(current: unknown, part: Part, place: Place): void {
    const kind = this.store_.scope_.kindOf_(current);
    if (!part.fits_(kind)) this.checks_.refuse_("remote-wrong-kind", place);
    else if (part.tie_ !== this.store_.tieOf_(current))
      this.builder_.claim_(current as object, kind!, part);
  }

  private pullFixedItems_(tie: Tie, part: Part): void {
    const items = Array.from(tie.container_ as unknown[]);
    part.slots_().forEach(({ entry_: entry }, index) => {
      if (entry instanceof Part && isObject(items[index]))
        this.pin_(items[index], entry, placeIn(tie, index));
    });
  }

  private pullOrder_(tie: Tie, part: FlatPart, changed: Iterable<string> | undefined): void {
    const entries = tie.node_?.isObservable_ && tie.attached_?.entries_;
    const isBefore = (left?: { key_: unknown }, right?: { key_: unknown }): boolean =>
      !left || !right || part.compare_(nameOf("map", left.key_), nameOf("map", right.key_)) < 0;
    const isInOrder = (name: string): boolean => {
      const entry = entries && entries.get_(keyIn(part, "map", name));
      return !entry || (isBefore(entry.earlier_, entry) && isBefore(entry, entry.later_));
    };
    if (entries && changed && Array.from(changed).every(isInOrder)) return;
    const order = part.names_().map((name) => keyIn(part, "map", name));
    const map = tie.container_ as Map<unknown, unknown>;
    const [present, wanted] = [keysOf(map, "map"), order.filter((key) => map.has(key))];
    if (wanted.some((key, index) => !Object.is(key, present[index])))
      this.access_.sort_(tie, wanted);
  }
}
