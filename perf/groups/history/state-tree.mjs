import { types } from "mobx-state-tree";

const Node = types
  .model({
    id: types.number,
    title: types.string,
    count: types.number,
    children: types.array(types.late(() => Node)),
  })
  .actions((self) => ({
    increment() {
      self.count++;
    },
  }));

export const create = (data) => Node.create(data);
export { applyPatch, onPatch, onSnapshot } from "mobx-state-tree";
