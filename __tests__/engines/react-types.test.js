const fs = require("node:fs");
const path = require("node:path");
const { attempt, createProject, root } = require("./harness.js");

test.each([false, true])("React programs type-check with experimentalDecorators: %s", (legacy) => {
  const program = fs.readFileSync(path.join(root, "__tests__", "react", "types.tsx"), "utf8");
  const project = createProject({ "types.tsx": program }).unpack().link("@types/react");
  const options = `--noEmit --strict --target es2022 --module nodenext --jsx react-jsx
    --experimentalDecorators ${legacy} types.tsx`.split(/\s+/);
  const tsc = require.resolve("typescript/bin/tsc");
  const { status, stdout } = attempt(process.execPath, [tsc, ...options], {
    cwd: project.directory,
  });
  project.remove();
  expect([stdout, status]).toEqual(["", 0]);
});
