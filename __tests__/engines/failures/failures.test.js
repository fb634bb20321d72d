// The core's tests of overflows, runaway loops and throwing callbacks, on other engines.
import { engines } from "./engines.js";
import { programScript, suiteScript } from "./scripts.js";

const suites = [
  "fault-injection.test.js",
  "derivations.test.js",
  "evaluation.test.js",
  "flush.test.js",
  "deep-chain.js",
];

describe.each(Object.keys(engines))("on %s,", (name) => {
  let engine;
  beforeAll(async () => (engine = await engines[name]()));
  afterAll(() => engine?.close());
  const run = async (script) => JSON.parse(await engine.run(script));

  // The development build has more calls that can overflow. One engine of each family tries it.
  const variants = ["production", ...(["jsc", "Firefox"].includes(name) ? ["development"] : [])];

  describe.each(variants)("in %s,", (variant) => {
    test.each(suites)("%s passes", async (suite) => {
      const { passed, failures } = await run(suiteScript(suite, variant));
      expect(failures).toEqual([]);
      expect(passed).toBeGreaterThan(0);
    });

    test("after an overflow at any call, the next write reaches every reader", async () => {
      const result = await run(programScript("overflow-sweep.cjs", variant));
      expect(result).toEqual({ stale: [], overflows: expect.any(Number) });
      expect(result.overflows).toBeGreaterThan(0);
    });

    test("a reaction survives an overflow in code that has never run", async () => {
      const result = await run(programScript("overflow-cold.cjs", variant));
      expect(result).toEqual({ seen: -2, overflows: expect.any(Number) });
      expect(result.overflows).toBeGreaterThan(0);
    });
  });
});
