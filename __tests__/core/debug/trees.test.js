import {
  action,
  autorun,
  computed,
  createAtom,
  getAtom,
  getDebugName,
  getDependencyTree,
  getObserverTree,
  makeAutoObservable,
  observable,
  Reaction,
  reaction,
  runInAction,
  when,
} from "derivant";
import { codeOf, watch } from "../../harness/watching.js";

const named = { name: "given" };
const nothing = () => {};
const kinds = [
  ["ObservableValue", (options) => observable.box(1, options)],
  ["ObservableObject", (options) => observable({}, {}, options)],
  ["ObservableArray", (options) => observable([], options)],
  ["ObservableMap", (options) => observable.map({}, options)],
  ["ObservableSet", (options) => observable.set([], options)],
  ["ComputedValue", (options) => computed(() => 1, options)],
  ["Autorun", (options) => autorun(() => {}, options)],
  ["Reaction", (options) => reaction(nothing, nothing, options)],
  ["Reaction", (options) => new Reaction(options?.name, nothing)],
  ["When", (options) => when(nothing, nothing, options)],
  ["Atom", (options) => createAtom(options?.name)],
];

describe("getDebugName", () => {
  test.each(kinds)(
    "%s has the given name, or its kind, numbered in development",
    (kind, create) => {
      expect(getDebugName(create(named))).toBe("given");
      expect(getDebugName(create())).toMatch(RegExp(`^${kind}${__DEV__ ? "@\\d+" : ""}$`));
    },
  );

  test("an action has its name", () => {
    expect(getDebugName(action("save", nothing))).toBe("save");
  });

  if (__DEV__) {
    test("members and nested observables are named by their path", () => {
      const state = observable(
        {
          user: { tags: [{}] },
          map: new Map([["a", {}]]),
          get size() {
            return 1;
          },
        },
        {},
        named,
      );
      const targets = [
        [state, "user"],
        [state, "size"],
        [state.user],
        [state.user.tags],
        [state.user.tags[0]],
        [state.map, "a"],
        [state.map.get("a")],
      ];
      expect(targets.map((target) => getDebugName(...target))).toEqual([
        "given.user",
        "given.size",
        "given.user",
        "given.user.tags",
        "given.user.tags[..]",
        "given.map.a",
        "given.map.a",
      ]);
    });

    test("instances are named after their class, and an autorun after its function", () => {
      class Todo {
        title = "";
      }
      const [first, second] = [new Todo(), new Todo()].map((todo) =>
        getDebugName(makeAutoObservable(todo), "title"),
      );
      expect(first).toMatch(/^Todo@\d+\.title$/);
      expect(second).not.toBe(first);
      expect(getDebugName(autorun(function render() {}))).toBe("render");
    });
  }
});

describe("getDependencyTree and getObserverTree", () => {
  function createGraph() {
    const [flag, count] = ["flag", "count"].map((name) => observable.box(1, { name }));
    const double = computed(() => count.get() + count.get(), { name: "double" });
    const view = autorun(() => flag.get() && double.get() + count.get(), { name: "view" });
    return { flag, count, double, view };
  }

  test("they show each edge once, at every depth", () => {
    const { count, view } = createGraph();
    expect(getDependencyTree(view)).toStrictEqual({
      name: "view",
      dependencies: [
        { name: "flag" },
        { name: "double", dependencies: [{ name: "count" }] },
        { name: "count" },
      ],
    });
    expect(getObserverTree(count)).toStrictEqual({
      name: "count",
      observers: [{ name: "double", observers: [{ name: "view" }] }, { name: "view" }],
    });
  });

  test("they follow the last run, and are empty after disposal", () => {
    const { flag, count, double, view } = createGraph();
    runInAction(() => flag.set(0));
    expect([getDependencyTree(view), getDependencyTree(double), getObserverTree(count)]).toEqual([
      { name: "view", dependencies: [{ name: "flag" }] },
      { name: "double" },
      { name: "count" },
    ]);
    view();
    expect([getDependencyTree(view), getObserverTree(flag)]).toEqual([
      { name: "view" },
      { name: "flag" },
    ]);
  });

  test("they take keys and collections", () => {
    const state = observable({
      list: [],
      map: new Map([["a", 1]]),
      set: new Set(),
      get size() {
        return this.list.length;
      },
    });
    autorun(() => [state.size, state.map.get("a"), state.set.size], { name: "view" });
    for (const target of [[state, "size"], [state, "map"], [state.map, "a"], [state.set]]) {
      expect(getObserverTree(...target).observers).toEqual([{ name: "view" }]);
    }
    expect(getObserverTree(state.list).observers[0].observers).toEqual([{ name: "view" }]);
    expect(getDependencyTree(state, "size").dependencies).toHaveLength(2);
  });
});

describe("getAtom", () => {
  test("it returns a node as it is, and the same one for a key each time", () => {
    const [box, state] = [observable.box(), observable({ a: 1 })];
    expect(getAtom(box)).toBe(box);
    const atom = getAtom(state, "a");
    watch(() => state.a).dispose();
    expect(getAtom(state, "a")).toBe(atom);
    expect(getAtom(autorun(nothing))).toBeInstanceOf(Reaction);
  });

  test("the atom of a key or an array reaches its readers", () => {
    const state = observable({ a: 1, list: [] });
    const { seen } = watch(() => state.a + state.list.length);
    getAtom(state, "a").reportChanged();
    getAtom(state.list).reportChanged();
    expect(seen).toEqual([1, 1, 1]);
  });

  test("it refuses plain data, an object without a key, and an unknown key", () => {
    const targets = [
      [{}],
      [null],
      [observable({})],
      [observable({}), "a"],
      [observable.map(), "a"],
    ];
    expect(targets.map((target) => codeOf(() => getAtom(...target)))).toEqual([
      ...Array(3).fill("not-observable"),
      ...Array(2).fill("unknown-key"),
    ]);
  });
});
