// Snapshots and patches of state with cycles, omitted fields and codecs.
import { configure, makeAutoObservable, observable, runInAction } from "derivant";
import { applyPatch, applySnapshot, getSnapshot, onPatch, onSnapshot } from "derivant/history";
import { takeErrors } from "../harness/console.js";
import { failure, recordPatches } from "./stores.js";

beforeEach(() => configure({ enforceActions: "never" }));

const link = (path) => ({ $type: "Ref", path });
const throughJson = (value) => JSON.parse(JSON.stringify(value));

class Folder {
  children = [];
  constructor(id, parent = null) {
    Object.assign(this, { id, parent });
    makeAutoObservable(this);
  }
  add(id) {
    return this.children[this.children.push(new Folder(id, this)) - 1];
  }
}
const revive = { children: () => new Folder() };

function createState() {
  const state = observable({ selected: null, folders: [new Folder(1)] });
  state.selected = state.folders[0].add(2);
  return state;
}

test("a link back is a pointer, and a shared object still has its data at each place", () => {
  const child = { children: [], id: 2, parent: link("/folders/0") };
  expect(getSnapshot(createState())).toEqual({
    selected: child,
    folders: [{ children: [child], id: 1, parent: null }],
  });
});

test("the owner of what is read is no part of its snapshot", () => {
  expect(getSnapshot(createState().selected).parent).toEqual({ $type: "Opaque" });
});

test("applying links gives the live objects, and one that leads nowhere is refused", () => {
  const [source, copy] = [new Folder(0), new Folder(0)];
  source.add(1).add(2);
  applySnapshot(copy, throughJson(getSnapshot(source)), { revive });
  expect(copy.children[0].children[0].parent.parent).toBe(copy);
  expect(() => applySnapshot(copy, { parent: link("/nowhere") })).toThrow(
    failure("invalid-snapshot", "/parent"),
  );
});

test("patches keep a replica's links, and snapshots keep their paths, as things move", () => {
  const [source, replica] = [new Folder(0), new Folder(0)];
  const { patches, inverses } = recordPatches(source);
  let snapshot;
  onSnapshot(source, (next) => (snapshot = next));
  const [first, second] = [source.add(1), source.add(2)];
  second.add(3).add(4);
  runInAction(() => {
    const [moved] = second.children;
    moved.parent = first;
    first.children.push(second.children.pop());
  });
  source.children.replace([second, first]);
  expect(snapshot).toEqual(getSnapshot(source));
  applyPatch(replica, throughJson(patches), { revive });
  expect(getSnapshot(replica)).toEqual(snapshot);
  applyPatch(replica, inverses, { revive });
  expect(replica.children.length).toBe(0);
});

test("a timer, and a write that makes a cycle, go through", () => {
  const state = observable({ poll: null, self: null });
  const { patches } = recordPatches(state);
  clearTimeout((state.poll = setTimeout(() => {})));
  state.self = state;
  expect(patches.map(({ value }) => value)).toEqual([{ $type: "Opaque" }, link("")]);
});

test("30 levels of sharing are refused quickly where each place needs its own data", () => {
  const bottom = observable({ n: 0 });
  let node = bottom;
  for (let level = 0; level < 30; level++) node = observable({ left: node, right: node });
  const state = observable({ node: null });
  recordPatches(state);
  recordPatches(node);
  state.node = node;
  bottom.n++;
  expect(takeErrors()).toEqual(Array(2).fill(expect.stringContaining("state-too-large")));
  applySnapshot(node, getSnapshot(node));
  expect(() => applySnapshot(observable({}), getSnapshot(node))).toThrow(
    failure("state-too-large"),
  );
});

test("an omitted field is not read, reported, written or removed", () => {
  const state = observable({ users: [{ id: 1, secret: "a" }], map: new Map([["secret", 1]]) });
  const places = [];
  const omit = ({ owner, field, path }) =>
    field === "secret" && places.push([owner === state, path]);
  const snapshot = getSnapshot(state, { omit });
  expect(snapshot).toEqual({ users: [{ id: 1 }], map: { $type: "Map", secret: 1 } });
  const listener = jest.fn();
  onPatch(state, listener, { omit });
  state.users[0].secret = "b";
  applySnapshot(state, snapshot, { omit });
  applySnapshot(state, { ...snapshot, users: [{ id: 1, secret: "c" }] }, { omit });
  applyPatch(state, { op: "remove", path: "/users/0/secret" }, { omit });
  expect([state.users[0].secret, listener.mock.calls]).toEqual(["b", []]);
  expect(new Set(places.map(String))).toEqual(new Set(["true,/users/0/secret"]));
});

test("an omit or a codec that throws does not make a write throw", () => {
  const state = observable({ value: null });
  const fail = () => JSON.parse("{");
  onPatch(state, () => {}, { omit: ({ field }) => field === "bad" && fail() });
  onPatch(state, () => {}, {
    codecs: { Bad: { is: (value) => value.bad, encode: fail, decode: fail } },
  });
  state.value = { bad: true };
  expect(takeErrors()).toEqual(Array(2).fill(expect.stringContaining("SyntaxError")));
});

test("a codec's value is one leaf of snapshots and patches", () => {
  class Span {
    constructor(from) {
      this.from = from;
    }
  }
  const codecs = {
    Span: {
      is: (value) => value instanceof Span,
      encode: ({ from }) => [from],
      decode: ([from]) => new Span(from),
    },
  };
  const [state, replica] = [observable({ span: null }), observable({ span: null })];
  onPatch(state, (patch) => applyPatch(replica, throughJson(patch), { codecs }), { codecs });
  state.span = new Span(new Date(0));
  expect(replica.span).toStrictEqual(state.span);
  expect(getSnapshot(state, { codecs }).span).toMatchObject({ $type: "Codec", name: "Span" });
  expect(() => getSnapshot(state, { codecs: { Span: {} } })).toThrow(
    failure("invalid-history-argument", "codecs"),
  );
});
