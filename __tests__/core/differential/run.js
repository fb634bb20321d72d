import { takeErrors, takeWarnings } from "../../harness/console.js";
import { Planned, createPerformer, createWorld, show } from "./world.js";

const EVENT_FIELDS = [
  ...["type", "observableKind", "debugObjectName", "name", "index", "newValue", "oldValue"],
  ...["added", "addedCount", "removed", "removedCount", "arguments", "spyReportStart"],
];

/** The wording of a library's own errors is free, so only the fact of one is recorded. */
function attempt(task) {
  try {
    return task();
  } catch (error) {
    return error instanceof Planned ? `threw ${error.message}` : "refused";
  }
}

const hash = (text) => [...text].reduce((sum, letter) => sum + letter.charCodeAt(0), 0);

/**
 * Runs a program and returns one record per step:
 *
 * - `log`: results, and `observe`, `intercept` and `spy` events, in order;
 * - `seen`: what each derivation saw, and `effects`: what each side effect received;
 * - `hooks`: the calls of each pair of observed hooks;
 * - `warnings`: how many there were;
 * - `mayWarnOtherwise`: a key that has just come, or come back, is observed at once in derivant, and in
 *   MobX only when its reader has run again. A batch or a kept-alive computed puts that off.
 */
export function run(library, program, { version }) {
  const records = [];
  const reactions = [];
  const attachments = [];
  const outputs = [];
  let record;
  let nextId = 0;
  const begin = () => (record = { log: [], seen: {}, effects: {}, hooks: {}, warnings: 0 });
  const note = (part, name, value) => (record[part][name] ??= []).push(value);

  library.configure({ enforceActions: program.enforceActions });
  const world = createWorld(library, version);
  const perform = createPerformer(library, world);

  function describeEvent(event) {
    // The events of a MobX 6 box lack fields that 7 added.
    const skipped = version < 7 ? ["observableKind", "debugObjectName"] : [];
    const fields = EVENT_FIELDS.filter((field) => event[field] !== undefined)
      .filter((field) => !skipped.includes(field))
      .map((field) => `${field}=${library.untracked(() => show(library, event[field]))}`);
    const owner = Object.keys(world).find((name) => world[name] === event.object);
    return `${owner ?? "-"} ${fields.join(" ")}`;
  }

  function evaluate(name, formula) {
    const read = (operation) => attempt(() => perform(operation));
    const text = formula
      .map((term) =>
        term.test ? read(hash(read(term.test)) % 2 ? term.yes : term.no) : read(term),
      )
      .join("|");
    note("seen", name, text);
    return text;
  }

  program.computeds.forEach(({ formula, result, keepAlive }, index) => {
    const name = `computed${index}`;
    const structural = library.compareStructural ?? library.comparer.structural;
    const options = { name, keepAlive, ...(result === "structural" && { equals: structural }) };
    world[name] = library.computed(() => {
      const text = evaluate(name, formula);
      if (result === "throwing" && hash(text) % 3 === 0) throw new Planned(name);
      if (result === "structural") return { bit: hash(text) % 2 };
      return result === "bit" ? hash(text) % 2 : text;
    }, options);
  });

  // A name that starts with "loose" marks a reaction whose runs depend on the order among others.
  const watchers = {
    autorun: (name, view) => library.autorun(view, { name }),
    reaction: (name, view, options) =>
      library.reaction(view, (now, before) => note("effects", name, `${before} > ${now}`), {
        name,
        ...options,
      }),
    eagerReaction: (name, view) => watchers.reaction(name, view, { fireImmediately: true }),
    when: (name, view) =>
      library.when(
        () => hash(view()) % 3 === 0,
        () => note("effects", name, "done"),
        { name },
      ),
    throwing(name, view) {
      const failing = () => {
        if (hash(view()) % 2) throw new Planned(name);
      };
      return library.autorun(failing, { name, onError: (error) => expectPlanned(error) });
    },
    once: (name, view) =>
      library.autorun((reaction) => hash(view()) % 3 === 0 && reaction.dispose(), { name }),
    manual(name, view) {
      const reaction = new library.Reaction(name, () => reaction.track(view));
      reaction.track(view);
      return () => reaction.dispose();
    },
    writer(name, view) {
      const output = library.observable.box("", { name: `${name}.output` });
      outputs.push(output);
      const store = library.action(name, (text) => output.set(text));
      return library.autorun(() => store(view()), { name });
    },
    follower(name, view, formula) {
      const sources = outputs.slice();
      return library.autorun(
        () => {
          const own = evaluate(`loose ${name} input`, formula);
          note("seen", `loose ${name}`, own + sources.map((source) => source.get()));
        },
        { name },
      );
    },
    parent(name, view, formula) {
      let stopChild;
      const stop = library.autorun(
        () => {
          evaluate(name, formula.slice(0, 1));
          stopChild?.();
          stopChild = library.autorun(() => evaluate(`loose ${name}`, formula.slice(-1)), { name });
        },
        { name },
      );
      return () => (stop(), stopChild?.());
    },
    disposer(name, view, formula) {
      const stopVictim = library.autorun(() => evaluate(`victim ${name}`, formula), { name });
      const stop = library.autorun(() => hash(view()) % 3 === 0 && stopVictim(), { name });
      return () => (stop(), stopVictim());
    },
  };

  function expectPlanned(error) {
    if (!(error instanceof Planned)) record.log.push(`unplanned ${error}`);
  }

  const interceptors = {
    pass: (change) => change,
    cancel: (change) => (hash(describeEvent(change)) % 2 ? null : change),
    rewrite(change) {
      if (typeof change.newValue === "number") change.newValue = (change.newValue + 1) % 4;
      if (change.added) change.added = change.added.slice(0, 1);
      return change;
    },
    throw(change) {
      if (hash(describeEvent(change)) % 2) throw new Planned("in an interceptor");
      return change;
    },
  };

  const locate = ([name, ...member]) => [world[name], ...member];
  // MobX reports NaN written over NaN as a change, in arrays only.
  const isIdle = ({ oldValue, newValue }) => Number.isNaN(oldValue) && Number.isNaN(newValue);
  const logEvent = (label) => (event) =>
    isIdle(event) || record.log.push(`${label} ${describeEvent(event)}`);
  const executeAll = (steps) => steps.forEach(execute);
  const commands = {
    do: perform,
    action: (steps) => library.action("step", executeAll)(steps),
    transaction: (steps) => library.transaction(() => executeAll(steps)),
    throwingAction: (steps) =>
      library.action("failing step", () => {
        executeAll(steps);
        throw new Planned("in an action");
      })(),
    watch(kind, formula) {
      const name = `reaction${nextId++}`;
      const view = () => evaluate(name, formula);
      reactions.push(watchers[kind](name, view, ...(kind === "reaction" ? [] : [formula])));
    },
    dispose: (index) => void reactions[index % reactions.length]?.(),
    detach: (index) => void attachments[index % attachments.length]?.(),
    observe: (subject) =>
      void attachments.push(library.observe(...locate(subject), logEvent("observe"))),
    intercept(subject, kind) {
      const handler = (change) => (logEvent("intercept")(change), interceptors[kind](change));
      attachments.push(library.intercept(...locate(subject), handler));
    },
    hooks(subject) {
      const name = `${subject.join(".")}#${nextId++}`;
      library.onBecomeObserved(...locate(subject), () => note("hooks", name, "observed"));
      library.onBecomeUnobserved(...locate(subject), () => note("hooks", name, "unobserved"));
    },
  };

  function execute([command, ...parameters]) {
    record.log.push(`${command}: ${attempt(() => commands[command](...parameters))}`);
  }

  /** Logs the events that the steps cause. Those of derivations come in a free order. */
  function spyOnSteps() {
    const open = [];
    return library.spy((event) => {
      if (event.spyReportEnd) {
        if (open.pop()) record.log.push("spy end");
        return;
      }
      const derived =
        event.observableKind === "computed" ||
        event.name === "plus" ||
        /^reaction/.test(event.debugObjectName ?? event.name);
      // MobX keeps a box for the presence of a key, named like `map.key?`, and reports on it too.
      const isInternal = event.object?.name_?.endsWith?.("?");
      const logged = !derived && !isInternal && !isIdle(event) && open.at(-1) !== false;
      if (logged) logEvent("spy")({ ...event, arguments: event.arguments?.length });
      if (event.spyReportStart) open.push(logged);
    });
  }

  const hasKeepAlive = program.computeds.some(({ keepAlive }) => keepAlive);
  const stopSpy = program.spy && __DEV__ ? spyOnSteps() : undefined;
  const finalReads = ["box", "flag", "structBox"]
    .map((name) => ["do", [name, "get"]])
    .concat(["array", "map", "set", "object", "store"].map((name) => ["do", [name, "#entries"]]));
  try {
    for (const step of [...program.steps, ["action", finalReads]]) {
      records.push(begin());
      execute(step);
      const text = JSON.stringify(step);
      record.mayWarnOtherwise =
        /"(map|object)"/.test(text) && (hasKeepAlive || /"transaction"/.test(text));
      record.warnings = takeWarnings().length;
      record.log.push(...takeErrors().map((text) => `console.error ${text}`));
    }
    records.push(begin());
    reactions.forEach((stop) => stop());
  } finally {
    stopSpy?.();
  }
  return records;
}
