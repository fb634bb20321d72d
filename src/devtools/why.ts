import { checkLimit, checkOptions, createError } from "./errors";
import { createExplanation, explain } from "./explanation";
import { graph, peek } from "./graph";
import { NEEDS_DEVELOPMENT, unavailable } from "./production";
import { DEFAULT_LIMIT, startRecording } from "./recorder";
import type { Explanation, RecordOptions } from "./types";

/**
 * Records why each reaction and computed value runs, for {@link why}, until the returned function
 * is called. Only the last run of each is kept.
 */
export function recordCauses(options: RecordOptions = {}): () => void {
  if (!__DEV__) return unavailable(() => {});
  checkOptions("recordCauses", options);
  const { limit = DEFAULT_LIMIT, locations = true } = options;
  checkLimit("recordCauses", limit);
  return startRecording({ limit, locations });
}

/**
 * Says why a reaction or a computed value last ran, or what it is waiting for. Given a field, it
 * says whether that is observable, and what observes it.
 *
 * @param thing A disposer, a reaction, a computed value, an observable, or the object that has
 *   `key`. Without it, the reaction, computed value or component that is running.
 * @example console.log(`${why(cart, "total")}`);
 */
export function why(thing?: object, key?: unknown): Explanation {
  if (!__DEV__) return unavailable(createExplanation("", "not-recording", NEEDS_DEVELOPMENT));
  if (arguments.length > 0) return peek(() => explain(thing, key));
  const running = graph.running();
  if (running) return peek(() => explain(running));
  throw createError("not-in-graph", "why", "nothing, outside any reaction");
}
