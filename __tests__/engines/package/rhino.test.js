// Rhino has Map, Set and Symbol, but no Proxy, Reflect, WeakRef or class syntax.
import path from "node:path";
import { createProject, findProgram, root } from "../harness.js";
import { expectedLines, scenarioFile } from "./oracle.js";

const prelude = `
  function report(value) { print(JSON.stringify(value)); }
  var console = { log: report, warn: report, error: report };`;

let project;
beforeAll(() => {
  project = createProject({ "prelude.js": prelude });
});
afterAll(() => project?.remove());

/** Runs `program` after the UMD build and the scenario, and returns each printed line's JSON. */
function onRhino(variant, program) {
  const rhino = findProgram(["rhino"], "apt-get install rhino");
  const library = path.join(root, "dist", `derivant.umd.${variant}.js`);
  const scripts = ["-f", "prelude.js", "-f", library, "-f", scenarioFile, "program.js"];
  project.write({ "program.js": program });
  const output = project.run(rhino, ["-version", "200", "-opt", "-1", ...scripts]);
  return output
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

test("Rhino lacks what ES5 mode must do without", () => {
  expect(onRhino("production", "report([typeof Proxy, typeof Reflect, typeof WeakRef])")).toEqual([
    ["undefined", "undefined", "undefined"],
  ]);
});

describe.each(["development", "production"])("the %s UMD build on Rhino", (variant) => {
  test.each(["never", "ifavailable"])("runs the scenario with useProxies: %s", async (mode) => {
    const program = `derivant.configure({ useProxies: "${mode}" }); scenario(derivant, report);`;
    expect(onRhino(variant, program)).toEqual([await expectedLines()]);
  });

  test("refuses to make a proxy, and works once it is configured", () => {
    const [refusal, value] = onRhino(
      variant,
      `try { derivant.observable({ a: 1 }); } catch (error) {
        report({ code: error.code, message: error.message });
      }
      derivant.configure({ useProxies: "never" });
      report(derivant.observable({ a: 1 }).a);`,
    );
    expect(refusal.code).toBe("no-proxy");
    expect(refusal.message).toMatch(variant === "development" ? /useProxies: "never"/ : /no-proxy/);
    expect(value).toBe(1);
  });

  test("runs effects, cached computeds, computedFn and flows", () => {
    const printed = onRhino(
      variant,
      `derivant.configure({ useProxies: "never" });
      var source = derivant.observable.box(1), runs = 0;
      var cached = derivant.computed(function () { runs++; return source.get(); }, { cache: true });
      report([cached.get(), cached.get(), runs]);
      var times = derivant.computedFn(function (factor) { return factor * source.get(); });
      derivant.effect(function () {
        report(times(10));
        return function () { report("cleanup"); };
      });
      derivant.flow(function* () { source.set((yield Promise.resolve(2))); })();`,
    );
    expect(printed).toEqual([[1, 1, 1], 10, "cleanup", 20]);
  });
});
