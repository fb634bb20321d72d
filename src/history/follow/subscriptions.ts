// Shares one follower among those who follow a root in the same way, and cuts its changes into steps.
import { transaction } from "../../index";
import { type Change, Follower, type FollowerOwner } from "../../state/following/follower";
import { atStepEnd, type FinishedAction, followSteps } from "../../state/following/steps";
import { pollAroundActions, runningAction } from "../../state/following/steps";
import { peek } from "../../state/reading/containers";
import type { Scope } from "../../state/reading/scope";
import { deliver } from "./delivery";

/** These run while the follower is at work, so they `enqueue` whatever may write. */
export interface Subscriber {
  willChange_?(change: Change): void;
  didChange_?(change: Change): void;
  /** A step that changed something has ended. */
  endStep_?(action: FinishedAction | undefined): void;
  /** The root has been searched for what its constructor has done since it was first followed. */
  didReview_?(): void;
}

/** A constructor may call actions too, so this many are each preceded by a review. */
const earlyReviewLimit = 8;

/** A followed root and its subscribers. */
export class Subscriptions implements FollowerOwner {
  readonly follower_: Follower;
  /** Each subscriber, and how many changes there had been when it came. */
  readonly subscribers_ = new Map<Subscriber, number>();
  /** Whether the code that began to follow the root is still running. It may be its constructor. */
  private isYoung_ = true;
  /** The action in which it was called, if any. */
  private readonly firstAction_: object | undefined;
  /** Whether the changes now reported are the constructor's doing, found only afterwards. */
  private isReviewing_ = false;
  private changes_ = 0;
  private hasChanged_ = false;
  private isStepOpen_ = false;
  private earlyReviews_ = 0;
  private readonly stopSteps_: () => void;
  private stopPolling_: (() => void) | undefined = undefined;
  readonly deliver_ = deliver;

  constructor(
    readonly scope_: Scope,
    isExpanded: boolean,
  ) {
    const follower = (this.follower_ = new Follower(scope_, this, { isExpanded_: isExpanded }));
    try {
      peek(() => follower.build_());
    } catch (error) {
      follower.dispose_();
      throw error;
    }
    this.stopSteps_ = followSteps();
    this.firstAction_ = runningAction();
    this.updatePolling_();
    void Promise.resolve().then(() => {
      this.review_();
      this.isYoung_ = false;
      this.updatePolling_();
    });
  }

  /** Returns a disposer. The last one to be called ends the following. */
  add_(subscriber: Subscriber): () => void {
    this.subscribers_.set(subscriber, this.changes_);
    return () => {
      if (!this.subscribers_.delete(subscriber) || this.subscribers_.size > 0) return;
      this.dispose_();
    };
  }

  dispose_(): void {
    this.follower_.dispose_();
    this.stopPolling_?.();
    this.stopSteps_();
  }

  /** Catches up with what has changed in the root and its wrappers without an event. */
  review_(): void {
    if (this.subscribers_.size === 0 || this.isReviewing_) return;
    transaction(() => {
      this.isReviewing_ = true;
      try {
        peek(() => this.follower_.review_());
      } finally {
        this.isReviewing_ = false;
      }
      this.subscribers_.forEach((_, subscriber) => subscriber.didReview_?.());
      this.settle_();
      deliver();
    });
  }

  /** Whether a write that is made now may come from the root's constructor. */
  get mayBeConstructing_(): boolean {
    const action = runningAction();
    return this.isYoung_ && this.follower_.mayGrow_ && (!action || action === this.firstAction_);
  }

  /** Whether a change is the root's constructor at work, rather than an edit. */
  isConstruction_({ node_: node, removed_: removed, added_: added }: Change): boolean {
    if (this.isReviewing_) return true;
    const isNewField = node === this.follower_.root_ && removed.length !== added.length;
    return isNewField && this.mayBeConstructing_;
  }

  willChange_(change: Change): void {
    this.changes_++;
    for (const subscriber of this.subscribers_.keys()) subscriber.willChange_?.(change);
  }

  didChange_(change: Change): void {
    this.hasChanged_ = true;
    for (const subscriber of this.subscribers_.keys()) subscriber.didChange_?.(change);
  }

  settle_(): void {
    if (!this.stopPolling_ && this.follower_.hasAccessors_) this.updatePolling_();
    if (!this.hasChanged_ || this.isStepOpen_) return;
    this.isStepOpen_ = true;
    atStepEnd(this.endStep_);
  }

  /** Looks for the changes behind getters. */
  poll_(): void {
    if (!this.follower_.hasAccessors_) return;
    transaction(() => {
      this.follower_.pollAccessors_();
      this.settle_();
    });
  }

  private readonly endStep_ = (action: FinishedAction | undefined): void => {
    this.isStepOpen_ = this.hasChanged_ = false;
    this.follower_.sweep_();
    this.subscribers_.forEach((changes, subscriber) => {
      if (changes < this.changes_) subscriber.endStep_?.(action);
    });
    deliver();
  };

  private updatePolling_(): void {
    this.stopPolling_?.();
    this.stopPolling_ = undefined;
    const isEarly = this.isYoung_ && this.earlyReviews_ < earlyReviewLimit;
    const isNeeded = this.follower_.hasAccessors_ || (isEarly && this.follower_.mayGrow_);
    if (!isNeeded || !this.follower_.nodeOf_(this.scope_.root_)) return;
    this.stopPolling_ = pollAroundActions((isStart) => {
      if (isStart && this.isYoung_ && this.earlyReviews_++ < earlyReviewLimit) this.review_();
      this.poll_();
      if (isEarly && this.earlyReviews_ >= earlyReviewLimit) this.updatePolling_();
    });
  }
}
