import {
  autorun,
  computed,
  configure,
  createAtom,
  makeAutoObservable,
  observable,
  onBecomeObserved,
  onBecomeUnobserved,
  runInAction,
  transaction,
} from "derivant";
import { codeOf, watch } from "../../harness/watching.js";

beforeEach(() => configure({ enforceActions: "never" }));

describe("onBecomeObserved and onBecomeUnobserved", () => {
  function hooksOf(...target) {
    const log = [];
    onBecomeObserved(...target, () => log.push("on"));
    onBecomeUnobserved(...target, () => log.push("off"));
    return log;
  }

  class Account {
    balance = 1;
    constructor() {
      makeAutoObservable(this);
    }
    get double() {
      return this.balance * 2;
    }
  }

  test.each([
    ["a box", () => [observable.box(1)], (box) => box.get()],
    ["a computed", () => [computed(() => 1)], (value) => value.get()],
    ["an atom", () => [createAtom("atom")], (atom) => atom.reportObserved()],
    ["an array", () => [observable([1])], (list) => list[0]],
    ["a set", () => [observable.set([1])], (set) => set.size],
    ["a set asked for one value", () => [observable.set([1])], (set) => set.has(1)],
    ["the keys of a map", () => [observable.map({ a: 1 })], (map) => map.size],
    ["a map entry", () => [observable.map({ a: 1 }), "a"], (map) => map.get("a")],
    [
      "a map entry read by iteration",
      () => [observable.map({ a: 1 }), "a"],
      (map) => [...map.values()],
    ],
    ["a property", () => [observable({ a: 1 }), "a"], (object) => object.a],
    ["a field", () => [new Account(), "balance"], (account) => account.double],
    ["a getter", () => [new Account(), "double"], (account) => account.double],
  ])("they follow %s through two rounds", (_, create, read) => {
    const target = create();
    const log = hooksOf(...target);
    read(target[0]);
    expect(log).toEqual([]);
    autorun(() => read(target[0]))();
    autorun(() => read(target[0]))();
    expect(log).toEqual(["on", "off", "on", "off"]);
  });

  test("a listener can be removed, twice over, and is registered only once", () => {
    const box = observable.box(1);
    const [kept, removed] = [jest.fn(), jest.fn()];
    onBecomeObserved(box, kept);
    onBecomeObserved(box, kept);
    const remove = onBecomeObserved(box, removed);
    remove();
    remove();
    autorun(() => box.get());
    expect([kept.mock.calls.length, removed.mock.calls.length]).toEqual([1, 0]);
  });

  test("hooks added to something observed wait for the next transition", () => {
    const state = observable({ a: 1 });
    const dispose = autorun(() => state.a);
    const log = hooksOf(state, "a");
    autorun(() => state.a)();
    dispose();
    expect(log).toEqual(["off"]);
  });

  test("they follow a dependency that comes and goes", () => {
    const state = observable({ open: false, detail: 1 });
    const log = hooksOf(state, "detail");
    autorun(() => state.open && state.detail);
    state.open = true;
    state.detail++;
    state.open = false;
    expect(log).toEqual(["on", "off"]);
  });

  test("an observer that takes over within a batch causes no transition", () => {
    const box = observable.box(1);
    const log = hooksOf(box);
    const dispose = autorun(() => box.get());
    transaction(() => {
      dispose();
      autorun(() => box.get());
    });
    expect(log).toEqual(["on"]);
  });

  test("the observed hook fires through a computed that the batch had already cached", () => {
    const box = observable.box(1);
    const log = hooksOf(box);
    const copy = computed(() => box.get());
    runInAction(() => {
      copy.get();
      expect(log).toEqual([]);
      autorun(() => copy.get());
    });
    expect(log).toEqual(["on"]);
  });

  test("a computed becomes observed before its sources do", () => {
    const log = [];
    const box = observable.box(1);
    const copy = computed(() => (log.push("evaluate"), box.get()));
    for (const [name, target] of Object.entries({ box, copy })) {
      onBecomeObserved(target, () => log.push(`${name} on`));
      onBecomeUnobserved(target, () => log.push(`${name} off`));
    }
    autorun(() => copy.get())();
    expect(log).toEqual(["copy on", "evaluate", "box on", "copy off", "box off"]);
  });

  test("the observed hook can load the value that is being read", () => {
    const state = observable({ text: "" });
    onBecomeObserved(state, "text", () => runInAction(() => (state.text = "loaded")));
    expect(watch(() => state.text).seen).toEqual(["loaded"]);
  });

  test("unobserved hooks run one after another, never inside each other", () => {
    const log = [];
    const [outer, inner] = [observable.box(1), observable.box(1)];
    const disposeInner = autorun(() => inner.get());
    onBecomeUnobserved(inner, () => log.push("inner"));
    onBecomeUnobserved(outer, () => {
      log.push("outer starts");
      disposeInner();
      log.push("outer ends");
    });
    autorun(() => outer.get())();
    expect(log).toEqual(["outer starts", "outer ends", "inner"]);
  });

  test("a write in an unobserved hook reaches reactions", () => {
    const [box, status] = [observable.box(1), observable.box("open")];
    const { seen } = watch(() => status.get());
    onBecomeUnobserved(box, () => status.set("closed"));
    autorun(() => box.get())();
    expect(seen).toEqual(["open", "closed"]);
  });

  test("a target without an atom is an error", () => {
    expect(codeOf(() => onBecomeObserved({}, () => {}))).toBe("not-observable");
    expect(codeOf(() => onBecomeObserved(observable({ a: 1 }), "b", () => {}))).toBe("unknown-key");
    expect(codeOf(() => onBecomeUnobserved(observable.map(), "b", () => {}))).toBe("unknown-key");
  });
});
