// Compiles the programs beside this file against the packed declarations, installed as `mobx`. They
// assert inferred types exactly, and mark each misuse with `@ts-expect-error`.
import fs from "node:fs";
import path from "node:path";
import { createProject, root } from "../engines/harness.js";

const shared = ["collections.ts", "stores.ts", "reactions.ts"];
const style6 = [...shared, "style6.ts", "standard-decorators.ts"];
const style7 = [...shared, "style7.ts", "standard-decorators.ts"];
const both = [...new Set([...style6, ...style7])];
const legacy = { experimentalDecorators: true };
const bundler = { module: "esnext", moduleResolution: "bundler" };
const node16 = { module: "node16", moduleResolution: "node16" };
const inFolder = (folder, files) => files.map((file) => `${folder}/${file}`);
const real = (major) => path.join(root, "node_modules", `mobx${major}`, "dist", "mobx.d.ts");

const ours = {
  "bundler resolution": { files: inFolder("esm", both), options: bundler },
  "node16 resolution, from ES modules and CommonJS, emitting declarations": {
    files: [...inFolder("esm", both), ...inFolder("cjs", both)],
    options: { ...node16, declaration: true },
  },
  "legacy decorators": { files: ["esm/legacy-decorators.ts"], options: { ...bundler, ...legacy } },
  "legacy decorators, node16 resolution": {
    files: ["cjs/legacy-decorators.ts"],
    options: { ...node16, ...legacy },
  },
  "node10 resolution and the library of ES2020": {
    files: inFolder("cjs", both),
    options: {
      module: "commonjs",
      moduleResolution: "node10",
      lib: ["es2020"],
      skipLibCheck: true,
    },
  },
};
const trusting = { ...bundler, skipLibCheck: true };
const theirs = {
  "MobX 6": { files: inFolder("esm", style6), mobx: real(6), options: trusting },
  "MobX 7": { files: inFolder("esm", style7), mobx: real(7), options: trusting },
  "MobX 6 with legacy decorators": {
    files: ["esm/legacy-decorators.ts"],
    mobx: real(6),
    options: { ...trusting, ...legacy },
  },
};

let results;
beforeAll(() => {
  const project = createProject({
    "esm/package.json": { type: "module" },
    "cjs/package.json": { type: "commonjs" },
  }).unpack("mobx");
  try {
    for (const folder of ["esm", "cjs"]) {
      const target = path.join(project.directory, folder);
      fs.cpSync(path.join(__dirname, "programs"), target, { recursive: true });
    }
    const jobs = JSON.stringify({ ...ours, ...theirs });
    results = JSON.parse(project.node([path.join(__dirname, "check.cjs"), jobs]));
  } finally {
    project.remove();
  }
}, 120_000);

test.each(Object.keys(ours))("the programs compile with %s", (name) => {
  expect(results[name].errors).toBe("");
});

test.each(Object.keys(theirs))("the programs in its style also compile against %s", (name) => {
  expect(results[name].errors).toBe("");
});

test.each(["MobX 6", "MobX 7"])("every value and type that %s declares is declared", (version) => {
  expect(results[version].exports).toEqual(expect.arrayContaining(["autorun", "AnnotationsMap"]));
  for (const name of Object.keys(ours)) {
    const missing = results[version].exports.filter(
      (each) => !results[name].exports.includes(each),
    );
    expect(missing).toEqual([]);
  }
});
