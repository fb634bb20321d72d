// Users have data in these formats. A sample is never edited: a new format gets a new one.
import { readFileSync } from "node:fs";
import { observable } from "derivant";
import { persist } from "derivant/history";
import { revive } from "./stores.js";

const sample = readFileSync(require.resolve("./samples/format-1.json"), "utf8");

function open(text) {
  const state = observable({ request: "kept" });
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

test("this release writes format 1", () => {
  const { state, saved, setItem } = open(sample);
  state.request = Promise.resolve();
  saved.dispose();
  expect(setItem.mock.calls.map(([, text]) => JSON.parse(text))).toEqual([JSON.parse(sample)]);
});
