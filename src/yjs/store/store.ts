import type { Entry as KeyEntry } from "../../state/following/entries";
import { type Change, Follower } from "../../state/following/follower";
import { type Held, type Node, valueOf } from "../../state/following/nodes";
import { typeOf } from "../../state/form/leaves";
import { hasName } from "../../state/form/names";
import { absent, isInstance, isList, itemsOf, type Kind } from "../../state/reading/containers";
import { hidesData, holdsData, isBehaviour, isService } from "../../state/reading/values";
import { reasonOf } from "../../support/errors";
import { isObject, isSame } from "../../support/values";
import { createError } from "../errors";
import { Edits, Gap, type Part, Slot, Tie, type Value } from "../model";
import { placeIn } from "./place";
import type { SharingScope } from "./sharing-scope";
import { Unions } from "./unions";

/** As the key of `mute_`: every change to the container. */
export const anyKey = /*#__PURE__*/ Symbol();

/** The store's side of a binding: a tie for each container, and the edits that wait to be written. */
export class Store extends Follower {
  edits_ = new Map<Tie, Edits>();
  /** The instances that constructors have added fields to since they came. Those are defaults. */
  readonly late_ = new Set<Tie>();
  /** The containers that have come into the store since the last sweep. */
  readonly entered_ = new Set<Tie>();
  readonly unions_ = new Unions();
  isBinding_ = true;
  /** Told of each edit while the graph still has what was there before. */
  willEdit_: ((tie: Tie, key: unknown) => void) | undefined = undefined;
  private readonly ties_ = new WeakMap<object, Tie>();
  private readonly reported_ = new Set<string>();
  private rootsTie_: Tie | undefined = undefined;
  private muted_: object | undefined = undefined;
  private mutedKey_: unknown = undefined;

  constructor(
    readonly scope_: SharingScope,
    onEdit: () => void,
  ) {
    super(scope_, {
      willChange_: (change) => this.record_(change),
      didChange_() {},
      settle_: () => void ((this.edits_.size > 0 || this.late_.size > 0) && onEdit()),
    });
  }

  get rootTie_(): Tie {
    return (this.rootsTie_ ??= this.ties_.get(this.scope_.root_)!);
  }

  /** Whether any container has come or gone since the last sweep. */
  get hasTraffic_(): boolean {
    return this.entered_.size > 0 || this.loose_.length > 0;
  }

  tieOf_(value: unknown): Tie | undefined {
    return isObject(value) ? this.ties_.get(value) : undefined;
  }

  ensureTie_(container: object, kind: Kind): Tie {
    let tie = this.ties_.get(container);
    if (!tie) this.ties_.set(container, (tie = new Tie(container, kind)));
    return tie;
  }

  /** Hands a tie on to a copy of its container. */
  retie_(tie: Tie, copy: object): void {
    this.ties_.set((tie.container_ = copy), tie);
  }

  /** Whether no observable lies above a container, so that what it holds cannot be replaced. */
  isFixed_(tie: Tie): boolean {
    return !!tie.node_ && this.isWrapper_(tie.node_);
  }

  /** Keeps a write that comes from the document from counting as an edit. */
  mute_(container: object | undefined, key?: unknown): void {
    this.muted_ = container;
    this.mutedKey_ = key;
  }

  editsOf_(tie: Tie): Edits {
    let edits = this.edits_.get(tie);
    if (!edits) this.edits_.set(tie, (edits = new Edits()));
    return edits;
  }

  /** The containers that have left the store in this step. */
  departed_(): Tie[] {
    return this.loose_.map((node) => this.tieOf_(node.container_)!).filter((tie) => !tie.attached_);
  }

  /** The keys of a container in the store that can be shared. */
  keysOf_(tie: Tie): unknown[] {
    return tie.attached_!.entries_!.keys_().filter((key) => this.isNamed_(tie, key));
  }

  isNamed_(tie: Tie, key: unknown): boolean {
    if (hasName(key) && (key !== "__proto__" || tie.kind_ !== "object")) return true;
    this.refuse_(tie, key, "its key is an object, a symbol or __proto__");
    return false;
  }

  itemsOf_(tie: Tie): unknown[] {
    const node = tie.attached_!;
    return node.items_?.toArray_().map(valueOf) ?? node.entries_!.keys_();
  }

  /** The members of a set from an index on. It costs what they do, if the set is observable. */
  membersFrom_(tie: Tie, index: number): unknown[] {
    const entries = tie.node_?.isObservable_ && tie.attached_?.entries_;
    if (!entries) return itemsOf(tie.container_, "set").slice(index);
    const members = [];
    for (
      let entry = entries.last_;
      members.length + index < entries.size_;
      entry = entry!.earlier_
    ) {
      members.push(entry!.key_);
    }
    return members.reverse();
  }

  /** What is under a key, or `undefined` if there is no such key. */
  valueAt_(tie: Tie, key: unknown): Value | undefined {
    const entry = tie.attached_!.entries_!.get_(key);
    return entry && this.share_(valueOf(entry.held_), tie, key);
  }

  /** Whether the store only has a stand-in for an entry that it refused, which is not to be written. */
  standsIn_(tie: Tie, key: unknown, part: Part | undefined, name: string): boolean {
    if (!part?.refused_?.has(name)) return false;
    const entry = (tie.attached_ ?? tie.node_)?.entries_!.get_(key);
    if (isSame(entry ? valueOf(entry.held_) : absent, part.refused_.get(name))) return true;
    part.refused_.delete(name);
    return false;
  }

  share_(value: unknown, holder: Tie, key: unknown): Value {
    const tie = this.tieOf_(value);
    if (tie?.attached_ && !this.scope_.isOutside_(value)) return tie;
    try {
      const data = this.scope_.encodeLeaf_(value);
      if (typeOf(data) !== "Opaque") return data;
      if (this.isData_(value)) this.refuse_(holder, key, "it has no form as data");
    } catch (error) {
      this.refuse_(holder, key, `its codec threw ${reasonOf(error)}`, error);
    }
    return absent;
  }

  /** Whether a value is the program's own, such as a timer, a service or the owner of the root. */
  isPrivate_(value: unknown): boolean {
    if (typeof value === "function") return true;
    if (!isObject(value) || this.scope_.kindOf_(value)) return false;
    return typeOf(this.scope_.encodeLeaf_(value)) === "Opaque" && !this.isData_(value);
  }

  /** Whether the program declares the fields of an object. Plain items are free data. */
  hasShape_(object: object): boolean {
    const tie = this.tieOf_(object);
    const node = tie?.isInitial_ && tie.attached_;
    return (node && !isInCollection(node)) || isInstance(object);
  }

  refuse_(tie: Tie, key: unknown, reason: string, cause?: unknown): void {
    const { path_: path } = placeIn(tie, key);
    if (this.reported_.has(path)) return;
    this.reported_.add(path);
    this.scope_.report_(createError("not-shareable", path, reason), path, cause);
  }

  override sweep_(): void {
    if (this.entered_.size > 0) this.entered_.clear();
    for (const node of this.loose_) {
      if (node.isAttached_) continue;
      const tie = this.tieOf_(node.container_)!;
      tie.twins_?.delete(node);
      if (tie.node_ !== node) continue;
      tie.node_ = tie.attached_;
      if (tie.node_) tie.twins_!.delete(tie.node_);
      else tie.setWeak_(true);
    }
    super.sweep_();
  }

  protected override createNode_(container: object, kind: Kind, parent: Node | undefined): Node {
    const node = super.createNode_(container, kind, parent);
    const tie = this.ensureTie_(container, kind);
    if (tie.node_) (tie.twins_ ??= new Set()).add(tie.node_);
    else tie.setWeak_(false);
    tie.node_ = node;
    tie.isStale_ = true;
    tie.isInitial_ ||= this.isBinding_;
    this.entered_.add(tie);
    return node;
  }

  protected override hold_(parent: Node, place: KeyEntry | number, value: unknown): Held {
    if (!this.isBinding_ || parent.kind_ !== "object" || !isObject(value)) {
      return super.hold_(parent, place, value);
    }
    const { scope_: scope } = this;
    const field = (place as KeyEntry).key_ as string;
    const { revive } = scope.options_;
    if (
      isBehaviour(value) &&
      !scope.holdsStores_(value) &&
      !(isObject(revive) && field in revive)
    ) {
      scope.services_.add(value);
    }
    const kind = scope.kindOf_(value);
    const isStore = isInstance(parent.container_) && !isInCollection(parent);
    if (kind && isStore && (kind !== "object" || isInstance(value))) {
      (this.tieOf_(parent.container_)!.declared_ ??= new Map()).set(field, kind);
    }
    return super.hold_(parent, place, value);
  }

  private isData_(value: unknown): boolean {
    if (this.scope_.isOutside_(value) || isService(value) || !holdsData(value)) return false;
    return hidesData(value) || !this.scope_.services_.has(value as object);
  }

  private record_(change: Change): void {
    const { node_: node, key_: key } = change;
    const isMuted = this.mutedKey_ === anyKey || Object.is(this.mutedKey_, key);
    if (isMuted && node.container_ === this.muted_) return;
    const tie = this.tieOf_(node.container_)!;
    const isAddition = change.removed_.length === 0;
    if (isAddition && !this.entered_.has(tie) && isInstance(node.container_)) {
      this.late_.add(tie);
      return;
    }
    this.willEdit_?.(tie, key);
    const edits = this.editsOf_(tie);
    if (isList(tie.kind_)) return recordSplice(tie, edits, change);
    if (change.order_) {
      tie.isStale_ = true;
      return;
    }
    edits.keys_.add(key);
    if (tie.kind_ === "object" && isOtherKind(change) && this.hasShape_(node.container_)) {
      this.unions_.add_(node.container_, key);
    }
    if (isAddition && tie.kind_ === "map") {
      (edits.appended_ ??= new Set()).delete(key);
      edits.appended_.add(key);
    }
  }
}

/** Clearing a field shows nothing, since any field takes `null`. */
const isOtherKind = ({ removed_: [before], added_: [after] }: Change): boolean =>
  after !== null && after !== undefined && (before === null || typeof after !== typeof before);

function isInCollection(node: Node): boolean {
  let edge = node.home_;
  while (edge?.parent_.kind_ === "object") edge = edge.parent_.home_;
  return !!edge;
}

function recordSplice(tie: Tie, edits: Edits, change: Change): void {
  const { slots_: slots } = tie;
  const { node_: node, removed_: removed, added_: added } = change;
  if (!slots || tie.isStale_) {
    tie.isStale_ = true;
    return;
  }
  const index = node.items_
    ? (change.key_ as number)
    : change.entry_
      ? node.entries_!.indexOf_(change.entry_)
      : slots.size_;
  const before = slots.slice_(index, removed.length);
  const gaps = added.map((item, offset) => {
    const old = removed.length === added.length ? before[offset] : undefined;
    return new Gap(item, old instanceof Gap ? old.replaces_ : old);
  });
  for (const old of before) {
    if (old instanceof Slot) (edits.dropped_ ??= []).push(old);
  }
  for (const gap of gaps) (edits.gaps_ ??= []).push(gap);
  slots.splice_(index, removed.length, gaps);
}
