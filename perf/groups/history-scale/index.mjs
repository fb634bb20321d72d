const times = (size, make) => Array.from({ length: size }, (_, index) => make(index));

/** For each kind of collection: how to fill one, and two edits that leave it as large as it was. */
const collections = {
  array: {
    create: (size) => times(size, (id) => ({ id, n: 0 })),
    edits: (list, step) => [
      () => list[(step * 7919) % list.length].n++,
      () => (list.pop(), list.push({ id: step, n: 0 })),
    ],
  },
  map: {
    create: (size) => new Map(times(size, (key) => [key, key])),
    edits: (map, step, size) => [() => map.delete(step), () => map.set(size + step, step)],
  },
  set: {
    create: (size) => new Set(times(size, (member) => member)),
    edits: (members, step, size) => [() => members.delete(step), () => members.add(size + step)],
  },
  object: {
    create: (size) => Object.fromEntries(times(size, (key) => [`k${key}`, key])),
    edits: (object, step, size, { remove, set }) => [
      () => remove(object, `k${step}`),
      () => set(object, `k${size + step}`, step),
    ],
  },
};

const followers = {
  undo({ createUndoManager }, state) {
    const history = createUndoManager(state);
    return () => history.canUndo;
  },
  patch({ onPatch }, state) {
    let count = 0;
    onPatch(state, () => count++);
    return () => count;
  },
};

const rows = {};
for (const [follower, follow] of Object.entries(followers)) {
  for (const [kind, { create, edits }] of Object.entries(collections)) {
    rows[`${follower}-${kind}`] = {
      description: `two actions that edit one ${kind}, under ${follower === "undo" ? "an undo manager" : "onPatch"}`,
      setup({ tools, size }) {
        const state = tools.observable({ items: create(size) });
        let step = 0;
        return {
          run: () =>
            edits(state.items, step++, size, tools).forEach((edit) => tools.runInAction(edit)),
          result: follow(tools, state),
        };
      },
    };
  }
}

rows["apply-append"] = {
  description: "apply a patch that appends to an array, and one that removes its last item",
  setup({ tools: { observable, applyPatch }, size }) {
    const state = observable({ items: times(size, (item) => item) });
    return {
      run() {
        applyPatch(state, { op: "add", path: "/items/-", value: 1 });
        applyPatch(state, { op: "remove", path: `/items/${size}` });
        return state.items.length - size;
      },
    };
  },
};

// A ratio of 1 means that an edit costs the same in a store ten times the size.
export default {
  title: "History: ten times the store",
  libraries: {
    derivant: { adapter: "./large.mjs", label: "100,000 items" },
    small: { adapter: "./small.mjs", label: "10,000 items" },
  },
  against: ["small"],
  rows,
};
