import fs from "node:fs";
import path from "node:path";
import { entries } from "../../../.build/entries.js";
import { attempt, createProject, node24, root } from "../harness.js";
import { expectedLines, scenarioText } from "./oracle.js";

const specifiers = entries.map((entry) => (entry === "index" ? "derivant" : `derivant/${entry}`));
// It follows its peer, which has one instance for `import` and one for `require`.
const shared = specifiers.filter((name) => name !== "derivant/yjs");
let project;

beforeAll(() => {
  project = createProject({
    "scenario.cjs": `${scenarioText}
      const derivant = require("derivant");
      derivant.configure({ useProxies: process.argv[2] });
      scenario(derivant, (lines) => console.log(JSON.stringify(lines)));`,
    "both.mjs": `
      import { createRequire } from "node:module";
      const require = createRequire(import.meta.url);
      const found = {};
      for (const specifier of ${JSON.stringify(shared)}) {
        const [imported, required] = [await import(specifier), require(specifier)];
        const names = Object.keys(required);
        const different = names.filter((name) => imported[name] !== required[name]);
        found[specifier] = { hasExports: names.length > 0, different };
      }
      console.log(JSON.stringify(found));`,
    "peers.mjs": `
      import { createRequire } from "node:module";
      const require = createRequire(import.meta.url);
      const load = process.argv[2] === "import" ? (specifier) => import(specifier) : require;
      for (const specifier of ["yjs", ...${JSON.stringify(specifiers)}]) await load(specifier);
      const engines = Object.getOwnPropertySymbols(globalThis).filter((key) => / engine$/.test(key.description));
      console.log(JSON.stringify(engines.length));`,
    "variant.cjs": `
      const { runInAction, spy } = require("derivant");
      process.env.NODE_ENV = process.env.NODE_ENV === "production" ? "development" : "production";
      for (const specifier of ${JSON.stringify(specifiers)}) require(specifier);
      let spied = false;
      spy(() => (spied = true));
      runInAction(() => {});
      const folders = Object.keys(require.cache).map((file) => /derivant.dist.(\\w+)[\\\\/]/.exec(file)?.[1]);
      console.log(JSON.stringify({ spied, loaded: [...new Set(folders.filter(Boolean))] }));`,
  })
    .unpack()
    .link("react", "yjs");
});
afterAll(() => project?.remove());

describe.each([
  ["this Node", () => process.execPath],
  ["Node 24", node24],
])("on %s", (_name, findNode) => {
  function evaluate(parameters, NODE_ENV) {
    const options = { cwd: project.directory, env: { NODE_ENV } };
    const { stdout, stderr } = attempt(findNode(), parameters, options);
    expect(stderr).toBe("");
    return JSON.parse(stdout);
  }

  describe.each(["development", "production"])("in %s", (variant) => {
    test.each(["always", "never"])("the scenario runs with useProxies: %s", async (mode) => {
      expect(evaluate(["scenario.cjs", mode], variant)).toEqual(await expectedLines());
    });

    test("import and require get one instance of every entry point", () => {
      expect(evaluate(["both.mjs"], variant)).toEqual(
        Object.fromEntries(shared.map((name) => [name, { hasExports: true, different: [] }])),
      );
    });

    // Yjs complains on standard error if it is loaded twice.
    test.each(["import", "require"])("%s loads one engine, and the program's own Yjs", (way) => {
      expect(evaluate(["peers.mjs", way], variant)).toBe(1);
    });

    test("the variant is chosen once, even if NODE_ENV changes later", () => {
      expect(evaluate(["variant.cjs"], variant)).toEqual({
        spied: variant === "development",
        loaded: [variant],
      });
    });
  });

  test("without NODE_ENV the development build is loaded", () => {
    expect(evaluate(["variant.cjs"])).toEqual({ spied: true, loaded: ["development"] });
  });

  test("a stack trace of the minified build points into the shipped source", () => {
    const program = `try { require("derivant").computed(Boolean).set(1) } catch ({ stack }) {
      console.log(JSON.stringify(/node_modules.derivant.src.[^:]+/.exec(stack)?.[0] ?? stack));
    }`;
    const source = evaluate(["--enable-source-maps", "-e", program], "production");
    expect(source).toMatch(/^node_modules.*\.ts$/);
    expect(fs.existsSync(path.join(project.directory, source))).toBe(true);
  });
});

// Node 24 has what Node 20 lacks: set algebra, iterator helpers and `Symbol.dispose`.
test("the behavioural tests of the core pass on Node 24", () => {
  const folders = ["reactivity/", "observables/", "guarantees/", "printing", "extend-observable"];
  const projects = ["--selectProjects", "production", "production-es5"];
  const jest = [require.resolve("jest/bin/jest"), "--runInBand", ...projects, "--", ...folders];
  const { status, stderr } = attempt(node24(), jest, { cwd: root });
  expect(status === 0 ? "passed" : stderr).toBe("passed");
});
