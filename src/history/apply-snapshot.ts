import { action } from "../index";
import { checkRoot } from "./containers";
import { importData } from "./data";
import { applyEdits } from "./edits";
import { placeOfRoot, Reconciler } from "./reconciler";

import type { ApplyOptions } from "./types";

/** `applySnapshot` without the action around it. */
export function reconcile(root: object, snapshot: unknown, options: ApplyOptions): void {
  checkRoot(root);
  const reconciler = new Reconciler(options, root);
  const data = importData(snapshot, []);
  // This refuses a cycle in the state, and finds the containers that it holds twice.
  reconciler.encoder_.encode_(root);
  const place = placeOfRoot(root);
  reconciler.checkFixed_(root, reconciler.resolve_(root, data, place), place);
  applyEdits(reconciler.edits_);
}

const reconcileAction = /*#__PURE__*/ action("applySnapshot", reconcile);

/**
 * Makes the state under `root` equal to a snapshot, in one action. Objects that stay keep their
 * identity, and only what differs reacts. If it throws, nothing has changed.
 */
export function applySnapshot(root: object, snapshot: unknown, options: ApplyOptions = {}): void {
  reconcileAction(root, snapshot, options);
}
