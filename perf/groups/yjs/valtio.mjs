import { proxy, subscribe } from "valtio/vanilla";
import { bind as bindProxy } from "valtio-yjs";

export function bind(doc, items) {
  const store = proxy({ items, byKey: {} });
  bindProxy(store, doc.getMap("board"));
  // valtio-yjs writes to the document in a microtask, which the rows wait for.
  return {
    isDeferred: true,
    idAt: (index) => store.items[index].id,
    edit: (index, count) => (store.items[index].count = count),
    add: (item) => store.items.push(item),
    put: (key, item) => (store.byKey[key] = item),
    drop: (key) => delete store.byKey[key],
    keys: () => Object.keys(store.byKey),
    move: (from, to) => store.items.splice(to, 0, { ...store.items.splice(from, 1)[0] }),
    watch: (see) => store.items.forEach((item) => subscribe(item, () => see(item.count), true)),
  };
}
