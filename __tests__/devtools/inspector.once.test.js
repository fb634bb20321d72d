/** @jest-environment jsdom */
import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import {
  $mobx,
  _getAdministration,
  action,
  autorun,
  computed,
  configure,
  makeAutoObservable,
  observable,
  onBecomeObserved,
  Reaction,
  runInAction,
} from "derivant";
import { mountInspector, toDot, toMermaid, why } from "derivant/devtools";
import { onSnapshot } from "derivant/history";
import { codeOf } from "../harness/watching.js";
import { all, click, mount, rows, search, select, texts, travelTo } from "./panel.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

class Counter {
  count = 0;
  items = [];
  constructor() {
    makeAutoObservable(this, {}, { name: "counter" });
  }
  get isLarge() {
    return this.count > 9;
  }
  add(step) {
    this.count += step;
  }
}

test("it starts as a button that takes no room, and has what happened when it is opened", () => {
  const counter = new Counter();
  const unmount = mount({ stores: { counter }, open: undefined });
  counter.add(1);
  expect([all(".panel"), document.head.textContent]).toEqual([[], ""]);
  click("derivant");
  expect(rows()).toEqual(["add(1)", "counter.count 0 → 1"]);
  expect(document.head.textContent).toContain(`calc(100% - ${all(".panel")[0].style.width})`);
  unmount();
  expect(document.head.textContent).toBe("");
});

describe("the timeline", () => {
  test("lists an action with its changes, its reactions, and where a change ended", () => {
    const counter = new Counter();
    mount({ stores: { counter } });
    autorun(() => counter.count, { name: "number" });
    autorun(() => counter.isLarge, { name: "size" });
    counter.add(2);
    const expected = [
      "add(2)",
      "counter.count 0 → 2",
      "number",
      "counter.isLarge came out the same",
    ];
    expect(rows()).toEqual(expected);
  });

  test("gives a late run to each action that led to it", () => {
    const counter = new Counter();
    mount();
    const view = new Reaction("view", () => {});
    view.track(() => counter.count);
    counter.add(1);
    counter.add(2);
    view.track(() => counter.count);
    expect(texts(".row[aria-level='1'] > :last-child")).toEqual(
      Array(2).fill("1 change, 1 reaction"),
    );
  });

  test("leaves out first contents, folds what had no effect, and marks what threw", () => {
    const counter = new Counter();
    mount({ stores: { counter } });
    observable({
      list: [1],
      map: new Map([[1, 2]]),
      set: new Set([1]),
      get total() {
        return 0;
      },
    });
    counter.add(0);
    counter.add(0);
    expect(action("parse", JSON.parse)).toThrow();
    expect(rows()).toEqual(["2 quiet: add", "parse()"]);
    expect(texts(".warning")[0]).toMatch(/^It threw SyntaxError/);
  });

  test("stays on the selected row while new entries arrive", () => {
    const counter = new Counter();
    mount({ stores: { counter } });
    counter.add(1);
    select("counter.count 0 → 1");
    counter.add(2);
    expect(texts(".row[aria-selected=true] .main")).toEqual(["counter.count 0 → 1"]);
  });

  test("is searched, paused and cleared", () => {
    const counter = new Counter();
    mount({ stores: { counter } });
    counter.add(1);
    runInAction(function fill() {
      counter.count++;
      counter.items.push("Tea");
    });
    search("tEA");
    expect(rows()).toEqual(["fill()", 'counter.items gained "Tea" at index 0']);
    search("");
    click("Clear");
    click("Pause");
    counter.add(3);
    click("Resume");
    counter.add(4);
    expect(rows()).toEqual(["add(4)", "counter.count 5 → 9"]);
  });

  test("keeps the latest entries, and the first changes of each", () => {
    const counter = new Counter();
    mount({ limit: 2 });
    [1, 2].forEach((step) => counter.add(step));
    runInAction(() => Array.from({ length: 70 }, () => counter.count++));
    expect(texts(".number")).toEqual(["2", "3"]);
    expect(texts(".detail .write")).toHaveLength(50);
    expect(texts(".detail p").pop()).toBe("… and 20 more changes");
  });
});

describe("the state", () => {
  test("marks a field that is not observable, and names the fix", () => {
    const counter = Object.assign(new Counter(), { error: "late" });
    mount({ stores: { counter, plain: { open: true } } });
    click("State");
    search("not observable");
    expect(rows().filter((row) => !row.includes("{"))).toEqual(['error: "late"', "open: true"]);
    select('error: "late"not observable');
    expect(texts(".detail p").join()).toMatch(/first assigned after makeAutoObservable/);
  });

  test("is searched at any depth, through cycles, and listed a page at a time", () => {
    const state = observable({ list: Array.from({ length: 150 }, (_, id) => ({ id })) });
    runInAction(() => (state.list[0].owner = state));
    mount({ stores: { state } });
    click("State");
    search("id: 149");
    expect(rows().map((row) => row.split(":")[0])).toEqual(["state", "list", "149", "id"]);
    search("");
    select("list: (150)");
    const press = (key) => all(".list")[0].dispatchEvent(new KeyboardEvent("keydown", { key }));
    press("End");
    expect(texts(".row").pop()).toBe("Show more (50 left)");
    press("Enter");
    press("End");
    expect(rows().pop()).toBe("149: {id: 149}");
  });
});

test("reactions are ranked by runs or by time, those with one name together", () => {
  const counter = new Counter();
  mount();
  autorun(() => jest.advanceTimersByTime(30), { name: "slow" });
  [1, 2].forEach(() => autorun(() => counter.count, { name: "row" }));
  counter.add(1);
  click("Reactions");
  expect(texts(".row")).toEqual(["row40.0 ms0.0 ms", "slow130.0 ms30.0 ms"]);
  click("Longest");
  expect(rows()).toEqual(["slow", "row"]);
});

describe("time travel", () => {
  test("restores any recorded state with its instances, and is not itself recorded", () => {
    const counter = new Counter();
    const item = new Counter();
    mount({ stores: { counter } });
    runInAction(() => counter.items.push(item));
    runInAction(() => counter.items.clear());
    select("gained");
    click("Travel here");
    expect(counter.items[0]).toBe(item);
    expect(texts(".status")).toEqual(["The stores are as they were after #1"]);
    click("Latest");
    expect(counter.items).toHaveLength(0);
    expect(texts(".number")).toEqual(["1", "2"]);
  });

  test("belongs to the write that changed the stores, not to one that answers it", () => {
    configure({ enforceActions: "never" });
    const counter = new Counter();
    const saves = observable.box(0, { name: "saves" });
    const stop = onSnapshot(counter, () => saves.set(saves.get() + 1));
    mount({ stores: { counter } });
    counter.add(1);
    counter.count = 5;
    counter.add(1);
    expect(rows().filter((row) => row.includes("quiet"))).toEqual(["1 quiet: saves"]);
    select("1 → 5");
    click("Travel here");
    expect(counter.count).toBe(5);
    stop();
  });

  test("finds the way back to the present after a pause and after a burst", () => {
    const counter = new Counter();
    mount({ stores: { counter } });
    counter.add(1);
    click("Pause");
    [1, 1, 1].forEach((step) => counter.add(step));
    expect(all("[type=range]")[0].max).toBe("2");
    click("Resume");
    for (let step = 0; step < 300; step++) counter.add(1);
    travelTo(1);
    expect(counter.count).toBe(1);
    click("Latest");
    expect(counter.count).toBe(304);
  });

  test("gives way to a state without a snapshot, says why, and comes back with Clear", () => {
    const counter = new Counter();
    mount({ stores: { counter } });
    runInAction(() => counter.items.push(new Map([[counter, 1]])));
    expect(counter.items[0].get(counter)).toBe(1);
    expect(texts(".status")[0]).toMatch(/^Time travel is off.*\/counter\/items\/0/);
    runInAction(() => counter.items.clear());
    click("Clear");
    counter.add(1);
    travelTo(0);
    expect(counter.count).toBe(0);
  });
});

describe("inspecting", () => {
  test("subscribes to nothing, pins nothing, and runs none of the program's code", () => {
    configure({ observableRequiresReaction: true, computedRequiresReaction: true });
    const ran = jest.fn();
    const trap = Object.defineProperty({ toString: ran, toJSON: ran }, "size", { get: ran });
    const derived = computed(ran);
    const box = observable.box(0, { deep: false });
    const state = observable({
      field: 1,
      map: new Map([["a", 1]]),
      get member() {
        return ran();
      },
    });
    onBecomeObserved(box, ran);

    const dispose = autorun(() => {
      mount({ stores: { state, box, derived } });
      for (const target of [[state], [state, "field"], [state, "member"], [box], [derived]]) {
        for (const inspect of [why, toDot, toMermaid]) inspect(...target);
      }
      click("State");
      for (const row of ["field: 1", "member", "map", "a: 1", "box", "derived"]) select(row);
      search("1");
    });
    runInAction(() => box.set(trap));
    search("");
    expect(rows()).toContainEqual(expect.stringMatching(/^toString: ƒ/));
    expect(why(dispose).dependencies).toEqual([]);
    expect(why(state, "field").status).toBe("observable");
    expect(ran).not.toHaveBeenCalled();
    const owners = runInAction(() => [state, state.map].map((each) => _getAdministration(each)));
    expect(owners.map((owner) => [owner.atoms_, owner.atom_])).toEqual(
      Array(2).fill([undefined, undefined]),
    );
  });

  test("keeps no disposed reaction alive, even one that is selected or was a value", async () => {
    const counter = new Counter();
    const holder = observable.box(undefined, { deep: false });
    mount({ stores: { counter } });
    autorun(() => holder.get());
    const reference = (() => {
      const dispose = autorun(() => counter.count, { name: "brief" });
      action("keep", (value) => holder.set(value))({ dispose });
      runInAction(() => holder.set(undefined));
      counter.add(1);
      select("brief");
      dispose();
      return new WeakRef(dispose[$mobx]);
    })();
    for (let round = 0; round < 3; round++) {
      await setImmediate();
      collectGarbage();
    }
    expect(reference.deref()).toBeUndefined();
    jest.advanceTimersByTime(1000);
    expect(texts(".shape.cause .name")).toEqual(["brief", "counter.count"]);
  });

  test("leaves nothing behind once it is removed", () => {
    const counter = new Counter();
    const unmount = mount({ stores: { counter } });
    counter.add(1);
    unmount();
    counter.add(1);
    expect(document.querySelector("derivant-inspector")).toBeNull();
    expect(why(autorun(() => {})).status).toBe("not-recording");
    jest.runAllTicks();
    expect(jest.getTimerCount()).toBe(0);
  });
});

test.each([null, { stores: 1 }, { theme: "blue" }, { dock: "left" }, { limit: 0 }])(
  "%j is refused",
  (options) => {
    expect(codeOf(() => mountInspector(options))).toBe("invalid-argument");
    expect(document.querySelector("derivant-inspector")).toBeNull();
  },
);
