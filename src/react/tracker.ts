import { Reaction } from "../index";
import { type Drafts, forgetDraft, watchDraft } from "./drafts";

/**
 * What one component has read, as a store for `useSyncExternalStore`.
 *
 * React may render a component and then keep the old output on screen, as it does while a
 * transition is suspended. So there are up to two reactions: `shown_` follows the output on screen,
 * and `draft_` a render that has not committed. A change to either renders the component again.
 *
 *     begin_ → render_ → commit_      the draft becomes the shown reaction
 *                      → begin_ …     the next draft replaces it
 *                      → nothing      drafts.ts disposes it
 */
export class Tracker {
  /** Counts invalidations. It is the snapshot that React compares. */
  version_ = 0;
  /** Whether the first render was on a server or hydrated, once that is known. */
  isFromServer_: boolean | undefined = undefined;
  /** Renders the component again. Only a mounted component has one. */
  listener_: (() => void) | undefined = undefined;
  /** Whether something changed since the last render began. */
  private isStale_ = false;
  private shown_: Reaction | undefined = undefined;
  private draft_: Reaction | undefined = undefined;
  private drafts_: Drafts | undefined = undefined;

  readonly getSnapshot_ = (): number => this.version_;

  readonly subscribe_ = (listener: () => void): (() => void) => {
    this.listener_ = listener;
    return () => {
      const shown = this.shown_;
      this.listener_ = this.shown_ = undefined;
      this.takeDraft_()?.dispose();
      shown?.dispose();
    };
  };

  private readonly invalidate_ = (): void => {
    this.version_++;
    this.isStale_ = true;
    this.listener_?.();
  };

  /** Chooses the reaction for the render that is starting. */
  begin_(name: string): Reaction {
    // The render that answers a change is urgent and replaces what is on screen, so it can reuse
    // the shown reaction with its links.
    const reused = this.isStale_ && this.shown_;
    this.isStale_ = false;
    return reused || new Reaction(name, this.invalidate_);
  }

  /** Runs a render. `owner` must be reachable from React alone, not from this tracker. */
  render_<Result>(reaction: Reaction, owner: object, render: () => Result): Result {
    const replaced = this.takeDraft_();
    if (reaction !== this.shown_) {
      this.draft_ = reaction;
      this.drafts_ = watchDraft(reaction, owner);
    }
    let outcome: unknown;
    let failed = false;
    // `track` would report what is thrown, but errors and suspensions are React's to handle.
    reaction.track(() => {
      try {
        outcome = render();
      } catch (thrown) {
        outcome = thrown;
        failed = true;
      }
    });
    // Only now, so that what both renders read stays observed throughout.
    replaced?.dispose();
    if (failed) throw outcome;
    return outcome as Result;
  }

  /** Notes that the render tracked by `reaction` is on screen. */
  commit_(reaction: Reaction): void {
    if (reaction.isDisposed) {
      // It was hidden, remounted by StrictMode or slow to commit, and may have missed changes.
      this.invalidate_();
    } else if (reaction === this.draft_) {
      const replaced = this.shown_;
      this.shown_ = this.takeDraft_();
      replaced?.dispose();
    }
  }

  private takeDraft_(): Reaction | undefined {
    const draft = this.draft_;
    if (draft) forgetDraft(this.drafts_!, draft);
    this.draft_ = this.drafts_ = undefined;
    return draft;
  }
}
