// Instances that are not observable, which may be the user's data or the program's services.
import { configure, isObservableProp, makeAutoObservable, observable } from "derivant";
import { createUndoManager } from "derivant/history";
import { failure } from "../stores.js";
import { createStorage, format1, open, reload, run } from "./programs.js";

beforeEach(() => configure({ enforceActions: "never" }));

describe("a model with an async method", () => {
  class Note {
    constructor(text) {
      this.text = text;
    }
    async upload() {}
  }
  const create = () => observable({ notes: [], draft: null, n: 0 });
  const revive = { notes: () => new Note(), draft: () => new Note() };

  test.each([[revive], [(_data, { field }) => revive[field]?.()]])(
    "comes back with the reviver %p",
    async (revive) => {
      const edit = (state) => (state.notes.push(new Note("a")), (state.draft = new Note("b")));
      const next = await reload(create, edit, { revive });
      expect([next.notes[0], next.draft]).toStrictEqual([new Note("a"), new Note("b")]);
    },
  );

  test("is stored again after it was loaded from format 1", async () => {
    const storage = createStorage(false, format1({ notes: [{ text: "a" }] }));
    await run(create(), storage, (state) => state.n++, { revive });
    expect(storage.state.notes).toEqual([{ text: "a" }]);
  });

  test("keeps its plain fields beside its observable ones", async () => {
    const tagged = (text) => Object.assign(new Note(text), { tags: observable([]) });
    const edit = (state) => state.notes.push(tagged("a"));
    const next = await reload(create, edit, { revive: { notes: () => tagged() } });
    expect(next.notes[0].text).toBe("a");
  });

  test("is reported without a reviver, and in a list its data is stored", async () => {
    const storage = createStorage();
    const { root, saved, errors } = open(create(), storage);
    root.notes.push(new Note("a"));
    root.draft = new Note("b");
    await saved.flush();
    expect(errors).toEqual(["/notes/0", "/draft"].map((path) => failure("unsaved-value", path)));
    expect(storage.state.notes).toEqual([{ text: "a" }]);
  });

  test("is a service if the program made it, or if its field is named like one", async () => {
    const storage = createStorage();
    const state = observable({ plugins: [new Note("secret")], db: null });
    await run(state, storage, () => (state.db = new Note("secret")));
    expect(storage.text).not.toContain("secret");
  });
});

describe("a default that is edited in place", () => {
  class Shape {
    points = [];
  }
  class Path extends Shape {
    add(point) {
      this.points.push(point);
    }
  }
  const edit = (state) => state.shape.points.push(1);

  test.each([
    ["has no methods", Shape, {}],
    ["has a reviver", Path, { revive: () => new Path() }],
  ])("is saved if it %s", async (_name, Class, options) => {
    const next = await reload(() => observable({ shape: new Class() }), edit, options);
    expect([next.shape instanceof Class, next.shape.points]).toEqual([true, [1]]);
  });

  test("is reported if it may be a service", async () => {
    const { root, saved, errors } = open(observable({ shape: new Path() }), createStorage());
    edit(root);
    await saved.flush();
    expect(errors).toEqual([failure("unsaved-value", "/shape")]);
  });

  test("stays stored if the same store is persisted again", async () => {
    const [storage, state] = [createStorage(), observable({ shape: new Path(), n: 0 })];
    await run(state, storage, () => ((state.shape = new Path()), edit(state)));
    await run(state, storage, () => state.n++);
    expect(storage.state.shape).toEqual({ points: [1] });
  });
});

test("a field of format 1 that was added to an instance at run time loads", async () => {
  class Form {
    n = 0;
    constructor() {
      makeAutoObservable(this);
    }
  }
  const storage = createStorage(false, format1({ n: 1, extra: "typed" }));
  await run(new Form(), storage, (form) => form.n++);
  const form = await run(new Form(), storage);
  expect([form.extra, isObservableProp(form, "extra")]).toEqual(["typed", true]);
});

describe("a client", () => {
  class Client {
    async get() {}
  }

  test("in a list and in a field stays the program's own", async () => {
    const client = new Client();
    const create = () => observable({ all: [new Client(), client], main: client, n: 0 });
    const { all, main } = await reload(create, (state) => state.n++);
    expect([all[0] instanceof Client, all[1] === client, main === client]).toEqual([
      true,
      true,
      true,
    ]);
  });

  test("stays in a field that the release before left empty", async () => {
    const create = (api) => () => observable({ api });
    const next = await reload(create(null), undefined, {}, create(new Client()));
    expect(next.api).toBeInstanceOf(Client);
  });

  test("stays when a tab that has none writes", async () => {
    const storage = createStorage();
    const [one, two] = [1, 2].map(() => open(observable({ api: null, n: 0 }), storage));
    one.root.api = new Client();
    await one.saved.flush();
    two.root.n++;
    await two.saved.flush();
    await one.saved.flush();
    expect([one.root.api instanceof Client, one.root.n]).toEqual([true, 1]);
  });
});

test("observables below several instances that are not observable are saved and undone", async () => {
  class Section {
    byName = new Map([["a", { state: observable({ n: 0 }) }]]);
  }
  class Module {
    section = new Section();
    async load() {}
  }
  const create = () => ({ module: new Module() });
  const stateOf = (root) => root.module.section.byName.get("a").state;
  const next = await reload(create, (root) => stateOf(root).n++);
  const history = createUndoManager(next);
  stateOf(next).n++;
  history.undo();
  expect(stateOf(next).n).toBe(1);
});
