// Which writes make a step.
import { autorun, configure, flow, makeAutoObservable, makeObservable, observable } from "derivant";
import { reaction, runInAction, set } from "derivant";
import { createUndoManager, getSnapshot } from "derivant/history";

beforeEach(() => configure({ enforceActions: "never" }));

describe("a store's own undo and redo", () => {
  class Editor {
    n = 0;
    note = "";
    constructor() {
      makeAutoObservable(this);
      this.history = createUndoManager(this);
    }
    undo() {
      this.note = "undoing";
      this.history.undo();
      this.note = "undone";
    }
    redo() {
      this.note = "redoing";
      this.history.redo();
    }
    attempt() {
      this.n = 99;
      this.history.undo();
    }
  }

  test("what they write around ours is no step", () => {
    const editor = new Editor();
    editor.n++;
    editor.undo();
    expect([editor.n, editor.note, editor.history.canRedo]).toEqual([0, "undone", true]);
    editor.redo();
    expect([editor.n, editor.history.canRedo]).toEqual([1, false]);
  });

  test("any other action that calls undo takes back its own writes", () => {
    const editor = new Editor();
    editor.n++;
    editor.attempt();
    expect(editor.n).toBe(1);
  });
});

test.each([
  ["an action", runInAction],
  ["a write outside actions", (write) => write()],
])("the writes of reactions join the step of %s", (_name, perform) => {
  const state = observable({ rows: 30, page: 3, label: "3" });
  const outside = observable.box(3);
  autorun(() => (state.page = Math.min(state.page, state.rows / 10)));
  autorun(() => outside.set(state.page));
  reaction(
    () => outside.get(),
    (page) => (state.label = String(page)),
  );
  const history = createUndoManager(state);
  perform(() => (state.rows = 10));
  perform(() => (state.rows = 20));
  history.undo();
  expect(getSnapshot(state)).toEqual({ rows: 10, page: 1, label: "1" });
  history.undo();
  expect([getSnapshot(state), history.canUndo]).toEqual([{ rows: 30, page: 3, label: "3" }, false]);
});

describe("a flow", () => {
  function create() {
    const state = observable({ saving: false, rev: 0, other: 0 });
    const bump = flow(function* () {
      yield 0;
      state.rev++;
    });
    const save = flow(function* () {
      state.saving = true;
      try {
        state.other += yield 0;
        yield bump();
      } finally {
        state.saving = false;
      }
    });
    return { state, save, history: createUndoManager(state) };
  }

  test("it is one step, with the flows that it starts", async () => {
    const { state, save, history } = create();
    await runInAction(save);
    await save();
    history.undo();
    expect(getSnapshot(state)).toEqual({ saving: false, rev: 1, other: 0 });
    history.undo();
    expect([state.saving, state.rev, history.canUndo]).toEqual([false, 0, false]);
  });

  test("another step between its parts splits it", async () => {
    const { state, save, history } = create();
    const saving = save();
    runInAction(() => state.other++);
    await saving;
    history.undo();
    expect(getSnapshot(state)).toEqual({ saving: true, rev: 0, other: 1 });
  });

  test("one that is cancelled and has changed nothing in the end is no step", async () => {
    const { save, history } = create();
    const saving = save();
    saving.cancel();
    await expect(saving).rejects.toThrow("FLOW_CANCELLED");
    expect(history.canUndo).toBe(false);
  });
});

const create = () =>
  observable(
    { n: 0, list: [1], map: new Map([[1, 1]]), set: new Set([1]), object: { 1: 1 }, ref: [1] },
    { ref: observable.ref },
  );

test.each([
  (state) => (state.list = state.list.slice()),
  (state) => (state.ref = [1]),
  (state) => (state.map = new Map(state.map)),
  (state) => (state.set = new Set(state.set)),
  (state) => (state.object = { ...state.object }),
  (state) => (state.n++, state.n--),
  (state) => (state.list.unshift(0), state.list.shift()),
  (state) => (state.map.clear(), state.map.set(1, 1)),
])("an action that leaves all as it was is no step, and keeps the redo: %s", (edit) => {
  const state = create();
  const start = getSnapshot(state);
  const history = createUndoManager(state);
  runInAction(() => (state.list.push(2), state.list.pop(), state.set.add(2), state.map.set(1, 2)));
  runInAction(() => (state.set.delete(2), state.map.set(1, 1)));
  runInAction(() => state.list.push(2));
  history.undo();
  runInAction(() => edit(state));
  history.redo();
  expect(state.list.slice()).toEqual([1, 2]);
  history.undo();
  history.undo();
  expect([state.set.size, state.map.get(1)]).toEqual([2, 2]);
  history.undo();
  expect([getSnapshot(state), history.canUndo]).toEqual([start, false]);
});

describe.each([
  ["list", (list, n) => list.concat(n), (list, n) => list.push(n), (list) => list.slice()],
  ["ref", (list, n) => list.concat(n), undefined, (list) => list],
  [
    "map",
    (map, n) => new Map([...map, [n, n]]),
    (map, n) => map.set(n, n),
    (map) => [...map.keys()],
  ],
  ["set", (items, n) => new Set([...items, n]), (items, n) => items.add(n), (items) => [...items]],
  [
    "object",
    (object, n) => ({ ...object, [n]: n }),
    (object, n) => set(object, n, n),
    Object.values,
  ],
])("in a %s", (field, copy, add, read) => {
  const ways = { copy: (state, n) => (state[field] = copy(state[field], n)) };
  if (add) ways.edit = (state, n) => add(state[field], n);
  const names = Object.keys(ways);

  test.each(names.flatMap((mine) => names.map((theirs) => [mine, theirs])))(
    "undoing a %s keeps a later %s that was left out",
    (mine, theirs) => {
      const state = create();
      const history = createUndoManager(state);
      runInAction(() => ways[mine](state, 2));
      history.withoutUndo(() => ways[theirs](state, 3));
      const seen = ["undo", "redo", "undo"].map(
        (move) => (history[move](), read(state[field]).join()),
      );
      expect(seen).toEqual(["1,3", "1,2,3", "1,3"]);
    },
  );
});

test("undoing a copy of nested data keeps a later copy that was left out", () => {
  const state = observable({ todos: [{ id: 1, done: false, tags: [1] }] });
  const history = createUndoManager(state);
  const update = (change) =>
    (state.todos = state.todos.map((todo) => ({ ...todo, ...change(todo) })));
  update(({ tags }) => ({ done: true, tags: tags.concat(2) }));
  history.withoutUndo(() => update(({ tags }) => ({ tags: tags.concat(3) })));
  history.undo();
  expect(getSnapshot(state.todos)).toEqual([{ id: 1, done: false, tags: [1, 3] }]);
  history.redo();
  expect(getSnapshot(state.todos)).toEqual([{ id: 1, done: true, tags: [1, 2, 3] }]);
});

test("a removed item returns to its neighbours after a shift that was left out", () => {
  const list = observable(["a", "b", "c"]);
  const history = createUndoManager(list);
  list.remove("b");
  history.withoutUndo(() => list.unshift("x", "y"));
  history.undo();
  expect(list.join("")).toBe("xyabc");
});

test("undoing a selection leaves the selected objects alone", () => {
  const state = observable({ items: [{ n: 1 }, { n: 2 }], selected: null });
  state.selected = state.items[0];
  const history = createUndoManager(state);
  state.selected = state.items[1];
  history.withoutUndo(() => state.items[1].n++);
  history.undo();
  expect([state.selected === state.items[0], getSnapshot(state.items)]).toEqual([
    true,
    [{ n: 1 }, { n: 3 }],
  ]);
});

test("an omitted field makes no step, and is not undone", () => {
  const state = observable({ items: [{ n: 0, isHovered: false }] });
  const history = createUndoManager(state, { omit: ["isHovered"] });
  const [item] = state.items;
  runInAction(() => (item.n++, (item.isHovered = "first")));
  item.isHovered = "second";
  history.undo();
  expect([item.n, item.isHovered, history.canUndo]).toEqual([0, "second", false]);
});

test("the fields that a subclass adds are no step, and a sibling's edits are none either", () => {
  class Base {
    constructor(root) {
      this.root = root;
      makeObservable(this, { root: observable });
      this.history = createUndoManager(this);
    }
  }
  class Ui extends Base {
    n = 0;
    constructor(root) {
      super(root);
      makeObservable(this, { n: observable });
    }
  }
  class Root {
    sibling = observable({ n: 0 });
    ui = new Ui(this);
  }
  const { ui, sibling } = new Root();
  runInAction(() => sibling.n++);
  expect(ui.history.canUndo).toBe(false);
  runInAction(() => ui.n++);
  ui.history.undo();
  expect([ui.n, sibling.n]).toEqual([0, 1]);
  runInAction(() => set(ui, "extra", 1));
  expect(ui.history.canUndo).toBe(true);
});

test("a map with objects as keys, and a getter with a setter, are undone", () => {
  const hidden = observable({ n: 0 });
  const root = {
    map: observable.map(),
    get n() {
      return hidden.n;
    },
    set n(n) {
      hidden.n = n;
    },
  };
  const history = createUndoManager(root);
  runInAction(() => (root.map.set({}, 1), hidden.n++));
  history.undo();
  expect([root.map.size, hidden.n, history.canUndo, history.canRedo]).toEqual([0, 0, false, true]);
});
