// A view of the graph for debugging tools. Nothing here subscribes, evaluates or pins an atom.
import { callEach, type Lambda } from "../../support/handlers";
import { descriptorOf, type Key, ownKeysOf, toKey } from "../../support/values";
import { addActionListener, tell } from "../graph/action";
import { addProbe, observersOf, sourcesOf, wholeOf } from "../graph/inspection";
import { Flag, type GraphNode, type IActionEvent } from "../graph/nodes";
import { isInitialising } from "../graph/strict-mode";
import { currentObserver } from "../graph/tracking";
import type { Administration, KeyedAtom, KeyTable, Owner } from "../observables/administration";
import { administeredAs, administrationOf } from "../observables/administration";
import type { Box } from "../observables/box";
import { dataKeys, findMember } from "../observables/keys/fields";
import { createWholeAtom, KeyAtom } from "../observables/keys/key-atom";
import { findAtom } from "../observables/keys/key-table";
import { isNode } from "../reactivity/atom";
import type { Reaction } from "../reactivity/reaction";
import { $mobx } from "../runtime/registry";

/** What there is to know of a node. */
interface NodeFacts {
  name: string;
  /**
   * A `key` is the value under a key, and `presence` whether the key exists. `whole` is the items of
   * an array or a set, or the keys of an object or a map, and `values` all the values of a map.
   */
  kind: "reaction" | "computed" | "box" | "key" | "presence" | "whole" | "values" | "atom";
  /** `empty` is a computed that has no value, and `failed` one whose value is its error. */
  state: "current" | "stale" | "running" | "empty" | "failed" | "disposed";
  /** What is stored now. */
  value: unknown;
  /** The observable that it is part of, the callback of `new Reaction`, or else the node itself. */
  owner: object;
  key?: unknown;
  /** Whether it is a computed that can keep a value while it hears of no write. */
  isRetained: boolean;
}

/** A write. For a splice, `key` is the index and the values are the items removed and added. */
interface WriteFacts {
  type: "update" | "add" | "delete" | "splice" | "reorder";
  owner: object;
  ownerName: string;
  key: unknown;
  oldValue: unknown;
  newValue: unknown;
  /** Whether it only gives an observable its first contents. */
  isInitial: boolean;
}

interface Watcher {
  /** Like a listener of `observeActions`, but it is the first to start and the last to end. */
  acting(action: IActionEvent): (failed: boolean, error: unknown) => void;
  /** Comes before `changed` for the nodes that stand for the write. */
  wrote(write: WriteFacts): void;
  /** Comes before the node's observers hear of it. Only a computed has an `oldValue`. */
  changed(node: object, oldValue: unknown): void;
  started(node: object): void;
  finished(node: object): void;
}

interface Contents {
  kind: "Object" | "Array" | "Map" | "Set";
  name: string;
  size: number;
  /** `value` is a field's value, a computed's node, or the descriptor of any other property. */
  entries: { key: unknown; role: "field" | "computed" | "plain"; value: unknown }[];
  /** Keys that were annotated `false`. */
  excludedKeys: unknown[];
}

/** What `derivant/devtools` is built on. It may change in any release. */
export interface IGraphAccess {
  watch(watcher: Watcher): Lambda;
  /** The computed or reaction that is tracking now. */
  running(): object | undefined;
  /**
   * The nodes behind a node, a disposer, an observable or one of its keys, the chief one first. For
   * what nobody observes there is a stand-in, and for what is not observable there is none.
   */
  find(thing: unknown, key?: unknown): object[];
  describe(node: object): NodeFacts;
  sources(node: object): object[];
  observers(node: object): object[];
  /** The first `limit` entries of an observable object or collection. */
  contents(thing: unknown, limit: number): Contents | undefined;
  /** A stack trace that starts in the library's last file, then goes through one of its first. */
  sampleStack(): string | undefined;
}

function watch(watcher: Watcher): Lambda {
  // The graph is in the middle of an update, which an error must not break off.
  const stopProbing = addProbe({
    wrote_(subject, type, key, oldValue, newValue) {
      const { object_: owner = subject, name_: ownerName } = subject as Administration;
      const isInitial = isInitialising();
      const facts = { type, owner, ownerName, key, oldValue, newValue, isInitial };
      tell(() => watcher.wrote(facts as WriteFacts));
    },
    changed_: (source, oldValue) => tell(() => watcher.changed(source, oldValue)),
    started_: (observer) => tell(() => watcher.started(observer)),
    finished_: (observer) => tell(() => watcher.finished(observer)),
  });
  // What other listeners write in answer to an action then counts as part of it.
  const stopListening = addActionListener((action) => watcher.acting(action), true);
  return () => (stopProbing(), stopListening());
}

function atomsOf(owner: KeyTable | undefined): KeyedAtom[] {
  const first = owner?.atoms_;
  if (first instanceof Map) return Array.from(first.values());
  const atoms = [];
  for (let atom = first; atom; atom = atom.nextAtom_) atoms.push(atom);
  return atoms;
}

function memberKeys(owner: Owner): Key[] {
  const keys = new Set<Key>([...ownKeysOf(owner.target_), ...dataKeys(owner)]);
  for (let list = owner.decorations_; list; list = list.earlier_) keys.add(list.member_.key_!);
  keys.delete($mobx);
  return Array.from(keys);
}

function memberNode(owner: Owner, key: Key): object | undefined {
  const member = findMember(owner, key);
  return member && (member.computedIn_?.(owner) ?? findAtom(owner, key) ?? new KeyAtom(owner, key));
}

function find(thing: unknown, key?: unknown): object[] {
  if (isNode(thing)) return [thing];
  const owner = thing ? administrationOf<Administration | undefined>(thing) : undefined;
  if (isNode(owner)) return [owner];
  if (!owner || !administeredAs(thing)) return [];

  const { kind_: kind, atom_: whole } = owner;
  const presence = owner.extras_?.presence_;
  const values = kind === "Map" ? owner.secondAtom_ : undefined;
  let nodes: (object | undefined)[];
  if (key === undefined || kind === "Array") {
    const members =
      kind === "Object" ? memberKeys(owner).map((name) => memberNode(owner, name)) : atomsOf(owner);
    const chief = whole ?? createWholeAtom(owner, "");
    nodes = [chief, values, ...members, ...atomsOf(presence)];
  } else if (kind === "Object") {
    nodes = [memberNode(owner, toKey(key))];
  } else if (kind === "Map") {
    nodes = [findAtom(owner, key) ?? new KeyAtom(owner, key), values];
    nodes.push(presence && findAtom(presence, key));
  } else {
    const standIn = new KeyAtom({ atoms_: undefined, presenceIn_: owner }, key);
    nodes = [(presence && findAtom(presence, key)) ?? standIn, whole];
  }
  return nodes.filter(Boolean) as object[];
}

function stateOf(flags: number): NodeFacts["state"] {
  if (flags & Flag.Disposed) return "disposed";
  if (flags & Flag.Empty) return "empty";
  if (flags & (Flag.Stale | Flag.Checking)) return "stale";
  return flags & Flag.Running ? "running" : flags & Flag.Failed ? "failed" : "current";
}

function describe(node: object): NodeFacts {
  const { flags_: flags, name_: name } = node as GraphNode;
  const { table_: table, owner_: keyOwner, key_: key, extras_: extras } = node as Partial<KeyAtom>;
  const whole = extras?.whole_;
  const facts: NodeFacts = {
    name: String(name),
    kind: flags & Flag.Reaction ? "reaction" : flags & Flag.Computed ? "computed" : "atom",
    state: stateOf(flags),
    value: (node as Box).value_,
    owner: node,
    isRetained: !!(flags & (Flag.Cached | Flag.Retained)),
  };
  if ((flags & (Flag.Reaction | Flag.Automatic)) === Flag.Reaction)
    return { ...facts, owner: (node as Reaction).task_ ?? node };
  if (whole) {
    const { kind_: kind, object_: owner } = whole;
    // A list has the name of the field that holds it, which is another node.
    if (kind === "Array" || kind === "Set") facts.name += " (items)";
    const isValues = node === whole.secondAtom_;
    return { ...facts, kind: isValues ? "values" : "whole", value: owner, owner };
  }
  if (!keyOwner) return flags & Flag.Valued ? { ...facts, kind: "box" } : facts;
  const kind = table === keyOwner ? "key" : "presence";
  return { ...facts, kind, value: (node as KeyAtom).raw(), owner: keyOwner.object_, key };
}

function entryOf(owner: Owner, key: Key): Contents["entries"][number] {
  const member = findMember(owner, key);
  if (member?.computedIn_) return { key, role: "computed", value: member.computedIn_(owner) };
  if (member) return { key, role: "field", value: member.load_!(owner, key) };
  return { key, role: "plain", value: descriptorOf(owner.target_, key) };
}

function contents(thing: unknown, limit: number): Contents | undefined {
  if (!administeredAs(thing)) return undefined;
  const owner = administrationOf(thing);
  const kind = owner.kind_;
  const entries: Contents["entries"] = [];
  let size;
  if (kind === "Object") {
    const keys = memberKeys(owner);
    size = keys.length;
    for (const key of keys.slice(0, limit)) entries.push(entryOf(owner, key));
  } else {
    size = kind === "Array" ? owner.target_.length : owner.target_.size;
    for (const items = owner.target_.entries(); entries.length < Math.min(size, limit);) {
      const [key, value] = items.next().value!;
      entries.push({ key, role: "field", value });
    }
  }
  const excludedKeys = owner.extras_?.excludedKeys_?.slice() ?? [];
  return { kind, name: owner.name_, size, entries, excludedKeys };
}

/** What `derivant/devtools` is built on. It is undefined in the production build. */
export const graphAccess: IGraphAccess | undefined = __DEV__
  ? {
      watch,
      running: () => currentObserver() && wholeOf(currentObserver()!),
      find,
      describe,
      sources: sourcesOf,
      observers: observersOf,
      contents,
      // Written here, since a bundler may hoist a function declaration above the library's classes.
      sampleStack() {
        let stack;
        callEach([() => (stack = new Error().stack)]);
        return stack;
      },
    }
  : undefined;
