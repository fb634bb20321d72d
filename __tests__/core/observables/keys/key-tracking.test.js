import { autorun, get, has, intercept, observable, remove, runInAction, set } from "derivant";
import { expectWarnings } from "../../../harness/console.js";
import { watch } from "../../../harness/watching.js";

describe("asking for one key", () => {
  test("set.has re-runs only when that value comes or goes", () => {
    const values = observable.set();
    const { seen } = watch(() => values.has("mine"));
    for (let other = 0; other < 10; other++) runInAction(() => values.add(other));
    runInAction(() => values.add("mine"));
    runInAction(() => values.delete(3));
    runInAction(() => values.replace(["mine", "yours"]));
    runInAction(() => values.clear());
    expect(seen).toEqual([false, true, false]);
  });

  test("map.has and map.get ignore other keys", () => {
    const map = observable.map();
    const [present, value] = [watch(() => map.has("mine")).seen, watch(() => map.get("mine")).seen];
    for (let other = 0; other < 10; other++) runInAction(() => map.set(other, other));
    runInAction(() => map.set("mine", 1));
    runInAction(() => map.set("mine", 2));
    runInAction(() => map.clear());
    expect(present).toEqual([false, true, false]);
    expect(value).toEqual([undefined, 1, 2, undefined]);
  });
});

test.each([
  ["an object", () => observable({})],
  ["a map", () => observable.map()],
])("a watched key of %s warns outside an action only if it comes or goes", (_, create) => {
  for (const read of [has, get]) {
    const target = create();
    autorun(() => read(target, "key"));
    remove(target, "key");
    const allow = intercept(target, () => null);
    set(target, "key", 1);
    expectWarnings();
    allow();
    set(target, "key", 1);
    remove(target, "key");
    expectWarnings(/outside an action/, /outside an action/);
  }
});
