// React says when a render commits, but not when it is thrown away. A render that has not committed
// is released when React lets go of its component, or at a deadline. The deadline is needed since
// what a render read can lead back to the component and so keep it from being collected.

/** Most renders commit within this time, and never pay for a finalizer. */
const COMMIT_MS = 20;

/**
 * Long enough for a suspended render to keep alive what it waits for, such as a computed promise.
 * A render that commits later still is right: it renders once more.
 */
const DEADLINE_MS = 10_000;

interface Subscriber {
  dispose(): void;
}

/** An uncommitted render. Its fields are emptied, which is cheaper than taking it out of a set. */
export interface Draft<Reaction extends Subscriber = Subscriber> {
  reaction_: Reaction | undefined;
  /** An object that only React holds, until it is registered with the finalizers. */
  owner_: object | undefined;
}

let current: Draft[] | undefined;
let finalizers: FinalizationRegistry<Subscriber> | undefined;
const timers = /* @__PURE__ */ new Map<ReturnType<typeof setTimeout>, Draft[]>();

/** Disposes `reaction` in due course, unless the draft is first passed to {@link closeDraft}. */
export function openDraft<Reaction extends Subscriber>(
  reaction: Reaction,
  owner: object,
): Draft<Reaction> {
  if (!current) {
    const drafts: Draft[] = (current = []);
    // A promise ends the group, not the timer, which a test's fake clock may never fire.
    Promise.resolve().then(() => {
      current = undefined;
      later(drafts, COMMIT_MS, awaitCollection);
    });
  }
  const draft = { reaction_: reaction, owner_: owner };
  current.push(draft);
  return draft;
}

/** Stops watching a draft, and returns its reaction if it was still open. */
export function closeDraft<Reaction extends Subscriber>(
  draft: Draft<Reaction>,
): Reaction | undefined {
  const reaction = draft.reaction_;
  if (!draft.owner_) finalizers?.unregister(draft);
  draft.reaction_ = draft.owner_ = undefined;
  return reaction;
}

/**
 * Releases at once every render that has not committed, and cancels the timers that would have. It
 * is for the end of a test that looks for leaks.
 */
export function releaseDrafts(): void {
  const groups = [current ?? [], ...timers.values()];
  for (const timer of timers.keys()) clearTimeout(timer);
  timers.clear();
  groups.forEach(release);
}

function release(drafts: Draft[]): void {
  for (const draft of drafts) closeDraft(draft)?.dispose();
}

function awaitCollection(drafts: Draft[]): void {
  if (typeof FinalizationRegistry === "function") {
    finalizers ??= new FinalizationRegistry((reaction) => reaction.dispose());
  }
  for (const draft of drafts) {
    finalizers?.register(draft.owner_!, draft.reaction_!, draft);
    draft.owner_ = undefined;
  }
  later(drafts, DEADLINE_MS, release);
}

/** Passes those of the drafts that are still open after `delay` to `step`. */
function later(drafts: Draft[], delay: number, step: (open: Draft[]) => void): void {
  const isOpen = (draft: Draft) => draft.reaction_;
  if (!drafts.some(isOpen)) return;
  const timer = setTimeout(() => {
    timers.delete(timer);
    step(drafts.filter(isOpen));
  }, delay);
  timers.set(timer, drafts);
  // In Node, the timer must not keep the process alive.
  timer.unref?.();
}
