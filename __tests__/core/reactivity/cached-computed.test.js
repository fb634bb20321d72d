import { autorun, computed, configure, createAtom, makeAutoObservable, observable } from "derivant";
import { raise, thrownBy, watch } from "../../harness/watching.js";

beforeEach(() => configure({ enforceActions: "never" }));

describe("a cached computed", () => {
  test("it is evaluated once per change while nobody observes it", () => {
    const state = observable({ count: 1, other: 0 });
    const derive = jest.fn(() => state.count * 2);
    const double = computed(derive, { cache: true });
    expect([double.get(), double.get()]).toEqual([2, 2]);
    state.other++;
    double.get();
    state.count = 2;
    expect(derive).toHaveBeenCalledTimes(1);
    expect([double.get(), double.get()]).toEqual([4, 4]);
    expect(derive).toHaveBeenCalledTimes(2);
  });

  test("it keeps its value when observers come and go", () => {
    const count = observable.box(1);
    const list = computed(() => [count.get()], { cache: true });
    const first = list.get();
    const { seen, dispose } = watch(() => list.get());
    expect(seen[0]).toBe(first);
    count.set(2);
    dispose();
    expect(list.get()).toBe(seen[1]);
    count.set(3);
    expect(list.get()).toEqual([3]);
  });

  test.each([
    ["a property", () => observable({ a: 1 }), (object) => object.a, (object) => object.a++],
    ["an array", () => observable([1]), (list) => list.join(), (list) => list.push(1)],
    [
      "a map entry",
      () => observable.map({ a: 1 }),
      (map) => map.get("a"),
      (map) => map.set("a", map.get("a") + 1),
    ],
    [
      "a map key that comes and goes",
      () => observable.map(),
      (map) => map.get("a"),
      (map) => map.delete("a") || map.set("a", 1),
    ],
    [
      "the values of a map",
      () => observable.map({ a: 1 }),
      (map) => [...map.values()],
      (map) => map.set("a", map.get("a") + 1),
    ],
    [
      "a set member",
      () => observable.set(),
      (set) => set.has(1),
      (set) => set.delete(1) || set.add(1),
    ],
  ])(
    "it is never stale about %s, though other observers come and go",
    (_, create, read, change) => {
      const source = create();
      const direct = computed(() => read(source), { cache: true });
      const between = computed(() => read(source));
      const indirect = computed(() => between.get(), { cache: true });
      for (const visit of [
        () => {},
        () => read(source),
        () => direct.get(),
        () => indirect.get(),
        () => between.get(),
      ]) {
        expect([direct.get(), indirect.get()]).toEqual([read(source), read(source)]);
        autorun(visit)();
        change(source);
      }
      expect([direct.get(), indirect.get()]).toEqual([read(source), read(source)]);
    },
  );

  test("an unchanged result stops a chain of them", () => {
    const count = observable.box(1);
    const positive = computed(() => count.get() > 0, { cache: true });
    const label = computed(() => [positive.get()], { cache: true });
    const first = label.get();
    count.set(2);
    expect(label.get()).toBe(first);
  });

  test("a source that fills new observables costs its reader no second run", () => {
    const count = observable.box(1);
    const model = computed(() => Object.assign(observable({}), { count: count.get() }));
    const page = computed(() => [count.get(), model.get()], { cache: true });
    page.get();
    count.set(2);
    expect(page.get()).toBe(page.get());
  });

  test("it recovers from an error", () => {
    const count = observable.box(0);
    const checked = computed(() => count.get() || raise("zero"), { cache: true });
    expect([thrownBy(() => checked.get()), thrownBy(() => checked.get())]).toEqual([
      "zero",
      "zero",
    ]);
    count.set(1);
    expect(checked.get()).toBe(1);
  });

  test("it does not count as an observer of its sources", () => {
    configure({ enforceActions: "observed" });
    const log = [];
    const atom = createAtom(
      "feed",
      () => log.push("start"),
      () => log.push("stop"),
    );
    const count = observable.box(0);
    const cached = computed(() => (atom.reportObserved(), count.get()), { cache: true });
    cached.get();
    count.set(1);
    cached.get();
    expect(log).toEqual([]);
    autorun(() => cached.get())();
    expect(log).toEqual(["start", "stop"]);
  });

  test("cacheComputeds caches getters too, unless a computed opts out", () => {
    configure({ cacheComputeds: true });
    const store = makeAutoObservable({
      count: 1,
      get list() {
        return [this.count];
      },
    });
    expect(store.list).toBe(store.list);
    store.count = 2;
    expect(store.list).toEqual([2]);
    const uncached = computed(() => [], { cache: false });
    expect(uncached.get()).not.toBe(uncached.get());
  });
});
