import { configure } from "../../index";

/**
 * Runs each round of reactions inside `batch`. Only a root made by React 18's `ReactDOM.render`
 * needs it, since every other root batches its updates by itself.
 *
 * @example observerBatching(ReactDOM.unstable_batchedUpdates);
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- This is mobx-react's signature.
export function observerBatching(batch?: any): void {
  if (batch) configure({ reactionScheduler: batch });
}

/** Always true, as in mobx-react-lite. */
export function isObserverBatched(): boolean {
  return true;
}
