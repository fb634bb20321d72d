import { Graph } from "../../state/following/graph";
import { codecFor } from "../../state/form/leaves";
import { pointerOf } from "../../state/form/names";
import { checkOptions, type Snapshot, type StateOptions } from "../../state/reading/options";
import { Scope } from "../../state/reading/scope";
import { checkArgument, createError } from "../errors";
import { Encoder, type Obstacle } from "./encoder";
import { Writer } from "./writer";

/** Depth first is fast, and right as long as the only links lead back to the root. */
class QuickEncoder extends Encoder {
  protected override keepsOrigins_ = true;
  needsGraph_ = false;

  protected override meet_(obstacle: Obstacle, container: unknown): void {
    if (obstacle === "cyclic-state" && container === this.scope_.root_) return;
    this.needsGraph_ = obstacle !== "unsupported-map-key";
    throw createError(obstacle, pointerOf(this.trail_));
  }
}

/** Throws if the state has no snapshot. */
export function snapshotOf(scope: Scope): Snapshot {
  const encoder = new QuickEncoder(scope);
  try {
    return encoder.encode_(scope.root_);
  } catch (error) {
    if (!encoder.needsGraph_) throw error;
  }
  const graph = new Graph(scope, { isExpanded_: true }).build_();
  return new Writer(scope, false, (error) => {
    throw error;
  }).share_(graph.root_);
}

/**
 * Returns the state under `value` as fresh JSON, without computeds or actions. Inside a reaction or
 * a computed, it subscribes to all of that state.
 */
export function getSnapshot<Data = Snapshot>(value: unknown, options: StateOptions = {}): Data {
  // As in `list.map(getSnapshot)`, where the second argument is an index.
  if (typeof options === "number") options = {};
  checkOptions(options, checkArgument);
  const scope = new Scope(value as object, options);
  // At the top, a value of a codec is no container either.
  const isLeaf = !scope.kindOf_(value) || codecFor(value, options.codecs) !== undefined;
  return (isLeaf ? scope.encodeLeaf_(value) : snapshotOf(scope)) as Data;
}
