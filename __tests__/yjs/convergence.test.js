import fc from "fast-check";
import * as Y from "yjs";
import { remove, set } from "derivant";
import { createUndoManager } from "derivant/yjs";
import { Board, boards, Card, client, join, meet, plain, send } from "./clients";
import { plainDocument, toYjs } from "./plain-documents";

const runs = Number(process.env.YJS_RUNS ?? 5);

/** Returns a function that picks a whole number below its argument. */
function randomFrom(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 1500 });
  let next = 0;
  return (limit) => numbers[next++ % numbers.length] % limit;
}

const kindOf = (value) => (Array.isArray(value) ? "Array" : value[Symbol.toStringTag]);
const isContainer = (value) => typeof value === "object" && value && !(value instanceof Date);

function containersIn(root) {
  const found = new Set([root]);
  for (const each of found) {
    const values = kindOf(each) ? Array.from(each.values()) : Object.values(each);
    for (const value of values) if (isContainer(value)) found.add(value);
  }
  return Array.from(found);
}

/** One random edit anywhere below `root`. Only the flat layout has links, maps and sets to test. */
function editAnything(root, random, isFlat) {
  const all = containersIn(root);
  const pick = (list) => list[random(list.length)];
  const item = () => ({ id: random(40), text: "new", list: [random(3)] });
  const values = [
    () => random(4),
    () => `t${random(9)}`,
    () => null,
    item,
    item,
    () => ({ n: 1 }),
    () => [1, 1, item()],
  ];
  if (isFlat) {
    const leaf = () => pick(all.filter((each) => each !== root && each.isLeaf)) ?? { isLeaf: true };
    values.push(
      () => new Date(random(9)),
      () => new Map([[1, item()]]),
      () => new Set([1]),
      leaf,
      leaf,
    );
  }
  const value = () => pick(values)();
  const target = pick(all.filter((each) => !each.isLeaf));
  const key = pick(["a", "b", "text", "list"]);
  const at = () => random(target.length + 1);
  const edits = {
    Array: [
      () => target.splice(at(), random(2), value()),
      () => target.push(value(), value()),
      () => target.splice(at(), 1),
      () => target.length && (target[random(target.length)] = value()),
      () => target.splice(at(), 0, ...target.splice(at(), 1)),
      () => target.replace(target.slice().reverse()),
      () => {
        const [moved] = target.splice(at(), 1);
        if (moved) pick(containersIn(root).filter((each) => kindOf(each) === "Array"))?.push(moved);
      },
    ],
    Map: [
      () => target.set(random(4), value()),
      () => target.delete(random(4)),
      () => target.replace(Array.from(target).reverse()),
    ],
    Set: [() => target.add(random(5)), () => target.delete(random(5))],
    undefined: [
      () => set(target, key, value()),
      () => remove(target, key),
      () =>
        typeof target.text === "string" && (target.text = target.text.slice(random(2)) + random(9)),
      () => target.list?.filter && (target.list = target.list.filter(() => random(4))),
    ],
  };
  pick(edits[kindOf(target)])();
}

function editBoard(board, random) {
  const lists = [board.todo, board.done];
  const [from, to] = [lists[random(2)], lists[random(2)]];
  const index = random(from.length || 1);
  const card = from.length > 0 && from[index];
  const edits = [
    () => to.push(new Card(board, `n${random(1e6)}`, "new")),
    () => card && card.rename(card.title + random(9)),
    () => card && card.tags.push(random(9)),
    () => card && to.splice(random(to.length + 1), 0, ...from.splice(index, 1)),
    () => card && card !== board.selected && !random(3) && from.remove(card),
    () => (board.selected = card || null),
    () => (board.todo = board.todo.slice().sort((a, b) => (a.title < b.title ? -1 : 1))),
  ];
  edits[random(edits.length)]();
}

/** Edits three replicas while their updates are delayed, reordered and repeated. */
function simulate(seed, { create, options, change, start, check }) {
  const random = randomFrom(seed);
  const peers = [1, 2, 3].map((clientID) => {
    const doc = Object.assign(new Y.Doc(), { clientID });
    if (start) send(start, doc);
    const peer = client(create(), options, doc);
    return { ...peer, history: createUndoManager(peer.binding) };
  });
  for (let step = 0; step < 80; step++) {
    const [peer, other] = [peers[random(3)], peers[random(3)]];
    const choice = random(12);
    if (choice < 6) {
      peer.edit((store) => Array.from({ length: 1 + random(3) }, () => change(store, random)));
    } else if (choice < 9) {
      if (other.sent.length)
        Y.applyUpdate(peer.doc, other.sent[random(other.sent.length)], "network");
    } else if (choice === 9) send(other, peer);
    else peer.history[random(3) ? "undo" : "redo"]();
  }
  meet(...peers);
  meet(...peers);
  const fresh = join(peers[0], create(), options);
  for (const peer of peers) {
    expect({ seed, state: plain(peer.store), errors: peer.errors }).toEqual({
      seed,
      state: plain(fresh.store),
      errors: [],
    });
    check?.(peer);
  }
  for (const peer of [...peers, fresh]) peer.binding.dispose();
}

const repeat = (scenario) => {
  for (let seed = 1; seed <= runs; seed++) simulate(seed, scenario);
};

const data = () => ({ list: [{ id: 1, text: "one" }, { id: 2, text: "two" }, 3], text: "hello" });

test("replicas of any data converge, and a new replica equals them", () => {
  repeat({
    create: () => ({ data: { ...data(), map: new Map([[1, 1]]), set: new Set([1]) } }),
    options: { text: ["text"] },
    change: (store, random) => editAnything(store.data, random, true),
  });
});

test("replicas of class stores converge, with each card once", () => {
  repeat({
    create: () => new Board("abcd"),
    options: {
      ...boards,
      revive: (_, { owner, field }) => (field === "tags" ? undefined : new Card(owner)),
    },
    change: editBoard,
    check({ store }) {
      const cards = [...store.todo, ...store.done];
      expect(new Set(cards.map((card) => card.id)).size).toBe(cards.length);
      expect(cards.every((card) => card instanceof Card && card.board === store)).toBe(true);
    },
  });
});

/** Splices of any size, in a list long enough to be kept in pieces. */
function editLongList({ list, set: members }, random) {
  const at = () => random(list.length + 1);
  const count = () => [1, 1, 3, 200, 600][random(5)];
  const items = () => Array.from({ length: count() }, (_, n) => ({ id: `${at()} ${n}`, n: 0 }));
  const edits = [
    () => list.splice(at(), 0, ...items()),
    () => list.splice(at(), count()),
    () => {
      const moved = list.splice(at(), count());
      list.splice(at(), 0, ...moved);
    },
    () => list.length > 0 && list[random(list.length)].n++,
    () => members.add(random(900)),
    () => members.delete(random(900)),
  ];
  edits[random(edits.length)]();
}

test.each(["flat", "plain"])("replicas of long lists converge in the %s layout", (layout) => {
  const numbers = Array.from({ length: 700 }, (_, n) => n);
  const list = numbers.map((id) => ({ id, n: 0 }));
  const start = layout === "plain" ? plainDocument({ list, set: numbers }) : undefined;
  for (let seed = 1; seed <= runs / 5; seed++) {
    simulate(seed, {
      start,
      create: () => ({ list, set: new Set(numbers) }),
      change: editLongList,
    });
  }
});

test("replicas of a plain document converge, and equal its JSON", () => {
  const start = new Y.Doc();
  start
    .getMap("board")
    .set("data", toYjs(data()))
    .set("a", { json: [{ id: 1 }] });
  repeat({
    start,
    create: () => ({ data: {} }),
    change: (store, random) => editAnything(store.data, random, false),
    check: ({ store, doc }) => expect(doc.getMap("board").toJSON()).toEqual(plain(store)),
  });
});
