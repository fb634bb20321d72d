// Runs a probe on derivant and on the real MobX, in the same build and mode, and compares the logs.
import * as derivant from "derivant";
import { takeErrors, takeWarnings } from "../../harness/console.js";

/** Loads a copy of MobX that shares nothing with any other. */
export function loadMobx(major) {
  let mobx;
  const build = __DEV__ ? "development" : "production.min";
  jest.isolateModules(() => (mobx = require(`mobx${major}/dist/mobx.cjs.${build}.js`)));
  delete globalThis.__mobxGlobals;
  delete globalThis.__mobxInstanceCount;
  return mobx;
}

const six = loadMobx(6);

/** MobX 6 also goes by the names of 7 here, so that one probe runs on both. */
export const oracles = {
  6: {
    ...six,
    observableRef: six.observable.ref,
    observableShallow: six.observable.shallow,
    observableDeep: six.observable.deep,
    observableStruct: six.observable.struct,
    computedStruct: six.computed.struct,
    actionBound: six.action.bound,
    flowBound: six.flow.bound,
    _autoActionBound: six._autoAction.bound,
    compareDefault: six.comparer.default,
    compareIdentity: six.comparer.identity,
    compareShallow: six.comparer.shallow,
    compareStructural: six.comparer.structural,
  },
  7: loadMobx(7),
};

/** Prints a value as it is now. Generated names lose their number, and errors their wording. */
function print(value, parents = []) {
  if (typeof value === "string") return JSON.stringify(value.replace(/@\d+/g, "@"));
  if (typeof value === "function") return "function";
  if (Object(value) !== value) return Object.is(value, -0) ? "-0" : String(value);
  if (parents.includes(value)) return "cycle";
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (tag === "Error") return "error";
  const inner = (item) => print(item, [...parents, value]);
  const isArray = Array.isArray(value) || value instanceof Array;
  if (isArray || tag === "Map" || tag === "Set" || tag === "Arguments") {
    return `${tag === "Map" || tag === "Set" ? tag : ""}[${Array.from(value, inner).join(", ")}]`;
  }
  const fields = Object.keys(value).map((key) => `${key}: ${inner(value[key])}`);
  return `{${fields.join(", ")}}`;
}

/** Returns what `probe(library, { log, attempt, watch })` logs, warnings and errors included. */
export async function transcriptOf(library, probe) {
  const lines = [];
  function flushConsole() {
    lines.push(...takeWarnings().map(() => "warns"), ...takeErrors().map(() => "logs an error"));
  }
  function log(...values) {
    flushConsole();
    lines.push(library.untracked(() => values.map((value) => print(value)).join(" ")));
  }
  /** Logs what `run` returns, or that it throws. */
  function attempt(label, run) {
    let outcome;
    try {
      outcome = run();
    } catch {
      outcome = "throws";
    }
    log(label, outcome);
  }
  const watch = (label, read) => library.autorun(() => log(label, read()));

  library._resetGlobalState();
  library.configure({
    useProxies: __PROXIES__ ? "always" : "never",
    enforceActions: "never",
    computedRequiresReaction: false,
    reactionRequiresObservable: false,
    observableRequiresReaction: false,
    disableErrorBoundaries: false,
    safeDescriptors: false,
  });
  await probe(library, { log, attempt, watch });
  flushConsole();
  return lines;
}

/** Declares a test that a probe logs the same on derivant as on each of the given versions. */
function declare(majors, sentence, probe) {
  test(`${sentence}, as in MobX ${majors.join(" and ")}`, async () => {
    const expected = [];
    for (const major of majors) expected.push(await transcriptOf(oracles[major], probe));
    const actual = await transcriptOf(derivant, probe);
    expect(actual).not.toEqual([]);
    for (const lines of expected) expect(actual).toEqual(lines);
  });
}

/**
 * Declares a test that `probe(library, { log, attempt, watch })` logs the same on derivant as on
 * both versions of MobX. Only 6 has an ES5 mode to compare with.
 */
export const asInMobx = (sentence, probe) => declare(__PROXIES__ ? [6, 7] : [6], sentence, probe);

/** The same, for what only MobX 6 has, or where derivant sides with it. */
export const asInMobx6 = (sentence, probe) => declare([6], sentence, probe);

/** The same for MobX 7, which uses proxies whatever the mode. */
export const asInMobx7 = (sentence, probe) => declare([7], sentence, probe);

/** Says whether an own property is an accessor, enumerable, configurable and writable. */
export function shapeOf(object, key) {
  const descriptor = Object.getOwnPropertyDescriptor(object, key);
  if (!descriptor) return "absent";
  const flags = ["get", "set", "enumerable", "configurable", "writable"];
  return flags.filter((flag) => descriptor[flag]).join(" ");
}

/** Resolves to what became of a promise. */
export const outcomeOf = (promise) =>
  promise.then(
    (value) => ["resolves", value],
    (error) => ["rejects", error?.message ?? error],
  );
