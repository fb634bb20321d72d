import * as first from "derivant";
import { expectWarnings } from "../../harness/console.js";

function load(name, version = __VERSION__) {
  const own = __VERSION__;
  let copy;
  globalThis.__VERSION__ = version;
  jest.isolateModules(() => (copy = require(name)));
  globalThis.__VERSION__ = own;
  return copy;
}

/** Returns a function that writes, and then says what a reaction has seen so far. */
function connect(stateLibrary, reactionLibrary) {
  const state = stateLibrary.observable({ list: [0], map: new Map() });
  const total = stateLibrary.computed(() => state.list.length + state.map.size);
  const seen = [];
  reactionLibrary.autorun(() => seen.push(total.get()));
  return () => {
    reactionLibrary.runInAction(() => state.map.set(state.list.push(0), 0));
    return seen;
  };
}

test("copies of one build follow each other's state, without a warning", () => {
  const second = load("derivant");
  expect(second.autorun).not.toBe(first.autorun);
  expect([connect(first, second)(), connect(second, first)()]).toEqual([
    [1, 3],
    [1, 3],
  ]);
});

test("isolateGlobalState that comes late leaves the reactions that exist working", () => {
  const second = load("derivant");
  const writes = [connect(first, second), connect(second, first), connect(second, second)];
  second.configure({ isolateGlobalState: true });
  writes.push(connect(second, second), connect(first, first));
  expect(writes.map((write) => write())).toEqual(writes.map(() => [1, 3]));
});

test("another version warns once, and each works", () => {
  const others = [load("derivant", "99.0.0"), load("derivant", "99.0.0")];
  expectWarnings(/versions.*99\.0\.0/);
  for (const library of [first, ...others]) expect(connect(library, library)()).toEqual([1, 3]);
});

test("MobX works beside it, with no warning from either", () => {
  const mobx = load("mobx7");
  for (const library of [first, mobx]) expect(connect(library, library)()).toEqual([1, 3]);
  expect([
    mobx.isObservable(first.observable({})),
    first.isObservable(mobx.observable({})),
  ]).toEqual([false, false]);
});

test("a copy that isolates itself leaves the others, and later ones, sharing a graph", () => {
  const second = load("derivant");
  second.configure({ isolateGlobalState: true });
  const third = load("derivant");
  expect([connect(first, third)(), connect(second, second)()]).toEqual([
    [1, 3],
    [1, 3],
  ]);
});
