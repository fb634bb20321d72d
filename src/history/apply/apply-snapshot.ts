import { action } from "../../index";
import { applyEdits } from "../../state/editing/edits";
import type { ApplyOptions } from "../../state/reading/options";
import { Scope } from "../../state/reading/scope";
import { checkRootAndOptions } from "../errors";
import { importData } from "../snapshot/import";
import { Reconciler } from "./reconciler";
import { Targets } from "./targets";

function reconcile(root: object, snapshot: unknown, options: ApplyOptions): void {
  checkRootAndOptions(root, options);
  const scope = new Scope(root, options);
  const reconciler = new Reconciler(scope);
  const { data_: data, hasLinks_, isTooLarge_ } = importData(snapshot, scope, []);
  reconciler.isTooLarge_ = isTooLarge_;
  if (hasLinks_) (reconciler.targets_ = new Targets()).addAll_(data, root);
  reconciler.resolveRoot_(data);
  applyEdits(reconciler.finish_());
}

const reconcileAction = /*#__PURE__*/ action("applySnapshot", reconcile);

/**
 * Makes the state under `root` equal to a snapshot, in one action. Objects that stay keep their
 * identity, and only what differs reacts. If it throws, nothing has changed.
 */
export function applySnapshot(root: object, snapshot: unknown, options: ApplyOptions = {}): void {
  reconcileAction(root, snapshot, options);
}
