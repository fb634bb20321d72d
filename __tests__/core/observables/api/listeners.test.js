import { createWatcher, autorun, intercept, observable, observe, onBecomeObserved } from "derivant";
import { configure } from "derivant";

beforeEach(() => configure({ enforceActions: "never" }));

test.each([
  ["listeners", observe, (box) => box.set(box.get() + 1)],
  ["interceptors", intercept, (box) => box.set(box.get() + 1)],
  ["hooks", onBecomeObserved, (box) => autorun(() => box.get())()],
])("many %s are called in order, until each is removed", (_name, add, trigger) => {
  const box = observable.box(0);
  const called = [];
  const all = Array.from({ length: 40 }, (_, index) => index);
  const stops = all.map((index) => add(box, (change) => (called.push(index), change)));
  trigger(box);
  expect(called.splice(0)).toEqual(all);
  stops.forEach((stop, index) => index % 2 && (stop(), stop()));
  trigger(box);
  expect(called.splice(0)).toEqual(all.filter((index) => index % 2 === 0));
  stops.forEach((stop) => stop());
  trigger(box);
  expect(called).toEqual([]);
});

test("a listener that is added twice is called twice, and removed once at a time", () => {
  const [box, listener] = [observable.box(0), jest.fn()];
  const [stop] = [observe(box, listener), observe(box, listener)];
  box.set(1);
  stop();
  box.set(2);
  expect(listener.mock.calls.map(([change]) => change.newValue)).toEqual([1, 1, 2]);
});

test("a watcher is told that a change is stored before reactions and listeners are", () => {
  const [list, order] = [observable([]), []];
  observe(list, () => order.push("listener"));
  autorun(() => list.length && order.push("reaction"));
  createWatcher({ stored: (change) => order.push(`stored ${change.added}`) }).add(list);
  list.push("a");
  expect(order).toEqual(["stored a", "reaction", "listener"]);
});
