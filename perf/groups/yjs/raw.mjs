import * as Y from "yjs";

const mapOf = (item) => new Y.Map(Object.entries(item));

export function bind(doc, items) {
  const list = doc.getArray("items");
  const byKey = doc.getMap("byKey");
  const maps = items.map(mapOf);
  list.push(maps);
  return {
    idAt: (index) => list.get(index).get("id"),
    // The limit: a program that holds its Y.Map already, and need not search the list for it.
    edit: (index, count) => maps[index].set("count", count),
    add: (item) => list.push([mapOf(item)]),
    remove: (index) => list.delete(index),
    put: (key, item) => byKey.set(key, mapOf(item)),
    drop: (key) => byKey.delete(key),
    keys: () => Array.from(byKey.keys()),
    move: (from, to) =>
      doc.transact(() => {
        const copy = list.get(from).clone();
        list.delete(from);
        list.insert(to, [copy]);
      }),
    watch: (see) => maps.forEach((map) => map.observe(() => see(map.get("count")))),
  };
}
