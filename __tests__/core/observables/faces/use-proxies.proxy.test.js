import { types } from "node:util";
import {
  configure,
  get,
  has,
  keys,
  makeAutoObservable,
  observable,
  remove,
  runInAction,
  set,
  toJS,
} from "derivant";
import { expectWarnings } from "../../../harness/console.js";
import { codeOf, watch } from "../../../harness/watching.js";

const createAll = (options) => [observable({}, {}, options), observable([], options)];

function withoutProxy(task) {
  const { Proxy } = globalThis;
  delete globalThis.Proxy;
  try {
    return task();
  } finally {
    globalThis.Proxy = Proxy;
  }
}

test.each([
  ["always", true],
  ["ifavailable", true],
  ["never", false],
])('with "%s", that objects and arrays are proxies is %p', (useProxies, isProxy) => {
  configure({ useProxies });
  expect(createAll().map(types.isProxy)).toEqual([isProxy, isProxy]);
});

test("proxy: false applies to one object or array, and not to what it holds", () => {
  expect(createAll({ proxy: false }).map(types.isProxy)).toEqual([false, false]);
  expect(types.isProxy(observable({ inner: {} }, {}, { proxy: false }).inner)).toBe(true);
});

test("observables made before and after a switch work together", () => {
  const before = observable({ list: [1] });
  configure({ useProxies: "never" });
  const after = observable({ before, list: [2] });
  const { seen } = watch(() => after.list.concat(after.before.list));
  runInAction(() => (before.list.push(3), after.list.push(4)));
  expect(seen).toEqual([
    [2, 1],
    [2, 4, 1, 3],
  ]);
});

describe('"ifavailable"', () => {
  beforeEach(() => configure({ useProxies: "ifavailable", enforceActions: "never" }));

  test.each([
    [/new key/, (state) => (state.b = 1)],
    [/`delete`/, (state) => delete state.a],
    [
      /defineProperty/,
      (state) => Object.defineProperty(state, "b", { value: 1, configurable: true }),
    ],
    [/`in`/, (state) => watch(() => "a" in state)],
    [/Listing the keys/, (state) => watch(() => Object.keys(state))],
  ])("warns of %p", (warning, use) => {
    use(observable({ a: 1 }));
    expectWarnings(warning);
  });

  test("is silent about what works without proxies", () => {
    const state = observable({ a: 1, list: [1], map: new Map() });
    watch(() => [
      keys(state),
      has(state, "b"),
      get(state, "b"),
      toJS(state),
      state.list.map(String),
    ]);
    expect(["a" in state, Object.keys(state)]).toEqual([true, ["a", "list", "map"]]);
    state.a = state.list[0] = state.list[1] = 2;
    state.map.set("b", 1);
    set(state, "b", 1);
    remove(state, "a");
    expectWarnings();
  });
});

describe("an engine without Proxy", () => {
  test("gets an error that says what to configure", () => {
    for (const value of [{}, []])
      expect(withoutProxy(() => codeOf(() => observable(value)))).toBe("no-proxy");
    expect(() => withoutProxy(createAll)).toThrow(
      __DEV__ ? 'configure({ useProxies: "never" })' : "no-proxy",
    );
  });

  test.each(["never", "ifavailable"])('works with "%s"', (useProxies) => {
    withoutProxy(() => {
      configure({ useProxies });
      const store = makeAutoObservable({
        rows: [{ n: 1 }],
        add(n) {
          this.rows.push({ n });
        },
      });
      const { seen } = watch(() => store.rows.map((row) => row.n));
      store.add(2);
      expect(seen).toEqual([[1], [1, 2]]);
    });
  });
});
