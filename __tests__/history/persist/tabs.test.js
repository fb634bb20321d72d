import { configure, observable, remove, set } from "derivant";
import { createUndoManager, getSnapshot, onPatch } from "derivant/history";
import { createStorage, format1, open } from "./programs.js";

beforeEach(() => configure({ enforceActions: "never" }));

const create = () =>
  observable({
    theme: "light",
    cart: ["a"],
    cells: [0, 0, 0, 0],
    todos: [
      { id: 1, title: "a", done: false },
      { id: 2, title: "b", done: false },
    ],
    archive: [],
    rows: [
      { x: 1, y: 1 },
      { x: 2, y: 2 },
    ],
    scores: new Map([["a", 1]]),
    tags: new Set(["a"]),
    prefs: { a: 1 },
    current: null,
  });

async function openTwo(isAsync) {
  const storage = createStorage(isAsync);
  const tabs = [open(create(), storage), open(create(), storage)];
  for (const { saved } of [...tabs, ...tabs]) await saved.flush();
  return [storage, ...tabs];
}

const ids = (list) => list.map(({ id }) => id);

test.each([
  [
    "fields",
    (s) => s.cart.push("b"),
    (s) => (s.theme = "dark"),
    (s) => [s.cart.join(), s.theme],
    ["a,b", "dark"],
  ],
  ["one field", (s) => (s.theme = "first"), (s) => (s.theme = "later"), (s) => s.theme, "later"],
  ["pushes", (s) => s.cart.push("b"), (s) => s.cart.push("c"), (s) => s.cart.join(), "a,b,c"],
  ["a removal and a push", (s) => s.cart.pop(), (s) => s.cart.push("c"), (s) => s.cart.join(), "c"],
  ["cells", (s) => (s.cells[0] = 1), (s) => (s.cells[2] = 2), (s) => s.cells.join(), "1,0,2,0"],
  [
    "one item",
    (s) => (s.todos[0].done = true),
    (s) => (s.todos[0].title = "A"),
    (s) => getSnapshot(s.todos[0]),
    { id: 1, title: "A", done: true },
  ],
  [
    "a sort and an edit",
    (s) => s.todos.replace(s.todos.slice().reverse()),
    (s) => (s.todos[0].done = true),
    (s) => [ids(s.todos), s.todos[1].done],
    [[2, 1], true],
  ],
  [
    "a move and an edit",
    (s) => s.archive.push(s.todos.shift()),
    (s) => (s.todos[0].done = true),
    (s) => [ids(s.todos), s.archive[0].done],
    [[2], true],
  ],
  [
    "a removal and a later edit",
    (s) => s.todos.shift(),
    (s) => (s.todos[0].done = true),
    (s) => ids(s.todos),
    [1, 2],
  ],
  [
    "items without an id",
    (s) => (s.rows.unshift({ x: 0, y: 0 }), s.rows[2].x++),
    (s) => s.rows[1].y++,
    (s) => s.rows.map(({ x, y }) => `${x}${y}`),
    ["00", "11", "33"],
  ],
  [
    "keys of a map",
    (s) => s.scores.set(1, 2),
    (s) => s.scores.delete("a"),
    (s) => [...s.scores],
    [[1, 2]],
  ],
  [
    "members of a set",
    (s) => s.tags.replace(["b"]),
    (s) => s.tags.replace(["c"]),
    (s) => [...s.tags],
    ["b", "c"],
  ],
  [
    "keys of an object",
    (s) => remove(s.prefs, "a"),
    (s) => set(s.prefs, "b", 2),
    (s) => getSnapshot(s.prefs),
    { b: 2 },
  ],
  [
    "a link and a shift",
    (s) => (s.current = s.todos[1]),
    (s) => s.todos.shift(),
    (s) => s.current === s.todos[0],
    true,
  ],
])("two tabs merge %s", async (_name, first, second, read, expected) => {
  const [storage, left, right] = await openTwo();
  first(left.root);
  second(right.root);
  for (const { saved } of [left, right, left]) expect(await saved.flush()).toBe(true);
  const roots = [left.root, right.root, open(create(), storage).root];
  expect([roots.map(read), left.errors, right.errors]).toEqual([
    [expected, expected, expected],
    [],
    [],
  ]);
});

test("tabs that write at the same moment without a lock lose nothing", async () => {
  const [storage, left, right] = await openTwo(true);
  left.root.cart.push("b");
  right.root.theme = "dark";
  expect(await Promise.all([left.saved.flush(), right.saved.flush()])).toEqual([true, true]);
  expect([storage.state.cart, storage.state.theme]).toEqual([["a", "b"], "dark"]);
});

test("an open tab takes in another's change, keeps its objects and its undo, and writes nothing", async () => {
  const [storage, left, right] = await openTwo();
  const history = createUndoManager(right.root);
  right.root.cart.push("mine");
  await right.saved.flush();
  const rows = right.root.rows.slice();
  const patch = new Promise((resolve) => onPatch(right.root, resolve));
  left.root.rows[1].x = 9;
  await left.saved.flush();
  const { writes } = storage;
  expect(await patch).toEqual({ op: "replace", path: "/rows/1/x", value: 9 });
  expect([right.saved.status, storage.writes, right.root.rows[1] === rows[1]]).toEqual([
    "saved",
    writes,
    true,
  ]);
  history.undo();
  expect([right.root.cart.join(), rows[1].x, history.canUndo]).toEqual(["a", 9, false]);
});

test("edits made while the state loads stay, and the rest loads", async () => {
  const stored = { draft: "old", list: ["stored"], doc: { id: 7, title: "old", body: "stored" } };
  const state = observable({ draft: "", list: [], doc: { id: 1, title: "", body: "" } });
  const { saved } = open(state, createStorage(true, format1(stored)));
  state.draft = state.doc.title = "typed";
  state.list.push("typed");
  await saved.ready;
  expect(getSnapshot(state)).toEqual({
    draft: "typed",
    list: ["stored", "typed"],
    doc: { id: 7, title: "typed", body: "stored" },
  });
});

test("a write holds the key's Web Lock from its read to its end", async () => {
  const calls = [];
  const request = async (name, task) => (calls.push(name), await task(), calls.push("released"));
  const former = Object.getOwnPropertyDescriptor(globalThis, "navigator");
  const storage = createStorage(true);
  const { root, saved } = open(create(), storage);
  await saved.flush();
  Object.defineProperty(globalThis, "navigator", {
    value: { locks: { request } },
    configurable: true,
  });
  try {
    const { getItem, setItem } = storage;
    storage.getItem = () => (calls.push("read"), getItem());
    storage.setItem = (key, text) => (calls.push("write"), setItem(key, text));
    root.theme = "dark";
    await saved.flush();
    await new Promise(setImmediate);
  } finally {
    delete globalThis.navigator;
    if (former) Object.defineProperty(globalThis, "navigator", former);
  }
  expect(calls).toEqual(["derivant.persist:k", "read", "write", "read", "released"]);
});
