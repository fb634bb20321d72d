import type { IComputedValueOptions } from "../index";

/** The default for the events, effects and coeffects of a store: any name, with any payload. */
export type Untyped = Record<string, unknown>;

type Name<Table> = keyof Table & string;

/** A payload may be left out where its type is `void` or admits `undefined`. */
type PayloadArguments<Payload, Rest extends unknown[] = []> = undefined extends Payload
  ? [payload?: Payload, ...Rest]
  : [payload: Payload, ...Rest];

// prettier-ignore
type Member<Value, Key extends string> =
  unknown extends Value ? unknown
  : Value extends ReadonlyMap<unknown, infer Item> ? Item | undefined
  : Value extends readonly (infer Item)[]
    ? Key extends "length" ? number : Key extends `${number}` ? Item | undefined : never
  : Key extends keyof Value ? Value[Key]
  : Key extends `${infer Index extends number & keyof Value}` ? Value[Index]
  : never;

/** Like `Member`, but a step through a value that may be missing may find nothing. */
type Step<Value, Key extends string> = [Member<Value, Key>] extends [never]
  ? never
  : Member<Value, Key> | (Value extends null | undefined ? undefined : never);

type Descend<Value, Keys extends string> = Keys extends `${infer Key}.${infer Rest}`
  ? Descend<Step<Value, Key>, Rest>
  : Step<Value, Keys>;

/** The type at a path such as `"$.user.name"`, or `never` if the state has no such path. */
type ValueAt<State, Path> = Path extends `$.${infer Keys}` ? Descend<State, Keys> : State;

type StatePath = "$" | `$.${string}`;

/** The inputs of a handler besides state and payload. Each is read at most once per event. */
export type Context<Coeffects = Untyped> = Coeffects & {
  /** The name of the event. */
  readonly event: string;
  /** The time in milliseconds since 1970. */
  readonly now: number;
  /** A random number from 0 up to, and without, 1. */
  readonly random: number;
};

/** When an event is dispatched. Give at most one of the three durations, in milliseconds. */
export interface Timing {
  /** Dispatches after this long. */
  delay?: number;
  /** Dispatches once this long has passed without another debounced dispatch of the event. */
  debounce?: number;
  /** Dispatches now, and drops further throttled dispatches of the event for this long. */
  throttle?: number;
  /** Debounces or throttles each key of one event separately. */
  key?: string | number;
}

/** The third argument of `dispatch`. */
export interface DispatchOptions<Coeffects = Untyped> extends Timing {
  /** Values for the `context` of this event and of all it leads to. They override coeffects. */
  context?: Partial<Context<Coeffects>>;
  /** Also hears the errors of this event and of all it leads to, besides the store's `onError`. */
  onError?: (error: EventError) => void;
}

/** Runs an event now or, if one is running, after those already waiting. */
export type Dispatch<Events = Untyped, Coeffects = Untyped> = <Event extends Name<Events>>(
  name: Event,
  ...rest: PayloadArguments<Events[Event], [options?: DispatchOptions<Coeffects>]>
) => void;

/** An event to dispatch, as data. */
export type Message<Events = Untyped> = {
  [Event in Name<Events>]: Timing & { to: Event } & (undefined extends Events[Event]
      ? { with?: Events[Event] }
      : { with: Events[Event] });
}[Name<Events>];

/** An effect to run, as data. */
export type EffectCall<Effects = Untyped> = {
  [Effect in Name<Effects>]: readonly [name: Effect, ...PayloadArguments<Effects[Effect]>];
}[Name<Effects>];

/** What a handler may return. */
export interface HandlerResult<State, Events = Untyped, Effects = Untyped> {
  /** The whole next state. Only what differs from the present one is written. */
  state?: State;
  /** Events to run after this one. */
  dispatch?: Message<Events> | readonly Message<Events>[];
  /** Effects to run once the state is committed. */
  effects?: readonly EffectCall<Effects>[];
}

/** Where a payload has no declared type, the callback's own annotation is taken on trust. */
type Callback<Payload, Arguments extends unknown[], Result> = unknown extends Payload
  ? { method(...parameters: Arguments): Result }["method"]
  : (...parameters: Arguments) => Result;

/** Handles an event, synchronously: changes `state`, or returns what should happen, or both. */
export type Handler<
  State,
  Payload = unknown,
  Events = Untyped,
  Effects = Untyped,
  Coeffects = Untyped,
> = Callback<
  Payload,
  [state: State, payload: Payload, context: Context<Coeffects>],
  HandlerResult<State, Events, Effects> | void
>;

/** The second argument of an effect. */
export interface EffectTools<Events = Untyped, Coeffects = Untyped> {
  /** Dispatches in the chain of the event that asked for the effect, however much later. */
  dispatch: Dispatch<Events, Coeffects>;
  /** The context of that event. */
  context: Context<Coeffects>;
}

/** An event as an interceptor sees it. */
export interface RunningEvent<State, Events = Untyped, Effects = Untyped, Coeffects = Untyped> {
  readonly name: string;
  readonly state: State;
  readonly context: Context<Coeffects>;
  /** What the handlers will receive. It may be replaced before `next()`. */
  payload: unknown;
  /** The events asked for so far. The list may be changed. */
  dispatch: Message<Events>[];
  /** The effects asked for so far. The list may be changed. */
  effects: EffectCall<Effects>[];
}

/** Wraps an event. `next()` runs the later interceptors and the handlers. */
export type Interceptor<State, Events = Untyped, Effects = Untyped, Coeffects = Untyped> = (
  event: RunningEvent<State, Events, Effects, Coeffects>,
  next: () => void,
) => void;

/** A failure while an event ran. */
export interface EventError extends Error {
  /** Stable across releases and builds, such as `"handler-failed"`. */
  code: string;
  /** The name of the event. */
  event: string;
  /** What was thrown, if anything was. */
  cause?: unknown;
}

/** The second argument of `createStore`. */
export interface StoreOptions {
  /** Receives every failure of a handler, interceptor or effect. The default is `console.error`. */
  onError?: (error: EventError) => void;
  /** How many events a loop may raise in one dispatch before it counts as endless: 20,000. */
  loopLimit?: number;
}

interface Subscribe<State, Events, Effects, Coeffects> {
  <Path extends StatePath>(
    path: [ValueAt<State, Path>] extends [never] ? never : Path,
    handler: Handler<State, ValueAt<State, Path>, Events, Effects, Coeffects>,
  ): () => void;
  <Event extends Name<Events>>(
    name: Event extends StatePath ? never : Event,
    handler: Handler<State, Events[Event], Events, Effects, Coeffects>,
  ): () => void;
}

/**
 * Observable state that changes through named events. `Events` and `Effects` map names to
 * payloads, and `Coeffects` maps names to values. Every method works when detached.
 */
export interface Store<State, Events = Untyped, Effects = Untyped, Coeffects = Untyped> {
  /** The state. It is deeply observable, and always the same object. */
  readonly state: State;
  /** Runs an event now or, if one is running, after those already waiting. */
  dispatch: Dispatch<Events, Coeffects>;
  /**
   * Adds a handler and returns a function that removes it. The handler of a path, such as
   * `"$.user.name"`, receives the value there after each event that changed it or its contents.
   */
  subscribe: Subscribe<State, Events, Effects, Coeffects>;
  /** Like `subscribe`, for one call of the handler. */
  subscribeOnce: Subscribe<State, Events, Effects, Coeffects>;
  /** Removes every handler of an event or path. */
  unsubscribe(name: Name<Events> | StatePath): void;
  /** Counts the handlers of an event or path or, with no name, of all. */
  subscriptionCount(name?: Name<Events> | StatePath): number;
  /** Lists the events and paths that have a handler. */
  subscriptions(): string[];
  /** Lists the handlers of an event or path as they were given, for a unit test to call. */
  handlers<Event extends Name<Events> | StatePath>(
    name: Event,
  ): ((
    state: State,
    payload: Event extends StatePath ? ValueAt<State, Event> : Events[Event & keyof Events],
    context?: Partial<Context<Coeffects>>,
  ) => HandlerResult<State, Events, Effects> | undefined)[];
  /** Sets the effect of this name, which may be asynchronous. Returns a function that removes it. */
  effect<Effect extends Name<Effects>>(
    name: Effect,
    run: Callback<
      Effects[Effect],
      [payload: Effects[Effect], tools: EffectTools<Events, Coeffects>],
      unknown
    >,
  ): () => void;
  /** Sets how `context[name]` is supplied. Returns a function that removes it. */
  coeffect<Coeffect extends Name<Coeffects> | "now" | "random">(
    name: Coeffect,
    supply: (context: Context<Coeffects>) => Context<Coeffects>[Coeffect],
  ): () => void;
  /** Wraps every event, inside earlier interceptors. Returns a function that removes it. */
  intercept(interceptor: Interceptor<State, Events, Effects, Coeffects>): () => void;
  /** Wraps one event, inside earlier interceptors. Returns a function that removes it. */
  intercept(
    name: Name<Events> | StatePath,
    interceptor: Interceptor<State, Events, Effects, Coeffects>,
  ): () => void;
  /**
   * Names a derived value, and returns the function that reads it. The value is cached for each
   * list of arguments while a reaction observes it, and evicted afterwards.
   */
  derive<Arguments extends unknown[], Value>(
    name: string,
    compute: (state: State, ...parameters: Arguments) => Value,
    options?: Pick<IComputedValueOptions<Value>, "equals">,
  ): (...parameters: Arguments) => Value;
  /** Reads a derived value by its name. The function that `derive` returns is the typed way. */
  query(name: string, ...parameters: unknown[]): unknown;
  /** Cancels timed events and ignores all later ones. The state stays readable. */
  dispose(): void;
}
