// As much of jest as the failure tests use, for engines that jest cannot run on.
import { expect } from "expect";
import { ModuleMocker } from "jest-mock";

/** Declares one test or group for each row, with the row's first value in its name. */
const each = (declare) => (rows) => (name, body) => {
  for (const row of rows) {
    const values = Array.isArray(row) ? row : [row];
    declare(name.replace(/%\w/, String(values[0])), () => body(...values));
  }
};

/**
 * Runs the tests that `declare` declares, and resolves to `{ passed, failures }`. `loadLibrary`
 * returns a new copy of derivant at each call.
 */
export async function runTests(declare, loadLibrary) {
  const [tests, groups, cleanups] = [[], [], []];
  const mocker = new ModuleMocker(globalThis);
  let library = loadLibrary();

  const test = (name, body) => tests.push({ name: [...groups, name].join(" › "), body });
  function describe(name, body) {
    groups.push(name);
    body();
    groups.pop();
  }
  function isolateModules(body) {
    const shared = library;
    library = loadLibrary();
    body();
    library = shared;
  }
  Object.assign(globalThis, {
    expect,
    test: Object.assign(test, { each: each(test) }),
    describe: Object.assign(describe, { each: each(describe) }),
    afterEach: (cleanup) => cleanups.push(cleanup),
    jest: { fn: mocker.fn.bind(mocker), spyOn: mocker.spyOn.bind(mocker), isolateModules },
  });
  declare(() => library);

  const failures = [];
  let passed = 0;
  for (const { name, body } of tests) {
    const failuresBefore = failures.length;
    for (const step of [body, ...cleanups]) {
      try {
        await step();
      } catch (error) {
        failures.push(`${name}: ${String(error).slice(0, 600)}`);
      }
    }
    if (failures.length === failuresBefore) passed++;
  }
  return { passed, failures };
}
