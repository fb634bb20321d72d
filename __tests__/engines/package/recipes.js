// What the tests of docs/setup.md share: its files, the tools that it names, and a store.
import fs from "node:fs";
import path from "node:path";
import { createProject, installOnce, root } from "../harness.js";

/** The code block of docs/setup.md whose first line names `file`, as `{ [file]: text }`. */
export function recipe(file) {
  const page = fs.readFileSync(path.join(root, "docs", "setup.md"), "utf8");
  const blocks = Array.from(page.matchAll(/^```\w+\n(.*?)^```/gms), ([, text]) => text);
  const text = blocks.find((block) => block.split(/\s/)[1] === file);
  if (!text) throw new Error(`docs/setup.md has no ${file}`);
  return { [file]: text };
}

const babel = { "@babel/core": "7", "@babel/plugin-proposal-decorators": "7" };

/** A project with the packed package, Babel's decorators and `tools`. */
export function projectWith(tools, files) {
  const project = createProject(files);
  // Links would lead out of the project, where Metro and Turbopack do not follow.
  const modules = path.join(installOnce({ ...babel, ...tools }), "node_modules");
  project.run("sh", ["-c", `cp -RPl "$0" . 2>/dev/null || cp -RPf "$0" .`, modules]);
  return project.unpack();
}

const store = ({ accessor, constructor }) => `
  import { action, autorun, computed, makeObservable, observable, spy } from "derivant";
  import { getSnapshot } from "derivant/history";

  export class Counter {
    @observable ${accessor} count = 1;
    ${constructor}
    @computed get double() { return this.count * 2; }
    @action add() { this.count++; }
  }

  export function exercise() {
    const counter = new Counter();
    const seen = [];
    let build = "production";
    const stops = [spy(() => (build = "development")), autorun(() => seen.push(counter.double))];
    counter.add();
    stops.forEach((stop) => stop());
    return [build, ...seen, getSnapshot(counter).count].join(" ");
  }`;

/** A module in each dialect of decorators, whose `exercise()` gives `outcome(build)`. */
export const stores = {
  standard: store({ accessor: "accessor", constructor: "" }),
  legacy: store({ accessor: "", constructor: "constructor() { makeObservable(this); }" }),
};

export const outcome = (build) => `${build} 2 4 2`;
