// How debugging tools watch the graph at work. Call these under `if (__DEV__)`.
import type { Lambda } from "../../support/handlers";
import { active } from "./engine";
import type { Probe } from "./nodes";

export const currentProbes = (): Probe[] => active.engine_.probes_ ?? [];

/** Tells each tool of an event. */
export function probe(tell: (tool: Probe) => void): void {
  active.engine_.probes_?.forEach(tell);
}

/** Adds a tool, and returns a function that removes it. */
export function addProbe(tool: Probe): Lambda {
  const engine = active.engine_;
  engine.probes_ = [...currentProbes(), tool];
  return () => void (engine.probes_ = currentProbes().filter((other) => other !== tool));
}
