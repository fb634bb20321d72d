import { createWatcher, observable, observe } from "derivant";

test("a watcher hears each of its observables once, beside other listeners, until it is deleted", () => {
  const [object, list, box] = [observable({ n: 0 }), observable([]), observable.box(0)];
  const seen = [];
  observe(list, () => seen.push("own listener"));
  const watcher = createWatcher({
    intercept: (change) => (change.newValue === "refused" ? null : change),
    observe: (change) => seen.push(change.observableKind),
  });
  [object, list, list, box].forEach((thing) => watcher.add(thing));
  const write = (value) => ((object.n = value), list.push(value), box.set(value));
  write(1);
  object.n = "refused";
  expect([object.n, seen.splice(0)]).toEqual([1, ["object", "own listener", "array", "value"]]);
  [object, list, box, box].forEach((thing) => watcher.delete(thing));
  write("refused");
  expect([object.n, seen]).toEqual(["refused", ["own listener"]]);
});

test("a watcher hears of a new order of a map's keys", () => {
  const map = observable.map({ a: 1, b: 2 });
  const seen = [];
  createWatcher({ reorder: (map) => seen.push([...map.keys()].join("")) }).add(map);
  map.replace({ a: 3, b: 4, c: 5 });
  map.replace({ c: 5, a: 3 });
  expect(seen).toEqual(["ca"]);
});

test("a watcher refuses what is not observable", () => {
  expect(() => createWatcher({}).add({})).toThrow(
    expect.objectContaining({ code: "invalid-argument" }),
  );
});
