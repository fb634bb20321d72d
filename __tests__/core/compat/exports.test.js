import * as derivant from "derivant";
import { asInMobx, asInMobx7, loadMobx } from "./oracles.js";

const versions = [loadMobx(6), loadMobx(7)];
const additions = [
  "_createParts",
  "_graphAccess",
  "_trackTentatively",
  "computedFn",
  "effect",
  "observableKeys",
  "observeActions",
  "createWatcher",
];

test("the root exports the 80 values of MobX 6 and 7, and a few of its own", () => {
  const union = new Set(versions.flatMap(Object.keys));
  expect(union.size).toBe(80);
  expect(Object.keys(derivant).sort()).toEqual([...union, ...additions].sort());
});

test("each export, and each public member of one, has the type that it has in MobX", () => {
  const isPublic = (name) => !name.endsWith("_") && name.length > 2;
  for (const mobx of versions) {
    for (const [name, value] of Object.entries(mobx)) {
      // In 7 it is only an annotation, and in 6 a decorator too.
      if (name !== "override") expect([name, typeof derivant[name]]).toEqual([name, typeof value]);
      for (const member of Object.keys(value).filter(isPublic)) {
        const types = [derivant[name][member], value[member]].map((each) => typeof each);
        expect([name, member, types[0]]).toEqual([name, member, types[1]]);
      }
    }
  }
});

test.each([
  ["observableRef", derivant.observable.ref],
  ["observableShallow", derivant.observable.shallow],
  ["observableDeep", derivant.observable.deep],
  ["observableStruct", derivant.observable.struct],
  ["computedStruct", derivant.computed.struct],
  ["actionBound", derivant.action.bound],
  ["flowBound", derivant.flow.bound],
  ["_autoActionBound", derivant._autoAction.bound],
  ["compareDefault", derivant.comparer.default],
  ["compareIdentity", derivant.comparer.identity],
  ["compareShallow", derivant.comparer.shallow],
  ["compareStructural", derivant.comparer.structural],
])("%s is the same as its dotted spelling", (name, dotted) => {
  expect(derivant[name]).toBe(dotted);
});

function samples(mobx) {
  class Store {
    n = 1;
    constructor() {
      mobx.makeObservable(this, { n: mobx.observable });
    }
  }
  const disposer = mobx.autorun(() => {});
  return {
    undefined: undefined,
    null: null,
    number: 1,
    string: "text",
    plain: {},
    array: [],
    map: new Map(),
    set: new Set(),
    function: () => {},
    generator: function* () {},
    object: mobx.observable({ n: 1 }),
    instance: new Store(),
    prototype: Store.prototype,
    observableArray: mobx.observable([1]),
    observableMap: mobx.observable.map({ n: 1 }),
    observableSet: mobx.observable.set([1]),
    box: mobx.observable.box(1),
    computed: mobx.computed(() => 1),
    atom: mobx.createAtom("atom"),
    reaction: new mobx.Reaction("reaction", () => {}),
    disposer,
    action: mobx.action(() => {}),
    autoAction: mobx._autoAction(() => {}),
    flow: mobx.flow(function* () {}),
    copy: { ...mobx.observable({ n: 1 }) },
    heir: Object.create(mobx.observable({ n: 1 })),
    cancellation: new mobx.FlowCancellationError(),
  };
}

for (const guard of [
  "isObservable",
  "isObservableObject",
  "isObservableArray",
  "isObservableMap",
  "isObservableSet",
  "isBoxedObservable",
  "isComputed",
  "isAction",
  "isFlow",
  "isFlowCancellationError",
]) {
  asInMobx(`${guard} answers for every kind of value`, (mobx, { attempt }) => {
    for (const [kind, value] of Object.entries(samples(mobx))) {
      attempt(kind, () => mobx[guard](value));
    }
  });
}

asInMobx("isObservableProp and isComputedProp know each member", (mobx, { attempt }) => {
  const symbol = Symbol();
  const source = {
    field: 1,
    plain: 2,
    [symbol]: 3,
    7: 4,
    get derived() {
      throw new Error("It is never evaluated.");
    },
    method() {},
    act() {},
  };
  const object = mobx.observable(source, { plain: false, act: mobx.action });
  for (const key of [...Reflect.ownKeys(source), "missing", "toString"]) {
    attempt(key, () => [mobx.isObservableProp(object, key), mobx.isComputedProp(object, key)]);
  }
  for (const other of [{ field: 1 }, null, undefined, 1]) {
    attempt(other, () => mobx.isObservableProp(other, "field"));
    attempt(other, () => mobx.isComputedProp(other, "field"));
  }
});

asInMobx7("the comparers judge every pair of values", (mobx, { log }) => {
  class Point {
    x = 1;
  }
  const symbol = Symbol();
  const shared = { n: 1 };
  const values = () => {
    const cycle = { n: 1 };
    cycle.self = cycle;
    return [
      ...[0, -0, NaN, 1, "1", 1n, true, null, undefined, symbol, Point, () => {}],
      ...[Object(7), Object(8), Object("w"), Object(false)],
      ...[new Date(1), new Date(2), /a/, /a/g],
      ...[{}, { x: 1 }, { y: undefined }, { z: undefined }, { x: 1, y: 2 }, { y: 2, x: 1 }],
      ...[new Point(), Object.assign(Object.create(null), { x: 1 }), { shared }, { shared: {} }],
      ...[[], [1], [undefined], [,], [[1]], [shared], [NaN], [0], [-0], { 0: 1, length: 1 }, cycle],
      ...[new Map(), new Map([[1, 2]]), new Map([[1, shared]]), new Map([[1, { n: 1 }]])],
      ...[new Set(), new Set([1, 2]), new Set([2, 1]), new Set([shared]), new Set([{ n: 1 }])],
      ...[new Uint8Array([1]), new Uint8Array([2])],
      ...[mobx.observable({ x: 1 }), mobx.observable([1]), mobx.observable([[1]])],
      ...[mobx.observable.map([[1, 2]]), mobx.observable.set([1, 2])],
    ];
  };
  const [left, right] = [values(), values()];
  for (const name of ["Default", "Identity", "Shallow", "Structural"]) {
    left.forEach((a, index) => {
      const equal = right.flatMap((b, other) => (mobx[`compare${name}`](a, b) ? [other] : []));
      log(name, index, equal);
    });
  }
});
