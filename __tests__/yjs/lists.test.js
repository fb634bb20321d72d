import { observable, toJS } from "derivant";
import { Board, boards, client, eitherWay, ids, join, meet, plain } from "./clients";

const move = (from, index, to, at) => to.splice(at, 0, ...from.splice(index, 1));
const summary = ({ todo, done }) =>
  [todo, done].map((list) => list.map((card) => card.title).join(" ")).join(" | ");
const editB = (board) => (board.todo[1].title = "B");

const plainBoard = () => ({ todo: Array.from("abcd", (id) => ({ id, title: id })), done: [] });
const cases = [
  ["a move and an edit", ({ todo }) => move(todo, 1, todo, 3), editB, /^a c d B \| $/],
  [
    "a move to another list and an edit",
    (board) => move(board.todo, 1, board.done, 0),
    editB,
    /^a c d \| B$/,
  ],
  [
    "two moves",
    ({ todo }) => move(todo, 1, todo, 3),
    ({ todo }) => move(todo, 1, todo, 0),
    /^(a c d b|b a c d) \| $/,
  ],
  [
    "moves to two lists",
    ({ todo }) => move(todo, 1, todo, 3),
    (board) => move(board.todo, 1, board.done, 0),
    /^a c d (b \| |\| b)$/,
  ],
  [
    "a filter and an edit",
    (board) => (board.todo = board.todo.filter(({ id }) => id !== "c")),
    editB,
    /^a B d \| $/,
  ],
  [
    "a filter and an addition",
    (board) => (board.todo = board.todo.slice(1)),
    (board) => board.todo.push(board.todo.shift()) && editB(board),
    /^b B d \| $/,
  ],
  [
    "a sort and an edit",
    (board) => board.todo.replace(board.todo.slice().reverse()),
    editB,
    /^d c B a \| $/,
  ],
  [
    "a sort and a removal",
    (board) => (board.todo = board.todo.slice().reverse()),
    (board) => board.todo.splice(1, 1),
    /^d c a \| $/,
  ],
  [
    "a swap and an edit",
    ({ todo }) => ([todo[1], todo[3]] = [todo[3], todo[1]]),
    editB,
    /^a d c B \| $/,
  ],
  [
    "new lists for both ends of a move, and an edit",
    (board) => ([board.todo, board.done] = [board.todo.slice(2), board.todo.slice(0, 2)]),
    editB,
    /^c d \| a B$/,
  ],
];

describe.each([
  ["instances", () => new Board("abcd"), boards],
  ["plain objects", plainBoard, {}],
])("in a list of %s", (_, create, options) => {
  test.each(cases)("%s merge", (_, first, second, expected) => {
    for (const isOneAction of [true, false]) {
      eitherWay(create, options, (ann, bob) => {
        if (isOneAction || !String(first).includes("move")) ann.edit(first);
        else first(ann.store);
        bob.edit(second);
        meet(ann, bob);
        expect(summary(ann.store)).toMatch(expected);
        for (const peer of [bob, join(ann, create(), options)])
          expect(plain(peer.store)).toEqual(plain(ann.store));
      });
    }
  });
});

test("copies of items stand for their originals, so another client's edit stays", () => {
  eitherWay(plainBoard, {}, (ann, bob) => {
    ann.edit((board) => {
      board.done.push(toJS(board.todo[1]));
      board.todo = board.todo
        .filter(({ id }) => id !== "b")
        .map((card) => ({ ...card, isSeen: true }));
    });
    bob.edit((board) => board.todo.forEach((card) => (card.title += "!")));
    meet(ann, bob);
    expect(summary(ann.store)).toBe("a! c! d! | b!");
  });
});

test("an object may be in several lists, and ids may repeat between lists", () => {
  const create = () => ({ byId: new Map([[1, { id: 1 }]]), left: [], right: [], posts: [] });
  eitherWay(create, {}, (ann, bob) => {
    ann.edit((board) => board.left.push(board.byId.get(1), board.byId.get(1)));
    bob.edit(
      (board) => board.right.push(board.byId.get(1)) && board.posts.push({ id: 1, text: "other" }),
    );
    meet(ann, bob);
    const { byId, left, right, posts } = ann.store;
    expect([...left, ...right, ...posts].map((item) => item === byId.get(1))).toEqual([
      true,
      true,
      true,
      false,
    ]);
  });
});

test("what two clients append does not interleave", () => {
  eitherWay(
    () => ({ list: ["-"] }),
    {},
    (ann, bob) => {
      for (const item of "abc") ann.store.list.push(item);
      for (const item of "xyz") bob.store.list.push(item);
      meet(ann, bob);
      expect(ann.store.list.join("")).toMatch(/^-(abcxyz|xyzabc)$/);
    },
  );
});

test("assignments to indexes leave the length as it is", () => {
  eitherWay(
    () => ({ cells: [0, 0, 0] }),
    {},
    (ann, bob) => {
      ann.edit(({ cells }) => (cells[0] = cells[1] = 1));
      bob.edit((board) => (board.cells = [0, 2, 2]));
      meet(ann, bob);
      expect(ann.store.cells.join("")).toMatch(/^1[12]2$/);
    },
  );
});

test("two folders that are moved into each other both stay", () => {
  const create = () => ({ children: Array.from("ab", (id) => ({ id, children: [] })) });
  const all = (folder) => folder.children.flatMap((child) => [child.id, ...all(child)]);
  eitherWay(create, {}, (ann, bob) => {
    ann.edit(({ children }) => children[1].children.push(children.shift()));
    bob.edit(({ children }) => children[0].children.push(children.pop()));
    meet(ann, bob);
    expect(all(ann.store).sort()).toEqual(["a", "b"]);
    expect(plain(bob.store)).toEqual(plain(ann.store));
  });
});

describe("a link back to the owner agrees with the list that an item ends in", () => {
  function create() {
    const store = observable({ children: [] });
    const add = (parent, id) => parent.children.push({ id, parent, children: [] });
    for (const id of "ab") add(store, id);
    for (const id of "xy") add(store.children[0], id);
    return { top: store };
  }
  function move(item, parent) {
    item.parent.children.remove(item);
    item.parent = parent;
    parent.children.push(item);
  }
  const strays = (folder) =>
    folder.children.flatMap((child) => (child.parent === folder ? strays(child) : [child.id]));

  test.each([
    [
      "one client moves it to another list, and one within its own",
      ([a, b]) => move(a.children[0], b),
      ([a]) => move(a.children[0], a),
    ],
    ["two folders are moved into each other", ([a, b]) => move(a, b), ([a, b]) => move(b, a)],
  ])("if %s", (_, first, second) => {
    eitherWay(create, {}, (ann, bob) => {
      ann.edit(({ top }) => first(top.children));
      bob.edit(({ top }) => second(top.children));
      meet(ann, bob);
      expect([strays(ann.store.top), strays(bob.store.top)]).toEqual([[], []]);
      expect(plain(bob.store)).toEqual(plain(ann.store));
    });
  });
});

test("updates stay small when items keep going into the middle of a list", () => {
  const ann = client({ list: [] });
  for (let id = 0; id < 400; id++) ann.store.list.splice(id >> 1, 0, { id });
  expect(Math.max(...ann.sent.map((update) => update.length))).toBeLessThan(300);
  expect(ids(join(ann, { list: [] }).store.list)).toBe(ids(ann.store.list));
});
