import * as Y from "yjs";

/** Nested Yjs types for data, as code without a binding builds them. A `text` is a Y.Text. */
export function toYjs(value, key) {
  if (Array.isArray(value)) return Y.Array.from(value.map((item) => toYjs(item)));
  if (typeof value === "string" && key === "text") return new Y.Text(value);
  if (typeof value !== "object" || value === null) return value;
  return new Y.Map(Object.entries(value).map(([name, item]) => [name, toYjs(item, name)]));
}

export function plainDocument(data) {
  const doc = new Y.Doc();
  for (const [name, value] of Object.entries(data))
    doc.getMap("board").set(name, toYjs(value, name));
  return doc;
}
