import { autorun, observable, reaction, runInAction } from "derivant";
import { createUndoManager, getSnapshot, persist } from "derivant/history";
import { takeErrors } from "../harness/console.js";
import { failure, revive, Store } from "./stores.js";

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

const envelope = (state, version = 1, format = 1) => JSON.stringify({ format, version, state });
const contentsOf = ({ text }) => [JSON.parse(text).version, JSON.parse(text).state];
const wait = (milliseconds = 1000) => jest.advanceTimersByTimeAsync(milliseconds);

/** With a latency it is asynchronous. `refusal` makes writes fail. */
function createStorage(text = null, latency) {
  const answer = (run) =>
    latency ? new Promise((resolve) => setTimeout(resolve, latency)).then(run) : run();
  const storage = {
    text,
    started: [],
    getItem: () => answer(() => storage.text),
    setItem(_key, text) {
      storage.started.push(JSON.parse(text).state.n);
      return answer(() => {
        if (storage.refusal) throw storage.refusal;
        storage.text = text;
      });
    },
  };
  return storage;
}

function start(storage, options) {
  const state = observable({ n: 0 });
  const errors = [];
  const saved = persist(state, {
    key: "counter",
    storage,
    onError: (error) => errors.push(error),
    ...options,
  });
  const statuses = [];
  autorun(() => statuses.push(saved.status));
  return { state, saved, errors, statuses, increment: () => runInAction(() => state.n++) };
}

test("a synchronous storage is loaded before persist returns, and not written back", async () => {
  const storage = createStorage(envelope({ n: 5 }));
  const { state, statuses } = start(storage);
  expect(state.n).toBe(5);
  await wait();
  expect([statuses, storage.started]).toEqual([["saved"], []]);
});

test("a class store comes back with its instances", () => {
  const storage = createStorage();
  const store = new Store();
  const { dispose } = persist(store, { key: "todos", storage });
  store.add(1, "milk");
  dispose();
  const next = new Store();
  persist(next, { key: "todos", storage, revive });
  expect(next.todos.map((todo) => todo.label)).toEqual(["milk"]);
});

test("a plain root class may keep its persistence in a field", () => {
  const storage = createStorage();
  class Root {
    store = new Store();
    saved = persist(this, { key: "root", storage, revive });
  }
  const first = new Root();
  first.store.add(1, "\uFFFD is text like any other");
  first.saved.dispose();
  expect(new Root().store.todos[0].title).toBe("\uFFFD is text like any other");
});

test("nothing is written before loading ends, and an edit made meanwhile stays", async () => {
  const storage = createStorage(envelope({ n: 5 }), 500);
  const { state, saved, statuses, increment } = start(storage);
  increment();
  const flushed = saved.flush();
  await wait(499);
  expect(storage.started).toEqual([]);
  await wait(2000);
  await saved.ready;
  expect([state.n, storage.started, statuses, await flushed]).toEqual([
    1,
    [1],
    ["loading", "saving", "saved"],
    true,
  ]);
});

test("with nothing stored, edits made while loading are saved afterwards", async () => {
  const storage = createStorage(null, 500);
  start(storage).increment();
  await wait(499);
  expect(storage.started).toEqual([]);
  await wait(2000);
  expect(contentsOf(storage)).toEqual([1, { n: 1 }]);
});

test("what a reaction writes in answer to loading is saved, and loading is no undo step", async () => {
  const storage = createStorage(envelope({ n: 5 }), 10);
  const { state, increment } = start(storage);
  const history = createUndoManager(state);
  increment();
  runInAction(() => state.n--);
  reaction(
    () => state.n === 5,
    (isLoaded) => isLoaded && state.n++,
  );
  await wait();
  expect(storage.started).toEqual([6]);
  history.undo();
  expect(history.canUndo).toBe(false);
});

describe.each([
  ["synchronous", 0],
  ["asynchronous", 30],
])("with a %s storage", (_name, latency) => {
  test("changes within the delay make one write", async () => {
    const storage = createStorage(null, latency);
    const { statuses, increment } = start(storage);
    await wait();
    increment();
    await wait(99);
    increment();
    await wait();
    expect([storage.started, statuses.slice(-3)]).toEqual([
      [0, 2],
      ["saved", "saving", "saved"],
    ]);
  });

  test("flush writes at once, even a state that has never changed", async () => {
    const storage = createStorage(null, latency);
    const flushed = start(storage, { delay: 60_000 }).saved.flush();
    await wait();
    expect([await flushed, contentsOf(storage)]).toEqual([true, [1, { n: 0 }]]);
  });

  const throwing = () => {
    throw new Error("no such field");
  };
  test.each(
    [
      ["stored-data-corrupt", "JSON", '{"format":1,"vers'],
      ["stored-data-corrupt", "JSON", ""],
      ["stored-data-corrupt", "format", "null"],
      ["stored-data-corrupt", "format", '{"n":3}'],
      ["stored-data-corrupt", "version", envelope({}, "2")],
      ["stored-data-corrupt", "state", envelope(undefined, 2)],
      ["stored-data-corrupt", "an object", envelope([], 2)],
      ["stored-data-corrupt", "/when", envelope({ n: 1, when: { $type: "Date" } }, 2)],
      ["stored-data-corrupt", "object", { n: 1 }],
      ["stored-data-corrupt", "UTF-16", Buffer.from(envelope({}, 2), "utf16le").toString()],
      [
        "stored-data-corrupt",
        "encoding",
        Buffer.from(envelope({ n: "é" }, 2), "latin1").toString(),
      ],
      ["stored-data-newer", "version 3", envelope({ n: 1 }, 3)],
      ["stored-data-newer", "format 3", envelope({ n: 1 }, 1, 3)],
      ["migration-failed", "option migrate", envelope({ n: 1 })],
      ["migration-failed", "no such field", envelope({ n: 1 }), throwing],
      ["migration-failed", "no such field", envelope({ n: 1 }), async () => throwing()],
      ["migration-failed", "result of migrate", envelope({ n: 1 }), () => {}],
    ].map(([code, reason, text, migrate]) => ({ code, reason, text, migrate })),
  )(
    "$code ($reason) is reported and never overwritten",
    async ({ code, reason, text, migrate }) => {
      const storage = createStorage(text, latency);
      const { state, saved, errors, increment } = start(storage, { version: 2, migrate });
      await wait();
      expect([getSnapshot(state), saved.status, saved.error, errors]).toEqual([
        { n: 0 },
        "stopped",
        failure(code, reason),
        [saved.error],
      ]);
      increment();
      expect(await saved.flush()).toBe(false);
      saved.dispose();
      await wait();
      expect(storage.started).toEqual([]);
    },
  );

  test("data that a newer program stores in the meantime is not overwritten either", async () => {
    const storage = createStorage(envelope({ n: 1 }), latency);
    const { saved, increment } = start(storage);
    await wait();
    storage.text = envelope({ count: 1 }, 2);
    increment();
    await wait();
    expect([storage.started, saved.status, saved.error]).toEqual([
      [],
      "stopped",
      failure("stored-data-newer"),
    ]);
  });

  test("migrate gets the stored version, and the next write has the new one", async () => {
    const storage = createStorage(envelope({ count: 5 }, 2), latency);
    const { increment } = start(storage, {
      version: 4,
      migrate: async ({ count }, from) => ({ n: count * from }),
    });
    await wait();
    increment();
    await wait();
    expect(contentsOf(storage)).toEqual([4, { n: 11 }]);
  });

  test.each([
    ["storage-full", Object.assign(new Error("full"), { name: "QuotaExceededError" })],
    ["save-failed", new Error("offline")],
  ])("%s keeps the last good copy, and the next change tries again", async (code, refusal) => {
    const storage = createStorage(envelope({ n: 1 }), latency);
    const { saved, errors, increment } = start(storage);
    await wait();
    storage.refusal = refusal;
    increment();
    const flushed = saved.flush();
    await wait(10_000);
    expect([await flushed, saved.status, errors, storage.text]).toEqual([
      false,
      "failed",
      [failure(code, "counter")],
      envelope({ n: 1 }),
    ]);
    expect(saved.error.cause).toBe(refusal);
    storage.refusal = undefined;
    increment();
    await wait();
    expect([saved.status, saved.error, storage.started]).toEqual(["saved", undefined, [2, 3]]);
  });

  test("dispose writes what is waiting, and nothing later", async () => {
    const storage = createStorage(null, latency);
    const { saved, increment } = start(storage);
    await wait();
    increment();
    saved.dispose();
    increment();
    await wait();
    expect([storage.started, saved.status, jest.getTimerCount()]).toEqual([[0, 1], "stopped", 0]);
  });
});

test("a write waits for the one before it, and takes all changes made meanwhile", async () => {
  const storage = createStorage(envelope({ n: 0 }), 100);
  const { saved, increment } = start(storage, { delay: 0 });
  await wait();
  increment();
  await wait(110);
  increment();
  const flushed = saved.flush();
  increment();
  await wait(80);
  expect(storage.started).toEqual([1]);
  await wait();
  expect([storage.started, await flushed]).toEqual([[1, 3], true]);
});

test("dispose while loading loads nothing", async () => {
  const { state, saved } = start(createStorage(envelope({ n: 5 }), 10));
  saved.dispose();
  await wait();
  await saved.ready;
  expect([state.n, saved.status]).toEqual([0, "stopped"]);
});

test("a storage that cannot be read is not written, and without onError the console hears of it", () => {
  const storage = {
    ...createStorage(),
    getItem() {
      throw new Error("denied");
    },
  };
  const { saved } = start(storage, { onError: undefined });
  expect([saved.status, saved.error]).toEqual(["stopped", failure("storage-unreadable", "denied")]);
  expect(takeErrors()).toEqual([expect.stringContaining("denied")]);
});

describe("in a page", () => {
  beforeEach(
    () =>
      (globalThis.document = Object.assign(new EventTarget(), { defaultView: new EventTarget() })),
  );
  afterEach(() => delete globalThis.document);

  const show = (visibilityState) =>
    Object.assign(document, { visibilityState }).dispatchEvent(new Event("visibilitychange"));

  test.each([0, 30])(
    "hiding or leaving starts the write before the event ends (latency %i)",
    async (latency) => {
      const storage = createStorage(envelope({ n: 0 }), latency);
      const { increment } = start(storage);
      await wait();
      increment();
      show("visible");
      expect(storage.started).toEqual([]);
      show("hidden");
      expect(storage.started).toEqual([1]);
      await wait();
      increment();
      await wait(latency && 110);
      document.defaultView.dispatchEvent(new Event("pagehide"));
      expect(storage.started).toEqual([1, 2]);
      await wait();
      expect(storage.started).toEqual([1, 2]);
    },
  );

  test.each([0, 30])(
    "what a later pagehide listener changes is written too (latency %i)",
    async (latency) => {
      const storage = createStorage(envelope({ n: 0 }), latency);
      const { increment } = start(storage);
      await wait();
      document.defaultView.addEventListener("pagehide", increment);
      increment();
      document.defaultView.dispatchEvent(new Event("pagehide"));
      expect(storage.started).toEqual([1, 2]);
      await wait();
      expect(contentsOf(storage)).toEqual([1, { n: 2 }]);
    },
  );

  test("dispose removes its listeners", () => {
    const spies = ["addEventListener", "removeEventListener"].map((method) =>
      [document, document.defaultView].map((target) => jest.spyOn(target, method)),
    );
    start(createStorage()).saved.dispose();
    const [added, removed] = spies.map((pair) => pair.flatMap((spy) => spy.mock.calls));
    expect([added.length, new Set(removed)]).toEqual([4, new Set(added)]);
  });
});

test.each([
  ["key", ""],
  ["storage", {}],
  ["version", 1.5],
  ["delay", -1],
  ["migrate", 1],
  ["onError", 1],
  ["revive", 1],
])("a bad option %s is refused", (name, value) => {
  expect(() => start(createStorage(), { [name]: value })).toThrow(
    failure("invalid-history-argument", name),
  );
});
