// The words that both sides of a binding share. A container is an object, a collection or a box of
// the store. A part is a container of the document. A tie joins the two.
import { Text } from "yjs";
import type { Edge, Node } from "../state/following/nodes";
import { absent, isList, type Kind } from "../state/reading/containers";
import type { Snapshot } from "../state/reading/options";
import { isObject } from "../support/values";
import { Listed, type Slots } from "./slots";

/** What the document has in one place. A snapshot here is a single value, and may be malformed. */
export type Entry = Part | Text | Snapshot | typeof absent;

/** What the store has in one place, ready to be written. It is `absent` if it is not shared. */
export type Value = Tie | Snapshot | typeof absent;

export type Position = readonly number[];

/** The place of one item in a list of the document. */
export abstract class Slot extends Listed {
  abstract readonly entry_: Entry;
  /** Whether the store refused the item. Local edits then leave it alone. */
  isHidden_ = false;
}

/** The names or slots that have changed in each part. Without any, the whole part is in doubt. */
export class Changes extends Map<Part, Set<string | Slot> | undefined> {
  note_(part: Part, key?: string | Slot): void {
    if (key === undefined) this.set(part, undefined);
    else if (this.has(part)) this.get(part)?.add(key);
    else this.set(part, new Set([key]));
  }
}

export abstract class Part {
  /** Whether it is in the plain layout, of nested Yjs types. */
  abstract readonly isPlain_: boolean;
  /** Whether its writer had a class instance for it. */
  isInstance_ = false;
  /** Whether it stands for a set, and has slots that are hidden as they repeat a member. */
  hasRepeats_ = false;
  /** The names whose entries the store has refused, with what it has there instead. */
  refused_: Map<string, unknown> | undefined = undefined;
  private held_: Tie | WeakRef<Tie> | undefined = undefined;

  constructor(readonly kind_: Kind) {}

  get tie_(): Tie | undefined {
    return this.held_ instanceof Tie ? this.held_ : this.held_?.deref();
  }

  /** A container that has left the store is held weakly: if it comes back, it is still itself. */
  hold_(tie: Tie | undefined, isWeak?: boolean): void {
    this.held_ = tie && isWeak && typeof WeakRef === "function" ? new WeakRef(tie) : tie;
  }

  noteRefusal_(name: string, kept: unknown): void {
    (this.refused_ ??= new Map()).set(name, kept);
  }

  /** Whether edits can go into it. If not, what holds it has to be written again. */
  get isWritable_(): boolean {
    return true;
  }

  /** Whether it can stand for a container of this kind. */
  fits_(kind: Kind | undefined): boolean {
    return kind === this.kind_;
  }

  /** The names that it says anything of, deleted ones included. Those of a map are in order. */
  abstract names_(): string[];
  abstract get_(name: string): Entry;
  /** The slots of a list, in order. */
  abstract slots_(): Slot[];
}

/**
 * The kind of an entry, as far as both layouts tell kinds apart. `null` and `undefined` have none,
 * and dates, codec values and the like share one.
 */
export function kindOfEntry(entry: Entry): string | undefined {
  if (entry instanceof Part) return isList(entry.kind_) ? "list" : "keyed";
  if (entry instanceof Text) return "string";
  if (!isObject(entry)) return entry === null || entry === absent ? undefined : typeof entry;
  return entry.$type === "undefined" ? undefined : entry.$type === "Number" ? "number" : "tagged";
}

/** An item that the store has put in a list, and that has no slot yet. */
export class Gap extends Listed {
  /** The item as it is to be written, and the slot that it has been given. */
  value_: Value = absent;
  slot_: Slot | undefined = undefined;

  constructor(
    readonly item_: unknown,
    /** The slot that had this index, if the item took its place. */
    readonly replaces_: Slot | undefined,
  ) {
    super();
  }
}

/** What has happened to a container since it was last written. */
export class Edits {
  readonly keys_ = new Set<unknown>();
  /** The keys that have gone to the end of a map. */
  appended_: Set<unknown> | undefined = undefined;
  gaps_: Gap[] | undefined = undefined;
  dropped_: Slot[] | undefined = undefined;
}

const noCopies: Part[] = [];

export class Tie {
  /** Set while the container is in the store, and until the end of the step in which it left. */
  node_: Node | undefined = undefined;
  /** A container that is not observable has a node for each write that brought it. */
  twins_: Set<Node> | undefined = undefined;
  /** Its part in the flat layout. */
  part_: Part | undefined = undefined;
  /** Its parts in the plain layout, which has a copy for each place that holds it. */
  copies_ = noCopies;
  /** For each item of a list: its slot, its gap, or nothing if it is not shared. */
  slots_: Slots<Slot | Gap> | undefined = undefined;
  /** Whether it may have changed unseen, so that all of it has to be compared. */
  isStale_ = false;
  /** Whether it was in the store when that was bound. */
  isInitial_ = false;
  /** The kinds that the fields of a store were declared with. */
  declared_: Map<unknown, Kind> | undefined = undefined;

  constructor(
    public container_: object,
    readonly kind_: Kind,
  ) {}

  /** A node that the root leads to, if there is one. */
  get attached_(): Node | undefined {
    if (this.node_?.isAttached_) return this.node_;
    if (this.twins_) for (const twin of this.twins_) if (twin.isAttached_) return twin;
    return undefined;
  }

  /** Every place in the store that holds it. */
  holders_(): Edge[] {
    const edges = [];
    for (const node of [this.node_, ...(this.twins_ ?? [])]) {
      for (let edge = node?.holder_; edge; edge = edge.next_) edges.push(edge);
    }
    return edges;
  }

  get isBound_(): boolean {
    return this.part_ !== undefined || this.copies_.length > 0;
  }

  /** Makes `part` stand for this container, and no longer for any other. */
  bind_(part: Part): void {
    part.tie_?.unbind_(part);
    if (part.isPlain_) {
      this.copies_ = this.copies_.filter((copy) => copy.isWritable_).concat(part);
    } else {
      this.unbind_(this.part_);
      this.part_ = part;
    }
    part.hold_(this);
  }

  unbind_(part: Part | undefined): void {
    if (!part) return;
    part.hold_(undefined);
    if (part === this.part_) this.part_ = undefined;
    else this.copies_ = this.copies_.filter((copy) => copy !== part);
  }

  /** Tells its parts how firmly to hold it. */
  setWeak_(isWeak: boolean): void {
    this.part_?.hold_(this, isWeak);
    for (const copy of this.copies_) copy.hold_(this, isWeak);
  }
}
