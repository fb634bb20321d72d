// An engine is `{ name, version, measure(job), close() }`. Each job gets a process of its own.
import { execFileSync, fork } from "node:child_process";
import { existsSync } from "node:fs";
import { findNode } from "./find-node.cjs";
import { inProject } from "./paths.mjs";

const CELL_TIMEOUT_MS = 120_000;

function openNode(major, nodeFlags) {
  const execPath = findNode(major);
  const version = execFileSync(execPath, ["-p", "process.versions.node"], { encoding: "utf8" });
  return {
    name: `node${major}`,
    version: `Node ${version.trim()}`,
    measure: ({ flags = [], ...job }) =>
      new Promise((resolve, reject) => {
        let cell;
        fork(inProject("perf/harness/node-process.cjs"), [JSON.stringify(job)], {
          execPath,
          execArgv: ["--expose-gc", "--max-old-space-size=4096", ...nodeFlags, ...flags],
          timeout: CELL_TIMEOUT_MS,
        })
          .on("message", (message) => (cell = message))
          .on("error", reject)
          .on("close", (code, signal) =>
            resolve(cell ?? { error: `The process ended without a result (${signal ?? code}).` }),
          );
      }),
    close() {},
  };
}

function measureInPage({ row, effort }) {
  const usedHeap = () => {
    globalThis.gc();
    globalThis.gc();
    return performance.memory.usedJSHeapSize;
  };
  // The benchmark package takes a `process.hrtime` for its clock, and otherwise falls back to Date.
  const hrtime = (start = [0, 0]) => [0, performance.now() * 1e6 - start[1]];
  const Benchmark = globalThis.Benchmark.runInContext({ process: { hrtime } });
  return globalThis.measureRow(row, { Benchmark, usedHeap, effort });
}

async function openChromium() {
  const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";
  if (!existsSync(executablePath)) {
    throw new Error(
      "Chromium is missing. Set CHROMIUM to its path, or install it:\n  apt-get install chromium",
    );
  }
  const { chromium } = await import("playwright-core");
  const browser = await chromium.launch({
    executablePath,
    args: [
      "--disable-background-networking",
      "--enable-precise-memory-info",
      "--js-flags=--expose-gc",
    ],
  });
  return {
    name: "chromium",
    version: `Chromium ${browser.version()}`,
    async measure({ bundle, row, effort }) {
      // Browser contexts never share a renderer process.
      const context = await browser.newContext();
      const timeout = setTimeout(() => context.close(), CELL_TIMEOUT_MS);
      try {
        const page = await context.newPage();
        for (const path of ["lodash/lodash.min.js", "benchmark/benchmark.js"]) {
          await page.addScriptTag({ path: inProject("node_modules", path) });
        }
        await page.addScriptTag({ path: bundle });
        return await page.evaluate(measureInPage, { row, effort });
      } catch (error) {
        return { error: error.message };
      } finally {
        clearTimeout(timeout);
        await context.close();
      }
    },
    close: () => browser.close(),
  };
}

/** Opens `chromium`, or a Node such as `node24`. Throws with the install command if it is missing. */
export async function openEngine(name, nodeFlags = []) {
  if (name === "chromium") return openChromium();
  const major = /^node(\d+)$/.exec(name)?.[1];
  if (!major) throw new Error(`There is no engine "${name}". Use node20, node24 or chromium.`);
  return openNode(major, nodeFlags);
}
