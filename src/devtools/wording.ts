// Puts causes and dependencies into lines of text, cut off where they stop being readable.
import { graph } from "./graph";
import { count, previewNode } from "./preview";
import {
  type CauseRecord,
  type Causes,
  descriptionOf,
  type WriteRecord,
  writesBehind,
} from "./records";
import type { SourceLocation } from "./types";

const MAX_LINES = 60;
/** Below this depth only the writes are given, without the computeds on the way. */
const MAX_DEPTH = 6;

export const UNCAUSED =
  "No recorded change caused that. A component also renders for its props and its own state.";

export const GENERATED = " (generated code: no source map)";

const formatLocation = ({ file, line, column, isGenerated }: SourceLocation): string =>
  `${file}:${line}:${column}${isGenerated ? GENERATED : ""}`;

/** Who made a write, as in `in action save › validate`. */
export function originOf({ actions, madeBy }: WriteRecord): string {
  const action = actions.length ? `in action ${actions.join(" › ")}` : "outside any action";
  return madeBy === undefined ? action : `${action}, while ${madeBy} ran`;
}

export function writeLines(write: WriteRecord, indent: string): string[] {
  const location = write.trace?.locate();
  const place = location ? `, at ${formatLocation(location)}` : "";
  return [
    `${indent}${write.name} ${descriptionOf(write)}`,
    `${indent}  ${originOf(write)}${place}`,
  ];
}

export function causeLines(root: Causes): string[] {
  const lines: string[] = [];
  const explained = new Set<CauseRecord>();

  function addAll(causes: Causes, depth: number): void {
    const indent = "  ".repeat(depth);
    const isDeep = depth > MAX_DEPTH;
    const records = isDeep ? writesBehind(causes) : causes.arrivals.map(({ cause }) => cause);
    const isIndirect = isDeep && causes.arrivals.some(({ cause }) => cause.kind === "computed");
    if (isIndirect) lines.push(`${indent}… through more computed values:`);
    let omitted = causes.omitted;
    for (const record of records) {
      if (lines.length >= MAX_LINES) omitted++;
      else add(record, indent, depth);
    }
    if (omitted > 0) lines.push(`${indent}… and ${count(omitted, "more change")}`);
  }

  function add(record: CauseRecord, indent: string, depth: number): void {
    const text = `${indent}${record.name} ${descriptionOf(record)}`;
    if (explained.has(record)) lines.push(`${text} (see above)`);
    else if (record.kind === "write") lines.push(...writeLines(record, indent));
    else if (record.causes.arrivals.length === 0) lines.push(text);
    else {
      lines.push(`${text}, because`);
      addAll(record.causes, depth + 1);
    }
    explained.add(record);
  }

  addAll(root, 1);
  return lines;
}

/** What a node depends on or is observed by, as an outline with the current values. */
export function outlineLines(roots: object[], neighboursOf: (node: object) => object[]): string[] {
  const lines: string[] = [];
  const listed = new Set<object>();
  function addAll(nodes: object[], depth: number): void {
    const indent = "  ".repeat(depth);
    // One long list must leave room for what comes after it.
    const room = depth === 1 ? MAX_LINES : 10;
    let shown = 0;
    for (const node of nodes) {
      if (shown >= room || lines.length >= MAX_LINES || depth > MAX_DEPTH) break;
      shown++;
      const facts = graph.describe(node);
      const value = previewNode(facts);
      lines.push(indent + facts.name + (value === undefined ? "" : `: ${value}`));
      if (listed.size < listed.add(node).size) addAll(neighboursOf(node), depth + 1);
    }
    const rest = nodes.length - shown;
    if (rest > 0) lines.push(`${indent}… and ${rest.toLocaleString("en")} more`);
  }
  addAll(roots, 1);
  return lines;
}
