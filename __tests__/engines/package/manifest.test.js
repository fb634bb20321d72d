import path from "node:path";
import { attempt, packedTarball, root } from "../harness.js";

function check(tool, ...parameters) {
  const program = path.join(root, "node_modules", ".bin", tool);
  const { status, stdout, stderr } = attempt(program, parameters, { env: { NO_COLOR: "1" } });
  return { status, output: stdout + stderr };
}

test("publint has no error or warning", () => {
  expect(check("publint", "run", packedTarball(), "--strict", "--level", "warning")).toEqual({
    status: 0,
    output: expect.stringContaining("All good"),
  });
});

test("the types are right for every entry point under every module resolution", () => {
  expect(check("attw", packedTarball(), "--no-definitely-typed")).toEqual({
    status: 0,
    output: expect.stringContaining("No problems found"),
  });
});
