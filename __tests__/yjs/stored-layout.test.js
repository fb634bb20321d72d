import fs from "node:fs";
import path from "node:path";
import * as Y from "yjs";
import { client, meet, plain } from "./clients";

// Written once by the release that brought layout 1. It stands for users' data: never write it again.
const sample = fs.readFileSync(path.join(__dirname, "samples", "layout-1.base64"), "utf8");

const defaults = () => ({
  title: "Board",
  body: "Hello",
  todo: [
    { id: "a", body: "first" },
    { id: "b", body: "second" },
    { id: "c", body: "third" },
  ],
  done: [],
  steps: [{ name: "one", n: 0 }, "two", "two"],
  selected: null,
  gone: 1,
});
const options = { text: ["body"] };

function load() {
  const doc = new Y.Doc();
  Y.applyUpdate(doc, Buffer.from(sample, "base64"));
  return doc;
}

const added = {
  id: "d",
  body: "new text",
  scores: {
    map: [
      ["z", 1],
      [7, 12n],
    ],
  },
  seen: { set: ["x", 2] },
};

test("a document in layout 1 opens whole", () => {
  const { store, errors, sent } = client({}, options, load());
  expect(plain(store)).toEqual({
    title: "Plan",
    body: "Hello, world",
    todo: [added, { id: "a", body: "first" }],
    done: [{ id: "b", body: "second", due: new Date(86_400_000) }],
    steps: [{ name: "one", n: 0 }, "two", "two", NaN],
    selected: added,
  });
  expect([store.selected === store.todo[0], errors, sent]).toEqual([true, [], []]);
});

test("a client that has never met that document gives its defaults and texts the same ids", () => {
  const ann = client(defaults(), options);
  ann.edit((store) => {
    store.body = "Oh. Hello";
    store.todo[1].body += "!";
    store.steps[0].n = 1;
    store.steps.splice(2, 1);
  });
  meet(ann, load());
  expect(plain(ann.store)).toMatchObject({
    body: "Oh. Hello, world",
    todo: [{ id: "d" }, { id: "a" }],
    done: [{ id: "b", body: "second!" }],
    steps: [{ name: "one", n: 1 }, "two", NaN],
  });
});
