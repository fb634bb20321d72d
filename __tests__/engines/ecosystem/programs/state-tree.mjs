import * as mobx from "mobx";
import * as mst from "mobx-state-tree";
import { attempt, log, scenario, seededPicker, settle, watch } from "./transcript.mjs";

const { types, getSnapshot, applySnapshot, applyPatch, onPatch, onSnapshot } = mst;

const editable = (model) => model.actions((self) => ({ edit: (change) => change(self) }));

const User = editable(types.model("User", { id: types.identifier, name: "" }));
const Todo = editable(
  types
    .model("Todo", {
      id: types.identifierNumber,
      title: "",
      done: false,
      tags: types.array(types.string),
      owner: types.safeReference(User),
    })
    .views((self) => ({
      get label() {
        return `${self.title} (${self.owner?.name ?? "nobody"})`;
      },
    })),
);
const Store = editable(
  types
    .model("Store", {
      users: types.map(User),
      todos: types.array(Todo),
      starred: types.array(types.safeReference(Todo, { acceptsUndefined: false })),
      selected: types.safeReference(Todo),
      counts: types.map(types.number),
    })
    .views((self) => ({
      get open() {
        return self.todos.filter((todo) => !todo.done).map((todo) => todo.label);
      },
      ownedBy: (user) => self.todos.filter((todo) => todo.owner === user).length,
    })),
);

const createStore = () =>
  Store.create({
    users: { a: { id: "a", name: "Ann" }, b: { id: "b", name: "Bo" } },
    todos: [
      { id: 1, title: "one", owner: "a", tags: ["x"] },
      { id: 2, title: "two", owner: "b" },
      { id: 3, title: "three", done: true },
    ],
    starred: [1, 3],
    selected: 2,
  });

await scenario("views follow actions, and nodes are created lazily inside derivations", () => {
  const store = createStore();
  watch("open", () => store.open);
  store.edit(() => (store.todos[0].done = true));
  store.users.get("b").edit((user) => (user.name = "Bob"));
  store.users.get("a").edit((user) => (user.name = "unseen"));
  store.edit(() => store.todos.push({ id: 4, title: "four", owner: "a" }));
  log(store.ownedBy(store.users.get("a")), getSnapshot(store));
});

await scenario("snapshots share structure, reconcile by identifier and reach listeners", () => {
  const store = createStore();
  onSnapshot(store, (snapshot) => log("root", snapshot));
  const [first, second] = store.todos;
  const before = getSnapshot(store);
  log(getSnapshot(store) === before);
  first.edit(() => (first.title = "uno"));
  log(getSnapshot(store).users === before.users, getSnapshot(store).todos[1] === before.todos[1]);
  applySnapshot(store, { ...before, todos: [before.todos[1], before.todos[0]], starred: [1] });
  log(store.todos[0] === second, store.todos[1] === first, mst.getPath(first), first.title);
  log(JSON.stringify(store), mobx.toJS(store.todos[1]), String(first));
});

await scenario("a snapshot taken before a node exists is refreshed once it does", () => {
  const Child = editable(types.model({ n: 0 })).actions((self) => ({
    afterCreate: () => void (self.n += 1),
  }));
  const root = types.model({ children: types.array(Child) }).create({ children: [{}, { n: 5 }] });
  watch("snapshot", () => getSnapshot(root));
  log(root.children[1].n);
  root.children[1].edit((child) => (child.n = 9));
  root.children[0].edit((child) => (child.n = 7));
  log(getSnapshot(root));
});

await scenario("patches replay on a copy and their inverses undo", () => {
  const store = createStore();
  const copy = mst.clone(store);
  onPatch(store, (patch, inverse) => log(patch, inverse));
  const recorder = mst.recordPatches(store);
  store.edit(() => {
    store.todos.splice(1, 1, { id: 7, title: "seven" }, { id: 8, title: "eight" });
    store.todos[0].tags.replace(["p", "q"]);
    store.users.put({ id: "c/~", name: "Cy" });
    store.counts.merge({ a: 1, b: 2 });
    store.counts.delete("a");
  });
  recorder.stop();
  recorder.replay(copy);
  log(getSnapshot(copy));
  recorder.undo();
  log(getSnapshot(store));
  applyPatch(store, { op: "add", path: "/todos/-", value: { id: 9 } });
});

await scenario("every array method sees instances, never nodes", () => {
  const store = createStore();
  const { todos } = store;
  const [first, second] = todos;
  const ids = (list) => Array.from(list, (todo) => mst.isStateTreeNode(todo) && todo.id);
  const isSecond = (todo) => todo === second;
  log(todos.indexOf(second), todos.lastIndexOf(first), todos.includes(second), todos.at(-1).id);
  log(todos.find(isSecond).id, todos.findIndex(isSecond), todos.findLast(isSecond).id);
  log(todos.findLastIndex(isSecond), todos.some(isSecond), todos.every(mst.isStateTreeNode));
  log(ids(todos.slice(1)), ids(todos.concat(first)), ids(todos.values()));
  // Without proxies, `concat` takes an array of MobX for one item.
  if (!process.env.USE_PROXIES) log(ids([].concat(todos)));
  log(ids(todos.flat()), ids(todos.flatMap((todo) => [todo])), ids(todos.toReversed()));
  log(ids(todos.toSorted((a, b) => b.id - a.id)), ids(todos.toSpliced(0, 1)));
  log(ids(todos.with(0, second)), ids(todos.toJSON()), ids(Object.values(todos)));
  log(ids(mobx.values(todos)), mobx.get(todos, 1).id, mobx.entries(todos), [...todos.entries()]);
  log(todos.reduce((a, b) => (a.id > b.id ? a : b)).id, todos.reduceRight((a) => a).id);
  log(todos.join("|"), String(first.tags), Array.isArray(todos), Object.keys(todos));
  todos.forEach((todo, index, array) => log(todo.id, index, array === todos));
  onPatch(first.tags, (patch) => log(patch));
  store.edit(() => {
    const { tags } = first;
    log(tags.push("c", "a"), tags.unshift("z"), tags.pop(), tags.shift(), tags.remove("x"));
    log(tags.splice(0, 1, "m", "n", "o"), tags.spliceWithArray(1, 1, ["k"]), [...tags]);
    tags[tags.length] = "end";
    tags[0] = "start";
    tags.fill("f", 1, 2);
    tags.copyWithin(0, 2);
    tags.length = 2;
    log(tags.replace(["r"]), tags.clear());
    todos.replace(todos.slice().reverse());
    log(ids(todos), todos.remove(second), mst.isAlive(second));
  });
});

await scenario("maps turn keys into strings and give instances on every read", () => {
  const store = createStore();
  const { users, counts } = store;
  watch("has", () => counts.has(1));
  watch("names", () => [...users.values()].map((user) => user.name));
  onPatch(store, (patch) => log(patch));
  store.edit(() => counts.set(1, 10));
  store.edit(() => counts.set("1", 10));
  store.edit(() => counts.merge([[2, 20]]));
  store.edit(() => counts.merge(new Map([[3, 30]])));
  log([...counts.keys()], mobx.get(counts, 2), mobx.has(counts, 3), counts.size);
  store.edit(() => counts.replace({ 3: 31, z: 1, 2: 20 }));
  store.edit(() =>
    log(
      counts.getOrInsert(5, 50),
      counts.getOrInsertComputed(5, () => 0),
    ),
  );
  store.edit(() => mobx.set(counts, 6, 60));
  store.edit(() => mobx.remove(counts, 6));
  log([...counts], counts.toJSON(), mobx.toJS(counts), mobx.entries(counts), mobx.values(counts));
  store.edit(() => users.set("a", { id: "a", name: "Anna" }));
  users.forEach((user, key, map) => log(mst.getPath(user), key, map === users));
  attempt("wrong key", () => store.edit(() => users.set("x", { id: "y" })));
  store.edit(() => counts.clear());
  log(mobx.isObservableMap(users), users instanceof mobx.ObservableMap, users.get("none"));
});

await scenario("references resolve, follow replacements and are invalidated", () => {
  const store = createStore();
  watch("selected", () => store.selected?.title);
  store.edit(() => (store.selected = store.todos[0]));
  store.edit(() => mst.destroy(store.todos[0]));
  store.edit(() => store.users.delete("b"));
  log(getSnapshot(store), mst.resolveIdentifier(Todo, store, 3).title);

  const Link = editable(
    types.model({
      users: types.array(User),
      plain: types.reference(User),
      hooked: types.maybe(
        types.reference(User, {
          onInvalidated: (event) => (log(event.cause), event.removeRef()),
        }),
      ),
      custom: types.reference(User, {
        get: (name, parent) => parent.users.find((user) => user.name === name),
        set: (user) => user.name,
      }),
    }),
  );
  const users = [{ id: "u", name: "first" }];
  const link = Link.create({ users, plain: "u", hooked: "u", custom: "first" });
  watch("plain", () => mst.tryReference(() => link.plain)?.name);
  log(link.custom.id, link.hooked.id);
  const detached = link.edit(() => mst.detach(link.users[0]));
  log(
    mst.isValidReference(() => link.plain),
    mst.isAlive(detached),
    mst.isRoot(detached),
  );
  link.edit(() => link.users.push({ id: "u", name: "second" }));
});

await scenario("paths and liveness are observable, and dead nodes warn", () => {
  const store = createStore();
  const todo = store.todos[1];
  const stop = watch("path", () => mst.isAlive(todo) && mst.getPath(todo));
  store.edit(() => store.todos.unshift({ id: 0 }));
  store.edit(() => mst.destroy(todo));
  stop();
  log(todo.title, getSnapshot(todo));
  mst.destroy(store);
  log(mst.isAlive(store), getSnapshot(store));
});

await scenario("refused writes change nothing and reactions carry on", () => {
  const store = createStore();
  watch("open", () => store.open);
  attempt("field", () => (store.todos[0].title = "no"));
  attempt("array", () => store.todos.pop());
  attempt("length", () => (store.todos.length = 0));
  attempt("map", () => store.users.clear());
  attempt("identifier", () => store.edit(() => (store.todos[0].id = 5)));
  attempt("twice", () => store.edit(() => store.todos.push(store.todos[0])));
  attempt("view", () => store.edit(() => (store.open = [])));
  log(getSnapshot(store));
  mst.unprotect(store);
  mobx.runInAction(() => (store.todos[0].title = "yes"));
});

await scenario("volatile state, view setters, overrides and reflection", () => {
  const Base = types
    .model("Base", { n: 1 })
    .volatile(() => ({ pending: null, missing: undefined, data: { plain: true } }))
    .views((self) => ({
      get double() {
        return self.n * 2;
      },
      set double(value) {
        self.setN(value / 2);
      },
      times: (factor) => self.n * factor,
    }))
    .actions((self) => ({
      setN: (n) => void (self.n = n),
      setPending: (pending) => void (self.pending = pending),
      load: mst.flow(function* () {}),
    }));
  const Extra = types.model({ m: 0 }).extend(() => {
    const local = mobx.observable.box(0);
    return {
      views: {
        get local() {
          return local.get();
        },
      },
      actions: { bump: () => local.set(local.get() + 1) },
    };
  });
  const Derived = types
    .compose(Base, Extra)
    .views((self) => ({
      get double() {
        return self.n * 20;
      },
    }))
    .actions((self) => {
      const inherited = self.setN;
      return { setN: (n) => inherited(n + 1) };
    });
  const base = Base.create();
  watch("base", () => [base.double, base.pending]);
  base.double = 8;
  base.setPending({ request: 1 });
  log(mobx.isObservable(base.pending), mobx.isObservable(base.data));
  const derived = Derived.create();
  watch("derived", () => [derived.double, derived.local]);
  derived.setN(2);
  derived.bump();
  for (const node of [base, derived]) {
    const { actions, views, volatile, flowActions } = mst.getMembers(node);
    log(actions, views, volatile, flowActions, Object.keys(node), { ...node }, mobx.keys(node));
    log(mobx.isComputedProp(node, "double"), mobx.isObservableProp(node, "setN"));
  }
});

await scenario("lifecycle hooks run in order and may start reactions", () => {
  const hooks = (label) => (self) => ({
    afterCreate() {
      log(label, "afterCreate");
      mst.addDisposer(
        self,
        watch(label, () => getSnapshot(self)),
      );
    },
    afterAttach: () => log(label, "afterAttach"),
    beforeDetach: () => log(label, "beforeDetach"),
    beforeDestroy: () => log(label, "beforeDestroy"),
  });
  const Leaf = editable(types.model({ n: 0 })).actions(hooks("leaf"));
  const Tree = editable(
    types.model({
      list: types.array(Leaf).hooks(() => ({ afterCreate: () => log("list created") })),
      table: types.map(Leaf).hooks(() => ({ afterCreate: () => log("table created") })),
    }),
  );
  const tree = Tree.create({ list: [{}], table: { k: { n: 2 } } }, { api: "injected" });
  log(mobx.computed(() => tree.list[0].n + tree.table.get("k").n).get());
  tree.list[0].edit((leaf) => leaf.n++);
  tree.edit(() => tree.table.set("moved", mst.detach(tree.list[0])));
  log(mst.getEnv(tree.table.get("moved")));
  mst.walk(tree, (node) => log(mst.getPath(node)));
  mst.destroy(tree);
});

await scenario("flows and middleware see every step", async () => {
  const Loader = types
    .model({ state: "idle", items: types.array(types.number) })
    .actions((self) => ({
      load: mst.flow(function* (request) {
        self.state = "loading";
        try {
          self.items = yield request;
          self.state = "done";
        } catch (error) {
          self.state = error.message;
        }
        return self.items.length;
      }),
      rename: (state) => void (self.state = state),
    }));
  const loader = Loader.create();
  watch("state", () => [loader.state, loader.items.slice()]);
  mst.addMiddleware(loader, (call, next, abort) => {
    log(call.type, call.name);
    return call.args[0] === "forbidden" ? abort("aborted") : next(call);
  });
  mst.addMiddleware(
    loader,
    mst.createActionTrackingMiddleware2({
      onStart: (call) => log("start", call.name),
      onFinish: (call, error) => log("finish", call.name, error),
    }),
  );
  log(await loader.load(Promise.resolve([1, 2])));
  log(await loader.load(Promise.reject(new Error("offline"))));
  log(loader.rename("forbidden"));
  const recorder = mst.recordActions(loader);
  loader.rename("recorded");
  const other = Loader.create();
  recorder.replay(other);
  mst.applyAction(other, { name: "rename", args: [`${other.state} twice`] });
  log(getSnapshot(other));
});

await scenario("unions, processors, frozen, custom, late and lazy types", async () => {
  const Circle = types.model({ kind: types.literal("circle"), radius: 1 });
  const Square = types.model({ kind: types.literal("square"), side: 1 });
  const Branch = types.model({ children: types.array(types.late(() => Branch)) });
  const Shouted = types.snapshotProcessor(types.model({ text: "" }), {
    preProcessor: (text) => ({ text: text.toLowerCase() }),
    postProcessor: ({ text }) => text.toUpperCase(),
  });
  const Document = editable(
    types.model({
      shape: types.union(Circle, Square),
      branch: types.optional(Branch, {}),
      shouts: types.array(Shouted),
      created: types.Date,
      settings: types.frozen({ depth: [1] }),
      link: types.custom({
        name: "URL",
        fromSnapshot: (text) => new URL(text),
        toSnapshot: String,
        isTargetType: (value) => value instanceof URL,
        getValidationMessage: () => "",
      }),
      wanted: false,
      extra: types.lazy("extra", {
        loadType: async () => types.model({ n: 0 }),
        shouldLoadPredicate: (parent) => parent.wanted,
      }),
    }),
  );
  const document = Document.create({
    shape: { kind: "circle" },
    shouts: ["HEY"],
    created: 0,
    link: "file:///a",
    extra: { n: 4 },
  });
  onSnapshot(document, (snapshot) => log(snapshot));
  document.edit(() => {
    document.shape = { kind: "square", side: 3 };
    document.branch.children.push({ children: [{}] });
    document.shouts[0].text = "ho";
    document.shouts.push("AGAIN");
    document.created = new Date(5);
    document.settings = { depth: [2] };
    document.link = new URL("file:///b");
  });
  document.edit(() => (document.wanted = true));
  await settle();
  log(document.extra.n, mobx.isObservable(document.settings), document.link.pathname);
});

await scenario("MobX's own functions work on nodes", () => {
  const store = createStore();
  const todo = store.todos[0];
  mobx.observe(todo, (change) => log(change.type, change.name, change.newValue.value));
  mobx.observe(todo, "label", (change) => log(change.oldValue, change.newValue));
  mobx.onBecomeObserved(todo, "done", () => log("observed"));
  mobx.onBecomeUnobserved(todo, "title", () => log("unobserved"));
  mobx.when(
    () => todo.done,
    () => log("done"),
  );
  store.edit(() => mobx.set(todo, { title: "set", done: true }));
  log(mobx.values(todo), mobx.entries(store.users.get("a")), mobx.get(todo, "title"));
  const plain = mobx.observable({ todo, list: [store.users] });
  log(plain.todo === todo, plain.list[0] === store.users);
});

await scenario("a property can be loaded when a reaction first reads it", () => {
  const Lazy = types.model({ text: "" }).actions((self) => ({
    afterCreate: () => void mobx.onBecomeObserved(self, "text", () => log("observed")),
  }));
  const parent = types.model({ list: types.array(Lazy) }).create({ list: [{}] });
  for (const node of [Lazy.create(), parent.list[0]]) {
    log("created", getSnapshot(node));
    watch("text", () => node.text);
  }
});

for (const seed of [1, 2, 3, 4, 5, 6]) {
  await scenario(`random edits with undo and redo, seed ${seed}`, () => {
    const pick = seededPicker(seed);
    const store = createStore();
    const anyTodo = () => store.todos.slice()[pick(store.todos.length)];
    const userId = () => "abcd"[pick(4)];
    let nextId = 10;
    const edits = [
      () => store.todos.splice(pick(4), pick(2), { id: nextId++, title: `t${pick(9)}` }),
      () => store.todos.push({ id: nextId++, tags: ["new"] }),
      () => store.todos.replace(store.todos.slice().reverse()),
      () => store.todos.remove(anyTodo()),
      () => anyTodo()?.edit((todo) => (todo.done = !todo.done)),
      () => anyTodo()?.edit((todo) => (todo.owner = store.users.get(userId()))),
      () => anyTodo()?.tags.splice(pick(2), pick(2), `g${pick(3)}`),
      () => store.users.put({ id: userId(), name: `n${pick(5)}` }),
      () => store.users.delete(userId()),
      () => (store.selected = anyTodo()),
      () => store.counts.set(pick(3), pick(3)),
      () => store.counts.replace({ [pick(3)]: pick(3) }),
    ];
    // Odd seeds leave most nodes uncreated and unobserved, even ones keep all of them live.
    if (seed % 2 === 0) {
      const stateOf = () => JSON.stringify([store.open, store.selected?.id, [...store.counts]]);
      mobx.reaction(stateOf, (state) => log("view", state));
    }
    onPatch(store, (patch) => log(patch));
    const history = [];
    for (let step = 0; step < 120; step++) {
      history.push(getSnapshot(store));
      store.edit(() => {
        for (let count = pick(3); count >= 0; count--) edits[pick(edits.length)]();
      });
      if (pick(8) === 0) applySnapshot(store, history[pick(history.length)]);
      if (pick(4) === 0) log(getSnapshot(store));
    }
  });
}
