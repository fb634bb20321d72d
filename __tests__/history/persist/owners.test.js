// Links whose names do not say for certain that they lead to an owner.
import { configure, makeAutoObservable, observable } from "derivant";
import { createStorage, reload, run } from "./programs.js";

beforeEach(() => configure({ enforceActions: "never" }));

class Store {
  items = [];
  constructor(links) {
    makeAutoObservable(Object.assign(this, links));
  }
}

test.each([
  ["rs", undefined, () => new Store({ ui: null, todos: null })],
  ["ctx", "rootStore", () => new Store({ ui: null, todos: null })],
  ["store", "store", () => observable({ ui: null, todos: null })],
])("a child with the link %s saves no sibling with the link %s", async (link, other, create) => {
  const [root, storage] = [create(), createStorage()];
  root.ui = new Store({ [link]: root });
  root.todos = new Store(other && { [other]: root });
  await run(root.ui, storage, () => (root.ui.items.push("mine"), root.todos.items.push("sibling")));
  expect(storage.state).toEqual({ items: ["mine"], [link]: { $type: "Opaque" } });
});

test.each(["childNodes", "subfolders"])("a node called root with %s is state", async (field) => {
  const create = () => {
    const tree = new Store({ root: null });
    tree.root = new Store({ tree, [field]: [] });
    return tree;
  };
  const next = await reload(create, (tree) => tree.root.items.push(1));
  expect(next.root.items.slice()).toEqual([1]);
});
