import { active } from "../../../src/core/graph/engine";
import { Flag } from "../../../src/core/graph/nodes";

function listOf(first, next) {
  const links = [];
  for (let link = first; link; link = link[next]) {
    if (links.includes(link)) throw new Error("A list of links runs in a circle.");
    links.push(link);
  }
  return links;
}

const sourcesOf = (node) => listOf(node.firstSource_, "nextSource_");
const observersOf = (node) => listOf(node.firstObserver_, "nextObserver_");

/** Returns the invariants that the given nodes break while the engine is idle. */
export function brokenInvariants(nodes) {
  const broken = [];
  const { batchDepth_, observer_, queueEnd_, queue_, releases_, branches_ } = active.engine_;
  if (batchDepth_ || observer_ || queueEnd_ || queue_.some(Boolean) || releases_.some(Boolean)) {
    broken.push("the engine is idle");
  }
  if (branches_.some(Boolean)) broken.push("marking keeps no link");

  for (const node of nodes) {
    const is = (flags, other = node) => (other.flags_ & flags) !== 0;
    const check = (holds, invariant) => holds || broken.push(`${node.name_}: ${invariant}`);
    const [sources, observers] = [sourcesOf(node), observersOf(node)];

    check(!is(Flag.Busy | Flag.Queued | Flag.Releasing | Flag.Grew), "no passing flag is left");
    observers.forEach((link, index) => {
      check(link.source_ === node, "its observers' links name it");
      check(link.previousObserver_ === observers.at(index - 1), "each link points to the previous");
      check(sourcesOf(link.observer_).includes(link), "its observers list the link too");
      check(!is(Flag.Stale) || is(Flag.Stale, link.observer_), "staleness reaches its observers");
    });
    for (const link of sources) {
      check(link.observer_ === node, "its sources' links name it");
      const isSubscribed = observersOf(link.source_).includes(link);
      check(isSubscribed !== is(Flag.Detached), "it is subscribed unless it is detached");
      check(isSubscribed || !(link.previousObserver_ ?? link.nextObserver_), "no link dangles");
      check(is(Flag.Detached) || !is(Flag.Detached, link.source_), "its sources are attached");
    }
    if (is(Flag.Reaction)) {
      check(is(Flag.Disposed) ? sources.length === 0 : !is(Flag.Stale), "it is done or disposed");
    } else if (observers.length === 0 && !is(Flag.KeepAlive)) {
      check(is(Flag.Detached) || sources.length === 0, "no source holds it while it is unobserved");
    }
  }
  return broken;
}
