import { commonEnds, keptPairs } from "../../state/editing/lists";
import type { Change } from "../../state/following/follower";
import { type Node, pathOf, stepAlong, stepInto, valueOf } from "../../state/following/nodes";
import { hasName } from "../../state/form/names";
import type { Snapshot } from "../../state/reading/options";
import { createError } from "../errors";
import type { Writer } from "../snapshot/writer";
import type { EmittedPatch } from "../types";

export type PatchListener = (patch: EmittedPatch, inverse: EmittedPatch) => void;

/** The most places at which one change is reported. */
const maximumPaths = 1_000_000;

/** Every pointer from the root to a node, in the order of a snapshot. Nothing if there are too many. */
function findPaths(start: Node, root: Node): string[] | undefined {
  let rest = "";
  let node = start;
  // Mostly there is one, and it leads through the homes.
  for (; node !== root; node = node.home_!.parent_) {
    if (!isOnlyHome(node)) break;
    rest = stepAlong(node.home_!) + rest;
  }
  if (node === root) return [rest];
  if (countPaths(node, root) > maximumPaths) return undefined;
  const found: Way[] = [];
  const pending: Way[] = [[node, rest, []]];
  for (let way; (way = pending.pop());) {
    if (way[0] === root) found.push(way);
    for (let edge = way[0].holder_; edge && !edge.isLink_; edge = edge.next_) {
      const path = stepAlong(edge) + way[1];
      const { place_: place } = edge;
      pending.push([
        edge.parent_,
        path,
        [typeof place === "number" ? place : place.rank_, ...way[2]],
      ]);
    }
  }
  found.sort(([, , left], [, , right]) => {
    const [common] = commonEnds(left, right);
    return left[common] - right[common];
  });
  return found.map(([, path]) => path);
}

/** A node, the pointer that leads on from it, and the position of each step among its siblings. */
type Way = [node: Node, path: string, positions: number[]];

/** Links are kept behind the other edges to a node, so that thousands of them are not walked. */
const isOnlyHome = ({ holder_: first }: Node): boolean => !first!.next_ || first!.next_.isLink_;

function countPaths(start: Node, root: Node): number {
  const counts = new Map([[root, 1]]);
  const pending = [start];
  while (pending.length > 0) {
    const node = pending[pending.length - 1];
    const waiting = pending.length;
    let count = 0;
    for (let edge = node.holder_; edge && !edge.isLink_; edge = edge.next_) {
      if (counts.has(edge.parent_)) count += counts.get(edge.parent_)!;
      else pending.push(edge.parent_);
    }
    if (pending.length === waiting) counts.set(pending.pop()!, count);
  }
  return counts.get(start)!;
}

/** An operation whose old value has been read. `to_` is the offset of the new one, if it has one. */
interface Operation {
  readonly path_: string;
  readonly before_: Snapshot | undefined;
  readonly to_: number | undefined;
}

function patchFor(path: string, before?: Snapshot, after?: Snapshot): EmittedPatch {
  if (after === undefined) return { op: "remove", path };
  return { op: before === undefined ? "add" : "replace", path, value: after };
}

/**
 * Reports the patches of each change, at every path from the root to the container. A value's links
 * give paths as they are while the value is in the state, so the work is split around the change.
 */
export class PatchEmitter {
  private operations_: Operation[] = [];

  constructor(
    private readonly writer_: Writer,
    private readonly fail_: (error: unknown) => void,
    private readonly listener_: PatchListener,
  ) {}

  willChange_(change: Change, root: Node): void {
    const { node_: node, key_: key, removed_: removed, added_: added, entry_: entry } = change;
    const { kind_: kind } = node;
    const operations: Operation[] = (this.operations_ = []);
    if (!node.isAttached_ || change.order_) return;
    if (kind === "map" && !hasName(key)) {
      return this.fail_(createError("unsupported-map-key", pathOf(node)));
    }
    const parents = findPaths(node, root);
    if (!parents) return this.fail_(createError("state-too-large", pathOf(node)));
    const step =
      kind !== "array" &&
      stepInto(node, entry ?? (kind === "set" ? node.entries_!.size_ : ({ key_: key } as never)));
    // `list.replace(list.filter(…))` is one splice of everything, but most of it stays.
    const kept =
      removed.length > 0 && removed.length + added.length > 2
        ? keptPairs(removed.map(valueOf), added)
        : [];

    for (const parent of parents) {
      const note = (offset: number, from: number | undefined, to: number | undefined): void => {
        const path = parent + (step === false ? `/${(key as number) + offset}` : step);
        const before = from === undefined ? from : this.writer_.copy_(removed[from], path);
        operations.push({ path_: path, before_: before, to_: to });
      };
      for (let from = 0, to = 0, pair = 0; pair <= kept.length; pair++) {
        const keptFrom = pair < kept.length ? kept[pair][0] : removed.length;
        const keptTo = pair < kept.length ? kept[pair][1] : added.length;
        for (; from < keptFrom && to < keptTo; from++, to++) note(to, from, to);
        // From the back, so that whoever replays them shifts as few items as possible.
        for (let last = keptFrom - 1; last >= from; last--) note(to + last - from, last, undefined);
        for (; to < keptTo; to++) note(to, undefined, to);
        from = keptFrom + 1;
        to = keptTo + 1;
      }
    }
  }

  didChange_({ added_: added, promoted_: promoted }: Change, root: Node): void {
    const { writer_: writer, listener_: listener, operations_: operations } = this;
    this.operations_ = [];
    for (const { path_: path, before_: before, to_: to } of operations) {
      const after = to === undefined ? to : writer.copy_(added[to], path);
      listener(patchFor(path, before, after), patchFor(path, after, before));
    }
    // What only a link still leads to is now written out in that link's place.
    for (const edge of promoted ?? []) {
      for (const parent of findPaths(edge.parent_, root) ?? []) {
        const path = parent + stepAlong(edge);
        const replace = (): EmittedPatch => patchFor(path, null, writer.copy_(edge, path));
        listener(replace(), replace());
      }
    }
  }
}
