import * as Y from "yjs";
import { configure, makeAutoObservable, observable, runInAction } from "derivant";
import { bindYjs } from "derivant/yjs";

const bindings = [];
beforeEach(() => configure({ enforceActions: "never" }));
afterEach(() => bindings.splice(0).forEach((binding) => binding.dispose()));

/** A store bound to a document of its own, with the errors it reported and the updates it sent. */
export function client(state, options = {}, doc = new Y.Doc()) {
  const store = Object.getPrototypeOf(state) === Object.prototype ? observable(state) : state;
  const errors = [];
  const sent = [];
  doc.on("update", (update, origin) => origin !== "network" && sent.push(update));
  const onError = ({ code, path }) => errors.push(`${code} ${path}`);
  const binding = bindYjs(store, doc, { name: "board", onError, ...options });
  bindings.push(binding);
  return { store, doc, binding, errors, sent, edit: (change) => runInAction(() => change(store)) };
}

const docOf = (peer) => peer.doc ?? peer;

export function send(from, to) {
  const update = Y.encodeStateAsUpdate(docOf(from), Y.encodeStateVector(docOf(to)));
  Y.applyUpdate(docOf(to), update, "network");
}

/** Exchanges updates twice, so that what a client writes in answer arrives as well. */
export function meet(...peers) {
  for (let round = 0; round < 2; round++) {
    for (const from of peers) for (const to of peers) if (from !== to) send(from, to);
  }
}

/** A client that binds once its document has all that `peer` has. */
export function join(peer, state, options) {
  const doc = new Y.Doc();
  send(peer, doc);
  return client(state, options, doc);
}

/** Runs a test with two clients that have met, once with each as the winner of Yjs's ties. */
export function eitherWay(create, options, run) {
  for (const ids of [
    [1, 2],
    [2, 1],
  ]) {
    const [ann, bob] = ids.map((clientID) =>
      client(create(), options, Object.assign(new Y.Doc(), { clientID })),
    );
    meet(ann, bob);
    run(ann, bob);
    expect([...ann.errors, ...bob.errors]).toEqual([]);
  }
}

/** State as plain data, in which the order of maps and sets counts. */
export function plain(value, above = []) {
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  if (above.includes(value)) return `up ${above.length - above.indexOf(value)}`;
  const inner = (item) => plain(item, [...above, value]);
  const tag = value[Symbol.toStringTag];
  if (tag === "Map") return { map: Array.from(value, ([key, item]) => [key, inner(item)]) };
  if (tag === "Set") return { set: Array.from(value, inner) };
  if (Array.isArray(value) || tag === "Array") return Array.from(value, inner);
  return Object.fromEntries(Object.keys(value).map((key) => [key, inner(value[key])]));
}

export const ids = (list) => Array.from(list, (item) => item.id).join("");

export class Card {
  id = "";
  title = "";
  tags = [];
  constructor(board, id = "", title = "") {
    Object.assign(this, { board, id, title });
    makeAutoObservable(this);
  }
  get label() {
    return `#${this.title}`;
  }
  rename(title) {
    this.title = title;
  }
}

export class Board {
  selected = null;
  name = "Untitled";
  todo = [];
  done = [];
  constructor(cards = "") {
    this.todo = Array.from(cards, (id) => new Card(this, id, id));
    makeAutoObservable(this);
  }
  get size() {
    return this.todo.length;
  }
  add(id) {
    this.todo.push(new Card(this, id, id));
  }
}

const card = (_, { owner }) => new Card(owner);
export const boards = { revive: { todo: card, done: card } };
