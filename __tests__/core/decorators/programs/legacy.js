// Scenarios get a library and the functions of ../../compat/oracles.js that log what they see.

export const in6 = {
  "makeObservable(this) makes the decorated fields observable"(mobx, { log, watch }) {
    const { observable } = mobx;
    class Store {
      plain = [{}];
      @observable basic = [{}];
      @observable.deep deep = [{}];
      @observable.shallow shallow = [{}];
      @observable.ref ref = [{}];
      @observable.struct struct = [{}];
      constructor() {
        mobx.makeObservable(this);
      }
    }
    for (const store of [new Store(), new Store()]) {
      for (const key of Object.keys(store)) {
        watch(key, () => [mobx.isObservable(store[key]), mobx.isObservable(store[key][0])]);
        store[key] = [{}];
      }
      log(JSON.stringify(store), Object.keys(Store.prototype));
    }
  },

  "without makeObservable they do nothing"(mobx, { log }) {
    class Store {
      @mobx.observable n = 1;
      @mobx.action raise() {}
    }
    const store = new Store();
    log(mobx.isObservable(store), store.n, mobx.isAction(store.raise));
  },

  "@computed caches, and takes options and a setter"(mobx, { log, watch }) {
    const { computed } = mobx;
    class Store {
      @mobx.observable n = 1;
      constructor() {
        mobx.makeObservable(this);
      }
      @computed get double() {
        log("double");
        return this.n * 2;
      }
      set double(value) {
        this.n = 0;
        this.n = value / 2;
      }
      @computed.struct get parity() {
        return [this.n % 2];
      }
      @computed({ equals: (a, b) => a > 9 === b > 9 }) get coarse() {
        return this.n;
      }
    }
    const store = new Store();
    for (const key of ["double", "parity", "coarse"]) {
      const stop = watch(key, () => [store[key], store[key]]);
      for (const double of [6, 8, 24, 2]) store.double = double;
      stop();
    }
  },

  "@action batches, names and binds methods and fields"(mobx, { log, watch }) {
    const { action } = mobx;
    class Store {
      @mobx.observable n = 0;
      @action field = () => this.twice();
      @action("customField") namedField = () => this.twice();
      constructor() {
        mobx.makeObservable(this);
      }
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
      @action.bound bound() {
        return this.twice();
      }
    }
    const [store, other] = [new Store(), new Store()];
    watch("n", () => store.n);
    for (const key of ["method", "named", "bound", "field", "namedField"]) {
      log(key, store[key](), store[key].call(other), mobx.isAction(store[key]));
      log(store[key] === other[key], store[key].name);
    }
    log(Object.keys(store));
  },

  async "@flow runs generators in actions, bound or not"(mobx, { log, watch }) {
    const { flow } = mobx;
    class Store {
      @mobx.observable n = 0;
      @flow field = function* () {
        return this.n++;
      };
      constructor() {
        mobx.makeObservable(this);
      }
      @flow *load(step) {
        this.n += yield Promise.resolve(step);
        return this.n++;
      }
      @flow.bound *bound(step) {
        return yield this.load(step);
      }
    }
    const store = new Store();
    const { bound } = store;
    watch("n", () => store.n);
    log(await store.load(10), await bound(100), await store.field(), mobx.isFlow(bound));
  },

  async "a subclass adds members and uses @override"(mobx, { log, watch }) {
    const { observable, computed, action, flow, override } = mobx;
    class Base {
      @observable a = 1;
      constructor() {
        mobx.makeObservable(this);
      }
      @computed get total() {
        return this.a;
      }
      @action raise() {
        this.a++;
      }
      @action.bound bound() {
        return "base";
      }
      @flow *load() {
        return "base";
      }
    }
    class Derived extends Base {
      @observable b = 10;
      constructor() {
        super();
        mobx.makeObservable(this);
      }
      @override get total() {
        return this.a + this.b;
      }
      @override raise() {
        super.raise();
        this.b++;
      }
      @override bound() {
        return [super.bound(), this.b];
      }
      @override *load() {
        return "derived";
      }
    }
    class Sibling extends Base {
      b = "plain";
    }
    for (const store of [new Derived(), new Base(), new Sibling(), new Derived()]) {
      watch("total", () => store.total);
      store.raise();
      log(store.bound.call(null), await store.load(), mobx.isObservableProp(store, "b"));
      log(Object.keys(store));
    }
  },

  "a base class's call covers a subclass's decorated members"(mobx, { log, watch }) {
    class Base {
      @mobx.observable a = 1;
      constructor() {
        mobx.makeObservable(this);
      }
    }
    class Derived extends Base {
      @mobx.computed get double() {
        return this.a * 2;
      }
      @mobx.action raise() {
        this.a++;
        this.a++;
      }
    }
    const store = new Derived();
    watch("double", () => store.double);
    store.raise();
    log(mobx.isComputedProp(store, "double"));
  },

  "makeObservable takes options"(mobx, { log }) {
    class Bound {
      @mobx.observable n = 1;
      constructor() {
        mobx.makeObservable(this, undefined, { autoBind: true });
      }
      @mobx.action raise() {
        return ++this.n;
      }
    }
    log(new Bound().raise.call({ n: 10 }));
  },

  "static members are made observable through the class"(mobx, { watch }) {
    class Registry {
      @mobx.observable static count = 0;
    }
    mobx.makeObservable(Registry);
    watch("count", () => Registry.count);
    Registry.count++;
  },

  "they stack with other decorators, and can be applied by a call"(mobx, { log, watch }) {
    function logged(_prototype, _key, descriptor) {
      const { value } = descriptor;
      descriptor.value = function () {
        log("called", mobx._isComputingDerivation());
        return value.call(this);
      };
    }
    class Store {
      n = 1;
      constructor() {
        mobx.makeObservable(this);
      }
      @mobx.action @logged inner() {}
      @logged @mobx.action outer() {}
    }
    mobx.observable(Store.prototype, "n");
    const store = new Store();
    watch("calls", () => [store.n, store.inner(), store.outer()]);
    store.n++;
  },
};

export function withoutInitialValue(mobx) {
  class Store {
    @mobx.observable late;
    constructor() {
      mobx.makeObservable(this);
    }
  }
  return new Store();
}
