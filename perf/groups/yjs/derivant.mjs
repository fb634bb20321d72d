import { autorun, observable, runInAction } from "derivant";
import { bindYjs } from "derivant/yjs";

export function bind(doc, items) {
  const store = observable({ items, byKey: new Map() });
  bindYjs(store, doc, { name: "board" });
  return {
    idAt: (index) => store.items[index].id,
    edit: (index, count) => runInAction(() => (store.items[index].count = count)),
    add: (item) => runInAction(() => store.items.push(item)),
    remove: (index) => runInAction(() => store.items.splice(index, 1)),
    put: (key, item) => runInAction(() => store.byKey.set(key, item)),
    drop: (key) => runInAction(() => store.byKey.delete(key)),
    keys: () => Array.from(store.byKey.keys()),
    move: (from, to) =>
      runInAction(() => store.items.splice(to, 0, ...store.items.splice(from, 1))),
    watch: (see) => store.items.forEach((item) => autorun(() => see(item.count))),
  };
}
