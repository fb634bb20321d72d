import {
  action,
  computed,
  configure,
  flow,
  getDebugName,
  isAction,
  isComputedProp,
  isFlow,
  isObservable,
  isObservableProp,
  makeAutoObservable,
  observable,
  set,
} from "derivant";
import { expectWarnings } from "../../harness/console.js";
import { watch } from "../../harness/watching.js";

/** A new class each time, because methods are wrapped on the prototype. */
function createList(overrides, options) {
  class List {
    items = [];
    title = "";
    count = () => this.items.length;
    constructor() {
      makeAutoObservable(this, overrides, options);
    }
    get size() {
      return this.items.length;
    }
    set pair(item) {
      this.items.push(item);
      this.items.push(item);
    }
    add(...items) {
      items.forEach((item) => this.items.push(item));
    }
    includes(item) {
      return this.items.includes(item);
    }
    *load() {
      this.items = yield Promise.resolve(["loaded"]);
    }
    async *stream() {
      this.items = yield ["streamed"];
    }
  }
  // The second instance takes the path for a class that is known already.
  new List();
  return new List();
}

test("it infers fields, computeds, actions and flows", () => {
  const list = createList();
  expect([
    isObservableProp(list, "title"),
    isObservable(list.items),
    isComputedProp(list, "size"),
  ]).toEqual([true, true, true]);
  expect([
    isAction(list.add),
    isAction(list.count),
    isFlow(list.load),
    isAction(list.constructor),
  ]).toEqual([true, true, true, false]);
  expect(Object.keys(list)).toEqual(["items", "title", "count"]);
});

test("methods, setters and generators write in one batch, without a warning", async () => {
  const list = createList();
  const { seen } = watch(() => list.size);
  list.add("a", "b");
  list.pair = "c";
  await list.load();
  expect(seen).toEqual([0, 2, 4, 1]);
});

test("an async generator is not taken for a flow, unless it is annotated", async () => {
  expect(isFlow(createList().stream)).toBe(false);
  const list = createList({ stream: flow });
  await list.stream();
  expect([...list.items]).toEqual(["streamed"]);
});

test("methods and arrow functions track when a derivation calls them", () => {
  const list = createList();
  const hasA = computed(() => list.includes("a"));
  const views = [watch(() => hasA.get()), watch(() => list.count())];
  list.add("a");
  expect(views.map(({ seen }) => seen)).toEqual([
    [false, true],
    [0, 1],
  ]);
});

test("a method that a derivation calls is no action, so its writes get a warning", () => {
  const list = createList();
  watch(() => list.size);
  watch(() => list.add("a"));
  expectWarnings(/outside an action/);
});

test("overrides replace what is inferred, and false leaves a member alone", () => {
  const list = createList({
    items: observable.ref,
    title: false,
    size: false,
    add: false,
    includes: action,
  });
  expect([isObservableProp(list, "items"), isObservable(list.items)]).toEqual([true, false]);
  expect([
    isObservableProp(list, "title"),
    isComputedProp(list, "size"),
    isAction(list.add),
  ]).toEqual([false, false, false]);
  const { seen } = watch(() => list.includes("a"));
  list.items = ["a"];
  expect(seen).toEqual([false]);
});

test("autoBind binds methods and flows, which still track", async () => {
  const list = createList({}, { autoBind: true });
  const { add, includes, load } = list;
  const { seen } = watch(() => includes("a"));
  add("a");
  await load();
  expect([seen, Object.keys(list)]).toEqual([
    [false, true, false],
    ["items", "title", "count"],
  ]);
});

test("deep: false stores fields by reference, and keys that are added later", () => {
  const list = createList({}, { deep: false });
  set(list, "later", {});
  expect([
    isObservableProp(list, "items"),
    isObservable(list.items),
    isObservable(list.later),
  ]).toEqual([true, false, false]);
});

test("name names the object", () => {
  expect(getDebugName(createList({}, { name: "inbox" }))).toBe("inbox");
});

test("it infers members whose keys are symbols", () => {
  const [size, double, grow] = [Symbol("size"), Symbol("double"), Symbol("grow")];
  class Shape {
    [size] = 1;
    get [double]() {
      return this[size] * 2;
    }
    [grow]() {
      this[size]++;
      this[size]++;
    }
  }
  const shape = makeAutoObservable(new Shape());
  const { seen } = watch(() => shape[double]);
  shape[grow]();
  expect(seen).toEqual([2, 6]);
});

test("an iterator written as a generator stays one when it is annotated false", () => {
  class Bag {
    items = [1];
    *[Symbol.iterator]() {
      yield* this.items;
    }
  }
  expect([...makeAutoObservable(new Bag(), { [Symbol.iterator]: false })]).toEqual([1]);
});

test("it converts a plain object in place", async () => {
  const counter = {
    n: 0,
    get double() {
      return this.n * 2;
    },
    add() {
      this.n++;
    },
    *load() {
      this.n = yield 5;
    },
  };
  expect(makeAutoObservable(counter)).toBe(counter);
  const { seen } = watch(() => counter.double);
  counter.add();
  await counter.load();
  expect(seen).toEqual([0, 2, 10]);
});

test("an action or a flow in a field is kept as it is", () => {
  const [save, load] = [action(() => {}), flow(function* () {})];
  const store = makeAutoObservable(
    new (class {
      save = save;
      load = load;
    })(),
  );
  expect([store.save, store.load]).toEqual([save, load]);
});

test("instances of one class may have different fields", () => {
  class Row {
    constructor(fields) {
      makeAutoObservable(Object.assign(this, fields));
    }
  }
  configure({ enforceActions: "never" });
  const rows = [new Row({ a: 1, b: 2 }), new Row({ b: 3, a: 4 }), new Row({ c: 5 })];
  const { seen } = watch(() => rows.map((row) => ({ ...row })));
  rows[1].a = 6;
  rows[2].c = 7;
  expect([seen.length, seen[2]]).toEqual([3, [{ a: 1, b: 2 }, { b: 3, a: 6 }, { c: 7 }]]);
});

test("instances of one class may have different overrides", () => {
  class Row {
    cells = [];
    constructor(overrides) {
      makeAutoObservable(this, overrides);
    }
    get size() {
      return this.cells.length;
    }
  }
  const rows = [new Row(), new Row({ cells: observable.ref, size: false }), new Row()];
  expect(rows.map((row) => [isObservable(row.cells), isComputedProp(row, "size")])).toEqual([
    [true, true],
    [false, false],
    [true, true],
  ]);
});

test("data that points back to a plain object keeps pointing to it, not to a copy", () => {
  const store = { child: {} };
  store.child.parent = store.self = store;
  makeAutoObservable(store);
  expect(store.self).toBe(store);
  expect(store.child.parent).toBe(store);
});

test("a subclass of a built-in class leaves the built-in prototype alone", () => {
  const before = Object.getOwnPropertyDescriptors(Error.prototype);
  class Problem extends Error {
    count = 0;
    toString() {
      return "problem";
    }
  }
  const problem = makeAutoObservable(new Problem());
  expect([isObservableProp(problem, "count"), isAction(problem.toString)]).toEqual([true, true]);
  expect(Object.getOwnPropertyDescriptors(Error.prototype)).toEqual(before);
});
