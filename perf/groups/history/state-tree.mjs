import { applyPatch as patchTree, onPatch as listenToPatches, types } from "mobx-state-tree";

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

/** The least that undo takes here: it keeps the inverse of each patch, and applies that. */
export function createUndoManager(root) {
  const steps = [];
  let isUndoing = false;
  listenToPatches(root, (_patch, inverse) => isUndoing || steps.push(inverse));
  return {
    undo() {
      isUndoing = true;
      patchTree(root, steps.pop());
      isUndoing = false;
    },
  };
}
