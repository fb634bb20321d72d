import fs from "node:fs";
import fc from "fast-check";
import {
  action,
  autorun,
  computed,
  configure,
  createAtom,
  effect,
  flow,
  keys,
  makeAutoObservable,
  makeObservable,
  observable,
  Reaction,
  reaction,
  remove,
  runInAction,
  set,
} from "derivant";
import { mountInspector, recordCauses, why } from "derivant/devtools";
import { codeOf } from "../harness/watching.js";

class Cart {
  price = 10;
  quantity = 1;
  note = "";
  items = [];
  constructor() {
    makeAutoObservable(this, {}, { name: "cart" });
  }
  get total() {
    return this.price * this.quantity;
  }
  get hasNote() {
    return this.note.length > 5;
  }
  order(quantity, note) {
    this.annotate(note);
    this.quantity = quantity;
  }
  annotate(note) {
    this.note = note;
  }
}

const view = (read, options) => autorun(read, { name: "view", ...options });
const withoutPlaces = (explanation) => `${explanation}`.replace(/, at .*/g, "");
const changesOf = (causes) => causes.map(({ name, description }) => `${name} ${description}`);
const codeAt = ({ file, line }) => fs.readFileSync(file, "utf8").split("\n")[line - 1].trim();

let stop;
beforeEach(() => {
  configure({ enforceActions: "never" });
  stop = recordCauses();
});
afterEach(() => stop());

describe("after a run", () => {
  test("it gives the action, the write, its line and the computeds on the way", () => {
    const cart = new Cart();
    const dispose = view(() => [cart.total, cart.hasNote]);
    cart.order(2, "gift");

    const explanation = why(dispose);
    expect(withoutPlaces(explanation)).toBe(
      [
        "view ran because",
        "  cart.total changed from 10 to 20, because",
        "    cart.quantity changed from 1 to 2",
        "      in action order",
      ].join("\n"),
    );
    const write = { name: "cart.quantity", oldValue: 1, newValue: 2, actions: ["order"] };
    expect(JSON.parse(JSON.stringify(explanation))).toMatchObject({
      status: "rerun",
      causes: [{ kind: "computed", oldValue: 10, newValue: 20, causes: [write] }],
      writes: [write],
      dependencies: ["cart.total", "cart.hasNote"],
    });
    const { location } = explanation.writes[0];
    expect(codeAt(location)).toBe("this.quantity = quantity;");
    expect(`${explanation}`).toContain(`at ${__filename}:${location.line}:`);
  });

  test("a computed that came out the same says so", () => {
    const cart = new Cart();
    view(() => cart.hasNote);
    cart.order(2, "gift");
    expect(withoutPlaces(why(cart, "hasNote"))).toBe(
      'cart.hasNote ran, with the same result, because\n  cart.note changed from "" to "gift"\n' +
        "    in action order › annotate",
    );
  });

  test("a write that ended in an unchanged computed is not blamed for a later run", () => {
    const cart = new Cart();
    const dispose = view(() => cart.hasNote);
    cart.annotate("a");
    expect(why(dispose).status).toBe("not-rerun");
    cart.annotate("a long one");
    expect(changesOf(why(dispose).writes)).toEqual(['cart.note changed from "a" to "a long one"']);
  });

  test("a computed counts though the reaction was dirty before it was evaluated", () => {
    const cart = new Cart();
    const dispose = view(() => [cart.note, cart.total]);
    cart.order(2, "gift");
    expect(why(dispose).causes.map(({ name }) => name)).toEqual(["cart.note", "cart.total"]);
  });

  test("the writes are exactly those with a path of changed computeds to the reaction", () => {
    const picks = fc.array(fc.nat(), { minLength: 1, maxLength: 3 });
    const batches = fc.array(fc.uniqueArray(fc.nat(3), { minLength: 1 }), { maxLength: 5 });
    const property = fc.property(fc.array(picks, { maxLength: 8 }), picks, batches, check);
    fc.assert(property, { seed: 8, numRuns: 60 });

    function check(inputs, watched, batches) {
      const nodes = [0, 1, 2, 3].map((index) => observable.box(0, { name: `${index}` }));
      const sources = nodes.map(() => []);
      for (const picked of inputs) {
        const own = picked.map((pick) => pick % nodes.length);
        sources.push(own);
        nodes.push(computed(() => own.reduce((sum, index) => sum + nodes[index].get(), 0) % 2));
      }
      const read = watched.map((pick) => pick % nodes.length);
      const dispose = view(() => read.map((index) => nodes[index].get()));
      let expected = [];
      for (const batch of batches) {
        const before = nodes.map((node) => node.get());
        runInAction(() => batch.forEach((index) => nodes[index].set(before[index] + 1)));
        const behind = (index) =>
          nodes[index].get() === before[index]
            ? []
            : index < 4
              ? index
              : sources[index].flatMap(behind);
        const found = read.flatMap(behind);
        if (found.length > 0) expected = batch.filter((index) => found.includes(index));
        expect(why(dispose).writes.map(({ name }) => Number(name))).toEqual(expected);
      }
    }
  });

  test("a write that arrives by two ways is one object, and is explained once", () => {
    const base = observable.box(1, { name: "base" });
    const shared = computed(() => base.get() + 1, { name: "shared" });
    const twice = computed(() => shared.get() * 2, { name: "twice" });
    const dispose = view(() => [shared.get(), twice.get()]);
    base.set(2);
    const { causes, writes } = why(dispose);
    expect(causes[1].causes[0]).toBe(causes[0]);
    expect(writes).toHaveLength(1);
    expect(`${why(dispose)}`).toMatch(/\n {4}shared changed from 2 to 3 \(see above\)$/);
  });

  test("a chain of 10,000 computeds is data in full, and text in a few lines", () => {
    const base = observable.box(0, { name: "base" });
    let last = base;
    for (let index = 0; index < 10_000; index++) {
      const previous = last;
      (last = computed(() => previous.get() + 1, { keepAlive: true })).get();
    }
    const dispose = view(() => last.get());
    base.set(1);
    const explanation = why(dispose);
    let depth = 0;
    for (let [cause] = explanation.causes; cause.causes; [cause] = cause.causes) depth++;
    expect(depth).toBe(10_000);
    expect(`${explanation}`.split("\n")).toHaveLength(10);
    expect(`${explanation}`).toMatch(/through more computed values:\n +base changed from 0 to 1/);
  });

  test("values are described as they were at the write", () => {
    const state = observable({ user: null }, {}, { name: "state" });
    const dispose = view(() => state.user);
    state.user = { name: "Ann" };
    state.user.name = "Bo";
    const [write] = why(dispose).writes;
    expect(write.description).toBe('changed from null to {name: "Ann"}');
    expect(write.newValue).toBe(state.user);
  });

  test("it names the reaction that wrote, and the step of a flow", async () => {
    const [first, second] = [0, 0].map((value) => observable.box(value));
    autorun(() => second.set(first.get()), { name: "copy" });
    const [early, late] = [first, second].map((box) => view(() => box.get()));
    await flow(function* load() {
      first.set(yield 1);
    })();
    expect(why(early).writes[0].actions).toEqual([expect.stringMatching(/^load .* yield 1$/)]);
    expect(withoutPlaces(why(late))).toMatch(/outside any action, while copy ran$/);
  });

  test("a computed that throws is a cause", () => {
    const box = observable.box(0);
    const checked = computed(() => box.get() && JSON.parse("{"), { name: "checked" });
    const dispose = view(() => checked.get(), { onError() {} });
    box.set(1);
    expect(why(dispose).causes[0].description).toMatch(/^threw SyntaxError: /);
  });

  test("a cached computed knows the writes it missed while nothing observed it", () => {
    const state = observable({ used: 1, unused: 1 }, {}, { name: "state" });
    const double = computed(() => state.used * 2, { cache: true });
    double.get();
    state.used = 2;
    state.unused = 2;
    double.get();
    expect(changesOf(why(double).writes)).toEqual(["state.used changed from 1 to 2"]);
  });

  test("without an argument it explains what is running", () => {
    const box = observable.box(0, { name: "box" });
    const seen = [];
    effect(() => void seen.push(changesOf(why().writes), box.get()));
    box.set(1);
    expect(seen).toEqual([[], 0, ["box changed from 0 to 1"], 1]);
    expect(codeOf(() => why())).toBe("not-in-graph");
  });

  test("a component's new reaction goes on with the story of its last", async () => {
    const box = observable.box(0);
    const invalidate = () => {};
    const render = (renderer = new Reaction("Row", invalidate)) => {
      renderer.track(() => box.get());
      return renderer;
    };
    const first = render();
    box.set(1);
    render(first);
    expect(why(render()).writes).toHaveLength(1);
    await null;
    expect(`${why(render())}`).toMatch(/^Row ran again. No recorded change caused that/);
  });
});

describe.each([
  ["inside an action", runInAction],
  ["outside one", (write) => write()],
])("a write %s", (_, perform) => {
  const name = { name: "it" };
  const kinds = {
    array: [() => observable(["a", "b"], name), (array) => array.slice()],
    map: [() => observable.map({ a: 1, b: 2 }, name), (map) => [map.has("c"), ...map]],
    set: [() => observable.set(["a"], name), (members) => [members.has("b"), members.size]],
    object: [() => observable({ a: 1 }, {}, name), (object) => [object.a, keys(object)]],
    atom: [() => createAtom("it"), (atom) => atom.reportObserved()],
  };
  test.each([
    ["array", 'it gained "c" at index 2', (array) => array.push("c")],
    ["array", 'it lost 2 items and gained "c" at index 0', (array) => array.replace(["c"])],
    ["array", 'it[1] changed from "b" to "c"', (array) => (array[1] = "c")],
    ["map", "it.c was added as 3", (map) => map.set("c", 3)],
    ["map", "it.a changed from 1 to 3", (map) => map.set("a", 3)],
    ["map", "it.a was deleted (it was 1)", (map) => map.delete("a")],
    ["map", "it was reordered", (map) => map.replace({ b: 2, a: 1 })],
    ["set", 'it gained "b"', (members) => members.add("b")],
    ["set", 'it lost "a"', (members) => members.delete("a")],
    ["object", "it.b was added as 2", (object) => set(object, "b", 2)],
    ["object", "it.a was deleted (it was 1)", (object) => remove(object, "a")],
    ["atom", "it reported a change", (atom) => atom.reportChanged()],
  ])("to an observable %s reads: %s", (kind, text, write) => {
    const [create, read] = kinds[kind];
    const target = create();
    let writes;
    view(() => {
      read(target);
      ({ writes } = why());
    });
    perform(() => write(target));
    expect(changesOf(writes)).toEqual([text]);
    expect(codeAt(writes[0].location)).toContain(text);
  });
});

describe("when nothing ran", () => {
  test("it lists the dependencies with their values", () => {
    const cart = new Cart();
    expect(`${why(view(() => [cart.total, cart.items.length]))}`).toBe(
      [
        "view has not run again since its first run.",
        "It depends on",
        "  cart.total: 10",
        "    cart.price: 10",
        "    cart.quantity: 1",
        "  cart.items: []",
        "  cart.items (items): []",
      ].join("\n"),
    );
  });

  test("it says that a reaction reads nothing, is disposed, or waits for its scheduler", () => {
    const box = observable.box(0, { name: "box" });
    const dispose = view(() => {});
    expect(`${why(dispose)}`).toMatch(/depends on no observable/);
    dispose();
    expect(`${why(dispose)}`).toMatch(/It is disposed.$/);
    const scheduler = () => {};
    const delayed = reaction(() => box.get(), scheduler, { scheduler });
    box.set(1);
    expect(`${why(delayed)}`).toMatch(/It is due to run, because\n {2}box changed from 0 to 1/);
  });

  test("it says that nothing observes a computed", () => {
    expect(why(new Cart(), "total").status).toBe("unobserved");
  });

  test("a field gives its last write and its observers, also those of the list it holds", () => {
    const cart = new Cart();
    const { items } = cart;
    view(() => items.length);
    items.push("tea");
    cart.order(2, "");
    expect(why(cart, "items")).toMatchObject({ status: "observable", observers: ["view"] });
    expect(changesOf(why(cart, "items").writes)).toEqual(['cart.items gained "tea" at index 0']);
    expect(`${why(cart, "price")}`).toBe(
      "cart.price is observable, and is 10.\nNothing observes it, so a change runs nothing.",
    );
  });

  test("a long list of dependencies is cut off", () => {
    const boxes = Array.from({ length: 500 }, () => observable.box(0));
    const explanation = why(view(() => boxes.map((box) => box.get())));
    expect(explanation.dependencies).toHaveLength(500);
    expect(`${explanation}`).toMatch(/^(.*\n){62} {2}… and 440 more$/);
  });
});

describe("a key that is not observable", () => {
  class Form {
    draft = "";
    constructor() {
      makeObservable(this, { draft: false }, { name: "form" });
      this.error = "late";
    }
    get label() {
      throw new Error("The getter was called.");
    }
    submit() {}
  }
  test.each([
    ["error", /first assigned after makeAutoObservable.*"error = undefined"/],
    ["missing", /no such field yet/],
    ["draft", /Remove "draft: false"/],
    ["label", /"label: computed"/],
    ["submit", /is a method/],
  ])("%s gets its own advice", (key, advice) => {
    const explanation = why(new Form(), key);
    expect(explanation.status).toBe("not-observable");
    expect(explanation.advice).toMatch(advice);
    expect(`${explanation}`).toBe(
      `form.${key} is not observable, so nothing reacts to it.\n${explanation.advice}`,
    );
  });

  test("on an object that is not observable at all", () => {
    expect(why(new (class Store {})(), "a").advice).toMatch(/Call makeAutoObservable/);
    expect(why({ a: 1 }, "a").advice).toMatch(/Wrap it in observable/);
  });
});

describe("the record", () => {
  test("keeps a limited number of causes, and counts the rest", () => {
    stop();
    stop = recordCauses({ limit: 2, locations: false });
    const box = observable.box(0);
    const dispose = view(() => box.get());
    action(() => [1, 2, 3, 4, 5].forEach((value) => box.set(value)))();
    const { causes, omitted } = why(dispose);
    expect(causes.map(({ newValue, location }) => [newValue, location])).toEqual([
      [1, undefined],
      [2, undefined],
    ]);
    expect(omitted).toBe(3);
    expect(`${why(dispose)}`).toMatch(/… and 3 more changes$/);
  });

  test("keeps only the start of a long text", () => {
    const box = observable.box("");
    box.set("a".repeat(5000));
    expect(why(box).writes[0].newValue).toBe(`${"a".repeat(1000)}…`);
  });

  test("takes no stack traces deep in a flood of writes, and again after it", () => {
    const clock = jest.spyOn(performance, "now").mockReturnValue(0);
    stop();
    stop = recordCauses();
    const box = observable.box(0);
    for (let value = 1; value <= 2001; value++) box.set(value);
    expect(why(box).writes[0]).toMatchObject({ newValue: 2001, location: undefined });
    clock.mockReturnValue(1);
    box.set(0);
    expect(codeAt(why(box).writes[0].location)).toBe("box.set(0);");
    clock.mockRestore();
  });

  test("needs no `performance`, which Hermes lacks", () => {
    const descriptor = Object.getOwnPropertyDescriptor(globalThis, "performance");
    stop();
    delete globalThis.performance;
    try {
      expect(typeof performance).toBe("undefined");
      stop = recordCauses();
      const box = observable.box(0);
      const dispose = view(() => box.get());
      runInAction(() => box.set(1));
      expect(codeAt(why(dispose).writes[0].location)).toContain("box.set(1)");
    } finally {
      Object.defineProperty(globalThis, "performance", descriptor);
    }
  });

  test("lasts until its last user stops it, and a disposer works once", () => {
    const box = observable.box(0);
    const dispose = view(() => box.get());
    const stopSecond = recordCauses();
    stop();
    stop();
    box.set(1);
    expect(why(dispose).status).toBe("rerun");
    stopSecond();
    expect(why(dispose)).toMatchObject({ status: "not-recording", causes: [] });
    expect(`${why(dispose)}`).toMatch(/Call recordCauses\(\)[^]*It depends on/);
    stop = recordCauses();
    expect(`${why(dispose)}`).toMatch(/has not run since the recording began/);
  });

  test.each([null, 5, { limit: 0 }, { limit: 1.5 }, { limit: "3" }])("refuses %j", (options) => {
    expect(codeOf(() => recordCauses(options))).toBe("invalid-argument");
  });

  test.each([[undefined], [5], [{}], [() => {}], [null, "key"]])("why refuses %p", (...input) => {
    expect(codeOf(() => why(...input.slice(0, 2)))).toBe("not-in-graph");
  });
});

test("the inspector refuses to mount where there is no page", () => {
  expect(codeOf(() => mountInspector())).toBe("no-document");
});
