import { isDeepStrictEqual } from "node:util";
import { observable } from "derivant";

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
