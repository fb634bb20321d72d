// The ways in which the package reaches a user, each in a folder outside the checkout.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { createProject, packedTarball, root, run } from "../harness.js";
import { expectedLines, scenarioText } from "./oracle.js";

const projects = [];
function temporary(files) {
  projects.push(createProject(files));
  return projects.at(-1);
}
afterAll(() => projects.forEach((project) => project.remove()));

/** A repository with one commit, which holds the checkout as it is now, less what git ignores. */
function commitCheckout() {
  const repository = temporary();
  const listing = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  for (const name of run("git", listing, { cwd: root }).split("\0").filter(Boolean)) {
    const file = path.join(root, name);
    if (fs.existsSync(file)) fs.cpSync(file, path.join(repository.directory, name));
  }
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
  repository.run("git", ["init", "--quiet"]);
  repository.run("git", ["add", "--all"]);
  repository.run("git", [...identity, "commit", "--quiet", "--no-gpg-sign", "--message=Snapshot"]);
  return repository;
}

const consumer = {
  "main.mjs": `import * as derivant from "derivant";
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
  ["the tarball of npm pack", packedTarball],
  ["a git URL", () => `git+${pathToFileURL(commitCheckout().directory)}`],
])("installed from %s, it runs, type-checks and brings no other package", async (_, specify) => {
  const project = temporary(consumer).install(specify());
  const inModules = (...parts) =>
    fs.readdirSync(path.join(project.directory, "node_modules", ...parts));
  expect(inModules().filter((name) => !name.startsWith("."))).toEqual(["derivant"]);
  expect(inModules("derivant").sort()).toEqual([
    "CHANGELOG.md",
    "LICENSE",
    "README.md",
    "dist",
    "package.json",
    "src",
  ]);
  for (const NODE_ENV of ["development", "production"]) {
    const printed = project.node(["main.mjs"], { env: { NODE_ENV } });
    expect(JSON.parse(printed)).toEqual(await expectedLines());
  }
  const checks = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2020"];
  const compiler = require.resolve("typescript/bin/tsc");
  expect(project.node([compiler, ...checks, "typed.mts", "typed.cts"])).toBe("");
});

test("in a fresh clone, npm start installs what it needs and runs the spreadsheet", () => {
  const printed = commitCheckout().run("npm", ["start"], {
    env: { npm_config_prefer_offline: "true" },
  });
  expect(printed).toContain("revenue 1800 → 2000, because price changed");
});
