import {
  action,
  autorun,
  configure,
  intercept,
  observable,
  observe,
  remove,
  runInAction,
  set,
} from "derivant";
import { applyPatch, getSnapshot, onAction, onPatch } from "derivant/history";
import jsonPatch from "fast-json-patch";
import specCases from "json-patch-test-suite/spec_tests.json";
import otherCases from "json-patch-test-suite/tests.json";
import { expectWarnings, takeErrors } from "../harness/console.js";
import { expectSameItems, failure, recordPatches, revive, Store, Todo } from "./stores.js";

beforeEach(() => configure({ enforceActions: "never" }));

describe("onPatch", () => {
  test("it reports each write with an escaped pointer and its inverse", () => {
    const state = observable({ "a/b": { "~": 1 }, map: new Map(), tags: new Set(["x"]) });
    const { patches, inverses } = recordPatches(state);
    state["a/b"]["~"] = undefined;
    state.map.set(7, new Date(0));
    state.tags.add("y");
    remove(state, "a/b");
    set(state, Symbol("no state"), {});
    expect(patches).toStrictEqual([
      { op: "replace", path: "/a~1b/~0", value: { $type: "undefined" } },
      { op: "add", path: "/map/$7", value: { $type: "Date", value: "1970-01-01T00:00:00.000Z" } },
      { op: "add", path: "/tags/values/1", value: "y" },
      { op: "remove", path: "/a~1b" },
    ]);
    expect(inverses).toStrictEqual([
      { op: "add", path: "/a~1b", value: { "~": { $type: "undefined" } } },
      { op: "remove", path: "/tags/values/1" },
      { op: "remove", path: "/map/$7" },
      { op: "replace", path: "/a~1b/~0", value: 1 },
    ]);
  });

  test("paths follow splices and moves, and end when an object leaves", () => {
    const state = observable({ left: [{ n: 0 }, { n: 0 }], right: [] });
    const [first, second] = state.left;
    const { patches } = recordPatches(state);
    state.left.shift();
    second.n++;
    first.n++;
    state.right.push(0, state.left.pop());
    second.n++;
    expect(patches.filter(({ op }) => op === "replace").map(({ path }) => path)).toEqual([
      "/left/0/n",
      "/right/1/n",
    ]);
  });

  test("paths stay right in a long list, through splices of any size", () => {
    let made = 0;
    const items = (length) => Array.from({ length }, () => ({ id: made++, count: 0 }));
    const list = observable(items(1500));
    const replica = JSON.parse(JSON.stringify(list));
    const { patches } = recordPatches(list);
    const sizes = [0, 1, 2, 70, 300, 1100];
    for (let step = 1; step <= 72; step++) {
      const at = (factor) => (step * factor) % list.length;
      list.splice(at(7919), sizes[step % 6], ...items(sizes[Math.floor(step / 6) % 6] + 1));
      for (const factor of [1, 331, 1009]) list[at(factor)].count++;
    }
    jsonPatch.applyPatch(replica, JSON.parse(JSON.stringify(patches)));
    expect(replica).toEqual(getSnapshot(list));
  });

  test("a shared object is reported at every path, and a list of those patches applies once", () => {
    const shared = observable([1]);
    const state = observable({ a: shared, b: [shared, shared] });
    const { patches, inverses } = recordPatches(state);
    shared.push(2);
    expect(patches.map(({ path }) => path)).toEqual(["/a/1", "/b/0/1", "/b/1/1"]);
    applyPatch(state, inverses);
    expect(shared.slice()).toEqual([1]);
  });

  test("replacing a list reports only the items that differ", () => {
    const list = observable([1, 2, 3, 4, 5, 6]);
    const { patches } = recordPatches(list);
    list.replace([6, 2, 3, 5]);
    expect(patches).toEqual([
      { op: "replace", path: "/0", value: 6 },
      { op: "remove", path: "/3" },
      { op: "remove", path: "/4" },
    ]);
  });

  test("a box is transparent, also as the root", () => {
    const box = observable.box({ n: 1 });
    const { patches } = recordPatches(box);
    box.get().n++;
    box.set(null);
    expect(patches.map(({ path }) => path)).toEqual(["/n", ""]);
    applyPatch(box, [
      { op: "replace", path: "", value: [1] },
      { op: "add", path: "/-", value: 2 },
    ]);
    applyPatch({ box }, { op: "remove", path: "/box/0" });
    expect(getSnapshot(box)).toEqual([2]);
  });

  test.each([
    ["a reaction", (list, trim) => autorun(() => list.length && trim())],
    ["an earlier observe listener", observe],
    ["an earlier patch listener", onPatch],
  ])("patches add up when %s writes in between", (_name, attach) => {
    const list = observable([1, 2]);
    attach(list, () => list.length > 2 && list.shift());
    const { patches } = recordPatches(list);
    list.push(3);
    list.splice(1, 0, 4, 5);
    expect(jsonPatch.applyPatch([1, 2], patches, true).newDocument).toEqual([5, 3]);
  });

  test("a write that has no patch goes through, and is reported once", () => {
    const state = observable({ map: new Map() });
    const { patches } = recordPatches(state);
    state.map.set({}, 1).set({}, 2).set("a", 3);
    expect([state.map.size, patches]).toEqual([3, [{ op: "add", path: "/map/a", value: 3 }]]);
    expect(takeErrors()).toEqual([expect.stringContaining("unsupported-map-key")]);
  });

  test("a listener that is disposed amid a splice hears no more of it", () => {
    const list = observable([]);
    const listener = jest.fn(() => dispose());
    const dispose = onPatch(list, listener);
    list.push(1, 2);
    expect(listener).toHaveBeenCalledTimes(1);
  });
});

describe("applyPatch", () => {
  const kindOf = (value) => (Array.isArray(value) ? "array" : value && typeof value);
  const cases = [...specCases, ...otherCases].filter(({ patch, disabled }) => patch && !disabled);

  test.each(cases.map((entry, index) => [index, entry.comment ?? entry.error ?? "", entry]))(
    "json-patch-test-suite %i: %s",
    (_index, _comment, { doc, patch, expected = doc, error }) => {
      // Only a box can change its kind.
      const state =
        kindOf(doc) === kindOf(expected) && typeof doc === "object"
          ? observable(doc)
          : observable.box(doc);
      if (error) expect(() => applyPatch(state, patch)).toThrow(/^\[derivant\]/);
      else applyPatch(state, patch);
      expect(getSnapshot(state)).toEqual(error ? doc : expected);
    },
  );

  test("move keeps the instance, and add and copy revive one", () => {
    const store = new Store("a", "b");
    const [a, b] = store.todos;
    applyPatch(
      store,
      [
        { op: "move", from: "/todos/0", path: "/todos/-" },
        { op: "replace", path: "/todos/1/done", value: true },
        { op: "copy", from: "/todos/1", path: "/todos/-" },
        { op: "add", path: "/todos/-", value: { id: 4, title: "?" } },
        { op: "replace", path: "/todos/3/title", value: "d" },
      ],
      { revive },
    );
    expectSameItems(store.todos.slice(0, 2), [b, a]);
    expect(store.todos.map((todo) => todo.label)).toEqual(["b", "a (done)", "a (done)", "d"]);
    expect(store.todos[2]).not.toBe(a);
  });

  test("the patches of a reordering keep the instances of a replica", () => {
    const [store, replica] = [new Store("a", "b", "c"), new Store("a", "b", "c")];
    const [a, b, c] = replica.todos;
    const { patches } = recordPatches(store);
    store.todos[0].toggle();
    store.todos.replace(store.todos.slice().reverse());
    applyPatch(replica, patches);
    expectSameItems(replica.todos, [c, b, a]);
    expect(a.done).toBe(true);
  });

  test("replace leaves the old object alone, since another place may hold it", () => {
    const todo = new Todo(null, 1, "a");
    const state = observable({ todos: [todo], selected: todo });
    applyPatch(state, { op: "replace", path: "/selected", value: { id: 1, title: "b" } });
    expectWarnings(/"\/selected".*Todo/);
    expect([todo.title, state.selected.title]).toEqual(["a", "b"]);
  });

  test("it takes the difference of two snapshots, also where that reaches into a tag", () => {
    const state = observable({
      date: new Date(0),
      set: new Set([1, 2]),
      map: new Map([[1, 1]]),
      gone: new Date(0),
      plain: {},
    });
    const target = getSnapshot({
      date: new Date(9),
      set: new Set([2]),
      map: { a: 1 },
      gone: undefined,
      plain: new Set([1]),
    });
    applyPatch(state, jsonPatch.compare(getSnapshot(state), target));
    expect(getSnapshot(state)).toEqual(target);
  });

  test.each([
    ["patch-path-missing", "/todos/5", { op: "remove", path: "/todos/5/title" }],
    ["patch-path-missing", "/todos/length", { op: "replace", path: "/todos/length", value: 0 }],
    ["patch-path-missing", "/todos/01", { op: "add", path: "/todos/01", value: 0 }],
    ["patch-path-missing", "/left", { op: "replace", path: "/left", value: 0 }],
    ["patch-path-missing", "/__proto__", { op: "add", path: "/__proto__/polluted", value: 1 }],
    [
      "patch-path-missing",
      "/constructor",
      { op: "add", path: "/constructor/prototype/polluted", value: 1 },
    ],
    [
      "patch-path-missing",
      "/todos/__proto__",
      { op: "copy", from: "/todos/__proto__", path: "/filter" },
    ],
    ["not-state", "/__proto__", { op: "add", path: "/__proto__", value: { polluted: 1 } }],
    ["not-state", "/todos/0/toggle", { op: "add", path: "/todos/0/toggle", value: 1 }],
    ["patch-test-failed", "/filter", { op: "test", path: "/filter", value: "all" }],
    ["cyclic-state", "/todos/0/title", { op: "move", from: "/todos", path: "/todos/0/title" }],
    ["invalid-snapshot", "/filter", { op: "add", path: "/filter", value: { $type: 1 } }],
    ["root-mismatch", "an object", { op: "replace", path: "", value: [] }],
    ["invalid-patch", "op", null],
    ["invalid-patch", "/filter", { op: "toString", path: "/filter" }],
    ["invalid-patch", "path", { op: "remove", path: "filter" }],
    ["invalid-patch", "path", { op: "remove", path: "/~2" }],
    ["invalid-patch", "value", { op: "add", path: "/filter" }],
    ["invalid-patch", "from", { op: "move", path: "/filter" }],
  ])("%s (%s) changes nothing and runs nothing", (code, text, bad) => {
    const store = new Store("a");
    const { patches } = recordPatches(store);
    const reaction = jest.fn(() => getSnapshot(store));
    autorun(reaction);
    expect(() => applyPatch(store, [{ op: "replace", path: "/filter", value: "x" }, bad])).toThrow(
      failure(code, text),
    );
    expect([patches, reaction.mock.calls.length, store.polluted]).toEqual([[], 1, undefined]);
  });

  test("no path into new data or a plain object reaches a prototype", () => {
    const state = observable({});
    for (const path of [
      "/new/__proto__/polluted",
      "/new/constructor/prototype/polluted",
      "/__proto__/polluted",
    ]) {
      const patches = [
        { op: "add", path: "/new", value: {} },
        { op: "add", path, value: 1 },
      ];
      expect(() => applyPatch(state, patches)).toThrow(failure("patch-path-missing"));
    }
    applyPatch(state, { op: "add", path: "/__proto__", value: { polluted: 1 } });
    expect([Object.keys(state), state.polluted, {}.polluted]).toEqual([
      ["__proto__"],
      undefined,
      undefined,
    ]);
  });

  test("when an interceptor throws, the writes before it are taken back, order included", () => {
    const state = observable({
      map: new Map([
        ["a", 1],
        ["b", 2],
      ]),
      list: [{}],
      last: { n: 0 },
    });
    const [item] = state.list;
    intercept(state.last, () => {
      throw new Error("refused");
    });
    const patches = [
      { op: "remove", path: "/map/a" },
      { op: "remove", path: "/list/0" },
      { op: "replace", path: "/last/n", value: 1 },
    ];
    expect(() => applyPatch(state, patches)).toThrow("refused");
    expect([[...state.map.keys()], state.list[0] === item]).toEqual([["a", "b"], true]);
  });

  test("by way of a shared object, patches can neither make a cycle nor disagree", () => {
    const shared = observable({ list: [1, 2] });
    const state = observable({ a: shared, b: shared });
    const before = getSnapshot(state);
    expect(() => applyPatch(state, { op: "move", from: "/a", path: "/b/self" })).toThrow(
      failure("cyclic-state", "/b/self"),
    );
    expect(() =>
      applyPatch(state, [
        { op: "remove", path: "/a/list/0" },
        { op: "remove", path: "/b/list/1" },
      ]),
    ).toThrow(failure("patch-conflict", "/b/list"));
    expect(JSON.stringify(getSnapshot(state))).toBe(JSON.stringify(before));
  });

  test("it changes neither the patches nor, later, the values in them", () => {
    const state = observable({ ref: null }, { ref: observable.ref });
    const value = Object.freeze({ list: Object.freeze([1]) });
    applyPatch(
      state,
      Object.freeze([
        { op: "add", path: "/ref", value },
        { op: "add", path: "/ref/list/0", value: 0 },
      ]),
    );
    applyPatch(state, { op: "remove", path: "/ref/list/1" });
    expect(state.ref).toEqual({ list: [0] });
  });
});

describe("onAction", () => {
  function recordActions(root) {
    const actions = [];
    onAction(root, (record) => actions.push(record));
    return actions;
  }

  test("it reports the outermost actions that changed the state, with their patches", () => {
    const store = new Store("a");
    const actions = recordActions(store);
    store.add(2, "b");
    new Store("other").finishAll();
    store.filter = "outside any action";
    const before = getSnapshot(store);
    store.finishAll();
    expect(
      actions.map((record) => [
        record.name,
        record.object === store,
        record.arguments,
        record.failed,
        record.patches.map(({ path }) => path),
      ]),
    ).toEqual([
      ["add", true, [2, "b"], false, ["/todos/1"]],
      ["finishAll", true, [], false, ["/todos/0/done", "/todos/1/done"]],
    ]);
    applyPatch(store, actions[1].inversePatches);
    expect([getSnapshot(store), actions[2].name]).toEqual([before, "applyPatch"]);
  });

  test("it reports an action that threw, with what it had changed", () => {
    const state = observable({ n: 0 });
    const actions = recordActions(state);
    const error = new Error("half way");
    expect(
      action("fail", () => {
        state.n++;
        throw error;
      }),
    ).toThrow(error);
    runInAction(() => state.n++);
    expect(actions.map(({ failed, error, patches }) => [failed, error, patches.length])).toEqual([
      [true, error, 1],
      [false, undefined, 1],
    ]);
  });
});
