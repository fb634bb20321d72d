import { createUndoManager, getSnapshot, onAction } from "derivant/history";
import { createTestStore, record } from "./watching.js";

test("history sees each event as one named action and one step", () => {
  const { store, state, run } = createTestStore({ list: [] });
  store.subscribe("add", (state, text) => ({ state: { list: [...state.list, { text }] } }));
  const history = createUndoManager(state);
  const actions = [];
  const stop = onAction(state, ({ name, patches }) => actions.push([name, patches]));
  store.dispatch("add", "a");
  stop();
  expect(actions).toEqual([["add", [{ op: "add", path: "/list/0", value: { text: "a" } }]]]);

  store.dispatch("add", "b");
  history.undo();
  expect(getSnapshot(state)).toEqual({ list: [{ text: "a" }] });
  history.redo();
  const calls = record(store, "$.list.1");
  run((state) => void (state.list[1].text = "c"));
  expect(calls).toEqual([["$.list.1", { text: "c" }]]);
  history.dispose();
});

test("undoing past an event that was rolled back gives the start", () => {
  const { state, run } = createTestStore({ list: [1] });
  const history = createUndoManager(state);
  run((state) => void state.list.push(2));
  run((state) => state.list.shift().oops.oops);
  expect(getSnapshot(state)).toEqual({ list: [1, 2] });
  while (history.canUndo) history.undo();
  expect(getSnapshot(state)).toEqual({ list: [1] });
  history.dispose();
});
