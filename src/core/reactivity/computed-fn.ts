import { describe } from "../../support/errors";
import { batchDepth } from "../graph/batch";
import { extrasOf } from "../graph/nodes";
import { expectFunction, invalidArgument } from "../runtime/errors";
import { isAction } from "./action";
import { type ComputedValue, createComputed, type IComputedValueOptions } from "./computed";

type Shared = "name" | "equals" | "keepAlive" | "requiresReaction";
export type IComputedFnOptions<T> = Pick<IComputedValueOptions<T>, Shared>;

/** One level of a tree whose paths are `this` and the arguments. */
interface Branch {
  parent_?: Branch;
  key_?: unknown;
  branches_?: Map<unknown, Branch>;
  computed_?: ComputedValue;
}

/** A map takes `-0` for `0`, which a function may tell apart. */
const NEGATIVE_ZERO = {};

function branchFor(parent: Branch, key: unknown): Branch {
  if (Object.is(key, -0)) key = NEGATIVE_ZERO;
  const branches = (parent.branches_ ??= new Map());
  if (!branches.has(key)) branches.set(key, { parent_: parent, key_: key });
  return branches.get(key);
}

/** Takes a computed out of the tree, with the branches that it leaves bare. */
function evict(branch: Branch): void {
  branch.computed_ = undefined;
  for (; branch.parent_ && !branch.computed_ && !branch.branches_?.size; branch = branch.parent_)
    branch.parent_.branches_!.delete(branch.key_);
}

/**
 * Makes a function whose result is a computed value for each `this` and list of arguments. A result
 * is cached while something observes it, and evicted afterwards.
 */
export function computedFn<Args extends unknown[], Result, This = unknown>(
  derive: (this: This, ...args: Args) => Result,
  options?: IComputedFnOptions<Result>,
): (this: This, ...args: Args) => Result {
  expectFunction(derive, "computedFn");
  if (isAction(derive)) throw invalidArgument("computedFn", __DEV__ && "no action");
  const name = options?.name ?? (derive.name || "computedFn");
  const root: Branch = {};

  return function (this: This, ...args: Args): Result {
    const leaf = args.reduce<Branch>(branchFor, branchFor(root, this));
    let node = leaf.computed_;
    if (!node) {
      node = leaf.computed_ = createComputed(() => derive.apply(this, args), {
        ...options,
        name: __DEV__ ? `${name}(${args.map(describe).join(", ")})` : name,
        cache: false,
      }) as ComputedValue;
      if (!options?.keepAlive) {
        // Outside a batch nothing is cached, so there is nothing to keep.
        if (!batchDepth()) evict(leaf);
        else extrasOf(node).onReleased_ = () => leaf.computed_ === node && evict(leaf);
      }
    }
    return node.get() as Result;
  };
}
