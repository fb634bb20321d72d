import { wholeOf } from "../graph/inspection";
import { Flag, type Observer } from "../graph/nodes";
import { currentObserver } from "../graph/tracking";
import { getAtom } from "../observables/api/lookup";
import { isNode } from "../reactivity/atom";
import { startTracing } from "../reactivity/tracing";
import { createError } from "../runtime/errors";

/**
 * Logs why a computed value or a reaction runs again: the one that is running, or the one given.
 * With `enterBreakPoint` it also stops in the debugger at the write. It does nothing in production.
 */
export function trace(thing?: unknown, key?: string, enterBreakPoint?: boolean): void;
export function trace(thing?: unknown, enterBreakPoint?: boolean): void;
export function trace(enterBreakPoint?: boolean): void;
export function trace(...args: unknown[]): void {
  if (!__DEV__) return;
  const enterBreakPoint = typeof args[args.length - 1] === "boolean" && (args.pop() as boolean);
  const running = currentObserver();
  const node = args.length ? getAtom(args[0], args[1] as string) : running && wholeOf(running);
  if (!isNode<Observer>(node, Flag.Computed | Flag.Reaction)) throw createError("trace-target");
  startTracing(node, enterBreakPoint);
}
