import * as mobx from "mobx";
import * as keystone from "mobx-keystone";
import { attempt, log, scenario, seededPicker, watch } from "./transcript.mjs";

const { action, computed } = mobx;
const { Model, model, modelAction, modelFlow, prop, tProp, idProp, types } = keystone;
const { applySnapshot, getSnapshot, onPatches, runUnprotected, _async, _await } = keystone;

let generatedIds = 0;
keystone.setGlobalConfig({ modelIdGenerator: () => `generated${generatedIds++}` });

@model("User")
class User extends Model({ id: idProp, name: prop("").withSetter() }) {}

const userRef = keystone.rootRef<User>("UserRef", {
  onResolvedValueChange(ref, next, previous) {
    if (previous && !next) keystone.detach(ref);
  },
});

@model("Todo")
class Todo extends Model({
  id: idProp,
  title: tProp(types.string, "").withSetter(),
  done: tProp(false).withSetter(),
  tags: prop<string[]>(() => []),
  owner: prop<keystone.Ref<User> | undefined>(),
}) {
  @computed get label() {
    return `${this.title} (${this.owner?.maybeCurrent?.name ?? "nobody"})`;
  }
}

@model("Store")
class Store extends Model({
  users: prop<Record<string, User>>(() => ({})),
  todos: prop<Todo[]>(() => []),
  counts: prop<Record<string, number>>(() => ({})),
}) {
  @computed get open() {
    return this.todos.filter((todo) => !todo.done).map((todo) => todo.label);
  }

  @modelAction edit(change: () => unknown) {
    change();
  }

  @modelAction add(title: string) {
    this.todos.push(new Todo({ title }));
  }

  @keystone.transaction @modelAction addAndFail(title: string) {
    this.add(title);
    this.counts.failed = 1;
    throw new Error("refused");
  }

  @modelFlow load = _async(function* (this: Store, request: Promise<string>) {
    this.counts.loading = 1;
    try {
      this.add(yield* _await(request));
    } finally {
      delete this.counts.loading;
    }
    return this.todos.length;
  });
}

function createStore() {
  const ann = new User({ id: "a", name: "Ann" });
  return new Store({
    users: { a: ann, b: new User({ id: "b", name: "Bo" }) },
    todos: [
      new Todo({ id: "1", title: "one", owner: userRef(ann), tags: ["x"] }),
      new Todo({ id: "2", title: "two", done: true }),
    ],
  });
}

await scenario("computed members are cached and follow model actions", () => {
  const store = createStore();
  watch("open", () => store.open);
  log(store.open === store.open, mobx.isComputedProp(store, "open"));
  store.add("three");
  store.users.a.setName("Anna");
  store.users.b.setName("unseen");
  store.todos[0].setDone(true);
  log(mobx.toJS(store.todos[0].$), Object.keys(store.todos[0].$), mobx.isObservable(store.counts));
});

await scenario("snapshots share structure, reconcile and reach listeners", () => {
  const store = createStore();
  keystone.onSnapshot(store, (snapshot) => log(snapshot));
  const before = getSnapshot(store);
  const [first, second] = store.todos;
  first.setTitle("uno");
  log(getSnapshot(store).users === before.users);
  applySnapshot(store, { ...before, todos: before.todos.slice().reverse(), counts: { k: 1 } });
  log(store.todos[0] === second, first.title, keystone.getRootPath(first).path);
  const copy = keystone.fromSnapshot(Store, getSnapshot(store));
  log(copy.open, keystone.deepEquals(copy, store), getSnapshot(keystone.clone(first)));
});

await scenario("patches and deep changes describe every kind of edit", () => {
  const store = createStore();
  const copy = keystone.fromSnapshot(Store, getSnapshot(store));
  onPatches(store, (patches, inverse) => {
    log(patches, inverse);
    keystone.applyPatches(copy, patches);
  });
  keystone.onDeepChange(store, (change) => log(change.type, change.path));
  store.edit(() => {
    const { tags } = store.todos[0];
    tags.push("a", "b");
    tags.unshift("c");
    tags[1] = "d";
    tags.splice(1, 2, "e");
    tags.length = 1;
    store.todos = store.todos.slice(1);
    store.counts.added = 1;
    mobx.set(store.counts, "other", 2);
    keystone.objectActions.assign(store.counts, { added: 3 });
    delete store.counts.other;
    keystone.arrayActions.push(store.todos[0].tags, "f");
  });
  log(getSnapshot(copy));
});

await scenario("a key named __proto__ is data", () => {
  const node = keystone.fromSnapshot<object>(JSON.parse('{"__proto__":{"n":1},"other":2}'));
  log(Object.keys(node), getSnapshot(node), Object.getPrototypeOf(node) === Object.prototype);
});

await scenario("references resolve, detach and are tracked backwards", () => {
  const store = createStore();
  const bo = store.users.b;
  watch("to Bo", () => keystone.getRefsResolvingTo(bo).size);
  store.edit(() => (store.todos[1].owner = userRef(bo)));
  store.edit(() => delete store.users.a);
  store.edit(() => keystone.detach(store.todos[1]));
  log(getSnapshot(store.todos), keystone.resolveId<User>(store, "b") === bo);
});

await scenario("refused edits change nothing and reactions carry on", () => {
  const store = createStore();
  watch("open", () => store.open);
  attempt("field", () => (store.todos[0].title = "no"));
  attempt("array", () => store.todos.pop());
  attempt("record", () => delete store.users.a);
  attempt("type", () => store.todos[1].setTitle(5 as never));
  attempt("transaction", () => store.addAndFail("gone"));
  attempt("map", () => store.edit(() => (store.counts.map = new Map() as never)));
  const guard = keystone.readonlyMiddleware(store);
  attempt("readonly", () => store.add("no"));
  guard.allowWrite(() => store.add("yes"));
  log(getSnapshot(store));
});

await scenario("flows, middleware and serialised actions", async () => {
  const store = createStore();
  const replica = keystone.fromSnapshot(Store, getSnapshot(store));
  watch("loading", () => [store.counts.loading, store.todos.length]);
  const stop = keystone.onActionMiddleware(store, {
    onStart(call) {
      const serialised = keystone.serializeActionCall(call, store);
      log(serialised);
      keystone.applySerializedActionAndTrackNewModelIds(replica, serialised);
    },
  });
  store.add("replicated");
  store.todos[0].setDone(true);
  stop();
  keystone.actionTrackingMiddleware(store, {
    onResume: (context) => log("resume", context.actionName),
    onFinish: (context, result) => log("finish", context.actionName, result.result),
  });
  log(await store.load(Promise.resolve("loaded")), replica.open);
  await store.load(Promise.reject(new Error("offline"))).catch(log);
});

await scenario("undo, drafts and sandboxes", () => {
  const store = createStore();
  const history = keystone.undoMiddleware(store);
  watch("levels", () => [history.undoLevels, history.canRedo]);
  history.withGroup("both", () => ["p", "q"].forEach((title) => store.add(title)));
  history.withoutUndo(() => store.users.a.setName("kept"));
  history.undo();
  history.redo();
  history.dispose();
  const draft = keystone.draft(store.todos[1]);
  const stop = watch("dirty", () => draft.isDirty);
  draft.data.setTitle("drafted");
  draft.commit();
  stop();
  const sandbox = keystone.sandbox(store);
  for (const commit of [false, true]) {
    sandbox.withSandbox([store], (copy) => (copy.add("tried"), log(copy.open), commit));
    log(store.open);
  }
  sandbox.dispose();
});

await scenario("maps and sets stay in step with the data behind them", () => {
  @model("Collections")
  class Collections extends Model({
    record: prop<Record<string, { n: number }>>(() => ({})),
    pairs: prop<[number, { n: number }][]>(() => []),
    list: prop<unknown[]>(() => [1]),
    table: prop(() => keystone.objectMap<number>()),
    members: prop(() => keystone.arraySet<number>()),
    dates: prop<Record<string, number>>(() => ({})).withTransform(keystone.objectToMapTransform()),
    when: prop(0).withTransform(keystone.timestampToDateTransform()),
    fixed: prop(() => keystone.frozen({ deep: [1] })),
  }) {}
  const node = new Collections({});
  const record = keystone.asMap(node.record);
  const pairs = keystone.asMap(node.pairs);
  const list = keystone.asSet(node.list);
  watch("views", () => [[...record], [...pairs], [...list], [...node.table], [...node.members]]);
  onPatches(node, (patches) => log(patches));
  for (const edit of [
    () => record.set("a", { n: 1 }),
    () => record.get("a")!.n++,
    () => (node.record.b = { n: 5 }),
    () => record.replace({ b: node.record.b, c: { n: 6 } }),
    () => pairs.set(1, { n: 1 }).set(1, { n: 2 }),
    () => node.pairs.push([2, { n: 3 }]),
    () => pairs.clear(),
    () => list.add({ n: 1 }).add(1),
    () => log(list.has(node.list[1]), keystone.isTreeNode([...list][1])),
    () => list.delete(1),
    () => node.list.push(7),
    () => node.table.set("k", 1),
    () => node.members.add(4),
    () => node.dates.set("d", 1),
    () => (node.when = new Date(9)),
  ]) {
    runUnprotected(edit);
  }
  attempt("protected", () => list.add(8));
  log([...list], getSnapshot(node), mobx.isObservable(node.fixed.data));
});

await scenario("hooks, contexts, inheritance and computed trees", () => {
  const theme = keystone.createContext("none");
  const scale = mobx.observable.box(1);
  @model("Shape")
  class Shape extends Model({ id: idProp, size: prop(1).withSetter() }) {
    @computed get area() {
      return this.size * scale.get();
    }
    @action rescale(factor: number) {
      scale.set(0);
      scale.set(factor);
    }
    onInit() {
      log("init", this.area);
    }
    onAttachedToRootStore() {
      const stop = watch("attached", () => [theme.get(this), this.area]);
      return () => (stop(), log("detached"));
    }
  }
  @model("Cube")
  class Cube extends keystone.ExtendedModel(Shape, { height: prop(2) }) {
    @computed get volume() {
      return this.area * this.height;
    }
  }
  @model("Scene")
  class Scene extends Model({ shapes: prop<Shape[]>(() => []) }) {
    @keystone.computedTree get summary() {
      return new User({ id: "summary", name: `${this.shapes.length} shapes` });
    }
  }
  const scene = keystone.registerRootStore(new Scene({}));
  theme.setComputed(scene, () => `scale ${scale.get()}`);
  const stop = keystone.onChildAttachedTo(
    () => scene.shapes,
    () => (log("child"), () => log("child left")),
  );
  const cube = new Cube({ size: 3 });
  runUnprotected(() => scene.shapes.push(cube));
  cube.rescale(2);
  log(cube.volume, scene.summary.name, keystone.getParent(scene.summary) === scene);
  runUnprotected(() => scene.shapes.pop());
  log(scene.summary.name);
  stop(false);
  keystone.unregisterRootStore(scene);
});

await scenario("data models, models without decorators and the Redux face", () => {
  @model("Point")
  class Point extends keystone.DataModel({ x: prop<number>().withSetter() }) {
    @computed get double() {
      return this.x * 2;
    }
  }
  const data = keystone.toTreeNode({ x: 1 });
  watch("point", () => new Point(data).double);
  new Point(data).setX(4);

  class Plain extends Model({ n: prop(1) }) {
    note = "volatile";
    get text() {
      return `${this.note} ${this.n}`;
    }
    increment() {
      this.n++;
    }
  }
  const decorators = { note: mobx.observable, text: computed, increment: modelAction };
  const plain = new (keystone.decoratedModel("Plain", Plain, decorators))({});
  watch("plain", () => plain.text);
  mobx.runInAction(() => (plain.note = "changed"));
  const redux = keystone.asReduxStore(plain);
  redux.subscribe(() => log(redux.getState()));
  const call = { actionName: "increment", args: [], targetPath: [], targetPathIds: [] };
  redux.dispatch(keystone.actionCallToReduxAction(call));
});

for (const seed of [1, 2, 3, 4]) {
  await scenario(`random edits with undo and redo, seed ${seed}`, () => {
    const pick = seededPicker(seed);
    const store = createStore();
    const history = keystone.undoMiddleware(store);
    const anyTodo = (): Todo | undefined => store.todos.slice()[pick(store.todos.length)];
    const userId = () => "abcd"[pick(4)];
    const edits = [
      () => store.todos.splice(pick(4), pick(2), new Todo({ title: `t${pick(9)}` })),
      () => store.add("added"),
      () => store.todos.push(...store.todos.splice(pick(3), 1)),
      () => store.todos.shift(),
      () => anyTodo()?.setDone(pick(2) === 0),
      () => anyTodo()?.tags.splice(pick(2), pick(2), `g${pick(3)}`),
      (todo = anyTodo(), user = store.users[userId()]) =>
        todo && user && (todo.owner = userRef(user)),
      (id = userId()) => (store.users[id] ??= new User({ id })).setName(`n${pick(5)}`),
      () => (store.counts[pick(3)] = pick(3)),
      () => delete store.counts[pick(3)],
    ];
    if (seed % 2 === 0) {
      mobx.reaction(
        () => JSON.stringify([store.open, store.counts]),
        (state) => log("view", state),
      );
    }
    onPatches(store, (patches) => log(patches));
    for (let step = 0; step < 120; step++) {
      store.edit(() => {
        for (let count = pick(3); count >= 0; count--) edits[pick(edits.length)]();
      });
      while (history.canUndo && pick(4) === 0) history.undo();
      while (history.canRedo && pick(2) === 0) history.redo();
    }
    log(getSnapshot(store));
  });
}
