import { action, untracked } from "../index";
import { Coeffects } from "./coeffects";
import { reasonOf } from "../support/errors";
import { checkName, createError } from "./errors";
import { Journal } from "./journal";
import { Paths, isPath } from "./paths";
import { Queue } from "./queue";
import type { Chain, QueuedEvent } from "./queue";
import { reconcile } from "./reconcile";
import { checkRequests, checkSynchronous, collectResult, isPromise } from "./results";
import { Timers, isTimed } from "./timers";
import type {
  DispatchOptions,
  EffectTools,
  EventError,
  Handler,
  Interceptor,
  Message,
  RunningEvent,
} from "./types";

export type Effect = (payload: unknown, tools: EffectTools) => unknown;

export interface Subscription {
  readonly handler_: Handler<object>;
  readonly once_: boolean;
}

/** The subscriptions to one name, and the action that carries that name. */
interface Topic {
  readonly subscriptions_: Set<Subscription>;
  readonly action_: (payload: unknown) => void;
}

/** An event from the start of its action until its effects have been started. */
interface Run {
  readonly queued_: QueuedEvent;
  readonly event_: RunningEvent<object>;
  /** Held back until the action has ended, so that `onError` sees a settled state. */
  readonly failures_: unknown[];
}

/** A call of `dispatch` during a handler. It waits with the returned ones, to be undone with them. */
type Call = Message & { options_?: DispatchOptions };

const noChain: Chain = { values_: undefined, onError_: undefined };

/** Takes an event through its interceptors and handlers, commits it, and starts what it asked for. */
export class Runner {
  readonly topics_ = new Map<string, Topic>();
  readonly effects_ = new Map<string, Effect>();
  readonly coeffects_ = new Coeffects();
  /** Replaced and never edited, so that an event keeps the list it began with. */
  interceptors_: readonly { name_: string | undefined; wrap_: Interceptor<object> }[] = [];
  private readonly timers_ = new Timers();
  private readonly paths_: Paths;
  private readonly journal_: Journal;
  private readonly queue_: Queue;
  /** Set only while interceptors and handlers run. */
  private run_: Run | undefined = undefined;
  private disposed_ = false;

  constructor(
    private readonly state_: object,
    private readonly onError_: (error: EventError) => void,
    loopLimit: number,
  ) {
    this.paths_ = new Paths(state_);
    this.journal_ = new Journal(state_, () => this.paths_.update_(this.journal_));
    this.queue_ = new Queue(
      loopLimit,
      (event) => untracked(() => this.process_(event)),
      (event, names) => this.report_(event, createError("event-loop", `"${names.join('", "')}"`)),
    );
  }

  subscribe_(name: string, subscription: Subscription): void {
    let topic = this.topics_.get(name);
    if (!topic) {
      if (isPath(name)) this.paths_.add_(name);
      topic = { subscriptions_: new Set(), action_: action(name, () => this.transact_()) };
      this.topics_.set(name, topic);
    }
    topic.subscriptions_.add(subscription);
  }

  unsubscribe_(name: string, subscription: Subscription): void {
    const subscriptions = this.topics_.get(name)?.subscriptions_;
    if (!subscriptions?.delete(subscription) || subscriptions.size > 0) return;
    this.topics_.delete(name);
    if (isPath(name)) this.paths_.remove_(name);
  }

  /** Without a `chain`, a call from a handler joins that handler's chain, and any other starts one. */
  dispatch_(name: string, payload: unknown, options: DispatchOptions = {}, chain?: Chain): void {
    checkName(name);
    const timed = isTimed(name, options);
    if (this.disposed_) return;
    if (this.run_ && !chain) {
      const call: Call = { to: name, with: payload, options_: options };
      this.run_.event_.dispatch.push(call);
      return;
    }
    const extended = extend(chain ?? noChain, options);
    const send = (): void => this.queue_.add_(name, payload, extended, false);
    if (timed) this.timers_.schedule_(name, options, send);
    else send();
  }

  dispose_(): void {
    this.disposed_ = true;
    this.timers_.cancel_();
    // A running event still needs the journal, and disposes of it when it ends.
    if (!this.run_) this.journal_.dispose_();
  }

  private process_(queued: QueuedEvent): void {
    const { name_: name, payload_: payload, chain_: chain } = queued;
    const topic = this.topics_.get(name);
    if (this.disposed_) return;
    if (!topic) {
      if (__DEV__ && !isPath(name)) {
        console.warn(`[derivant] The event "${name}" has no handler. Add one with subscribe().`);
      }
      return;
    }
    const context = this.coeffects_.createContext_(name, chain.values_);
    const event: Run["event_"] = {
      name,
      state: this.state_,
      context,
      payload,
      dispatch: [],
      effects: [],
    };
    const run: Run = (this.run_ = { queued_: queued, event_: event, failures_: [] });
    try {
      topic.action_(payload);
    } catch (thrown) {
      // Reactions run as the action ends, and throw if error boundaries are disabled.
      this.run_ = undefined;
      this.report_(queued, createError("reaction-failed", name, reasonOf(thrown)), thrown);
    }
    for (const thrown of run.failures_) this.reportHandler_(queued, thrown);
    for (const call of event.dispatch as Call[]) {
      this.dispatch_(call.to, call.with, call.options_ ?? timingOf(call), chain);
    }
    for (const [effect, argument] of event.effects) this.startEffect_(run, effect, argument);
  }

  /** The body of an event's action. */
  private transact_(): void {
    const run = this.run_!;
    const { queued_: queued, event_: event } = run;
    const journal = this.journal_;
    const interceptors = this.interceptors_;
    const proceed = (position: number): void => {
      const interceptor = interceptors[position];
      // An asynchronous interceptor calls `next` when its event is over.
      if (this.run_ !== run) return;
      if (!interceptor) return this.runHandlers_(run);
      if ((interceptor.name_ ?? event.name) !== event.name) return proceed(position + 1);
      this.checkSynchronous_(
        run,
        interceptor.wrap_(event, () => proceed(position + 1)),
      );
    };
    journal.open_ = true;
    try {
      if (interceptors.length === 0) {
        this.runHandlers_(run);
      } else {
        this.attempt_(run, () => {
          proceed(0);
          checkRequests(event.name, event.dispatch, event.effects);
        });
      }
      for (const step of this.paths_.update_(journal)) {
        this.queue_.add_(step.path_, step.value_, queued.chain_, true);
      }
    } finally {
      this.run_ = undefined;
      journal.close_();
      if (this.disposed_) journal.dispose_();
    }
  }

  private runHandlers_(run: Run): void {
    const event = run.event_;
    const subscriptions = this.topics_.get(event.name)?.subscriptions_;
    if (!subscriptions) return;
    for (const subscription of [...subscriptions]) {
      if (!subscriptions.has(subscription)) continue;
      if (subscription.once_) this.unsubscribe_(event.name, subscription);
      this.attempt_(run, () => {
        const { handler_: handler } = subscription;
        const returned = handler(this.state_, event.payload, event.context);
        if (returned === undefined) return;
        this.checkSynchronous_(run, returned);
        const next = collectResult(event, returned);
        if (next) reconcile(this.state_, next, this.journal_);
      });
    }
  }

  /** Runs user code. If it throws, its writes, events and effects are taken back. */
  private attempt_({ event_: event, failures_: failures }: Run, body: () => void): void {
    const writes = this.journal_.writes_.length;
    const { dispatch, effects } = event;
    const dispatchCount = dispatch.length;
    const effectCount = effects.length;
    try {
      body();
    } catch (thrown) {
      failures.push(thrown);
      event.dispatch = dispatch.slice(0, dispatchCount);
      event.effects = effects.slice(0, effectCount);
      this.journal_.rollBack_(writes);
    }
  }

  private checkSynchronous_({ queued_: queued }: Run, returned: unknown): void {
    checkSynchronous(queued.name_, returned, (thrown) => this.reportHandler_(queued, thrown));
  }

  private startEffect_(
    { queued_: queued, event_: event }: Run,
    name: string,
    payload: unknown,
  ): void {
    // Taken apart so that a slow effect does not keep the other events of the queue alive.
    const origin: Origin = { name_: queued.name_, chain_: queued.chain_ };
    const effect = this.effects_.get(name);
    if (!effect) return this.report_(origin, createError("unknown-effect", origin.name_, name));
    const fail = (thrown: unknown): void => {
      const error = createError("effect-failed", origin.name_, name, reasonOf(thrown));
      this.report_(origin, error, thrown);
    };
    const dispatch = (to: string, argument?: unknown, options?: DispatchOptions): void =>
      this.dispatch_(to, argument, options, origin.chain_);
    try {
      const returned = effect(payload, { dispatch, context: event.context });
      if (isPromise(returned)) returned.then(undefined, fail);
    } catch (thrown) {
      fail(thrown);
    }
  }

  private reportHandler_(origin: Origin, thrown: unknown): void {
    this.report_(origin, createError("handler-failed", origin.name_, reasonOf(thrown)), thrown);
  }

  private report_(origin: Origin, error: Error & { code: string }, cause?: unknown): void {
    const report: EventError = Object.assign(error, { event: origin.name_, cause });
    for (const listener of [this.onError_, origin.chain_.onError_]) {
      try {
        listener?.(report);
      } catch (thrown) {
        console.error(report, thrown);
      }
    }
  }
}

type Origin = Pick<QueuedEvent, "name_" | "chain_">;

/** A returned message is data, maybe from outside, so it cannot set its chain's context. */
const timingOf = ({ delay, debounce, throttle, key }: Message): DispatchOptions => ({
  delay,
  debounce,
  throttle,
  key,
});

function extend(chain: Chain, { context, onError }: DispatchOptions): Chain {
  if (!context && !onError) return chain;
  const outer = chain.onError_;
  const both = (error: EventError): void => {
    outer?.(error);
    onError?.(error);
  };
  return { values_: { ...chain.values_, ...context }, onError_: both };
}
