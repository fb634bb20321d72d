import { ReactiveEffect, computed, reactive } from "@vue/reactivity";
import { createClassPreparer } from "./prototypes.mjs";

export { computed, reactive as observable, shallowRef as box } from "@vue/reactivity";
export const createMap = (entries) => reactive(new Map(entries));
export const createSet = (values) => reactive(new Set(values));

// The package exports no batch. As in a Vue application, a scheduler queues the effects.
const queue = [];
let depth = 0;

class QueuedEffect extends ReactiveEffect {
  queued = false;
  scheduler = enqueue;
}

function enqueue() {
  if (!this.queued) queue.push(this);
  this.queued = true;
}

export function autorun(view) {
  const effect = new QueuedEffect(view);
  effect.run();
  return () => effect.stop();
}

export function runInAction(change) {
  depth++;
  try {
    return change();
  } finally {
    if (--depth === 0) {
      for (const effect of queue) {
        effect.queued = false;
        if (effect.dirty) effect.run();
      }
      queue.length = 0;
    }
  }
}

const prepare = createClassPreparer(runInAction);

/** Getters become computed refs, which a reactive object unwraps. */
export function makeAutoObservable(instance) {
  const proxy = reactive(instance);
  for (const [key, getter] of prepare(Object.getPrototypeOf(instance))) {
    const value = computed(() => getter.call(proxy));
    Object.defineProperty(instance, key, { value, writable: true, configurable: true });
  }
  return proxy;
}
