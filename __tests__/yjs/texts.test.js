import * as Y from "yjs";
import { autorun } from "derivant";
import { client, eitherWay, join, meet, send } from "./clients";
import { plainDocument } from "./plain-documents";

const options = { text: ["body"] };

test("typing merges in a default, even if the clients have never met", () => {
  const [ann, bob] = [1, 2].map(() => client({ body: "Hello" }, options));
  ann.store.body = "Hello, world";
  bob.store.body = "Oh. Hello";
  meet(ann, bob);
  for (const peer of [ann, bob, join(ann, { body: "" })])
    expect(peer.store.body).toBe("Oh. Hello, world");
  expect(ann.sent).toHaveLength(2);
});

test("typing merges in a new item, and other strings are last-writer-wins", () => {
  eitherWay(
    () => ({ notes: [] }),
    options,
    (ann, bob) => {
      ann.store.notes.push({ id: 1, body: "😀b", title: "b" });
      meet(ann, bob);
      Object.assign(ann.store.notes[0], { body: "😁b", title: "ab" });
      Object.assign(bob.store.notes[0], { body: "😀bc", title: "bc" });
      meet(ann, bob);
      expect(bob.store.notes[0]).toMatchObject({
        body: "😁bc",
        title: expect.stringMatching(/^(ab|bc)$/),
      });
    },
  );
});

test("an editor's Y.Text and the field follow each other", () => {
  const ann = client({ body: "ac" }, options);
  const bob = join(ann, { body: "" }, options);
  const text = ann.binding.text(ann.store, "body");
  text.insert(1, "b", { bold: true });
  text.insertEmbed(0, { image: "x" });
  expect(ann.store.body).toBe("abc");
  send(ann, bob);
  bob.store.body = "abd";
  send(bob, ann);
  expect(text.toDelta().map(({ insert }) => insert)).toEqual([{ image: "x" }, "a", "bd"]);
  expect(ann.binding.text(ann.store, "body")).toBe(text);
});

test("an editor that opens before loading keeps its Y.Text, and loses only its default", () => {
  for (const isOpenElsewhere of [false, true]) {
    const ann = client({ body: "Real" }, options);
    if (isOpenElsewhere) ann.binding.text(ann.store, "body");
    const bob = client({ body: "Default" }, options);
    const text = bob.binding.text(bob.store, "body");
    text.insert(7, "!");
    meet(ann, bob);
    expect(ann.store.body).toMatch(/^(Real!|!Real)$/);
    expect([bob.store.body, text.toString()]).toEqual([ann.store.body, ann.store.body]);
  }
});

test("an assignment to a long text sends only the characters that differ", () => {
  const ann = client({ body: "ab😀".repeat(2000) }, options);
  const text = ann.binding.text(ann.store, "body");
  const deltas = [];
  text.observe(({ delta }) => deltas.push(delta));
  const splice = (at, count, typed) =>
    (ann.store.body = ann.store.body.slice(0, at) + typed + ann.store.body.slice(at + count));
  splice(8000, 0, "end");
  splice(4002, 2, "😁");
  splice(0, 1, "");
  expect(deltas).toEqual([
    [{ retain: 8000 }, { insert: "end" }],
    [{ retain: 4002 }, { delete: 2 }, { insert: "😁" }],
    [{ delete: 1 }],
  ]);
});

test("a text field may be null in between", () => {
  const ann = client({ body: "a" }, options);
  for (const body of ["ab", null, "c", "cd"]) {
    ann.store.body = body;
    expect(join(ann, { body: "" }, options).store.body).toBe(body);
  }
});

test("typing that arrives in the middle of an action stays", () => {
  const ann = client({ body: "middle" }, options);
  ann.store.body += ".";
  const bob = join(ann, { body: "" }, options);
  bob.store.body = "start middle.";
  ann.edit((store) => {
    store.body += " end";
    send(bob, ann);
  });
  expect(ann.store.body).toBe("start middle. end");
});

test("in a plain document the text is the one that is there, or takes a string's place", () => {
  const { store, binding, doc } = client({}, options, plainDocument({ text: "a", body: "b" }));
  expect(binding.text(store, "text")).toBe(doc.getMap("board").get("text"));
  binding.text(store, "body").insert(1, "c");
  expect([doc.getMap("board").get("body") instanceof Y.Text, store.body]).toEqual([true, "bc"]);
});

test("any other field has no text", () => {
  const { store, binding } = client({ title: "", body: null }, options);
  for (const call of [
    [store, "title"],
    [store, "body"],
    [{ body: "" }, "body"],
  ]) {
    expect(() => binding.text(...call)).toThrow(
      expect.objectContaining({ code: "not-shared-text" }),
    );
  }
});

describe("a reaction that asked for a text", () => {
  function watch({ binding }, find) {
    const texts = [];
    const stop = autorun(() => texts.push(binding.text(find(), "body")));
    return { texts, stop };
  }

  test("gets the one that counts when two clients have made the same item", () => {
    eitherWay(
      () => ({ notes: [] }),
      options,
      (ann, bob) => {
        const editors = [ann, bob].map((peer) => {
          peer.store.notes.push({ id: "monday", body: "" });
          return watch(peer, () => peer.store.notes[0]);
        });
        meet(ann, bob);
        for (const { texts } of editors) texts.at(-1).insert(0, "x");
        meet(ann, bob);
        for (const { stop } of editors) stop();
        expect([ann.store.notes[0].body, bob.store.notes[0].body]).toEqual(["xx", "xx"]);
      },
    );
  });

  test("runs again only once the field is a string with another text", () => {
    const ann = client({ body: "a", x: 0 }, options);
    const { texts, stop } = watch(ann, () => ann.store);
    ann.store.body = "ab";
    ann.store.x++;
    ann.store.body = null;
    expect(texts).toHaveLength(1);
    ann.store.body = "c";
    texts[1].insert(1, "d");
    stop();
    expect([texts.length, ann.store.body]).toEqual([2, "cd"]);
  });

  test("gets the text of a plain document that loads later, and of an item that moves in it", () => {
    const ann = client({ body: "default", notes: [] }, options);
    const root = watch(ann, () => ann.store);
    send(
      plainDocument({ body: "loaded", notes: [{ id: 1, body: "a" }, { id: 2 }, { id: 3 }] }),
      ann,
    );
    root.texts.at(-1).insert(0, "!");
    const [note] = ann.store.notes;
    const item = watch(ann, () => note);
    ann.edit(({ notes }) => notes.push(notes.shift()));
    item.texts.at(-1).insert(0, "!");
    root.stop();
    item.stop();
    expect([ann.store.body, note.body]).toEqual(["!loaded", "!a"]);
  });
});
