const size = 10_000;

/** A tree of 10,000 nodes, each with up to ten children. */
function createTree() {
  const nodes = Array.from({ length: size }, (_, id) => ({
    id,
    title: `node ${id}`,
    count: 0,
    children: [],
  }));
  for (let id = 1; id < size; id++) nodes[Math.floor((id - 1) / 10)].children.push(nodes[id]);
  return nodes[0];
}

/** Builds a live tree, with a listener for patches and one for snapshots. */
function follow(library, data) {
  const root = library.create(data);
  const seen = { patches: 0, snapshots: 0, path: "", snapshot: data };
  library.onPatch(root, (patch) => {
    seen.patches++;
    seen.path = patch.path;
  });
  library.onSnapshot(root, (snapshot) => {
    seen.snapshots++;
    seen.snapshot = snapshot;
  });
  return { root, seen };
}

function nodeAt(root, id) {
  return id === 0 ? root : nodeAt(root, Math.floor((id - 1) / 10)).children[(id - 1) % 10];
}

function edit(root, count) {
  for (let step = 0; step < count; step++) nodeAt(root, (step * 7919) % size).increment();
}

const sumOf = (node) => node.children.reduce((sum, child) => sum + sumOf(child), node.count);
const summarize = ({ snapshot, ...seen }) => ({ ...seen, sum: sumOf(snapshot) });

function buildAndEdit(library, count) {
  const data = createTree();
  let last;
  return {
    run() {
      const { root, seen } = follow(library, data);
      edit(root, count);
      last = seen;
    },
    result: () => summarize(last),
  };
}

export default {
  title: "Snapshots and patches",
  libraries: {
    derivant: { adapter: "./derivant.mjs" },
    "mobx-state-tree": { adapter: "./state-tree.mjs", packages: ["mobx-state-tree", "mobx7"] },
  },
  against: ["mobx-state-tree"],
  rows: {
    "build-and-edit": {
      description: "build a tree of 10,000 nodes and edit each, with patches and snapshots on",
      setup: (library) => buildAndEdit(library, size),
    },
    // mobx-state-tree makes a node when it is first read, so here it builds only part of the tree.
    "build-and-edit-few": {
      description: "build a tree of 10,000 nodes and edit 1,000, with patches and snapshots on",
      setup: (library) => buildAndEdit(library, 1000),
    },
    edit: {
      description: "100 actions that each edit one of 10,000 nodes, with patches and snapshots on",
      setup(library) {
        const { root, seen } = follow(library, createTree());
        return { run: () => edit(root, 100), result: () => summarize(seen) };
      },
    },
    undo: {
      description: "100 actions that each edit one of 10,000 nodes, then undo them all",
      setup(library) {
        const root = library.create(createTree());
        const history = library.createUndoManager(root);
        return {
          run() {
            edit(root, 100);
            const edited = root.count;
            for (let step = 0; step < 100; step++) history.undo();
            return [edited, root.count];
          },
        };
      },
    },
    "apply-patch": {
      description: "apply 100 patches, one by one, to a tree of 10,000 nodes",
      setup(library) {
        const { root, seen } = follow(library, createTree());
        let value = 0;
        return {
          run() {
            value++;
            for (let step = 0; step < 100; step++) {
              const path = `/children/${step % 8}/children/${step % 10}/children/${Math.floor(step / 10)}/count`;
              library.applyPatch(root, { op: "replace", path, value });
            }
          },
          result: () => summarize(seen),
        };
      },
    },
  },
};
