import {
  _interceptReads,
  $mobx,
  action,
  autorun,
  configure,
  intercept,
  isAction,
  isComputedProp,
  isFlow,
  isObservable,
  isObservableArray,
  isObservableProp,
  observable,
  observe,
  remove,
  set,
  toJS,
  values,
} from "derivant";
import { changesOf, codeOf, proposalsOf, shapeOf, watch } from "../../../harness/watching.js";

beforeEach(() => configure({ enforceActions: "never" }));

class Point {
  x = 1;
}

describe("an observable object", () => {
  test("it tracks each property by itself", () => {
    const state = observable({ a: 1, b: 1 });
    const { seen } = watch(() => state.a);
    state.b = 2;
    state.a = 1;
    state.a = 2;
    expect(seen).toEqual([1, 2]);
  });

  test("it looks like the plain object", () => {
    const tag = Symbol("tag");
    const state = observable({
      b: 1,
      a: { c: [2] },
      1: 0,
      [tag]: 3,
      get sum() {
        return 4;
      },
    });
    const visited = [];
    for (const key in state) visited.push(key);
    expect([Object.keys(state), visited]).toEqual([
      ["1", "b", "a"],
      ["1", "b", "a"],
    ]);
    expect(JSON.stringify(state)).toBe('{"1":0,"b":1,"a":{"c":[2]}}');
    expect(Reflect.ownKeys({ ...state })).toEqual(["1", "b", "a", tag]);
    expect(Object.getOwnPropertyNames(state)).toEqual(["1", "b", "a", "sum"]);
    expect([Object.getPrototypeOf(state), state.constructor, String(state)]).toEqual([
      Object.prototype,
      Object,
      "[object Object]",
    ]);
    expect([isObservableProp(state, tag), typeof state[$mobx]]).toEqual([true, "object"]);
  });

  test("getters become computeds, with setters as actions", () => {
    configure({ enforceActions: "observed" });
    const state = observable({
      count: 1,
      get list() {
        return [this.count];
      },
      set list([count]) {
        this.count = count;
      },
    });
    const { seen } = watch(() => state.list);
    expect(state.list).toBe(seen[0]);
    state.list = [2];
    expect(seen).toEqual([[1], [2]]);
    expect([
      isComputedProp(state, "list"),
      isComputedProp(state, "count"),
      isObservableProp(state, "list"),
    ]).toEqual([true, false, true]);
    expect(shapeOf(state, "list")).toBe("accessor configurable");
  });

  test("`this` in a getter is the observable itself", () => {
    const state = observable({
      get self() {
        return this;
      },
    });
    expect(state.self).toBe(state);
  });

  test("assigning to a getter without a setter is an error", () => {
    const state = observable({
      get one() {
        return 1;
      },
    });
    expect(codeOf(() => (state.one = 2))).toBe("no-setter");
  });

  test("a setter without a getter is an action", () => {
    configure({ enforceActions: "observed" });
    const state = observable({
      count: 0,
      set to(count) {
        this.count = count;
      },
    });
    const { seen } = watch(() => state.count);
    state.to = 1;
    expect([seen, state.to]).toEqual([[0, 1], undefined]);
  });

  test("functions become actions that track when a derivation calls them, and generators flows", async () => {
    configure({ enforceActions: "observed" });
    const state = observable({
      count: 0,
      read() {
        return this.count;
      },
      add() {
        this.count++;
      },
      *load() {
        this.count = yield 5;
      },
    });
    const { seen } = watch(() => state.read());
    state.add();
    await state.load();
    expect(seen).toEqual([0, 1, 5]);
    expect([isAction(state.add), isFlow(state.load)]).toEqual([true, true]);
    expect(Object.keys(state)).toEqual(["count", "read", "add", "load"]);
  });

  test("a function is an observable value too, wrapped again when replaced", () => {
    const state = observable({
      handler() {
        return 1;
      },
    });
    const { seen } = watch(() => state.handler());
    state.handler = () => 2;
    expect([seen, isAction(state.handler)]).toEqual([[1, 2], true]);
    const ready = action(() => 3);
    state.handler = ready;
    expect(state.handler).toBe(ready);
  });

  test("autoBind binds its functions", () => {
    const { self } = observable(
      {
        self() {
          return this;
        },
      },
      undefined,
      { autoBind: true },
    );
    expect(self().self).toBe(self);
  });

  test("annotations override the defaults", () => {
    const state = observable(
      {
        ref: {},
        shallow: [{}],
        plain: {},
        auto: {},
        run() {},
        get raw() {
          return [];
        },
      },
      {
        ref: observable.ref,
        shallow: observable.shallow,
        plain: false,
        auto: true,
        run: action,
        raw: false,
      },
    );
    expect(
      [state.ref, state.shallow, state.shallow[0], state.plain, state.auto].map((value) =>
        isObservable(value),
      ),
    ).toEqual([false, true, false, false, true]);
    expect(["ref", "plain", "run", "raw"].map((key) => isObservableProp(state, key))).toEqual([
      true,
      false,
      false,
      false,
    ]);
    expect(Object.keys(state)).toEqual(["ref", "shallow", "plain", "auto", "raw"]);
  });

  test("a property annotated false is not tracked", () => {
    const state = observable({ plain: 1 }, { plain: false });
    const { seen } = watch(() => state.plain);
    state.plain = 2;
    expect([seen, state.plain]).toEqual([[1], 2]);
  });

  test.each([{ deep: false }, { defaultDecorator: observable.ref }])(
    "%o keeps values as they are, later ones too",
    (options) => {
      const state = observable({ first: {} }, undefined, options);
      set(state, "second", {});
      expect([
        isObservable(state.first),
        isObservable(state.second),
        isObservableProp(state, "second"),
      ]).toEqual([false, false, true]);
    },
  );

  test("observable.struct ignores an equal value and converts nothing", () => {
    const state = observable({ size: { width: 1 } }, { size: observable.struct });
    const { seen } = watch(() => state.size);
    state.size = { width: 1 };
    state.size = { width: 2 };
    expect([seen, isObservable(state.size)]).toEqual([[{ width: 1 }, { width: 2 }], false]);
  });

  test("observable.shallow converts each kind of collection one level deep", () => {
    const state = observable({ value: null }, { value: observable.shallow });
    const item = {};
    for (const collection of [[item], { item }, new Map([[0, item]]), new Set([item])]) {
      state.value = collection;
      expect(values(state.value)[0]).toBe(item);
    }
  });

  test("observable.object refuses an instance in development, and copies it in production", () => {
    const convert = () => observable.object(new Point());
    if (__DEV__) expect(codeOf(convert)).toBe("invalid-argument");
    else expect(toJS(convert())).toEqual({ ...new Point() });
  });

  test("with proxy: false, fields are accessors and assigned keys are not observable", () => {
    const state = observable({ a: 1 }, undefined, { proxy: false });
    state.b = 1;
    expect([shapeOf(state, "a"), isObservableProp(state, "b")]).toEqual([
      "accessor enumerable configurable",
      false,
    ]);
  });

  test("observe reports additions, updates and removals", () => {
    const state = observable({ a: 1 }, undefined, { name: "state" });
    const listener = jest.fn();
    observe(state, listener);
    state.a = 2;
    state.a = 2;
    set(state, "b", 3);
    remove(state, "a");
    const shared = {
      object: state,
      observableKind: "object",
      debugObjectName: __DEV__ ? "state" : expect.any(String),
    };
    expect(listener.mock.calls.flat()).toStrictEqual([
      { ...shared, type: "update", name: "a", oldValue: 1, newValue: 2 },
      { ...shared, type: "add", name: "b", newValue: 3 },
      { ...shared, type: "remove", name: "a", oldValue: 2 },
    ]);
    expect(listener.mock.calls.every(([change]) => change.object === state)).toBe(true);
  });

  test("intercept sees the same three, and can cancel each", () => {
    const state = observable({ a: 1 });
    const proposals = proposalsOf(state);
    intercept(state, () => null);
    state.a = 2;
    set(state, "b", 3);
    remove(state, "a");
    expect(proposals).toStrictEqual([
      { type: "update", name: "a", newValue: 2 },
      { type: "add", name: "b", newValue: 3 },
      { type: "remove", name: "a" },
    ]);
    expect(toJS(state)).toEqual({ a: 1 });
  });

  test("a value that an interceptor puts in is converted", () => {
    const state = observable({ a: 1 });
    intercept(state, (change) => ({ ...change, newValue: [change.newValue] }));
    state.a = 2;
    set(state, "b", 3);
    expect([isObservableArray(state.a), isObservableArray(state.b), toJS(state)]).toEqual([
      true,
      true,
      { a: [2], b: [3] },
    ]);
  });

  test("one property can be observed and intercepted, inside the object's own handlers", () => {
    const state = observable({ a: 1, b: 1 });
    const log = [];
    observe(state, () => log.push("object listener"));
    observe(state, "a", (change) => log.push([change.oldValue, change.newValue]), true);
    intercept(state, "a", (change) => (log.push("property interceptor"), change));
    intercept(state, (change) => (log.push("object interceptor"), change));
    state.a = 2;
    expect(log).toEqual([
      [undefined, 1],
      "object interceptor",
      "property interceptor",
      [1, 2],
      "object listener",
    ]);
  });

  test("a listener on a property outlives the reactions that read it", () => {
    const state = observable({ a: 1 });
    const changes = changesOf(state, "a");
    autorun(() => state.a)();
    state.a = 2;
    expect(changes).toEqual([{ type: "update", oldValue: 1, newValue: 2 }]);
  });

  test("a computed property can be observed", () => {
    const state = observable({
      a: 1,
      get double() {
        return this.a * 2;
      },
    });
    const changes = changesOf(state, "double");
    state.a = 2;
    expect(changes).toEqual([{ type: "update", oldValue: 2, newValue: 4 }]);
  });

  test("observing what is not observable is an error", () => {
    expect(codeOf(() => observe({}, () => {}))).toBe("not-observable");
    expect(codeOf(() => observe(observable({}), "absent", () => {}))).toBe("unknown-key");
    expect(codeOf(() => intercept(null, (change) => change))).toBe("not-observable");
  });

  test("_interceptReads changes what a property returns, not what it stores", () => {
    const state = observable({ a: 1 });
    const dispose = _interceptReads(state, "a", (value) => value * 10);
    const changes = changesOf(state);
    state.a = 2;
    expect([state.a, changes[0].newValue]).toEqual([20, 2]);
    dispose();
    expect(state.a).toBe(2);
  });
});
