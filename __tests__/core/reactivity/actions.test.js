import {
  _allowStateChanges,
  _allowStateChangesInsideComputed,
  _autoAction,
  _endAction,
  _startAction,
  action,
  autorun,
  computed,
  configure,
  flow,
  isAction,
  makeAutoObservable,
  observable,
  observeActions,
  runInAction,
  transaction,
  untracked,
} from "derivant";
import { expectWarnings, takeErrors } from "../../harness/console.js";
import { codeOf, raise, thrownBy, watch } from "../../harness/watching.js";

const write = (box, value) => runInAction(() => box.set(value));

describe("action", () => {
  test("it passes `this`, the arguments and the result through", () => {
    const self = {};
    const echo = action(function (...rest) {
      return [this, ...rest];
    });
    expect(echo.call(self, 1, 2, 3, 4, 5)).toEqual([self, 1, 2, 3, 4, 5]);
    expect(echo()).toEqual([undefined]);
    expect(echo.call(7, undefined)).toStrictEqual([7, undefined]);
  });

  test("reactions run once, when the outermost action ends", () => {
    const count = observable.box(0);
    const { seen } = watch(() => count.get());
    const increment = action(() => count.set(count.get() + 1));
    runInAction(() => {
      increment();
      increment();
      expect(seen).toEqual([0]);
    });
    expect(seen).toEqual([0, 2]);
  });

  test("its reads are not tracked, and tracking resumes after it", () => {
    const state = observable({ inside: 0, after: 0 });
    const { seen } = watch(() => [runInAction(() => state.inside), state.after]);
    runInAction(() => state.inside++);
    runInAction(() => state.after++);
    expect(seen).toEqual([
      [0, 0],
      [1, 1],
    ]);
  });

  test("when it throws, its writes stay and reactions run before the caller sees the error", () => {
    const count = observable.box(0);
    const { seen } = watch(() => count.get());
    expect(thrownBy(action(() => (count.set(1), raise("broken"))))).toBe("broken");
    expect(seen).toEqual([0, 1]);
    count.set(2);
    expectWarnings(/./);
  });

  test("it takes the given name, or its function's", () => {
    function save() {}
    expect([action(save).name, action("store", save).name, action(() => {}).name]).toEqual([
      "save",
      "store",
      "<unnamed action>",
    ]);
  });

  test("it prints as its function and declares no parameters", () => {
    const add = (a, b) => a + b;
    expect([String(action(add)), action(add).length]).toEqual([String(add), 0]);
  });

  test("a function with a string property `kind` is not taken for a decorator context", () => {
    const tagged = Object.assign(() => 1, { kind: "method" });
    expect(action("tagged", tagged)()).toBe(1);
  });

  test("isAction knows actions only", () => {
    expect([action(() => {}), _autoAction(() => {})].map(isAction)).toEqual([true, true]);
    expect([() => {}, flow(function* () {}), {}, null, undefined, "text"].some(isAction)).toBe(
      false,
    );
    expect(action(() => {}).isMobxAction).toBe(true);
  });

  test("an async function is an action up to its first await", async () => {
    const count = observable.box(0, { name: "count" });
    autorun(() => count.get());
    const done = action(async () => {
      count.set(1);
      await null;
      count.set(2);
    })();
    expectWarnings();
    await done;
    expectWarnings(/count/);
  });

  test("a computed can call one to write", () => {
    const count = observable.box(0);
    const { seen } = watch(() => count.get());
    const writing = computed(() => _allowStateChangesInsideComputed(() => count.set(1)));
    autorun(() => writing.get());
    expect(seen).toEqual([0, 1]);
  });

  test("_autoAction is an action outside derivations and tracked inside them", () => {
    const count = observable.box(0);
    const read = _autoAction(() => count.get());
    const { seen } = watch(read);
    _autoAction(() => [1, 2].forEach((value) => count.set(value)))();
    expect(seen).toEqual([0, 2]);
  });

  test("_startAction and _endAction bracket an action, and must nest", () => {
    const count = observable.box(0);
    const { seen } = watch(() => count.get());
    const outer = _startAction("outer", false, undefined);
    const inner = _startAction("inner", false, undefined);
    count.set(1);
    expect(codeOf(() => _endAction(outer))).toBe("action-order");
    _endAction(inner);
    expect(seen).toEqual([0]);
    _endAction(outer);
    expect(seen).toEqual([0, 1]);
  });

  test("_allowStateChanges switches the strict-mode check and restores it after an error", () => {
    const count = observable.box(0, { name: "count" });
    autorun(() => count.get());
    expect(_allowStateChanges(true, () => (count.set(1), "result"))).toBe("result");
    thrownBy(() => _allowStateChanges(true, () => raise("broken")));
    expectWarnings();
    count.set(2);
    runInAction(() => _allowStateChanges(false, () => count.set(3)));
    expectWarnings(/count/, /count/);
  });
});

describe("transaction and untracked", () => {
  test("transaction batches, returns the result and takes `this`", () => {
    configure({ enforceActions: "never" });
    const count = observable.box(0);
    const { seen } = watch(() => count.get());
    const result = transaction(function () {
      this.set(1);
      this.set(2);
      return "result";
    }, count);
    expect([result, seen]).toEqual(["result", [0, 2]]);
  });

  test("transaction is no action: it tracks, and strict mode warns", () => {
    const count = observable.box(0, { name: "count" });
    const { seen } = watch(() => transaction(() => count.get()));
    thrownBy(() => transaction(() => (count.set(1), raise("broken"))));
    expect(seen).toEqual([0, 1]);
    expectWarnings(/count/);
  });

  test("untracked returns the result, does not batch, and restores tracking after an error", () => {
    configure({ enforceActions: "never" });
    const count = observable.box(0);
    const { seen } = watch(() => (thrownBy(() => untracked(() => raise("broken"))), count.get()));
    expect(untracked(() => [1, 2].map((value) => count.set(value)).length)).toBe(2);
    expect(seen).toEqual([0, 1, 2]);
  });
});

describe("an action", () => {
  test("ends for its listeners in the reverse of the order in which it started", () => {
    const log = [];
    const stops = ["a", "b"].map((name) =>
      observeActions((event) => (log.push([name, event.arguments]), () => log.push(name))),
    );
    runInAction(() => {});
    stops.forEach((stop) => stop());
    expect(log).toEqual([["a", []], ["b", []], "b", "a"]);
  });

  test("that a reaction calls as a plain method is tracked while someone listens", () => {
    const store = makeAutoObservable({
      n: 0,
      read() {
        return this.n;
      },
    });
    const stop = observeActions(() => {});
    const { seen } = watch(() => store.read());
    stop();
    runInAction(() => store.n++);
    expect(seen).toEqual([0, 1]);
  });

  test("that a computed calls as a plain method may not write", () => {
    const store = makeAutoObservable({
      n: 0,
      reset() {
        this.n = 1;
      },
    });
    watch(() => store.n);
    const resetting = computed(() => store.reset());
    watch(() => resetting.get());
    expectWarnings(/was changed/);
  });

  test("that succeeds after one that threw has the errors of its reactions logged", () => {
    const box = observable.box(0);
    autorun(() => box.get() && raise(new Error("echo")));
    thrownBy(() => runInAction(() => raise(new Error("cause"))));
    write(box, 1);
    expect(takeErrors()).toEqual([expect.stringContaining("echo")]);
  });

  test("lets the action around it go on reading", () => {
    configure({ observableRequiresReaction: true });
    const box = observable.box(1);
    expect(runInAction(() => (runInAction(() => {}), box.get()))).toBe(1);
    expectWarnings();
  });
});
