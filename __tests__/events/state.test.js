import { observable, remove, runInAction, set, toJS } from "derivant";
import { createTestStore, record, reruns, withCode } from "./watching.js";

const createState = () => ({
  user: { name: "Ann", address: { city: "Oslo" } },
  todos: [
    { id: 1, done: false },
    { id: 2, done: false },
  ],
  scores: new Map([["ann", { points: 1 }]]),
  tags: new Set(["a", "b"]),
  since: new Date(0),
  selected: null,
});

describe("a returned state", () => {
  test("makes only what differs react", () => {
    const { state, run } = createTestStore(createState());
    const names = reruns({
      user: () => state.user,
      name: () => state.user.name,
      city: () => state.user.address.city,
      todos: () => state.todos.slice(),
      done: () => state.todos[1].done,
      points: () => state.scores.get("ann").points,
      others: () => [state.since, [...state.tags], [...state.scores]],
    });
    run(() => ({ state: createState() }));
    expect(names).toEqual([]);
    const next = createState();
    next.user.name = "Bea";
    next.todos[1].done = true;
    next.scores.get("ann").points++;
    run(() => ({ state: next }));
    expect(names.sort()).toEqual(["done", "name", "points"]);
    expect(toJS(state)).toEqual(next);
  });

  test("keeps the items of a list by their id", () => {
    const { state, run } = createTestStore(createState());
    const [first, second] = state.todos;
    run((state) => ({ state: { ...state, todos: [{ id: 2, done: true }, { id: 3 }, first] } }));
    expect(state.todos.map((todo) => [second, first].indexOf(todo))).toEqual([0, -1, 1]);
    expect(toJS(state.todos)).toEqual([{ id: 2, done: true }, { id: 3 }, { id: 1, done: false }]);
  });

  test("may move an object and put another in its place", () => {
    const { state, run } = createTestStore({ present: { text: "old" }, past: [] });
    run(({ present }) => ({ state: { present: { text: "new" }, past: [present] } }));
    expect(toJS(state)).toEqual({ present: { text: "new" }, past: [{ text: "old" }] });
  });

  test("changes one place of an object that the state holds twice", () => {
    const shared = observable({ text: "old" });
    const { state, run } = createTestStore({ saved: [shared], draft: shared });
    run((state) => ({ state: { ...state, draft: { text: "new" } } }));
    expect(toJS(state)).toEqual({ saved: [{ text: "old" }], draft: { text: "new" } });
  });

  test("adds and removes keys, and leaves getters alone", () => {
    const { state, run, errors } = createTestStore({
      count: 1,
      gone: true,
      get double() {
        return this.count * 2;
      },
    });
    run(() => ({ state: { count: 2, double: 0, added: 1 } }));
    expect([toJS(state), state.double, errors]).toEqual([{ count: 2, added: 1 }, 4, []]);
  });

  test("may change only the order of a map, which paths and rollbacks follow", () => {
    const mapOf = (keys) => new Map([...keys].map((key) => [key, 0]));
    const { store, state, run } = createTestStore({ map: mapOf("abc") });
    const calls = record(store, "$.map");
    const names = reruns({ value: () => state.map.get("a") });
    run(() => ({ state: { map: mapOf("cab") } }));
    expect([names, calls.length]).toEqual([[], 1]);
    store.intercept("run", (event, next) => next().oops);
    run(() => ({ state: { map: mapOf("bdc") } }));
    expect([[...state.map.keys()].join(""), calls.length]).toEqual(["cab", 1]);
  });

  test("takes __proto__ and constructor as data", () => {
    const { state, run, errors } = createTestStore({ user: {} });
    const text = '{"user":{"__proto__":{"admin":true},"constructor":{"prototype":{"admin":true}}}}';
    run(() => ({ state: JSON.parse(text) }));
    expect([state.user.admin, {}.admin, errors]).toEqual([undefined, undefined, []]);
    expect(JSON.stringify(state)).toBe(text);
  });
});

describe("a rollback", () => {
  test("brings back the same objects in the same order, and fires no path", () => {
    const { store, state, run } = createTestStore(createState());
    const objects = () => [state.user.address, ...state.todos, state.scores.get("ann")];
    const before = objects();
    const calls = record(store, "$", "$.todos");
    run((state) => {
      state.user.address.city = "Rome";
      state.user = null;
      state.todos.pop().done = true;
      state.todos.unshift({ id: 3 });
      state.scores.clear();
      state.tags.delete("a");
      set(state, "added", 1);
      throw new Error("broken");
    });
    expect(toJS(state)).toEqual(createState());
    expect(objects().map((object) => before.indexOf(object))).toEqual([0, 1, 2, 3]);
    expect([[...state.tags], calls]).toEqual([["a", "b"], []]);
  });

  test("undoes a replace that only reorders a map, which a path otherwise hears of", () => {
    const { store, state, run } = createTestStore({ map: observable.map({ a: 0, b: 0, c: 0 }) });
    const arrange = (keys) => void state.map.replace([...keys].map((key) => [key, 0]));
    const order = () => [...state.map.keys()].join("");
    const calls = record(store, "$.map", "$.map.a");
    run(() => arrange("cab"));
    expect([order(), calls.map(([path]) => path)]).toEqual(["cab", ["$.map"]]);

    runInAction(() => arrange("bca"));
    for (const orders of [["abc"], ["abc", "cba"], ["dab", "bad", "ca"]]) {
      run(() => {
        orders.forEach(arrange);
        throw new Error("broken");
      });
      expect([order(), calls.length]).toEqual(["bca", 1]);
    }
  });

  test("leaves the earlier writes of a surrounding action alone", () => {
    const { state, run } = createTestStore({ count: 0 });
    runInAction(() => {
      state.count = 1;
      run((state) => (state.count = 2).oops.oops);
    });
    expect(state.count).toBe(1);
  });

  test("works in a state with a cycle", () => {
    const { state, run, errors } = createTestStore({ team: { members: [] } });
    run(({ team }) => void team.members.push({ team }));
    run(({ team }) => team.members[0].team.members.pop().oops.oops);
    expect(state.team.members[0].team).toBe(state.team);
    expect(errors).toEqual([withCode("handler-failed")]);
  });
});

describe("a path", () => {
  const paths = ["$", "$.user", "$.user.name", "$.todos.1", "$.todos.length", "$.scores.ann"];

  test.each([
    [(state) => (state.user.name = "Bea"), "$ $.user $.user.name"],
    [(state) => (state.user.address.city = "Rome"), "$ $.user"],
    [(state) => (state.user = { name: "Ann" }), "$ $.user"],
    [(state) => (state.user = null), "$ $.user $.user.name"],
    [(state) => (state.todos[0].done = true), "$"],
    [(state) => (state.todos[1].done = true), "$ $.todos.1"],
    [(state) => state.todos.push({}), "$ $.todos.length"],
    [(state) => state.todos.shift(), "$ $.todos.1 $.todos.length"],
    [(state) => state.scores.get("ann").points++, "$ $.scores.ann"],
    [(state) => state.scores.set("bea", {}), "$"],
    [(state) => (state.user.name = "Ann"), ""],
  ])("after %s fires as %j", (edit, fired) => {
    const { store, run } = createTestStore(createState());
    const calls = record(store, ...paths);
    run((state) => void edit(state));
    expect(calls.map(([name]) => name).join(" ")).toBe(fired);
  });

  test("fires once after each event, with the value as that event left it", () => {
    const { store, run } = createTestStore({ count: 0 });
    const calls = record(store, "$.count");
    store.subscribe("twice", (state) => void (state.count++, state.count++));
    run(() => ({ dispatch: [{ to: "twice" }, { to: "twice" }] }));
    expect(calls.join(" ")).toBe("$.count,2 $.count,4");
  });

  test("may not exist yet, and follows whatever comes to be there", () => {
    const { store, state, run } = createTestStore(createState());
    const calls = record(store, "$.selected.done");
    const [todo] = state.todos;
    run((state) => void (state.selected = todo));
    run((state) => void (state.todos[0].done = true));
    run((state) => void (state.selected = null));
    run(() => void (todo.done = false));
    expect(calls.map(([, value]) => value)).toEqual([false, true, undefined]);
  });

  test("does not fire for writes outside events, then or later", () => {
    const { store, state, run } = createTestStore(createState());
    const calls = record(store, "$.user", "$.user.name");
    runInAction(() => (state.user = { name: "Bea", age: 1 }));
    run((state) => void state.tags.clear());
    expect(calls).toEqual([]);
    run((state) => void state.user.age++);
    expect(calls).toEqual([["$.user", state.user]]);
  });

  test("stops with its subscription, and those under it go on", () => {
    const { store, run } = createTestStore(createState());
    const calls = record(store, "$.user", "$.user.name");
    store.unsubscribe("$.user");
    run((state) => void (state.user.name = "Bea"));
    expect(calls).toEqual([["$.user.name", "Bea"]]);
  });

  test("reaches no prototype and no getter", () => {
    const { store, run } = createTestStore({
      user: null,
      get signedIn() {
        return this.user !== null;
      },
    });
    const calls = record(store, "$.user.constructor", "$.user.__proto__");
    run((state) => void (state.user = {}));
    expect(calls).toEqual([]);
    expect(() => record(store, "$.signedIn")).toThrow(withCode("invalid-state-path"));
  });
});

test("a rollback keeps the objects in ref and shallow fields, and the order of keys", () => {
  const [ref, item, gone] = [{ n: 1 }, { n: 2 }, { n: 3 }];
  const annotations = {
    gone: observable.ref,
    ref: observable.ref,
    empty: observable.ref,
    list: observable.shallow,
  };
  const state = observable({ first: 1, gone, ref, empty: null, list: [item] }, annotations);
  const { run } = createTestStore(state);
  run(() => {
    remove(state, "first");
    remove(state, "gone");
    throw new Error("stop");
  });
  expect(Object.keys(state)).toEqual(["first", "gone", "ref", "empty", "list"]);
  run(() => void (state.empty = ref));
  expect([
    state.gone === gone,
    state.ref === ref,
    state.empty === ref,
    state.list[0] === item,
  ]).not.toContain(false);
});
