// The same programs on plain data, with no tracking: after an action, everything derived is run
// again in the order of its creation. It gives the right results, and shows how much of a row's
// growth comes from the engine's own collections, caches and collector.
let derivations = [];
let reactionCount = 0;

export const observable = (value) => value;
export const makeAutoObservable = (instance) => instance;
export const createMap = (entries) => new Map(entries);
export const createSet = (values) => new Set(values);
export const toJS = (value) => structuredClone(value);
export const box = (value) => ({ get: () => value, set: (next) => (value = next) });

export function computed(derive) {
  let value = derive();
  derivations.push(() => (value = derive()));
  return { get: () => value };
}

/** A row disposes all its reactions together, and everything derived goes with the last. */
export function autorun(view) {
  view();
  derivations.push(view);
  reactionCount++;
  return () => {
    if (--reactionCount === 0) derivations = [];
  };
}

export function runInAction(change) {
  change();
  for (const derive of derivations) derive();
}
