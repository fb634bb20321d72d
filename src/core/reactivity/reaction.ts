import { callEach, type Lambda } from "../../support/handlers";
import { settle, startReaction, transaction } from "../graph/batch";
import { addErrorHandler } from "../graph/failure";
import { sourcesOf } from "../graph/inspection";
import { clearSources } from "../graph/links";
import { type Extras, extrasOf, Flag, type Link, type ReactionTask } from "../graph/nodes";
import { run, runKeepingLinks } from "../graph/running";
import { $inspect, $mobx, $node } from "../runtime/registry";
import { defaultName } from "../runtime/spy-channel";
import type { IObservable } from "./atom";
import { startTracing } from "./tracing";

/** What a reaction's own function can do with it. */
export interface IReactionPublic {
  dispose(): void;
  /** Logs why the reaction runs, from now on. It does nothing in production. */
  trace(enterBreakPoint?: boolean): void;
}

/** `Disposable` where the program's `lib` has it. */
type DisposableIfKnown = SymbolConstructor extends { dispose: infer Key extends symbol }
  ? Record<Key, () => void>
  : object;

/** Stops a reaction for good. It also works with `using`. */
export interface IReactionDisposer extends DisposableIfKnown {
  (): void;
  [$mobx]: Reaction;
}

/** The part of `AbortSignal` that is used, so that a polyfill will do. */
export interface Signal {
  readonly aborted: boolean;
  addEventListener?(type: "abort", listener: () => void): unknown;
  removeEventListener?(type: "abort", listener: () => void): unknown;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- MobX's handlers take `any`.
export type ErrorHandler = (error: any, reaction: Reaction) => void;

interface ReactionExtras extends Extras {
  onDispose_?: Lambda[];
  /** The `effect` that created this one, and those that this one has created. */
  owner_?: Reaction;
  owned_?: Set<Reaction>;
}

/**
 * The building block of `autorun` and of view bindings. `track` runs a function and subscribes to
 * what it reads. `onInvalidate` is called once when any of that changes, and again only after the
 * next `track`.
 */
export class Reaction implements IReactionPublic {
  // The fields that a computed has too are in the same places, so that V8 reads either in one way.
  /** @internal */ declare flags_: number;
  /** @internal */ declare extras_: ReactionExtras | undefined;
  declare name_: string;
  /** @internal */ declare task_: ReactionTask;
  /** @internal */ declare firstSource_: Link | undefined;
  /** @internal */ declare cursor_: Link | undefined;

  constructor(
    name: string = __DEV__ ? defaultName("Reaction") : "Reaction",
    onInvalidate: () => void,
    errorHandler?: ErrorHandler,
    requiresObservable?: boolean,
  ) {
    this.flags_ = Flag.Reaction | Flag.Live | Flag.Dirty;
    this.extras_ = errorHandler ? { onError_: errorHandler } : undefined;
    this.name_ = name;
    this.task_ = onInvalidate;
    this.firstSource_ = undefined;
    this.cursor_ = undefined;
    if (__DEV__) extrasOf(this).requiresObservable_ = requiresObservable;
  }

  /** What it depends on directly. As in MobX, only the development build tells. */
  get observing_(): IObservable[] | undefined {
    return __DEV__ ? (sourcesOf(this) as never) : undefined;
  }

  get isDisposed(): boolean {
    return !!(this.flags_ & Flag.Disposed);
  }

  get isScheduled(): boolean {
    return !!(this.flags_ & Flag.Queued);
  }

  /** Whether it was invalidated, and waits for the next `track`. */
  get isTrackPending(): boolean {
    return (this.flags_ & (Flag.Dirty | Flag.Queued)) === Flag.Dirty && !!this.firstSource_;
  }

  get isRunning(): boolean {
    return !!(this.flags_ & Flag.Running);
  }

  /** Runs `task`, and from now on depends on exactly what it read. */
  track(task: () => void): void {
    if (!(this.flags_ & Flag.Disposed)) transaction(() => run(this, task));
  }

  dispose(): void {
    if (this.flags_ & Flag.Disposed) return;
    this.flags_ |= Flag.Disposed;
    // A run that is under way lets go of the sources when it ends.
    if (!(this.flags_ & Flag.Running)) clearSources(this);
    callEach(this.extras_?.onDispose_);
    settle();
  }

  trace(enterBreakPoint = false): void {
    if (__DEV__) startTracing(this, enterBreakPoint);
  }

  toString(): string {
    return `Reaction[${this.name_}]`;
  }

  /** @internal A store that keeps a disposer prints this with it. */
  [$inspect](): object {
    return { name: this.name_ };
  }

  /** @internal */
  get [$node](): true {
    return true;
  }
}

/** Calls `handler` with every error of a reaction that has no `onError` of its own. */
export const onReactionError = addErrorHandler as (handler: ErrorHandler) => Lambda;

/**
 * `reaction.track(task)` for a run whose result may be thrown away, as a render of React may be. If
 * the run stops reading something, a second reaction with the same `onInvalidate` takes that over,
 * and is returned for the caller to dispose once the outcome is known. It serves `derivant/react`.
 */
export const trackTentatively = (reaction: Reaction, task: () => void): Reaction | undefined =>
  transaction(() =>
    runKeepingLinks(reaction, task, () => new Reaction(reaction.name_, reaction.task_)),
  );

/** Has `hook` called when the reaction is disposed, after the hooks that it has already. */
export function onDispose(reaction: Reaction, hook: Lambda): void {
  (extrasOf(reaction).onDispose_ ??= []).push(hook);
}

function disposeOnAbort(disposer: IReactionDisposer, signal: Signal): void {
  signal.addEventListener?.("abort", disposer);
  onDispose(disposer[$mobx], () => signal.removeEventListener?.("abort", disposer));
}

/** Starts a reaction, which lasts until it is disposed or `signal` aborts. */
export function start(
  reaction: Reaction,
  signal?: Signal,
  runFirst = startReaction,
): IReactionDisposer {
  // A bound function is half the size of a closure with its context.
  const disposer = reaction.dispose.bind(reaction) as IReactionDisposer;
  disposer[$mobx] = reaction;
  if (Symbol.dispose) disposer[Symbol.dispose] = disposer;
  if (signal?.aborted) return disposer;
  if (signal) disposeOnAbort(disposer, signal);
  runFirst(reaction);
  return disposer;
}
