import * as Y from "yjs";
import { remove, set } from "derivant";
import { Board, boards, Card, client, ids, join, meet, plain, send } from "./clients";
import { plainDocument, toYjs } from "./plain-documents";

const cards = (letters) => Array.from(letters, (id) => ({ id, title: id, tags: [] }));

test("a plain document binds, and nothing is written to it", () => {
  const source = plainDocument({ name: "Plan", todo: cards("ab") });
  const ann = join(source, new Board("xyz"), boards);
  expect([ann.store.name, ids(ann.store.todo), ann.sent]).toEqual(["Plan", "ab", []]);
  expect(ann.store.todo[0]).toBeInstanceOf(Card);
});

test("edits keep the types that are there, and new values are plain Yjs types", () => {
  const { store, doc, edit } = client(
    { extra: [] },
    {},
    plainDocument({ text: "hi", list: [{ id: 1, text: "a" }] }),
  );
  const root = doc.getMap("board");
  const [text, list, item] = [root.get("text"), root.get("list"), root.get("list").get(0)];
  edit(() => {
    store.text += "!";
    store.list = [
      { ...store.list[0], text: "ab" },
      { id: 2, text: "b" },
    ];
    store.extra.push({ n: 1 });
  });
  expect(root.toJSON()).toEqual(plain(store));
  expect([root.get("text") === text, root.get("list") === list, list.get(0) === item]).toEqual([
    true,
    true,
    true,
  ]);
  expect(list.get(1).get("text")).toBeInstanceOf(Y.Text);
  expect(root.get("extra").get(0)).toBeInstanceOf(Y.Map);
  expect(doc.getMap("board#").size).toBe(0);
});

test("JSON in a plain document stays JSON", () => {
  const doc = new Y.Doc();
  const root = doc.getMap("board");
  root.set("size", { width: 1, marks: [1] });
  root.set(
    "rows",
    Y.Array.from([
      { id: 1, n: 0 },
      { id: 2, n: 0 },
    ]),
  );
  const { store } = client({}, {}, doc);
  const { size } = store;
  size.marks.push(2);
  store.rows[1].n = 5;
  store.rows.push({ id: 3, n: 0 });
  expect(root.get("size")).toEqual({ width: 1, marks: [1, 2] });
  expect(root.get("rows").toArray()).toEqual([
    { id: 1, n: 0 },
    { id: 2, n: 5 },
    { id: 3, n: 0 },
  ]);
  root.set("size", { width: 9 });
  expect([store.size === size, plain(size)]).toEqual([true, { width: 9 }]);
});

test("changes by plain Yjs code reach the same objects", () => {
  const doc = plainDocument({ todo: cards("abc") });
  const { store } = client(new Board(), boards, doc);
  const [a, , c] = store.todo;
  const todo = doc.getMap("board").get("todo");
  doc.transact(() => {
    todo.get(0).get("tags").push(["new"]);
    todo.insert(0, [todo.get(2).clone()]);
    todo.delete(2, 2);
  });
  expect([store.todo[0] === c, store.todo[1] === a, ids(store.todo), a.tags[0]]).toEqual([
    true,
    true,
    "ca",
    "new",
  ]);
});

test("typing in a text that is an item of a list reaches the store", () => {
  const lines = ["a", "b", "c"].map((line) => new Y.Text(line));
  const doc = new Y.Doc();
  doc.getMap("board").set("lines", Y.Array.from(lines));
  const { store } = client({ lines: [] }, {}, doc);
  lines[1].insert(1, "!");
  expect(plain(store.lines)).toEqual(["a", "b!", "c"]);
});

test("a filter leaves the other items alone, so an edit of one stays", () => {
  const source = plainDocument({ todo: cards("abc") });
  const [ann, bob] = [1, 2].map(() => join(source, new Board(), boards));
  ann.edit((board) => (board.todo = board.todo.filter(({ id }) => id !== "b")));
  bob.store.todo[2].rename("C");
  meet(ann, bob);
  expect(ann.store.todo.map((card) => card.title)).toEqual(["a", "C"]);
});

test("an item that moves takes along the fields that its class does not know", () => {
  const todo = cards("abc").map((card) => ({ ...card, newer: { deep: [card.id] } }));
  const { store, doc, edit } = client(new Board(), boards, plainDocument({ todo, done: [] }));
  edit(() => store.todo.unshift(store.todo.pop()));
  store.done.push(store.todo.pop());
  const [a, b, c] = todo.map((card) => ({ ...card, board: undefined }));
  expect(doc.getMap("board").toJSON()).toEqual({ todo: [c, a], done: [b] });
});

test("an object in two places is a copy in each, and an edit reaches both", () => {
  const { store, doc } = client(new Board(), boards, plainDocument({ todo: cards("a") }));
  store.selected = store.todo[0];
  store.selected.rename("both");
  const { todo, selected } = doc.getMap("board").toJSON();
  expect([todo[0].title, selected.title]).toEqual(["both", "both"]);
});

test("maps, sets and dates keep their kind", () => {
  const create = () => ({ scores: new Map(), seen: new Set(), more: {} });
  const ann = client(
    create(),
    {},
    plainDocument({ scores: { 1: 1, $a: 2 }, seen: ["x"], more: {} }),
  );
  ann.edit(({ scores, seen, more }) => {
    scores.set("2", 3).delete("1");
    seen.add("y");
    set(more, { map: new Map([[1, 2]]), set: new Set([3]), date: new Date(4) });
  });
  expect(ann.doc.getMap("board").toJSON()).toMatchObject({
    scores: { 2: 3, $a: 2 },
    seen: ["x", "y"],
  });
  expect(plain(join(ann, create()).store)).toEqual(plain(ann.store));
});

test("a client that bound before a plain document loaded takes it on, with its own additions", () => {
  const source = plainDocument({ name: "Plan", todo: cards("ab") });
  const [idle, busy] = [1, 2].map(() => client(new Board("x"), boards));
  busy.store.add("c");
  for (const peer of [idle, busy]) send(source, peer);
  expect([ids(idle.store.todo), ids(busy.store.todo)]).toEqual(["ab", "abc"]);
  idle.store.done.push(idle.store.todo.shift());
  meet(source, idle, busy);
  const { name, todo, done } = source.getMap("board").toJSON();
  expect([name, ids(todo), ids(done)]).toEqual(["Plan", "bc", "a"]);
  expect(plain(busy.store)).toEqual(plain(idle.store));
});

test("keys that are deleted go, in both directions", () => {
  const { store, doc } = client({}, {}, plainDocument({ a: 1, b: 2 }));
  remove(store, "a");
  doc.getMap("board").delete("b");
  doc.getMap("board").set("c", toYjs([1]));
  expect([plain(store), doc.getMap("board").toJSON()]).toEqual(Array(2).fill({ c: [1] }));
});
