// What is kept of writes and runs. Records hold texts, numbers and weak references, and never a
// node or a value, so they keep nothing of the program alive.
import { isObservableArray, isObservableSet } from "../index";
import { type Held, hold, keyIdOf, serialOf, type WriteFacts } from "./graph";
import type { Trace } from "./locations/locator";
import { count, preview, previewKey } from "./preview";

/** Who is writing. */
export interface Origin {
  /** Identifies the outermost action, or else the write itself. */
  episode: number;
  actions: string[];
  madeBy: string | undefined;
}

interface ChangeRecord {
  name: string;
  /** The words for a change that is not simply from `before` to `after`. */
  verb: string;
  before: string | undefined;
  after: string | undefined;
  oldValue: Held;
  newValue: Held;
}

export interface WriteRecord extends ChangeRecord, Origin {
  kind: "write";
  order: number;
  trace: Trace | undefined;
  owner: number;
  /** Undefined if it is not a write to one key. */
  key: string | undefined;
  type: WriteFacts["type"];
  /** Whether it is to an array. */
  isToItem: boolean;
}

export interface ComputedRecord extends ChangeRecord {
  kind: "computed";
  causes: Causes;
}

export type CauseRecord = WriteRecord | ComputedRecord;

/** A cause, and the source through which it reached an observer. */
export interface Arrival {
  cause: CauseRecord;
  sourceId: string;
  sourceName: string;
}

/** All that led to one run. */
export interface Causes {
  arrivals: Arrival[];
  omitted: number;
  /** The episodes of the writes at the far end. */
  episodes: number[];
  /** The order of the latest write that arrived directly. */
  lastWrite: number;
}

export interface RunRecord {
  node: Held<object>;
  id: string;
  name: string;
  kind: "reaction" | "computed";
  isFirst: boolean;
  /** Whether it only repeats the run before, as a render in React's strict mode does. */
  isRepeat: boolean;
  causes: Causes;
  /** In milliseconds, with the computeds that it read. */
  duration: number;
  /** Whether a computed came out different. */
  hasChanged: boolean;
}

export const noCauses = (): Causes => ({ arrivals: [], omitted: 0, episodes: [], lastWrite: 0 });

export function descriptionOf({ verb, before, after }: ChangeRecord): string {
  if (verb) return verb;
  return before === after ? `changed to another ${after}` : `changed from ${before} to ${after}`;
}

function describeSplice(index: unknown, removed: unknown[], added: unknown[]): string {
  const list = (items: unknown[]) =>
    items.length === 1 ? preview(items[0]) : count(items.length, "item");
  const parts = [
    removed.length && `lost ${list(removed)}`,
    added.length && `gained ${list(added)}`,
  ];
  return `${parts.filter(Boolean).join(" and ")} at index ${index}`;
}

function wordsFor(facts: WriteFacts): [name: string, verb: string] {
  const { type, owner, ownerName, key, oldValue, newValue } = facts;
  if (type === "reorder") return [ownerName, "was reordered"];
  if (type === "splice") {
    return [ownerName, describeSplice(key, oldValue as unknown[], newValue as unknown[])];
  }
  if (isObservableArray(owner)) return [`${ownerName}[${key}]`, ""];
  if (isObservableSet(owner)) {
    return [ownerName, `${type === "add" ? "gained" : "lost"} ${preview(key)}`];
  }
  const name = key === undefined ? ownerName : `${ownerName}.${previewKey(key)}`;
  if (type === "add") return [name, `was added as ${preview(newValue)}`];
  return [name, type === "delete" ? `was deleted (it was ${preview(oldValue)})` : ""];
}

/** The most items of a splice that `oldValue` and `newValue` list. */
const SPLICE_ITEMS = 100;

function holdItems(items: unknown): Held {
  const held = (items as unknown[]).slice(0, SPLICE_ITEMS).map(hold);
  return { deref: () => held.map((item) => item.deref()) };
}

let lastOrder = 0;

/** The `order` of the latest write. */
export const currentOrder = (): number => lastOrder;

/** Records a write. `verb` replaces the usual words for it. */
export function recordWrite(facts: WriteFacts, origin: Origin, verb?: string): WriteRecord {
  const { type, owner, key, oldValue, newValue } = facts;
  const [name, words] = verb ? [facts.ownerName, verb] : wordsFor(facts);
  const keep = type === "splice" ? holdItems : hold;
  return {
    kind: "write",
    name,
    verb: words,
    before: words ? undefined : preview(oldValue),
    after: words ? undefined : preview(newValue),
    oldValue: keep(oldValue),
    newValue: keep(newValue),
    episode: origin.episode,
    actions: origin.actions,
    madeBy: origin.madeBy,
    order: ++lastOrder,
    trace: undefined,
    owner: serialOf(owner),
    key: type === "reorder" || key === undefined ? undefined : keyIdOf(key),
    type,
    isToItem: isObservableArray(owner),
  };
}

/** The ids of the atoms that a write would change, whether or not they exist. */
export function atomsChangedBy({ owner, key, isToItem, type }: WriteRecord): string[] {
  if (isToItem) return [`${owner} whole`];
  if (type === "update") return [`${owner}`, `${owner} key ${key}`, `${owner} values`];
  return [`${owner} key ${key}`, `${owner} presence ${key}`, `${owner} whole`];
}

/** The writes at the far end of some causes, each once, in the order they were made. */
export function writesBehind(causes: Causes): WriteRecord[] {
  const reached = new Set(causes.arrivals.map(({ cause }) => cause));
  const writes: WriteRecord[] = [];
  for (const record of reached) {
    if (record.kind === "write") writes.push(record);
    else for (const { cause } of record.causes.arrivals) reached.add(cause);
  }
  return writes.sort((a, b) => a.order - b.order);
}
