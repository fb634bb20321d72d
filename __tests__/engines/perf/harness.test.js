// The benchmarks are run for their results here. Nothing asserts a time.
import path from "node:path";
import { attempt, createProject, root } from "../harness.js";

const perf = (...parameters) =>
  attempt(process.execPath, [path.join(root, "perf", "run.mjs"), "--quick", ...parameters]);

describe("the harness", () => {
  let project;
  beforeAll(() => {
    project = createProject({
      "sums/ours.mjs": "export const name = 'ours';",
      "sums/theirs.mjs": "export const name = 'theirs';",
      "sums/index.mjs": `export default {
        title: "Sums",
        libraries: { derivant: { adapter: "./ours.mjs" }, peer: { adapter: "./theirs.mjs" } },
        against: ["peer"],
        rows: {
          agreeing: {
            setup: () => ({
              // Chromium's clock is so coarse that a shorter run can measure as zero.
              run() {
                for (const end = performance.now() + 1; performance.now() < end; );
                return JSON.stringify([1, 2]);
              },
            }),
          },
          differing: { setup: ({ name }) => ({ run: () => name }) },
          warning: { setup: () => ({ run: () => (console.warn("careful"), 1) }) },
          silent: { setup: () => ({ run() {} }) },
        },
      };`,
    });
  });
  afterAll(() => project?.remove());
  const measure = (...parameters) => perf("--groups", project.directory, ...parameters);

  test.each(["node24", "chromium"])("prints a ratio with its spread on %s", (engine) => {
    const { status, stdout } = measure("agreeing", "--engine", engine);
    expect(stdout).toMatch(/^agreeing .* [\d.]+× ±\d+%$/m);
    expect(status).toBe(0);
  });

  test.each([
    ["differing", /has unequal results/],
    ["warning", /The library logged: careful/],
    ["silent", /no result to compare/],
    ["absent", /matches "absent"/],
  ])("fails on the row %s, and gives it no ratio", (row, message) => {
    const { status, stdout, stderr } = measure(row);
    expect(stderr).toMatch(message);
    expect(stdout).not.toContain("×");
    expect(status).toBe(1);
  });
});

test("several processes give their fastest time and their median heap", () => {
  const { stdout } = attempt(process.execPath, [
    "--input-type=module",
    "--eval",
    `import { combineRounds } from ${JSON.stringify(path.join(root, "perf/harness/ratios.mjs"))};
    const cells = [10, 18, 8].map((value) => ({ value, spread: 0.01 }));
    console.log(JSON.stringify([combineRounds(cells), combineRounds(cells, "memory")]));`,
  ]);
  expect(JSON.parse(stdout)).toEqual([
    { value: 8, spread: 0.25 },
    { value: 10, spread: 0.5 },
  ]);
});

test.each([
  ["graph", "production"],
  ["stores", "production"],
  ["stores", "es5"],
  ["stores", "development"],
  ["memory", "production"],
  ["growth", "production"],
])("every %s row gives the result of its reference library (%s)", (group, variant) => {
  const { status, stderr } = perf(group, "--essential", "--variant", variant);
  expect(status === 0 ? "equal" : stderr).toBe("equal");
});
