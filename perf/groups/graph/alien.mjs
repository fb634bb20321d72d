import { endBatch, startBatch } from "alien-signals";

export {
  computed,
  computed as cachedComputed,
  effect as autorun,
  signal as box,
} from "alien-signals";

export function runInAction(change) {
  startBatch();
  try {
    change();
  } finally {
    endBatch();
  }
}
