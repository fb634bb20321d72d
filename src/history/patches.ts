import { absent } from "./containers";
import { keptPairs } from "./lists";
import type { Change } from "./mirror";
import { copyOf, findPaths, stepInto, valueOf } from "./nodes";
import type { Entry, Node } from "./nodes";
import type { EmittedPatch } from "./types";

export type PatchListener = (patch: EmittedPatch, inverse: EmittedPatch) => void;

function patchFor(path: string, before: Entry, after: Entry): EmittedPatch {
  if (after === absent) return { op: "remove", path };
  return { op: before === absent ? "add" : "replace", path, value: copyOf(after) };
}

/** Reports the patches of a change, at every path from the root to the container. */
export function emitPatches(change: Change, root: Node, listener: PatchListener): void {
  const { node_: node, key_: key, removed_: removed, added_: added } = change;
  // `list.replace(list.filter(…))` is one splice of everything, but most of it stays.
  const kept =
    removed.length > 0 && removed.length + added.length > 2
      ? keptPairs(removed.map(valueOf), added.map(valueOf))
      : [];

  for (const parent of findPaths(node, root).reverse()) {
    const emit = (offset: number, before: Entry, after: Entry): void => {
      const path = parent + stepInto(node, typeof key === "number" ? key + offset : key);
      listener(patchFor(path, before, after), patchFor(path, after, before));
    };
    for (let from = 0, to = 0, pair = 0; pair <= kept.length; pair++) {
      const keptFrom = pair < kept.length ? kept[pair][0] : removed.length;
      const keptTo = pair < kept.length ? kept[pair][1] : added.length;
      for (; from < keptFrom && to < keptTo; from++, to++) emit(to, removed[from], added[to]);
      // From the back, so that whoever replays them shifts as few items as possible.
      for (let last = keptFrom - 1; last >= from; last--)
        emit(to + last - from, removed[last], absent);
      for (; to < keptTo; to++) emit(to, absent, added[to]);
      from = keptFrom + 1;
      to = keptTo + 1;
    }
  }
}
