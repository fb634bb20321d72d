import * as Y from "yjs";
import { createDocument, createItems } from "./board.mjs";

const editsPerRun = 100;

/**
 * An update goes through hundreds of functions, and V8 has optimised them only after about 10,000
 * updates. That takes longer than the harness warms up, so every library makes as many first.
 * The rows that delete all over a list go without: each deletion slows a Y.Array down for good.
 */
async function warmed(row, updatesPerRun) {
  for (let updates = 0; updates < 10_000; updates += updatesPerRun) await row.run();
  return row;
}

/** A list of items in a document, with a reaction or a listener on each item. */
function open(library, size) {
  const { doc, traffic } = createDocument();
  const board = library.bind(doc, createItems(size));
  const seen = { sum: 0 };
  board.watch((count) => (seen.sum += count));
  return { doc, board, seen, traffic };
}

const indexAt = (step, size) => (step * 7919) % size;

/** Makes each change an update of its own, in a library that would gather them too. */
function repeat(board, times, change) {
  if (board.isDeferred) {
    return async () => {
      for (let step = 0; step < times; step++) await change(step);
    };
  }
  return () => {
    for (let step = 0; step < times; step++) change(step);
  };
}

function localEdit(library, size) {
  const { board, seen, traffic } = open(library, size);
  const start = traffic.updates;
  let count = 0;
  return {
    run: repeat(board, editsPerRun, (step) => board.edit(indexAt(step, size), ++count)),
    result: () => ({ sum: seen.sum, updates: traffic.updates - start }),
  };
}

/**
 * The update by which client 1 replaces a map's value with a small number. Writing its bytes costs
 * next to nothing, so the row times the receiver alone.
 */
function overwrite({ client, clock }, ownClock, value) {
  const bytes = [];
  const put = (...numbers) => {
    for (let number of numbers) {
      for (; number > 127; number = Math.floor(number / 128)) bytes.push(128 | (number % 128));
      bytes.push(number);
    }
  };
  put(1, 1, 1, ownClock);
  bytes.push(0b1010_1000);
  put(client, clock, 1, 125, value, 1, client, 1, clock, 1);
  return Uint8Array.from(bytes);
}

function remoteEdit(library, size) {
  const { doc, board, seen } = open(library, size);
  const places = [];
  const note = ({ changed }) => changed.forEach(([key], map) => places.push([map, key]));
  let clock = 0;
  const apply = repeat(board, editsPerRun, (step) => {
    const [map, key] = places[step];
    const value = 2 + (Math.floor(clock / editsPerRun) % 60);
    Y.applyUpdate(doc, overwrite(map._map.get(key).lastId, clock++, value));
  });
  // A first edit of each item shows where the library keeps its count.
  doc.on("afterTransaction", note);
  const ready = repeat(board, editsPerRun, (step) => board.edit(indexAt(step, size), 1))();
  const finish = () => doc.off("afterTransaction", note);
  const done = ready ? ready.then(finish) : finish();
  return { run: ready ? () => done.then(apply) : apply, result: () => seen.sum };
}

function move(library, size) {
  const { board } = open(library, size);
  const from = size / 2;
  return {
    run: repeat(board, 1, () => board.move(from, from + 100)),
    result: () => [board.idAt(from), board.idAt(from + 100)],
  };
}

function moveAnywhere(library, size) {
  const { board } = open(library, size);
  let step = 0;
  let to;
  return {
    run: repeat(board, 10, () => board.move(indexAt(++step, size), (to = indexAt(3 * step, size)))),
    result: () => board.idAt(to),
  };
}

const itemFor = (id) => ({ id, title: "new item", count: 0 });

function addAndRemove(library, size) {
  const { board } = open(library, size);
  let id = size;
  const change = (step) => (step % 2 ? board.remove(indexAt(id, size)) : board.add(itemFor(id++)));
  return { run: repeat(board, 10, change), result: () => board.idAt(size - 2) };
}

function putAndDrop(library) {
  const { board } = open(library, 0);
  let id = 0;
  const change = (step) =>
    step % 2 ? board.put(`key ${id}`, itemFor(id)) : board.drop(`key ${id++}`);
  board.put("key 0", itemFor(0));
  return { run: repeat(board, editsPerRun, change), result: () => board.keys() };
}

// A change in the midst of a list takes valtio-yjs time by the square of its length: over a second
// for 1,000 items.
const withoutValtio = { libraries: ["derivant", "syncedstore", "yjs"], against: ["syncedstore"] };
const limit = ["derivant", "yjs"];

export default {
  title: "Sharing on Yjs",
  libraries: {
    derivant: { adapter: "./derivant.mjs" },
    "valtio-yjs": { adapter: "./valtio.mjs", packages: ["valtio-yjs", "valtio"] },
    syncedstore: { adapter: "./synced-store.mjs", packages: ["@syncedstore/core", "mobx7"] },
    yjs: { adapter: "./raw.mjs", packages: ["yjs"] },
  },
  against: ["valtio-yjs", "syncedstore"],
  rows: {
    bind: {
      description: "make a store of 10,000 items and put it in a new document",
      setup: (library) => ({
        run: () => library.bind(createDocument().doc, createItems(10_000)).idAt(9999),
      }),
    },
    "local-edit": {
      description: "100 updates that each edit one of 10,000 watched items",
      setup: (library) => warmed(localEdit(library, 10_000), editsPerRun),
    },
    "remote-edit": {
      description: "apply 100 updates that each edit one of 10,000 watched items",
      setup: (library) => warmed(remoteEdit(library, 10_000), editsPerRun),
    },
    move: {
      description: "move one of 10,000 items by 100 places; too slow to time in valtio-yjs",
      ...withoutValtio,
      setup: (library) => warmed(move(library, 10_000), 1),
    },
    "move-anywhere": {
      description: "10 updates that each move one of 10,000 items, from and to any place",
      ...withoutValtio,
      setup: (library) => moveAnywhere(library, 10_000),
    },
    "add-remove": {
      description: "10 updates that by turns append to 10,000 items and remove one at any place",
      ...withoutValtio,
      setup: (library) => addAndRemove(library, 10_000),
    },
    "map-entry": {
      description: "100 updates that by turns put an item under a new key and delete one",
      setup: (library) => warmed(putAndDrop(library), editsPerRun),
    },
    "local-edit-large": {
      description: "100 updates that each edit one of 100,000 watched items",
      libraries: limit,
      against: ["yjs"],
      setup: (library) => warmed(localEdit(library, 100_000), editsPerRun),
    },
    "remote-edit-large": {
      description: "apply 100 updates that each edit one of 100,000 watched items",
      libraries: limit,
      against: ["yjs"],
      setup: (library) => warmed(remoteEdit(library, 100_000), editsPerRun),
    },
  },
};
