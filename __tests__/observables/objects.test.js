import {
  $mobx,
  _interceptReads,
  action,
  autorun,
  comparer,
  computed,
  configure,
  defineProperty,
  entries,
  extendObservable,
  get,
  has,
  intercept,
  isAction,
  isBoxedObservable,
  isComputedProp,
  isFlow,
  isObservable,
  isObservableArray,
  isObservableMap,
  isObservableObject,
  isObservableProp,
  isObservableSet,
  keys,
  makeAutoObservable,
  observable,
  observe,
  ownKeys,
  remove,
  runInAction,
  set,
  toJS,
  values,
} from "derivant";
import {
  changesOf,
  codeOf,
  proposalsOf,
  raise,
  shapeOf,
  thrownBy,
  watch,
} from "../support/watching.js";

beforeEach(() => configure({ enforceActions: "never" }));

class Point {
  x = 1;
}

describe("observable.box", () => {
  test("it notifies when the value differs by Object.is", () => {
    const box = observable.box();
    const { seen } = watch(() => box.get());
    [undefined, NaN, NaN, 0, -0, null].forEach((value) => box.set(value));
    expect(seen).toEqual([undefined, NaN, 0, -0, null]);
  });

  test("it converts what it is given, unless deep is false", () => {
    const [deep, flat] = [observable.box({ list: [] }), observable.box({}, { deep: false })];
    expect(isObservableArray(deep.get().list)).toBe(true);
    deep.set(new Map());
    flat.set([]);
    expect([isObservableMap(deep.get()), isObservable(flat.get())]).toEqual([true, false]);
  });

  test("defaultDecorator chooses the conversion", () => {
    const box = observable.box([{}], { defaultDecorator: observable.shallow });
    expect([isObservable(box.get()), isObservable(box.get()[0])]).toEqual([true, false]);
  });

  test("equals gets the old and the new value, and an equal value is not stored", () => {
    const equals = jest.fn((a, b) => a.toLowerCase() === b.toLowerCase());
    const box = observable.box("a", { equals });
    box.set("A");
    expect([box.get(), equals.mock.calls]).toEqual(["a", [["a", "A"]]]);
  });

  test("an equals that is always false notifies on every write", () => {
    const box = observable.box(1, { equals: () => false });
    const { seen } = watch(() => box.get());
    box.set(1);
    expect(seen).toEqual([1, 1]);
  });

  test("structural equals works on converted values", () => {
    const box = observable.box({ list: [1] }, { equals: comparer.structural });
    const first = box.get();
    box.set({ list: [1] });
    expect(box.get()).toBe(first);
  });

  test("it converts to its value, tracked, and prints with its name", () => {
    const box = observable.box(2, { name: "count" });
    expect([box.toString(), JSON.stringify({ box }), box.valueOf(), `${box}`]).toEqual([
      "count[2]",
      '{"box":2}',
      2,
      "2",
    ]);
    const { seen } = watch(() => box + 1);
    box.set(3);
    expect(seen).toEqual([3, 4]);
    expect(observable.box({}).valueOf()).toBe("[object Object]");
  });

  test("observe reports each write at once, even in a batch", () => {
    const box = observable.box(1, { name: "count" });
    const listener = jest.fn();
    const dispose = observe(box, listener, true);
    runInAction(() => {
      box.set(2);
      expect(listener).toHaveBeenCalledTimes(2);
    });
    dispose();
    box.set(3);
    const shared = {
      type: "update",
      object: box,
      observableKind: "value",
      debugObjectName: "count",
    };
    expect(listener.mock.calls).toStrictEqual([
      [{ ...shared, newValue: 1, oldValue: undefined }],
      [{ ...shared, newValue: 2, oldValue: 1 }],
    ]);
  });

  test("outside a batch, reactions run before listeners", () => {
    const box = observable.box(0);
    const log = [];
    observe(box, () => log.push("listener"));
    autorun(() => box.get() && log.push("reaction"));
    box.set(1);
    expect(log).toEqual(["reaction", "listener"]);
  });

  test("listeners added or removed during an event take effect from the next one", () => {
    const box = observable.box(0);
    const log = [];
    const removeFirst = observe(box, () => {
      log.push("first");
      removeFirst();
      removeSecond();
      observe(box, () => log.push("third"));
    });
    const removeSecond = observe(box, () => log.push("second"));
    box.set(1);
    box.set(2);
    expect(log).toEqual(["first", "second", "third"]);
  });

  test("a listener's error reaches the writer after the write", () => {
    const box = observable.box(0);
    observe(box, () => raise("listener"));
    expect([thrownBy(() => box.set(1)), box.get()]).toEqual(["listener", 1]);
  });

  test("interceptors run in order, and can replace, cancel or throw", () => {
    const box = observable.box(0);
    intercept(box, (change) => (change.newValue < 0 ? null : change));
    intercept(box, (change) => (change.newValue > 9 ? raise("too large") : change));
    const dispose = intercept(box, (change) => ({ ...change, newValue: change.newValue * 2 }));
    box.set(2);
    box.set(-1);
    expect([thrownBy(() => box.set(10)), box.get()]).toEqual(["too large", 4]);
    dispose();
    box.set(3);
    expect(box.get()).toBe(3);
  });

  test("an interceptor sees every write, unconverted, and cancels by returning nothing", () => {
    const box = observable.box(1);
    const interceptor = jest.fn();
    intercept(box, interceptor);
    const plain = {};
    box.set(1);
    box.set(plain);
    expect(interceptor.mock.calls[0]).toEqual([{ type: "update", object: box, newValue: 1 }]);
    expect(interceptor.mock.calls[1][0].newValue).toBe(plain);
    expect(box.get()).toBe(1);
  });

  test("an interceptor that returns something else than a change is an error", () => {
    const box = observable.box(1);
    intercept(box, () => true);
    expect([codeOf(() => box.set(2)), box.get()]).toEqual(["invalid-interception", 1]);
  });

  test("reads in listeners and interceptors are not tracked", () => {
    const [box, other] = [observable.box(0), observable.box(0)];
    observe(box, () => other.get());
    intercept(box, (change) => (other.get(), change));
    const { seen } = watch(() => box.set(1));
    other.set(1);
    expect(seen).toHaveLength(1);
  });
});

describe("observable", () => {
  const kinds = {
    isObservableObject,
    isObservableArray,
    isObservableMap,
    isObservableSet,
    isBoxedObservable,
  };
  const kindsOf = (value) => Object.keys(kinds).filter((name) => kinds[name](value));

  test.each([
    ["an object", {}, "isObservableObject"],
    ["an object without a prototype", Object.create(null), "isObservableObject"],
    ["an array", [], "isObservableArray"],
    ["a map", new Map(), "isObservableMap"],
    ["a set", new Set(), "isObservableSet"],
    ["a number", 1, "isBoxedObservable"],
    ["a string", "text", "isBoxedObservable"],
    ["null", null, "isBoxedObservable"],
    ["undefined", undefined, "isBoxedObservable"],
    ["a function", () => {}, "isBoxedObservable"],
  ])(
    "it picks the kind for %s, and leaves the input and observables as they are",
    (_, input, kind) => {
      const result = observable(input);
      expect([kindsOf(result), isObservable(result)]).toEqual([[kind], true]);
      expect([kindsOf(input), isObservable(input)]).toEqual([[], false]);
      expect(observable(result)).toBe(result);
    },
  );

  test.each([
    new Point(),
    new Date(0),
    /a/,
    Promise.resolve(),
    new Uint8Array(1),
    new WeakMap(),
    new Error("a value"),
  ])("it leaves the instance %p alone, at the top and nested", (instance) => {
    expect(observable(instance)).toBe(instance);
    expect(observable({ instance }).instance).toBe(instance);
    expect(isObservable(instance)).toBe(false);
  });

  test("it copies deeply, at the time of the call", () => {
    const input = { list: [{ map: new Map([["a", { set: new Set([{}]) }]]) }] };
    const state = observable(input);
    input.list.push(1);
    const [member] = state.list[0].map.get("a").set;
    expect([isObservableObject(member), state.list.length]).toEqual([true, 1]);
  });

  test("an object that appears twice is copied twice, and an observable is kept", () => {
    const [plain, live] = [{}, observable({})];
    const state = observable({ a: plain, b: plain, live });
    expect(state.a).not.toBe(state.b);
    expect(state.live).toBe(live);
  });

  test("frozen, sealed and non-extensible input gives writable copies", () => {
    for (const lock of [Object.freeze, Object.seal, Object.preventExtensions]) {
      const state = observable(lock({ count: 0, list: lock([1]), nested: lock({ a: 1 }) }));
      const { seen } = watch(() => state.count + state.list.length + state.nested.a);
      state.count++;
      state.list.push(2);
      state.nested.a++;
      expect(seen).toEqual([2, 3, 4, 5]);
    }
  });

  test("null is accepted for annotations and options", () => {
    expect(toJS([observable({ a: 1 }, null, null), observable.array([1], null)][0])).toEqual({
      a: 1,
    });
    expect([
      observable.box(1, null).get(),
      observable.map({ a: 1 }, null).size,
      observable.set([1], null).size,
    ]).toEqual([1, 1, 1]);
  });

  test("a box held in a property stays a box", () => {
    const box = observable.box(1);
    expect(observable({ box }).box).toBe(box);
  });
});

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

describe("extendObservable", () => {
  test("it adds fields, computeds and actions to the target itself", () => {
    const point = new Point();
    const result = extendObservable(point, {
      y: 2,
      get sum() {
        return this.x + this.y;
      },
      move() {
        this.y++;
      },
    });
    const { seen } = watch(() => point.sum);
    point.move();
    expect(result).toBe(point);
    expect([seen, isObservableObject(point), isObservableProp(point, "x")]).toEqual([
      [3, 4],
      true,
      false,
    ]);
  });

  test("it takes annotations and options", () => {
    const state = extendObservable(
      {},
      {
        a: {},
        b: {},
        get c() {
          return [1];
        },
      },
      { b: observable, c: computed.struct },
      { deep: false },
    );
    expect([isObservable(state.a), isObservable(state.b), isComputedProp(state, "c")]).toEqual([
      false,
      true,
      true,
    ]);
  });

  test("on an observable it notifies the readers of the keys, once", () => {
    const state = observable({ a: 1 });
    const { seen } = watch(() => keys(state));
    const changes = changesOf(state);
    extendObservable(state, { b: 2, c: 3 });
    expect(seen).toEqual([["a"], ["a", "b", "c"]]);
    expect(changes.map(({ type, name }) => `${type} ${name}`)).toEqual(["add b", "add c"]);
  });

  test("it replaces a plain property, and works on a function", () => {
    const point = extendObservable(new Point(), { x: 5 });
    expect([point.x, isObservableProp(point, "x")]).toEqual([5, true]);
    const counter = extendObservable(function () {}, { count: 0 });
    const { seen } = watch(() => counter.count);
    counter.count++;
    expect(seen).toEqual([0, 1]);
  });

  test("it needs no action, even with enforceActions: always", () => {
    configure({ enforceActions: "always" });
    expect(
      extendObservable({}, { list: [1], map: new Map([[1, 1]]), set: new Set([1]) }).list.length,
    ).toBe(1);
  });
});

describe("keys, values, entries, get, set, has and remove", () => {
  test("on an object they track keys that come and go, with or without proxies", () => {
    const state = observable({ a: 1 });
    const readers = [
      () => keys(state),
      () => values(state),
      () => entries(state),
      () => has(state, "b"),
      () => get(state, "b"),
    ];
    const seen = readers.map((read) => watch(read).seen);
    set(state, "b", 2);
    set(state, "b", 3);
    remove(state, "b");
    remove(state, "b");
    expect(seen).toEqual([
      [["a"], ["a", "b"], ["a"]],
      [[1], [1, 2], [1, 3], [1]],
      [
        [["a", 1]],
        [
          ["a", 1],
          ["b", 2],
        ],
        [
          ["a", 1],
          ["b", 3],
        ],
        [["a", 1]],
      ],
      [false, true, false],
      [undefined, 2, 3, undefined],
    ]);
  });

  test("has does not re-run for other keys", () => {
    const state = observable({});
    const { seen } = watch(() => has(state, "a"));
    set(state, "b", 1);
    expect(seen).toEqual([false]);
  });

  test("set takes several values as one batch", () => {
    for (const target of [observable({ a: 1 }), observable.map({ a: 1 })]) {
      const { seen } = watch(() => values(target));
      set(target, { a: 2, b: 3 });
      expect(seen).toEqual([[1], [2, 3]]);
    }
  });

  test("keys lists enumerable strings, and ownKeys everything", () => {
    const tag = Symbol("tag");
    const state = observable({
      a: 1,
      [tag]: 2,
      get b() {
        return 3;
      },
    });
    expect(keys(state)).toEqual(["a"]);
    const { seen } = watch(() => ownKeys(state).filter((key) => key !== $mobx));
    remove(state, tag);
    expect(seen).toEqual([
      ["a", "b", tag],
      ["a", "b"],
    ]);
  });

  test("they add observable fields to one instance only", () => {
    const [first, second] = [makeAutoObservable(new Point()), makeAutoObservable(new Point())];
    set(first, "y", {});
    remove(first, "x");
    set(second, "z", 3);
    expect([toJS(first), toJS(second), isObservable(first.y)]).toEqual([
      { y: {} },
      { x: 1, z: 3 },
      true,
    ]);
  });

  test("remove notifies the readers of a field and of a computed", () => {
    const state = observable({
      a: 1,
      get b() {
        return 2;
      },
    });
    const { seen } = watch(() => [state.a, state.b]);
    remove(state, "a");
    remove(state, "b");
    expect(seen).toEqual([
      [1, 2],
      [undefined, 2],
      [undefined, undefined],
    ]);
    expect([isObservableProp(state, "a"), isComputedProp(state, "b")]).toEqual([false, false]);
  });

  test("on an array they use indexes", () => {
    const list = observable(["a"]);
    set(list, 2, "c");
    set(list, "1", "b");
    remove(list, "0");
    expect([keys(list), values(list), entries(list)]).toEqual([
      [0, 1],
      ["b", "c"],
      [
        [0, "b"],
        [1, "c"],
      ],
    ]);
    expect([has(list, 1), has(list, 2), has(list, -1), get(list, 1), get(list, 2)]).toEqual([
      true,
      false,
      false,
      "c",
      undefined,
    ]);
    expect(codeOf(() => set(list, -1, "z"))).toBe("out-of-bounds");
  });

  test("on a map and a set they call the methods", () => {
    const [map, members] = [observable.map({ a: 1 }), observable.set(["a"])];
    set(map, 2, "b");
    set(members, "b");
    [map, members].forEach((collection) => remove(collection, "a"));
    expect([keys(map), values(map), entries(map), has(map, 2), get(map, 2)]).toEqual([
      [2],
      ["b"],
      [[2, "b"]],
      true,
      "b",
    ]);
    expect([keys(members), values(members), entries(members), has(members, "b")]).toEqual([
      ["b"],
      ["b"],
      [["b", "b"]],
      true,
    ]);
  });

  test.each(
    Object.entries({ keys, values, entries, ownKeys, get, set, has, remove, defineProperty }),
  )("%s refuses plain data", (_, operation) => {
    expect(codeOf(() => operation({}, "a", {}))).toBe("not-observable");
  });

  test("defineProperty adds a plain property and reports the new key", () => {
    const state = observable({});
    const { seen } = watch(() => keys(state));
    const changes = changesOf(state);
    expect(defineProperty(state, "a", { value: {}, enumerable: true, configurable: true })).toBe(
      true,
    );
    expect([seen, changes]).toEqual([[[], ["a"]], [{ type: "add", name: "a", newValue: {} }]]);
    expect([isObservableProp(state, "a"), isObservable(state.a), shapeOf(state, "a")]).toEqual([
      false,
      false,
      "data enumerable configurable",
    ]);
  });

  test("defineProperty over a field removes it first", () => {
    const state = observable({ a: 1 });
    const { seen } = watch(() => state.a);
    const changes = changesOf(state);
    defineProperty(state, "a", { value: 2, configurable: true });
    expect([seen, changes.map(({ type }) => type), isObservableProp(state, "a")]).toEqual([
      [1, 2],
      ["remove", "add"],
      false,
    ]);
  });
});

describe("toJS", () => {
  test("it copies every kind of observable into plain data", () => {
    const input = { list: [{ a: 1 }], map: new Map([["k", [1]]]), set: new Set([{ b: 2 }]) };
    const copy = toJS(observable(input));
    expect(copy).toStrictEqual(input);
    expect(
      [copy, copy.list, copy.list[0], copy.map, copy.map.get("k"), copy.set, ...copy.set].some(
        (value) => isObservable(value),
      ),
    ).toBe(false);
  });

  test("it unwraps boxes and computeds", () => {
    expect(
      toJS(observable([observable.box([1]), computed(() => observable({ a: 2 }))])),
    ).toStrictEqual([[1], { a: 2 }]);
  });

  test("it returns what is not observable as it is, without looking inside", () => {
    for (const value of [
      null,
      undefined,
      1,
      new Date(0),
      new Point(),
      { inner: observable({}) },
      [observable([])],
    ]) {
      expect(toJS(value)).toBe(value);
    }
  });

  test("it keeps cycles, shared references and the keys of maps", () => {
    const state = observable({ list: [], map: new Map(), set: new Set() });
    state.list.push(state, state.list, state.map);
    state.map.set(state, state.set);
    state.set.add(state.set);
    const copy = toJS(state);
    [copy, copy.list, copy.map].forEach((value, index) => expect(copy.list[index]).toBe(value));
    expect(copy.map.get(state)).toBe(copy.set);
    expect(copy.set.has(copy.set)).toBe(true);
  });

  test("it takes the enumerable own properties of an instance, symbols too", () => {
    const tag = Symbol("tag");
    class Store {
      count = 1;
      plain = observable([2]);
      [tag] = 3;
      constructor() {
        makeAutoObservable(this, { plain: false });
      }
      get double() {
        return 2;
      }
      save() {}
    }
    expect(toJS(new Store())).toStrictEqual({ count: 1, plain: [2], [tag]: 3 });
  });

  test("it tracks everything that it copies", () => {
    const state = observable({ list: [{ a: 1 }], map: new Map([["k", 1]]), set: new Set() });
    const { seen } = watch(() => toJS(state));
    state.list[0].a++;
    state.list.push(1);
    state.map.set("k", 2);
    state.map.set("l", 2);
    state.set.add(1);
    set(state, "added", 1);
    expect(seen).toHaveLength(7);
  });
});
