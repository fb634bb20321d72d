// Prints the bytes of each kind of update, after a build: `node perf/groups/yjs/bytes.mjs`.
import { createDocument, createItems } from "./board.mjs";

// No longer, since a move in valtio-yjs takes time by the square of the list.
const size = 200;
const repeats = 20;
const changes = {
  "first edit of an item": (board, step) => board.edit(step * 9, 1),
  "later edit": (board, step) => board.edit(step * 9, 2),
  "new item": (board, step) => board.add({ id: size + step, title: "item 0000", count: 0 }),
  move: (board, step) => board.move(100 + 2 * step, 150 + 2 * step),
};

const table = {};
for (const name of ["derivant", "valtio", "synced-store", "raw"]) {
  const { bind } = await import(`./${name}.mjs`);
  const { doc, traffic } = createDocument();
  // As long as most client numbers are.
  doc.clientID = 2 ** 31;
  const board = bind(doc, createItems(size));
  await null;
  table[name] = { "200 items": traffic.bytes };
  for (const [title, change] of Object.entries(changes)) {
    const before = traffic.bytes;
    for (let step = 0; step < repeats; step++) await change(board, step);
    table[name][title] = Math.round((traffic.bytes - before) / repeats);
  }
}
console.table(table);
