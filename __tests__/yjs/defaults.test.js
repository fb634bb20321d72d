import * as Y from "yjs";
import { makeAutoObservable, remove, set } from "derivant";
import { Board, boards, client, ids, join, meet, plain, send } from "./clients";

const notes = () => ({
  title: "Notes",
  notes: [{ id: "w", text: "Welcome" }],
  tags: ["a", "a"],
  steps: [{ text: "first" }],
  seen: new Set(["x"]),
  scores: new Map([["ann", 0]]),
});

test("two new clients that add offline keep both additions, and have the defaults once", () => {
  const [ann, bob] = [client(notes()), client(notes())];
  for (const [peer, id] of [
    [ann, "1"],
    [bob, "2"],
  ]) {
    peer.edit((store) => {
      store.notes.push({ id, text: id });
      store.tags.push(id);
      store.steps.push({ text: id });
      store.seen.add(id).add("both");
      store.scores.set(id, 1);
    });
  }
  meet(ann, bob);
  const { store } = ann;
  expect(plain(bob.store)).toEqual(plain(store));
  expect(ids(store.notes)).toMatch(/^w(12|21)$/);
  expect([store.tags.length, store.steps.length, store.seen.size, store.scores.size]).toEqual([
    4, 3, 4, 3,
  ]);
});

test.each(["before its provider has loaded", "late"])(
  "the defaults of a client that binds %s overwrite nothing and bring nothing back",
  (when) => {
    const ann = client({ ...notes(), extra: 1 });
    ann.edit((store) => {
      store.title = "Real";
      for (const name of ["notes", "tags", "steps", "seen", "scores"]) store[name].clear();
      remove(store, "extra");
    });
    const expected = plain(ann.store);
    const other = { ...notes(), title: "Other", notes: [{ id: "v2", text: "New" }], tags: ["b"] };
    for (const defaults of [{ ...notes(), extra: 1 }, other]) {
      const bob = when === "late" ? join(ann, defaults) : client(defaults);
      meet(ann, bob);
      expect([plain(ann.store), plain(bob.store)]).toEqual([expected, expected]);
    }
  },
);

test("the state that the first client had when it bound is shared", () => {
  const ann = client(Object.assign(new Board("abc"), { name: "Plan" }), boards);
  const bob = client(new Board(), boards);
  bob.store.add("d");
  meet(ann, bob);
  expect(plain(bob.store)).toEqual(plain(ann.store));
  expect([ann.store.name, [...ids(ann.store.todo)].sort().join("")]).toEqual(["Plan", "abcd"]);
});

test("default items with random ids are there once, unless someone has edited theirs", () => {
  const peers = ["1", "2", "3"].map((id) => client({ notes: [{ id, text: "Welcome" }] }));
  peers[2].store.notes[0].text = "Mine now";
  meet(...peers);
  for (const { store } of [...peers, join(peers[0], { notes: [] })]) {
    expect(store.notes.map((note) => note.text).sort()).toEqual(["Mine now", "Welcome"]);
  }
});

test("default items do not enter a list that an edit made", () => {
  const ann = client({ tags: null });
  ann.store.tags = ["mine"];
  const bob = client({ tags: ["default"] });
  meet(ann, bob);
  expect([plain(ann.store), plain(bob.store)]).toEqual(Array(2).fill({ tags: ["mine"] }));
});

test("the document keeps one copy of the defaults, however many clients bind before loading", () => {
  const create = () => ({ text: "x".repeat(5000) });
  const ann = client(create());
  for (let count = 0; count < 10; count++) meet(ann, client(create()));
  expect(Y.encodeStateAsUpdate(ann.doc).length).toBeLessThan(6500);
});

test("clients that each make a collection under one key fill the same one", () => {
  const [ann, bob] = [client({ groups: {} }), client({ groups: {} })];
  set(ann.store.groups, "red", ["ann"]);
  set(bob.store.groups, "red", ["bob"]);
  meet(ann, bob);
  expect(plain(ann.store)).toEqual(plain(bob.store));
  expect(plain(ann.store.groups.red).sort()).toEqual(["ann", "bob"]);
});

describe("two releases", () => {
  const release = (fields) => {
    class Item {
      constructor(id) {
        makeAutoObservable(Object.assign(this, { id, title: "" }, fields()));
      }
    }
    class Store {
      constructor() {
        makeAutoObservable(Object.assign(this, { items: [], archive: [] }, fields()));
      }
    }
    return {
      Item,
      Store,
      options: { revive: { items: () => new Item(), archive: () => new Item() } },
    };
  };
  const older = release(() => ({}));
  const newer = release(() => ({ color: "red", labels: ["new"] }));

  test("the older one leaves the fields that it does not know", () => {
    const ann = client(new newer.Store(), newer.options);
    ann.edit((store) => {
      store.items.push(new newer.Item(1), new newer.Item(2));
      store.color = store.items[0].color = "blue";
    });
    const bob = join(ann, new older.Store(), older.options);
    bob.edit((store) => {
      store.archive.push(store.items.shift());
      store.items = [Object.assign(new older.Item(2), { title: "copy" })];
    });
    expect(["color" in bob.store, bob.errors]).toEqual([false, []]);
    expect(plain(join(bob, new newer.Store(), newer.options).store)).toEqual({
      color: "blue",
      labels: ["new"],
      items: [{ id: 2, title: "copy", color: "red", labels: ["new"] }],
      archive: [{ id: 1, title: "", color: "blue", labels: ["new"] }],
    });
  });

  test("the newer one keeps its defaults in older items, and edits of those merge", () => {
    const old = client(new older.Store(), older.options);
    const [ann, bob] = [1, 2].map(() => join(old, new newer.Store(), newer.options));
    meet(ann, bob);
    old.store.items.push(new older.Item(1));
    ann.sent.length = 0;
    for (const peer of [ann, bob]) send(old, peer);
    expect(ann.sent).toEqual([]);
    ann.store.items[0].labels.push("ann");
    bob.store.items[0].labels.replace(["bob", "too"]);
    meet(ann, bob);
    for (const { store } of [ann, bob, join(ann, new newer.Store(), newer.options)]) {
      expect(plain(store.items[0].labels).sort()).toEqual(["ann", "bob", "too"]);
    }
  });
});
