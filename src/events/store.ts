import { computedFn, isObservableObject, observable } from "../index";
import type { IComputedValueOptions } from "../index";
import { kindOf } from "../support/values";
import { reasonOf } from "../support/errors";
import { checkRegistration, createError } from "./errors";
import { Runner } from "./runner";
import type { Effect } from "./runner";
import type {
  Context,
  DispatchOptions,
  Handler,
  Interceptor,
  Store,
  StoreOptions,
  Untyped,
} from "./types";

type Derivation = (...parameters: unknown[]) => unknown;

/**
 * Creates a store: observable state that changes through named events. A plain `initialState` is
 * copied, and an observable one is used as it is.
 *
 * @example
 * const store = createStore<{ count: number }, { add: number }>({ count: 0 });
 * store.subscribe("add", (state, amount) => {
 *   state.count += amount;
 * });
 * store.dispatch("add", 2);
 */
export function createStore<
  State extends object,
  Events = Untyped,
  Effects = Untyped,
  Coeffects = Untyped,
>(initialState: State, options: StoreOptions = {}): Store<State, Events, Effects, Coeffects> {
  const { onError = (error) => console.error(error), loopLimit = 20_000 } = options;
  checkRegistration("onError", onError);
  if (!Number.isInteger(loopLimit) || loopLimit < 0) {
    throw createError("invalid-store-argument", "loopLimit", "a whole number, 0 or more");
  }
  const adopted = isObservableObject(initialState);
  if (!adopted && kindOf(initialState) !== "Object") {
    throw createError("invalid-state", "createStore");
  }
  const state = adopted ? initialState : observable.object(initialState, {}, { name: "state" });
  const runner = new Runner(state, onError, loopLimit);
  const derivations = new Map<string, Derivation>();

  const subscriptionsTo = (name: string) => [...(runner.topics_.get(name)?.subscriptions_ ?? [])];

  const subscriber = (once: boolean) => (name: string, handler: Handler<object>) => {
    checkRegistration(name, handler);
    const subscription = { handler_: handler, once_: once };
    runner.subscribe_(name, subscription);
    return () => runner.unsubscribe_(name, subscription);
  };

  const store = {
    state,
    dispatch: (name: string, payload?: unknown, dispatchOptions?: DispatchOptions) =>
      runner.dispatch_(name, payload, dispatchOptions),
    subscribe: subscriber(false),
    subscribeOnce: subscriber(true),
    unsubscribe(name: string) {
      for (const subscription of subscriptionsTo(name)) runner.unsubscribe_(name, subscription);
    },
    subscriptionCount(name?: string) {
      if (name !== undefined) return runner.topics_.get(name)?.subscriptions_.size ?? 0;
      return [...runner.topics_.values()].reduce(
        (sum, topic) => sum + topic.subscriptions_.size,
        0,
      );
    },
    subscriptions: () => [...runner.topics_.keys()],
    handlers: (name: string) => subscriptionsTo(name).map((subscription) => subscription.handler_),
    effect(name: string, run: Effect) {
      checkRegistration(name, run);
      runner.effects_.set(name, run);
      return () => {
        if (runner.effects_.get(name) === run) runner.effects_.delete(name);
      };
    },
    coeffect(name: string, supply: (context: Context) => unknown) {
      checkRegistration(name, supply);
      if (name === "event") {
        throw createError("invalid-store-argument", "name of a coeffect", 'other than "event"');
      }
      return runner.coeffects_.define_(name, supply);
    },
    intercept(first: string | Interceptor<object>, second?: Interceptor<object>) {
      const name = typeof first === "function" ? undefined : first;
      const entry = {
        name_: name,
        wrap_: (name === undefined ? first : second) as Interceptor<object>,
      };
      checkRegistration(name ?? "intercept", entry.wrap_);
      runner.interceptors_ = [...runner.interceptors_, entry];
      return () => {
        runner.interceptors_ = runner.interceptors_.filter((other) => other !== entry);
      };
    },
    derive(name: string, compute: Derivation, { equals }: IComputedValueOptions<unknown> = {}) {
      checkRegistration(name, compute);
      const cached = computedFn((...parameters: unknown[]) => compute(state, ...parameters), {
        name,
        equals,
      });
      // `computedFn` keeps a cache for each `this`, and callers should share one.
      const read: Derivation = (...parameters) => cached(...parameters);
      derivations.set(name, read);
      return read;
    },
    query(name: string, ...parameters: unknown[]) {
      const read = derivations.get(name);
      if (!read) throw createError("unknown-derived-value", reasonOf(name));
      return read(...parameters);
    },
    dispose: () => runner.dispose_(),
  } satisfies Record<keyof Store<State>, unknown>;

  // Names and payloads are matched by the compiler alone: at run time every store is untyped.
  return store as unknown as Store<State, Events, Effects, Coeffects>;
}
