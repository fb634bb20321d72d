// Installs the package as `mobx` with the documented recipe, runs the programs beside this file, and
// compares what they log with what they log once the real MobX is put in its place.
const fs = require("node:fs");
const path = require("node:path");
const ts = require("typescript");
const { attempt, createProject, packedTarball, root } = require("../harness.js");
const { stacks } = require("./stacks.js");

const programs = path.join(__dirname, "programs");
const read = (name) => fs.readFileSync(path.join(programs, name), "utf8");

function compileKeystone(experimentalDecorators) {
  const compilerOptions = { target: "es2022", module: "esnext", experimentalDecorators };
  return ts.transpileModule(read("keystone.mts"), { compilerOptions }).outputText;
}

function install(packages) {
  const mobx = `file:${packedTarball()}`;
  const project = createProject({
    "package.json": { private: true, dependencies: { ...packages, mobx }, overrides: { mobx } },
    "keystone-standard.mjs": compileKeystone(false),
    "keystone-legacy.mjs": compileKeystone(true),
  });
  fs.cpSync(programs, project.directory, { recursive: true });
  return project.install();
}

/** Returns a copy of a project with the real MobX in the place of derivant. */
function withRealMobx({ directory }, major) {
  const copy = createProject();
  const installed = path.join("node_modules", "mobx");
  const filter = (file) => file !== path.join(directory, installed);
  fs.cpSync(directory, copy.directory, { recursive: true, filter });
  const real = path.join(root, "node_modules", `mobx${major}`);
  fs.cpSync(real, path.join(copy.directory, installed), { recursive: true });
  return copy;
}

function transcriptOf(project, program, env) {
  const file = path.join(project.directory, "transcript.jsonl");
  fs.writeFileSync(file, "");
  const jsdom = require.resolve("jsdom");
  project.node([program], { env: { ...env, TRANSCRIPT: file, JSDOM: jsdom } });
  const lines = fs.readFileSync(file, "utf8").trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}

function typeErrors(project, files) {
  const common = "--noEmit --strict --target es2022 --lib esnext,dom --module nodenext".split(" ");
  const parameters = [require.resolve("typescript/bin/tsc"), ...common, ...files];
  const { stdout, stderr } = attempt(process.execPath, parameters, { cwd: project.directory });
  return stdout + stderr;
}

/** The values and types that a module's declarations export. */
function declaredNames({ directory }, module) {
  const options = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] };
  const importer = path.join(directory, "index.ts");
  const file = ts.resolveModuleName(module, importer, options, ts.sys).resolvedModule
    .resolvedFileName;
  const program = ts.createProgram([file], { ...options, noResolve: true });
  const checker = program.getTypeChecker();
  const symbol = checker.getSymbolAtLocation(program.getSourceFile(file));
  return checker.getExportsOfModule(symbol).map(({ name }) => name);
}

const modes = {
  development: {},
  production: { NODE_ENV: "production" },
  "ES5 mode": { USE_PROXIES: "never" },
};
const everywhere = ["react.mjs", "state-tree.mjs", "persist-store.mjs"];
const onlyOn6 = ["mobx-utils.mjs", "state-tree-middlewares.mjs"];
const inBothBuilds = (names) =>
  names.flatMap((name) => ["development", "production"].map((mode) => [name, mode]));
const runs = {
  6: [
    ...inBothBuilds([
      ...everywhere,
      ...onlyOn6,
      "react-form.mjs",
      "keystone-standard.mjs",
      "keystone-legacy.mjs",
    ]),
    // mobx-keystone and mobx-react-form need proxies.
    ...[...everywhere, ...onlyOn6].map((name) => [name, "ES5 mode"]),
  ],
  // The minified MobX 7 fails on keystone's `decoratedModel`, so 6 alone is the oracle for that build.
  7: [...inBothBuilds([...everywhere, "react-form.mjs"]), ["keystone-standard.mjs", "development"]],
};

describe.each([6, 7])("the ecosystem of MobX %i", (major) => {
  let project, oracle;
  beforeAll(() => {
    project = install(stacks[major]);
    oracle = withRealMobx(project, major);
  });
  afterAll(() => [project, oracle].forEach((each) => each?.remove()));

  test("npm installs one copy of derivant and finds the tree valid", () => {
    project.run("npm", ["ls", "--all"]);
    const { packages } = require(path.join(project.directory, "package-lock.json"));
    const copies = Object.entries(packages).filter(([place]) => place.endsWith("/mobx"));
    expect(copies.map(([place, { name }]) => [place, name])).toEqual([
      ["node_modules/mobx", "derivant"],
    ]);
  });

  test.each(runs[major])("%s does what it does on MobX, in %s", (program, mode) => {
    const expected = transcriptOf(oracle, program, modes[mode]);
    expect(expected.filter(({ failure, lines }) => failure || lines.length === 0)).toEqual([]);
    expect(transcriptOf(project, program, modes[mode])).toEqual(expected);
  });

  describe.each(["mobx-react", "mobx-react-lite"])("in the place of %s, mobx/react", (name) => {
    test.each(["development", "production"])("has its exports and behaviour, in %s", (mode) => {
      const env = { ...modes[mode], ORACLE: name };
      const expected = transcriptOf(oracle, "bindings.mjs", { ...env, BINDINGS: name });
      expect(expected.filter(({ failure, lines }) => failure || lines.length === 0)).toEqual([]);
      const ours = transcriptOf(project, "bindings.mjs", { ...env, BINDINGS: "mobx/react" });
      expect(ours).toEqual(expected);
    });

    test("declares every name that it declares", () => {
      const declared = declaredNames(project, "mobx/react");
      const expected = declaredNames(project, name);
      expect(expected).toContain("observer");
      expect(expected.filter((each) => !declared.includes(each))).toEqual([]);
    });
  });

  test("the packages' declarations, and code that uses them, type-check against ours", () => {
    const files = major === 6 ? ["typed.mts", "typed-mobx-utils.mts"] : ["typed.mts"];
    // Some of the packages have errors of their own, whichever MobX they are given.
    const expected = typeErrors(oracle, files);
    expect(expected).not.toMatch(/^(?!node_modules\/mobx-)\S/m);
    expect(typeErrors(project, files)).toBe(expected);
  });
});
