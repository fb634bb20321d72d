import { configure, observable } from "derivant";
import { expectWarnings } from "../../harness/console.js";
import { watch } from "../../harness/watching.js";

beforeEach(() => configure({ enforceActions: "never" }));

describe("outside an action", () => {
  test.each([
    [
      "pushing to an array",
      () => observable([], { name: "watched" }),
      (list) => list.length,
      (list) => list.push(1),
    ],
    [
      "writing an index",
      () => observable([0], { name: "watched" }),
      (list) => list[0],
      (list) => (list[0] = 1),
    ],
    [
      "updating a map entry",
      () => observable.map({ a: 0 }, { name: "watched" }),
      (map) => map.get("a"),
      (map) => map.set("a", 1),
    ],
    [
      "updating an iterated map",
      () => observable.map({ a: 0 }, { name: "watched" }),
      (map) => [...map],
      (map) => map.set("a", 1),
    ],
    [
      "adding to a counted map",
      () => observable.map({}, { name: "watched" }),
      (map) => map.size,
      (map) => map.set("a", 1),
    ],
    [
      "adding a watched map key",
      () => observable.map({}, { name: "watched" }),
      (map) => map.has("a"),
      (map) => map.set("a", 1),
    ],
    [
      "adding to a set",
      () => observable.set([], { name: "watched" }),
      (set) => set.size,
      (set) => set.add(1),
    ],
    [
      "deleting from a set",
      () => observable.set([1], { name: "watched" }),
      (set) => set.size,
      (set) => set.delete(1),
    ],
  ])("%s warns, but only while it is observed", (_, create, read, write) => {
    configure({ enforceActions: "observed" });
    write(create());
    expectWarnings();
    const collection = create();
    const { seen } = watch(() => read(collection));
    write(collection);
    expectWarnings(/watched/);
    expect(seen).toHaveLength(2);
  });
});
