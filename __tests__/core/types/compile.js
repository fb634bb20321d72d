// Compiles the programs beside this file against the packed declarations, installed as `mobx`. They
// assert inferred types exactly, and mark each misuse with `@ts-expect-error`.
const fs = require("node:fs");
const path = require("node:path");
const { createProject } = require("../../engines/harness.js");

const shared = ["collections.ts", "stores.ts", "reactions.ts", "standard-decorators.ts"];
const styles = {
  6: [...shared, "style6.ts"],
  7: [...shared, "style7.ts"],
  both: [...shared, "style6.ts", "style7.ts"],
  legacy: ["legacy-decorators.ts"],
};

/** The paths of the programs of one style, in the package of type "module" or "commonjs". */
const programs = (style, type = "module") => styles[style].map((file) => `${type}/${file}`);

/**
 * Takes named jobs `{ files, options, mobx }`, where `mobx` is a declaration file to use in place of
 * ours. Returns `{ errors, exports }` under the same names.
 */
function compile(jobs) {
  const project = createProject();
  try {
    project.unpack("mobx");
    for (const type of ["module", "commonjs"]) {
      project.write({ [`${type}/package.json`]: { type } });
      const target = path.join(project.directory, type);
      fs.cpSync(path.join(__dirname, "programs"), target, { recursive: true });
    }
    return JSON.parse(project.node([path.join(__dirname, "check.cjs"), JSON.stringify(jobs)]));
  } finally {
    project.remove();
  }
}

module.exports = { compile, programs };
