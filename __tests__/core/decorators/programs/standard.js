// Scenarios get a library and the functions of ../../compat/oracles.js that log what they see.

export const inBoth = {
  "an accessor is an observable of each instance"(mobx, { log, watch }) {
    class Store {
      @mobx.observable accessor n = 1;
      @mobx.observable accessor empty;
      @mobx.observable accessor copy = this.n + 1;
      constructor(n) {
        if (n) this.n = n;
      }
    }
    const [store, other] = [new Store(), new Store(5)];
    watch("store", () => [store.n, store.empty, store.copy]);
    other.n++;
    store.n++;
    store.empty = null;
    store.empty = null;
    log(other.n, Object.keys(store), JSON.stringify(store), Object.keys(Store.prototype));
  },

  "each variant of @observable converts as it should"(mobx, { watch }) {
    const { observable, observableRef, observableShallow, observableDeep, observableStruct } = mobx;
    class Store {
      @observable accessor plain = [{}];
      @observableDeep accessor deep = [{}];
      @observableShallow accessor shallow = [{}];
      @observableRef accessor ref = [{}];
      @observableStruct accessor struct = [{}];
    }
    const store = new Store();
    for (const key of ["plain", "deep", "shallow", "ref", "struct"]) {
      watch(key, () => [mobx.isObservable(store[key]), mobx.isObservable(store[key][0])]);
      store[key] = [{}];
    }
  },

  "an accessor converts its initial value once"(mobx, { log }) {
    const source = { n: 1 };
    class Store {
      @mobx.observable accessor data = source;
    }
    const store = new Store();
    log(store.data === store.data, store.data === source, mobx.isObservable(source));
  },

  "@computed caches, and takes options and a setter"(mobx, { log, watch }) {
    class Store {
      @mobx.observable accessor n = 1;
      @mobx.computed get double() {
        log("double");
        return this.n * 2;
      }
      set double(value) {
        this.n = value / 2;
      }
      @mobx.computedStruct get parity() {
        return [this.n % 2];
      }
      @mobx.computed({ equals: (a, b) => a > 9 === b > 9 }) get coarse() {
        return this.n;
      }
      @mobx.computed({ keepAlive: true }) get kept() {
        log("kept");
        return this.n;
      }
    }
    const store = new Store();
    log(store.double, store.double, store.kept, store.kept);
    for (const key of ["double", "parity", "coarse"]) {
      const stop = watch(key, () => [store[key], store[key]]);
      for (const double of [6, 8, 24, 2]) store.double = double;
      stop();
    }
  },

  "@action batches, names and binds methods and fields"(mobx, { log, watch }) {
    const { action, actionBound } = mobx;
    class Store {
      @mobx.observable accessor n = 0;
      twice() {
        this.n++;
        return this.n++;
      }
      @action method() {
        return this.twice();
      }
      @action("custom") named() {
        return this.twice();
      }
      @actionBound bound() {
        return this.twice();
      }
      @action field = () => this.twice();
      @action("customField") namedField = () => this.twice();
    }
    const [store, other] = [new Store(), new Store()];
    watch("n", () => store.n);
    for (const key of ["method", "named", "bound", "field", "namedField"]) {
      log(key, store[key](), store[key].call(other), mobx.isAction(store[key]));
      log(store[key] === other[key], key === "bound" || store[key].name);
    }
    log(Object.keys(store).sort());
  },

  async "@flow runs generators in actions, bound or not"(mobx, { log, watch }) {
    class Store {
      @mobx.observable accessor n = 0;
      @mobx.flow *load(step) {
        this.n += yield Promise.resolve(step);
        return this.n++;
      }
      @mobx.flowBound *bound(step) {
        return yield this.load(step);
      }
      @mobx.flow async *asynchronous() {
        return await this.n;
      }
    }
    const store = new Store();
    const { bound } = store;
    watch("n", () => store.n);
    log(await store.load(10), await bound(100), await store.asynchronous());
    log(mobx.isFlow(store.load), mobx.isFlow(bound), Object.keys(store));
    const cancelled = bound(1000);
    cancelled.cancel();
    log(await cancelled.catch(mobx.isFlowCancellationError));
  },

  "#private members can be decorated"(mobx, { log, watch }) {
    class Store {
      @mobx.observable accessor #n = 1;
      @mobx.computed get #double() {
        log("double");
        return this.#n * 2;
      }
      @mobx.action #raise() {
        this.#n++;
        this.#n++;
      }
      @mobx.action #lower = () => [this.#n--, this.#n--];
      read = () => [this.#double, this.#double];
      edit = () => [this.#raise(), this.#lower()];
    }
    const store = new Store();
    watch("read", store.read);
    store.edit();
    log(Object.keys(store), Object.getOwnPropertyNames(store));
  },

  "static members can be decorated"(mobx, { watch }) {
    class Registry {
      @mobx.observable static accessor count = 0;
      @mobx.action static add() {
        this.count++;
        this.count++;
      }
    }
    watch("count", () => Registry.count);
    Registry.add();
  },

  "a subclass adds members and overrides actions"(mobx, { log, watch }) {
    class Base {
      @mobx.observable accessor a = 1;
      @mobx.observable accessor replaced = "base";
      @mobx.computed get double() {
        return this.a * 2;
      }
      @mobx.action raise() {
        this.a++;
      }
      @mobx.actionBound bound() {
        return "base";
      }
    }
    class Derived extends Base {
      @mobx.observable accessor b = 10;
      @mobx.observable accessor replaced = "derived";
      @mobx.computed get sum() {
        return this.double + this.b;
      }
      @mobx.action raise() {
        super.raise();
        this.b++;
      }
      @mobx.actionBound bound() {
        return [super.bound(), this.b];
      }
    }
    class Undecorated extends Derived {}
    for (const store of [new Undecorated(), new Derived(), new Base()]) {
      watch("store", () => [store.double, store.sum, store.replaced]);
      store.raise();
      store.replaced = "assigned";
      log(store.bound.call(null), mobx.isObservableProp(store, "b"));
    }
  },

  "the rest of the API finds decorated members, before their first use too"(mobx, { log }) {
    class Store {
      @mobx.observable accessor n = 1;
      @mobx.computed get double() {
        return this.n * 2;
      }
    }
    const fresh = () => new Store();
    log(mobx.isObservable(fresh()), mobx.isObservableObject(fresh()));
    log(mobx.isObservableProp(fresh(), "n"), mobx.isComputedProp(fresh(), "n"));
    log(mobx.isObservableProp(fresh(), "double"), mobx.isComputedProp(fresh(), "double"));
    log(mobx.getAtom(fresh(), "n").get(), mobx.getAtom(fresh(), "double").get());
    log(mobx.keys(fresh()), mobx.isObservable(Store.prototype));
    const store = fresh();
    mobx.onBecomeObserved(store, "n", () => log("observed"));
    mobx.intercept(store, "n", (change) => ({ ...change, newValue: change.newValue * 10 }));
    mobx.observe(store, ({ type, name, oldValue, newValue }) =>
      log(type, name, oldValue, newValue),
    );
    mobx.observe(store, "double", ({ newValue }) => log("double", newValue));
    store.n = 2;
    log(mobx.get(store, "n"), mobx.has(store, "n"), mobx.observable({ store }).store === store);
  },

  "decorators mix with makeObservable and extendObservable"(mobx, { log, watch }) {
    class Base {
      a = 1;
      constructor() {
        mobx.makeObservable(this, { a: mobx.observable });
      }
    }
    class Decorated extends Base {
      @mobx.observable accessor b = 10;
      @mobx.computed get sum() {
        return this.a + this.b + this.c + this.d;
      }
    }
    class Last extends Decorated {
      c = 100;
      constructor() {
        super();
        mobx.makeObservable(this, { c: mobx.observable });
        mobx.extendObservable(this, { d: 1000 });
      }
    }
    const store = new Last();
    watch("sum", () => store.sum);
    for (const key of "abcd") store[key]++;
    log(Object.keys(store));
  },

  "they stack with other decorators, and work on computed keys"(mobx, { log, watch }) {
    const key = "computed key";
    const doubled = (target) => ({
      init: (value) => value * 2,
      set(value) {
        target.set.call(this, value * 2);
      },
    });
    const logged = (method) =>
      function () {
        log("called", mobx._isComputingDerivation());
        return method.call(this);
      };
    class Store {
      @doubled @mobx.observable accessor n = 1;
      @mobx.observable accessor [key] = 1;
      @mobx.action @logged inner() {}
      @logged @mobx.action outer() {}
      @mobx.computed @logged get sum() {
        return this.n + this[key];
      }
    }
    const store = new Store();
    watch("calls", () => [store.inner(), store.outer()]);
    watch("sum", () => store.sum);
    store.n = 5;
    store[key]++;
  },

  "strict mode guards an accessor, but not its initial value"(mobx, { log, watch }) {
    mobx.configure({ enforceActions: "always" });
    class Store {
      @mobx.observable accessor list = [1];
      @mobx.action clear() {
        this.list = [];
      }
    }
    const store = new Store();
    watch("list", () => store.list.length);
    log(store.clear());
    log((store.list = [1, 2]));
  },

  "a reaction that makes an instance does not depend on it"(mobx, { log, watch }) {
    class Store {
      @mobx.observable accessor list = [1];
    }
    let store;
    watch("made", () => void (store = new Store()));
    store.list.push(2);
    store.list = [];
    log("done");
  },
};

export const in6 = {
  "@action batches a setter"(mobx, { watch }) {
    class Store {
      @mobx.observable accessor n = 0;
      @mobx.action set twice(step) {
        this.n += step;
        this.n += step;
      }
    }
    const store = new Store();
    watch("n", () => store.n);
    store.twice = 1;
  },

  "the dotted variants are decorators too"(mobx, { log, watch }) {
    const { observable, computed, action, flow } = mobx;
    class Store {
      @observable.ref accessor ref = {};
      @observable.shallow accessor list = [];
      @computed.struct get empty() {
        return [this.list.length === 0];
      }
      @action.bound add() {
        this.list.push({});
      }
      @flow.bound *load() {
        this.add();
      }
    }
    const { add, load, ref, list } = new Store();
    watch("length", () => list.length);
    add();
    load();
    log(mobx.isObservable(ref), mobx.isObservable(list[0]));
  },
};

export const in7 = {
  "toJS includes accessors"(mobx, { log }) {
    class Store {
      plain = 0;
      @mobx.observable accessor list = [1];
      @mobx.observable accessor #hidden = 2;
      @mobx.computed get total() {
        return this.list.length + this.#hidden;
      }
    }
    const copy = mobx.toJS(new Store());
    log(Object.keys(copy).sort(), copy.list, mobx.isObservable(copy.list));
  },

  "a subclass's #private members are separate from its base's"(mobx, { watch }) {
    class Base {
      @mobx.observable accessor #n = 1;
      @mobx.computed get #text() {
        return `base ${this.#n}`;
      }
      base = (step = 0) => (step ? (this.#n += step) : this.#text);
    }
    class Derived extends Base {
      @mobx.observable accessor #n = 10;
      @mobx.computed get #text() {
        return `derived ${this.#n}`;
      }
      derived = (step = 0) => (step ? (this.#n += step) : this.#text);
    }
    const store = new Derived();
    watch("base", store.base);
    watch("derived", store.derived);
    store.base(1);
    store.derived(1);
  },

  "an overriding computed can read super's"(mobx, { watch }) {
    class Base {
      @mobx.observable accessor n = 1;
      @mobx.computed get text() {
        return `base ${this.n}`;
      }
    }
    class Middle extends Base {
      @mobx.computed get text() {
        return `middle ${super.text}`;
      }
    }
    class Last extends Middle {
      get text() {
        return `last ${super.text}`;
      }
    }
    for (const store of [new Base(), new Middle(), new Last()]) {
      watch("text", () => store.text);
      store.n++;
    }
  },
};

export const misuses = {
  "@observable on a field without `accessor`": (mobx) =>
    class {
      @mobx.observable n = 1;
    },
  "@computed on a method": (mobx) =>
    class {
      @mobx.computed method() {}
    },
  "@action on an accessor": (mobx) =>
    class {
      @mobx.action accessor n = 1;
    },
  "@flow on an accessor": (mobx) =>
    class {
      @mobx.flow accessor n = 1;
    },
};

export function withEmptyAction(mobx) {
  class Store {
    @mobx.action onChange;
  }
  return new Store();
}

export function withOverride(mobx) {
  class Base {
    @mobx.action save() {}
  }
  class Derived extends Base {
    @mobx.override save() {
      return "overridden";
    }
  }
  return new Derived();
}
