import { autorun, flow, reaction, set } from "derivant";
import { createUndoManager } from "derivant/yjs";
import { Board, boards, client, ids, join, meet, plain, send } from "./clients";
import { plainDocument } from "./plain-documents";

test.each([
  ["flat", () => client(new Board("a"), boards)],
  ["plain", () => plainDocument({ name: "Untitled", todo: [{ id: "a", title: "a" }] })],
])("undo takes back only the local steps, in the %s layout", (_, create) => {
  const source = create();
  const [ann, bob] = [1, 2].map(() => join(source, new Board(), boards));
  const history = createUndoManager(ann.binding);
  const states = [];
  const stop = autorun(() => states.push(`${history.canUndo} ${history.canRedo}`));
  bob.store.add("b");
  meet(ann, bob);
  ann.store.add("c");
  ann.store.name = "Plan";
  bob.store.todo[0].rename("A");
  meet(ann, bob);
  history.undo();
  expect([ann.store.name, ids(ann.store.todo)]).toEqual(["Untitled", "abc"]);
  history.undo();
  meet(ann, bob);
  expect([ids(bob.store.todo), ann.store.todo[0].title]).toEqual(["ab", "A"]);
  history.redo();
  history.redo();
  meet(ann, bob);
  stop();
  expect([bob.store.name, ids(bob.store.todo)]).toEqual(["Plan", "abc"]);
  expect(states).toEqual([
    "false false",
    "true false",
    "true true",
    "false true",
    "true true",
    "true false",
  ]);
});

test("a removed item comes back as itself, with what others did to it meanwhile", () => {
  const ann = client(new Board("abc"), boards);
  const bob = join(ann, new Board(), boards);
  const history = createUndoManager(ann.binding);
  const [card] = ann.store.todo.splice(1, 1);
  bob.store.todo[1].rename("B");
  meet(ann, bob);
  history.undo();
  expect([ann.store.todo[1] === card, card.title, ids(ann.store.todo)]).toEqual([true, "B", "abc"]);
});

test("taking back an addition removes the item, but leaves it whole for one who has linked to it", () => {
  const ann = client(new Board("a"), boards);
  const history = createUndoManager(ann.binding);
  ann.store.add("b");
  const bob = join(ann, new Board(), boards);
  bob.edit((board) => board.todo.unshift((board.selected = board.todo.pop())));
  meet(ann, bob);
  history.undo();
  const { store } = join(ann, new Board(), boards);
  expect([ids(store.todo), store.selected.title]).toEqual(["a", "b"]);
});

test("a reaction's writes join the step that caused them, and make none after a remote change", () => {
  const ann = client({ rows: 30, page: 3 });
  const bob = join(ann, { rows: 0, page: 0 });
  const history = createUndoManager(ann.binding);
  const { store } = ann;
  const stop = reaction(
    () => store.rows,
    (rows) => (store.page = Math.min(store.page, rows / 10)),
  );
  ann.edit(() => (store.rows = 10));
  history.undo();
  expect([plain(store), history.canUndo]).toEqual([{ rows: 30, page: 3 }, false]);
  meet(ann, bob);
  bob.store.rows = 20;
  send(bob, ann);
  stop();
  expect([store.page, history.canUndo, history.canRedo]).toEqual([2, false, true]);
});

test("a group and a flow are one step each, and withoutUndo is none", async () => {
  const { store, binding, edit } = client({ x: 0, isSaving: false, seen: 0 });
  const history = createUndoManager(binding);
  history.group(() => [1, 2].forEach((x) => (store.x = x)));
  await flow(function* () {
    store.isSaving = true;
    yield null;
    store.x = 3;
    store.isSaving = false;
  })();
  edit(() => history.withoutUndo(() => store.seen++));
  history.undo();
  expect(plain(store)).toEqual({ x: 2, isSaving: false, seen: 1 });
  history.undo();
  expect([store.x, history.canUndo]).toEqual([0, false]);
});

test("undoing the first typing in a default leaves the default and others' typing", () => {
  const options = { text: ["body"] };
  const [ann, bob] = [1, 2].map(() => client({ body: "b" }, options));
  const history = createUndoManager(ann.binding);
  ann.store.body = "ab";
  bob.store.body = "bc";
  meet(ann, bob);
  ann.binding.text(ann.store, "body").insert(0, "!");
  history.undo();
  expect(ann.store.body).toBe("abc");
  history.undo();
  meet(ann, bob);
  expect(bob.store.body).toBe("bc");
});

test("only the last steps are kept, and none after clear or dispose", () => {
  const { store, binding } = client({ x: 0 });
  const history = createUndoManager(binding, { limit: 2 });
  for (const x of [1, 2, 3]) store.x = x;
  while (history.canUndo) history.undo();
  expect(store.x).toBe(1);
  history.clear();
  expect(history.canRedo).toBe(false);
  store.x = 5;
  binding.dispose();
  history.undo();
  expect([store.x, history.canUndo]).toEqual([5, false]);
  expect(() => createUndoManager(store)).toThrow(
    expect.objectContaining({ code: "invalid-yjs-argument" }),
  );
});

test("a write to a Y.Text inside an action belongs to the step of that action", () => {
  const { store, binding, edit } = client({ body: "", x: 0, y: 0 }, { text: ["body"] });
  const history = createUndoManager(binding);
  const text = binding.text(store, "body");
  edit(() => (store.x++, text.insert(0, "a"), store.y++));
  edit(() => (text.insert(1, "b"), store.y++));
  history.undo();
  expect(plain(store)).toEqual({ body: "a", x: 1, y: 1 });
  history.undo();
  expect([plain(store), history.canUndo]).toEqual([{ body: "", x: 0, y: 0 }, false]);
});

test("what a reaction to a remote change writes to a Y.Text is no step", () => {
  const [ann, bob] = [1, 2].map(() => client({ log: "", x: 0 }, { text: ["log"] }));
  const history = createUndoManager(ann.binding);
  const text = ann.binding.text(ann.store, "log");
  const stop = reaction(
    () => ann.store.x,
    (x) => text.insert(0, `x is ${x}`),
  );
  bob.store.x = 1;
  meet(ann, bob);
  stop();
  expect([bob.store.log, history.canUndo]).toEqual(["x is 1", false]);
});

test("typing in another text starts another step", () => {
  const { store, binding } = client({ title: "", body: "" }, { text: ["title", "body"] });
  const history = createUndoManager(binding);
  binding.text(store, "title").insert(0, "a");
  binding.text(store, "body").insert(0, "b");
  history.undo();
  expect(plain(store)).toEqual({ title: "a", body: "" });
});

test.each([
  ["a field of the root", (board) => (board.name = "Plan")],
  ["a list of the root", (board) => board.done.push(board.todo.pop())],
  ["a field of an item", (board) => board.todo[0].rename("A")],
  ["a list of an item", (board) => board.todo[0].tags.push("x", "y")],
  [
    "a list that is then replaced",
    ({ todo: [card] }) => (card.tags.push("x"), (card.tags = ["y"])),
  ],
])("undo brings back a default that a plain document lacked: %s", (_, change) => {
  const source = plainDocument({ todo: [{ id: "a" }] });
  const [ann, bob] = [1, 2].map(() => join(source, new Board(), boards));
  const history = createUndoManager(ann.binding);
  const states = () => {
    meet(ann, bob);
    return [ann, bob, join(ann, new Board(), boards)].map(({ store }) => plain(store));
  };
  const before = states();
  ann.edit(change);
  const after = states();
  expect(after[1]).not.toEqual(before[1]);
  history.undo();
  expect([states(), history.canUndo]).toEqual([before, false]);
  history.redo();
  expect(states()).toEqual(after);
});

test("in a plain document, undo keeps a default of a plain store and removes a key that was added", () => {
  const { store, binding, edit } = client(
    { x: 0, view: { zoom: 1 } },
    {},
    plainDocument({ id: 1 }),
  );
  const history = createUndoManager(binding);
  edit(() => (store.x++, store.view.zoom++, set(store, "y", 1), store.y++));
  history.undo();
  expect(plain(store)).toEqual({ id: 1, x: 0, view: { zoom: 1 } });
});
