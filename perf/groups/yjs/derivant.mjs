import { autorun, observable, runInAction } from "derivant";
import { bindYjs } from "derivant/yjs";

export function bind(doc, items) {
  const store = observable({ items });
  bindYjs(store, doc, { name: "board" });
  return {
    idAt: (index) => store.items[index].id,
    edit: (index, count) => runInAction(() => (store.items[index].count = count)),
    add: (item) => runInAction(() => store.items.push(item)),
    move: (from, to) =>
      runInAction(() => store.items.splice(to, 0, ...store.items.splice(from, 1))),
    watch: (see) => store.items.forEach((item) => autorun(() => see(item.count))),
  };
}
