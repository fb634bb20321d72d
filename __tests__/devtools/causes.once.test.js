/** @jest-environment jsdom */
// The timeline shows what the other entry points change, under its cause, and not their own work.
import { action, autorun, observable } from "derivant";
import { why } from "derivant/devtools";
import { createUndoManager, persist } from "derivant/history";
import { view } from "derivant/views";
import { bindYjs, createUndoManager as createSharedUndo } from "derivant/yjs";
import * as Y from "yjs";
import { click, mount, rows, search, texts, travelTo } from "./panel.js";

const createBoard = () => observable({ title: "", scores: [] }, {}, { name: "board" });
const rename = action("rename", (board, title) => (board.title = title));

/** The rows that a search finds, under their entries. */
const found = (query) => (search(query), rows());
const entries = () => (search("("), texts(".row b"));

let handles;
const keep = (handle) => (handles.push(handle), handle);
beforeEach(() => (handles = []));
afterEach(() => {
  for (const handle of handles) typeof handle === "function" ? handle() : handle.dispose();
  localStorage.clear();
});

test("saving and undo show their changes, and neither their status nor their reactions", async () => {
  const board = createBoard();
  mount({ stores: { board } });
  const saving = keep(persist(board, { key: "board", storage: localStorage }));
  const history = keep(createUndoManager(board));
  keep(autorun(() => [saving.status, history.canUndo, history.canRedo], { name: "bar" }));
  rename(board, "Tea");
  await saving.flush();
  history.undo();
  await saving.flush();
  expect(found("title")).toEqual([
    ...['rename({…}, "Tea")', 'board.title "" → "Tea"'],
    ...["undo()", 'board.title "Tea" → ""'],
  ]);
  expect([found("persist"), found("UndoManager")]).toEqual([[], []]);
  expect(entries()).toEqual(["rename", "undo"]);
  expect(texts(".number")).toEqual(["1", "2"]);
  search("");
  click("Reactions");
  expect(rows()).toEqual(["bar"]);
});

test("stored data and another tab's change are named as the cause", async () => {
  const [board, other] = [createBoard(), createBoard()];
  const otherTab = keep(persist(other, { key: "board", storage: localStorage }));
  rename(other, "Tea");
  await otherTab.flush();

  mount({ stores: { board } });
  const page = keep(autorun(() => board.title, { name: "page" }));
  keep(persist(board, { key: "board", storage: localStorage }));
  expect(why(page).writes).toMatchObject([{ actions: ["persist.load"], newValue: "Tea" }]);

  rename(other, "Milk");
  await otherTab.flush();
  const newValue = localStorage.getItem("board");
  dispatchEvent(new StorageEvent("storage", { key: "board", newValue, storageArea: localStorage }));
  await jest.advanceTimersByTimeAsync(200);
  expect(why(page).writes).toMatchObject([{ actions: ["persist.merge"], newValue: "Milk" }]);
  expect(entries()).toEqual(["persist.load", "rename", "persist.merge"]);
});

test("another person's change is named as the cause, with no line of the binding's", async () => {
  const [board, doc, theirDoc] = [createBoard(), new Y.Doc(), new Y.Doc()];
  const theirs = createBoard();
  keep(bindYjs(theirs, theirDoc, { name: "board" }));
  rename(theirs, "Tea");
  const history = keep(createSharedUndo(keep(bindYjs(board, doc, { name: "board" }))));
  const page = keep(autorun(() => [board.title, history.canUndo], { name: "page" }));
  mount({ stores: { board } });

  // As from a provider, no code of the program is on the stack.
  await Promise.resolve(Y.encodeStateAsUpdate(theirDoc)).then(Y.applyUpdate.bind(null, doc));
  expect(why(page).writes).toMatchObject([{ actions: ["yjs.remote"], location: undefined }]);
  rename(board, "Milk");
  history.undo();
  expect(found("title")).toEqual([
    ...["yjs.remote()", 'board.title "" → "Tea"'],
    ...['rename({…}, "Milk")', 'board.title "Tea" → "Milk"'],
    ...["yjs.undo()", 'board.title "Milk" → "Tea"'],
  ]);
  expect(entries()).toEqual(["yjs.remote", "rename", "yjs.undo"]);
});

test("a reaction that follows a getter and its setter is not listed as an observer", () => {
  const volume = observable.box(1, { name: "volume" });
  const settings = {
    get volume() {
      return volume.get();
    },
    set volume(value) {
      volume.set(value);
    },
  };
  mount();
  keep(persist(settings, { key: "settings", storage: localStorage }));
  action("raise", () => settings.volume++)();
  expect(why(volume).observers).toEqual([]);
  expect(rows()).toEqual(["raise()", "volume 1 → 2"]);
});

test("a view appears as one computed value", () => {
  const scores = observable.map({ ann: 1, bob: 2 }, { name: "scores" });
  const best = view(scores, { name: "all" }).max((score) => score);
  keep(autorun(() => best.get(), { name: "page" }));
  mount();
  action("lower", () => scores.set("ann", 0))();
  action("raise", () => scores.set("ann", 5))();
  expect(found("all")).toEqual(["lower()", "all.max came out the same"]);
  expect(found("page")).toEqual(["raise()", "page"]);
});

test("time travel keeps the links back to a root store", () => {
  const root = observable({ board: createBoard() });
  action(() => (root.board.root = root))();
  mount({ stores: { root } });
  keep(createUndoManager(root));
  for (const title of ["Tea", "Milk"]) rename(root.board, title);
  travelTo(1);
  expect([root.board.title, root.board.root === root]).toEqual(["Tea", true]);
});
