const fs = require("node:fs");
const path = require("node:path");
const { attempt, createProject, root } = require("./harness.js");

const read = (file) => fs.readFileSync(path.join(root, "__tests__", file), "utf8");

test("views infer the types of their items, and misuse does not compile", () => {
  const project = createProject({
    "types.mts": read("views/types.mts"),
    "exactly.ts": read("core/types/programs/exactly.ts"),
  }).unpack();
  const options = "--noEmit --strict --target es2022 --module nodenext types.mts".split(" ");
  const tsc = require.resolve("typescript/bin/tsc");
  const result = attempt(process.execPath, [tsc, ...options], { cwd: project.directory });
  project.remove();
  expect([result.stdout, result.status]).toEqual(["", 0]);
});
