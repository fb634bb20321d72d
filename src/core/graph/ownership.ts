import { active } from "./engine";
import type { Observer } from "./nodes";

/** The effect that owns those created now. What a computed creates belongs to none that reads it. */
export function currentOwner(): Observer | undefined {
  const { effect_: effect, observer_: observer = effect } = active.engine_;
  return observer === effect ? effect : undefined;
}

/** Runs `task`, the body of the effect `owner`. */
export function runAsOwner(owner: Observer, task: () => void): void {
  const engine = active.engine_;
  const outer = engine.effect_;
  engine.effect_ = owner;
  try {
    task();
  } finally {
    engine.effect_ = outer;
  }
}
