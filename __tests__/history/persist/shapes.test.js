// What is state, and who owns it.
import { configure, isObservable, makeAutoObservable, makeObservable, observable } from "derivant";
import { runInAction } from "derivant";
import { getSnapshot, persist } from "derivant/history";
import { expectWarnings } from "../../harness/console.js";
import { failure, nest } from "../stores.js";
import { createStorage, format1, open, reload, run } from "./programs.js";

beforeEach(() => configure({ enforceActions: "never" }));

describe.each([
  ["plain", () => {}],
  ["observable", (root) => makeAutoObservable(root)],
])("with a %s root store", (_name, finish) => {
  const define = (link) => {
    class Child {
      items = [];
      constructor(root) {
        this[link] = root;
        makeAutoObservable(this);
      }
    }
    return class Root {
      ui = new Child(this);
      todos = new Child(this);
      constructor() {
        finish(this);
      }
    };
  };

  test.each(["root", "rootStore", "parent", "app", "store", "owner"])(
    "a child's link called %s is the live root, and the child alone saves no sibling",
    async (link) => {
      const Root = define(link);
      const edit = (root) => (root.ui.items.push("mine"), root.todos.items.push("sibling"));
      const next = await reload(() => new Root(), edit);
      expect([next.ui[link] === next, next.todos.items.slice()]).toEqual([true, ["sibling"]]);

      const [storage, first, second] = [createStorage(), new Root(), new Root()];
      await run(first.ui, storage, () => edit(first));
      await run(second.ui, storage);
      expect(storage.text).not.toContain("sibling");
      expect([second.ui[link] === second, second.ui.items.slice()]).toEqual([true, ["mine"]]);
    },
  );
});

test("a link whose direction is a guess is named in development", async () => {
  class Part {
    constructor(shop) {
      this.shop = shop;
      makeAutoObservable(this);
    }
  }
  class Shop {
    cart = new Part(this);
    stock = new Part(this);
    constructor() {
      makeAutoObservable(this);
    }
  }
  expect(getSnapshot(new Shop().cart)).toEqual({ shop: { $type: "Opaque" } });
  expectWarnings(/"shop".*owner/);
});

test("a child that persists itself in its constructor saves no sibling, even one passed in", async () => {
  const storage = createStorage();
  class Todos {
    list = [];
    constructor(root) {
      this.root = root;
      makeAutoObservable(this);
    }
  }
  class Ui {
    theme = "light";
    constructor(root) {
      Object.assign(this, { root, todos: root.todos });
      makeAutoObservable(this);
      this.saved = open(this, storage).saved;
    }
  }
  class Root {
    todos = new Todos(this);
    ui = new Ui(this);
  }
  const root = new Root();
  root.todos.list.push("sibling");
  root.ui.theme = "dark";
  await root.ui.saved.flush();
  expect([storage.writes, storage.text.includes("list"), new Root().ui.theme]).toEqual([
    1,
    false,
    "dark",
  ]);
});

test("the top node of a tree is state, though it is called root and links back", async () => {
  class Tree {
    root = observable({ tree: this, children: [] });
    constructor() {
      makeAutoObservable(this);
    }
  }
  const next = await reload(
    () => new Tree(),
    (tree) => tree.root.children.push(1),
  );
  expect(next.root.children.slice()).toEqual([1]);
});

describe("a subclass of a class that persists itself", () => {
  const define = (storage, isBaseObservable) => {
    class Base {
      theme = "light";
      constructor() {
        if (isBaseObservable) makeObservable(this, { theme: observable });
        this.saved = open(this, storage).saved;
      }
    }
    return class Cart extends Base {
      lines = [];
      current = null;
      constructor() {
        super();
        this.theme = "the subclass's default";
        const own = { lines: observable, current: observable };
        makeObservable(this, isBaseObservable ? own : { ...own, theme: observable });
      }
    };
  };

  test.each([
    [false, true],
    [true, true],
    [false, false],
    [true, false],
  ])("loads its fields (asynchronous: %p, observable base: %p)", async (isAsync, isObservable) => {
    const storage = createStorage(isAsync, format1({ theme: "dark", lines: [{ n: 1 }] }));
    const Cart = define(storage, isObservable);
    const cart = new Cart();
    if (isAsync || !isObservable) await cart.saved.ready;
    expect([cart.theme, getSnapshot(cart.lines)]).toEqual(["dark", [{ n: 1 }]]);
    cart.current = cart.lines[0];
    await cart.saved.flush();
    cart.saved.dispose();
    const next = runInAction(() => new Cart());
    await next.saved.ready;
    expect([next.theme, next.lines.length, next.current === next.lines[0]]).toEqual([
      "dark",
      1,
      true,
    ]);
  });
});

describe("getters with setters", () => {
  test("those of a plain object are stored, loaded and followed", async () => {
    const create = () => {
      const player = observable({ volume: 1 });
      return {
        get volume() {
          return player.volume;
        },
        set volume(volume) {
          player.volume = volume;
        },
      };
    };
    expect((await reload(create, (facade) => (facade.volume = 7))).volume).toBe(7);
    const { root, saved } = open(create(), createStorage());
    root.volume++;
    expect(saved.status).toBe("saving");
  });

  test("those of a class are, if they guard a private observable", async () => {
    class Player {
      #volume = observable.box(1);
      get volume() {
        return this.#volume.get();
      }
      set volume(volume) {
        this.#volume.set(volume);
      }
    }
    const next = await reload(
      () => ({ player: new Player() }),
      ({ player }) => (player.volume = 7),
    );
    expect(next.player.volume).toBe(7);
  });

  test("a root with nothing to store says so", async () => {
    const { saved, errors } = open({ count: 1 }, createStorage());
    await saved.flush();
    expect(errors).toEqual([failure("unsaved-value")]);
  });
});

describe("values", () => {
  class Decimal {
    #digits;
    constructor(digits) {
      this.#digits = digits;
    }
    toJSON() {
      return this.#digits;
    }
  }
  const codecs = {
    Decimal: {
      is: (value) => value instanceof Decimal,
      encode: (value) => value.toJSON(),
      decode: (data) => new Decimal(data),
    },
  };
  const create = () => observable({ value: null, n: 0 });

  test.each([
    new URL("https://example.com/a?b=1#c"),
    new URLSearchParams("a=1&a=2"),
    /a\/[/]b/gi,
    new Uint8Array([1, 2, 255, 4]).subarray(1),
    new Float64Array([1.5, NaN]),
    new BigInt64Array([-1n]),
    new Uint8Array(10_000).map((_, index) => index).buffer,
    new DataView(new ArrayBuffer(2)),
    Buffer.from("abcd"),
    -0,
  ])("built-in value %# comes back equal", async (value) => {
    const next = await reload(create, (state) => (state.value = [value]));
    expect(next.value[0]).toEqual(value);
    expect(next.value[0].constructor).toBe(value.constructor);
  });

  test("a codec brings a value back, wherever it is", async () => {
    const edit = (state) => (state.value = new Map([["a", new Set([new Decimal("1.10")])]]));
    const [value] = (await reload(create, edit, { codecs })).value.get("a");
    expect([value instanceof Decimal, value.toJSON()]).toEqual([true, "1.10"]);
  });

  test("data whose codec is missing is kept", async () => {
    const storage = createStorage();
    await run(create(), storage, (state) => (state.value = new Decimal("1")), { codecs });
    const { text } = storage;
    const { errors } = open(create(), storage);
    expect([errors, storage.text]).toEqual([[failure("stored-data-corrupt", "/value")], text]);
  });

  const throwing = { Decimal: { ...codecs.Decimal, encode: () => JSON.parse("{") } };
  test.each([
    ["unsaved-value", "/value/0", () => [new Decimal("1"), new Decimal("2")]],
    ["unsaved-value", "/value", () => new Decimal("1"), { codecs: throwing }],
    ["unsaved-value", "/value", () => new Blob(["text"])],
    ["unsupported-map-key", "/value", () => new Map([[{}, 1]])],
    ["state-too-deep", "/value/a", () => nest(3000)],
  ])("%s at %s is reported once, and the rest is saved", async (code, path, make, options = {}) => {
    const storage = createStorage();
    const { root, saved, errors } = open(create(), storage, options);
    root.value = make();
    await saved.flush();
    root.n++;
    await saved.flush();
    expect([errors, open(create(), storage).root.n]).toEqual([[failure(code, path)], 1]);
  });

  test("timers, elements, functions and promises are no state", async () => {
    const timer = setTimeout(() => {}, 1000);
    const element = { $$typeof: Symbol.for("react.transitional.element"), props: {} };
    const handles = [
      timer,
      element,
      () => {},
      Promise.resolve(),
      new AbortController(),
      new EventTarget(),
    ];
    const storage = createStorage();
    await run(create(), storage, (state) => (state.value = handles));
    clearTimeout(timer);
    expect(storage.state.value).toEqual(handles.map(() => ({ $type: "Opaque" })));
  });
});

describe("services", () => {
  class ApiClient {
    constructor(url, store) {
      Object.assign(this, { url, store, cache: { calls: 0 } });
    }
    get() {}
  }
  class Money {
    constructor(cents) {
      this.cents = cents;
    }
    format() {}
  }
  class Store {
    items = [];
    price = new Money(0);
    constructor(url) {
      this.client = new ApiClient(url, this);
      this.deps = { clients: new Map([["a", new ApiClient(url)]]) };
      makeAutoObservable(this);
    }
  }

  test("the client that the program made stays as it is, wherever it is held", async () => {
    const storage = createStorage();
    await run(new Store("old-url"), storage, (store) => {
      store.client.cache.calls++;
      store.items.push({ client: store.client });
    });
    const next = new Store("new-url");
    const { client } = next;
    await run(next, storage);
    expect(storage.text).not.toContain("-url");
    expect([next.client, next.items[0].client].every((each) => each === client)).toBe(true);
    expect([client.cache.calls, next.deps.clients.get("a").url]).toEqual([0, "new-url"]);
  });

  test("an instance that the user has put in the place of a default is a value", async () => {
    const next = await reload(
      () => new Store(),
      (store) => (store.price = new Money(7)),
    );
    expect(next.price).toStrictEqual(new Money(7));
  });

  test("so does one without methods until it is edited, and a plain one under a ref", async () => {
    class Config {}
    const create = (url) => () =>
      observable(
        {
          config: Object.assign(new Config(), { url }),
          edited: Object.assign(new Config(), { url }),
          backend: { url, get() {} },
        },
        { backend: observable.ref },
      );
    const next = await reload(
      create("old"),
      (state) => (state.edited.url = "edited"),
      {},
      create("new"),
    );
    expect([next.config.url, next.edited.url, next.backend.url]).toEqual(["new", "edited", "new"]);
  });

  test("one that would lose its class is reported", async () => {
    const { root, saved, errors } = open(new Store(), createStorage());
    root.items.push(new Money(7));
    await saved.flush();
    expect(errors).toEqual([failure("unsaved-value", "/items/0")]);
  });

  test("of format 1, a value loads and a client does not", async () => {
    const storage = createStorage(false, format1({ price: { cents: 7 }, client: { url: "old" } }));
    const store = await run(new Store("new"), storage);
    expect([store.price.cents, store.client.url]).toEqual([7, "new"]);
  });

  test("a plain root's own values are the program's", async () => {
    class Root {
      store = new Store();
      constructor(name) {
        Object.assign(this, { name, client: new ApiClient(name), ports: [name] });
      }
    }
    const next = await reload(
      () => new Root("x"),
      (root) => root.store.items.push(1),
      {},
      () => new Root("y"),
    );
    expect([next.name, next.ports, next.store.items.length]).toEqual(["y", ["y"], 1]);
    const old = createStorage(
      false,
      format1({ name: "x", ports: [], gone: 1, store: { items: [1] } }),
    );
    expect((await run(new Root("y"), old)).store.items.length).toBe(1);
  });
});

describe("identity", () => {
  test("an object in two places is one object after a reload", async () => {
    const create = () =>
      observable({ current: null, users: [], byName: new Map(), picked: new Set() });
    const next = await reload(create, (state) => {
      state.users.push({ name: "a" }, { name: "a" });
      state.current = state.users[1];
      state.byName.set("a", state.current);
      state.picked.add(state.current);
    });
    const places = [next.users[0], next.current, next.byName.get("a"), ...next.picked];
    expect(places.map((user) => user === next.users[1])).toEqual([false, true, true, true]);
  });

  test("two defaults that the user has parted stay apart, though they are equal", async () => {
    const create = () => {
      const shared = observable({ n: 1 });
      return observable({ a: shared, b: shared });
    };
    const next = await reload(create, (state) => (state.b = { n: 1 }));
    expect(next.a).not.toBe(next.b);
  });

  test("plain data under two refs stays plain and shared", async () => {
    const create = () => observable({ a: null, b: null }, { a: observable.ref, b: observable.ref });
    const next = await reload(create, (state) => (state.a = state.b = { n: 1 }));
    expect([next.a === next.b, isObservable(next.a)]).toEqual([true, false]);
  });

  test("30 levels of sharing, and a ring of 3,000, take as much as their objects", async () => {
    const next = await reload(
      () => observable({ node: {}, ring: [] }),
      (state) => {
        for (let level = 0; level < 30; level++)
          state.node = { left: state.node, right: state.node };
        const ring = Array.from({ length: 3000 }, () => ({}));
        ring.forEach((item, index) => (item.next = ring[(index + 1) % 3000]));
        state.ring = ring;
      },
    );
    expect(next.node.left.right === next.node.right.left).toBe(true);
    expect(next.ring[2999].next === next.ring[0]).toBe(true);
  });
});

test.each([
  [["password"]],
  [({ field, path }) => field === "password" && path.endsWith("/password")],
])("omit %p keeps a field out of the storage, and as it is", async (omit) => {
  const create = () => observable({ password: "default", users: [{ id: 1, password: "own" }] });
  const storage = createStorage(false, format1({ password: "secret", users: [{ id: 1, n: 1 }] }));
  const { root, saved } = open(create(), storage, { omit });
  expect(getSnapshot(root)).toEqual({
    password: "default",
    users: [{ id: 1, password: "own", n: 1 }],
  });
  root.users[0].password = "secret";
  expect([saved.status, /password|secret/.test(storage.text)]).toEqual(["saved", false]);
});

test("without a storage nothing is loaded or written", async () => {
  const saved = persist(observable({ n: 0 }), { key: "k", storage: undefined });
  await Promise.all([saved.ready, saved.clear()]);
  expect([saved.status, await saved.flush()]).toEqual(["stopped", false]);
  expect(() => persist(observable({}), { key: "k" })).toThrow(
    failure("invalid-history-argument", "storage"),
  );
});
