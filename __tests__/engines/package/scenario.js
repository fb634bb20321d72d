// A tour of the root in ES5 syntax, for every engine to load as a script. `scenario(library, done)`
// hands `done` the lines that it logged, which must be those that MobX 6 logs in Node.
/* eslint no-unused-vars: ["error", { varsIgnorePattern: "^scenario$" }] */
function scenario(library, done) {
  "use strict";
  var observable = library.observable;
  var autorun = library.autorun;
  var act = library.runInAction;
  var lines = [];

  function log(label, value) {
    lines.push(label + " " + JSON.stringify(value));
  }

  /** Logs what `read` returns, now and after each of `changes` that it depends on. */
  function follow(label, read, changes) {
    var dispose = autorun(function () {
      log(label, read());
    });
    changes.forEach(function (change) {
      act(change);
    });
    dispose();
  }

  function graph() {
    var source = observable.box(1);
    var odd = library.computed(function () {
      if (source.get() < 0) throw new Error("negative");
      return source.get() % 2;
    });
    var read = function () {
      try {
        return odd.get();
      } catch (error) {
        return error.message;
      }
    };
    library.onBecomeUnobserved(source, function () {
      log("unobserved", true);
    });
    var writes = [3, 4, -1, 5].map(function (value) {
      return function () {
        source.set(value);
      };
    });
    follow("odd", read, writes);

    var loop = library.computed(function () {
      return loop.get();
    });
    try {
      loop.get();
    } catch (error) {
      log("cycle", /cycle/i.test(error.message) || error.message.indexOf("[MobX]") === 0);
    }
  }

  function objects() {
    var user = observable({
      name: "Ada",
      address: { city: "London" },
      get label() {
        return this.name + ", " + this.address.city;
      },
    });
    library.intercept(user, "name", function (change) {
      return change.newValue ? change : null;
    });
    library.observe(user, function (change) {
      log("change", [change.type, change.name]);
    });
    var read = function () {
      return [user.label, library.keys(user), library.get(user, "age")];
    };
    follow("user", read, [
      function () {
        user.name = "";
        user.address.city = "Paris";
      },
      function () {
        user.address = { city: "Rome" };
        library.set(user, "age", 36);
      },
      function () {
        library.remove(user, "age");
        library.extendObservable(user, { tags: ["a"] });
      },
    ]);
    log("copy", library.toJS(user));
    log("deep", [library.isObservableObject(user.address), library.isObservableArray(user.tags)]);
  }

  function arrays() {
    var list = observable([3, 1, 2]);
    var read = function () {
      return [list.length, list[0], list.slice().sort(), list.map(String), list.indexOf(2)];
    };
    follow("list", read, [
      function () {
        list.push(5, 4);
      },
      function () {
        list[0] = 9;
      },
      function () {
        log("removed", [list.splice(1, 2, 7), list.shift(), list.remove(4)]);
      },
      function () {
        list.replace([1, 2, 3]);
        list.length = 2;
      },
    ]);
    log("iterated", [Array.from(list), [0].concat(list.slice()), list]);
  }

  function mapsAndSets() {
    var map = observable.map({ a: { count: 1 } });
    var set = observable(new Set([1]));
    var read = function () {
      return [Array.from(map.entries()), map.has("b"), Array.from(set), set.size];
    };
    follow("collections", read, [
      function () {
        map.get("a").count++;
      },
      function () {
        map.merge({ b: 2 });
        set.add(2);
      },
      function () {
        map.delete("a");
        set.delete(1);
      },
      function () {
        map.replace(new Map([["c", 3]]));
        set.clear();
      },
    ]);
    log("copied", library.toJS(map) instanceof Map);
  }

  function classes() {
    function Counter() {
      this.count = 0;
      library.makeAutoObservable(this, {}, { autoBind: true });
    }
    Counter.prototype.increment = function () {
      this.count++;
    };
    Object.defineProperty(Counter.prototype, "double", {
      configurable: true,
      get: function () {
        return this.count * 2;
      },
    });
    function Timer() {
      this.laps = [];
      library.makeObservable(this, { laps: observable.shallow });
    }
    var counters = [new Counter(), new Counter()];
    var timer = new Timer();
    var read = function () {
      return [counters[0].double, counters[1].double, timer];
    };
    library.when(
      function () {
        return counters[1].count > 1;
      },
      function () {
        log("when", Object.keys(counters[1]));
      },
    );
    var lap = function () {
      timer.laps.push({ seconds: 1 });
    };
    follow("counters", read, [counters[0].increment, counters[1].increment, lap]);
    counters[1].increment();
  }

  function oddKeysAndShapes() {
    var symbol = Symbol("key");
    var source = JSON.parse('{ "constructor": 1, "list": [{ "a": 1 }] }');
    source[symbol] = { deep: 1 };
    var object = observable(source);
    var read = function () {
      return [
        object[symbol].deep,
        object.constructor,
        library.ownKeys(object).indexOf(symbol) >= 0,
      ];
    };
    follow("symbol", read, [
      function () {
        object[symbol].deep++;
      },
    ]);

    var ring = observable({ next: null });
    ring.next = ring;
    var copy = library.toJS(ring);
    log("ring", [copy.next === copy, library.isObservable(copy)]);

    var equal = library.comparer.structural;
    var nested = function (value) {
      return [new Map([[1, { value: value }]]), new Set([2]), new Date(3)];
    };
    log("equal", [equal(observable(nested(1)), nested(1)), equal(nested(1), nested(2))]);
    var set = observable.set([1]);
    log("entries", [Array.from(set.entries()), library.entries(object.list)]);
  }

  /** Applies legacy decorators as compiled code does. */
  function decorators() {
    function Base() {
      this.size = 1;
      library.makeObservable(this);
    }
    function Derived() {
      Base.call(this);
      this.label = "small";
      library.makeObservable(this);
    }
    Derived.prototype = Object.create(Base.prototype, { constructor: { value: Derived } });
    observable(Base.prototype, "size");
    observable(Derived.prototype, "label");
    var instance = new Derived();
    var read = function () {
      return instance;
    };
    follow("decorated", read, [
      function () {
        instance.size++;
      },
      function () {
        instance.label = "large";
      },
    ]);
  }

  function promises() {
    var ready = observable.box(false);
    var waiting = library.when(function () {
      return ready.get();
    });
    act(function () {
      ready.set(true);
    });
    return waiting;
  }

  [graph, objects, arrays, mapsAndSets, classes, oddKeysAndShapes, decorators].forEach(
    function (part) {
      part();
    },
  );
  promises().then(function () {
    log("awaited", true);
    done(lines);
  });
}
