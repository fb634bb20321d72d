import * as Y from "yjs";
import { autorun, extendObservable, intercept, isObservable, makeAutoObservable } from "derivant";
import { makeObservable, observable, observeActions, reaction, runInAction } from "derivant";
import { bindYjs } from "derivant/yjs";
import { Board, boards, Card, client, ids, join, meet, plain, send } from "./clients";

test("one outermost action is one update, and one update is one action", () => {
  const ann = client(new Board("ab"), boards);
  const bob = join(ann, new Board(), boards);
  ann.sent.length = 0;
  ann.edit((board) => {
    board.add("c");
    board.todo[0].rename("first");
    board.name = "Plan";
  });
  expect(ann.sent).toHaveLength(1);

  const seen = [];
  const actions = [];
  const stops = [
    autorun(() => seen.push(`${bob.store.name} ${ids(bob.store.todo)}`)),
    observeActions(({ name }) => void actions.push(name)),
  ];
  send(ann, bob);
  stops.forEach((stop) => stop());
  expect(seen).toEqual(["Untitled ab", "Plan abc"]);
  expect(actions).toEqual(["yjs.remote"]);
  expect(bob.sent).toEqual([]);
});

test("objects keep their identity, and only what differs reacts", () => {
  const ann = client(new Board("abc"), boards);
  const bob = join(ann, new Board(), boards);
  const { todo } = bob.store;
  const [a, b, c] = todo;
  const runs = [];
  const stops = todo.map((card) =>
    reaction(
      () => card.title,
      () => runs.push(card.id),
    ),
  );
  ann.edit((board) => {
    board.todo = board.todo.slice().reverse();
    board.todo[1].title = "changed";
    board.done.push(board.todo.pop());
  });
  send(ann, bob);
  stops.forEach((stop) => stop());
  expect(bob.store.todo).toBe(todo);
  expect([todo[0] === c, todo[1] === b, bob.store.done[0] === a]).toEqual([true, true, true]);
  expect(runs).toEqual(["b"]);
});

test("what a reaction writes in answer to a remote change is sent", () => {
  const ann = client({ count: 0, doubled: 0 });
  const bob = join(ann, { count: 0, doubled: 0 });
  const stop = reaction(
    () => bob.store.count,
    (count) => (bob.store.doubled = 2 * count),
  );
  ann.store.count = 4;
  send(ann, bob);
  stop();
  expect(bob.sent).toHaveLength(1);
  Y.applyUpdate(ann.doc, bob.sent[0]);
  expect(ann.store.doubled).toBe(8);
});

test("clients that are wired to each other answer at once", () => {
  const [ann, bob] = [client({ list: [], size: 0 }), client({ list: [], size: 0 })];
  meet(ann, bob);
  ann.doc.on("update", (update) => Y.applyUpdate(bob.doc, update, "network"));
  bob.doc.on("update", (update) => Y.applyUpdate(ann.doc, update, "network"));
  const stop = autorun(() => (bob.store.size = bob.store.list.length));
  ann.edit((store) => store.list.push({ id: 1 }, { id: 2 }));
  ann.store.list.pop();
  stop();
  expect([plain(ann.store), plain(bob.store)]).toEqual(
    Array(2).fill({ list: [{ id: 1 }], size: 1 }),
  );
});

test("an update that arrives in the middle of an action merges with it", () => {
  const ann = client({ list: [1, 2] });
  const bob = join(ann, { list: [] });
  bob.store.list.unshift(0);
  ann.edit(({ list }) => {
    list.push(3);
    send(bob, ann);
    list.push(4);
  });
  meet(ann, bob);
  expect([plain(ann.store.list), plain(bob.store.list)]).toEqual(Array(2).fill([0, 1, 2, 3, 4]));
});

test("every kind of value arrives, as a default and as an edit", () => {
  class Money {
    #cents;
    constructor(cents) {
      this.#cents = cents;
    }
    get cents() {
      return this.#cents;
    }
  }
  const codecs = {
    Money: {
      is: (it) => it instanceof Money,
      encode: (it) => it.cents,
      decode: (it) => new Money(it),
    },
  };
  const values = () => ({
    map: new Map([
      ["z", 1],
      [7, { deep: [new Set([1, "1"])] }],
      ["__proto__", 3],
      ["$a", 4],
    ]),
    special: [undefined, null, NaN, -Infinity, 12n, new Date(5), [], {}],
    $type: "mine",
  });
  const ann = client({ first: values(), second: null, price: null, bytes: null }, { codecs });
  ann.edit((store) =>
    Object.assign(store, { second: values(), price: new Money(5), bytes: Uint8Array.of(7) }),
  );
  const bob = join(ann, { first: null, second: null, price: null, bytes: null }, { codecs });
  expect([plain(bob.store.first), plain(bob.store.second)]).toEqual(Array(2).fill(plain(values())));
  expect([bob.store.price.cents, bob.store.bytes[0]]).toEqual([5, 7]);
  expect([...ann.errors, ...bob.errors]).toEqual([]);
});

test("back-links and an object in two places stay one object", () => {
  const ann = client(new Board("ab"), boards);
  ann.edit((board) => (board.selected = board.todo[1]));
  const bob = join(ann, new Board(), boards);
  expect(bob.store.selected).toBeInstanceOf(Card);
  expect(bob.store.selected).toBe(bob.store.todo[1]);
  expect(bob.store.selected.board).toBe(bob.store);

  bob.edit((board) => board.todo.pop());
  bob.store.selected.rename("still shared");
  send(bob, ann);
  expect([ids(ann.store.todo), ann.store.selected.title]).toEqual(["a", "still shared"]);
});

test("plain objects may form cycles and long chains", () => {
  const ann = client({ nodes: [] });
  ann.edit(({ nodes }) => {
    for (let id = 0; id < 1500; id++) nodes.push({ id, next: null });
    nodes.forEach((node, index) => (node.next = nodes[(index + 1) % 1500]));
  });
  const { store, errors } = join(ann, { nodes: [] });
  expect(store.nodes.every((node, index) => node.next === store.nodes[(index + 1) % 1500])).toBe(
    true,
  );
  expect([store.nodes.length, errors]).toEqual([1500, []]);
});

test("a child store is shared without its owner, its services and what is omitted", () => {
  class Api {
    token = "secret";
    get() {}
  }
  class Editor {
    draft = "";
    isHovered = false;
    api = new Api();
    timer = null;
    constructor(root) {
      this.root = root;
      makeAutoObservable(this);
    }
  }
  class Root {
    user = observable({ name: "" });
    editor = new Editor(this);
  }
  const [first, second] = [new Root(), new Root()];
  const ann = client(first.editor, { omit: ["isHovered"] });
  const bob = join(ann, second.editor, { omit: ["isHovered"] });
  first.user.name = "Ann";
  ann.edit((editor) =>
    Object.assign(editor, { draft: "hi", isHovered: true, timer: setTimeout(() => {}) }),
  );
  clearTimeout(ann.store.timer);
  send(ann, bob);
  expect(bob.store).toMatchObject({ draft: "hi", isHovered: false, timer: null });
  expect([bob.store.root === second, second.user.name]).toEqual([true, ""]);
  expect(Buffer.from(Y.encodeStateAsUpdate(ann.doc)).toString()).not.toMatch(
    /secret|Ann|isHovered/,
  );
  expect(ann.errors).toEqual([]);
});

test("a wrapper, a list, a map and a box can be the root", () => {
  class Wrapper {
    count = observable.box(0);
    user = observable({ name: "" });
  }
  const cases = [
    [
      () => new Wrapper(),
      (it) => (it.count.set(2), (it.user.name = "Ann")),
      (it) => it.count.get() + it.user.name,
      "2Ann",
    ],
    [() => observable([1]), (it) => it.push(2), (it) => it.join(), "1,2"],
    [() => observable.map({ a: 1 }), (it) => it.set("b", 2), (it) => [...it].join(), "a,1,b,2"],
    [() => observable.box(1), (it) => it.set([2]), (it) => it.get().join(), "2"],
  ];
  for (const [create, change, read, expected] of cases) {
    const [ann, bob] = [client(create()), client(create())];
    ann.edit(change);
    meet(ann, bob);
    expect([read(bob.store), read(join(ann, create()).store)]).toEqual([expected, expected]);
  }
});

test("data under observable.ref stays plain, and a change to it is a new copy", () => {
  const create = () =>
    makeObservable(
      new (class {
        data = {
          rows: [
            { id: 1, n: 0 },
            { id: 2, n: 0 },
          ],
        };
      })(),
      { data: observable.ref },
    );
  const ann = client(create());
  const bob = join(ann, create());
  const before = bob.store.data;
  ann.edit((store) => (store.data = { rows: [{ id: 1, n: 5 }, store.data.rows[1]] }));
  send(ann, bob);
  expect(bob.store.data).toEqual({
    rows: [
      { id: 1, n: 5 },
      { id: 2, n: 0 },
    ],
  });
  expect([isObservable(bob.store.data), before.rows[0].n]).toEqual([false, 0]);
  expect(bob.store.data.rows[1]).toBe(before.rows[1]);
  expect(bob.sent).toEqual([]);

  bob.edit((store) => (store.data = { rows: [...store.data.rows, { id: 3, n: 1 }] }));
  send(bob, ann);
  expect(ann.store.data).toEqual(bob.store.data);
});

test("a base class may bind in its constructor", async () => {
  class Shared {
    constructor(doc) {
      makeObservable(this, {});
      this.binding = bindYjs(this, doc, { name: "board" });
    }
  }
  class Notes extends Shared {
    constructor(doc) {
      super(doc);
      extendObservable(this, { lines: ["default"] });
    }
  }
  const [first, second] = [new Y.Doc(), new Y.Doc()];
  const ann = new Notes(first);
  await null;
  runInAction(() => ann.lines.replace(["x", "y"]));
  send(first, second);
  const bob = new Notes(second);
  await null;
  send(second, first);
  expect([plain(ann.lines), plain(bob.lines)]).toEqual(Array(2).fill(["x", "y"]));
  [ann, bob].forEach((notes) => notes.binding.dispose());
});

test("what an interceptor makes of a remote value is sent", () => {
  const ann = client({ volume: 1 });
  const bob = join(ann, { volume: 1 });
  intercept(bob.store, "volume", (change) => ({
    ...change,
    newValue: Math.min(change.newValue, 10),
  }));
  ann.store.volume = 99;
  meet(ann, bob);
  expect([ann.store.volume, bob.store.volume]).toEqual([10, 10]);
});

test("a value that cannot be shared is reported once, and the rest is shared", () => {
  const ann = client({ problem: null, byObject: new Map(), count: 0 });
  for (const count of [1, 2])
    ann.edit((store) => Object.assign(store, { problem: new Error("x"), count }));
  ann.store.byObject.set({}, 1);
  expect(ann.errors).toEqual(["not-shareable /problem", "not-shareable /byObject/?"]);
  expect(join(ann, { count: 0 }).store.count).toBe(2);
});

test("edits of an object that has left the store are sent only if it returns", () => {
  const ann = client(new Board("ab"), boards);
  const card = ann.store.todo.pop();
  ann.sent.length = 0;
  card.rename("away");
  expect(ann.sent).toEqual([]);
  ann.store.done.push(card);
  expect(join(ann, new Board(), boards).store.done[0].title).toBe("away");
});

test("after dispose neither side follows the other, and the store can be bound again", () => {
  const ann = client(new Board("a"), boards);
  const bob = join(ann, new Board(), boards);
  expect(() => bindYjs(ann.store, ann.doc, { name: "board" })).toThrow(
    expect.objectContaining({ code: "already-bound" }),
  );
  const [card] = ann.store.todo;
  ann.binding.dispose();
  ann.store.name = "local";
  bob.store.add("b");
  meet(ann, bob);
  expect([ids(ann.store.todo), bob.store.name]).toEqual(["a", "Untitled"]);
  client(ann.store, boards, ann.doc);
  expect([ids(ann.store.todo), ann.store.todo[0] === card]).toEqual(["ab", true]);
});

test("wrong arguments are refused", () => {
  const [store, doc] = [observable({}), new Y.Doc()];
  const calls = [
    [1, doc],
    [store, {}],
    ...[{ name: 1 }, { text: "a" }, { onError: 1 }, { omit: 1 }].map((options) => [
      store,
      doc,
      options,
    ]),
  ];
  for (const call of calls) {
    expect(() => bindYjs(...call)).toThrow(
      expect.objectContaining({ code: "invalid-yjs-argument" }),
    );
  }
});
