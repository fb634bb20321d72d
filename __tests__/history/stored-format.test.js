// Users have data in these formats. A sample is never edited: a new format gets a new one.
import { readFileSync } from "node:fs";
import * as derivant from "derivant";
import { persist } from "derivant/history";
import { createLibrary } from "./samples/library.cjs";
import { revive } from "./stores.js";

const sample = readFileSync(require.resolve("./samples/format-1.json"), "utf8");

function open(text) {
  const state = derivant.observable({ request: "kept" });
  const setItem = jest.fn();
  const saved = persist(state, {
    key: "k",
    version: 3,
    revive,
    storage: { getItem: () => text, setItem },
  });
  return { state, saved, setItem };
}

test.each([
  ["as stored", sample],
  ["as a Windows editor saves it", `\uFEFF${sample.replaceAll("\n", "\r\n")}`],
])("format 1 opens %s", (_name, text) => {
  const { state, saved } = open(text);
  expect(saved.status).toBe("saved");
  expect([state.title, state.todos[0].label, state.$type, state.request]).toEqual([
    "Café – 予定",
    "milk (done)",
    "a field named $type",
    "kept",
  ]);
  expect([state.due.getTime(), state.never.getTime()]).toEqual([
    Date.UTC(2030, 0, 2, 3, 4, 5, 678),
    NaN,
  ]);
  expect(["note" in state, state.note]).toEqual([true, undefined]);
  expect([...state.tags]).toEqual(["home", 2, { deep: null }]);
  expect([...state.scores]).toEqual([
    ["ann", 1.5],
    [7, NaN],
    ["7", -Infinity],
    ["$type", 12345678901234567890n],
    [true, 1],
    [null, 2],
    [undefined, 3],
    [5n, 4],
  ]);
});

test("this release writes the values of format 1 as they were", () => {
  const { state, saved, setItem } = open(sample);
  state.request = Promise.resolve();
  saved.dispose();
  expect(JSON.parse(setItem.mock.lastCall[1])).toMatchObject({ ...JSON.parse(sample), format: 2 });
});

function openLibrary(name) {
  const library = createLibrary(derivant);
  const text = readFileSync(require.resolve(`./samples/${name}`), "utf8");
  const codecs = {
    Text: { is: (value) => value instanceof String, encode: String, decode: Object },
  };
  const storage = { getItem: () => text, setItem: jest.fn() };
  const saved = persist(library.root, { key: "k", storage, revive: library.revive, codecs });
  saved.dispose();
  expect([saved.error, storage.setItem.mock.calls]).toEqual([undefined, []]);
  return library;
}

test.each(["format-1-classes.txt", "format-2.txt"])(
  "%s opens, and is not written again",
  (name) => {
    const { root, Book, Price } = openLibrary(name);
    const { books, open, fee, loans } = root.shelf;
    expect([books[0] instanceof Book, books[0].shelf === root.shelf]).toEqual([true, true]);
    expect([books[0].title, open.id, root.zoom.get()]).toEqual(["Café \uFFFD 予定", 7, 1.5]);
    expect([...loans.get(7)]).toEqual([new Date(86_400_000)]);
    expect([fee, "a" in root.prefs, root.prefs.a]).toStrictEqual([new Price(250), true, undefined]);
  },
);

test("format 2 has links, deleted defaults, built-in values and codecs", () => {
  const { shelf, prefs } = openLibrary("format-2.txt").root;
  const { url, pattern, bytes, zero, text } = prefs.more;
  expect([shelf.open === shelf.books[0], prefs.more.shelf === shelf, "b" in prefs]).toEqual([
    true,
    true,
    false,
  ]);
  expect([url.href, pattern, bytes, zero, text]).toEqual([
    "https://example.com/",
    /a\//g,
    new Uint16Array([1, 258]),
    -0,
    Object("x"),
  ]);
});
