/**
 * A computed may do its work in numbered parts, each with sources of its own. When a part goes
 * stale, marking notes its slot and makes the computed dirty, so that the getter can redo that part
 * alone.
 *
 *     source → link → part ─ whole_ → computed → link → observer
 *
 * A part is no source. It is live, detached and released with its whole.
 */
import { isOverflow } from "../../support/errors";
import { attach, detach } from "./detached";
import { active } from "./engine";
import { checkSources } from "./evaluation";
import { clearSources } from "./links";
import { markPending } from "./marking";
import { type ComputedNode, extrasOf, Flag, type PartNode } from "./nodes";
import { finishRun, spreadLife } from "./tracking";

/** The parts of one computed. Only its getter may use them. It may change in any release. */
export interface IParts {
  /** What each part was last given, and what it last returned. */
  readonly slots: readonly ({ readonly input: unknown; readonly value: unknown } | undefined)[];
  /** The slots that may have gone stale since the last call. Each must be checked, run or removed. */
  takeStale(): number[];
  /** Whether nothing that an existing part read has changed. */
  isCurrent(slot: number): boolean;
  /** Runs a part, new or old, and throws what the task throws. Returns whether it read anything. */
  run(slot: number, task: (input: never) => unknown, input?: unknown): boolean;
  remove(slot: number): void;
}

interface Part extends PartNode {
  input: unknown;
  value: unknown;
}

/**
 * Gives a computed its parts. `onReleased` is called when nothing observes it any more, and is told
 * whether it keeps its value and its parts, as a cached computed does. Its getter then runs at the
 * first read after any write.
 */
export function createParts(computed: object, onReleased: (isKept: boolean) => void): IParts {
  const whole = computed as ComputedNode;
  const extras = extrasOf(whole);
  const slots: (Part | undefined)[] = (extras.parts_ = []);

  function takeStale(): number[] {
    const stale = extras.staleSlots_!;
    extras.staleSlots_ = [];
    return stale;
  }

  function remove(slot: number): void {
    if (slots[slot]) clearSources(slots[slot]);
    slots[slot] = undefined;
  }

  takeStale();
  extras.onObserved = [() => slots.forEach((part) => part && (attach(part), spreadLife(part)))];
  extras.onReleased_ = () => {
    const isKept = !!(whole.flags_ & Flag.Detached);
    takeStale();
    slots.forEach((part, slot) => {
      if (!isKept || !part) return remove(slot);
      if (!(part.flags_ & Flag.Detached)) detach(part);
      extras.staleSlots_!.push(slot);
    });
    // Nothing that the getter follows by its own means can reach it while it is detached.
    if (isKept) whole.flags_ |= Flag.Dirty;
    else slots.length = 0;
    onReleased(isKept);
  };

  return {
    slots,
    takeStale,
    remove,
    isCurrent(slot) {
      const part = slots[slot]!;
      if (part.flags_ & Flag.Detached) attach(part);
      if ((part.flags_ & Flag.Stale) === Flag.Pending) checkSources(part);
      return !(part.flags_ & (Flag.Stale | Flag.Overflowed));
    },
    run(slot, task, input) {
      const engine = active.engine_;
      // A literal, which V8 learns to allocate as long-lived. With a class the first run of a long
      // list takes twice the time. Each field costs 8 bytes a row, so it has no name or extras.
      const part = (slots[slot] ??= {
        flags_: 0,
        firstSource_: undefined,
        cursor_: undefined,
        whole_: whole,
        slot_: slot,
        input,
        value: undefined,
      } as Part);
      if (part.flags_ & Flag.Detached) attach(part);
      const { observer_: outer, runId_: outerRunId } = engine;
      let wasCutShort = false;
      // It counts as overflowed until its links are in order.
      const inherited = whole.flags_ & (Flag.Live | Flag.Cached);
      part.flags_ = Flag.Part | Flag.Overflowed | (part.flags_ & Flag.Grew) | inherited;
      part.cursor_ = undefined;
      engine.observer_ = part;
      engine.runId_ = ++engine.lastRunId_;
      try {
        part.value = task((part.input = input) as never);
      } catch (error) {
        wasCutShort = isOverflow(error);
        throw error;
      } finally {
        engine.observer_ = outer;
        engine.runId_ = outerRunId;
        finishRun(part, wasCutShort);
        if (!wasCutShort) part.flags_ &= ~Flag.Overflowed;
        // The task wrote to something under a computed that it had read.
        if (part.flags_ & Flag.Stale) {
          markPending(whole);
          whole.flags_ |= Flag.Dirty;
          extras.staleSlots_!.push(slot);
        }
      }
      return part.firstSource_ !== undefined;
    },
  };
}
