// What annotations leave on an object: descriptors, bindings and names.
import { asInMobx, asInMobx6, asInMobx7, outcomeOf, shapeOf } from "./oracles.js";

const members = ["field", "arrow", "derived", "method", "bound", "task", "boundTask"];

function defineStore(annotate) {
  return class Store {
    field = 1;
    arrow = () => this;
    constructor() {
      annotate(this);
    }
    get derived() {
      return this.field * 2;
    }
    method() {
      return this;
    }
    bound() {
      return this;
    }
    *task() {
      return this;
    }
    *boundTask() {
      return this;
    }
  };
}

const annotationsOf = (mobx) => ({
  field: mobx.observable,
  arrow: mobx.action,
  derived: mobx.computed,
  method: mobx.action,
  bound: mobx.actionBound,
  task: mobx.flow,
  boundTask: mobx.flowBound,
});

const literal = () => ({
  field: 1,
  arrow: () => "arrow",
  get derived() {
    return this.field * 2;
  },
  method() {
    return this;
  },
  bound() {
    return this;
  },
  *task() {
    return this;
  },
  *boundTask() {
    return this;
  },
});

const autoBind = { autoBind: true };
const second = (Store) => (new Store(), new Store());
const makers = {
  "makeObservable on an instance": (mobx) =>
    new (defineStore((self) => mobx.makeObservable(self, annotationsOf(mobx))))(),
  "makeObservable on a second instance": (mobx) =>
    second(defineStore((self) => mobx.makeObservable(self, annotationsOf(mobx)))),
  "makeObservable with autoBind": (mobx) =>
    second(defineStore((self) => mobx.makeObservable(self, annotationsOf(mobx), autoBind))),
  "makeObservable with true for each member": (mobx) => {
    const annotations = Object.fromEntries(members.map((key) => [key, true]));
    return second(defineStore((self) => mobx.makeObservable(self, annotations)));
  },
  "makeAutoObservable on an instance": (mobx) => new (defineStore(mobx.makeAutoObservable))(),
  "makeAutoObservable on a second instance": (mobx) => second(defineStore(mobx.makeAutoObservable)),
  "makeAutoObservable with autoBind": (mobx) =>
    second(defineStore((self) => mobx.makeAutoObservable(self, {}, autoBind))),
  "makeAutoObservable with overrides": (mobx) => {
    const overrides = { field: false, derived: false, method: false, bound: mobx.actionBound };
    return second(defineStore((self) => mobx.makeAutoObservable(self, overrides)));
  },
  "makeObservable on a literal": (mobx) => mobx.makeObservable(literal(), annotationsOf(mobx)),
  "makeAutoObservable on a literal": (mobx) => mobx.makeAutoObservable(literal()),
  observable: (mobx) => mobx.observable(literal()),
  "observable with annotations": (mobx) => mobx.observable(literal(), annotationsOf(mobx)),
  "observable with autoBind": (mobx) => mobx.observable(literal(), {}, autoBind),
  "observable with deep: false": (mobx) => mobx.observable(literal(), {}, { deep: false }),
  "a nested literal": (mobx) => mobx.observable([literal()])[0],
  "extendObservable on a literal": (mobx) => mobx.extendObservable({}, literal()),
  "extendObservable on an instance": (mobx) =>
    mobx.extendObservable(new (class {})(), literal(), annotationsOf(mobx)),
  "extendObservable on an observable": (mobx) =>
    mobx.extendObservable(mobx.observable({}, {}, autoBind), literal()),
};

describe.each(Object.keys(makers))("%s", (name) => {
  const make = makers[name];

  asInMobx("it decides which members are own and enumerable", (mobx, { log }) => {
    const object = make(mobx);
    const visited = [];
    for (const key in object) visited.push(key);
    log(Object.keys(object), visited, Object.keys({ ...object }), JSON.stringify(object));
    log(Object.getOwnPropertyNames(object).sort());
    for (const key of members) log(key, shapeOf(Object.getPrototypeOf(object), key));
    if (mobx.isObservable(object)) log(mobx.keys(object), Object.keys(mobx.toJS(object)));
  });

  asInMobx("it makes each member the right kind", (mobx, { log }) => {
    const object = make(mobx);
    for (const key of members) {
      const kinds = [mobx.isObservableProp(object, key), mobx.isComputedProp(object, key)];
      const [isAction, isFlow] = [mobx.isAction(object[key]), mobx.isFlow(object[key])];
      // MobX wraps an inferred flow in an action when it meets the second instance.
      log(key, kinds, /task/i.test(key) ? isAction || isFlow : [isAction, isFlow]);
    }
  });

  asInMobx("it binds and names functions", async (mobx, { log }) => {
    const object = make(mobx);
    const other = {};
    for (const key of ["arrow", "method", "bound", "task", "boundTask"]) {
      const receiver = await object[key].call(other);
      log(key, receiver === object, receiver === other, object[key] === object[key]);
      // The minified MobX gives every inferred action the same name.
      if (!/task/i.test(key)) log(__DEV__ && object[key].name, object[key].length);
    }
  });
});

asInMobx("safeDescriptors: true locks the members of an instance", (mobx, { attempt }) => {
  mobx.configure({ safeDescriptors: true });
  const store = makers["makeObservable on an instance"](mobx);
  for (const key of members) attempt(key, () => shapeOf(store, key));
  attempt("assign", () => (store.bound = () => {}));
  attempt("delete", () => delete store.field);
  attempt("redefine", () => Object.defineProperty(store, "derived", { value: 1 }).derived);
});

asInMobx("safeDescriptors: false leaves them open", (mobx, { log }) => {
  const store = makers["makeObservable on an instance"](mobx);
  for (const key of members) log(key, shapeOf(store, key));
});

asInMobx(
  "heirs, proxies and copies of descriptors reach an instance's fields",
  (mobx, { log, watch }) => {
    const store = makers["makeAutoObservable on an instance"](mobx);
    const { get, set } = Object.getOwnPropertyDescriptor(store, "field");
    watch("field", () => get.call(store));
    set.call(store, 5);
    const heir = Object.create(store);
    heir.field = 6;
    log(heir.derived, Object.keys(heir));
    const clone = Object.create(
      Object.getPrototypeOf(store),
      Object.getOwnPropertyDescriptors(store),
    );
    clone.field = 7;
    const wrapper = new Proxy(store, {});
    wrapper.field = 8;
    log(wrapper.derived, clone.derived);
  },
);

for (const lock of [Object.freeze, Object.seal, Object.preventExtensions]) {
  asInMobx(`input locked by ${lock.name} is copied or refused`, (mobx, { log, attempt }) => {
    const state = mobx.observable(lock({ child: lock({ n: 1 }), list: lock([lock({ n: 2 })]) }));
    state.child.n++;
    state.list.push(state.list[0].n++);
    state.child = lock({ n: 5 });
    state.child.n++;
    log(state, Object.isExtensible(state.child), Object.isFrozen(state.list));
    log(mobx.observable(lock(new Map([[1, lock({})]]))).set(2, 3));
    log(mobx.observable(lock(new Set([1]))).add(2));
    log(mobx.extendObservable({}, lock({ n: 1 })).n);
    log(mobx.makeObservable({ n: 1 }, lock({ n: mobx.observable }), lock({ name: "named" })));
    attempt("make", () => mobx.makeObservable(lock({ n: 1 }), { n: mobx.observable }));
    attempt("auto", () => mobx.makeAutoObservable(lock({ n: 1 })));
    attempt("extend", () => mobx.extendObservable(lock({}), { n: 1 }));
  });

  asInMobx(`an instance stays reactive after ${lock.name}`, (mobx, { log, watch }) => {
    const store = lock(makers["makeAutoObservable on an instance"](mobx));
    watch("derived", () => store.derived);
    store.field++;
    const map = lock(mobx.observable.map({ a: 1 }));
    log(map.get("a"), map.size, lock(mobx.observable.set([1])).has(1));
  });
}

asInMobx("a subclass overrides actions, flows and computeds", async (mobx, { log, watch }) => {
  const Base = defineStore((self) => mobx.makeObservable(self, annotationsOf(mobx)));
  class Derived extends Base {
    extra = 10;
    constructor() {
      super();
      const { override, observable } = mobx;
      const overrides = { derived: override, method: override, bound: override, task: override };
      mobx.makeObservable(this, { extra: observable, ...overrides });
    }
    get derived() {
      return super.derived + this.extra;
    }
    method() {
      this.extra++;
      return super.method().field++;
    }
    bound() {
      return [super.bound() === this, this.method()];
    }
    *task() {
      this.method();
      return (yield super.task()) === this;
    }
  }
  const [store, base] = [new Derived(), new Base()];
  watch("derived", () => store.derived);
  log(store.method(), store.bound.call(null), await outcomeOf(store.task()), base.derived);
  log(mobx.isAction(store.method), mobx.isFlow(store.task), Object.keys(store));
});

asInMobx("a base class annotates what only its subclass defines", (mobx, { log, watch }) => {
  class Base {
    n = 1;
    constructor() {
      mobx.makeObservable(this, { n: mobx.observable, text: mobx.computed, raise: mobx.action });
    }
  }
  const subclassOf = (step) =>
    class extends Base {
      get text() {
        return `${step}: ${this.n}`;
      }
      raise() {
        this.n += step;
        this.n += step;
      }
    };
  for (const Subclass of [subclassOf(1), subclassOf(10)]) {
    const store = new Subclass();
    watch("text", () => store.text);
    log(store.raise());
  }
});

asInMobx("instances of one class can differ in fields and annotations", (mobx, { log }) => {
  class Bag {
    constructor(fields, annotations) {
      mobx.makeObservable(Object.assign(this, fields), annotations);
    }
  }
  const { observable, observableRef, observableShallow } = mobx;
  const reused = { a: observable };
  const describe = (bag) =>
    Object.keys(bag).map((key) => [
      key,
      mobx.isObservableProp(bag, key),
      mobx.isObservable(bag[key]),
      mobx.isObservable(bag[key][0]),
    ]);
  log(describe(new Bag({ a: [{}], b: [{}] }, reused)));
  log(describe(new Bag({ b: [{}], a: [{}] }, reused)));
  log(describe(new Bag({ a: [{}], b: [{}] }, Object.assign(reused, { a: observableRef }))));
  log(describe(new Bag({ a: [{}], b: [{}] }, Object.assign(reused, { b: observableShallow }))));
  log(describe(new Bag({ a: [{}], b: [{}], c: [{}] }, { c: observable, a: false })));
});

asInMobx("makeAutoObservable judges each instance's values afresh", (mobx, { log }) => {
  class Holder {
    constructor(value) {
      this.value = value;
      mobx.makeAutoObservable(this);
    }
  }
  for (const value of [1, () => {}, function* () {}, {}, mobx.action(() => {}), undefined]) {
    const holder = new Holder(value);
    const kinds = [mobx.isAction, mobx.isFlow, mobx.isObservable].map((is) => is(holder.value));
    log(kinds, mobx.isObservableProp(holder, "value"), holder.value === value, Object.keys(holder));
  }
});

asInMobx("symbols and numbers can be annotated", (mobx, { log, watch }) => {
  const [field, derived, method] = [Symbol("field"), Symbol("derived"), Symbol("method")];
  class Store {
    [field] = 1;
    0 = 1;
    get [derived]() {
      return this[field] + this[0];
    }
    [method]() {
      this[field]++;
      this[0]++;
    }
  }
  const annotations = { [field]: true, 0: true, [derived]: mobx.computed, [method]: mobx.action };
  for (const store of [
    mobx.makeAutoObservable(new Store()),
    mobx.makeObservable(new Store(), annotations),
  ]) {
    watch("derived", () => store[derived]);
    store[method]();
    log(store[method].name, mobx.toJS(store)[field], mobx.keys(store));
  }
});

asInMobx("options given to an annotation reach its member", (mobx, { log, watch }) => {
  const store = mobx.makeObservable(
    {
      n: 1,
      get parity() {
        return { odd: this.n % 2 };
      },
      get tens() {
        return this.n;
      },
      get kept() {
        log("kept");
        return this.n;
      },
      save() {},
    },
    {
      n: mobx.observable,
      parity: mobx.computedStruct,
      tens: mobx.computed({ equals: (a, b) => Math.floor(a / 10) === Math.floor(b / 10) }),
      kept: mobx.computed({ keepAlive: true }),
      save: mobx.action("custom"),
    },
  );
  watch("parity", () => store.parity);
  watch("tens", () => store.tens);
  for (const n of [3, 4, 12]) store.n = n;
  log(store.kept, store.kept, store.save.name);
});

asInMobx("deep and defaultDecorator apply to the members left to choose", (mobx, { log }) => {
  const { observableRef, observableShallow, observableStruct, observableDeep } = mobx;
  const depthOf = (list) => [mobx.isObservable(list), mobx.isObservable(list[0])];
  const defaults = [observableRef, observableShallow, observableStruct, observableDeep];
  const choices = [{ deep: false }, { deep: true }].concat(
    defaults.map((defaultDecorator) => ({ defaultDecorator })),
  );
  for (const options of choices) {
    const source = () => ({ chosen: [{}], left: [{}] });
    const chosen = { chosen: mobx.observable };
    for (const object of [
      mobx.observable(source(), chosen, options),
      mobx.observable.object(source(), chosen, options),
      mobx.makeAutoObservable(source(), chosen, options),
      mobx.makeObservable(source(), { ...chosen, left: true }, options),
      mobx.extendObservable({}, source(), chosen, options),
    ]) {
      mobx.set(object, "later", [{}]);
      log(depthOf(object.chosen), depthOf(object.left), depthOf(object.later));
    }
    log(depthOf(mobx.observable.box([{}], options).get()));
    log(depthOf(mobx.observable.array([[{}]], options)[0]));
    log(depthOf(mobx.observable.map({ k: [{}] }, options).get("k")));
    log(depthOf([...mobx.observable.set([[{}]], options)][0]));
  }
});

asInMobx("a function or a class can be made observable itself", (mobx, { log, watch }) => {
  class Registry {
    static count = 0;
    static get double() {
      return this.count * 2;
    }
    static add() {
      this.count++;
      this.count++;
    }
  }
  mobx.makeObservable(Registry, { count: mobx.observable, double: true, add: mobx.action });
  watch("double", () => Registry.double);
  Registry.add();
  log(Object.keys(Registry), new Registry() instanceof Registry);
});

asInMobx("a class or a function with properties can be held in a field", (mobx, { log }) => {
  const debounced = Object.assign(() => "called", { cancel: () => "cancelled" });
  class Store {
    debounced = debounced;
    untouched = debounced;
    Kind = class {};
  }
  const store = mobx.makeAutoObservable(new Store(), { untouched: mobx.observableRef });
  log(store.debounced(), typeof store.debounced.cancel, store.untouched === debounced);
  log(mobx.isAction(store.Kind), String(store.debounced) === String(debounced));
});

asInMobx6("{ proxy: false } gives accessors", (mobx, { log, watch }) => {
  const object = mobx.observable({ n: 1, child: { m: 1 } }, {}, { proxy: false });
  watch("keys", () => mobx.keys(object));
  object.unseen = 1;
  mobx.set(object, "seen", 1);
  log(shapeOf(object, "n"), mobx.isObservableProp(object, "unseen"));
  const list = mobx.observable.array([1], { proxy: false });
  watch("list", () => list.slice());
  list[0] = 2;
  list.push(3);
});

asInMobx7("a member can be named toString, and options can be null", (mobx, { log, watch }) => {
  class Label {
    text = "a";
    toString() {
      return this.text;
    }
  }
  const label = mobx.makeAutoObservable(new Label(), null, null);
  watch("label", () => `${label}`);
  label.text = "b";
  log(mobx.isAction(label.toString), mobx.observable({ toString: 1 }, {}, null).toString);
});
