import { execFileSync } from "node:child_process";

test("after an overflow at any call inside derivant, the next write reaches every reader", () => {
  const program = [require.resolve("./overflow-sweep.cjs"), require.resolve("derivant")];
  const output = execFileSync(process.execPath, ["--no-opt", "--no-sparkplug", ...program]);
  const { overflows, stale } = JSON.parse(output);
  expect(stale).toEqual([]);
  expect(overflows).toBeGreaterThan(500);
});
