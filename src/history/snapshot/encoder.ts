import { opaque, type SnapshotObject } from "../../state/form/leaves";
import { linkTo } from "../../state/form/links";
import { escapeToken, hasName, maximumDepth, nameOf, pointerOf } from "../../state/form/names";
import type { Trail } from "../../state/form/names";
import { isInstance, isList, itemsOf, keysOf, read } from "../../state/reading/containers";
import type { Kind } from "../../state/reading/containers";
import type { Snapshot } from "../../state/reading/options";
import type { Scope } from "../../state/reading/scope";
import { assignValue } from "../../support/values";
import { noteOrigin, originFor } from "./origins";

export type Obstacle = "cyclic-state" | "state-too-deep" | "unsupported-map-key";

/**
 * Takes snapshots of live values, depth first. It goes past whatever has no form, so that the rest
 * can be compared with data. A subclass may refuse instead.
 */
export class Encoder {
  /** The containers that were met more than once. */
  readonly shared_ = new Set<unknown>();
  /** Whether the snapshots remember their class instances. */
  protected keepsOrigins_ = false;
  private readonly finished_ = new Map<unknown, Snapshot>();
  /** The containers that are being read, each with the length of its trail. */
  private readonly open_ = new Map<unknown, number>();

  /** @param trail_ Where the value is. Whoever walks the state as well may share it. */
  constructor(
    readonly scope_: Scope,
    readonly trail_: Trail = [],
  ) {}

  /** Says that a container lies above what is encoded next, at the end of the trail. */
  enter_(container: unknown): void {
    if (!this.open_.has(container)) this.open_.set(container, this.trail_.length);
  }

  leave_(container: unknown): void {
    this.open_.delete(container);
  }

  encode_(value: unknown): Snapshot {
    if (typeof value === "string") return value;
    const kind = this.scope_.kindOf_(value);
    if (!kind) return this.scope_.encodeLeaf_(value);
    const known = this.finished_.get(value);
    if (known !== undefined) {
      this.shared_.add(value);
      return known;
    }
    const depth = this.open_.get(value);
    if (depth !== undefined) {
      this.meet_("cyclic-state", value);
      return linkTo(pointerOf(this.trail_.slice(0, depth)));
    }
    if (this.trail_.length > maximumDepth) {
      this.meet_("state-too-deep", value);
      return opaque();
    }
    this.open_.set(value, this.trail_.length);
    const snapshot = this.encodeContainer_(value as object, kind);
    this.open_.delete(value);
    this.finished_.set(value, snapshot);
    return snapshot;
  }

  protected meet_(_obstacle: Obstacle, _container: unknown): void {}

  protected encodeContainer_(container: object, kind: Kind): Snapshot {
    if (kind === "box") return this.encode_(read(container, kind, ""));
    const { trail_: trail, scope_: scope } = this;
    if (isList(kind)) {
      if (kind === "set") trail.push("values");
      const values = itemsOf(container, kind);
      for (let index = 0; index < values.length; index++) {
        trail.push(index);
        values[index] = this.encode_(values[index]);
        trail.pop();
      }
      if (kind === "array") return values as Snapshot[];
      trail.pop();
      return { $type: "Set", values: values as Snapshot[] };
    }
    const snapshot: SnapshotObject = kind === "map" ? { $type: "Map" } : {};
    for (const key of keysOf(container, kind)) {
      if (!hasName(key)) {
        this.meet_("unsupported-map-key", container);
      } else if (!(kind === "object" && scope.omits_ && this.omits_(key as string))) {
        const name = nameOf(kind, key);
        trail.push(name);
        assignValue(snapshot, name, this.encode_(read(container, kind, key)));
        trail.pop();
      }
    }
    const origin = this.keepsOrigins_ && kind === "object" && originFor(container, scope.root_);
    if (origin) noteOrigin(snapshot, origin);
    return snapshot;
  }

  private omits_(field: string): boolean {
    return this.scope_.omits_!(field, () => ({
      owner: Array.from(this.open_.keys()).reverse().find(isInstance) ?? this.scope_.root_,
      path: `${pointerOf(this.trail_)}/${escapeToken(nameOf("object", field))}`,
    }));
  }
}
