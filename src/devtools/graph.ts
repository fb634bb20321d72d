import {
  _allowStateReadsEnd,
  _allowStateReadsStart,
  _graphAccess,
  type IGraphAccess,
  isObservableArray,
  isObservableMap,
  isObservableSet,
  untracked,
} from "../index";

/** The root's view of the graph. No code that uses it runs in production. */
export const graph = _graphAccess as IGraphAccess;

export type Watcher = Parameters<IGraphAccess["watch"]>[0];
export type NodeFacts = ReturnType<IGraphAccess["describe"]>;
export type WriteFacts = Parameters<Watcher["wrote"]>[0];

export const isObject = (value: unknown): value is object => Object(value) === value;

export const isDerivation = ({ kind }: NodeFacts): boolean =>
  kind === "reaction" || kind === "computed";

/** Runs `look` untracked. Even asking what kind of thing a proxy is reads from it. */
export function peek<Result>(look: () => Result): Result {
  const allowedReads = _allowStateReadsStart(true);
  try {
    return untracked(look);
  } finally {
    _allowStateReadsEnd(allowedReads);
  }
}

const serials = /*#__PURE__*/ new WeakMap<object, number>();
let lastSerial = 0;

/** A number by which a record can refer to an object without keeping it alive. */
export function serialOf(object: object): number {
  if (!serials.has(object)) serials.set(object, ++lastSerial);
  return serials.get(object)!;
}

export const keyIdOf = (key: unknown): string =>
  isObject(key) ? `#${serialOf(key)}` : `${typeof key} ${String(key)}`;

/** Identifies a node. The atom of a key comes and goes, so it is known by its owner and its key. */
export function idOf(node: object, { kind, owner, key }: NodeFacts): string {
  if (kind === "whole" || kind === "values") return `${serialOf(owner)} ${kind}`;
  const isOfKey = kind === "key" || kind === "presence";
  return isOfKey ? `${serialOf(owner)} ${kind} ${keyIdOf(key)}` : `${serialOf(node)}`;
}

/** Like `graph.find`, but a field that holds a collection comes with that collection's nodes. */
export function findNodes(thing: unknown, key?: unknown): object[] {
  const nodes = graph.find(thing, key);
  if (nodes.length === 0) return nodes;
  const { kind, value } = graph.describe(nodes[0]);
  const isCollection = isObservableArray(value) || isObservableMap(value) || isObservableSet(value);
  return (kind === "key" || kind === "box") && isCollection
    ? nodes.concat(graph.find(value))
    : nodes;
}

/** A value that is kept only for as long as something else needs it. */
export interface Held<Value = unknown> {
  deref(): Value | undefined;
}

class Primitive implements Held {
  constructor(private readonly value: unknown) {}

  deref(): unknown {
    return this.value;
  }
}

/** An editor writes its whole text at every key, and the record has thousands of writes. */
const LONGEST_TEXT = 1000;

/** Holds an object weakly, since any object may lead to a disposed reaction. */
export function hold<Value>(value: Value): Held<Value> {
  if (typeof value === "string" && value.length > LONGEST_TEXT) {
    // A plain slice would keep the whole text in memory.
    value = JSON.parse(JSON.stringify(`${value.slice(0, LONGEST_TEXT)}…`));
  }
  if (!isObject(value)) return new Primitive(value) as Held<Value>;
  return (typeof WeakRef === "function" ? new WeakRef(value) : new Primitive(undefined)) as never;
}
