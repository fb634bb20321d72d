import { active } from "./engine";
import { extrasOf, Flag } from "./nodes";

/** Has `read` called when the current run ends, for a reader that cannot yet tell what it needs. */
export function deferRead(read: () => void): void {
  const engine = active.engine_;
  const { observer_: observer, runId_: runId } = engine;
  observer!.flags_ |= Flag.Deferred;
  (extrasOf(observer!).deferredReads_ ??= []).push(() => {
    const { observer_: outer, runId_: outerRunId } = engine;
    engine.observer_ = observer;
    engine.runId_ = runId;
    try {
      read();
    } finally {
      engine.observer_ = outer;
      engine.runId_ = outerRunId;
    }
  });
}
