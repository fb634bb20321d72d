import { action, actionBound, computed, configure, isAction, isComputedProp } from "derivant";
import { flow, isObservableProp, makeAutoObservable, makeObservable } from "derivant";
import { observable, runInAction } from "derivant";
import { expectWarnings } from "../../harness/console.js";
import { watch } from "./watch.js";

describe("makeAutoObservable with inheritance", () => {
  function createClasses({ inBase, inSubclass, options }) {
    class Base {
      count = 1;
      shared = "base";
      constructor() {
        if (inBase) makeAutoObservable(this, {}, options);
      }
      get summary() {
        return `count ${this.count}`;
      }
      grow() {
        this.count++;
      }
    }
    class Subclass extends Base {
      extra = 10;
      constructor() {
        super();
        if (inSubclass) makeAutoObservable(this, {}, options);
      }
      get summary() {
        return `${super.summary}, extra ${this.extra}`;
      }
      grow() {
        super.grow();
        this.extra++;
      }
    }
    return { Base, Subclass };
  }

  test.each([
    ["the base class", { inBase: true }],
    ["the subclass", { inSubclass: true }],
    ["both", { inBase: true, inSubclass: true }],
    [
      "both, with the same options",
      { inBase: true, inSubclass: true, options: { autoBind: true } },
    ],
  ])("in %s keeps overrides and super calls working", (_, setup) => {
    const { Subclass } = createClasses(setup);
    // The second instance reuses what was worked out for the first.
    for (const store of [new Subclass(), new Subclass()]) {
      const seen = watch(() => store.summary);
      store.grow();
      expect(seen).toEqual(["count 1, extra 10", "count 2, extra 11"]);
      expect(isObservableProp(store, "extra")).toBe(Boolean(setup.inSubclass));
      expect([isAction(store.grow), isComputedProp(store, "summary")]).toEqual([true, true]);
    }
  });

  test("instances of a base class and its subclass can be made in any order", () => {
    const { Base, Subclass } = createClasses({ inBase: true, inSubclass: true });
    const stores = [new Base(), new Subclass(), new Base()];
    const seen = watch(() => stores.map((store) => store.summary).join("; "));
    runInAction(() => stores.forEach((store) => store.grow()));
    expect(seen.at(-1)).toBe("count 2; count 2, extra 11; count 2");
  });

  test("a field that a subclass redeclares is picked up again", () => {
    const { Subclass } = createClasses({ inBase: true, inSubclass: true });
    class Third extends Subclass {
      shared = "third";
      count = 5;
      constructor() {
        super();
        makeAutoObservable(this);
      }
    }
    for (const store of [new Third(), new Third()]) {
      const seen = watch(() => `${store.shared}: ${store.summary}`);
      runInAction(() => (store.shared = "changed"));
      store.grow();
      expect(seen).toEqual([
        "third: count 5, extra 10",
        "changed: count 5, extra 10",
        "changed: count 6, extra 11",
      ]);
    }
  });
});

describe("fields without a value", () => {
  test("an annotated field that was never assigned is observable and undefined", () => {
    class Address {
      constructor() {
        makeObservable(this, { city: observable });
      }
    }
    for (const address of [new Address(), new Address()]) {
      const seen = watch(() => address.city);
      runInAction(() => (address.city = "Oslo"));
      expect(seen).toEqual([undefined, "Oslo"]);
    }
  });

  test("development warns when the name looks like a typo of a member", () => {
    makeObservable({ address: "" }, { adress: observable });
    expectWarnings(/adress.*address/);
  });

  test("a field first assigned after makeAutoObservable stays plain, as in MobX", () => {
    class Store {
      early = 1;
      constructor() {
        makeAutoObservable(this);
        this.late = 1;
      }
    }
    const store = new Store();
    const seen = watch(() => store.late);
    store.late = 2;
    expect([seen, isObservableProp(store, "late")]).toEqual([[1], false]);
  });
});

describe("stubbing members with default settings", () => {
  function createStore(annotate) {
    class Store {
      count = 1;
      arrow = () => ++this.count;
      constructor() {
        annotate(this);
      }
      get double() {
        return this.count * 2;
      }
      method() {
        return ++this.count;
      }
      bound() {
        return ++this.count;
      }
      *load() {
        yield;
      }
    }
    return new Store();
  }
  const annotations = {
    count: observable,
    arrow: action,
    double: computed,
    method: action,
    bound: actionBound,
    load: flow,
  };

  describe.each([
    ["makeObservable", (store) => makeObservable(store, annotations)],
    ["makeAutoObservable", (store) => makeAutoObservable(store)],
    ["autoBind", (store) => makeAutoObservable(store, {}, { autoBind: true })],
  ])("after %s", (_, annotate) => {
    test.each(["arrow", "method", "bound", "load"])("%s is stubbed and restored", (name) => {
      const [store, other] = [createStore(annotate), createStore(annotate)];
      const original = store[name];
      const stub = jest.spyOn(store, name).mockReturnValue("stubbed");
      expect([store[name](), store.count]).toEqual(["stubbed", 1]);
      expect(jest.isMockFunction(other[name])).toBe(false);
      stub.mockRestore();
      expect(store[name]).toBe(original);
    });

    test("a computed getter is stubbed and restored", () => {
      const store = createStore(annotate);
      const stub = jest.spyOn(store, "double", "get").mockReturnValue(-1);
      expect(store.double).toBe(-1);
      stub.mockRestore();
      const seen = watch(() => store.double);
      store.method();
      expect(seen).toEqual([2, 4]);
    });
  });

  test("the method of an observable object without getters is stubbed and restored", () => {
    const store = observable({ save: () => "saved" });
    const stub = jest.spyOn(store, "save").mockReturnValue("stubbed");
    expect(store.save()).toBe("stubbed");
    expect(store.save).toHaveBeenCalledTimes(1);
    stub.mockRestore();
    expect([store.save(), isAction(store.save)]).toEqual(["saved", true]);
  });

  test("the members of an observable object are stubbed and restored", () => {
    configure({ enforceActions: "never" });
    const store = observable({
      count: 1,
      get double() {
        return this.count * 2;
      },
      save() {
        this.count++;
      },
    });
    const save = jest.spyOn(store, "save").mockImplementation(() => {});
    const double = jest.spyOn(store, "double", "get").mockReturnValue(-1);
    store.save();
    expect([store.count, store.double]).toEqual([1, -1]);
    save.mockRestore();
    double.mockRestore();
    const seen = watch(() => store.double);
    store.save();
    expect(seen).toEqual([2, 4]);
  });
});
