import { _trackTentatively, Reaction } from "../../index";
import { closeDraft, type Draft, openDraft } from "./drafts";
import { hurryLateClasses, lateClasses } from "./late-classes";

/**
 * What one component has read, as a store for `useSyncExternalStore`.
 *
 * React may render a component and then throw the result away. Before the component is mounted,
 * each render has a reaction of its own, the draft:
 *
 *     render_ → commit_       it becomes the reaction of the mounted component
 *             → render_ …     the next draft replaces it
 *             → nothing       drafts.ts disposes it
 *
 * After that, the old output may stay on screen, as it does while a transition is suspended. So
 * what a render stops reading goes to a keeper, which follows it until a render commits.
 */
export class Tracker {
  /** Counts invalidations. It is the snapshot that React compares. */
  version_ = 0;
  /**
   * The layout effect for the latest render, as its own list of dependencies. It is new only after
   * a render that leaves work for the commit, so other renders allocate nothing and run no effect.
   */
  effect_: [() => void] = undefined!;
  /** Whether the first render was on a server or hydrated, once that is known. */
  isFromServer_: boolean | undefined = undefined;
  /** Renders the component again. Only a mounted component has one. */
  private listener_: (() => void) | undefined = undefined;
  /** Whether something changed since the last render began. */
  private isStale_ = false;
  private effects_ = 0;
  private mounted_: Reaction | undefined = undefined;
  private keepers_: Reaction[] | undefined = undefined;
  private draft_: Draft<Reaction> | undefined = undefined;

  readonly getSnapshot_ = (): number => this.version_;

  readonly subscribe_ = (listener: () => void): (() => void) => {
    this.listener_ = listener;
    // It was hidden, remounted by StrictMode or slow to commit, and may have missed changes.
    if (!this.mounted_) this.invalidate_();
    else if (this.isStale_) listener();
    return () => this.release_();
  };

  private readonly invalidate_ = (): void => {
    this.version_++;
    this.isStale_ = true;
    this.listener_?.();
  };

  /** Chooses the reaction for the render that is starting. */
  begin_(name: string): Reaction {
    const mounted = this.mounted_;
    // Tracking a reaction that waits for its scheduler would swallow the change it has to report.
    return mounted && !mounted.isScheduled ? mounted : new Reaction(name, this.invalidate_);
  }

  /** Runs a render. `owner` must be reachable from React alone, not from this tracker. */
  render_<Result>(reaction: Reaction, owner: object, render: () => Result): Result {
    let outcome: unknown;
    let failed = false;
    // `track` would report what is thrown, but errors and suspensions are React's to handle.
    const task = () => {
      try {
        outcome = render();
      } catch (thrown) {
        outcome = thrown;
        failed = true;
      }
    };

    const replaced = this.takeDraft_();
    const wasStale = this.isStale_;
    this.isStale_ = false;
    let keeper;
    if (reaction !== this.mounted_) {
      this.draft_ = openDraft(reaction, owner);
      reaction.track(task);
    } else if (wasStale) {
      // The render that answers a change is urgent, and replaces what is on screen.
      reaction.track(task);
      this.releaseKeepers_();
    } else {
      keeper = _trackTentatively(reaction, task);
      if (keeper) (this.keepers_ ??= []).push(keeper);
    }
    // A closure made here would keep this render's output alive.
    if (this.draft_ || keeper || replaced || lateClasses.size > 0) {
      this.effect_ = [this.commit_.bind(this, reaction, ++this.effects_)];
    }
    // Only now, so that what both renders read stays observed throughout.
    replaced?.dispose();
    if (failed) throw outcome;
    return outcome as Result;
  }

  /** Notes that the render tracked by `reaction` is on screen. */
  private commit_(reaction: Reaction, effect: number): void {
    // React runs an old effect again when it takes a Suspense fallback off old output.
    if (effect === this.effects_) this.releaseKeepers_();
    if (reaction.isDisposed) {
      this.invalidate_();
    } else if (reaction === this.draft_?.reaction_) {
      const replaced = this.mounted_;
      this.mounted_ = this.takeDraft_();
      replaced?.dispose();
    }
    hurryLateClasses();
  }

  /** Lets go of all that the component has read. */
  protected release_(): void {
    const mounted = this.mounted_;
    this.listener_ = this.mounted_ = undefined;
    this.takeDraft_()?.dispose();
    this.releaseKeepers_();
    mounted?.dispose();
  }

  private takeDraft_(): Reaction | undefined {
    const draft = this.draft_;
    this.draft_ = undefined;
    return draft && closeDraft(draft);
  }

  private releaseKeepers_(): void {
    const keepers = this.keepers_;
    this.keepers_ = undefined;
    keepers?.forEach((keeper) => keeper.dispose());
  }
}
