import { fieldOf, type Node, ownerOf, pathOf } from "../../state/following/nodes";
import { escapeToken, hasName, nameOf } from "../../state/form/names";
import { isInstance, type Kind } from "../../state/reading/containers";
import type { RevivePlace } from "../../state/reading/options";
import type { Tie } from "../model";

/** A key or an index of a container. All else about it takes a walk, and is found on request. */
export class Place {
  constructor(
    readonly container_: object,
    readonly kind_: Kind,
    readonly key_: unknown,
    /** The container's node or, while it is being built, its place. */
    private readonly above_: Node | Place | undefined,
  ) {}

  get path_(): string {
    const { above_: above, kind_: kind, key_: key } = this;
    const start = above instanceof Place ? above.path_ : above ? pathOf(above) : "";
    if (kind === "box") return start;
    if (kind === "array" || kind === "set")
      return `${start}${kind === "set" ? "/values" : ""}/${key}`;
    return `${start}/${hasName(key) ? escapeToken(nameOf(kind, key)) : "?"}`;
  }

  get owner_(): object {
    const { above_: above, container_: container } = this;
    if (!above || isInstance(container)) return container;
    return above instanceof Place ? above.owner_ : ownerOf(above);
  }

  get field_(): string {
    if (this.kind_ === "object") return this.key_ as string;
    return this.above_ instanceof Place ? this.above_.field_ : fieldOf(this.above_?.home_);
  }

  get depth_(): number {
    let depth = 1;
    let above = this.above_;
    for (; above instanceof Place; above = above.above_) depth++;
    for (let edge = above?.home_; edge; edge = edge.parent_.home_) depth++;
    return depth;
  }

  /** The form that users' functions get. */
  describe_(): RevivePlace {
    return { owner: this.owner_, field: this.field_, path: this.path_ };
  }
}

export const placeIn = (tie: Tie, key: unknown): Place =>
  new Place(tie.container_, tie.kind_, key, tie.attached_);
