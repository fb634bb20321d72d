import { adviceFor, nameOfKey } from "./advice";
import { createError } from "./errors";
import { findNodes, graph, isDerivation, isObject, type NodeFacts } from "./graph";
import { observersOf, sourcesOf } from "./internals";
import { preview, previewNode } from "./preview";
import { recorder } from "./recorder";
import { type CauseRecord, type Causes, descriptionOf, noCauses, writesBehind } from "./records";
import type { Cause, Explanation, WriteCause } from "./types";
import { causeLines, outlineLines, UNCAUSED, writeLines } from "./wording";

/** Turns records into public data. A cause that is reached twice is one object. */
function publish(root: Causes): Pick<Explanation, "causes" | "omitted" | "writes"> {
  const published = new Map<CauseRecord, Cause>();
  function reach(record: CauseRecord): Cause {
    if (published.has(record)) return published.get(record)!;
    const change = {
      name: record.name,
      description: descriptionOf(record),
      oldValue: record.oldValue.deref(),
      newValue: record.newValue.deref(),
    };
    const cause: Cause =
      record.kind === "computed"
        ? { kind: "computed", ...change, causes: [], omitted: record.causes.omitted }
        : {
            kind: "write",
            ...change,
            actions: record.actions.slice(),
            madeBy: record.madeBy,
            location: record.trace?.locate(),
          };
    published.set(record, cause);
    return cause;
  }
  const reachAll = ({ arrivals }: Causes) => arrivals.map(({ cause }) => reach(cause));
  const causes = reachAll(root);
  // A map visits what is added meanwhile, so a long chain takes no stack.
  published.forEach((cause, record) => {
    if (cause.kind === "computed" && record.kind === "computed") {
      cause.causes = reachAll(record.causes);
    }
  });
  return { causes, omitted: root.omitted, writes: writesBehind(root).map(reach) as WriteCause[] };
}

export function createExplanation(
  name: string,
  status: Explanation["status"],
  text: string,
  details?: Partial<Omit<Explanation, "toString">>,
): Explanation {
  const lists = { causes: [], omitted: 0, writes: [], dependencies: [], observers: [] };
  const explanation = { name, status, ...lists, advice: undefined, ...details };
  return Object.defineProperty(explanation, "toString", { value: () => text });
}

const namesOf = (nodes: object[]) => nodes.map((node) => graph.describe(node).name);

function explainDerivation(node: object, { name, kind, state }: NodeFacts): Explanation {
  const sources = sourcesOf(node);
  const history = recorder?.histories.get(node);
  const run = history?.last;
  const details = { dependencies: namesOf(sources), observers: namesOf(observersOf(node)) };
  if (state === "empty" && !history?.isRunning) {
    const text = `Nothing observes ${name}, so it keeps no value and runs whenever it is read.`;
    return createExplanation(name, "unobserved", text, details);
  }

  const status = !recorder ? "not-recording" : run && !run.isFirst ? "rerun" : "not-rerun";
  const causes = run?.causes ?? noCauses();
  const advice = recorder ? undefined : "Call recordCauses() before the change to see its cause.";
  const lines: string[] = [];
  if (causes.arrivals.length > 0) {
    const isSame = kind === "computed" && !run!.hasChanged && !history!.isRunning;
    lines.push(`${name} ran${isSame ? ", with the same result," : ""} because`);
    lines.push(...causeLines(causes));
  } else {
    if (!recorder) lines.push(`Nothing is recorded for ${name}. ${advice}`);
    else if (!run) lines.push(`${name} has not run since the recording began.`);
    else if (run.isFirst) lines.push(`${name} has not run again since its first run.`);
    else lines.push(`${name} ran again. ${UNCAUSED}`);
    if (sources.length > 0) lines.push("It depends on", ...outlineLines(sources, sourcesOf));
    else if (state !== "disposed" && !history?.isRunning) {
      lines.push("It depends on no observable, so no change will run it.");
    }
  }
  if (state === "disposed") lines.push("It is disposed.");
  else if (history?.waiting.arrivals.length) {
    lines.push("It is due to run, because", ...causeLines(history.waiting));
  }
  return createExplanation(name, status, lines.join("\n"), {
    ...details,
    ...publish(causes),
    advice,
  });
}

function explainState(nodes: object[]): Explanation {
  const chief = graph.describe(nodes[0]);
  const observers = Array.from(new Set(nodes.flatMap(observersOf)));
  const write = recorder?.lastWriteTo(nodes);
  const value = previewNode(chief);
  const lines = [`${chief.name} is observable${value === undefined ? "" : `, and is ${value}`}.`];
  const causes = noCauses();
  if (write) {
    lines.push("Its last write was", ...writeLines(write, "  "));
    causes.arrivals.push({ cause: write, sourceId: "", sourceName: chief.name });
  }
  if (observers.length === 0) lines.push("Nothing observes it, so a change runs nothing.");
  else lines.push("It is observed by", ...outlineLines(observers, observersOf));
  return createExplanation(chief.name, "observable", lines.join("\n"), {
    ...publish(causes),
    observers: namesOf(observers),
  });
}

/** Explains a node, an observable or a key, observable or not. */
export function explain(thing: unknown, key?: unknown): Explanation {
  const nodes = findNodes(thing, key);
  if (nodes.length > 0) {
    const facts = graph.describe(nodes[0]);
    return isDerivation(facts) ? explainDerivation(nodes[0], facts) : explainState(nodes);
  }
  if (key === undefined || !isObject(thing))
    throw createError("not-in-graph", "why", preview(thing));
  const name = nameOfKey(thing, key);
  const advice = adviceFor(thing, key);
  const text = `${name} is not observable, so nothing reacts to it.\n${advice}`;
  return createExplanation(name, "not-observable", text, { advice });
}
