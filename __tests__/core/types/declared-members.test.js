// The members come from the built declarations, so one that is newly declared is checked at once,
// and a new type fails until it has samples here. An optional member must exist too.
import { execFileSync } from "node:child_process";

const derivant = require("derivant");

const { $mobx, action, autorun, computed, createAtom, flow, getAtom, observable } = derivant;
const { values, types } = JSON.parse(
  execFileSync(process.execPath, [require.resolve("./list-members.cjs")]),
);

/** Types of what a program hands to the library, which makes no such object itself. */
const suppliedByPrograms = [
  "CreateObservableOptions",
  "IAutorunOptions",
  "IComputedFnOptions",
  "IComputedValueOptions",
  "IReactionOptions",
  "IWatcherHandlers",
  "IWhenOptions",
];

/** What a function like `observe` hands to its callback while `act` runs. */
function received(listen, act) {
  const all = [];
  const stop = listen((first) => void all.push(first));
  derivant.runInAction(act);
  stop();
  return all;
}

const edits = {
  box: [() => observable.box(0), (box) => box.set(1)],
  array: [() => observable([0]), (list) => (list.push(1), list[0]++)],
  object: [
    () => observable({ a: 0 }),
    (it) => (derivant.set(it, { a: 1, b: 1 }), derivant.remove(it, "a")),
  ],
  map: [() => observable.map({ a: 0 }), (map) => map.merge({ a: 1, b: 1 }).delete("a")],
  set: [() => observable.set(), (set) => set.add(1).delete(1)],
};

function changes(kind) {
  const [create, edit] = edits[kind];
  const target = create();
  return received(
    (note) => derivant.observe(target, note),
    () => edit(target),
  );
}

function proposals(kind) {
  const [create, edit] = edits[kind];
  const target = create();
  return received(
    (note) => derivant.intercept(target, (change) => (note(change), change)),
    () => edit(target),
  );
}

function observedBox() {
  const box = observable.box(0);
  return { box, disposer: autorun(() => box.get()) };
}

const maps = () => [observable.map(), observable(new Map()), new derivant.ObservableMap()];
const sets = () => [observable.set(), observable(new Set()), new derivant.ObservableSet()];
const computeds = () => [computed(() => 0), computed(() => 0, { set() {} })];
const reactions = () => [new derivant.Reaction("view", () => {}), observedBox().disposer[$mobx]];
const sources = () => [
  createAtom("atom"),
  ...[observable.box(), computed(() => 0), observable([]), ...maps(), ...sets()].map((one) =>
    getAtom(one),
  ),
  getAtom(observable({ a: 0 }), "a"),
  getAtom(observable.map({ a: 0 }), "a"),
];

const samples = {
  AnnotationMapEntry: () => [
    observable.ref,
    computed.struct,
    action.bound,
    action("name"),
    computed({ name: "name" }),
  ],
  CancellablePromise: () => [flow(function* () {})()],
  FlowCancellationError: () => [new derivant.FlowCancellationError()],
  IActionEvent: () => received(derivant.observeActions, () => {}),
  IActionFactory: () => [action],
  IActionRunInfo() {
    const info = derivant._startAction("name", false, undefined);
    derivant._endAction(info);
    return [info];
  },
  IArrayDidChange: () => changes("array"),
  IArraySplice: () => changes("array"),
  IArrayUpdate: () => changes("array"),
  IArrayWillChange: () => proposals("array"),
  IArrayWillSplice: () => proposals("array"),
  IAtom: () => [
    createAtom("atom"),
    createAtom(
      "atom",
      () => {},
      () => {},
    ),
  ],
  IComputedFactory: () => [computed],
  IComputedValue: computeds,
  IDependencyTree: () => [derivant.getDependencyTree(observedBox().disposer)],
  IDepTreeNode: () => [...sources(), ...reactions()],
  IGraphAccess: () => [derivant._graphAccess],
  IInterceptable: () => [...maps(), ...sets()],
  IListenable: () => [...maps(), ...sets()],
  IMapDidChange: () => changes("map"),
  IMapEntry: () => [...observable.map({ a: 0 })],
  // Its optional `newValue` is for the other two kinds of change.
  IMapWillChange: () => proposals("map").filter(({ type }) => type !== "delete"),
  IObjectDidChange: () => changes("object"),
  IObjectWillChange: () => proposals("object"),
  IObservable: sources,
  IObservableArray: () => [observable([]), observable.array([], { deep: false })],
  IObservableFactory: () => [observable],
  IObservableValue: () => [observable.box(), observable.box(0, { deep: false })],
  IObserverTree: () => [derivant.getObserverTree(observedBox().box)],
  IParts: () => [
    derivant._createParts(
      computed(() => 0),
      () => {},
    ),
  ],
  IReactionDisposer: () => [
    observedBox().disposer,
    derivant.reaction(Boolean, () => {}),
    derivant.when(Boolean, () => {}),
    derivant.effect(() => {}),
  ],
  IReactionPublic: reactions,
  ISetDidChange: () => changes("set"),
  ISetWillChange: () => proposals("set"),
  IValueDidChange: () => changes("box"),
  IValueWillChange: () => proposals("box"),
  IWatcher: () => [derivant.createWatcher({})],
  IWritableComputedValue: computeds,
  Lambda: () => [derivant.observe(observable.box(), () => {})],
  ObservableMap: maps,
  ObservableSet: sets,
  Reaction: reactions,
};

// Its type says that the production build has none.
if (!__DEV__) {
  values._graphAccess = [];
  delete types.IGraphAccess;
  delete samples.IGraphAccess;
}

const keyOf = (name) =>
  name === "@$mobx" ? $mobx : name[0] === "@" ? Symbol[name.slice(1)] : name;

/** The proxy of an array answers for its extra methods only when they are read. */
const lacks = (object, key) => !(key in object) && object[key] === undefined;

/** The members that any of `objects` lacks, and the alternatives that none of them is a sample of. */
function missingFrom(objects, shapes) {
  return shapes.flatMap(({ tags, members }) => {
    const matching = objects.filter((object) => !tags || tags.includes(object.type));
    if (matching.length === 0) return `a sample of ${tags ?? "it"}`;
    return members.filter((name) => matching.some((object) => lacks(object, keyOf(name))));
  });
}

test("the values that are declared are those that are exported", () => {
  expect(Object.keys(derivant).sort()).toEqual(Object.keys(values).sort());
});

test("each exported value has the members that it declares", () => {
  const missing = Object.entries(values).flatMap(([name, shapes]) =>
    missingFrom([derivant[name]], shapes).map((member) => `${name}.${member}`),
  );
  expect(missing).toEqual([]);
});

test("each type with members has samples, unless programs supply it", () => {
  expect(Object.keys(types).sort()).toEqual(
    [...Object.keys(samples), ...suppliedByPrograms].sort(),
  );
});

test.each(Object.keys(samples))("each sample of %s has the members that it declares", (name) => {
  expect(missingFrom(samples[name](), types[name])).toEqual([]);
});
