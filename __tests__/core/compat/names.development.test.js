// What tools read: names, dependency trees, spy events and the hook of the browser extension.
import { asInMobx, asInMobx7, loadMobx } from "./oracles.js";

function subjects(mobx, options) {
  class Store {
    n = 1;
    child = { list: [{}], table: new Map([["k", {}]]) };
    get double() {
      return this.n * 2;
    }
  }
  return {
    object: mobx.observable({ n: 1, child: { list: [{}] } }, {}, options),
    store: mobx.makeAutoObservable(new Store(), {}, options),
    array: mobx.observable.array([{}], options),
    map: mobx.observable.map({ k: {} }, options),
    set: mobx.observable.set([{}], options),
    box: mobx.observable.box({}, options),
    computed: mobx.computed(() => 1, options && { ...options }),
    atom: mobx.createAtom(options?.name),
    autorun: mobx.autorun(() => {}, options),
    autorunOfFunction: mobx.autorun(function view() {}, options),
    reaction: mobx.reaction(Boolean, () => {}, options),
    when: mobx.when(() => false, Boolean, options),
    tracker: new mobx.Reaction(options?.name, () => {}),
  };
}

for (const options of [undefined, { name: "given" }]) {
  asInMobx(
    `getDebugName and getAtom know ${options ? "given" : "generated"} names`,
    (mobx, { log, attempt }) => {
      const all = subjects(mobx, options);
      for (const [kind, subject] of Object.entries(all)) {
        attempt(kind, () => mobx.getDebugName(subject));
        attempt(kind, () => mobx.getAtom(subject).name_);
      }
      const { object, store, array, map, set, box } = all;
      log(mobx.getDebugName(object, "n"), mobx.getDebugName(store, "double"));
      log(mobx.getDebugName(map, "k"), mobx.getDebugName(mobx.action("act", () => {})));
      const { list, table } = store.child;
      const nested = [object.child, object.child.list, list[0], table, table.get("k")];
      for (const child of [...nested, array[0], map.get("k"), [...set][0], box.get()]) {
        log(mobx.getDebugName(child));
      }
      log(box.toString(), all.computed.toString(), String(all.atom), String(all.tracker));
    },
  );
}

asInMobx("getAtom and _getAdministration refuse what has none", (mobx, { attempt }) => {
  const { object, array, map } = subjects(mobx);
  const targets = [[null], [{}], [1], [object, "none"], [map, "none"], [array, "length"]];
  for (const name of ["getAtom", "_getAdministration", "getDebugName", "getObserverTree"]) {
    targets.forEach((target, index) => attempt([name, index], () => typeof mobx[name](...target)));
  }
});

asInMobx("the dependency and observer trees name both ends", (mobx, { log }) => {
  const { object, store, array, map, set, box } = subjects(mobx, { name: "it" });
  const read = () => [store.double, object.n, array.length, map.size, set.size, box.get()];
  const stop = mobx.autorun(read, { name: "view" });
  log(mobx.getDependencyTree(stop), mobx.getDependencyTree(store, "double"));
  for (const target of [[store, "n"], [store, "child"], [array], [map], [set], [box]]) {
    log(mobx.getObserverTree(...target));
  }
  stop();
  log(mobx.getDependencyTree(stop), mobx.getObserverTree(store, "n"));
});

asInMobx7("spy reports actions, reactions, computeds and errors", async (mobx, { log }) => {
  const box = mobx.observable.box(1, { name: "box" });
  const stop = mobx.spy(({ object: _object, time, message, ...event }) => {
    // Before its first result, a computed of MobX holds an internal object.
    if (typeof event.oldValue === "object") event.oldValue = undefined;
    event.arguments &&= event.arguments.filter((each) => !(each instanceof mobx.Reaction));
    const fields = Object.entries(event).sort(([a], [b]) => (a < b ? -1 : 1));
    log(fields, typeof time, typeof message);
  });
  const double = mobx.computed(() => box.get() * 2, { name: "double", set: (n) => box.set(n / 2) });
  const view = () => {
    if (double.get() > 4) throw new Error("too large");
  };
  const dispose = mobx.autorun(view, { name: "view" });
  mobx.action("raise", (step) => box.set(box.get() + step))(1);
  double.set(6);
  dispose();
  mobx.reaction(Boolean, () => {}, { name: "watch", fireImmediately: true });
  mobx.runInAction(function named() {});
  mobx._endAction(mobx._startAction("manual", false, undefined, [1]));
  stop();
  const stopNames = mobx.spy(({ name }) => name && log(name.replace(/runid: \d+/, "runid")));
  await mobx.flow(function* load() {
    yield;
  })();
  stopNames();
});

test("the hook of the MobX developer tools is given what MobX gives it", () => {
  const injected = [];
  globalThis.__MOBX_DEVTOOLS_GLOBAL_HOOK__ = { injectMobx: (api) => injected.push(api) };
  let copy;
  try {
    loadMobx(6);
    loadMobx(7);
    jest.isolateModules(() => (copy = require("derivant")));
  } finally {
    delete globalThis.__MOBX_DEVTOOLS_GLOBAL_HOOK__;
  }
  expect(injected).toHaveLength(3);
  const ours = injected.pop();
  for (const theirs of injected) {
    expect(Object.keys(ours)).toEqual(expect.arrayContaining(Object.keys(theirs)));
    expect(Object.keys(ours.extras)).toEqual(Object.keys(theirs.extras));
  }
  const events = [];
  const box = copy.observable.box(1, { name: "count" });
  const stop = ours.spy((event) => events.push(event));
  box.set(2);
  stop();
  expect(ours.extras.getDebugName(events[0].object)).toBe("count");
  expect(copy.observable({})[ours.$mobx]).toBeDefined();
});
