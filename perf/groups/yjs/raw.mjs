import * as Y from "yjs";

const mapOf = (item) => new Y.Map(Object.entries(item));

export function bind(doc, items) {
  const list = doc.getArray("items");
  const maps = items.map(mapOf);
  list.push(maps);
  return {
    idAt: (index) => list.get(index).get("id"),
    // The limit: a program that holds its Y.Map already, and need not search the list for it.
    edit: (index, count) => maps[index].set("count", count),
    add: (item) => list.push([mapOf(item)]),
    move: (from, to) =>
      doc.transact(() => {
        const copy = list.get(from).clone();
        list.delete(from);
        list.insert(to, [copy]);
      }),
    watch: (see) => maps.forEach((map) => map.observe(() => see(map.get("count")))),
  };
}
