// These tests leave no listener behind, since their subject is the first and the last one.
import v8 from "node:v8";
import vm from "node:vm";
import { action, configure, observable, runInAction } from "derivant";
import { createUndoManager, onAction, onPatch, onSnapshot, persist } from "derivant/history";

v8.setFlagsFromString("--expose-gc");
const collectGarbage = vm.runInNewContext("gc");

async function isCollected(reference) {
  for (let round = 0; round < 5 && reference.deref(); round++) {
    await new Promise((resolve) => setTimeout(resolve));
    collectGarbage();
  }
  return reference.deref() === undefined;
}

test("a subscription made inside an action takes the rest of that action for one", () => {
  const state = observable({ n: 0 });
  const increment = action(() => state.n++);
  const seen = [];
  const dispose = runInAction(() => {
    const dispose = onSnapshot(state, ({ n }) => seen.push(n));
    increment();
    increment();
    return dispose;
  });
  increment();
  dispose();
  expect(seen).toEqual([2, 3]);
});

test("actions stay apart when reactions are scheduled for later", () => {
  const waiting = [];
  configure({ reactionScheduler: (run) => waiting.push(run) });
  const state = observable({ n: 0 });
  const history = createUndoManager(state);
  runInAction(() => state.n++);
  runInAction(() => state.n++);
  history.undo();
  history.dispose();
  waiting.forEach((run) => run());
  expect(state.n).toBe(1);
});

const storage = { getItem: () => null, setItem() {} };
const subscribers = {
  onSnapshot,
  onPatch,
  onAction,
  createUndoManager: (root) => createUndoManager(root, { limit: 1 }).dispose,
  persist: (root) => persist(root, { key: "k", storage }).dispose,
};

test("nothing keeps an object that has left the state, or a root that is no longer followed", async () => {
  const survivor = observable({ n: 0 });
  let root = observable({ survivor, list: [{ inner: {} }] });
  const disposers = Object.values(subscribers).map((subscribe) => subscribe(root, () => {}));
  const removed = new WeakRef(root.list[0].inner);
  runInAction(() => void root.list.pop());
  runInAction(() => survivor.n++);
  expect(await isCollected(removed)).toBe(true);

  const reference = new WeakRef(root);
  root = undefined;
  while (disposers.length > 0) disposers.pop()();
  expect(await isCollected(reference)).toBe(true);
  expect(survivor.n).toBe(1);
});
