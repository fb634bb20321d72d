/**
 * The vocabulary of the graph. A source is read, an observer reads, and a computed is both.
 *
 *     observer.firstSource_ → link → link → link       in the order of reading
 *                              ⇅
 *     source.firstObserver_ → link ⇄ link              in the order of subscribing
 */
import type { Handlers } from "../../support/handlers";

/**
 * The state of a node. An observer moves through the first four:
 *
 *     clean ── a source was written ─────────────────────────────→ Dirty
 *     clean ── something further up was written → Pending → Checking
 *     Checking ── a computed source came out different ──────────→ Dirty
 *     Checking ── all of them came out the same ─────────────────→ clean
 *     Dirty → Running → clean
 *
 * Invariant: when a computed is stale, so are its observers. Marking relies on it to stop early.
 */
export const enum Flag {
  Dirty = 1 << 0,
  Pending = 1 << 1,
  Checking = 1 << 2,
  Running = 1 << 3,
  Stale = Dirty | Pending,
  Busy = Checking | Running,

  /** The current run made links that are not subscribed yet. */
  Grew = 1 << 4,
  /** What a stack overflow leaves of an observer whose links were changing. The next run mends it. */
  HalfLinked = Dirty | Grew,
  /** A reaction, or a source that a reaction or a kept-alive computed depends on. */
  Live = 1 << 5,

  /** A computed that keeps its value and its list of sources, but is subscribed to none. */
  Detached = 1 << 6,
  /** A computed that has no value yet. */
  Empty = 1 << 7,
  /** A computed whose value is the error that it threw. */
  Failed = 1 << 8,
  /** The error was a stack overflow, which says nothing about the sources: each read tries again. */
  Overflowed = 1 << 9,
  /** A computed that was part of a cycle, whose members observe each other. */
  Cyclic = 1 << 10,
  /** A computed whose stored value cannot simply be returned. */
  Unsettled = Stale | Busy | Detached | Failed,
  KeepAlive = 1 << 11,
  Cached = 1 << 12,
  /** A source in the list of a detached computed, now or in the past. */
  Retained = 1 << 13,

  Queued = 1 << 14,
  Disposed = 1 << 15,
  /** A source that waits in the release list. */
  Releasing = 1 << 16,
  /** A run of it has left reads to be made when it ends. */
  Deferred = 1 << 17,

  // What kind of node it is.
  Computed = 1 << 18,
  Reaction = 1 << 19,
  /** An atom that exists only while it is observed. */
  Transient = 1 << 20,
  /** A transient atom that no longer hears of writes. */
  Dropped = 1 << 21,
  /** A source with a value of its own: a box, or the atom of a key. */
  Valued = 1 << 22,
  /** A reaction that subscribes as it reads, and so sees its own writes even in its first run. */
  Eager = 1 << 23,
  /** A reaction whose task is the function to track, rather than a callback that calls `track`. */
  Automatic = 1 << 24,
  /** A computed that does not make the sources it already has live: see `trackAndCompute`. */
  Opaque = 1 << 25,
  /** An observer that does a part of a computed's work: see `parts.ts`. */
  Part = 1 << 26,
}

/** What few nodes need. Higher layers add to it. */
export interface Extras {
  name_?: string;
  onObserved?: Handlers<() => void>;
  onUnobserved?: Handlers<() => void>;
  /** Called when nothing observes it any more, whether or not it was live. */
  onReleased_?: () => void;
  /** Times, as `detached.ts` explains them. */
  changedAt_?: number;
  readAt_?: number;
  checkedAt_?: number;
  onError_?: FailureHandler;
  deferredReads_?: (() => void)[];
  /** Bookkeeping that dependency trees leave out. */
  isHidden_?: boolean;
  equals_?(a: unknown, b: unknown): boolean;
  /** For the warnings and the traces of the development build. */
  requiresReaction_?: boolean;
  requiresObservable_?: boolean;
  trace_?: "log" | "break";
  /** The parts of a computed, by slot, and the slots of those that went stale. */
  parts_?: (PartNode | undefined)[];
  staleSlots_?: number[];
}

export interface GraphNode {
  flags_: number;
  extras_: Extras | undefined;
  readonly name_: string;
}

export interface Source extends GraphNode {
  firstObserver_: Link | undefined;
  /**
   * The last run that read it, so that reading it again is free. While a computed is busy it holds
   * the era instead, which tells it from one that a stack overflow has left looking busy.
   */
  readInRun_: number;
}

export interface TransientSource extends Source {
  /** Called when its last observer has left. */
  drop_(): void;
  /** Whether what it stands for has changed since then. */
  isOutdated_(): boolean;
  /** Returns the atom that stands for the same thing now. */
  revive_(): Source;
}

export interface Observer extends GraphNode {
  firstSource_: Link | undefined;
  /** While running: the last link that this run has read. While checking: the link that led here. */
  cursor_: Link | undefined;
}

export interface ComputedNode extends Source, Observer {
  value_: unknown;
  context_: unknown;
  derivation: () => unknown;
}

/** The function to track, or else the callback that says it is time to. */
export type ReactionTask = (reaction?: ReactionNode) => unknown;

export interface ReactionNode extends Observer {
  task_: ReactionTask;
}

export type FailureHandler = { handle(error: unknown, reaction: ReactionNode): void }["handle"];

export interface PartNode extends Observer {
  whole_: ComputedNode;
  slot_: number;
}

/** One edge, which is in a list at both of its ends. */
export interface Link {
  source_: Source;
  observer_: Observer;
  nextSource_: Link | undefined;
  /** The first link points back to the last. Undefined while the link is not subscribed. */
  previousObserver_: Link | undefined;
  nextObserver_: Link | undefined;
}

/** An action that is starting. */
export interface IActionEvent {
  name: string;
  /** Its `this`. */
  object: unknown;
  arguments: unknown[];
}

export type ActionEnd = (failed: boolean, error: unknown) => void;
export type ActionListener = (action: IActionEvent) => ActionEnd | void;

/** Watches the graph at work, for debugging. Only the development build calls it. */
export interface Probe {
  /** An observable is written. The atoms that stand for the write change next, if it has any. */
  wrote_?(subject: object, type: string, key: unknown, oldValue: unknown, newValue: unknown): void;
  /** A source has changed, and its observers are about to hear of it. */
  changed_?(source: Source, oldValue?: unknown): void;
  started_?(observer: Observer): void;
  finished_?(observer: Observer): void;
  /** An action with this `this` is ending. */
  acted_?(scope: unknown): void;
}

export const extrasOf = <Rare extends object>(owner: { extras_: Rare | undefined }): Rare =>
  (owner.extras_ ??= {} as Rare);
