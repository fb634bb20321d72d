import * as mobx from "mobx";
import * as library from "mobx-utils";
import { attempt, log, scenario, settle, watch } from "./transcript.mjs";

const { observable, runInAction } = mobx;

// The last scenario uses this record to prove that no export was left out.
const used = new Set();
const utils = new Proxy(library, { get: (exports, name) => (used.add(name), exports[name]) });

await scenario("fromPromise follows a promise to either end", async () => {
  const cases = {
    pending: (old) => ["pending", old],
    fulfilled: (value) => ["fulfilled", value],
    rejected: (error) => ["rejected", error],
  };
  const first = utils.fromPromise(Promise.resolve({ plain: 1 }));
  watch("first", () => first.case(cases));
  log(first.state === utils.PENDING, utils.isPromiseBasedObservable(first), await first);
  log(first.state === utils.FULFILLED, mobx.isObservable(first.value));
  const second = utils.fromPromise((_resolve, reject) => reject(new Error("no")), first);
  watch("second", () => second.case(cases));
  await settle();
  log(second.state === utils.REJECTED, utils.fromPromise.resolve(3).value);
  log(utils.fromPromise.reject("why").case(cases));
});

await scenario("lazyObservable fetches on first use, also from inside a computed", async () => {
  let fetches = 0;
  const lazy = utils.lazyObservable((sink) => Promise.resolve(++fetches).then(sink), "empty");
  const state = mobx.computed(() => [lazy.current(), lazy.pending]);
  log(fetches);
  const stop = watch("lazy", () => state.get());
  await settle();
  lazy.refresh();
  await settle();
  stop();
  log(lazy.reset());
  const immediate = utils.lazyObservable((sink) => sink("at once"));
  watch("immediate", () => immediate.current());
});

await scenario("fromResource subscribes while it is observed", () => {
  let push;
  const resource = utils.fromResource(
    (sink) => (log("subscribe"), (push = sink)("first")),
    () => log("unsubscribe"),
    "initial",
  );
  log(resource.current(), resource.isAlive());
  const stop = watch("resource", () => resource.current());
  push("second");
  stop();
  const again = watch("again", () => resource.current());
  resource.dispose();
  again();
  attempt("disposed", () => resource.current());
});

await scenario("toStream and fromStream carry values both ways", () => {
  const source = observable.box(1);
  const stream = utils.toStream(() => source.get() * 2, true);
  const subscription = stream.subscribe((value) => log("stream", value));
  runInAction(() => source.set(2));
  subscription.unsubscribe();
  const listener = utils.fromStream(stream, 0);
  watch("listener", () => listener.current);
  runInAction(() => source.set(3));
  listener.dispose();
  runInAction(() => source.set(4));
  log(listener.current);
});

class Person {
  first = "Ada";
  last = "King";
  tags = ["a"];
  scores = new Map([["x", 1]]);
  constructor() {
    mobx.makeAutoObservable(this);
  }
  get full() {
    return `${this.first} ${this.last}`;
  }
  set full(text) {
    [this.first, this.last] = text.split(" ");
  }
  greet() {
    return `hello ${this.first}`;
  }
}

await scenario("a view model buffers edits of an instance until they are submitted", () => {
  const person = new Person();
  const view = utils.createViewModel(person);
  log(view instanceof utils.ViewModel, utils.getAllMethodsAndProperties(person), view.greet());
  watch("view", () => [view.full, view.isDirty, view.changedValues]);
  // The minified MobX hides computed setters from mobx-utils, so there is nothing to compare with.
  if (process.env.NODE_ENV === "production") view.first = view.last = "Grace";
  else view.full = "Grace Hopper";
  view.resetProperty("last");
  runInAction(() => (person.last = "Lovelace"));
  view.tags = ["b", "c"];
  view.scores = new Map([["y", 2]]);
  log(view.isPropertyDirty("first"), person, Object.keys(view));
  view.submit();
  log(person);
  view.first = "dropped";
  view.reset();
});

await scenario("a view model wraps a plain observable object", () => {
  const model = observable({
    n: 1,
    get double() {
      return this.n * 2;
    },
  });
  const view = utils.createViewModel(model);
  view.n = 4;
  log(view.double, model.double, Object.keys(view));
  view.submit();
  log(model.double);
  attempt("plain", () => utils.createViewModel({}));
});

await scenario("keepAlive caches a computed until it is released", () => {
  const state = observable({
    n: 1,
    get double() {
      log("member");
      return this.n * 2;
    },
  });
  const boxed = mobx.computed(() => (log("boxed"), state.n));
  const release = [utils.keepAlive(state, "double")];
  log(state.double, state.double);
  runInAction(() => state.n++);
  release.pop()();
  log(state.double);
  release.push(utils.keepAlive(boxed));
  log(boxed.get(), boxed.get());
  release.pop()();
});

await scenario("queueProcessor and chunkProcessor drain an array", async () => {
  const queue = observable([1]);
  const stop = utils.queueProcessor(queue, (item) => log("item", item));
  runInAction(() => queue.push(2, 3));
  stop();
  runInAction(() => queue.push(4, 5, 6));
  const stopChunks = utils.chunkProcessor(queue, (chunk) => log("chunk", chunk), 1, 2);
  await mobx.when(() => queue.length === 0);
  stopChunks();
});

await scenario("now ticks while it is observed", async () => {
  const start = utils.now(5);
  await mobx.when(() => utils.now(5) > start + 10);
  log(Date.now() > start + 10);
  utils.resetNowInternalState();
});

await scenario("expr shields a reaction from irrelevant changes", () => {
  const selected = observable.box(1);
  watch("is two", () => utils.expr(() => selected.get() === 2));
  for (const value of [3, 2, 4, 5]) runInAction(() => selected.set(value));
  log(utils.expr(() => "outside"));
});

await scenario("createTransformer and computedFn memoise while observed, then clean up", () => {
  const rows = observable([{ n: 1 }, { n: 2 }]);
  const render = utils.createTransformer(
    (row) => (log("render", row.n), `#${row.n}`),
    (result) => log("cleanup", result),
  );
  const stop = watch("rows", () => rows.map((row) => render(row)));
  runInAction(() => (rows[0].n = 5));
  runInAction(() => rows.pop());
  stop();
  const times = utils.computedFn((a, b) => (log("times", a, b), rows[0].n * a * b), {
    onCleanup: (result, a, b) => log("evict", result, a, b),
  });
  const factor = observable.box(2);
  const stopTimes = watch("times", () => times(factor.get(), 3) + times(factor.get(), 3));
  runInAction(() => factor.set(4));
  stopTimes();
  const kept = utils.computedFn((n) => (log("kept"), n + factor.get()), true);
  log(kept(1), kept(1), times(1, 1));
  mobx.configure({ computedRequiresReaction: true });
  log(times(1, 1));
  mobx.configure({ computedRequiresReaction: false });
  attempt("action", () => utils.computedFn(mobx.action(utils.NOOP)));
});

await scenario("deepObserve reports paths through objects, arrays and maps", () => {
  const root = observable({ list: [{ n: 1 }], table: new Map([["k", { n: 2 }]]), child: { n: 3 } });
  const stop = utils.deepObserve(root, (change, path) =>
    log(path, change.type, change.name ?? change.index, change.newValue ?? change.added),
  );
  runInAction(() => {
    root.list.unshift({ n: 0 });
    root.list[1].n++;
    root.table.get("k").n++;
    root.table.set("j", [1]);
    root.table.get("j").push(2);
    const old = root.child;
    root.child = { n: 9 };
    old.n++;
    mobx.set(root.child, "added", 1);
    mobx.remove(root.child, "n");
    stop();
    root.list.clear();
  });
});

await scenario("ObservableGroupMap regroups items as they change", () => {
  const items = observable([{ day: "mo" }, { day: "tu" }, { day: "mo" }]);
  const groups = runInAction(() => new utils.ObservableGroupMap(items, (item) => item.day));
  watch("groups", () => [...groups].map(([day, group]) => [day, group.length]));
  runInAction(() => (items[0].day = "we"));
  runInAction(() => items.splice(1, 1, { day: "we" }));
  runInAction(() => (items[2] = { day: "fr" }));
  attempt("set", () => groups.set("x", []));
  log(mobx.isObservableMap(groups), groups.has("we"), Object.keys(items[0]), mobx.toJS(items));
  groups.dispose();
  runInAction(() => items.clear());
});

await scenario("the small functions work on observables", () => {
  const list = observable(["a", "b", "c"]);
  watch("list", () => list.join(""));
  runInAction(() => utils.moveItem(list, 0, 2));
  attempt("range", () => utils.moveItem(list, 0, 5));
  const state = observable({ shown: 1 });
  utils.addHiddenProp(state, "hidden", 2);
  log(Object.keys(state), state.hidden, utils.IDENTITY(state) === state);
  attempt("fail", () => utils.fail("failed"));
  attempt("invariant", () => utils.invariant(false, "broken"));
});

await scenario("the scenarios above use every export", () => {
  const interop = ["default", "__esModule", "module.exports"];
  const unused = Object.keys(library).filter((name) => !used.has(name) && !interop.includes(name));
  if (unused.length > 0) throw new Error(`No scenario uses ${unused.join(", ")}`);
  log(used.size);
});
