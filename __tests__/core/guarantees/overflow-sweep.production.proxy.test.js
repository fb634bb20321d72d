import { execFileSync } from "node:child_process";

test("after an overflow at any call inside derivant, the next write reaches every reader", () => {
  const program = [require.resolve("./overflow-sweep.cjs"), require.resolve("derivant")];
  const output = execFileSync(process.execPath, ["--no-opt", "--no-sparkplug", ...program]);
  const { overflows, stale } = JSON.parse(output);
  expect(stale).toEqual([]);
  expect(overflows).toBeGreaterThan(500);
});

test("a reaction survives an overflow that strikes while error handling is first compiled", () => {
  const program = [require.resolve("./overflow-cold.cjs"), require.resolve("derivant")];
  const { overflows, seen } = JSON.parse(execFileSync(process.execPath, program));
  expect(seen).toBe(-2);
  expect(overflows).toBeGreaterThan(0);
});
