// React says when a render commits, but not when it is thrown away. A render that has not committed
// is released when React lets go of its component, or at a deadline. The deadline is needed since
// what a render read can lead back to the component and so keep it from being collected.
import type { Reaction } from "../index";

/** Most renders commit within this time, and never pay for a finalizer. */
const COMMIT_MS = 20;

/**
 * Long enough for a suspended render to keep alive what it waits for, such as a computed promise.
 * A render that commits later still is right: it renders once more.
 */
const DEADLINE_MS = 10_000;

/** Uncommitted reactions, each with an object that only React holds until it is registered. */
export type Drafts = Map<Reaction, object | undefined>;

let current: Drafts | undefined;
let finalizers: FinalizationRegistry<Reaction> | undefined;

/** Disposes `reaction` in due course, unless it is first passed to {@link forgetDraft}. */
export function watchDraft(reaction: Reaction, owner: object): Drafts {
  if (!current) {
    const drafts: Drafts = (current = new Map());
    // A promise ends the group, not the timer, which a test's fake clock may never fire.
    Promise.resolve().then(() => {
      current = undefined;
      later(drafts, COMMIT_MS, awaitCollection);
    });
  }
  return current.set(reaction, owner);
}

/** Stops watching a reaction that was committed or replaced. */
export function forgetDraft(drafts: Drafts, reaction: Reaction): void {
  drafts.delete(reaction);
  finalizers?.unregister(reaction);
}

function awaitCollection(drafts: Drafts): void {
  if (typeof FinalizationRegistry === "function") {
    finalizers ??= new FinalizationRegistry((reaction) => reaction.dispose());
  }
  drafts.forEach((owner, reaction) => {
    finalizers?.register(owner!, reaction, reaction);
    drafts.set(reaction, undefined);
  });
  later(drafts, DEADLINE_MS, expire);
}

function expire(drafts: Drafts): void {
  drafts.forEach((_, reaction) => {
    forgetDraft(drafts, reaction);
    reaction.dispose();
  });
}

function later(drafts: Drafts, delay: number, step: (drafts: Drafts) => void): void {
  // In Node, the timer must not keep the process alive.
  if (drafts.size > 0) setTimeout(() => step(drafts), delay).unref?.();
}
