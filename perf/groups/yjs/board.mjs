import * as Y from "yjs";

export const createItems = (size) =>
  Array.from({ length: size }, (_, id) => ({ id, title: `item ${id}`, count: 0 }));

/** A document that encodes each update, as it does for a provider, and counts the bytes. */
export function createDocument() {
  const doc = new Y.Doc();
  const traffic = { updates: 0, bytes: 0 };
  doc.on("update", (update) => {
    traffic.updates++;
    traffic.bytes += update.length;
  });
  return { doc, traffic };
}
