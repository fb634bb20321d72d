const lengths = (...results) => results.map((result) => result.length ?? result.size);
const all = (length, value) => new Array(length).fill(value);

/** Declares tests of every kind of collection with `size` entries. */
export function testScale(derivant, size) {
  const { autorun, compareStructural, observable, observe, toJS } = derivant;
  const items = Array.from({ length: size }, (_, index) => index);

  function watch(view) {
    const seen = [];
    autorun(() => seen.push(view()));
    return seen;
  }

  beforeEach(() => derivant.configure({ enforceActions: "never" }));

  test("an array reads, copies and changes them", () => {
    const list = observable(items);
    const sizes = watch(() => list.length);
    const added = [];
    observe(list, (change) => added.push(change.addedCount));
    expect(
      lengths(
        list.slice(),
        list.concat(),
        list.map(Boolean),
        list.flat(),
        list.toJSON(),
        toJS(list),
      ),
    ).toEqual(all(6, size));
    expect(lengths(list.toReversed(), list.toSpliced(0, 1, 0), list.with(0, 1), [...list])).toEqual(
      all(4, size),
    );
    expect([list.indexOf(size - 1), compareStructural(list, items)]).toEqual([size - 1, true]);

    list.reverse();
    list.sort((a, b) => a - b);
    list.spliceWithArray(1, 0, items);
    expect([list[1], list[size], list[size + 1]]).toEqual([0, size - 1, 1]);
    expect(lengths(list.splice(1, size), list.replace(items), list.clear())).toEqual(all(3, size));
    list.length = size;
    expect(sizes.map((count) => count / size)).toEqual([1, 1, 1, 2, 1, 1, 0, 1]);
    expect(added.map((count) => count / size)).toEqual([1, 1, 1, 0, 1, 0, 1]);
  });

  test("a map takes, lists, copies, replaces and drops them", () => {
    const entries = items.map((item) => [item, item]);
    const map = observable.map().merge(entries);
    const sizes = watch(() => [...map.values()].length);
    expect(lengths(map.toJSON(), toJS(map), derivant.keys(map))).toEqual(all(3, size));
    map.replace(entries.slice(1));
    map.clear();
    expect(sizes).toEqual([size, size - 1, 0]);
  });

  test("a set takes, lists, copies, replaces and drops them", () => {
    const set = observable.set(items);
    const sizes = watch(() => [...set].length);
    expect(lengths(toJS(set), set.union(set), derivant.values(set))).toEqual(all(3, size));
    set.replace(items.slice(1));
    set.clear();
    expect(sizes).toEqual([size, size - 1, 0]);
  });

  test("an object takes, lists and copies them", () => {
    const object = observable({ ...items });
    const sizes = watch(() => derivant.keys(object).length);
    expect(toJS(object)[size - 1]).toBe(size - 1);
    derivant.remove(object, "0");
    expect(sizes).toEqual([size, size - 1]);
  });
}
