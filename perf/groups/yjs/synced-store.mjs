import { enableMobxBindings, syncedStore } from "@syncedstore/core";
import * as mobx from "mobx7";

enableMobxBindings(mobx);

export function bind(doc, items) {
  const store = syncedStore({ items: [], byKey: {} }, doc);
  doc.transact(() => {
    // It takes items as arguments only, of which a call can have so many.
    for (let start = 0; start < items.length; start += 1000) {
      store.items.push(...items.slice(start, start + 1000));
    }
  });
  return {
    idAt: (index) => store.items[index].id,
    edit: (index, count) => (store.items[index].count = count),
    add: (item) => store.items.push(item),
    remove: (index) => store.items.splice(index, 1),
    put: (key, item) => (store.byKey[key] = item),
    drop: (key) => delete store.byKey[key],
    keys: () => Object.keys(store.byKey),
    move: (from, to) =>
      doc.transact(() => {
        const { id, title, count } = store.items[from];
        store.items.splice(from, 1);
        store.items.splice(to, 0, { id, title, count });
      }),
    watch: (see) => store.items.forEach((item) => mobx.autorun(() => see(item.count))),
  };
}
