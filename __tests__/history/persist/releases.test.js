// One program stores the state, and the next release of it loads that.
import { configure, makeAutoObservable, observable, remove, set } from "derivant";
import { getSnapshot } from "derivant/history";
import { failure } from "../stores.js";
import { createStorage, format1, open, reload, run } from "./programs.js";

beforeEach(() => configure({ enforceActions: "never" }));

test.each([false, true])(
  "a random default is stored without an edit (asynchronous: %p)",
  async (isAsync) => {
    const storage = createStorage(isAsync);
    const create = () => observable({ installId: Math.random() });
    const first = open(create(), storage);
    await first.saved.ready;
    await new Promise(setImmediate);
    expect((await run(create(), storage)).installId).toBe(first.root.installId);
    expect(storage.writes).toBe(1);
  },
);

describe("new defaults", () => {
  class Child {
    n = 1;
    constructor() {
      makeAutoObservable(this);
    }
  }
  const first = () => observable({ prefs: { a: 1, gone: 1 }, flags: new Map([["gone", 1]]) });
  const second = () =>
    observable({
      prefs: { a: 1, gone: 1, b: 5 },
      flags: new Map([
        ["gone", 1],
        ["b", 5],
      ]),
      child: new Child(),
      reset() {},
    });

  test("they stay, and a key that the user deleted stays deleted", async () => {
    const storage = createStorage();
    await run(first(), storage, (state) => (remove(state.prefs, "gone"), state.flags.clear()));
    for (const expected of [{ a: 1, b: 5 }, { a: 1 }, { a: 1 }]) {
      const state = await run(second(), storage, (state) => {
        expect(getSnapshot(state.prefs)).toEqual(expected);
        remove(state.prefs, "b");
      });
      expect([[...state.flags.keys()], state.child instanceof Child, typeof state.reset]).toEqual([
        ["b"],
        true,
        "function",
      ]);
    }
  });

  test("they stay over format 1, whose maps are taken as they are", async () => {
    const storage = createStorage(false, format1({ prefs: { a: 2 }, flags: { $type: "Map" } }));
    const state = await run(second(), storage);
    expect([state.prefs.a, state.prefs.b, state.flags.size, state.child.n]).toEqual([2, 5, 0, 1]);
  });

  test("a default under a generated key does not pile up", async () => {
    let count = 0;
    const create = () => {
      const id = `tab${"xy"[count++]}`;
      return observable({ tabs: { [id]: { id } }, byId: new Map([[id, 1]]) });
    };
    expect(getSnapshot(await reload(create))).toEqual({
      tabs: { tabx: { id: "tabx" } },
      byId: { $type: "Map", tabx: 1 },
    });
  });
});

describe("fields that a release has lost", () => {
  class First {
    lines = [];
    total = 0;
    note = "";
    constructor() {
      makeAutoObservable(this);
    }
  }
  class Second {
    lines = [];
    constructor() {
      makeAutoObservable(this);
    }
    get total() {
      return this.lines.length;
    }
  }

  test("the rest loads, and a removed field waits in the storage for a release that has it", async () => {
    const storage = createStorage();
    await run(new First(), storage, (cart) =>
      Object.assign(cart, { lines: [1], total: 9, note: "x" }),
    );
    for (const length of [2, 3]) {
      const cart = await run(new Second(), storage, (cart) => cart.lines.push(2));
      expect([cart.total, "note" in cart]).toEqual([length, false]);
    }
    const cart = await run(new First(), storage);
    expect([cart.note, cart.total]).toEqual(["x", 0]);
  });

  test("so it does in the items of a list", async () => {
    const storage = createStorage(false, format1({ carts: [{ lines: [1], total: 9 }] }));
    const state = await run(observable({ carts: [] }), storage, undefined, {
      revive: { carts: () => new Second() },
    });
    expect(state.carts[0].total).toBe(1);
  });

  test("a field that was added to an instance while it ran comes back", async () => {
    expect(
      (
        await reload(
          () => new Second(),
          (cart) => set(cart, "extra", 1),
        )
      ).extra,
    ).toBe(1);
  });
});

describe("migrate", () => {
  test("it runs once, and its result is stored without an edit", () => {
    const storage = createStorage(false, format1({ count: 5 }));
    const migrate = jest.fn(({ count }) => ({ n: count }));
    open(observable({ n: 0 }), storage, { version: 2, migrate });
    const { root } = open(observable({ n: 0 }), storage, { version: 2, migrate });
    expect([root.n, migrate.mock.calls.length]).toEqual([5, 1]);
  });

  test.each([
    ["spreads", (old) => ({ ...old, users: old.users.map((user) => ({ ...user, age: 1 })) })],
    ["copies", (old) => JSON.parse(JSON.stringify(old).replaceAll('"id":7', '"id":7,"age":1'))],
    ["edits", (old) => ((old.current.age = 1), old)],
  ])("it sees data at each place, and sharing outlives one that %s", async (_name, migrate) => {
    const create = () => observable({ current: null, users: [] });
    const storage = createStorage();
    await run(create(), storage, (state) => {
      state.users.push({ id: 7, state, list: state.users });
      state.current = state.users[0];
    });
    const next = await run(create(), storage, undefined, { version: 2, migrate });
    const { current } = next;
    expect([
      current.age,
      current === next.users[0],
      current.state === next,
      current.list === next.users,
    ]).toEqual([1, true, true, true]);
  });

  test("one constant in two places of its result gives two objects", async () => {
    const empty = [];
    const options = { version: 2, migrate: () => ({ a: empty, b: empty }) };
    const state = await run(observable({}), createStorage(false, format1({})), undefined, options);
    expect(state.a).not.toBe(state.b);
  });

  test.each(['{"state":{"n":3},"version":0}', '{"state":{"n":3}}', "[3]", '{"format":"pdf"}'])(
    "it gets %s from another library, and without it that is kept",
    async (text) => {
      const storage = createStorage(false, text);
      const { errors } = open(observable({ n: 0 }), storage);
      expect([errors, storage.text]).toEqual([[failure("stored-data-corrupt")], text]);
      const migrate = jest.fn(() => ({ n: 3 }));
      await run(observable({ n: 0 }), storage, undefined, { migrate });
      expect([migrate.mock.calls, storage.state]).toEqual([
        [[JSON.parse(text), undefined]],
        { n: 3 },
      ]);
    },
  );
});
