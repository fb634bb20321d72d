import {
  action,
  actionBound,
  comparer,
  computed,
  computedStruct,
  configure,
  extendObservable,
  flow,
  flowBound,
  getDebugName,
  isAction,
  isComputedProp,
  isFlow,
  isObservable,
  isObservableObject,
  isObservableProp,
  makeAutoObservable,
  makeObservable,
  observable,
  observableDeep,
  observableRef,
  observableShallow,
  observableStruct,
  override,
  runInAction,
  toJS,
} from "derivant";
import { changesOf, codeOf, shapeOf, watch } from "../../harness/watching.js";

beforeEach(() => configure({ enforceActions: "never" }));

const cartAnnotations = { prices: observable, total: computed, add: action, load: flow };

class Cart {
  prices = [];
  note = "";
  constructor(annotations = cartAnnotations, options) {
    makeObservable(this, annotations, options);
  }
  get total() {
    return this.prices.reduce((sum, price) => sum + price, 0);
  }
  set total(price) {
    this.prices.length = 0;
    this.prices.push(price);
  }
  add(...prices) {
    prices.forEach((price) => this.prices.push(price));
    return this;
  }
  *load() {
    this.add(yield Promise.resolve(5));
    return this;
  }
}

describe("makeObservable", () => {
  test("fields, getters, setters, methods and generators work together", async () => {
    const cart = new Cart();
    const { seen } = watch(() => cart.total);
    cart.add(1, 2);
    await cart.load();
    cart.total = 20;
    expect(seen).toEqual([0, 3, 8, 20]);
  });

  test("it returns its target, and leaves other members plain", () => {
    const target = { a: 1, b: 2, c: 3 };
    expect(makeObservable(target, { a: observable, b: false })).toBe(target);
    expect(["a", "b", "c"].map((key) => isObservableProp(target, key))).toEqual([
      true,
      false,
      false,
    ]);
  });

  test("fields are own and enumerable, computeds hidden, and methods shared", () => {
    const [cart, other] = [new Cart(), new Cart()];
    expect(["prices", "total", "add", "load"].map((key) => shapeOf(cart, key))).toEqual([
      "accessor enumerable configurable",
      "accessor configurable",
      "absent",
      "absent",
    ]);
    expect(JSON.parse(JSON.stringify(cart))).toEqual({ prices: [], note: "" });
    expect([isAction(cart.add), isFlow(cart.load), cart.add === other.add]).toEqual([
      true,
      true,
      true,
    ]);
  });

  test("instances share no state, even with different annotations", () => {
    const [deep, other, byReference] = [
      new Cart(),
      new Cart(),
      new Cart({ note: observable, prices: observable.ref }),
    ];
    const { seen } = watch(() => [other.total, byReference.note]);
    deep.add(1);
    byReference.prices = [2];
    expect([deep.total, seen, isObservable(byReference.prices)]).toEqual([1, [[0, ""]], false]);
  });

  test.each([
    ["observable", observable, [true, true]],
    ["true", true, [true, true]],
    ["observable.deep", observable.deep, [true, true]],
    ["observableDeep", observableDeep, [true, true]],
    ["observable.shallow", observable.shallow, [true, false]],
    ["observableShallow", observableShallow, [true, false]],
    ["observable.ref", observable.ref, [false, false]],
    ["observableRef", observableRef, [false, false]],
    ["observable.struct", observable.struct, [false, false]],
    ["observableStruct", observableStruct, [false, false]],
  ])("%s converts the first value and later ones alike", (_, annotation, depth) => {
    const state = makeObservable({ list: [{ id: 1 }] }, { list: annotation });
    const { seen } = watch(() => [isObservable(state.list), isObservable(state.list[0])]);
    state.list = [{ id: 2 }];
    expect(seen).toEqual([depth, depth]);
  });

  if (__DEV__) {
    test("a shallow field refuses an instance, and keeps its value", () => {
      const state = makeObservable({ list: null }, { list: observable.shallow });
      expect([codeOf(() => (state.list = new Date(0))), state.list]).toEqual(["not-shallow", null]);
    });
  }

  test.each([
    ["computed.struct", computed.struct],
    ["computedStruct", computedStruct],
    ["computed({ equals })", computed({ equals: comparer.structural })],
  ])("%s ignores an equal result", (_, annotation) => {
    const state = makeObservable(
      {
        n: 1,
        get parity() {
          return [this.n % 2];
        },
      },
      { n: observable, parity: annotation },
    );
    const { seen } = watch(() => state.parity);
    state.n = 3;
    state.n = 4;
    expect(seen).toEqual([[1], [0]]);
  });

  test("one annotation with options serves many instances", () => {
    const annotations = { prices: observable, total: computed({ keepAlive: true, name: "sum" }) };
    const carts = [1, 2].map((price) => new Cart(annotations).add(price));
    expect(carts.map((cart) => [cart.total, getDebugName(cart, "total")])).toEqual([
      [1, "sum"],
      [2, "sum"],
    ]);
  });

  test("a getter is not evaluated until it is read", () => {
    const get = jest.fn();
    const state = makeObservable(Object.defineProperty({}, "late", { get, configurable: true }), {
      late: computed,
    });
    expect([isComputedProp(state, "late"), get.mock.calls]).toEqual([true, []]);
  });

  test.each([
    ["action.bound and flow.bound", { add: action.bound, load: flow.bound }, {}],
    ["actionBound and flowBound", { add: actionBound, load: flowBound }, {}],
    ["true with autoBind", { add: true, load: true }, { autoBind: true }],
  ])("%s bind to each instance", async (_, annotations, options) => {
    for (const cart of [new Cart(annotations, options), new Cart(annotations, options)]) {
      const { add, load } = cart;
      expect([isAction(add), isFlow(load), Object.keys(cart)]).toEqual([
        true,
        true,
        ["prices", "note"],
      ]);
      expect(add(1)).toBe(cart);
      expect(await load()).toBe(cart);
    }
  });

  test("an arrow function annotated as an action is hidden, and can be given a name", () => {
    const state = makeObservable({ a: () => 1, b: () => 2 }, { a: action, b: action("second") });
    expect([state.a.name, state.b.name, state.b(), Object.keys(state)]).toEqual([
      "a",
      "second",
      2,
      [],
    ]);
  });

  test("a method annotated as an action tracks nothing", () => {
    const state = makeObservable(
      {
        n: 1,
        read() {
          return this.n;
        },
      },
      { n: observable, read: action },
    );
    const { seen } = watch(() => state.read());
    state.n = 2;
    expect(seen).toEqual([1]);
  });

  test("keys can be symbols and numbers", () => {
    const [size, double, grow] = [Symbol("size"), Symbol("double"), Symbol("grow")];
    class Shape {
      [size] = 1;
      7 = 0;
      get [double]() {
        return this[size] * 2;
      }
      [grow]() {
        this[size]++;
        this[7]++;
      }
    }
    const shape = makeObservable(new Shape(), {
      [size]: observable,
      7: observable,
      [double]: computed,
      [grow]: action,
    });
    const { seen } = watch(() => [shape[double], shape[7]]);
    shape[grow]();
    expect(seen).toEqual([
      [2, 0],
      [4, 1],
    ]);
  });

  test("it works on a class itself, for static members", () => {
    class Registry {
      static count = 0;
      static add() {
        this.count++;
        this.count++;
      }
    }
    makeObservable(Registry, { count: observable, add: action });
    const { seen } = watch(() => Registry.count);
    Registry.add();
    expect(seen).toEqual([0, 2]);
  });

  test("getters and methods can use private fields", () => {
    class Secret {
      #factor = 3;
      base = 1;
      get value() {
        return this.base * this.#factor;
      }
      reset() {
        this.base = this.#factor;
      }
    }
    const secret = makeObservable(new Secret(), {
      base: observable,
      value: computed,
      reset: action,
    });
    const { seen } = watch(() => secret.value);
    secret.reset();
    expect(seen).toEqual([3, 9]);
  });

  test("a constructor inside a reaction subscribes it to nothing", () => {
    const { seen } = watch(() => new Cart());
    seen[0].add(1);
    seen[0].prices = [];
    expect(seen).toHaveLength(1);
  });

  test("a later call adds members, and listeners hear of them", () => {
    const cart = new Cart();
    const changes = changesOf(cart);
    makeObservable(cart, { note: observable });
    cart.note = "gift";
    expect(changes.map(({ type, name }) => `${type} ${name}`)).toEqual([
      "remove note",
      "add note",
      "update note",
    ]);
  });

  test("a sealed instance keeps working", () => {
    const cart = Object.seal(new Cart());
    const { seen } = watch(() => cart.total);
    cart.prices = [4];
    expect(seen).toEqual([0, 4]);
  });
});

describe("makeObservable in a subclass", () => {
  class Discounted extends Cart {
    rebate = 1;
    constructor() {
      super();
      makeObservable(this, { rebate: observable, total: override, add: override, load: override });
    }
    get total() {
      return super.total - this.rebate;
    }
    add(price) {
      this.rebate++;
      return super.add(price, price);
    }
    *load() {
      this.rebate = yield super.load().then(() => 0);
    }
  }

  test("overrides stay a computed, an action and a flow, and reach super", async () => {
    const cart = new Discounted();
    const { seen } = watch(() => cart.total);
    cart.add(10);
    await cart.load();
    expect(seen).toEqual([-1, 18, 27, 30]);
    expect([isComputedProp(cart, "total"), isAction(cart.add), isFlow(cart.load)]).toEqual([
      true,
      true,
      true,
    ]);
  });

  test("an override needs no annotation of its own", () => {
    class Doubling extends Cart {
      add(price) {
        super.add(price);
        super.add(price);
      }
    }
    const cart = new Doubling();
    const { seen } = watch(() => cart.total);
    cart.add(1);
    expect(seen).toEqual([0, 2]);
  });

  test("a bound action calls the override", () => {
    class Loud extends Cart {
      add(price) {
        return super.add(price * 10);
      }
    }
    const { add } = new Loud({ prices: observable, add: action.bound });
    expect(toJS(add(1).prices)).toEqual([10]);
  });

  if (__DEV__) {
    test("override is refused for a member that no base class annotates", () => {
      class Plain {
        save() {}
      }
      expect(codeOf(() => makeObservable(new Plain(), { save: override }))).toBe(
        "nothing-to-override",
      );
    });
  }
});

describe("makeObservable refuses", () => {
  test.each([
    ["invalid-annotation", { b: "observable" }],
    ["invalid-annotation", { b: undefined }],
    ["wrong-member", { b: computed }],
    // MobX lets these pass in production.
    ...(__DEV__ ? [{ b: action }, { b: flow }, { c: observable }] : []).map((bad) => [
      "wrong-member",
      bad,
    ]),
    ["missing-member", { absent: action }],
    ["missing-member", { absent: computed }],
    ["not-configurable", { fixed: observable }],
  ])("a bad annotation with %s, and changes nothing (%#)", (code, annotations) => {
    const target = Object.defineProperty(
      {
        a: 1,
        b: 2,
        get c() {
          return 3;
        },
      },
      "fixed",
      { value: 4 },
    );
    const before = Object.getOwnPropertyDescriptors(target);
    expect(codeOf(() => makeObservable(target, { a: observable, ...annotations }))).toBe(code);
    expect(Object.getOwnPropertyDescriptors(target)).toEqual(before);
    expect(isObservableObject(target)).toBe(false);
  });

  test("a frozen object, a collection and a primitive", () => {
    const targets = [Object.freeze({ a: 1 }), observable.map(), observable([]), 1, null];
    expect(
      targets.map((target) => codeOf(() => makeObservable(target, { length: observable }))),
    ).toEqual(["not-extensible", ...Array(4).fill("invalid-argument")]);
  });
});

test("an annotation that does not fit is refused in development, and ignored in production", () => {
  const target = {
    text: "a",
    get upper() {
      return this.text.toUpperCase();
    },
  };
  const annotate = () => makeObservable(target, { text: action, upper: observable });
  if (__DEV__) expect(codeOf(annotate)).toBe("wrong-member");
  else annotate();
  expect({ ...target }).toEqual({ text: "a", upper: "A" });
});

test("safeDescriptors fixes the members of an instance, whose fields stay assignable", () => {
  configure({ safeDescriptors: true });
  const cart = new Cart({ prices: observable, total: computed, add: action.bound });
  expect(["prices", "total", "add"].map((key) => shapeOf(cart, key))).toEqual([
    "accessor enumerable",
    "accessor",
    "data",
  ]);
  runInAction(() => (cart.prices = [2]));
  expect(cart.total).toBe(2);
});

test.each([
  ["makeObservable", (heir) => makeObservable(heir, { own: observable })],
  ["extendObservable", (heir) => extendObservable(heir, { own: 2 })],
])("an heir that gets members from %s still has those that it inherits", (_name, annotate) => {
  const parent = makeAutoObservable({
    inherited: 1,
    get double() {
      return this.inherited * 2;
    },
  });
  const heir = annotate(Object.assign(Object.create(parent), { own: 2 }));
  const { seen } = watch(() => [heir.inherited, heir.double, heir.own]);
  runInAction(() => (parent.inherited = 5));
  runInAction(() => (heir.inherited = 6));
  expect([parent.inherited, seen]).toEqual([
    6,
    [
      [1, 2, 2],
      [5, 10, 2],
      [6, 12, 2],
    ],
  ]);
});

test("members with legacy decorators become observable beside those that are given", () => {
  class Store {
    decorated = 1;
    other = 2;
    constructor() {
      makeObservable(this, { other: observable });
    }
  }
  observable(Store.prototype, "decorated");
  const store = new Store();
  const { seen } = watch(() => store.decorated + store.other);
  runInAction(() => store.decorated++);
  runInAction(() => store.other++);
  expect(seen).toEqual([3, 4, 5]);
});
