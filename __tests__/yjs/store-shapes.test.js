import { autorun, makeAutoObservable, makeObservable, observable } from "derivant";
import { client, join, meet, plain, send } from "./clients";
import { plainDocument } from "./plain-documents";

test("instances that are not observable are revived, and a change replaces them", () => {
  class Point {
    constructor(id = 0, x = 0) {
      Object.assign(this, { id, x, marks: [x] });
    }
  }
  const options = { revive: { points: () => new Point() } };
  const ann = client({ points: [new Point(1, 1)] }, options);
  const bob = join(ann, { points: [] }, options);
  const seen = [];
  const stop = autorun(() =>
    seen.push(bob.store.points.map(({ x, marks }) => `${x} ${marks}`).join()),
  );
  ann.store.points[0] = new Point(1, 2);
  send(ann, bob);
  stop();
  expect([seen, bob.store.points[0] instanceof Point, bob.sent]).toEqual([
    ["1 1", "2 2"],
    true,
    [],
  ]);
});

test("a plain row in a shallow list and in a ref field stays one object", () => {
  const create = () =>
    makeObservable(
      { rows: [], current: null },
      { rows: observable.shallow, current: observable.ref },
    );
  const ann = client(create());
  const bob = join(ann, create());
  ann.edit((store) => store.rows.push((store.current = { id: 1, n: 0, tags: ["a"] })));
  send(ann, bob);
  ann.edit((store) => (store.rows[0] = store.current = { ...store.current, n: 1 }));
  send(ann, bob);
  expect(bob.store.current).toBe(bob.store.rows[0]);
  expect([bob.store.current, bob.sent]).toEqual([{ id: 1, n: 1, tags: ["a"] }, []]);
});

test("a getter with a setter is a field", () => {
  const create = () => {
    const box = observable.box(1);
    return new (class {
      get volume() {
        return box.get();
      }
      set volume(value) {
        box.set(value);
      }
    })();
  };
  const ann = client(create());
  const bob = join(ann, create());
  ann.edit((store) => (store.volume = 7));
  send(ann, bob);
  expect([bob.store.volume, bob.sent]).toEqual([7, []]);
});

test("a tree of mixed classes in maps and sets gets its classes and its owners", () => {
  class Shape {
    constructor(owner, kind) {
      Object.assign(this, { owner, kind, parts: new Map(), marks: new Set() });
      makeObservable(this, {
        owner: observable,
        kind: observable,
        parts: observable,
        marks: observable,
      });
    }
  }
  class Circle extends Shape {}
  const options = {
    identify: (item) => item.kind,
    revive: ({ kind }, { owner }) => new (kind === "circle" ? Circle : Shape)(owner),
  };
  const ann = client(new Shape(null, "top"), options);
  const bob = join(ann, new Shape(null, "top"), options);
  ann.edit((top) => {
    const group = new Shape(top, "group");
    top.parts.set(1, group);
    group.marks.add(new Circle(group, "circle"));
  });
  send(ann, bob);
  const group = bob.store.parts.get(1);
  const [circle] = group.marks;
  expect([circle instanceof Circle, circle.owner === group, group.owner === bob.store]).toEqual([
    true,
    true,
    true,
  ]);
  bob.edit(() => group.marks.clear());
  send(bob, ann);
  expect(ann.store.parts.get(1).marks.size).toBe(0);
});

test("a child store stays a store when a peer replaces it, with no reviver", () => {
  class User {
    constructor(root, id) {
      makeAutoObservable(Object.assign(this, { root, id, roles: [id] }));
    }
  }
  class Root {
    constructor() {
      this.user = new User(this, "guest");
      makeAutoObservable(this);
    }
  }
  const [ann, bob] = [client(new Root()), client(new Root())];
  ann.store.user = new User(ann.store, "ann");
  meet(ann, bob);
  for (const { store } of [bob, join(ann, new Root())]) {
    expect([store.user instanceof User, plain(store)]).toEqual([true, plain(ann.store)]);
  }
});

test("omit as a function gets the path, and an omitted field is neither read nor deleted", () => {
  const omit = ({ path }) => path === "/list/0/secret";
  const source = plainDocument({
    list: [
      { id: 1, secret: "a" },
      { id: 2, secret: "b" },
    ],
  });
  const { store, doc } = join(source, { list: [] }, { omit });
  expect(plain(store.list)).toEqual([{ id: 1 }, { id: 2, secret: "b" }]);
  store.list[0] = { id: 1, n: 1 };
  expect(doc.getMap("board").toJSON().list[0]).toEqual({ id: 1, n: 1, secret: "a" });
});

test("two stores in one document do not meet", () => {
  const first = client({ n: 0 }, { name: "first" });
  const second = client({ n: 0 }, { name: "second" }, first.doc);
  const twin = client({ n: 0 }, { name: "first" }, first.doc);
  first.store.n = 1;
  expect([second.store.n, twin.store.n]).toEqual([0, 1]);
});

test("thirty levels of an object held twice take no time in either layout", () => {
  for (const [doc, errors] of [
    [undefined, 0],
    [plainDocument({ top: null }), 1],
  ]) {
    const ann = client({ top: null }, {}, doc);
    let node = observable({ n: 0 });
    for (let level = 0; level < 30; level++) node = observable({ left: node, right: node });
    ann.store.top = node;
    expect(Math.min(ann.errors.length, 1)).toBe(errors);
  }
});
