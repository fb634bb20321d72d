// Follows the recipes of docs/migrating.md with each package manager.
const fs = require("node:fs");
const path = require("node:path");
const { createProject, packedTarball, run } = require("../harness.js");
const { stacks } = require("./stacks.js");

// No MobX satisfies these together: the first two ask for 7 and the third for 6.
const mixed = {
  "mobx-react-lite": stacks[7]["mobx-react-lite"],
  "mobx-state-tree": stacks[7]["mobx-state-tree"],
  "mobx-utils": stacks[6]["mobx-utils"],
  react: stacks[7].react,
  "react-dom": stacks[7]["react-dom"],
};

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

let tools;
beforeAll(() => {
  const dependencies = { pnpm: "10", yarn: "1", berry: "npm:@yarnpkg/cli-dist@4" };
  tools = createProject({ "package.json": { dependencies } }).install("--no-bin-links");
  // A library that has MobX as a dependency of its own, where only an override reaches.
  tools.write({
    "package/package.json": { name: "pinned", version: "1.0.0", dependencies: { mobx: "^6.0.0" } },
    "package/index.js": `module.exports = require("mobx");`,
  });
  tools.run("tar", ["-czf", "pinned.tgz", "package"]);
});
afterAll(() => tools?.remove());

const script = (name) => [process.execPath, path.join(tools.directory, "node_modules", name)];
const managers = {
  npm: {
    redirect: (mobx) => ({ overrides: { mobx } }),
    install: () => ["npm", "install", "--no-audit", "--no-fund", "--prefer-offline"],
  },
  "pnpm 10": {
    redirect: (mobx) => ({ pnpm: { overrides: { mobx } } }),
    install: () => [...script("pnpm/bin/pnpm.cjs"), "install", "--no-frozen-lockfile"],
  },
  "Yarn 1": {
    redirect: (mobx) => ({ resolutions: { mobx } }),
    install: () => [...script("yarn/bin/yarn.js"), "install", "--non-interactive"],
  },
  "Yarn 4 with Plug'n'Play": {
    redirect: (mobx) => ({ resolutions: { mobx } }),
    install: () => [...script("berry/bin/yarn.js"), "install", "--no-immutable"],
    node: () => [...script("berry/bin/yarn.js"), "node"],
  },
};

test.each(Object.keys(managers))("%s gives every package derivant, with one graph", (name) => {
  const { redirect, install, node = () => [process.execPath] } = managers[name];
  const mobx = "file:./derivant.tgz";
  const dependencies = { ...mixed, mobx, pinned: "file:./pinned.tgz" };
  const project = createProject({
    "package.json": { private: true, type: "module", dependencies, ...redirect(mobx) },
    "main.mjs": program,
  });
  try {
    fs.copyFileSync(packedTarball(), path.join(project.directory, "derivant.tgz"));
    fs.copyFileSync(
      path.join(tools.directory, "pinned.tgz"),
      path.join(project.directory, "pinned.tgz"),
    );
    // Yarn has a registry setting and a cache of its own. It is given npm's, and a fresh one.
    const registry = run("npm", ["config", "get", "registry"]).trim();
    const env = {
      [name === "Yarn 1" ? "YARN_REGISTRY" : "YARN_NPM_REGISTRY_SERVER"]: registry,
      YARN_CACHE_FOLDER: path.join(project.directory, ".cache"),
      YARN_ENABLE_GLOBAL_CACHE: "false",
      YARN_ENABLE_TELEMETRY: "false",
    };
    const start = ([command, ...parameters]) => project.run(command, parameters, { env });
    start(install());
    expect(JSON.parse(start([...node(), "main.mjs"]))).toEqual({
      seen: [10, 30],
      html: ["3", "3"],
      isRedirected: true,
    });
  } finally {
    project.remove();
  }
});
