import { inspect, isDeepStrictEqual } from "node:util";
import { autorun, compareStructural, computed, getDependencyTree, isObservable } from "derivant";
import { extendObservable, makeAutoObservable, observable, runInAction } from "derivant";
import { set, toJS, values } from "derivant";
import { expectWarnings } from "../harness/console.js";
import { watch } from "./watch.js";

/** How to make each kind of container, put a child in, and get it back. */
const containers = {
  object: [() => ({}), (parent, child) => (parent.child = child), (parent) => parent.child],
  array: [() => [], (parent, child) => parent.push(child), (parent) => parent[0]],
  map: [() => new Map(), (parent, child) => parent.set(0, child), (parent) => parent.get(0)],
  set: [() => new Set(), (parent, child) => parent.add(child), (parent) => [...parent][0]],
};
const kinds = Object.keys(containers);

describe("cyclic input", () => {
  test.each(kinds.flatMap((outer) => kinds.map((inner) => [outer, inner])))(
    "a cycle through %s and %s is kept by observable and toJS",
    (outer, inner) => {
      const [[createOuter, putOuter, fromOuter], [createInner, putInner, fromInner]] = [
        containers[outer],
        containers[inner],
      ];
      const [parent, child] = [createOuter(), createInner()];
      putOuter(parent, child);
      putInner(child, parent);
      const converted = observable(parent);
      expect(isObservable(fromOuter(converted))).toBe(true);
      for (const root of [converted, toJS(converted)]) {
        expect(fromInner(fromOuter(root)) === root).toBe(true);
      }
    },
  );

  test("a cycle is kept on every way into an observable", () => {
    const team = { members: [] };
    team.members.push({ team });
    const state = observable({ field: null, list: [], map: new Map(), set: new Set() });
    state.field = team;
    state.list.push(team);
    state.map.set("a", team);
    state.set.add(team);
    set(state, "added", team);
    const copies = [state.field, state.list[0], state.map.get("a"), ...state.set, state.added];
    copies.push(observable.box(team).get(), makeAutoObservable({ team }).team);
    expect(copies.map((copy) => copy.members[0].team === copy)).toEqual(Array(7).fill(true));
  });

  test.each([
    ["a splice", [], (list, members) => list.replace(members)],
    ["map.merge", new Map(), (map, members) => map.merge({ ...members })],
    ["map.replace", new Map(), (map, members) => map.replace({ ...members })],
    ["set.replace", new Set(), (all, members) => all.replace(members)],
    ["set", {}, (object, members) => set(object, { ...members })],
    ["extendObservable", {}, (object, members) => extendObservable(object, { ...members })],
  ])("%s copies a cycle among its values once", (_, empty, fill) => {
    const team = { members: [] };
    team.members.push({ team }, { team }, { team });
    const target = observable(empty);
    fill(target, team.members);
    const members = values(target);
    expect(members.map((member) => members[0].team.members.indexOf(member))).toEqual([0, 1, 2]);
  });

  test("a densely cyclic input is read a bounded number of times per node", () => {
    let reads = 0;
    const people = Array.from({ length: 40 }, () => ({}));
    for (const person of people) {
      person.friends = [...people];
      Object.defineProperty(person.friends, 0, { get: () => (reads++, people[0]) });
    }
    const first = observable(people[0]);
    expect(first.friends[39].friends[0] === first).toBe(true);
    expect(reads).toBeLessThanOrEqual(40 * 4);
  });

  test("an object that occurs twice without a cycle is copied twice, as in MobX", () => {
    const shared = { n: 1 };
    const state = observable({ a: shared, b: [shared] });
    state.a.n = 2;
    expect([state.b[0].n, shared.n]).toEqual([1, 1]);
  });
});

test.each(kinds)("%s nesting deeper than the stack is converted, copied and compared", (kind) => {
  const [create, put, take] = containers[kind];
  const nest = (leaf) => {
    let node = leaf;
    for (let level = 0; level < 12_000; level++) {
      const parent = create();
      put(parent, node);
      node = parent;
    }
    return node;
  };
  const converted = observable(nest("leaf"));
  let node = toJS(converted);
  while (typeof node === "object") node = take(node);
  expect(node).toBe("leaf");
  expect(compareStructural(converted, nest("leaf"))).toBe(true);
  expect(compareStructural(converted, nest("other"))).toBe(false);
});

describe("printing in Node", () => {
  class Store {
    title = "a";
    tags = ["x"];
    get upper() {
      return this.title.toUpperCase();
    }
  }
  const samples = {
    object: () => ({ a: 1, nested: { b: [2] } }),
    array: () => [1, { a: 2 }],
    map: () => new Map([["a", { b: 1 }]]),
    set: () => new Set([1, { a: 2 }]),
    instance: () => new Store(),
  };

  test.each(Object.keys(samples))("%s prints its values and subscribes to nothing", (kind) => {
    const value = (kind === "instance" ? makeAutoObservable : observable)(samples[kind]());
    let printed;
    const stop = autorun(() => (printed = inspect(value)));
    expect(printed.replace(/Observable/g, "")).toBe(inspect(samples[kind]()));
    expect(getDependencyTree(stop).dependencies ?? []).toEqual([]);
  });
});

test("a box prints its value", () => {
  expect(inspect(observable.box([1]))).toBe("{ value: [ 1 ] }");
});

test("a computed prints its name, and its value if that needs no evaluation", () => {
  const source = observable.box(1);
  const getter = jest.fn(() => source.get() * 2);
  const double = computed(getter, { name: "double" });
  expect(inspect(double)).toBe("{ name: 'double' }");
  const stop = autorun(() => double.get());
  expect(inspect(double)).toBe("{ name: 'double', value: 2 }");
  runInAction(() => {
    source.set(2);
    expect(inspect(double)).toBe("{ name: 'double' }");
    stop();
  });
  expect(getter).toHaveBeenCalledTimes(1);
});

test("a disposer prints the name of its reaction, and nothing of the graph", () => {
  const source = observable.box("secret");
  const printed = inspect(
    autorun(() => source.get(), { name: "view" }),
    { depth: null },
  );
  expect(printed).toContain("{ name: 'view' }");
  expect(printed).not.toContain("secret");
});

// lodash tells kinds apart by the tag that is left after it has tried to assign `undefined` to it.
test.each([
  ["Array", []],
  ["Map", new Map()],
  ["Set", new Set()],
])("an assignment cannot hide the tag of an observable %s", (tag, source) => {
  const collection = observable(source);
  Reflect.set(collection, Symbol.toStringTag, undefined);
  expect(Object.prototype.toString.call(collection)).toBe(`[object ${tag}]`);
});

test("Node's deep comparison tells maps and sets with other contents apart", () => {
  const named = { name: "same" };
  const pairs = [
    [observable.map({ a: 1 }, named), observable.map({ a: 1 }, named)],
    [observable.map({ a: 1 }, named), observable.map({ a: 2 }, named)],
    [observable.set([1], named), observable.set([2], named)],
  ];
  expect(pairs.map(([one, other]) => isDeepStrictEqual(one, other))).toEqual([true, false, false]);
});

test("an array whose push is wrapped by assignment takes each item once", () => {
  const list = observable([]);
  const { push } = list;
  list.push = (item) => push.call(list, item);
  list.push(1);
  expect(toJS(list)).toEqual([1]);
});

test("the getters of a prototype that an object is given later track its fields", () => {
  const point = Object.setPrototypeOf(observable({ x: 1 }), {
    get double() {
      return this.x * 2;
    },
  });
  const seen = watch(() => point.double);
  runInAction(() => point.x++);
  expect(seen).toEqual([2, 4]);
});

describe("asking for one key", () => {
  test("set.has re-runs only when that value comes or goes", () => {
    const values = observable.set();
    const seen = watch(() => values.has("mine"));
    for (let other = 0; other < 10; other++) runInAction(() => values.add(other));
    runInAction(() => values.add("mine"));
    runInAction(() => values.delete(3));
    runInAction(() => values.replace(["mine", "yours"]));
    runInAction(() => values.clear());
    expect(seen).toEqual([false, true, false]);
  });

  test("map.has and map.get ignore other keys", () => {
    const map = observable.map();
    const [present, value] = [watch(() => map.has("mine")), watch(() => map.get("mine"))];
    for (let other = 0; other < 10; other++) runInAction(() => map.set(other, other));
    runInAction(() => map.set("mine", 1));
    runInAction(() => map.set("mine", 2));
    runInAction(() => map.clear());
    expect(present).toEqual([false, true, false]);
    expect(value).toEqual([undefined, 1, 2, undefined]);
  });
});

describe("methods that the engine may lack", () => {
  test.each([
    ["union", [1, 2, 3], [1, 2, 3]],
    ["intersection", [2], [2, 3]],
    ["difference", [1], [1]],
    ["symmetricDifference", [1, 3], [1]],
    ["isSubsetOf", false, false],
    ["isSupersetOf", false, true],
    ["isDisjointFrom", false, false],
  ])("set.%s works on sets, maps and observables, and is tracked", (method, before, after) => {
    const plain = (result) => (typeof result === "boolean" ? result : [...result].sort());
    const pairs = [2, 3].map((key) => [key, "value"]);
    const others = [new Set([2, 3]), new Map(pairs), observable.set([2, 3]), observable.map(pairs)];
    for (const other of others) {
      const values = observable.set([1, 2]);
      const seen = watch(() => plain(values[method](other)));
      runInAction(() => values.add(3));
      expect([seen[0], seen.at(-1)]).toEqual([before, after]);
    }
  });

  test("getOrInsert and getOrInsertComputed insert once", () => {
    const map = observable.map();
    const sizes = watch(() => map.size);
    const results = runInAction(() => [
      map.getOrInsert("a", 1),
      map.getOrInsert("a", 2),
      map.getOrInsertComputed("b", (key) => key + key),
      map.getOrInsertComputed("b", () => "unused"),
    ]);
    expect([results, sizes]).toEqual([
      [1, 1, "bb", "bb"],
      [0, 2],
    ]);
  });

  test("the copying array methods are tracked and leave the array alone", () => {
    const list = observable([2, 1]);
    const seen = watch(() =>
      [list.toSorted(), list.toReversed(), list.toSpliced(0, 1), list.with(0, 9)].join(" "),
    );
    runInAction(() => list.push(3));
    expect(seen).toEqual(["1,2 1,2 1 9,1", "1,2,3 3,1,2 1,3 9,1,3"]);
  });

  test("iterators inherit from the engine's iterator prototype", () => {
    const prototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
    for (const collection of [observable([1]), observable.map({ a: 1 }), observable.set([1])]) {
      for (const method of ["keys", "values", "entries", Symbol.iterator]) {
        expect(Object.prototype.isPrototypeOf.call(prototype, collection[method]())).toBe(true);
      }
    }
  });
});

describe("looking for an object that was copied on the way in", () => {
  test.each([
    ["includes", false],
    ["indexOf", -1],
    ["lastIndexOf", -1],
    ["remove", false],
  ])("array.%s misses it, with a hint in development", (method, result) => {
    const [list, item] = [observable([]), { id: 1 }];
    list.push(item);
    expect(list[method](item)).toBe(result);
    expectWarnings(/cop(y|ied)/);
  });

  test.each(["has", "delete"])("set.%s misses it, with a hint in development", (method) => {
    const [values, item] = [observable.set(), { id: 1 }];
    values.add(item);
    expect(values[method](item)).toBe(false);
    expectWarnings(/cop(y|ied)/);
  });

  test("there is no hint for an object that was never added, or that was not copied", () => {
    const item = { id: 1 };
    expect(observable([{ id: 1 }]).includes({ id: 1 })).toBe(false);
    expect(observable([item], { deep: false }).includes(item)).toBe(true);
    expectWarnings();
  });
});
