import { autorun, configure, makeAutoObservable, observeActions, runInAction } from "derivant";
import { createStore } from "derivant/events";
import { expectWarnings, takeErrors, takeWarnings } from "../harness/console.js";
import { createTestStore, record, reruns, withCode } from "./watching.js";

describe("subscriptions", () => {
  test("an event is one action with its name and payload, however many handlers it has", () => {
    const initial = { count: 0 };
    const { state, subscribe, dispatch } = createStore(initial);
    subscribe("add", (state, amount) => void (state.count += amount));
    subscribe("add", (state) => ({ state: { count: state.count * 10 } }));
    const seen = [];
    autorun(() => seen.push(state.count));
    const actions = [];
    const stop = observeActions((action) => void actions.push([action.name, ...action.arguments]));
    dispatch("add", 2);
    stop();
    expect([seen, actions, initial]).toEqual([[0, 20], [["add", 2]], { count: 0 }]);
  });

  test("handlers are counted, listed and removed", () => {
    const { store } = createTestStore();
    const handler = jest.fn();
    const remove = store.subscribe("a", handler);
    store.subscribe("a", handler);
    store.subscribe("$.b", handler);
    store.subscribe("__proto__", handler);
    expect(store.subscriptions()).toEqual(["a", "$.b", "__proto__"]);
    expect([store.subscriptionCount("a"), store.subscriptionCount()]).toEqual([2, 4]);
    remove();
    remove();
    store.dispatch("a");
    expect(handler).toHaveBeenCalledTimes(1);
    for (const name of ["a", "$.b", "unknown"]) store.unsubscribe(name);
    expect([store.subscriptionCount("a"), store.subscriptions()]).toEqual([0, ["__proto__"]]);
  });

  test("subscribeOnce handles one event, even one that raises itself", () => {
    const { store } = createTestStore();
    const handler = jest.fn(() => ({ dispatch: { to: "a" } }));
    store.subscribeOnce("a", handler);
    store.dispatch("a");
    expect(handler).toHaveBeenCalledTimes(1);
    expectWarnings(/"a" has no handler/);
  });

  test("a handler removed during an event does not run, and one added waits for the next", () => {
    const { store } = createTestStore();
    const [removed, added] = [jest.fn(), jest.fn()];
    store.subscribeOnce("a", () => {
      remove();
      store.subscribe("a", added);
    });
    const remove = store.subscribe("a", removed);
    store.dispatch("a", 1);
    store.dispatch("a", 2);
    expect([removed.mock.calls, added.mock.calls.map((call) => call[1])]).toEqual([[], [2]]);
  });

  test("a handler can be fetched and called alone on plain data", () => {
    const { store, state } = createTestStore({ at: 0 });
    store.subscribe("stamp", (state, id, { now }) => ({
      state: { at: now },
      effects: [["save", id]],
    }));
    const [stamp] = store.handlers("stamp");
    expect(stamp({ at: 0 }, 7, { now: 5 })).toEqual({ state: { at: 5 }, effects: [["save", 7]] });
    expect([state.at, store.handlers("unknown")]).toEqual([0, []]);
  });

  test("an observable class instance is used as the state", () => {
    class Counter {
      count = 0;
      constructor() {
        makeAutoObservable(this);
      }
      get double() {
        return this.count * 2;
      }
    }
    const counter = new Counter();
    const { state, run } = createTestStore(counter);
    run(() => ({ state: { count: 2 } }));
    expect(state).toBe(counter);
    expect(counter.double).toBe(4);
  });

  test("a disposed store ignores events, also when a handler disposed of it", () => {
    const { store, run, errors } = createTestStore({ count: 0 });
    const calls = record(store, "a");
    run((state) => {
      store.dispose();
      state.count++;
      return { dispatch: { to: "a" } };
    });
    store.dispatch("a");
    expect([calls, errors]).toEqual([[], []]);
  });
});

describe("the queue", () => {
  test("events raised meanwhile run in order, before dispatch returns", () => {
    const { store, run } = createTestStore();
    const calls = record(store, "a", "b", "c", "d", "e");
    store.subscribe("a", () => ({ dispatch: { to: "e" } }));
    store.effect("raise", (name, { dispatch }) => dispatch(name));
    run(() => {
      store.dispatch("a", 1);
      calls.push(["end of the handler"]);
      return { dispatch: [{ to: "b", with: 2 }, { to: "c" }], effects: [["raise", "d"]] };
    });
    expect(calls.join(" ")).toBe("end of the handler a,1 b,2 c, d, e,");
  });

  test("a reaction that dispatches depends on nothing that handlers or effects read", () => {
    const { store, state } = createTestStore({ count: 0 });
    store.effect("read", () => state.count);
    store.subscribe("a", () => ({ effects: [["read", state.count]] }));
    const names = reruns({ dispatcher: () => store.dispatch("a") });
    runInAction(() => state.count++);
    expect(names).toEqual([]);
  });

  test("an endless loop stops with an error that names its events and no others", () => {
    const { store, run, errors } = createTestStore();
    store.subscribe("ping", () => ({ dispatch: [{ to: "aside" }, { to: "pong" }] }));
    store.subscribe("pong", () => ({ dispatch: { to: "ping" } }));
    const calls = record(store, "aside");
    run(() => ({ dispatch: { to: "ping" } }));
    expect(errors).toEqual([withCode("event-loop")]);
    expect(errors[0].message.match(/"\w+"/g).sort()).toEqual(['"ping"', '"pong"']);
    store.dispatch("aside", "afterwards");
    expect(calls.at(-1)).toEqual(["aside", "afterwards"]);
  });

  test.each([
    ["branches", (store) => store.subscribe("a", () => ({ dispatch: [{ to: "a" }, { to: "a" }] }))],
    ["goes through a path", (store) => store.subscribe("$.count", () => store.dispatch("a"))],
    ["goes through a reaction", (store) => autorun(() => store.state.count && store.dispatch("a"))],
  ])("a loop that %s is stopped at the limit", (_, close) => {
    const { store, state, errors } = createTestStore({ count: 0 }, { loopLimit: 500 });
    store.subscribe("a", (state) => void state.count++);
    close(store);
    store.dispatch("a");
    expect(errors).toEqual([withCode("event-loop")]);
    expect(state.count).toBeGreaterThan(200);
    expect(state.count).toBeLessThanOrEqual(501);
  });

  test("many events from one are no loop, and neither is a repetition that ends", () => {
    const { store, run, errors } = createTestStore({}, { loopLimit: 10 });
    const calls = record(store, "a");
    store.subscribe("a", (state, left) => left && { dispatch: { to: "a", with: left - 1 } });
    run(() => ({ dispatch: Array(100).fill({ to: "a" }) }));
    store.dispatch("a", 10);
    store.dispatch("a", 10);
    expect([calls.length, errors]).toEqual([122, []]);
  });
});

describe("failures", () => {
  test("a handler that throws loses its writes and events, and the others keep theirs", () => {
    const { store, state, errors } = createTestStore({ list: [] });
    const cause = new Error("broken");
    const calls = record(store, "kept", "lost");
    store.subscribe("a", (state) => void state.list.push(1));
    store.subscribe("a", (state) => {
      state.list.push(2);
      store.dispatch("lost");
      throw cause;
    });
    store.subscribe("a", (state) => ({ dispatch: { to: "kept", with: state.list.push(3) } }));
    store.dispatch("a");
    expect([state.list.slice(), calls]).toEqual([[1, 3], [["kept", 2]]]);
    expect(errors).toMatchObject([{ code: "handler-failed", event: "a", cause }]);
    expect(errors[0].message).toMatch(/\ba\b.*broken/);
  });

  test("errors go to the console by default, as do those of onError, and the queue goes on", () => {
    for (const options of [undefined, { onError: () => null.oops }]) {
      const store = createStore({}, options);
      const calls = record(store, "next");
      store.subscribe("start", () => ({ dispatch: [{ to: "bad" }, { to: "next" }] }));
      store.subscribe("bad", () => {
        throw Object.create(null);
      });
      store.dispatch("start");
      expect([calls.length, takeErrors()]).toEqual([1, [expect.stringContaining("bad")]]);
    }
  });

  test("a reaction that throws without error boundaries does not stop the queue", () => {
    configure({ disableErrorBoundaries: true });
    // The warning of `configure` is the root's subject.
    takeWarnings();
    const { store, state, run, errors } = createTestStore({ count: 0 });
    const calls = record(store, "next");
    autorun(() => state.count && null.oops);
    run((state) => ({ dispatch: { to: "next", with: ++state.count } }));
    expect([calls, errors]).toEqual([[["next", 1]], [withCode("reaction-failed")]]);
  });

  test.each([
    ["async-handler", Promise.resolve()],
    ["invalid-state", { state: [] }],
    ["invalid-handler-result", { dispatch: "a" }],
    ["invalid-handler-result", { dispatch: [null] }],
    ["invalid-handler-result", { effects: ["save", 1] }],
    ["invalid-handler-result", { effects: { save: 1 } }],
    ["invalid-store-argument", { dispatch: { to: "a", delay: -1 } }],
  ])("%s: the result %j is refused and rolled back", (code, result) => {
    const { state, run, errors } = createTestStore({ count: 0 });
    run((state) => ++state.count && result);
    expect([state.count, errors]).toMatchObject([0, [{ event: "run", cause: { code } }]]);
  });

  test("a state returned without { state } warns, and an accidental result is ignored", () => {
    const { state, run, errors } = createTestStore({ count: 0, list: [{ dispatch: 1 }] });
    run(() => ({ count: 1 }));
    expectWarnings(/returned "count"/);
    run((state) => state.list.pop());
    expect([state.count, state.list.length, errors]).toEqual([0, 0, []]);
  });

  test.each([
    ["invalid-state", () => createStore([])],
    ["invalid-state", () => createStore()],
    ["invalid-store-argument", () => createStore({}, { loopLimit: NaN })],
    ["invalid-store-argument", (store) => store.subscribe("a")],
    ["invalid-store-argument", (store) => store.dispatch(["a", 1])],
    ["invalid-store-argument", (store) => store.dispatch("a", 1, { delay: 1, debounce: 1 })],
    ["invalid-store-argument", (store) => store.effect("", () => {})],
    ["invalid-store-argument", (store) => store.coeffect("event", () => {})],
    ["invalid-store-argument", (store) => store.intercept("a")],
    ["invalid-state-path", (store) => store.subscribe("$.list[0]", () => {})],
    ["invalid-state-path", (store) => store.subscribe("$.a..b", () => {})],
    ["unknown-derived-value", (store) => store.query("missing")],
  ])("%s is thrown at once by %s", (code, misuse) => {
    const store = createStore({});
    expect(() => misuse(store)).toThrow(withCode(code));
    expect(store.subscriptions()).toEqual([]);
  });
});

describe("derived values", () => {
  test("take arguments, build on each other, are cached while observed and then evicted", () => {
    const { store, run } = createTestStore({ prices: { tea: 2, jam: 3 } });
    const compute = jest.fn((state, name) => state.prices[name]);
    const price = store.derive("price", compute);
    store.derive("cost", (state, name, count) => price(name) * count);
    const seen = [];
    const stop = autorun(() => seen.push(store.query("cost", "tea", 2) + price("tea")));
    run((state) => void state.prices.jam++);
    expect([store.query("price", "tea"), compute.mock.calls.length]).toEqual([2, 1]);
    run((state) => void state.prices.tea++);
    expect([seen, compute.mock.calls.length]).toEqual([[6, 9], 2]);
    stop();
    autorun(() => price("tea"))();
    expect(compute).toHaveBeenCalledTimes(3);
  });

  test("take a comparer", () => {
    const { store, run } = createTestStore({ count: 1 });
    const equals = (a, b) => a[0] === b[0];
    const names = reruns({ sign: store.derive("sign", (state) => [state.count > 0], { equals }) });
    run((state) => void state.count++);
    expect(names).toEqual([]);
    run((state) => void (state.count = 0));
    expect(names).toEqual(["sign"]);
  });
});
