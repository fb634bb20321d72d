import { readFileSync } from "node:fs";

const SHOWN = 15;

/** The functions with the most time of their own in a `.cpuprofile` file, one a line. */
export function describeProfile(path) {
  const { nodes, samples } = JSON.parse(readFileSync(path, "utf8"));
  const frames = new Map(nodes.map((node) => [node.id, node.callFrame]));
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
