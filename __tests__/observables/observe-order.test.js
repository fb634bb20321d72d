import { observable, observeOrder } from "derivant";

test("observeOrder reports a new order of a map's keys, and nothing else, until disposed", () => {
  const map = observable.map({ a: 1, b: 2 });
  const seen = [];
  const dispose = observeOrder(map, () => seen.push([...map.keys()].join("")));
  map.replace({ a: 3, b: 4, c: 5 });
  map.replace({ c: 5, a: 3 });
  dispose();
  map.replace({ a: 3, c: 5 });
  expect(seen).toEqual(["ca"]);
});

test("observeOrder refuses what is no observable map", () => {
  expect(() => observeOrder(observable.set(), () => {})).toThrow(
    expect.objectContaining({ code: "invalid-argument" }),
  );
});
