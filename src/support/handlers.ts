import { describe, warn } from "./errors";

/** A function that takes nothing and returns nothing, such as a disposer. */
export interface Lambda {
  (): void;
  name?: string;
}

/**
 * Handlers in the order they were added, or undefined if there is none. A few are an array that is
 * never changed, which is small and can be shared. Many are a set, so that each edit is quick.
 */
export type Handlers<T> = T[] | Set<T> | undefined;
type Callable<Args extends unknown[]> = Handlers<(...args: Args) => unknown>;

const ARRAY_LIMIT = 16;

export function including<T>(handlers: Handlers<T> = [], handler: T): Handlers<T> {
  if (!Array.isArray(handlers)) return handlers.add(handler);
  if (handlers.includes(handler)) return handlers;
  return handlers.length < ARRAY_LIMIT ? handlers.concat(handler) : new Set(handlers).add(handler);
}

export function excluding<T>(handlers: Handlers<T> = [], handler: T): Handlers<T> {
  if (!Array.isArray(handlers))
    return (handlers.delete(handler), handlers.size ? handlers : undefined);
  const rest = handlers.filter((other) => other !== handler);
  return rest.length ? rest : undefined;
}

/** Calls the handlers that there are now, even if one of them adds or removes another. */
export function callEach<Args extends unknown[]>(handlers: Callable<Args>, ...args: Args): void {
  if (handlers) for (const handler of [...handlers]) handler(...args);
}

/**
 * Adds a handler to `holder[list]`, and returns a function that removes it. A handler that is added
 * twice is called twice, unless `isUnique` is set. As in MobX, what is no function is not refused.
 */
export function addHandler<List extends string, Handler extends (...args: never[]) => unknown>(
  holder: { [Name in List]?: Handlers<Handler> },
  list: List,
  handler: Handler,
  isUnique?: boolean,
): Lambda {
  if (typeof handler === "function") {
    if (!isUnique) handler = handler.bind(undefined) as Handler;
    holder[list] = including(holder[list], handler);
  } else if (__DEV__) {
    warn(`A handler is ${describe(handler)}, not a function. It is ignored.`);
  }
  return () => void (holder[list] = excluding(holder[list], handler));
}
