// Runs of a program on one storage, each with a fresh store.
import { persist } from "derivant/history";

const running = [];
afterEach(() => running.splice(0).forEach((saved) => saved.dispose()));

/** With `isAsync`, each call answers a few microtasks later. */
export function createStorage(isAsync, text) {
  const answer = (run) => (isAsync ? Promise.resolve().then().then(run) : run());
  const storage = {
    text,
    writes: 0,
    getItem: () => answer(() => storage.text),
    setItem: (_key, next) => answer(() => void (storage.writes++, (storage.text = next))),
    removeItem: () => answer(() => void (storage.text = undefined)),
    get state() {
      return JSON.parse(storage.text).state;
    },
  };
  return storage;
}

export const format1 = (state, version = 1) => JSON.stringify({ format: 1, version, state });

/** Persists a root until the end of the test. `errors` has all that was reported. */
export function open(root, storage, options) {
  const errors = [];
  const onError = (error) => errors.push(error);
  const saved = persist(root, { key: "k", storage, onError, ...options });
  running.push(saved);
  return { root, saved, errors };
}

/** Loads a root, edits it, and ends its program. Returns the root, and throws what was reported. */
export async function run(root, storage, edit, options) {
  const { saved, errors } = open(root, storage, options);
  await saved.ready;
  edit?.(root);
  const isStored = await saved.flush();
  saved.dispose();
  if (errors.length > 0) throw errors[0];
  expect(isStored).toBe(true);
  return root;
}

/** Edits one store, and returns another that has loaded the result. */
export async function reload(create, edit, options, createNext = create) {
  const storage = createStorage();
  await run(create(), storage, edit, options);
  return run(createNext(), storage, undefined, options);
}
