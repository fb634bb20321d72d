import { inspect } from "node:util";
import {
  autorun,
  computed,
  getDependencyTree,
  makeAutoObservable,
  observable,
  runInAction,
} from "derivant";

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
