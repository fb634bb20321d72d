import { engine } from "../graph/engine";
import { extrasOf, Flag } from "../graph/nodes";
import { describe } from "../../support/errors";
import { expectFunction, invalidArgument } from "../runtime/errors";
import { isAction } from "./action";
import { type ComputedValue, createComputed, type IComputedValueOptions } from "./computed";

export type IComputedFnOptions<T> = Pick<
  IComputedValueOptions<T>,
  "name" | "equals" | "keepAlive" | "requiresReaction"
>;

/** One level of a tree whose paths are `this` and the arguments. */
interface Branch {
  branches_?: Map<unknown, Branch>;
  computed_?: ComputedValue;
}

/** A map takes `-0` for `0`, which a function may tell apart. */
const NEGATIVE_ZERO = {};

function evict(root: Branch, path: unknown[]): void {
  const branches = [root];
  path.forEach((key, depth) => branches.push(branches[depth].branches_!.get(key)!));
  let branch = branches.pop()!;
  branch.computed_ = undefined;
  while (branches.length && !branch.computed_ && !branch.branches_?.size) {
    branch = branches.pop()!;
    branch.branches_!.delete(path[branches.length]);
  }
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
  if (isAction(derive)) throw invalidArgument("computedFn", "no action");
  const name = options?.name ?? (derive.name || "computedFn");
  const root: Branch = {};

  return function (this: This, ...args: Args): Result {
    const path = [this, ...args].map((key) => (Object.is(key, -0) ? NEGATIVE_ZERO : key));
    let branch: Branch | undefined = root;
    for (const key of path) branch = branch?.branches_?.get(key);
    if (branch?.computed_) return branch.computed_.get() as Result;

    const node = createComputed(() => derive.apply(this, args), {
      ...options,
      name: __DEV__ ? `${name}(${args.map(describe).join(", ")})` : name,
      cache: false,
    });
    // Outside a batch nothing is cached, so there is nothing to keep.
    if (engine.batchDepth_ > 0 || options?.keepAlive) {
      let leaf = root;
      for (const key of path) {
        const branches = (leaf.branches_ ??= new Map());
        if (!branches.has(key)) branches.set(key, {});
        leaf = branches.get(key)!;
      }
      leaf.computed_ = node;
      if (!(node.flags_ & Flag.KeepAlive)) {
        extrasOf(node).onReleased_ = () => leaf.computed_ === node && evict(root, path);
      }
    }
    return node.get();
  };
}
