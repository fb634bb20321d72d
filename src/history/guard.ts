import type { IArrayWillChange, IArrayWillSplice, IMapWillChange } from "../index";
import { kindOf } from "./containers";
import type { Kind } from "./containers";
import { createError } from "./errors";
import { nameOf, pointerOf } from "./form";
import type { Trail } from "./form";
import { ancestorsOf, firstTrailTo, stepInto } from "./nodes";
import type { Node, Slot } from "./nodes";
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
  private ancestors_: Set<Node> | undefined = undefined;

  constructor(
    trail: Trail,
    private readonly target_: Node,
    private readonly nodes_: Map<unknown, Node>,
  ) {
    super(trail);
  }

  protected override encodeContainer_(container: object, kind: Kind): Snapshot {
    const node = this.nodes_.get(container);
    if (!node) return super.encodeContainer_(container, kind);
    if ((this.ancestors_ ??= ancestorsOf(this.target_)).has(node)) {
      throw createError("cyclic-state", pointerOf(this.trail_));
    }
    return null;
  }
}

/** Whether a write brings in anything that `checkWrite` could refuse. Most do not. */
export const needsCheck = ({ name, newValue, added }: WillChange): boolean =>
  added ? added.some(kindOf) : !!kindOf(newValue) || nameOf("map", name) === undefined;

/** Throws if the state would have no snapshot after a write. */
export function checkWrite(change: WillChange, nodes: Map<unknown, Node>): void {
  const node = nodes.get(change.object)!;
  const { kind_: kind } = node;
  const trail = firstTrailTo(node);
  if (nameOf(kind, change.name) === undefined) {
    // A symbol key of an object is not part of the state.
    if (kind === "object") return;
    throw createError("unsupported-map-key", pointerOf(trail));
  }
  const key = kind === "set" ? (node.slots_ as Slot[]).length : (change.index ?? change.name);
  const inspector = new Inspector(stepInto(trail, node, key), node, nodes);
  if (!change.added) inspector.encode_(change.newValue);
  change.added?.forEach((item, offset) => {
    trail[trail.length - 1] = change.index! + offset;
    inspector.encode_(item);
  });
}
