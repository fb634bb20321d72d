import { hasStackRoom, settle } from "../graph/batch";
import { engine } from "../graph/engine";
import { checkSources } from "../graph/evaluation";
import { clearSources } from "../graph/links";
import { enqueue } from "../graph/marking";
import { type Extras, extrasOf, Flag, type Link, type ReactionNode } from "../graph/nodes";
import { finishRun, readDeferred } from "../graph/tracking";
import { isOverflow, warn } from "../../support/errors";
import { expectFunction, messageFor } from "../runtime/errors";
import { addHandler, type Lambda } from "../../support/handlers";
import { settings } from "../runtime/settings";
import {
  defaultName,
  isSpying,
  reportEnd,
  reportStart,
  reportToSpies,
} from "../runtime/spy-channel";
import { $inspect, $mobx, $node } from "../runtime/symbols";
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
export interface GenericAbortSignal {
  readonly aborted: boolean;
  addEventListener?(type: "abort", listener: () => void): unknown;
  removeEventListener?(type: "abort", listener: () => void): unknown;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- MobX's handlers take `any`.
export type ErrorHandler = (error: any, reaction: Reaction) => void;

interface ReactionExtras extends Extras {
  onError_?: ErrorHandler;
  onDispose_?: Lambda;
  requiresObservable_?: boolean;
}

/**
 * The building block of `autorun` and of view bindings. `track` runs a function and subscribes to
 * what it reads. `onInvalidate` is called once when any of that changes, and again only after the
 * next `track`.
 */
export class Reaction implements IReactionPublic {
  /** @internal */ declare flags_: number;
  /** @internal */ declare firstSource_: Link | undefined;
  /** @internal */ declare cursor_: Link | undefined;
  /** @internal */ declare nextQueued_: ReactionNode | undefined;
  /** @internal */ declare extras_: ReactionExtras | undefined;
  /** @internal */ declare task_: (reaction: Reaction) => unknown;
  declare name_: string;

  constructor(
    name: string = defaultName("Reaction"),
    onInvalidate: () => void,
    errorHandler?: ErrorHandler,
    requiresObservable?: boolean,
  ) {
    this.flags_ = Flag.Reaction | Flag.Live | Flag.Dirty;
    this.firstSource_ = undefined;
    this.cursor_ = undefined;
    this.nextQueued_ = undefined;
    this.extras_ = errorHandler ? { onError_: errorHandler } : undefined;
    this.task_ = onInvalidate;
    this.name_ = name;
    if (__DEV__) extrasOf(this).requiresObservable_ = requiresObservable;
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
    if (this.flags_ & Flag.Disposed) return;
    engine.batchDepth_++;
    try {
      run(this, task, undefined);
    } finally {
      engine.batchDepth_--;
      settle();
    }
  }

  dispose(): void {
    if (this.flags_ & Flag.Disposed) return;
    this.flags_ |= Flag.Disposed;
    // A run that is under way lets go of the sources when it ends.
    if (!(this.flags_ & Flag.Running)) clearSources(this);
    this.extras_?.onDispose_?.();
    settle();
  }

  trace(enterBreakPoint = false): void {
    if (__DEV__) startTracing(this, enterBreakPoint);
  }

  toString(): string {
    return `Reaction[${this.name_}]`;
  }

  /** @internal */
  react_(): void {
    if ((this.flags_ & Flag.Stale) === Flag.Pending) checkSources(this);
    const flags = this.flags_;
    if ((flags & (Flag.Dirty | Flag.Disposed)) !== Flag.Dirty) return;
    if (flags & Flag.Automatic) return run(this, this.task_, this);
    try {
      (this.task_ as () => void)();
      if (__DEV__ && isSpying() && (this.flags_ & (Flag.Dirty | Flag.Queued)) === Flag.Dirty) {
        reportToSpies({ name: this.name_, type: "scheduled-reaction" });
      }
    } catch (error) {
      reportError(this, error);
    }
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

/** One tracked run. The caller holds a batch. */
function run(reaction: Reaction, task: (reaction: Reaction) => unknown, argument?: Reaction): void {
  const startTime = __DEV__ ? announceRun(reaction) : 0;
  const { observer_: outer, runId_: outerRunId } = engine;
  const allowReads = __DEV__ && engine.allowReads_;
  let failed = false;
  let thrown;

  reaction.flags_ = (reaction.flags_ & ~Flag.Stale) | Flag.Running;
  reaction.cursor_ = undefined;
  engine.observer_ = reaction;
  engine.runId_ = ++engine.lastRunId_;
  if (__DEV__) engine.allowReads_ = true;
  try {
    try {
      task(argument!);
    } finally {
      if (reaction.flags_ & Flag.Deferred) readDeferred(reaction);
    }
  } catch (error) {
    failed = true;
    thrown = error;
  }
  engine.observer_ = outer;
  engine.runId_ = outerRunId;
  if (__DEV__) engine.allowReads_ = allowReads;
  reaction.flags_ &= ~Flag.Running;

  finishRun(reaction, failed && isOverflow(thrown));
  if (__DEV__) checkHasSources(reaction);
  if (reaction.flags_ & Flag.Disposed) clearSources(reaction);
  if (failed) reportError(reaction, thrown);
  if (__DEV__ && startTime) reportEnd(startTime);
}

function announceRun(reaction: Reaction): number {
  engine.probes_?.forEach((probe) => probe.started_?.(reaction));
  if (!isSpying()) return 0;
  reportStart({ name: reaction.name_, type: "reaction" });
  return Date.now();
}

function checkHasSources(reaction: Reaction): void {
  const isRequired = reaction.extras_!.requiresObservable_ ?? settings.reactionRequiresObservable;
  if (isRequired && !reaction.firstSource_) {
    warn(`The reaction '${reaction.name_}' read no observable, so it will never run again.`);
  }
}

/** Hands an error to the reaction's own handler, or else logs it and tells the global ones. */
export function reportError(reaction: Reaction, error: unknown): void {
  // The queue tries again when there is more stack.
  if (isOverflow(error) && !hasStackRoom()) throw error;
  const handler = reaction.extras_?.onError_;
  if (handler) return handler(error, reaction);
  if (settings.disableErrorBoundaries) throw error;

  const message = messageFor("reaction-failed", reaction.name_);
  if (!engine.muteErrors_) console.error(message, error);
  else if (__DEV__)
    warn(`The reaction '${reaction.name_}' failed after an action threw. Fix that first.`);
  if (__DEV__ && isSpying()) {
    reportToSpies({ type: "error", name: reaction.name_, message, error: String(error) });
  }
  engine.errorHandlers_?.forEach((handle) => handle(error, reaction as never));
}

/** Calls `handler` with every error of a reaction that has no `onError` of its own. */
export function onReactionError(handler: ErrorHandler): Lambda {
  expectFunction(handler, "onReactionError");
  return addHandler<(error: unknown, reaction: never) => void>(
    handler,
    (change) => (engine.errorHandlers_ = change(engine.errorHandlers_)),
  );
}

export function disposerOf(reaction: Reaction): IReactionDisposer {
  // A bound function is half the size of a closure with its context.
  const disposer = reaction.dispose.bind(reaction) as IReactionDisposer;
  disposer[$mobx] = reaction;
  if (Symbol.dispose) disposer[Symbol.dispose] = disposer;
  return disposer;
}

/** Has `hook` called when the reaction is disposed, after the hooks that it has already. */
export function onDispose(reaction: Reaction, hook: Lambda): void {
  const extras = extrasOf(reaction);
  const earlier = extras.onDispose_;
  extras.onDispose_ = earlier ? () => (earlier(), hook()) : hook;
}

export function disposeOnAbort(disposer: IReactionDisposer, signal: GenericAbortSignal): void {
  signal.addEventListener?.("abort", disposer);
  onDispose(disposer[$mobx], () => signal.removeEventListener?.("abort", disposer));
}

/** Queues the first run of a reaction, which lasts until it is disposed or `signal` aborts. */
export function start(reaction: Reaction, signal?: GenericAbortSignal): IReactionDisposer {
  const disposer = disposerOf(reaction);
  if (signal?.aborted) return disposer;
  if (signal) disposeOnAbort(disposer, signal);
  if (
    engine.batchDepth_ > 0 ||
    engine.scheduler_ !== undefined ||
    engine.firstQueued_ !== undefined
  ) {
    enqueue(reaction);
    settle();
    return disposer;
  }
  // It would be alone in the queue.
  engine.batchDepth_++;
  try {
    reaction.react_();
  } finally {
    engine.batchDepth_--;
    settle();
  }
  return disposer;
}
