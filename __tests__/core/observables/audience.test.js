import {
  autorun,
  configure,
  intercept,
  keys,
  observable,
  observe,
  remove,
  set,
  spy,
} from "derivant";

beforeEach(() => configure({ enforceActions: "never" }));

test("the listeners of an object hear of a key before reactions do, and of a value after", () => {
  const [object, order] = [observable({ a: 0 }), []];
  autorun(() => (keys(object), object.a, order.push("reaction")));
  observe(object, ({ type }) => order.push(type));
  order.length = 0;
  set(object, "b", 0);
  remove(object, "b");
  object.a = 1;
  expect(order).toEqual(["add", "reaction", "remove", "reaction", "reaction", "update"]);
});

test("spies hear of a new key of an object before reactions do, and of a map after", () => {
  const [object, map, order] = [observable({}), observable.map(), []];
  autorun(() => (keys(object), map.size, order.push("reaction")));
  const stop = spy(({ type, observableKind }) => type === "add" && order.push(observableKind));
  order.length = 0;
  set(object, "a", 0);
  map.set("a", 0);
  stop();
  expect(order).toEqual(
    __DEV__ ? ["object", "reaction", "reaction", "map"] : ["reaction", "reaction"],
  );
});

test("a spy that starts during a write is told of no end without a start", () => {
  const [box, events] = [observable.box(0), []];
  let stop;
  observe(box, () => (stop = spy((event) => events.push(event))));
  box.set(1);
  stop();
  expect(events).toEqual([]);
});

test("the interceptor of a key is not asked about deleting it", () => {
  const [map, refuse] = [observable.map({ a: 0 }), jest.fn(() => null)];
  intercept(map, "a", refuse);
  expect(map.delete("a")).toBe(true);
  expect(refuse).not.toHaveBeenCalled();
});
