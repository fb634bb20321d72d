import {
  autorun,
  comparer,
  configure,
  intercept,
  isObservable,
  isObservableArray,
  isObservableMap,
  observable,
  observe,
  runInAction,
} from "derivant";
import { codeOf, raise, thrownBy, watch } from "../../harness/watching.js";

beforeEach(() => configure({ enforceActions: "never" }));

describe("observable.box", () => {
  test("it notifies when the value differs by Object.is", () => {
    const box = observable.box();
    const { seen } = watch(() => box.get());
    [undefined, NaN, NaN, 0, -0, null].forEach((value) => box.set(value));
    expect(seen).toEqual([undefined, NaN, 0, -0, null]);
  });

  test("it converts what it is given, unless deep is false", () => {
    const [deep, flat] = [observable.box({ list: [] }), observable.box({}, { deep: false })];
    expect(isObservableArray(deep.get().list)).toBe(true);
    deep.set(new Map());
    flat.set([]);
    expect([isObservableMap(deep.get()), isObservable(flat.get())]).toEqual([true, false]);
  });

  test("defaultDecorator chooses the conversion", () => {
    const box = observable.box([{}], { defaultDecorator: observable.shallow });
    expect([isObservable(box.get()), isObservable(box.get()[0])]).toEqual([true, false]);
  });

  test("equals gets the old and the new value, and an equal value is not stored", () => {
    const equals = jest.fn((a, b) => a.toLowerCase() === b.toLowerCase());
    const box = observable.box("a", { equals });
    box.set("A");
    expect([box.get(), equals.mock.calls]).toEqual(["a", [["a", "A"]]]);
  });

  test("an equals that is always false notifies on every write", () => {
    const box = observable.box(1, { equals: () => false });
    const { seen } = watch(() => box.get());
    box.set(1);
    expect(seen).toEqual([1, 1]);
  });

  test("structural equals works on converted values", () => {
    const box = observable.box({ list: [1] }, { equals: comparer.structural });
    const first = box.get();
    box.set({ list: [1] });
    expect(box.get()).toBe(first);
  });

  test("it converts to its value, tracked, and prints with its name", () => {
    const box = observable.box(2, { name: "count" });
    expect([box.toString(), JSON.stringify({ box }), box.valueOf(), `${box}`]).toEqual([
      "count[2]",
      '{"box":2}',
      2,
      "2",
    ]);
    const { seen } = watch(() => box + 1);
    box.set(3);
    expect(seen).toEqual([3, 4]);
    expect(observable.box({}).valueOf()).toBe("[object Object]");
  });

  test("observe reports each write at once, even in a batch", () => {
    const box = observable.box(1, { name: "count" });
    const listener = jest.fn();
    const dispose = observe(box, listener, true);
    runInAction(() => {
      box.set(2);
      expect(listener).toHaveBeenCalledTimes(2);
    });
    dispose();
    box.set(3);
    const shared = {
      type: "update",
      object: box,
      observableKind: "value",
      debugObjectName: "count",
    };
    expect(listener.mock.calls).toStrictEqual([
      [{ ...shared, newValue: 1, oldValue: undefined }],
      [{ ...shared, newValue: 2, oldValue: 1 }],
    ]);
  });

  test("outside a batch, reactions run before listeners", () => {
    const box = observable.box(0);
    const log = [];
    observe(box, () => log.push("listener"));
    autorun(() => box.get() && log.push("reaction"));
    box.set(1);
    expect(log).toEqual(["reaction", "listener"]);
  });

  test("listeners added or removed during an event take effect from the next one", () => {
    const box = observable.box(0);
    const log = [];
    const removeFirst = observe(box, () => {
      log.push("first");
      removeFirst();
      removeSecond();
      observe(box, () => log.push("third"));
    });
    const removeSecond = observe(box, () => log.push("second"));
    box.set(1);
    box.set(2);
    expect(log).toEqual(["first", "second", "third"]);
  });

  test("a listener's error reaches the writer after the write", () => {
    const box = observable.box(0);
    observe(box, () => raise("listener"));
    expect([thrownBy(() => box.set(1)), box.get()]).toEqual(["listener", 1]);
  });

  test("interceptors run in order, and can replace, cancel or throw", () => {
    const box = observable.box(0);
    intercept(box, (change) => (change.newValue < 0 ? null : change));
    intercept(box, (change) => (change.newValue > 9 ? raise("too large") : change));
    const dispose = intercept(box, (change) => ({ ...change, newValue: change.newValue * 2 }));
    box.set(2);
    box.set(-1);
    expect([thrownBy(() => box.set(10)), box.get()]).toEqual(["too large", 4]);
    dispose();
    box.set(3);
    expect(box.get()).toBe(3);
  });

  test("an interceptor sees every write, unconverted, and cancels by returning nothing", () => {
    const box = observable.box(1);
    const interceptor = jest.fn();
    intercept(box, interceptor);
    const plain = {};
    box.set(1);
    box.set(plain);
    expect(interceptor.mock.calls[0]).toEqual([{ type: "update", object: box, newValue: 1 }]);
    expect(interceptor.mock.calls[1][0].newValue).toBe(plain);
    expect(box.get()).toBe(1);
  });

  test("an interceptor that returns something else than a change is an error", () => {
    const box = observable.box(1);
    intercept(box, () => true);
    expect([codeOf(() => box.set(2)), box.get()]).toEqual(["invalid-interception", 1]);
  });

  test("reads in listeners and interceptors are not tracked", () => {
    const [box, other] = [observable.box(0), observable.box(0)];
    observe(box, () => other.get());
    intercept(box, (change) => (other.get(), change));
    const { seen } = watch(() => box.set(1));
    other.set(1);
    expect(seen).toHaveLength(1);
  });
});
