// Switches an installed MobX application with the very commands of the docs.
import fs from "node:fs";
import path from "node:path";
import { stacks } from "../ecosystem/stacks.js";
import { createProject } from "../harness.js";
import { commandsIn, commitCheckout, copyTarball, managers, runCommands } from "./commands.js";

const pick = (stack, ...names) => Object.fromEntries(names.map((name) => [name, stack[name]]));
const bindings = ["mobx-react-lite", "mobx-state-tree"];

const program = `
import { runInAction } from "mobx";
import { observer } from "mobx-react-lite";
import { types } from "mobx-state-tree";
import { computedFn } from "mobx-utils";
import { observer as ownObserver } from "mobx/react";
import pinned from "pinned";
import { createElement } from "react";
import { renderToString } from "react-dom/server";

const counter = types.model({ n: 1 }).actions((self) => ({ raise: () => self.n++ })).create();
const times = computedFn((factor) => counter.n * factor);
const seen = [];
pinned.autorun(() => seen.push(times(10)));
runInAction(() => [counter.raise(), counter.raise()]);
const html = [observer, ownObserver].map((wrap) => renderToString(createElement(wrap(() => counter.n))));
console.log(JSON.stringify({ seen, html, isRedirected: "effect" in pinned }));
`;

const temporaries = [];
afterAll(() => temporaries.forEach((project) => project.remove()));

/** An application that has MobX 6 installed, with its lock file. */
function installApplication(manager) {
  const dependencies = {
    ...pick(stacks[6], ...bindings, "mobx-utils", "react", "react-dom"),
    mobx: "6.16.1",
    pinned: "file:./pinned.tgz",
  };
  const project = createProject({
    "package.json": { private: true, type: "module", dependencies },
    "main.mjs": program,
    // A library that has MobX as a dependency of its own, where only an override reaches.
    "package/package.json": { name: "pinned", version: "1.0.0", dependencies: { mobx: "^6.0.0" } },
    "package/index.js": `module.exports = require("mobx");`,
  });
  temporaries.push(project);
  project.run("tar", ["-czf", "pinned.tgz", "package"]);
  runCommands(project, manager, `${manager.command} install`);
  return project;
}

function expectOneGraph(project, manager) {
  expect(JSON.parse(runCommands(project, manager, `${manager.node} main.mjs`))).toEqual({
    seen: [10, 30],
    html: ["3", "3"],
    isRedirected: true,
  });
}

test.each(managers)("$name gives every package the tarball, with one graph", (manager) => {
  const project = installApplication(manager);
  copyTarball(project);
  runCommands(project, manager, commandsIn("docs/migrating.md", `# ${manager.command}\n`));
  expectOneGraph(project, manager);

  // No MobX satisfies the packages after this: these two ask for 7, and mobx-utils for 6.
  const manifest = JSON.parse(fs.readFileSync(path.join(project.directory, "package.json")));
  Object.assign(manifest.dependencies, pick(stacks[7], ...bindings));
  project.write({ "package.json": manifest });
  runCommands(project, manager, `${manager.command} install`);
  expectOneGraph(project, manager);
});

test("npm gives every package the git URL, with one graph", () => {
  const [npm] = managers;
  const [project, repository] = [installApplication(npm), commitCheckout()];
  temporaries.push(repository);
  runCommands(project, npm, commandsIn("README.md", "npm pkg set"), repository);
  expectOneGraph(project, npm);
});
