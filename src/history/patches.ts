import { isList } from "./containers";
import { pointerOf } from "./form";
import { keptPairs } from "./lists";
import type { Change } from "./mirror";
import { copyOf, stepInto, trailsTo, valuesOf } from "./nodes";
import type { Node, Slot } from "./nodes";
import type { EmittedPatch } from "./types";

export type PatchListener = (patch: EmittedPatch, inverse: EmittedPatch) => void;

function patchFor(path: string, before: Slot | undefined, after: Slot | undefined): EmittedPatch {
  if (!after) return { op: "remove", path };
  return { op: before ? "replace" : "add", path, value: copyOf(after) };
}

/** Reports the patches of a change, at every path from the root to the container. */
export function emitPatches(change: Change, root: Node, listener: PatchListener): void {
  const { node_: node, key_: key, removed_: removed, added_: added } = change;
  if (removed.length + added.length === 0) return;
  // `list.replace(list.filter(…))` is one splice of everything, but most of it stays.
  const kept =
    removed.length > 0 && removed.length + added.length > 2
      ? keptPairs(valuesOf(removed), valuesOf(added))
      : [];
  kept.push([removed.length, added.length]);

  for (const trail of trailsTo(node, root)) {
    const emit = (offset: number, before?: Slot, after?: Slot): void => {
      const place = isList(node.kind_) ? (key as number) + offset : key;
      const path = pointerOf(stepInto(trail.slice(), node, place));
      listener(patchFor(path, before, after), patchFor(path, after, before));
    };
    let from = 0;
    let to = 0;
    for (const [keptFrom, keptTo] of kept) {
      for (; from < keptFrom && to < keptTo; from++, to++) emit(to, removed[from], added[to]);
      // From the back, so that whoever replays them shifts as few items as possible.
      for (let last = keptFrom - 1; last >= from; last--) emit(to + last - from, removed[last]);
      for (; to < keptTo; to++) emit(to, undefined, added[to]);
      from = keptFrom + 1;
      to = keptTo + 1;
    }
  }
}
