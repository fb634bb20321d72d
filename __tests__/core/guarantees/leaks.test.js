import * as derivant from "derivant";
import { collectGarbage } from "./heap.js";

const { autorun, computed, effect, observable, runInAction } = derivant;

/** Long-lived state, which must not keep what the scenarios drop. */
const createRoot = () => ({
  box: observable.box(0),
  object: observable({ kept: 0 }),
  array: observable([], { deep: false }),
  map: observable.map(),
  set: observable.set([], { deep: false }),
});

/** A derivation that reads the long-lived box and holds `token`. */
const holding = (token, root) => () => root.box.get() + Object.keys(token).length;
const change = (root) => runInAction(() => root.box.set(root.box.get() + 1));

class Store {
  count = 0;
  constructor(root, token) {
    this.root = root;
    this.token = token;
    derivant.makeAutoObservable(this, { root: false, token: false }, { autoBind: true });
  }
  get total() {
    return this.count + this.root.box.get();
  }
  grow() {
    this.count++;
  }
}

/** Each scenario uses `token` with the long-lived `root`, and then lets go of it. */
const scenarios = {
  "a disposed autorun": (token, root) => autorun(holding(token, root))(),
  "an autorun disposed after an update": (token, root) => {
    const stop = autorun(holding(token, root));
    change(root);
    stop();
  },
  "an autorun disposed while it is queued": (token, root) => {
    const stop = autorun(holding(token, root));
    runInAction(() => (change(root), stop()));
  },
  "an autorun that disposes itself": (token, root) =>
    void autorun((reaction) => (reaction.dispose(), holding(token, root)())),
  "a disposed reaction": (token, root) => derivant.reaction(holding(token, root), Boolean)(),
  "a finished when": (token, root) => {
    derivant.when(holding(token, root), Boolean);
    change(root);
  },
  "an autorun with an abort signal": (token, root) => {
    root.controller = new AbortController();
    autorun(holding(token, root), { signal: root.controller.signal })();
  },
  "a nested effect after its parent re-ran": (token, root) => {
    const pending = [holding(token, root)];
    root.stop = effect(nestOnce(root, pending));
    change(root);
  },
  "a nested effect disposed before its parent": (token, root) => {
    root.stop = effect(nestAndStop([holding(token, root)]));
  },
  "a computed that was read": (token, root) => void computed(holding(token, root)).get(),
  "a computed read in an action": (token, root) =>
    void runInAction(() => computed(holding(token, root)).get()),
  "a computed that was observed": (token, root) => {
    const value = computed(holding(token, root));
    const stop = autorun(() => value.get());
    change(root);
    stop();
  },
  "a cached computed": (token, root) => void computed(holding(token, root), { cache: true }).get(),
  "a cached computed over a plain one": (token, root) => {
    const inner = computed(holding(token, root));
    const outer = computed(() => inner.get(), { cache: true });
    autorun(() => outer.get())();
    change(root);
    outer.get();
  },
  "the value of a suspended computed": (token, root) => {
    root.value = computed(takeFrom([token]));
    autorun(() => root.value.get())();
  },
  "an argument of computedFn": (token, root) => {
    root.lookUp = derivant.computedFn(Object.keys);
    autorun(() => root.lookUp(token))();
    root.lookUp(token);
  },
  "a dropped store": (token, root) => {
    const store = new Store(root, token);
    const stop = autorun(() => store.total);
    store.grow();
    stop();
  },
  "a deleted map key": (token, { map }) => {
    map.set(token, 1);
    const stop = autorun(() => map.get(token));
    runInAction(() => map.delete(token));
    stop();
  },
  "an absent map key that was asked for": (token, { map }) =>
    autorun(() => [map.has(token), map.get(token)])(),
  "an absent map key that a dropped computed asked for": (token, { map }) =>
    void runInAction(() => computed(() => map.has(token)).get()),
  "a deleted set value": (token, { set }) => {
    set.add(token);
    const stop = autorun(() => set.has(token));
    runInAction(() => set.delete(token));
    stop();
  },
  "an absent set value that was asked for": (token, { set }) => autorun(() => set.has(token))(),
  "a removed array item": (token, { array }) => void (array.push(token), array.pop()),
  "the value of a removed property": (token, { object }) => {
    derivant.extendObservable(object, { token }, { token: derivant.observableRef });
    autorun(() => object.token)();
    derivant.remove(object, "token");
  },
  "the source of a conversion": (token, root) => void (root.copy = observable({ token })),
  "the first instance of a class that lives on": (token, root) => {
    root.Model = defineModel(boundSave);
    new root.Model(token);
  },
  "an instance that the options of its annotation refer to": (token, root) => {
    root.Model = defineModel(referringOptions);
    new root.Model(token);
  },
  "a removed listener, interceptor or hook": (token, root) => {
    for (const attach of ["observe", "intercept", "onBecomeObserved", "onBecomeUnobserved"]) {
      derivant[attach](root.box, holding(token, root))();
    }
  },
};

// These closures outlive a scenario, so they are made where they cannot capture its token.
const boundSave = () => ({ token: derivant.observableRef, save: derivant.actionBound });
const referringOptions = (model) => ({ title: computed({ equals: () => !model }) });
const defineModel = (annotationsFor) =>
  class {
    constructor(token) {
      this.token = token;
      derivant.makeObservable(this, annotationsFor(this));
    }
    get title() {
      return "title";
    }
    save() {}
  };
const takeFrom = (pending) => () => pending.pop();
const nestOnce = (root, pending) => () => {
  if (root.box.get() === 0) effect(pending.pop());
};
const nestAndStop = (pending) => () => effect(pending.pop())();

test("whatever is disposed, deleted or dropped is collected", async () => {
  const control = "a running autorun";
  const all = { ...scenarios, [control]: (token, root) => void autorun(holding(token, root)) };
  const trials = Object.entries(all).map(([name, scenario]) => {
    const [token, root] = [{}, createRoot()];
    scenario(token, root);
    return { name, root, reference: new WeakRef(token) };
  });
  // A WeakRef holds its target until the current job ends.
  await new Promise((resolve) => setTimeout(resolve));
  collectGarbage();
  const survivors = trials.filter(({ reference }) => reference.deref()).map(({ name }) => name);
  expect(survivors).toEqual([control]);
});
