import { readFileSync } from "node:fs";

const SHOWN = 15;

/** By node id, the collector and all that the bundle calls, but not start-up or the sampling. */
function framesOfWorkload(nodes) {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const frames = new Map();
  const pending = [[nodes[0], false]];
  while (pending.length > 0) {
    const [{ id, callFrame, children = [] }, calledByBundle] = pending.pop();
    // Built-in functions have no URL, and count for their caller.
    const inBundle = callFrame.url ? callFrame.url.includes("derivant-perf-") : calledByBundle;
    if (inBundle || callFrame.functionName === "(garbage collector)") frames.set(id, callFrame);
    for (const child of children) pending.push([byId.get(child), inBundle]);
  }
  return frames;
}

/** The functions with the most time of their own in a `.cpuprofile` file, one a line. */
export function describeProfile(path) {
  const { nodes, samples: all } = JSON.parse(readFileSync(path, "utf8"));
  const frames = framesOfWorkload(nodes);
  const samples = all.filter((id) => frames.has(id));
  const hits = new Map();
  for (const id of samples) {
    const { functionName, url, lineNumber } = frames.get(id);
    const place = url && `${url.split("/").at(-1)}:${lineNumber + 1}`;
    const name = `${functionName || "(anonymous)"}  ${place}`;
    hits.set(name, (hits.get(name) ?? 0) + 1);
  }
  const lines = [...hits]
    .sort((a, b) => b[1] - a[1])
    .slice(0, SHOWN)
    .map(([name, count]) => `${((count / samples.length) * 100).toFixed(1).padStart(6)}%  ${name}`);
  return [path, ...lines].join("\n");
}
