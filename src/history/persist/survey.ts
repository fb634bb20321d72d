import type { Graph } from "../../state/following/graph";
import { Edge, type Node, pathOf, stepInto } from "../../state/following/nodes";
import type { SnapshotObject } from "../../state/form/leaves";
import { nameOf } from "../../state/form/names";
import { isAccessor, isInstance } from "../../state/reading/containers";
import type { Snapshot } from "../../state/reading/options";
import {
  hasServiceName,
  isBehaviour,
  isService,
  isValueClass,
  ownValuesOf,
} from "../../state/reading/values";
import { assignValue, hasOwn, isObject } from "../../support/values";
import { Capture, readGraph } from "./capture";
import { keyTreeOf } from "./defaults";
import { contentsOf, type Program } from "./program";

/** Takes all that is in the root for the program's own, but for the keys that it has seen before. */
export function survey(program: Program, isRepeated = false): Snapshot {
  const known = isObject(program.keys_) ? (program.keys_ as SnapshotObject) : undefined;
  program.isSurveying_ = true;
  try {
    const count = program.services_.size;
    let graph = readGraph(program);
    noteInstances(program, graph, known);
    if (program.services_.size > count) graph = readGraph(program);
    const { size: workers } = program.scope_.workers_;
    const data = new Capture(program, () => {}).run_(graph);
    // Those that it has found are closed now, which may move their homes.
    if (!isRepeated && program.scope_.workers_.size > workers) return survey(program, true);
    const keys = keyTreeOf(data) as SnapshotObject;
    if (!known) program.keys_ = keys;
    else
      for (const name of Object.keys(keys))
        if (!hasOwn(known, name)) assignValue(known, name, keys[name]);
    return data;
  } finally {
    program.isSurveying_ = false;
  }
}

function noteInstances(
  program: Program,
  { root_: root }: Graph,
  known: SnapshotObject | undefined,
): void {
  const { revive } = program.scope_.options_;
  const pending: [Node, unknown[]][] = [[root, []]];
  for (const [node, keys] of pending) {
    const { container_: container, kind_: kind } = node;
    if (isInstance(container)) program.instances_.add(container);
    if (kind === "array" || kind === "set" || keys.length > 100) continue;
    for (let entry = node.entries_!.first_; entry; entry = entry.later_) {
      const { key_: key, held_: held } = entry;
      if (!isObject(held) || (held instanceof Edge && held.isLink_)) continue;
      if (node === root && known && kind === "object" && hasOwn(known, nameOf(kind, key))) continue;
      const value = held instanceof Edge ? held.node_.container_ : held;
      if (held instanceof Edge) pending.push([held.node_, [...keys, key]]);
      const isUnobserved = held instanceof Edge && !held.node_.isObservable_;
      if (isUnobserved ? held.node_.kind_ !== "object" : !isService(value)) continue;
      const path = pathOf(node) + stepInto(node, entry);
      if (isInstance(value)) program.classes_.set(path, value.constructor);
      const hasReviver = isObject(revive) && hasOwn(revive, key as string);
      if (hasReviver || isValueClass(value) || program.services_.has(value)) continue;
      const values = ownValuesOf(value);
      const isActive = isBehaviour(value) || values.some((each) => typeof each === "function");
      const hasFields =
        isUnobserved &&
        held.node_.entries_!.keys_().some((name) => isAccessor(value, name as string));
      if (hasFields || !(isActive || isInstance(value))) continue;
      const isCertain = !isInstance(value) || isService(value) || hasServiceName(key, value);
      program.services_.set(value, {
        keys_: [...keys, key],
        path_: path,
        values_: isCertain ? undefined : contentsOf(value, root.container_),
        isFirm_: isActive && typeof revive !== "function",
      });
    }
  }
}
