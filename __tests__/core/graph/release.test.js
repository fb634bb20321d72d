import { autorun, computed, observable, onBecomeObserved, runInAction } from "derivant";

test.each([
  ["a box", () => [observable.box(0)], (box) => box.get()],
  ["a field", () => [observable({ n: 0 }), "n"], (object) => object.n],
  ["an array", () => [observable([])], (array) => array.length],
  ["an entry", () => [observable.map({ n: 0 }), "n"], (map) => map.get("n")],
])("%s that was observed before it had a hook becomes observed anew", (_, create, read) => {
  const target = create();
  autorun(() => read(target[0]))();
  const observed = jest.fn();
  onBecomeObserved(...target, observed);
  autorun(() => read(target[0]));
  expect(observed).toHaveBeenCalledTimes(1);
});

test("a computed that one reaction drops and the next picks up is evaluated once", () => {
  const box = observable.box(0);
  const getter = jest.fn(() => box.get());
  const shared = computed(getter);
  autorun(() => box.get() || shared.get());
  autorun(() => box.get() && shared.get());
  getter.mockClear();
  runInAction(() => (box.set(1), shared.get()));
  expect(getter).toHaveBeenCalledTimes(1);
});
