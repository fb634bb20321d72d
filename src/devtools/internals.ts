// The other entry points work with nodes and actions of their own, which are known here by name.
import { graph } from "./graph";

/** The observables and actions in which saving, undo and Yjs keep their status. */
const STATUS = /^((persist|yjs)\.status|persist\.error|UndoManager\.can(Undo|Redo))$/;
/** The steps inside a view, as in `tickets.filter#rows`. A private member has a dot before its `#`. */
const VIEW_STEP = /[^.]#(rows|order|source|values)(\(.*\))?$/s;
/** The reactions and atoms with which saving, undo and Yjs follow a store. */
const FOLLOWER = /^history\.(accessor|episode|probe|round)$/;

export const isFollower = (name: string | undefined): boolean => FOLLOWER.test(name ?? "");

export const isStatus = (name: string | undefined): boolean => STATUS.test(name ?? "");

/** Whether a node only passes changes on. Its value is a counter, which tells a user nothing. */
export const isRelay = (name: string): boolean => VIEW_STEP.test(name);

function pastRelays(node: object, neighboursOf: (node: object) => object[]): object[] {
  const found: object[] = [];
  // A set visits what is added meanwhile.
  const reached = new Set(neighboursOf(node));
  for (const each of reached) {
    const { name } = graph.describe(each);
    if (isRelay(name)) for (const next of neighboursOf(each)) reached.add(next);
    else if (!isFollower(name)) found.push(each);
  }
  return found;
}

/** What a node reads, as a user would say it. */
export const sourcesOf = (node: object): object[] => pastRelays(node, graph.sources);

/** What reads a node, as a user would say it. */
export const observersOf = (node: object): object[] => pastRelays(node, graph.observers);
