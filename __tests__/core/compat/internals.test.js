// The underscore exports, and the shapes behind them that MobX's ecosystem leans on.
import * as derivant from "derivant";
import { asInMobx, asInMobx6, asInMobx7 } from "./oracles.js";

describe("_getGlobalState", () => {
  test('its version is the string "7", which every binding accepts', () => {
    expect(derivant._getGlobalState().version).toBe("7");
  });

  asInMobx("trackingDerivation is the running reaction", (mobx, { log }) => {
    const state = mobx._getGlobalState();
    const reaction = new mobx.Reaction("render", () => {});
    const current = () => state.trackingDerivation === reaction || state.trackingDerivation;
    reaction.track(() => log(current(), mobx.untracked(current), mobx.runInAction(current)));
    log(current(), state === mobx._getGlobalState());
  });

  asInMobx("a setting that is assigned there takes effect", (mobx, { log }) => {
    const state = mobx._getGlobalState();
    state.computedRequiresReaction = true;
    log(mobx.computed(() => 1).get());
    mobx.configure({ computedRequiresReaction: false, enforceActions: "always" });
    state.allowStateChanges = true;
    log(state.computedRequiresReaction, mobx.observable.box(1).set(2));
  });

  asInMobx6("it follows configure", (mobx, { log }) => {
    const state = mobx._getGlobalState();
    const flags = [
      "computedRequiresReaction",
      "reactionRequiresObservable",
      "observableRequiresReaction",
      "safeDescriptors",
    ];
    for (const flag of flags) {
      log(flag, state[flag], mobx.configure({ [flag]: true }), state[flag]);
    }
    for (const enforceActions of ["never", "observed", "always"]) {
      log(mobx.configure({ enforceActions }), state.enforceActions);
    }
    for (const useProxies of ["never", "always", "ifavailable"]) {
      log(mobx.configure({ useProxies }), state.useProxies);
    }
  });
});

asInMobx("_resetGlobalState ends an action that was left open", (mobx, { watch }) => {
  mobx._startAction("abandoned", false);
  mobx._resetGlobalState();
  const box = mobx.observable.box(1);
  watch("box", () => box.get());
  box.set(2);
});

asInMobx("_startAction and _endAction batch, and may leave tracking on", (mobx, { log, watch }) => {
  const box = mobx.observable.box(0);
  for (const canRunAsDerivation of [false, true]) {
    const stop = watch("inside", () => {
      const run = mobx._startAction("read", canRunAsDerivation);
      const seen = [box.get(), mobx._isComputingDerivation()];
      mobx._endAction(run);
      return seen;
    });
    const run = mobx._startAction("write", canRunAsDerivation);
    box.set(box.get() + 1);
    box.set(box.get() + 1);
    log("before the end");
    mobx._endAction(run);
    stop();
  }
});

asInMobx("_autoActionBound binds a method that derivations can track", (mobx, { watch }) => {
  class Store {
    n = 1;
    read() {
      return this.n;
    }
  }
  const store = mobx.makeObservable(new Store(), { n: true, read: mobx._autoActionBound });
  watch("read", store.read);
  store.n++;
});

asInMobx("_interceptReads changes reads of every kind until disposed", (mobx, { log }) => {
  const box = mobx.observable.box(1);
  const object = mobx.observable({ n: 1 });
  const store = mobx.makeAutoObservable(Object.assign(new (class {})(), { n: 1 }));
  const [array, map] = [mobx.observable([1]), mobx.observable.map({ n: 1 })];
  const targets = [[box], [object, "n"], [store, "n"], [array], [map]];
  const read = () => [box.get(), object, store, array, array[0], map, map.get("n")];
  const disposers = targets.map((target) => mobx._interceptReads(...target, (n) => n * 10));
  log(read(), mobx.toJS(object), mobx.values(store), JSON.stringify([box, array, map]));
  log(mobx.getAtom(object, "n").raw(), mobx._getAdministration(store, "n").raw());
  disposers.forEach((dispose) => dispose());
  log(read());
});

asInMobx("an array's dehancer applies on every read, and to no event", (mobx, { log }) => {
  const list = mobx.observable([1, 2, 3]);
  let factor = 10;
  mobx._getAdministration(list).dehancer = (n) => n * factor;
  mobx.observe(list, ({ added, removed }) => log(added, removed));
  log(list.slice(), list.indexOf(20), list.join(), [...list], list.splice(0, 1, 4));
  factor = 100;
  log(list[0], list.pop(), list.remove(400), list.clear());
});

test("the administration of a computed member has its unbound getter and its setter", () => {
  const state = derivant.observable({
    n: 1,
    get double() {
      return this.n * 2;
    },
    set double(value) {
      this.n = value / 2;
    },
  });
  const { derivation, setter_ } = derivant._getAdministration(state, "double");
  const other = { n: 5 };
  expect(derivation.call(other)).toBe(10);
  setter_.call(other, 4);
  expect([other.n, state.n]).toEqual([2, 1]);
});

asInMobx("trackAndCompute evaluates at once and caches", (mobx, { log, watch }) => {
  const box = mobx.observable.box(1);
  let plain = 10;
  const sum = mobx.computed(() => (log("evaluated"), box.get() + plain));
  sum.trackAndCompute();
  log(sum.get(), sum.get());
  box.set(2);
  log(sum.get());
  watch("sum", () => sum.get());
  plain = 20;
  sum.trackAndCompute();
  log(sum.get());
  box.set(3);
});

asInMobx("what getAtom returns can be observed, read and written", (mobx, { log, watch }) => {
  const object = mobx.observable({
    n: 1,
    get double() {
      return this.n * 2;
    },
  });
  const map = mobx.observable.map({ n: 1 });
  for (const target of [object, map]) {
    const atom = mobx.getAtom(target, "n");
    log(atom === mobx.getAtom(target, "n"), mobx.isBoxedObservable(atom), atom.get());
    const stop = watch("n", () => mobx.get(target, "n"));
    const stopListening = mobx.observe(atom, ({ newValue }) => log("listener", newValue));
    atom.set(2);
    stopListening();
    atom.reportChanged();
    stop();
  }
  log(mobx.isComputed(mobx.getAtom(object, "double")), mobx.getAtom(object, "double").get());
  for (const collection of [mobx.observable([]), map, mobx.observable.set()]) {
    watch("observed", () => mobx.getAtom(collection).reportObserved());
    mobx.getAtom(collection).reportChanged();
  }
});

asInMobx("$mobx leads to the administration, and no string key does", (mobx, { log }) => {
  const store = mobx.makeAutoObservable(Object.assign(new (class {})(), { n: 1 }));
  for (const target of [mobx.observable({ n: 1 }), store, mobx.observable([1])]) {
    log(target[mobx.$mobx] === mobx._getAdministration(target), mobx.$mobx in target);
    log(Object.getOwnPropertySymbols({ ...target }).length);
  }
  log(Object.getOwnPropertyNames(store));
});

asInMobx("members can be defined and annotated one by one", (mobx, { log, watch }) => {
  const node = mobx.observable.object({ n: 1 }, {}, { deep: false });
  const define = (key, descriptor, annotation) => {
    mobx.defineProperty(node, key, { configurable: true, ...descriptor });
    mobx.makeObservable(node, { [key]: annotation });
  };
  define("extra", { value: 1, enumerable: true, writable: true }, mobx.observableRef);
  define("sum", { get: () => node.n + node.extra }, mobx.computed);
  watch("sum", () => node.sum)();
  define("sum", { get: () => node.n * 100 + node.extra }, mobx.computed);
  watch("sum", () => node.sum);
  node.extra++;
  for (const target of [node, mobx.observable([]), mobx.observable.map()]) {
    Object.defineProperty(target, "hidden", { value: "kept", configurable: true });
    log(target.hidden, mobx.keys(target), mobx.toJS(target));
  }
});

asInMobx6("a legacy decorator leaves its annotation under one symbol", (mobx, { log }) => {
  const probe = {};
  mobx.observable(probe, "key");
  const symbols = Object.getOwnPropertySymbols(probe);
  log(symbols.length, Object.keys(probe), Object.keys(probe[symbols[0]]));
});

test("annotations carry the marks by which libraries recognise them", () => {
  const { observable, computed, action, flow, override } = derivant;
  const annotations = [observable, observable.ref, computed, computed({}), action, action("name")];
  for (const annotation of [...annotations, action.bound, flow, flow.bound, override]) {
    expect(typeof annotation.annotationType_).toBe("string");
    expect([typeof annotation.make_, typeof annotation.extend_]).toEqual(["function", "function"]);
  }
});

asInMobx7("a set's interceptor can replace the value to add", (mobx, { log }) => {
  const set = mobx.observable.set();
  mobx.intercept(set, (change) => ({ ...change, newValue: change.newValue * 2 }));
  mobx.observe(set, ({ newValue }) => log(newValue));
  log(set.add(1));
});
