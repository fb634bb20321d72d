import {
  action,
  autorun,
  computed,
  configure,
  flow,
  getObserverTree,
  isObservable,
  makeAutoObservable,
  observable,
  runInAction,
  transaction,
} from "derivant";
import { applySnapshot, getSnapshot, onSnapshot } from "derivant/history";
import { expectWarnings, takeErrors } from "../harness/console.js";
import { expectSameItems, failure, nest, recordPatches, revive, Store, Todo } from "./stores.js";

beforeEach(() => configure({ enforceActions: "never" }));

const throughJson = (value) => JSON.parse(JSON.stringify(value));

describe("getSnapshot", () => {
  test("it holds the observable fields, and no computed, action or unannotated field", () => {
    expect(getSnapshot(new Store("milk"))).toStrictEqual({
      todos: [{ id: 1, title: "milk", done: false }],
      filter: "all",
    });
  });

  test("it looks through plain objects, plain classes and boxes that wrap observables", () => {
    class Root {
      store = new Store();
    }
    const wrapper = {
      root: new Root(),
      lists: [observable([1])],
      count: observable.box(2),
      double: computed(() => 4),
      save() {},
      get total() {
        return 1;
      },
    };
    expect(structuredClone(getSnapshot(wrapper))).toEqual({
      root: { store: { todos: [], filter: "all" } },
      lists: [[1]],
      count: 2,
    });
  });

  test("what JSON lacks survives a trip through JSON", () => {
    const keys = [
      "b",
      "1",
      1,
      "$type",
      "__proto__",
      "a/b",
      true,
      null,
      undefined,
      NaN,
      -1.5,
      2n,
      "$1",
      "",
    ];
    const values = {
      map: new Map(keys.map((key, index) => [key, index])),
      set: new Set([2, "2", new Date(5)]),
      date: new Date(0),
      nothing: undefined,
      numbers: [NaN, -Infinity, 10n ** 30n],
      $type: "mine",
      $$type: 1,
    };
    const copy = observable({});
    applySnapshot(
      copy,
      throughJson(getSnapshot(observable({ ...values, invalid: new Date(NaN) }))),
    );
    expect([...copy.map]).toEqual([...values.map]);
    expect([...copy.set]).toEqual([...values.set]);
    expect([copy.date, copy.numbers.slice(), copy.$type, copy.$$type]).toEqual([
      values.date,
      values.numbers,
      "mine",
      1,
    ]);
    expect(["nothing" in copy, copy.nothing, copy.invalid.getTime()]).toEqual([
      true,
      undefined,
      NaN,
    ]);
  });

  test("what is no data is opaque, and applying that leaves it alone", () => {
    const error = new Error("failed");
    const state = observable({ error, list: [Promise.resolve(), 1] });
    const snapshot = getSnapshot(state);
    expect(snapshot).toEqual({ error: { $type: "Opaque" }, list: [{ $type: "Opaque" }, 1] });
    const { patches } = recordPatches(state);
    applySnapshot(state, snapshot);
    expect(patches).toEqual([]);
  });

  test("a reaction that takes one depends on all of the state", () => {
    const store = new Store("milk");
    const seen = [];
    autorun(() => seen.push(getSnapshot(store).todos[0].done));
    store.todos[0].toggle();
    expect(seen).toEqual([false, true]);
  });

  test("an object as a key and too many levels are refused by path", () => {
    expect(() => onSnapshot(observable({ map: new Map([[{}, 1]]) }), () => {})).toThrow(
      failure("unsupported-map-key", "/map"),
    );
    expect(() => getSnapshot({ map: new Map([[{}, 1]]) })).toThrow(
      failure("unsupported-map-key", "/map"),
    );
    expect(() => getSnapshot(nest(100_000))).toThrow(failure("state-too-deep", "/a/a"));
  });

  test("a container that is held 2^60 ways is read once", () => {
    let node = observable({});
    for (let level = 0; level < 60; level++) node = observable({ left: node, right: node });
    const snapshot = getSnapshot(node);
    expect(snapshot.left === snapshot.right).toBe(true);
  });
});

describe("onSnapshot", () => {
  function recordSnapshots(root) {
    const snapshots = [];
    return { snapshots, dispose: onSnapshot(root, (snapshot) => snapshots.push(snapshot)) };
  }

  test("it fires once for each outermost action that changes the state, until disposed", () => {
    const store = new Store("a", "b");
    const { snapshots, dispose } = recordSnapshots(store);
    store.finishAll();
    runInAction(() => observable({ other: 1 }).other++);
    expect(snapshots).toEqual([getSnapshot(store)]);
    dispose();
    store.finishAll();
    expect(snapshots).toHaveLength(1);
  });

  test("writes outside actions fire it when their batch ends, and so does each step of a flow", async () => {
    const state = observable({ count: 0 });
    const { snapshots } = recordSnapshots(state);
    state.count++;
    transaction(() => (state.count++, state.count++));
    await flow(function* () {
      state.count++;
      yield 0;
      state.count++;
    })();
    expect(snapshots.map(({ count }) => count)).toEqual([1, 3, 4, 5]);
  });

  test("snapshots share what did not change, and development freezes them", () => {
    const store = new Store("a", "b");
    const { snapshots } = recordSnapshots(store);
    store.todos[0].toggle();
    store.todos[0].toggle();
    runInAction(() => store.todos.push(store.todos.shift()));
    store.filter = "done";
    expect(snapshots[1].todos[1]).toBe(snapshots[0].todos[1]);
    expect(snapshots[0].todos[0].done).toBe(true);
    expectSameItems(snapshots[2].todos, [snapshots[1].todos[1], snapshots[1].todos[0]]);
    expect(snapshots[3].todos).toBe(snapshots[2].todos);
    expect([snapshots[0], snapshots[0].todos, snapshots[0].todos[0]].every(Object.isFrozen)).toBe(
      __DEV__,
    );
  });

  test("it follows a new order of a map or a set", () => {
    const state = observable({
      map: new Map([
        ["a", 1],
        ["b", 2],
      ]),
      set: new Set([1, 2]),
    });
    const { snapshots } = recordSnapshots(state);
    state.map.replace([
      ["b", 2],
      ["a", 1],
    ]);
    runInAction(() => state.set.delete(1) && state.set.add(1));
    expect(snapshots.map((snapshot) => JSON.stringify(snapshot))).toEqual([
      '{"map":{"$type":"Map","b":2,"a":1},"set":{"$type":"Set","values":[1,2]}}',
      '{"map":{"$type":"Map","b":2,"a":1},"set":{"$type":"Set","values":[2,1]}}',
    ]);
  });

  test("plain data under a ref is read again when the ref is set", () => {
    const state = observable({ rows: [{ n: 1 }] }, { rows: observable.ref });
    const { snapshots } = recordSnapshots(state);
    state.rows[0].n = 2;
    state.rows = [...state.rows];
    expect(snapshots).toEqual([{ rows: [{ n: 2 }] }]);
  });

  test("it depends on nothing, evaluates no computed and trips no strict option", () => {
    configure({ observableRequiresReaction: true, reactionRequiresObservable: true });
    const getter = jest.fn();
    const state = observable({
      list: [{ n: 1 }],
      get total() {
        return getter();
      },
    });
    const { snapshots } = recordSnapshots(state);
    state.list = [{ n: 2 }];
    expect([snapshots.length, getter.mock.calls.length]).toEqual([1, 0]);
    expect(getObserverTree(state, "list").observers).toBeUndefined();
  });

  test("a listener that throws stops neither the action nor other listeners", () => {
    const store = new Store("a");
    onSnapshot(store, () => {
      throw new Error("listener");
    });
    const { snapshots } = recordSnapshots(store);
    store.finishAll();
    expect(snapshots).toHaveLength(1);
    expect(takeErrors()).toEqual([expect.stringContaining("listener")]);
  });

  test("a listener that always writes is stopped", () => {
    const state = observable({ count: 0 });
    const increment = action(() => state.count++);
    onSnapshot(state, increment);
    increment();
    expect(state.count).toBe(101);
    expect(takeErrors()).toEqual([expect.stringContaining("listener-loop")]);
  });

  test("with onError, a part that has no snapshot ends the subscription", () => {
    const state = observable({ map: new Map(), count: 0 });
    const [listener, onError] = [jest.fn(), jest.fn()];
    onSnapshot(state, listener, { onError });
    state.map.set({}, 1);
    state.count++;
    expect(state.map.size).toBe(1);
    expect(onError.mock.calls).toEqual([[failure("unsupported-map-key", "/map")]]);
    expect(listener).not.toHaveBeenCalled();
  });

  test("it refuses a root or a listener that is none", () => {
    expect(() => onSnapshot(1, () => {})).toThrow(failure("invalid-history-argument", "root"));
    expect(() => onSnapshot(observable({}))).toThrow(
      failure("invalid-history-argument", "listener"),
    );
  });
});

describe("applySnapshot", () => {
  test("only what differs reacts, and only once", () => {
    const store = new Store("a", "b");
    const runs = [];
    autorun(() => runs.push(`list ${store.todos.length}`));
    for (const todo of store.todos) autorun(() => runs.push(todo.label));
    const snapshot = throughJson(getSnapshot(store));
    Object.assign(snapshot.todos[1], { title: "c", done: true });
    applySnapshot(store, snapshot);
    expect(runs).toEqual(["list 2", "a", "b", "c (done)"]);
  });

  test("an equal snapshot writes nothing", () => {
    const state = observable(
      {
        date: new Date(1),
        set: new Set([{ a: 1 }, new Date(2)]),
        map: new Map([[1, [NaN]]]),
        ref: { a: [1] },
        list: [undefined, [], []],
      },
      { ref: observable.ref },
    );
    const { patches } = recordPatches(state);
    applySnapshot(state, throughJson(getSnapshot(state)));
    expect(patches).toEqual([]);
  });

  test("items are matched by id, and new ones are revived and filled", () => {
    const store = new Store("a", "b", "c");
    const [a, , c] = store.todos;
    applySnapshot(
      store,
      { todos: [{ id: 3, title: "C" }, { id: 9, title: "new", done: true }, { id: 1 }] },
      { revive },
    );
    expectSameItems([store.todos[0], store.todos[2]], [c, a]);
    expect(store.todos.map((todo) => todo.label)).toEqual(["C", "new (done)", "a"]);
    expect(store.todos[1].store).toBe(store);
    expect(store.filter).toBe("all");
  });

  test.each([["sku"], [(item) => item.sku]])("identify names another id: %p", (identify) => {
    const list = observable([
      { sku: "x", n: 1 },
      { sku: "y", n: 2 },
    ]);
    const [x, y] = list;
    applySnapshot(
      list,
      [
        { sku: "y", n: 3 },
        { sku: "x", n: 4 },
      ],
      { identify },
    );
    expectSameItems(list, [y, x]);
  });

  test("items without an id are matched by content, then in order", () => {
    const list = observable([{ at: [1] }, { at: [2] }, { at: [3] }]);
    const [first, second, third] = list;
    applySnapshot(list, [{ at: [3] }, { at: [7] }, { at: [1] }]);
    expectSameItems(list, [third, second, first]);
    applySnapshot(list, [{ at: [7] }, { at: [1] }]);
    expectSameItems(list, [second, first]);
  });

  test("one reviver can serve every place, and learns where it is", () => {
    class Folder {
      name = "";
      children = new Map();
      constructor(parent) {
        this.parent = parent;
        makeAutoObservable(this, { parent: false });
      }
    }
    const root = new Folder();
    const places = [];
    const reviver = (data, { owner, field, path }) => (
      places.push([data.name, field, path]),
      new Folder(owner)
    );
    applySnapshot(
      root,
      { children: new Map([["a", { name: "A", children: new Map([["b", { name: "B" }]]) }]]) },
      { revive: reviver },
    );
    expect(places).toEqual([
      ["A", "children", "/children/a"],
      ["B", "children", "/children/a/children/b"],
    ]);
    expect(root.children.get("a").children.get("b").parent).toBe(root.children.get("a"));
  });

  test("a value class that is not observable is revived, never changed in place", () => {
    class Money {
      cents = 0;
    }
    const state = observable({ price: new Money(), extra: null });
    const before = state.price;
    applySnapshot(
      state,
      { price: { cents: 5 }, extra: { cents: 6 } },
      { revive: { extra: () => new Money() } },
    );
    expect(
      [before, state.price, state.extra].map((money) => money instanceof Money && money.cents),
    ).toEqual([0, 5, 6]);
  });

  test("a snapshot brings back its own instances, but not into another store", () => {
    const store = new Store("a", "b");
    const todos = store.todos.slice();
    const snapshot = getSnapshot(store);
    runInAction(() => store.todos.pop().toggle());
    applySnapshot(store, snapshot);
    expectSameItems(store.todos, todos);
    expect(todos[1].done).toBe(false);
    const other = new Store();
    applySnapshot(other, snapshot, { revive });
    expect(other.todos.map((todo) => todo.store === other)).toEqual([true, true]);
  });

  test("development warns when an instance would be followed by a plain object", () => {
    const store = new Store("a");
    applySnapshot(store, { todos: [{ id: 5 }, { id: 6 }] });
    expectWarnings(/"\/todos\/0".*Todo.*revive/);
    expect(store.todos[0]).not.toBeInstanceOf(Todo);
  });

  test("an instance in a field stays when its id changes and nothing revives it", () => {
    const state = observable({ current: new Todo(null, 1) });
    const { current } = state;
    applySnapshot(state, { current: { id: 2 } });
    expect([state.current === current, current.id]).toEqual([true, 2]);
  });

  test("a shared object stays shared while its data agrees, and is split when it does not", () => {
    const shared = observable({ n: 1 });
    const state = observable({ a: shared, b: shared });
    applySnapshot(state, { a: { n: 2 }, b: { n: 2 } });
    expectSameItems([state.a, state.b], [shared, shared]);
    applySnapshot(state, { a: { n: 3 }, b: { n: 4 } });
    expect(getSnapshot(state)).toEqual({ a: { n: 3 }, b: { n: 4 } });
  });

  test("plain data under a ref is replaced by a copy, which reacts", () => {
    const frozen = Object.freeze({ kept: Object.freeze([1]), n: 1 });
    const state = observable({ ref: frozen }, { ref: observable.ref });
    applySnapshot(state, { ref: { kept: [1], n: 2 } });
    expect([state.ref.n, state.ref.kept === frozen.kept, isObservable(state.ref)]).toEqual([
      2,
      true,
      false,
    ]);
  });

  test("a wrapper keeps its observables, and refuses a change to itself", () => {
    const wrapper = {
      list: observable([1]),
      count: observable.box(0),
      store: new Store(),
      fixed: 1,
    };
    const { list } = wrapper;
    applySnapshot(wrapper, { list: [2], count: 3 });
    expect([list.slice(), wrapper.count.get(), wrapper.store.filter]).toEqual([[2], 3, "all"]);
    expect(() => applySnapshot(wrapper, { list: [], fixed: 2 })).toThrow(
      failure("not-state", "/fixed"),
    );
    expect(() => applySnapshot(wrapper, { list: null })).toThrow(failure("not-state", "/list"));
    expect(list.slice()).toEqual([2]);
  });

  test("state that is 1,000 levels deep is within the limit", () => {
    const state = observable({});
    const { patches } = recordPatches(state);
    applySnapshot(state, nest(1000));
    applySnapshot(state, JSON.parse(JSON.stringify(nest(1000)).replace("{}", '{"b":1}')));
    expect(patches.map(({ path }) => path)).toEqual(["/a", `${"/a".repeat(1000)}/b`]);
  });

  const cyclic = { filter: "x", todos: [] };
  cyclic.todos.push(cyclic);
  test.each([
    ["cyclic-state", "/todos/0", cyclic],
    ["root-mismatch", "an object", []],
    ["root-mismatch", "an object", null],
    ["not-state", "/left", { filter: "x", left: 3 }],
    ["not-state", "/add", { filter: "x", add: 3 }],
    ["not-state", "/todos/0/store", { filter: "x", todos: [{ id: 1, store: 3 }] }],
    ["not-state", "/__proto__", JSON.parse('{"filter":"x","__proto__":{"polluted":1}}')],
    ["invalid-snapshot", "/filter", { todos: [], filter: { $type: "Unknown" } }],
    ["invalid-snapshot", "/filter", { todos: [], filter: { $type: "Date", value: "01/02/2024" } }],
    ["invalid-snapshot", "/filter", { todos: [], filter: { $type: "Set" } }],
    ["invalid-snapshot", "/filter/$?", { todos: [], filter: { $type: "Map", "$?": 1 } }],
    ["state-too-deep", "/filter/a", { todos: [], filter: nest(5000) }],
  ])("%s at %s changes nothing", (code, text, snapshot) => {
    const store = new Store("a");
    const { patches } = recordPatches(store);
    expect(() => applySnapshot(store, snapshot)).toThrow(failure(code, text));
    expect(patches).toEqual([]);
  });

  test("__proto__ is a key like any other in a plain object", () => {
    const state = observable({});
    const text = '{"__proto__":{"polluted":1},"inner":{"__proto__":2,"constructor":3}}';
    applySnapshot(state, JSON.parse(text));
    expect(JSON.stringify(getSnapshot(state))).toBe(text);
    expect([state.polluted, {}.polluted]).toEqual([undefined, undefined]);
  });

  test("it refuses options that are none", () => {
    const apply = (options) => () => applySnapshot(new Store(), { todos: [{}] }, options);
    expect(apply({ revive: { todos: 1 } })).toThrow(failure("invalid-history-argument", "revive"));
    expect(apply({ revive: () => 1 })).toThrow(failure("invalid-history-argument", "/todos/0"));
    expect(apply({ identify: 1 })).toThrow(failure("invalid-history-argument", "identify"));
  });
});
