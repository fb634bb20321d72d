import {
  autorun,
  configure,
  intercept,
  isObservable,
  observable,
  reaction,
  remove,
  runInAction,
} from "derivant";
import { createUndoManager, getSnapshot } from "derivant/history";
import { expectSameItems, failure, Store } from "./stores.js";

function counter(options) {
  const state = observable({ n: 0, other: 0 });
  return {
    state,
    history: createUndoManager(state, options),
    increment: () => runInAction(() => state.n++),
  };
}

test("a step is an outermost action, and canUndo and canRedo are observable", () => {
  const store = new Store("a", "b");
  const history = createUndoManager(store);
  const { undo, redo } = history;
  const seen = [];
  autorun(() => seen.push(`${history.canUndo} ${history.canRedo}`));
  const left = [];
  autorun(() => left.push(store.left));
  store.finishAll();
  undo();
  undo();
  redo();
  redo();
  expect(seen).toEqual(["false false", "true false", "false true", "true false"]);
  expect(left).toEqual([2, 0, 2, 0]);
});

test("a new change ends what could be redone", () => {
  const { history, increment } = counter();
  increment();
  history.undo();
  increment();
  expect(history.canRedo).toBe(false);
});

test("undo and redo bring back the same instances", () => {
  const store = new Store("a");
  const history = createUndoManager(store);
  const list = store.todos;
  store.add(2, "b");
  const todos = list.slice();
  runInAction(() => (store.todos = []));
  history.undo();
  history.undo();
  history.redo();
  expect(store.todos).toBe(list);
  expectSameItems(list, todos);
});

test("an edit to an object between its removal and its return is undone too", () => {
  const board = observable({ todo: [{ status: "todo" }], done: [] });
  const start = getSnapshot(board);
  const history = createUndoManager(board);
  runInAction(() => {
    const card = board.todo.pop();
    card.status = "done";
    board.done.push(card);
  });
  history.undo();
  expect(getSnapshot(board)).toEqual(start);
});

test("keys and members return to their places", () => {
  const ref = { plain: true };
  const state = observable(
    {
      map: new Map([
        ["a", 1],
        ["b", 2],
      ]),
      set: new Set([1, 2]),
      first: 1,
      ref,
    },
    { ref: observable.ref },
  );
  const start = JSON.stringify(getSnapshot(state));
  const history = createUndoManager(state);
  runInAction(() => (state.map.delete("a"), state.set.delete(1), remove(state, "first")));
  history.undo();
  expect(JSON.stringify(getSnapshot(state))).toBe(start);
  expect([state.ref === ref, isObservable(state.ref)]).toEqual([true, false]);
});

test("groups make one step, nest, and end when their function throws", () => {
  const { state, history, increment } = counter();
  expect(history.group(() => (increment(), history.group(increment), "result"))).toBe("result");
  expect(() =>
    history.group(() => {
      increment();
      throw new Error("stop");
    }),
  ).toThrow("stop");
  increment();
  const seen = [1, 2, 3].map(() => (history.undo(), state.n));
  expect(seen).toEqual([3, 2, 0]);
});

test("a group inside an action does not split it", () => {
  const { state, history, increment } = counter();
  runInAction(() => (history.group(increment), increment()));
  history.undo();
  expect(state.n).toBe(0);
});

test("startGroup spans awaits", async () => {
  const { state, history, increment } = counter();
  const end = history.startGroup();
  increment();
  await null;
  increment();
  end();
  end();
  increment();
  expect([1, 2].map(() => (history.undo(), state.n))).toEqual([2, 0]);
});

test("withoutUndo leaves changes out, also amid an action", () => {
  const { state, history } = counter();
  runInAction(() => {
    state.n++;
    history.withoutUndo(() => state.other++);
  });
  history.undo();
  history.withoutUndo(() => runInAction(() => state.other++));
  expect([getSnapshot(state), history.canUndo, history.canRedo]).toEqual([
    { n: 0, other: 2 },
    false,
    true,
  ]);
});

test.each([
  ["moved it", (list) => list.push("mine"), (list) => list.unshift("x"), "x a b"],
  ["removed it", (list) => list.unshift("mine"), (list) => list.shift(), "a b"],
  ["came between", (list) => list.push("m", "n"), (list) => list.splice(3, 0, "x"), "a b x"],
  ["shortened the list", (list) => list.pop(), (list) => list.clear(), "b"],
])(
  "undo finds its item after a change that was left out and %s",
  (_name, mine, theirs, expected) => {
    const list = observable(["a", "b"]);
    const history = createUndoManager(list);
    runInAction(() => mine(list));
    history.withoutUndo(() => runInAction(() => theirs(list)));
    history.undo();
    expect(list.join(" ")).toBe(expected);
  },
);

test("a reaction that answers an undo does not end the redo", () => {
  const { state, history, increment } = counter();
  reaction(
    () => state.n,
    () => state.other++,
  );
  increment();
  history.undo();
  history.undo();
  expect([state.n, history.canUndo, history.canRedo]).toEqual([0, false, true]);
});

test("the history is bounded", () => {
  const { state, history, increment } = counter({ limit: 2 });
  for (let count = 0; count < 5; count++) increment();
  while (history.canUndo) history.undo();
  expect(state.n).toBe(3);
  expect(() => counter({ limit: -1 })).toThrow(failure("invalid-history-argument", "limit"));
});

test("a write outside any action is a step, and so is clearing a map", () => {
  configure({ enforceActions: "never" });
  const map = observable.map({ a: 1 });
  const history = createUndoManager(map);
  map.set("b", 2);
  map.clear();
  expect([1, 2].map(() => (history.undo(), map.size))).toEqual([2, 1]);
});

test("an undo that an interceptor refuses changes nothing, and can be tried again", () => {
  const { state, history } = counter();
  runInAction(() => (state.n++, state.other++));
  const allow = intercept(state, "n", () => {
    throw new Error("refused");
  });
  expect(history.undo).toThrow("refused");
  expect(getSnapshot(state)).toEqual({ n: 1, other: 1 });
  allow();
  history.undo();
  expect(getSnapshot(state)).toEqual({ n: 0, other: 0 });
});

test("clear forgets, and dispose also stops recording", () => {
  const { history, increment } = counter();
  increment();
  history.clear();
  expect(history.canUndo).toBe(false);
  history.dispose();
  increment();
  expect(history.canUndo).toBe(false);
});

test("a store can keep its own history in an observable field", () => {
  const state = observable({ n: 0, history: null });
  runInAction(() => (state.history = createUndoManager(state)));
  state.history.clear();
  runInAction(() => state.n++);
  state.history.undo();
  expect(getSnapshot(state)).toEqual({ n: 0, history: { $type: "Opaque" } });
});
