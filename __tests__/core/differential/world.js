/** Text for a value that shows its contents, and with `~` which parts are observable. */
export function show(library, value) {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null) return String(value);
  const mark = library.isObservable(value) ? "~" : "";
  const items = (iterable) => Array.from(iterable, (item) => show(library, item)).join();
  if (Array.isArray(value) || library.isObservableArray(value)) return `${mark}[${items(value)}]`;
  if (value[Symbol.iterator]) return `${mark}${value.size ?? ""}<${items(value)}>`;
  const keys = mark ? library.keys(value) : Object.keys(value);
  return `${mark}{${keys.map((key) => `${key}:${show(library, value[key])}`)}}`;
}

/** Thrown by the program itself, so its text is the same on every library. */
export class Planned extends Error {}

/** The observables a program works on, annotated in the style of the given MobX version. */
export function createWorld(library, version) {
  const { action, computed, observable } = library;
  const variant = (base, name) =>
    version >= 7 ? library[base + name[0].toUpperCase() + name.slice(1)] : library[base][name];

  class Counter {
    count = 0;
    constructor() {
      const annotations = {
        count: observable,
        double: computed,
        add: action,
        addTwice: action,
        addThenThrow: action,
        boundAdd: variant("action", "bound"),
      };
      library.makeObservable(this, annotations, { name: "store" });
    }
    get double() {
      return this.count * 2;
    }
    set double(value) {
      this.count = value >> 1;
    }
    add(amount) {
      return (this.count += amount);
    }
    addTwice(amount) {
      return this.add(amount) + this.add(-amount);
    }
    addThenThrow(amount) {
      this.add(amount);
      throw new Planned("after adding");
    }
    boundAdd(amount) {
      return this.add(amount);
    }
  }

  class Store extends Counter {
    deep = { n: 0 };
    ref = { n: 0 };
    struct = { n: 0 };
    shallow = [{ n: 0 }];
    constructor() {
      super();
      library.makeObservable(this, {
        deep: observable,
        ref: variant("observable", "ref"),
        struct: variant("observable", "struct"),
        shallow: variant("observable", "shallow"),
        parity: variant("computed", "struct"),
        add: library.override,
      });
    }
    get parity() {
      return { odd: this.count % 2 !== 0 };
    }
    add(amount) {
      return -super.add(amount);
    }
  }

  class Auto {
    count = 0;
    items = [];
    constructor() {
      library.makeAutoObservable(this, {}, { name: "auto" });
    }
    get total() {
      return this.items.reduce((sum, item) => sum + item, this.count);
    }
    append(item) {
      this.items.push(item);
      return this.total;
    }
    plus(amount) {
      return this.count + amount;
    }
  }

  const equals = version >= 7 ? library.compareStructural : library.comparer.structural;
  const plain = {
    fixed: 0,
    a: { n: 1 },
    get label() {
      return typeof this.fixed;
    },
  };
  return {
    box: observable.box(0, { name: "box" }),
    flag: observable.box(1, { name: "flag", deep: false }),
    structBox: observable.box([1], { name: "structBox", deep: false, equals }),
    array: observable.array([1, { n: 2 }, 3], { name: "array" }),
    map: observable.map({ a: 1, b: { n: 2 } }, { name: "map" }),
    set: observable.set([1, 2], { name: "set" }),
    object: observable.object(plain, {}, { name: "object" }),
    store: new Store(),
    auto: new Auto(),
  };
}

/** Returns a function that performs one operation of a program and returns its result as text. */
export function createPerformer(library, world) {
  const text = (value) => show(library, value);
  const callbacks = {
    isOdd: (item) => typeof item === "number" && item % 2 === 1,
    isObject: (item) => typeof item === "object",
    isSecond: (item, index) => index === 1,
    count: (sum, item, index) => sum * 2 + index + text(item).length,
    byText: (a, b) => (text(a) < text(b) ? -1 : Number(text(a) > text(b))),
  };

  /** Everything that is not a method call. A `#` sets these names apart from methods. */
  const forms = {
    length: (target) => target.length,
    size: (target) => target.size,
    spread: (target) => [...target],
    json: (target) => JSON.stringify(target),
    read: (target, key) => target[key],
    write: (target, key, value) => (target[key] = value),
    delete: (target, key) => delete target[key],
    in: (target, key) => key in target,
    objectKeys: (target) => Object.keys(target),
    // Which symbols a library keeps its bookkeeping under is its own affair.
    ownKeys: (target) => library.ownKeys(target).filter((key) => typeof key === "string"),
    objectSpread: (target) => ({ ...target }),
    // Without Proxy, an index past the end cannot be seen.
    index: (target, index) => index < target.length && target[index],
    assignIndex: (target, index, value) => index <= target.length && (target[index] = value),
    set: (target, key, value) => library.set(target, key, value),
    extend: (target, key, value) =>
      library.has(target, key) || library.extendObservable(target, { [key]: value }),
    editItem(target, key) {
      const item = library.get(target, key);
      if (library.isObservableArray(item)) return item.push(item.length);
      return library.isObservableObject(item) && ++item.n;
    },
  };

  function argument(template, calls) {
    if (typeof template !== "object" || template === null) return template;
    if (Array.isArray(template)) return template.map((item) => argument(item));
    if (template.callback) {
      return (...received) => {
        if (template.callback !== "byText") calls.push(text(received.slice(0, 2)));
        return callbacks[template.callback](...received);
      };
    }
    return Object.fromEntries(Object.entries(template).map(([k, item]) => [k, argument(item)]));
  }

  return ([name, method, ...templates]) => {
    const target = world[name];
    const calls = [];
    const values = templates.map((template) => argument(template, calls));
    const form = method.startsWith("#") && (forms[method.slice(1)] ?? library[method.slice(1)]);
    const result = form ? form(target, ...values) : target[method](...values);
    return (result === target ? "itself" : text(result)) + calls.join("");
  };
}
