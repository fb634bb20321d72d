import type { IArrayWillChange, IArrayWillSplice, IMapWillChange } from "../index";
import { kindOf } from "./containers";
import type { Kind } from "./containers";
import { createError } from "./errors";
import { hasName, nameOf } from "./form";
import { contains, depthOf, firstPathTo, levelsOf, stepInto } from "./nodes";
import type { Entry, Node } from "./nodes";
import { Encoder } from "./snapshot";
import type { Snapshot } from "./types";

/** What interceptors are told, by any kind of container. */
export type WillChange = { object: object } & Partial<
  Pick<IMapWillChange, "name" | "newValue"> &
    Pick<IArrayWillChange, "index"> &
    Pick<IArrayWillSplice, "added">
>;

/** Reads a new value only as far as the containers that the mirror has already accepted. */
class Inspector extends Encoder {
  /** Where in the target the value goes. */
  key_: string | number = "";

  constructor(
    private readonly target_: Node,
    private readonly nodes_: Map<unknown, Node>,
  ) {
    super();
    this.depth_ = depthOf(target_) + levelsOf(target_.kind_);
  }

  protected override pointer_(): string {
    return firstPathTo(this.target_) + stepInto(this.target_, this.key_) + super.pointer_();
  }

  protected override encodeContainer_(container: object, kind: Kind): Snapshot {
    const node = this.nodes_.get(container);
    if (!node) return super.encodeContainer_(container, kind);
    if (contains(node, this.target_)) throw createError("cyclic-state", this.pointer_());
    return null;
  }
}

/** Whether a write brings in anything that `checkWrite` could refuse. Most do not. */
export const needsCheck = ({ name, newValue, added }: WillChange): boolean =>
  added ? added.some(kindOf) : !!kindOf(newValue) || !hasName(name);

/** Throws if the state would have no snapshot after a write. */
export function checkWrite(change: WillChange, nodes: Map<unknown, Node>): void {
  const node = nodes.get(change.object)!;
  const { kind_: kind } = node;
  if (!hasName(change.name)) {
    // A symbol key of an object is not part of the state.
    if (kind === "object") return;
    throw createError("unsupported-map-key", firstPathTo(node));
  }
  const inspector = new Inspector(node, nodes);
  if (change.added) {
    change.added.forEach((item, offset) => {
      inspector.key_ = change.index! + offset;
      inspector.encode_(item);
    });
  } else {
    inspector.key_ =
      kind === "set"
        ? (node.entries_ as Entry[]).length
        : (change.index ?? nameOf(kind, change.name));
    inspector.encode_(change.newValue);
  }
}
