import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { runInAction } from "derivant";
import { createTestStore, record } from "./watching.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

test.each([
  ["an event", (run, edit) => run(edit)],
  ["an action", (run, edit) => runInAction(edit)],
])("what %s removes is let go, even with a cycle and a live child", async (_, perform) => {
  const { store, state, run } = createTestStore({ kept: {}, list: [] });
  store.subscribe("$.list.0.kept", () => {});
  perform(run, () => {
    state.list.push({ kept: state.kept, self: null });
    state.list[0].self = state.list[0];
  });
  const removed = new WeakRef(state.list[0]);
  perform(run, () => void state.list.pop());
  await new Promise((resolve) => setTimeout(resolve));
  collectGarbage();
  expect(removed.deref()).toBeUndefined();
  const calls = record(store, "$.kept");
  run(() => ({ state: { ...state, kept: { count: 1 } } }));
  expect(calls).toHaveLength(1);
});
