// What `trace` switches on. Only the development build has it.
import { addProbe, currentProbes, wholeOf } from "../graph/inspection";
import type { ComputedNode, Observer, Probe, Source } from "../graph/nodes";
import { extrasOf, Flag } from "../graph/nodes";

const modeOf = (observer: Observer) => observer.extras_?.trace_;

/** The dependencies of a node as an indented list, cut off where it stops being readable. */
function outline(node: Observer, indent = "", lines: string[] = []): string[] {
  lines.push(lines.length < 200 ? indent + node.name_ : "…");
  for (let link = node.firstSource_; link && lines.length <= 200; link = link.nextSource_)
    outline(link.source_ as ComputedNode, `${indent}  `, lines);
  return lines;
}

function explain(observer: Observer, source: Source): void {
  const text = `[derivant.trace] '${observer.name_}' will run again because '${source.name_}' changed.`;
  if (modeOf(observer) === "log") return console.log(text);
  console.log(`${text} It depends on:\n${outline(observer).join("\n")}`);
  // Go up the call stack to find the write.
  debugger;
}

const tracer: Probe & { isTracer: true } = {
  isTracer: true,
  changed_(source) {
    const told = new Set<Observer>();
    for (let link = source.firstObserver_; link; link = link.nextObserver_) {
      const observer = wholeOf(link.observer_);
      // A computed changes while others check it. One that is reading it has no news.
      const isNews =
        !(source.flags_ & Flag.Computed) || link.observer_.flags_ & (Flag.Pending | Flag.Checking);
      if (!isNews || !modeOf(observer) || told.has(observer)) continue;
      told.add(observer);
      if (source.flags_ & Flag.Computed || !(observer.flags_ & Flag.Dirty))
        explain(observer, source);
    }
  },
};

export function startTracing(observer: Observer, enterBreakPoint: boolean): void {
  if (!modeOf(observer)) console.log(`[derivant.trace] Tracing '${observer.name_}'.`);
  extrasOf(observer).trace_ = enterBreakPoint ? "break" : "log";
  if (!currentProbes().some((tool) => "isTracer" in tool)) addProbe(tracer);
}
