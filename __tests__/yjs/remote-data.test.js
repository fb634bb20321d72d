import * as Y from "yjs";
import { intercept, makeAutoObservable, set } from "derivant";
import { takeErrors } from "../harness/console";
import { Board, boards, client, ids, join, meet, plain, send } from "./clients";
import { plainDocument, toYjs } from "./plain-documents";

function nested(depth) {
  let data = null;
  for (let level = 0; level < depth; level++) data = { next: data };
  return data;
}

describe.each([
  ["a plain document", () => plainDocument({ todo: [{ id: "a" }] })],
  ["a document that a binding made", () => client(new Board("a"), boards).doc],
])("in %s", (_, createDocument) => {
  test.each([
    ["todo", "no list", "remote-wrong-kind /todo"],
    ["todo", { no: "list" }, "remote-wrong-kind /todo"],
    ["name", ["no string"], "remote-wrong-kind /name"],
    ["name", 7, "remote-wrong-kind /name"],
    ["__proto__", { isPolluted: true }, "remote-not-state /__proto__"],
    ["constructor", { prototype: { isPolluted: true } }, "remote-not-state /constructor"],
    ["add", 1, "remote-not-state /add"],
    ["size", 1, "remote-not-state /size"],
    ["done", [7], "remote-wrong-kind /done/0"],
    ["done", [{ id: "x", rename: 1 }], "remote-not-state /done/0/rename"],
    ["done", [{ id: "x", title: false }], "remote-wrong-kind /done/0/title"],
    ["done", [{ id: "x", tags: 1 }], "remote-wrong-kind /done/0/tags"],
    ["selected", { ["__proto__"]: { isPolluted: true } }, "remote-not-state /selected/__proto__"],
  ])("%s set to %j is reported, and the rest goes on", (name, value, error) => {
    const source = createDocument();
    const ann = join(source, new Board(), boards);
    const other = name === "name" ? "selected" : "name";
    source.transact(() => {
      source.getMap("board").set(name, toYjs(value));
      source.getMap("board").set(other, "applied");
    });
    send(source, ann);
    expect([ann.errors, ann.sent]).toEqual([[error], []]);
    expect([ann.store[other], ids(ann.store.todo), ann.store.size]).toEqual(["applied", "a", 1]);
    expect([{}.isPolluted, ann.store.isPolluted, ann.store.selected?.isPolluted]).toEqual(
      Array(3).fill(undefined),
    );

    ann.store[other] = "later";
    send(ann, source);
    expect(source.getMap("board").get(other)).toBe("later");
    expect(source.getMap("board").has(name)).toBe(true);
  });
});

test("a store of another shape cannot replace a collection, a method or a getter", () => {
  const ann = client(new Board("a"), boards);
  const other = join(ann, {});
  other.edit((store) => Object.assign(store, { todo: 5, name: "applied" }));
  meet(ann, other, join(other, { add: 1, size: 2 }));
  expect([...new Set(ann.errors)].sort()).toEqual([
    "remote-not-state /add",
    "remote-not-state /size",
    "remote-wrong-kind /todo",
  ]);
  expect([ann.store.name, ids(ann.store.todo)]).toEqual(["applied", "a"]);
});

test("nesting past the limit is cut off there, in both layouts", () => {
  const source = new Y.Doc();
  let map = source.getMap("board");
  source.transact(() => {
    for (let level = 0; level < 1100; level++) map = map.set("next", new Y.Map());
  });
  const writer = client({ next: null });
  writer.store.next = nested(1100);
  for (const peer of [source, writer]) {
    const { errors } = join(peer, { next: null });
    expect(errors).toEqual([`remote-too-deep ${"/next".repeat(1001)}`]);
  }
});

test("a refused item keeps its place in the document while the list is edited around it", () => {
  const doc = plainDocument({ todo: [{ id: "a" }, 7, { id: "b" }] });
  const { store, errors } = client(new Board(), boards, doc);
  store.add("c");
  store.todo = store.todo.filter(({ id }) => id !== "b");
  expect(
    doc
      .getMap("board")
      .toJSON()
      .todo.map((item) => item.id ?? item),
  ).toEqual(["a", 7, "c"]);
  expect(errors).toEqual(["remote-wrong-kind /todo/1"]);
});

test("a reviver that throws, and a missing codec, cost only their own values", () => {
  const codecs = {
    Big: { is: (it) => it instanceof WeakMap, encode: () => 1, decode: () => new WeakMap() },
  };
  const ann = client(
    { list: [{ id: "a" }, { id: "bad" }, { id: "c" }], big: new WeakMap() },
    { codecs },
  );
  const revive = ({ id }) => {
    if (id === "bad") throw new Error("no");
  };
  const bob = join(ann, { list: [], big: null }, { revive });
  expect(bob.errors.sort()).toEqual(["remote-refused /list/1", "remote-unreadable /big"]);
  bob.store.list.push({ id: "d" });
  send(bob, ann);
  expect([ids(bob.store.list), ids(ann.store.list)]).toEqual(["acd", "abadcd"]);
});

test("junk under any key of the flat layout leaves the binding working", () => {
  const junk = [
    7,
    "x",
    null,
    ["x"],
    [["a000000000"]],
    ["a000000000", "x"],
    { a: 1 },
    Uint8Array.of(1),
    () => new Y.Map(),
  ];
  for (const value of junk) {
    const ann = client({ list: [{ id: 1 }], map: new Map(), other: 0 });
    ann.edit(({ list, map }) => list.push({ id: 2, tags: [1] }) && map.set("a", 1));
    const flat = ann.doc.getMap("board#");
    for (const key of [...flat.keys(), "__proto__", "!1 x", "!", ""]) {
      flat.set(key, typeof value === "function" ? value() : value);
    }
    const bob = join(ann, { list: [], map: new Map(), other: 0 });
    ann.edit((store) => store.list.push({ id: 3 }) && store.other++);
    send(ann, bob);
    expect(bob.store.other).toBe(1);
  }
});

test("a newer layout stops the binding before it writes", () => {
  const doc = new Y.Doc();
  doc.getMap("board#").set("!2 anything", true);
  const ann = client({ count: 0 }, {}, doc);
  ann.store.count++;
  expect([ann.errors, ann.sent]).toEqual([["layout-newer "], []]);
});

test("without onError, or if it throws, errors go to the console", () => {
  const thrower = () => {
    throw new Error("from onError");
  };
  for (const [onError, text] of [
    [undefined, "/list"],
    [thrower, "from onError"],
  ]) {
    const { store } = client({ list: [], n: 0 }, { onError }, plainDocument({ list: 1, n: 2 }));
    expect([plain(store), takeErrors()]).toEqual([
      { list: [], n: 2 },
      [expect.stringContaining(text)],
    ]);
  }
});

test("junk in the plain map hides nothing of the flat layout from a client that joins later", () => {
  for (const cards of ["", "c"]) {
    const ann = client(new Board("ab"), boards);
    for (const id of cards) ann.store.add(id);
    ann.doc.getMap("board").set("todo", 5);
    const bob = join(ann, new Board(), boards);
    expect([ids(bob.store.todo), bob.errors[0]]).toEqual([`ab${cards}`, "remote-wrong-kind /todo"]);
  }
});

describe("the kind of a single value", () => {
  class Cell {
    label = "";
    count = 0;
    due = new Date(0);
    value = null;
    constructor() {
      makeAutoObservable(this);
    }
  }
  const options = { revive: { cells: () => new Cell() } };

  function open(cell) {
    const doc = plainDocument({ cells: [cell] });
    const { store, errors } = client({ cells: [] }, options, doc);
    return { cell: store.cells[0], map: doc.getMap("board").get("cells").get(0), errors };
  }

  test("in a plain document a field of a class keeps its kind, and any field takes null", () => {
    const { cell, map, errors } = open({ label: "a" });
    for (const [name, value] of Object.entries({ label: 5, count: "5", due: 5 }))
      map.set(name, value);
    expect(plain(cell)).toEqual({ label: "a", count: 0, due: new Date(0), value: null });
    map.set("label", new Y.Text("b"));
    map.set("count", NaN);
    map.set("due", null);
    expect(plain(cell)).toEqual({ label: "b", count: NaN, due: null, value: null });
    expect(errors).toEqual(
      ["label", "count", "due"].map((it) => `remote-wrong-kind /cells/0/${it}`),
    );
  });

  test("a field that starts as null, or that the program gives another kind, takes any", () => {
    const { cell, map, errors } = open({ value: "a" });
    cell.label = 1;
    for (const value of [5, true, "b"]) {
      map.set("value", value);
      map.set("label", value);
      expect([cell.value, cell.label, errors]).toEqual([value, value, []]);
    }
  });

  test("so do the defaults of a plain object, but not the keys that came later", () => {
    const doc = plainDocument({ settings: { theme: "dark", extra: 1 } });
    const { store, errors } = client({ settings: { theme: "light" } }, {}, doc);
    for (const name of ["theme", "extra"]) doc.getMap("board").get("settings").set(name, toYjs([]));
    expect([plain(store.settings), errors]).toEqual([
      { theme: "dark", extra: [] },
      ["remote-wrong-kind /settings/theme"],
    ]);
  });

  test("another kind is reported, and left in the document, also over a client's own edit", () => {
    const ann = client({ title: "", count: 0 });
    ann.edit((store) => Object.assign(store, { title: "mine", count: 1 }));
    const other = new Y.Doc();
    send(ann, other);
    other.getMap("board").set("title", 5);
    send(other, ann);
    ann.doc.getMap("board").set("count", 2);
    expect([plain(ann.store), ann.errors, ann.doc.getMap("board").toJSON()]).toEqual([
      { title: "mine", count: 2 },
      ["remote-wrong-kind /title"],
      { title: 5, count: 2 },
    ]);
  });

  test("between bindings a field takes any kind, unless an interceptor throws", () => {
    const ann = client({ value: "", title: "" });
    const bob = join(ann, { value: "", title: "" });
    intercept(bob.store, "title", (change) => {
      if (typeof change.newValue !== "string") throw new TypeError("no string");
      return change;
    });
    ann.edit((store) => Object.assign(store, { value: 5, title: 5 }));
    meet(ann, bob);
    expect([plain(bob.store), bob.errors]).toEqual([
      { value: 5, title: "" },
      ["remote-refused /title"],
    ]);
    expect(ann.store.title).toBe(5);
  });
});

describe.each([
  ["a plain document", () => plainDocument({ list: [] }), false],
  ["a plain document of JSON", () => plainDocument({ other: 0 }), true],
  ["a document that a binding made", () => new Y.Doc(), false],
])("in %s, a value that the store could not take", (_, createDocument, asJson) => {
  class Money {}
  const codecs = {
    Money: { is: (it) => it instanceof Money, encode: () => 1, decode: () => new Money() },
  };
  class Row {
    id = 0;
    note = "";
    price = null;
    constructor() {
      makeAutoObservable(this);
    }
  }

  test.each([
    ["an instance", { revive: { list: () => new Row() } }, (row) => row],
    ["a plain object", {}, (row) => (asJson ? row : { ...row })],
  ])("stays while %s is moved and edited, until it is assigned to", (_, options, copy) => {
    const doc = createDocument();
    const rows = [1, 2].map((id) => ({ id, note: "", price: null }));
    if (asJson) doc.getMap("board").set("list", Y.Array.from(rows));
    const ann = client({ list: asJson ? [] : rows }, { codecs }, doc);
    if (ann.store.list.length === 0) ann.store.list.push(...rows);
    ann.store.list[0].price = new Money();
    const bob = join(ann, { list: [] }, options);
    expect(bob.errors).toEqual(["remote-unreadable /list/0/price"]);

    bob.edit(({ list }) => list.push(copy(list.shift())));
    bob.store.list.unshift(bob.store.list.pop());
    bob.store.list[0].note = "seen";
    meet(ann, bob);
    expect(ann.store.list[0]).toMatchObject({ id: 1, note: "seen", price: expect.any(Money) });

    set(bob.store.list[0], "price", 3);
    meet(ann, bob);
    expect(ann.store.list[0].price).toBe(3);
  });
});
