// Installs the package in empty folders outside the checkout, with the very commands of the README.
import fs from "node:fs";
import path from "node:path";
import { findBlocks } from "../../docs/blocks.js";
import { createProject, root } from "../harness.js";
import { commandsIn, commitCheckout, copyTarball, managers, runCommands } from "./commands.js";
import { expectedLines, scenarioText } from "./oracle.js";

const [npm, ...others] = managers;
const [example] = findBlocks("README.md", fs.readFileSync(path.join(root, "README.md"), "utf8"));

let repository;
const projects = [];
beforeAll(() => {
  repository = commitCheckout();
  projects.push(repository);
});
afterAll(() => projects.forEach((project) => project.remove()));

function createFolder() {
  projects.push(createProject());
  return projects.at(-1);
}

function expectExampleToRun(project, manager) {
  project.write({ "main.mjs": example.code });
  const printed = runCommands(project, manager, `${manager.node} main.mjs`);
  expect(printed.trim().split("\n")).toEqual(example.prints.map(({ text }) => text));
}

const consumer = {
  "scenario.mjs": `import * as derivant from "derivant";
    ${scenarioText}
    scenario(derivant, (lines) => console.log(JSON.stringify(lines)));`,
  "typed.mts": `import { computed, observable } from "derivant";
    const total: number = computed(() => observable({ price: 1 }).price).get();
    // @ts-expect-error The types are real, so a number is no string.
    const wrong: string = computed(() => total).get();`,
  "typed.cts": `import derivant = require("derivant");
    export const box: derivant.IObservableValue<number> = derivant.observable.box(1);`,
};

test.each([
  ["git", "npm install git+"],
  ["a tarball", "npm pack"],
])("installed from %s, it runs, type-checks and brings no other package", async (_, start) => {
  const project = createFolder();
  fs.rmSync(path.join(project.directory, "package.json"));
  runCommands(project, npm, commandsIn("README.md", start), repository);
  expectExampleToRun(project, npm);

  project.write(consumer);
  const inModules = (...parts) =>
    fs.readdirSync(path.join(project.directory, "node_modules", ...parts));
  expect(inModules().filter((name) => !name.startsWith("."))).toEqual(["derivant"]);
  expect(inModules("derivant").sort()).toEqual([
    "CHANGELOG.md",
    "LICENSE",
    "README.md",
    "dist",
    "docs",
    "package.json",
    "perf",
    "src",
  ]);
  for (const NODE_ENV of ["development", "production"]) {
    const printed = project.node(["scenario.mjs"], { env: { NODE_ENV } });
    expect(JSON.parse(printed)).toEqual(await expectedLines());
  }
  const checks = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2020"];
  const compiler = require.resolve("typescript/bin/tsc");
  expect(project.node([compiler, ...checks, "typed.mts", "typed.cts"])).toBe("");
});

test.each(others)("$name installs the tarball, and the README's example runs", (manager) => {
  // Plug'n'Play resolves `import` only in a project that declares modules.
  const project = createFolder().write({ "package.json": { type: "module" } });
  copyTarball(project);
  const [, line] = commandsIn("README.md", "npm pack").split("\n");
  expect(line).toContain(`or ${manager.command} add`);
  runCommands(project, manager, line.replace("npm install", `${manager.command} add`));
  expectExampleToRun(project, manager);
});

test("the migration page makes its tarball as the README does", () => {
  const [line] = commandsIn("README.md", "npm pack").split("\n");
  expect(commandsIn("docs/migrating.md", "npm pack").trim()).toBe(line);
});

test("every link of the packed pages leads to a packed file", () => {
  const installed = path.join(createFolder().unpack().directory, "node_modules", "derivant");
  const targets = fs
    .readdirSync(installed, { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .flatMap((page) => {
      const text = fs.readFileSync(path.join(installed, page), "utf8").replace(/```.*?```/gs, "");
      const links = text.matchAll(/\]\((?!\w+:)([^)#]+)[^)]*\)/g);
      return Array.from(links, ([, link]) => path.join(path.dirname(page), link));
    });
  expect(targets).toContain(path.join("docs", "errors.md"));
  expect(targets.filter((target) => !fs.existsSync(path.join(installed, target)))).toEqual([]);
});

test("in a fresh clone, npm start installs what it needs and runs the spreadsheet", () => {
  const printed = runCommands(repository, npm, "npm start");
  expect(printed).toContain("revenue 1800 → 2000, because price changed");
});
