// The overloads, conversions and printed forms of objects, arrays, maps, sets and boxes.
import { observable } from "derivant";
import { asInMobx, asInMobx6, asInMobx7, shapeOf } from "./oracles.js";

const kinds = (mobx) => ({
  object: mobx.observable({ a: 1, b: { c: 2 } }),
  instance: mobx.makeAutoObservable(Object.assign(new (class Store {})(), { a: 1, b: { c: 2 } })),
  array: mobx.observable([1, { c: 2 }]),
  map: mobx.observable.map({ a: 1, b: { c: 2 } }),
  set: mobx.observable.set([1, "a"]),
});

asInMobx("observable chooses a kind from its argument", (mobx, { attempt }) => {
  const guards = ["Object", "Array", "Map", "Set"].map((kind) => mobx[`isObservable${kind}`]);
  const inputs = [
    ...[undefined, null, 1, "text", true, Symbol(), () => {}, {}, Object.create(null), []],
    ...[new Map(), new Set(), new Date(), new (class {})(), new (class extends Array {})()],
    ...[new (class extends Set {})(), Object.create({})],
    ...[new WeakMap(), mobx.observable.box(), ...Object.values(kinds(mobx))],
  ];
  inputs.forEach((input, index) => {
    const describe = (value) => [
      value === input,
      [...guards, mobx.isBoxedObservable, mobx.isAction].findIndex((is) => is(value)),
    ];
    attempt(index, () => describe(mobx.observable(input)));
    attempt(index, () => describe(mobx.observable({ input }).input));
  });
});

asInMobx("the factories need no argument", (mobx, { log }) => {
  const { array, map, set, box } = mobx.observable;
  log(array(), map(), set(), box().get(), new mobx.ObservableMap(), new mobx.ObservableSet());
  log(map(undefined, { deep: false }), map(null), set(null), array(undefined, { name: "n" }));
});

asInMobx("each kind prints and serialises", (mobx, { attempt }) => {
  for (const [kind, value] of Object.entries(kinds(mobx))) {
    attempt(kind, () => [String(value), JSON.stringify(value), value.toJSON?.()]);
    attempt(kind, () => [value[Symbol.toStringTag], value.valueOf() === value]);
    attempt(kind, () => [Map, Set, Array, Object].map((type) => value instanceof type));
  }
});

asInMobx("a box and a computed convert to their value", (mobx, { attempt }) => {
  for (const value of [2, "text", null, undefined, { n: 1 }, [1, 2]]) {
    for (const holder of [mobx.observable.box(value), mobx.computed(() => value)]) {
      attempt(value, () => [holder.valueOf(), `${holder}`, holder + 1, +holder]);
    }
    attempt(value, () => JSON.stringify({ box: mobx.observable.box(value) }));
  }
});

asInMobx("an array shows only its items", (mobx, { log }) => {
  const list = mobx.observable([1, , 3]);
  log(list.length, [...list], list.concat([4], list), Array.isArray(list));
  if (__PROXIES__) log([].concat(list, [4]), list.constructor === Array);
  log(list.toLocaleString(), Math.max(...list.filter(Boolean)));
  const copies = [list.slice(), list.map(String), list.filter(Boolean), list.toJSON()];
  log(copies.map((copy) => [Array.isArray(copy), mobx.isObservable(copy)]));
  log(shapeOf(list, "replace"), typeof list.replace, typeof list.spliceWithArray);
});

asInMobx("splice and spliceWithArray take every form of argument", (mobx, { attempt }) => {
  const numbers = [undefined, null, -9, -1, 0, 1, 9, Infinity];
  const forms = [[], ...numbers.flatMap((a) => [[a], ...numbers.map((b) => [a, b])])];
  for (const parameters of forms) {
    const list = mobx.observable([1, 2, 3]);
    attempt(parameters, () => [list.splice(...parameters), list]);
    list.replace([1, 2, 3]);
    attempt(parameters, () => [list.spliceWithArray(parameters[0], parameters[1], [7]), list]);
  }
});

asInMobx("the object API reads every kind", (mobx, { attempt }) => {
  for (const [kind, value] of Object.entries(kinds(mobx))) {
    for (const name of ["keys", "values", "entries"]) {
      attempt([kind, name], () => mobx[name](value));
    }
    for (const key of ["a", "none", 0, 1, 5, -1]) {
      attempt([kind, "has", key], () => mobx.has(value, key));
      if (kind !== "set") attempt([kind, "get", key], () => mobx.get(value, key));
    }
  }
});

asInMobx("the object API writes every kind", (mobx, { log, watch }) => {
  const { object, instance, array, map, set } = kinds(mobx);
  for (const target of [object, instance, map]) {
    const stop = watch("entries", () => mobx.entries(target));
    log(mobx.set(target, "a", 5), mobx.set(target, { d: {}, e: 6 }), mobx.set(target, 3, 3));
    log(
      mobx.remove(target, "a"),
      mobx.remove(target, "none"),
      mobx.isObservable(mobx.get(target, "d")),
    );
    stop();
  }
  watch("array", () => mobx.values(array));
  log(mobx.set(array, 0, 5), mobx.set(array, "1", 6), mobx.set(array, 4, 7));
  log(mobx.remove(array, 0), mobx.remove(array, "1"), mobx.remove(array, 9));
  watch("set", () => mobx.values(set));
  log(mobx.set(set, 2), mobx.set(set, { n: 1 }), mobx.remove(set, 1), mobx.remove(set, 9));
});

asInMobx("the object API refuses what is not observable", (mobx, { attempt }) => {
  const names = ["keys", "values", "entries", "has", "get", "set", "remove", "ownKeys"];
  for (const target of [{ a: 1 }, [1], new Map(), null, mobx.observable.box(1)]) {
    for (const name of names) attempt(name, () => mobx[name](target, "a", 1));
    attempt("defineProperty", () => mobx.defineProperty(target, "a", { value: 1 }));
  }
});

asInMobx("defineProperty and ownKeys notify about plain properties", (mobx, { log, watch }) => {
  const { object, instance } = kinds(mobx);
  for (const target of [object, instance]) {
    watch("own", () => mobx.ownKeys(target).filter((key) => typeof key === "string"));
    watch("has", () => mobx.has(target, "hidden"));
    mobx.observe(target, ({ type, name, newValue }) => log(type, name, newValue));
    log(mobx.defineProperty(target, "hidden", { value: {}, configurable: true }));
    log(mobx.defineProperty(target, "a", { value: 9, enumerable: true, configurable: true }));
    log(mobx.keys(target), mobx.isObservableProp(target, "a"), mobx.isObservable(target.hidden));
    mobx.intercept(target, () => null);
    log(mobx.defineProperty(target, "refused", { value: 1 }), "refused" in target);
  }
});

asInMobx("toJS copies observables and stops at anything else", (mobx, { log }) => {
  const all = kinds(mobx);
  const copy = mobx.toJS(mobx.observable({ ...all, box: mobx.observable.box([1]) }));
  log(
    copy,
    Object.values(copy).some((value) => mobx.isObservable(value)),
    copy.instance.constructor === Object,
  );
  log(copy.map instanceof Map, copy.set instanceof Set, Array.isArray(copy.array));
  const plain = { inner: all.object };
  log(
    mobx.toJS(plain) === plain,
    mobx.toJS(mobx.observable.array([plain], { deep: false }))[0] === plain,
  );
  log([1, null, undefined, mobx.computed(() => all.array)].map((value) => mobx.toJS(value)));
  all.object.b = all.object;
  const twice = mobx.toJS(mobx.observable([all.object, all.object]));
  log(twice[0] === twice[1], twice[0].b === twice[0]);
  const key = mobx.observable({});
  log(mobx.toJS(mobx.observable.map([[key, 1]])).has(key));
});

asInMobx("maps and sets pass thisArg and make iterable iterators", (mobx, { log }) => {
  const { map, set } = kinds(mobx);
  for (const collection of [map, set]) {
    collection.forEach(function (value, key, whole) {
      log(this, value, key, whole === collection);
    }, "this");
    for (const method of ["keys", "values", "entries", Symbol.iterator]) {
      const iterator = collection[method]();
      const { value, done } = iterator.next();
      log(
        value,
        done,
        iterator[Symbol.iterator]() === iterator,
        [...iterator],
        iterator.next().done,
      );
    }
  }
  log(new Map(map), new Set(set), Object.fromEntries(map), Array.from(set));
});

asInMobx("merge and replace take every form of entries", (mobx, { attempt }) => {
  const forms = () => [
    { b: 5, z: 1 },
    Object.assign(Object.create(null), { z: 1 }),
    [
      ["z", 1],
      ["z", 2],
    ],
    new Map([[1, 1]]),
    mobx.observable.map({ z: 1 }),
    mobx.observable({ z: 1 }),
  ];
  for (const method of ["merge", "replace"]) {
    for (const entries of [...forms(), 1, "text", new Set([1])]) {
      const { map } = kinds(mobx);
      attempt(method, () => [map[method](entries) === map, map]);
    }
  }
});

asInMobx("a subclass of ObservableMap has its overrides called", (mobx, { log, watch }) => {
  class Folded extends mobx.ObservableMap {
    label = "folded";
    get(key) {
      return super.get(key.toLowerCase());
    }
    has(key) {
      return super.has(key.toLowerCase());
    }
    set(key, value) {
      log("set", key);
      return super.set(key.toLowerCase(), value);
    }
    delete(key) {
      log("delete", key);
      return super.delete(key.toLowerCase());
    }
  }
  const map = new Folded({ A: 1 });
  watch("map", () => [map.get("B"), [...map.values()]]);
  map.merge({ B: 2 });
  mobx.set(map, "C", 3);
  mobx.remove(map, "A");
  map.replace({ b: 4 });
  map.clear();
  log(map instanceof Folded, mobx.isObservableMap(map), mobx.observable({ map }).map === map);
});

asInMobx("a subclass of ObservableMap or ObservableSet can annotate members", (mobx, { watch }) => {
  for (const Base of [mobx.ObservableMap, mobx.ObservableSet]) {
    class Counted extends Base {
      double = mobx.computed(() => this.size * 2);
      fill = mobx.action(() => [1, 2].forEach((n) => (this.add ?? this.set).call(this, n, n)));
    }
    const collection = new Counted();
    watch("double", () => collection.double.get());
    collection.fill();
  }
});

asInMobx6("ObservableMap and ObservableSet can be subclassed as in ES5", (mobx, { log, watch }) => {
  for (const Base of [mobx.ObservableMap, mobx.ObservableSet]) {
    function Heir(data) {
      return Base.call(this, data) || this;
    }
    Heir.prototype = Object.create(Base.prototype, { constructor: { value: Heir } });
    const collection = new Heir([["a", 1]]);
    watch("size", () => collection.size);
    collection.clear();
    log(collection instanceof Heir, mobx.isObservable(collection));
  }
});

asInMobx7("observe and intercept give each overload its event", (mobx, { log }) => {
  const { object, instance, array, map, set } = kinds(mobx);
  const box = mobx.observable.box(1);
  const derived = mobx.computed(() => box.get() * 2);
  const listen = (label, target) => (change) => {
    const { object: subject, debugObjectName, ...rest } = change;
    const fields = Object.entries(rest).sort(([a], [b]) => (a < b ? -1 : 1));
    log(label, fields, subject === target, __DEV__ ? debugObjectName : typeof debugObjectName);
    return change;
  };
  const targets = [[object], [instance], [array], [map], [set], [box]];
  for (const target of [...targets, [object, "a"], [instance, "a"], [map, "a"]]) {
    mobx.intercept(...target, listen("will", target[0]));
    mobx.observe(...target, listen("did", target[0]));
  }
  mobx.observe(derived, listen("derived", derived));
  for (const target of [[box], [derived], [array], [object, "a"], [map, "a"]]) {
    mobx.observe(...target, listen("at once", target[0]), true)();
  }
  for (const target of [object, instance, map]) {
    mobx.set(target, "a", 2);
    mobx.set(target, "z", 3);
    mobx.remove(target, "z");
  }
  array[0] = 5;
  array.splice(0, 1, 6, 7);
  set.add(2).delete(1);
  box.set(2);
});

asInMobx("array callbacks get thisArg and the observable array", (mobx, { log }) => {
  const array = mobx.observable([1, 2]);
  const methods = "forEach map filter find findIndex findLast some every flatMap";
  for (const method of methods.split(" ")) {
    const callback = function (item, index, whole, ...more) {
      log(method, this, item, index, whole === array, more);
      return item > 1;
    };
    log(array[method](callback, "this"), array[method](callback));
  }
});

asInMobx("an array's iterators track for the reaction that advances them", (mobx, { log }) => {
  for (const method of ["keys", "values", "entries", Symbol.iterator]) {
    const array = mobx.observable([1]);
    let iterator;
    const stops = [
      mobx.autorun(() => log("made", !!(iterator ??= array[method]()))),
      mobx.autorun(() => log(iterator.next())),
    ];
    mobx.runInAction(() => array.push(2));
    stops.forEach((stop) => stop());
  }
});

test.each(["keys", "values", "entries"])(
  "an array's %s() passes for a native iterator",
  (method) => {
    const iterate = () => observable([1, 2])[method]();
    expect(iterate()).toEqual([1, 2][method]());
    expect([JSON.stringify(iterate()), `${iterate()}`]).toEqual(["{}", "[object Array Iterator]"]);
  },
);
