import {
  compareStructural,
  extendObservable,
  isObservable,
  makeAutoObservable,
  observable,
  set,
  toJS,
  values,
} from "derivant";

/** How to make each kind of container, put a child in, and get it back. */
const containers = {
  object: [() => ({}), (parent, child) => (parent.child = child), (parent) => parent.child],
  array: [() => [], (parent, child) => parent.push(child), (parent) => parent[0]],
  map: [() => new Map(), (parent, child) => parent.set(0, child), (parent) => parent.get(0)],
  set: [() => new Set(), (parent, child) => parent.add(child), (parent) => [...parent][0]],
};

const kinds = Object.keys(containers);

describe("cyclic input", () => {
  test.each(kinds.flatMap((outer) => kinds.map((inner) => [outer, inner])))(
    "a cycle through %s and %s is kept by observable and toJS",
    (outer, inner) => {
      const [[createOuter, putOuter, fromOuter], [createInner, putInner, fromInner]] = [
        containers[outer],
        containers[inner],
      ];
      const [parent, child] = [createOuter(), createInner()];
      putOuter(parent, child);
      putInner(child, parent);
      const converted = observable(parent);
      expect(isObservable(fromOuter(converted))).toBe(true);
      for (const root of [converted, toJS(converted)]) {
        expect(fromInner(fromOuter(root)) === root).toBe(true);
      }
    },
  );

  test("a cycle is kept on every way into an observable", () => {
    const team = { members: [] };
    team.members.push({ team });
    const state = observable({ field: null, list: [], map: new Map(), set: new Set() });
    state.field = team;
    state.list.push(team);
    state.map.set("a", team);
    state.set.add(team);
    set(state, "added", team);
    const copies = [state.field, state.list[0], state.map.get("a"), ...state.set, state.added];
    copies.push(observable.box(team).get(), makeAutoObservable({ team }).team);
    expect(copies.map((copy) => copy.members[0].team === copy)).toEqual(Array(7).fill(true));
  });

  test.each([
    ["a splice", [], (list, members) => list.replace(members)],
    ["map.merge", new Map(), (map, members) => map.merge({ ...members })],
    ["map.replace", new Map(), (map, members) => map.replace({ ...members })],
    ["set.replace", new Set(), (all, members) => all.replace(members)],
    ["set", {}, (object, members) => set(object, { ...members })],
    ["extendObservable", {}, (object, members) => extendObservable(object, { ...members })],
  ])("%s copies a cycle among its values once", (_, empty, fill) => {
    const team = { members: [] };
    team.members.push({ team }, { team }, { team });
    const target = observable(empty);
    fill(target, team.members);
    const members = values(target);
    expect(members.map((member) => members[0].team.members.indexOf(member))).toEqual([0, 1, 2]);
  });

  test("a densely cyclic input is read a bounded number of times per node", () => {
    let reads = 0;
    const people = Array.from({ length: 40 }, () => ({}));
    for (const person of people) {
      person.friends = [...people];
      Object.defineProperty(person.friends, 0, { get: () => (reads++, people[0]) });
    }
    const first = observable(people[0]);
    expect(first.friends[39].friends[0] === first).toBe(true);
    expect(reads).toBeLessThanOrEqual(40 * 4);
  });

  test("an object that occurs twice without a cycle is copied twice, as in MobX", () => {
    const shared = { n: 1 };
    const state = observable({ a: shared, b: [shared] });
    state.a.n = 2;
    expect([state.b[0].n, shared.n]).toEqual([1, 1]);
  });
});

test.each(kinds)("%s nesting deeper than the stack is converted, copied and compared", (kind) => {
  const [create, put, take] = containers[kind];
  const nest = (leaf) => {
    let node = leaf;
    for (let level = 0; level < 12_000; level++) {
      const parent = create();
      put(parent, node);
      node = parent;
    }
    return node;
  };
  const converted = observable(nest("leaf"));
  let node = toJS(converted);
  while (typeof node === "object") node = take(node);
  expect(node).toBe("leaf");
  expect(compareStructural(converted, nest("leaf"))).toBe(true);
  expect(compareStructural(converted, nest("other"))).toBe(false);
});
