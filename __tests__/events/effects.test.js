import { autorun } from "derivant";
import { createTestStore, record, withCode } from "./watching.js";

beforeEach(() => jest.useFakeTimers({ now: 1000 }));
afterEach(() => jest.useRealTimers());

describe("effects", () => {
  test("run in order, after the state is committed and reactions have run", () => {
    const { store, state, run } = createTestStore({ count: 0 });
    const log = [];
    autorun(() => log.push(`saw ${state.count}`));
    store.effect("log", (text, { context }) => log.push(`${text} ${context.event}`));
    run(() => ({ state: { count: 1 }, effects: [["log", "first"], ["log"]] }));
    expect(log).toEqual(["saw 0", "saw 1", "first run", "undefined run"]);
  });

  test("that throw, reject or do not exist are reported, and the state stays", async () => {
    const { store, state, run, errors } = createTestStore({ count: 0 });
    store.effect("throw", () => null.oops);
    store.effect("reject", () => Promise.reject("refused"));
    store.effect("removed", () => {})();
    run(() => ({ state: { count: 1 }, effects: [["throw"], ["reject"], ["removed"]] }));
    await jest.runAllTimersAsync();
    expect(state.count).toBe(1);
    expect(errors).toMatchObject([
      { code: "effect-failed", event: "run" },
      { code: "unknown-effect", event: "run" },
      { code: "effect-failed", event: "run", cause: "refused" },
    ]);
  });

  test("can be replaced, and the old disposer leaves the new one alone", () => {
    const { store, run } = createTestStore();
    const [first, second] = [jest.fn(), jest.fn()];
    const remove = store.effect("save", first);
    store.effect("save", second);
    remove();
    run(() => ({ effects: [["save"]] }));
    expect([first.mock.calls.length, second.mock.calls.length]).toEqual([0, 1]);
  });

  test("carry the context and onError of their own chain, however late", async () => {
    const { store } = createTestStore();
    store.effect("wait", async (time, { dispatch }) => {
      await new Promise((resolve) => setTimeout(resolve, time));
      dispatch("end", time, { delay: 1 });
    });
    store.subscribe("start", (state, time) => ({ effects: [["wait", time]] }));
    store.subscribe("end", (state, time, { user }) => {
      throw `${user} ${time}`;
    });
    const heard = [];
    const options = (user) => ({
      context: { user },
      onError: ({ cause }) => heard.push([user, cause]),
    });
    store.dispatch("start", 20, options("a"));
    store.dispatch("start", 10, options("b"));
    store.dispatch("start", 15);
    await jest.runAllTimersAsync();
    expect(heard).toEqual([
      ["b", "b 10"],
      ["a", "a 20"],
    ]);
  });
});

describe("coeffects", () => {
  test("are supplied when first read, once for each event", () => {
    const { store, run } = createTestStore();
    let next = 0;
    const remove = store.coeffect("id", ({ event }) => `${event} ${++next}`);
    const seen = [];
    const read = (state, payload, context) => void seen.push(context.id, context.id);
    run(() => {});
    run(read);
    run(read);
    remove();
    run(read);
    expect(seen).toEqual(["run 1", "run 1", "run 2", "run 2", undefined, undefined]);
  });

  test("time and randomness are built in, and can be replaced", () => {
    const { store } = createTestStore();
    const seen = [];
    store.subscribe("a", (state, payload, { now, random }) => void seen.push([now, random]));
    const random = jest.spyOn(Math, "random").mockReturnValue(0.25);
    store.dispatch("a");
    const remove = store.coeffect("now", () => 5);
    store.dispatch("a", undefined, { context: { random: 0.5 } });
    remove();
    store.dispatch("a");
    random.mockRestore();
    expect(seen.join(" ")).toBe("1000,0.25 5,0.5 1000,0.25");
  });
});

describe("timed dispatch", () => {
  /** Dispatches 0, 1, 2 and so on, 6 ms apart, and lists when each was handled. */
  function play(timings) {
    const { store, run } = createTestStore();
    const handled = [];
    store.subscribe("a", (state, index, { now }) => void handled.push(`${index}@${now - 1000}`));
    timings.forEach((timing, index) => {
      if (index % 2) store.dispatch("a", index, timing);
      else run(() => ({ dispatch: { to: "a", with: index, ...timing } }));
      jest.advanceTimersByTime(6);
    });
    jest.runAllTimers();
    return handled.join(" ");
  }

  test.each([
    ["delay", "0@10 1@16 2@22"],
    ["debounce", "2@22"],
    ["throttle", "0@0 2@12"],
  ])("%s", (kind, handled) => {
    expect(play(Array(3).fill({ [kind]: 10 }))).toBe(handled);
  });

  test("each key is debounced separately", () => {
    expect(play(["x", "y", "x"].map((key) => ({ debounce: 20, key })))).toBe("1@26 2@32");
  });

  test("a handler that throws starts no timer, and dispose cancels those that run", () => {
    const { store, run } = createTestStore();
    run(() => store.dispatch("a", 1, { delay: 5 }).oops);
    expect(jest.getTimerCount()).toBe(0);
    for (const kind of ["delay", "debounce"]) store.dispatch("a", 1, { [kind]: 5 });
    expect(jest.getTimerCount()).toBe(2);
    store.dispose();
    expect(jest.getTimerCount()).toBe(0);
  });
});

describe("interceptors", () => {
  test("wrap all events or one, the earliest outermost, until removed", () => {
    const { store } = createTestStore();
    const log = record(store, "a", "b");
    const around = (label) => (event, next) => {
      log.push([`<${label}`]);
      next();
      log.push([`${label}>`]);
    };
    const remove = store.intercept(around("all"));
    store.intercept("a", around("one"));
    store.dispatch("a");
    store.dispatch("b");
    remove();
    store.dispatch("b");
    expect(log.map(([name]) => name).join(" ")).toBe("<all <one a one> all> <all b all> b");
  });

  test("can replace the payload, edit the effects, or skip the handlers", () => {
    const { store } = createTestStore();
    const calls = record(store, "a");
    store.subscribe("a", () => ({ effects: [["unwanted"]] }));
    store.effect("audit", (name) => calls.push(["audit", name]));
    store.intercept((event, next) => {
      event.payload *= 2;
      if (event.payload > 0) next();
      event.effects = [["audit", event.name]];
    });
    store.dispatch("a", 1);
    store.dispatch("a", -1);
    expect(calls.join(" ")).toBe("a,2 audit,a audit,a");
  });

  test("one that throws takes the whole event back", () => {
    const { store, state, run, errors } = createTestStore({ count: 0 });
    store.intercept((event, next) => {
      next();
      if (event.state.count < 0) throw new Error("negative");
    });
    run(() => ({ state: { count: -1 }, dispatch: { to: "lost" }, effects: [["lost"]] }));
    expect([state.count, errors]).toEqual([0, [withCode("handler-failed")]]);
  });

  test("an asynchronous one is refused, and its late next() does nothing", async () => {
    const { store, errors } = createTestStore();
    const calls = record(store, "a");
    store.intercept((event, next) => Promise.resolve().then(next));
    store.dispatch("a");
    await jest.runAllTimersAsync();
    expect([calls, errors]).toMatchObject([[], [{ cause: { code: "async-handler" } }]]);
  });
});
