import { hasOwn, type Properties } from "../../support/values";
import { codecFor, decodeLeaf, encodeLeaf } from "../form/leaves";
import { containerKind, keysOf, type Kind, peek } from "./containers";
import type { ApplyOptions, RevivePlace, Reviver, Snapshot } from "./options";
import { findOwners } from "./owners";
import { isHandle } from "./values";

/** Says where a field is. Working that out takes a walk, so it is done only on request. */
export type Locate = () => Omit<RevivePlace, "field">;

/** Which values are containers of some state, and which of their keys count. */
export interface Rules {
  readonly root_: object;
  kindOf_(value: unknown): Kind | undefined;
  keysOf_(container: object, kind: Kind): unknown[];
  /** Whether a field of an object is left out. Missing if none is. */
  readonly omits_?: (field: string, locate: Locate) => boolean;
  /** Looks again for the owners of the root, which are no part of its state. */
  findOwners_?(): boolean;
  /** Whether fields under symbols count. */
  readonly hasSymbols_?: boolean;
}

/** The one answer to what is state under a root, given a user's checked options. */
export class Scope implements Rules {
  readonly omits_: Rules["omits_"];
  readonly keysOf_ = keysOf;
  /** The owners of the root and their other stores. Most roots have none. */
  private outside_: Set<unknown> | undefined = undefined;

  constructor(
    readonly root_: object,
    readonly options_: ApplyOptions = {},
  ) {
    const { omit } = options_;
    if (typeof omit === "function") {
      this.omits_ = (field, locate) => !!omit({ ...locate(), field });
    } else if (omit?.length) {
      const names = new Set(omit);
      this.omits_ = (field) => names.has(field);
    }
    this.findOwners_();
  }

  /** Looks again, since an owner can be told only once it holds the root. True if there is news. */
  findOwners_(): boolean {
    const found = peek(() => findOwners(this.root_)).filter((owner) => !this.isOutside_(owner));
    for (const owner of found) (this.outside_ ??= new Set()).add(owner);
    return found.length > 0;
  }

  isOutside_(value: unknown): boolean {
    return this.outside_ !== undefined && this.outside_.has(value);
  }

  /** The kind of a container of the state. Everything else is a leaf, and has none. */
  kindOf_(value: unknown): Kind | undefined {
    const kind = containerKind(value);
    if (!kind || value === this.root_) return kind;
    if (this.isOutside_(value) || codecFor(value, this.options_.codecs) !== undefined) return;
    return kind === "object" && isHandle(value as object) ? undefined : kind;
  }

  encodeLeaf_(value: unknown): Snapshot {
    return encodeLeaf(value, this.options_.codecs);
  }

  decodeLeaf_(data: Snapshot): unknown {
    return decodeLeaf(data, this.options_.codecs);
  }

  /** The id of a live object, or of the data of one. */
  idOf_(item: unknown): unknown {
    const { identify = "id" } = this.options_;
    const id = typeof identify === "function" ? identify(item) : (item as Properties)[identify];
    // Other values look different in data.
    return typeof id === "string" || Number.isFinite(id) ? id : undefined;
  }

  reviverFor_(field: string): Reviver | undefined {
    const { revive } = this.options_;
    if (typeof revive === "function") return revive;
    return revive && hasOwn(revive, field) ? revive[field] : undefined;
  }

  /** What the reviver of a place makes of `data`, with its fields still to be filled. */
  revive_(data: Snapshot, place: RevivePlace): object | undefined {
    return this.reviverFor_(place.field)?.(data, place);
  }
}
