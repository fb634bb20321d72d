import { configure, observable } from "derivant";
import { failure } from "../stores.js";
import { createStorage, format1, open } from "./programs.js";

beforeEach(() => configure({ enforceActions: "never" }));

const settle = () => new Promise(setImmediate);
const create = () => observable({ n: 0 });

describe.each([false, true])("with a storage that is asynchronous: %p", (isAsync) => {
  test.each([0, 1, 2, 3, 4, 5, 6, 8, 10])(
    "no write lands after clear, %i microtasks into a flush",
    async (ticks) => {
      const storage = createStorage(isAsync);
      const { root, saved } = open(create(), storage);
      await saved.flush();
      root.n++;
      const flushed = saved.flush();
      while (ticks-- > 0) await null;
      root.n++;
      await saved.clear();
      expect([storage.text, saved.status]).toEqual([undefined, "cleared"]);
      await flushed;
      saved.dispose();
      await settle();
      expect([storage.text, root.n]).toEqual([undefined, 2]);
    },
  );

  test("a change after clear is stored", async () => {
    const storage = createStorage(isAsync);
    const { root, saved } = open(create(), storage);
    await saved.ready;
    const cleared = saved.clear();
    root.n++;
    saved.dispose();
    await cleared;
    await settle();
    expect(storage.state).toEqual({ n: 1 });
  });

  test("clear gives up data that cannot be loaded, and saving goes on", async () => {
    const storage = createStorage(isAsync, "{");
    const { saved } = open(create(), storage);
    await saved.ready;
    await saved.clear();
    expect([saved.error, await saved.flush(), storage.state]).toEqual([undefined, true, { n: 0 }]);
  });

  test("flush looks into the storage, and is false if that drops the text", async () => {
    const storage = createStorage(isAsync);
    const { saved } = open(create(), storage);
    await saved.flush();
    storage.text = undefined;
    expect([await saved.flush(), storage.state]).toEqual([true, { n: 0 }]);
    Object.assign(storage, { text: undefined, setItem() {} });
    expect([await saved.flush(), saved.status, saved.error]).toEqual([
      false,
      "failed",
      failure("save-failed"),
    ]);
  });
});

test("clear while loading loads nothing", async () => {
  const storage = createStorage(true, format1({ n: 5 }));
  const { root, saved } = open(create(), storage);
  await Promise.all([saved.clear(), saved.ready]);
  expect([root.n, storage.text]).toEqual([0, undefined]);
});

test("clear rejects if the storage cannot remove", async () => {
  const storage = createStorage();
  const { saved } = open(create(), storage);
  storage.removeItem = () => Promise.reject(new Error("offline"));
  await expect(saved.clear()).rejects.toEqual(failure("save-failed", "offline"));
  delete storage.removeItem;
  await expect(saved.clear()).rejects.toEqual(failure("invalid-history-argument", "removeItem"));
});
