// Compiles the programs of __tests__/core/types with Node's resolutions, and against the real MobX.
const path = require("node:path");
const { compile, programs } = require("../../core/types/compile.js");
const { root } = require("../harness.js");

const node16 = { module: "node16", moduleResolution: "node16" };
const node10 = { module: "commonjs", moduleResolution: "node10" };
const legacy = { experimentalDecorators: true };
const real = (major, style, options) => ({
  files: programs(style),
  mobx: path.join(root, "node_modules", `mobx${major}`, "dist", "mobx.d.ts"),
  options: { module: "esnext", moduleResolution: "bundler", skipLibCheck: true, ...options },
});

const jobs = {
  node16: {
    files: [...programs("both"), ...programs("both", "commonjs")],
    options: { ...node16, declaration: true },
  },
  "node16 and legacy decorators": {
    files: [...programs("legacy"), ...programs("legacy", "commonjs")],
    options: { ...node16, ...legacy },
  },
  "node10 and the library of ES2020": {
    files: programs("both", "commonjs"),
    options: { ...node10, lib: ["es2020"], skipLibCheck: true },
  },
  "MobX 6": real(6, 6),
  "MobX 6 and legacy decorators": real(6, "legacy", legacy),
  "MobX 7": real(7, 7),
};

let results;
beforeAll(() => {
  results = compile(jobs);
});

test.each(Object.keys(jobs))("the programs compile with %s", (name) => {
  expect(results[name].errors).toBe("");
});

test.each(["MobX 6", "MobX 7"])("every export of %s is declared, with its members", (version) => {
  const expected = results[version].exports;
  expect(expected).toEqual(expect.arrayContaining(["autorun", "IWhenOptions.timeout"]));
  const declared = new Set(results.node16.exports);
  expect(expected.filter((name) => !declared.has(name))).toEqual([]);
});
