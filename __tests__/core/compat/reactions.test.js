// The options and the returned values of actions, reactions and flows.
import { asInMobx, asInMobx6, asInMobx7, outcomeOf } from "./oracles.js";

const starters = {
  autorun: (mobx, read, options) => mobx.autorun(read, options),
  reaction: (mobx, read, options) => mobx.reaction(read, () => {}, options),
  when: (mobx, read, options) =>
    mobx.when(
      () => (read(), false),
      () => {},
      options,
    ),
};

describe.each(Object.keys(starters))("%s", (name) => {
  const start = starters[name];

  asInMobx("its disposer holds the reaction and has Symbol.dispose", (mobx, { log }) => {
    const box = mobx.observable.box(1);
    const disposer = start(mobx, () => log(box.get()), { name: "named" });
    const reaction = disposer[mobx.$mobx];
    log(reaction instanceof mobx.Reaction, reaction.isDisposed, typeof disposer[Symbol.dispose]);
    log(disposer[Symbol.dispose](), reaction.isDisposed, disposer());
    box.set(2);
  });

  asInMobx7("it obeys onError, signal and requiresObservable", (mobx, { log }) => {
    const box = mobx.observable.box(1);
    const controller = new AbortController();
    const fail = () => {
      throw box.get();
    };
    start(mobx, fail, { onError: (error) => log(error), signal: controller.signal });
    box.set(2);
    controller.abort();
    box.set(3);
    start(mobx, () => {}, { requiresObservable: true });
  });
});

asInMobx("delay and scheduler decide when reactions run", (mobx, { log }) => {
  jest.useFakeTimers();
  const box = mobx.observable.box(0);
  const queue = [];
  for (const options of [{ delay: 10 }, { scheduler: (run) => queue.push(run) }]) {
    const [label] = Object.keys(options);
    mobx.autorun(() => log("autorun", label, box.get()), options);
    for (const fireImmediately of [false, true]) {
      const effect = (value, old) => log("reaction", label, fireImmediately, value, old);
      const own = { ...options, fireImmediately };
      // Timers and queues take the order of the reactions, which is free: keep them apart.
      if (own.delay) own.delay += fireImmediately ? 2 : 1;
      else own.scheduler = (run) => setTimeout(run, fireImmediately ? 4 : 3);
      mobx.reaction(() => box.get(), effect, own);
    }
  }
  for (let round = 0; round < 2; round++) {
    box.set(box.get() + 1);
    box.set(box.get() + 1);
    log(queue.length, jest.getTimerCount());
    jest.runAllTimers();
    queue.splice(0).forEach((run) => run());
  }
  jest.useRealTimers();
});

asInMobx("when rejects with the messages that programs test for", async (mobx, { log }) => {
  const never = (options = {}) => mobx.when(() => false, options);
  const cancelled = never();
  cancelled.cancel();
  log(await outcomeOf(cancelled));
  log(await outcomeOf(never({ timeout: 1 })));
  const controller = new AbortController();
  const aborted = never({ signal: controller.signal });
  controller.abort();
  log(await outcomeOf(aborted));
  log(await outcomeOf(never({ signal: controller.signal })));
  log(await outcomeOf(mobx.when(() => 1)), mobx.when(() => true) instanceof Promise);
});

asInMobx("callbacks get their arguments and `this`", (mobx, { log }) => {
  const record = (label, result) =>
    function (...parameters) {
      const kinds = parameters.map((each) => (each instanceof mobx.Reaction ? "reaction" : each));
      log(label, kinds);
      return result;
    };
  mobx.autorun(record("view"));
  mobx.reaction(record("expression", 1), record("effect"), { fireImmediately: true });
  mobx.when(record("predicate", true), record("when"));
  mobx.computed(record("getter"), { set: record("setter") }).set(1);
  mobx.computed(record("getter")).get();
  for (const name of [
    "runInAction",
    "untracked",
    "transaction",
    "_allowStateChangesInsideComputed",
  ]) {
    log(mobx[name](record(name, "result")));
  }
  const atom = mobx.createAtom("atom", record("observed"), record("unobserved"));
  mobx.autorun(() => atom.reportObserved())();
  function self() {
    return this;
  }
  log(mobx.transaction(self, "this"), mobx.untracked(self));
  log(mobx.computed(self, { context: { is: "context" } }).get(), mobx.action(self).call([1]));
});

asInMobx("an action has a name, no length and the text of its function", (mobx, { log }) => {
  function save(_a, _b) {}
  for (const create of [mobx.action, mobx._autoAction]) {
    for (const wrapped of [create(save), create("named", save), create(() => {})]) {
      log(wrapped.name, wrapped.length, wrapped.isMobxAction, Object.keys(wrapped).length > 2);
    }
    log(String(create(save)) === String(save), create(create(save)).name);
  }
  log(mobx.isAction(Object.assign(() => {}, { isMobxAction: true })));
  log(mobx.flow(function* () {}).isMobXFlow);
});

asInMobx7("the factories can be the callback of map", (mobx, { log }) => {
  const tasks = [() => 1, () => 2];
  log(tasks.map(mobx.action).map((task) => [task(), mobx.isAction(task)]));
  log(mobx.action(tasks[0], "key", { key: tasks[0] })());
  log([{ n: 1 }, { n: 2 }].map(mobx.observable).map((row) => [row, mobx.isObservable(row)]));
});

asInMobx6("computed takes struct and compareStructural", (mobx, { watch }) => {
  const box = mobx.observable.box(1);
  const parity = () => [box.get() % 2];
  const all = [{ struct: true }, { compareStructural: true }].map((o) => mobx.computed(parity, o));
  watch("parities", () => all.map((each) => each.get()));
  for (const n of [3, 4]) box.set(n);
});

asInMobx7("each setting of configure warns where it should", (mobx, { log }) => {
  const settings = [
    { enforceActions: "never" },
    { enforceActions: "observed" },
    { enforceActions: "always" },
    { enforceActions: "never", computedRequiresReaction: true },
    { computedRequiresReaction: false, reactionRequiresObservable: true },
    { reactionRequiresObservable: false, observableRequiresReaction: true },
  ];
  for (const setting of settings) {
    mobx.configure(setting);
    const [watched, lonely] = [mobx.observable.box(0), mobx.observable.box(0)];
    const constant = (options) => mobx.computed(() => 1, options);
    const stop = mobx.autorun(() => watched.get());
    log(setting);
    log("watched write", watched.set(1));
    log("lonely write", lonely.set(1));
    log("read", lonely.get());
    log(
      "read in an action",
      mobx.runInAction(() => lonely.get()),
    );
    log("computed", constant().get());
    log("computed that opts out", constant({ requiresReaction: false }).get());
    log("computed that opts in", constant({ requiresReaction: true }).get());
    log("empty reaction", mobx.autorun(() => {})());
    log("creation", mobx.isObservable(mobx.observable({ list: [1], map: new Map([[1, 2]]) })));
    const before = mobx._allowStateReadsStart(true);
    log("allowed read", lonely.get(), mobx._allowStateReadsEnd(before));
    log(
      "allowed write",
      mobx._allowStateChanges(true, () => watched.set(2)),
    );
    log(
      "forbidden write",
      mobx._allowStateChanges(false, () => watched.set(3)),
    );
    stop();
  }
});

asInMobx("disableErrorBoundaries lets a reaction's error reach the writer", (mobx, { attempt }) => {
  const box = mobx.observable.box(0);
  mobx.autorun(() => {
    if (box.get() > 0) throw new Error("broken");
  });
  attempt("guarded", () => box.set(1));
  mobx.configure({ disableErrorBoundaries: true });
  attempt("unguarded", () => box.set(2));
});

describe("flow", () => {
  const forever = () => new Promise(() => {});

  asInMobx("it settles for each way that a generator can end", async (mobx, { log }) => {
    const generators = [
      function* () {},
      function* () {
        return [yield 1, yield Promise.resolve(2), yield [3], yield];
      },
      function* () {
        return Promise.reject("returned");
      },
      function* () {
        yield Promise.reject("yielded");
      },
      function* () {
        throw "thrown";
      },
      async function* () {
        return [await 1, yield 2, yield Promise.resolve(3)];
      },
      async function* () {
        try {
          yield Promise.reject("yielded");
        } catch (error) {
          throw `caught ${error}`;
        }
      },
    ];
    for (const generator of generators) {
      const promise = mobx.flow(generator)();
      log(promise instanceof Promise, typeof promise.cancel, await outcomeOf(promise));
    }
  });

  asInMobx("it resumes after the same number of microtasks", async (mobx, { log }) => {
    const done = mobx.flow(function* () {
      log(yield "value");
      log(yield Promise.resolve("promise"));
    })();
    done.then(() => log("done"));
    for (let tick = 0; tick < 8; tick++) log(await tick);
  });

  asInMobx("cancel unwinds nested flows and calls any cancel method", async (mobx, { log }) => {
    const step = mobx.flow(function* (label, start) {
      try {
        yield start();
      } catch {
        log(label, "catch");
      } finally {
        log(label, "finally");
      }
    });
    const request = Object.assign(forever(), { cancel: () => log("request") });
    let inner;
    const outer = step("outer", () => (inner = step("inner", () => request)));
    const outcomes = Promise.all([outer, inner].map(outcomeOf));
    log(outer.cancel(), await outcomes);
    const error = await outer.catch((thrown) => thrown);
    log(
      error instanceof Error,
      error instanceof mobx.FlowCancellationError,
      error.name,
      `${error}`,
    );
    log(mobx.isAction(outer.cancel), mobx.isFlowCancellationError(new Error(error.message)));
  });

  asInMobx("cancelling an inner flow throws into the outer one", async (mobx, { log }) => {
    const inner = mobx.flow(function* () {
      yield forever();
    })();
    const outer = mobx.flow(function* () {
      try {
        yield inner;
      } catch (error) {
        return mobx.isFlowCancellationError(error);
      }
    })();
    inner.cancel();
    log(await outer);
  });

  asInMobx("a cancelled async generator ends at its next yield", async (mobx, { log }) => {
    const promise = mobx.flow(async function* () {
      try {
        log(await "awaited");
        yield;
        log("too far");
      } finally {
        log("finally");
      }
    })();
    promise.cancel();
    log(await outcomeOf(promise));
    await new Promise((resolve) => setTimeout(resolve));
  });

  asInMobx("it runs what a compiler made of a generator", async (mobx, { log }) => {
    const steps = [{ value: Promise.resolve(1) }, { value: "end", done: true }];
    const compiled = () => ({ next: (value) => (log(value), steps.shift()), throw() {} });
    log(await mobx.flow(compiled)());
    class Store {
      *load() {}
    }
    // The marks that regenerator leaves on a function.
    const marked = Object.assign(() => (function* () {})(), {
      constructor: { displayName: "GeneratorFunction" },
    });
    const store = mobx.makeAutoObservable(Object.assign(new Store(), { marked }));
    log(mobx.isFlow(store.load), mobx.isFlow(store.marked));
  });
});
