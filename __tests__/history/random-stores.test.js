import { configure } from "derivant";
import { createUndoManager, getSnapshot, onSnapshot } from "derivant/history";
import fc from "fast-check";
import { createStorage, open, reload, run } from "./persist/programs.js";
import { containersIn, createRoot, pictureOf, revive, runScript } from "./random-stores.js";
import { scripts, settings, wholePictureOf } from "./random-stores.js";
import { expectSameItems } from "./stores.js";

beforeEach(() => configure({ enforceActions: "never" }));

const check = (...parts) => fc.assert(fc.asyncProperty(fc.boolean(), ...parts), settings);

test("a reload equals the state, with the same sharing", () =>
  check(scripts, async (isPlain, script) => {
    let picture;
    const edit = (root) => (runScript(root, script), (picture = wholePictureOf(root)));
    const next = await reload(() => createRoot(isPlain), edit, { revive });
    expect(wholePictureOf(next)).toEqual(picture);
  }));

test("undoing everything gives the start and redoing gives the end", () =>
  check(scripts, async (isPlain, script) => {
    const root = createRoot(isPlain);
    const history = createUndoManager(root);
    const now = () => [wholePictureOf(root), containersIn(root.left, root.right, root.shared)];
    const first = now();
    runScript(root, script);
    const last = now();
    for (const [move, [picture, containers]] of [
      ["undo", first],
      ["redo", last],
      ["undo", first],
    ]) {
      script.forEach(history[move]);
      expect(now()[0]).toEqual(picture);
      expectSameItems(now()[1], containers);
    }
    history.dispose();
  }));

test("every link of a reported snapshot leads to the data of its object", () =>
  check(scripts, async (isPlain, script) => {
    const root = createRoot(isPlain);
    let snapshot = getSnapshot(root);
    const dispose = onSnapshot(root, (next) => (snapshot = next));
    runScript(root, script);
    dispose();
    const [seen, all] = [new Set(), new Set(containersIn(root.left, root.right, root.shared))];
    (function compare(live, data) {
      if (data?.$type === "Ref") {
        data = data.path
          .split("/")
          .slice(1)
          .reduce((part, token) => part[token], snapshot);
        expect(data.$type).not.toBe("Ref");
      }
      if (!all.has(live) && live !== root) return;
      const parts = Array.isArray(data.values)
        ? data.values
        : Object.entries(data)
            .filter(([name]) => name !== "$type")
            .map(([, part]) => part);
      const held = live.values ? [...live.values()] : Object.values(live);
      expect(parts.length).toBe(held.length);
      if (!seen.has(data))
        (seen.add(data), held.forEach((value, index) => compare(value, parts[index])));
    })(root, snapshot);
  }));

test("two tabs that edit different values lose nothing", () =>
  check(fc.boolean(), scripts, scripts, scripts, async (isPlain, isAsync, first, mine, theirs) => {
    const storage = createStorage(isAsync);
    const prepare = (root) =>
      ["left", "right"].forEach((side) => runScript(root, first, () => [root[side]]));
    await run(createRoot(isPlain), storage, prepare, { revive });
    const tabs = [0, 1].map(() => open(createRoot(isPlain), storage, { revive }));
    for (const { saved } of tabs) await saved.ready;
    const pictures = [
      ["left", mine],
      ["right", theirs],
    ].map(([side, script], index) => {
      const { root } = tabs[index];
      runScript(root, script, () => [root[side]]);
      return pictureOf(root[side]);
    });
    await Promise.all(tabs.map(({ saved }) => saved.flush()));
    for (const { saved } of [...tabs, ...tabs]) await saved.flush();
    for (const { saved } of tabs) saved.dispose();
    const roots = [
      ...tabs.map(({ root }) => root),
      await run(createRoot(isPlain), storage, undefined, { revive }),
    ];
    for (const { left, right } of roots)
      expect([pictureOf(left), pictureOf(right)]).toEqual(pictures);
  }));

test("a storage that fails or is cut off at any call leaves the last good copy", () =>
  check(scripts, fc.nat(20), fc.boolean(), async (isPlain, script, lastCall, isCutOff) => {
    const storage = createStorage(true);
    const root = createRoot(isPlain);
    let [calls, good] = [0, wholePictureOf(root)];
    const faulty = (call) =>
      calls++ < lastCall
        ? call()
        : isCutOff
          ? new Promise(() => {})
          : Promise.reject(new Error("down"));
    const { saved } = open(
      root,
      {
        getItem: () => faulty(storage.getItem),
        setItem: (key, text) =>
          faulty(() => ((good = wholePictureOf(root)), storage.setItem(key, text))),
      },
      { revive },
    );
    for (const edits of script) {
      runScript(root, [edits]);
      const isStored = await Promise.race([saved.flush(), new Promise(setImmediate)]);
      if (isStored === true || saved.status === "saved") expect(good).toEqual(wholePictureOf(root));
    }
    saved.dispose();
    const next = await run(createRoot(isPlain), createStorage(false, storage.text), undefined, {
      revive,
    });
    expect(wholePictureOf(next)).toEqual(good);
  }));
