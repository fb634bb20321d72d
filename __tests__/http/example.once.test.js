import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { root, run } from "../engines/harness.js";
import { until } from "./application.js";

beforeAll(() => void run(process.execPath, [path.join(root, ".build", "build.js")]), 120_000);

test("the polls example takes votes, answers those who wait for them, and stops", async () => {
  const child = spawn(process.execPath, ["docs/examples/polls/main.mjs", "0"], { cwd: root });
  const exited = once(child, "close");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (output += data));
  try {
    await until(() => output.includes("\n"));
    const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(output);
    const vote = (choice) =>
      fetch(`${url}/votes`, { method: "POST", body: new URLSearchParams({ choice }) });
    const results = fetch(`${url}/results/after/2`);
    expect(await (await vote("tabs")).text()).toContain("tabs: 100%");
    expect((await vote("neither")).status).toBe(422);
    expect(await (await vote("spaces")).text()).toContain("tabs: 50%");
    expect(await (await results).json()).toEqual({ tabs: 1, spaces: 1 });
  } finally {
    child.kill("SIGINT");
  }
  expect(await exited).toEqual([0, null]);
  expect(output.split("\n").slice(1)).toEqual(["Votes so far: 1", "Votes so far: 2", ""]);
}, 20_000);
