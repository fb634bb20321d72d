import * as derivant from "derivant";
import { oracles, transcriptOf } from "../compat/oracles.js";
import { expectWarnings } from "../../harness/console.js";
import { compilers, load } from "./compilers.js";

function compare(scenarios, majors) {
  test.each(Object.keys(scenarios))(`%s, as in MobX ${majors.join(" and ")}`, async (name) => {
    const expected = [];
    for (const major of majors) expected.push(await transcriptOf(oracles[major], scenarios[name]));
    const actual = await transcriptOf(derivant, scenarios[name]);
    expect(actual).not.toEqual([]);
    for (const lines of expected) expect(actual).toEqual(lines);
  });
}

describe.each(Object.keys(compilers.standard))("standard decorators by %s", (compiler) => {
  const { inBoth, in6, in7, misuses, withEmptyAction, withOverride } = load(
    "standard.js",
    "standard",
    compiler,
  );
  compare(inBoth, __PROXIES__ ? [6, 7] : [6]);
  compare(in6, [6]);
  compare(in7, [7]);

  test.each(Object.keys(misuses))("%s is told of in development, and else ignored", (name) => {
    const define = () => misuses[name](derivant);
    // MobX lets `@action` pass on anything, and the others in production.
    if (__DEV__ && !name.startsWith("@action")) return expect(define).toThrow(/^\[derivant\]/);
    expect(derivant.isObservable(new (define())())).toBe(false);
    expectWarnings(/cannot be applied/);
  });

  test("@action on a field that gets its function later does not stop the constructor", () => {
    const store = withEmptyAction(derivant);
    store.onChange = () => "changed";
    expect(store.onChange()).toBe("changed");
  });

  test("@override warns and leaves the method as it is", () => {
    const store = withOverride(derivant);
    expectWarnings(/override/);
    expect([store.save(), derivant.isAction(store.save)]).toEqual(["overridden", false]);
  });
});

describe.each(Object.keys(compilers.legacy))("legacy decorators by %s", (compiler) => {
  const { in6, withoutInitialValue } = load("legacy.js", "legacy", compiler);
  compare(in6, [6]);

  test("a field needs no initial value, even where the compiler leaves it out", () => {
    const store = withoutInitialValue(derivant);
    expect([derivant.isObservableProp(store, "late"), store.late]).toEqual([true, undefined]);
  });
});
