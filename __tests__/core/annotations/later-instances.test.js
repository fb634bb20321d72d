// What is remembered of a class must not show in its later instances.
import {
  action,
  computed,
  configure,
  isAction,
  isComputedProp,
  isObservable,
  isObservableProp,
  makeAutoObservable,
  makeObservable,
  observable,
  runInAction,
  spy,
} from "derivant";
import fc from "fast-check";
import { watch } from "../../harness/watching.js";

const manners = {
  inferred: (store) => makeAutoObservable(store),
  given: (store) =>
    makeObservable(store, { count: observable, list: observable, double: computed, add: action }),
};

/** A class that has had two instances. `prepare` runs in the constructor. */
function defineStore(annotate) {
  class Base {
    get double() {
      return this.count * 2;
    }
    set double(value) {
      this.count = value / 2;
    }
    add() {
      this.count++;
    }
  }
  class Store extends Base {
    count = 1;
    list = [];
    constructor(prepare) {
      super();
      prepare?.(this);
      annotate(this);
    }
  }
  new Store();
  new Store();
  return { Base, Store };
}

describe.each(Object.keys(manners))("a later instance, with %s annotations,", (manner) => {
  const define = () => defineStore(manners[manner]);

  test("has values and computeds of its own", () => {
    const { Store } = define();
    const [first, second] = [new Store((store) => (store.count = 5)), new Store()];
    const { seen } = watch(() => [first.double, second.double]);
    second.add();
    first.double = 6;
    expect(seen).toEqual([
      [10, 2],
      [10, 4],
      [6, 4],
    ]);
    expect([isObservable(first.list), first.list === second.list]).toEqual([true, false]);
  });

  test.each(["Base", "Store"])("gets the getter that was put on %s since", (holder) => {
    const classes = define();
    const descriptor = { get: () => "stub", configurable: true };
    Object.defineProperty(classes[holder].prototype, "double", descriptor);
    const store = new classes.Store();
    expect([store.double, isComputedProp(store, "double")]).toEqual(["stub", true]);
  });

  test("gets the setter that was put on the class since", () => {
    const { Base, Store } = define();
    const set = jest.spyOn(Base.prototype, "double", "set").mockImplementation(() => {});
    const store = new Store();
    store.double = 8;
    expect([set.mock.calls, store.count]).toEqual([[[8]], 1]);
  });

  test("wraps the method that was put on the class since", () => {
    const { Base, Store } = define();
    Base.prototype.add = () => "replaced";
    const store = new Store();
    expect([store.add(), isAction(store.add)]).toEqual(["replaced", true]);
  });

  test("is refused whole if a field cannot be redefined", () => {
    const { Store } = define();
    let refused;
    const lock = (store) =>
      Object.defineProperty((refused = store), "list", { configurable: false });
    expect(() => new Store(lock)).toThrow(expect.objectContaining({ code: "not-configurable" }));
    expect([isObservable(refused), { ...refused }]).toEqual([false, { count: 1, list: [] }]);
  });

  test("follows a change of safeDescriptors", () => {
    const { Store } = define();
    configure({ safeDescriptors: true });
    const store = new Store();
    configure({ safeDescriptors: false });
    const isConfigurable = (thing) => Object.getOwnPropertyDescriptor(thing, "count").configurable;
    expect([store, new Store()].map(isConfigurable)).toEqual([false, true]);
  });

  test("is reported to a spy in development", () => {
    const { Store } = define();
    const added = [];
    const stop = spy((event) => event.type === "add" && added.push(event.name));
    new Store();
    stop();
    expect(added).toEqual(__DEV__ ? ["count", "list", "double"] : []);
  });
});

test("a later instance keeps a key out of its subclass's inference", () => {
  class Base {
    service = {};
    constructor() {
      makeAutoObservable(this, { service: false });
    }
  }
  class Store extends Base {
    count = 0;
    constructor() {
      super();
      makeAutoObservable(this);
    }
  }
  const observed = () => ["service", "count"].map((key) => isObservableProp(new Store(), key));
  expect([observed(), observed()]).toEqual([
    [false, true],
    [false, true],
  ]);
});

test("a later instance runs no getter that has replaced a plain method", () => {
  class Store {
    count = 1;
    constructor() {
      makeObservable(this, { count: observable, format: false });
    }
    format() {}
  }
  new Store();
  const get = jest.fn();
  Object.defineProperty(Store.prototype, "format", { get });
  expect([isObservableProp(new Store(), "count"), get.mock.calls]).toEqual([true, []]);
});

test("any instance comes out as the first instance of its class would", () => {
  const symbol = Symbol("key");
  const key = fc.constantFrom("a", "b", "getter", "method", symbol);
  const annotations = {
    deep: observable,
    ref: observable.ref,
    computed,
    action,
    bound: action.bound,
    yes: true,
    no: false,
  };
  const properties = {
    data: () => ({ value: { nested: 1 }, writable: true, enumerable: true }),
    hidden: () => ({ value: { nested: 2 }, writable: true, enumerable: false }),
    method: () => ({
      value: function () {
        return this;
      },
      writable: true,
      enumerable: true,
    }),
    getter: () => ({ get: () => 4, set: undefined }),
  };
  const pairs = (table) =>
    fc.array(fc.tuple(key, fc.constantFrom(...Object.keys(table))), { maxLength: 3 });
  const call = fc.record({
    fields: pairs(properties),
    entries: pairs(annotations),
    isAuto: fc.boolean(),
    autoBind: fc.boolean(),
  });

  const defineClass = () =>
    class {
      get getter() {
        return 5;
      }
      method() {
        return this;
      }
    };

  function construct(Class, calls) {
    const store = new Class();
    try {
      for (const { fields, entries, isAuto, autoBind } of calls) {
        for (const [name, kind] of fields) {
          Object.defineProperty(store, name, { ...properties[kind](), configurable: true });
        }
        const map = Object.fromEntries(entries.map(([name, kind]) => [name, annotations[kind]]));
        runInAction(() => (isAuto ? makeAutoObservable : makeObservable)(store, map, { autoBind }));
      }
    } catch (error) {
      return error.code;
    }
    return Reflect.ownKeys(store).map((name) => [
      name,
      isObservableProp(store, name),
      isComputedProp(store, name),
      Object.prototype.propertyIsEnumerable.call(store, name),
      isObservable(store[name]),
      isAction(store[name]) || typeof store[name],
      store[name]?.nested,
      typeof store[name] === "function" && store[name].call(undefined) === store,
    ]);
  }

  const chain = fc.array(call, { minLength: 1, maxLength: 2 });
  fc.assert(
    fc.property(chain, pairs(properties), (calls, changes) => {
      // The same calls, on fields that are of another kind where `changes` says so.
      const kinds = new Map(changes);
      const changed = calls.map((step) => ({
        ...step,
        fields: step.fields.map(([name, kind]) => [name, kinds.get(name) ?? kind]),
      }));
      const Class = defineClass();
      const first = construct(Class, calls);
      expect(construct(Class, calls)).toEqual(first);
      expect(construct(Class, changed)).toEqual(construct(defineClass(), changed));
    }),
    { seed: 5, numRuns: Number(process.env.FUZZ_RUNS ?? 400) },
  );
});
