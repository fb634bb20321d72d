import { computed, makeAutoObservable, makeObservable } from "derivant";
import { expectWarnings } from "../../harness/console.js";
import { watch } from "../../harness/watching.js";

test("a getter of a private field is warned of once, when an action changes the field", () => {
  class Counter {
    #n = 1;
    constructor() {
      makeAutoObservable(this);
    }
    get n() {
      return this.#n;
    }
    increment() {
      this.#n++;
    }
  }
  const counter = new Counter();
  const { seen } = watch(() => counter.n);
  expectWarnings();
  counter.increment();
  expectWarnings(/'Counter@\d+\.n' reads nothing observable.*@observable accessor/);
  counter.increment();
  expect([counter.n, seen]).toEqual([1, [1]]);
});

test("a getter of a field that is not annotated is warned of when it is read again", () => {
  const store = {
    hidden: 1,
    get shown() {
      return this.hidden;
    },
  };
  makeObservable(store, { shown: computed });
  watch(() => store.shown);
  store.hidden = 2;
  expect(store.shown).toBe(1);
  expectWarnings(/shown' reads nothing observable/);
});

test("constant getters are not warned of, and those with effects are not run again", () => {
  class Settings {
    #limit = 10;
    #reads = 0;
    constructor() {
      makeAutoObservable(this);
    }
    get pi() {
      return 3.14;
    }
    get limit() {
      return this.#limit;
    }
    get range() {
      return { from: 0, to: [this.#limit] };
    }
    get check() {
      return (value) => value < this.#limit;
    }
    get counted() {
      return ++this.#reads;
    }
    reads() {
      return this.#reads;
    }
  }
  const settings = new Settings();
  const read = () => ["pi", "limit", "range", "check", "counted"].map((key) => settings[key]);
  watch(read);
  settings.reads();
  read();
  expect(settings.reads()).toBe(1);
});
