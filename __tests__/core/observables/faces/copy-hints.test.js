import { observable } from "derivant";
import { expectWarnings } from "../../../harness/console.js";

describe("looking for an object that was copied on the way in", () => {
  test.each([
    ["includes", false],
    ["indexOf", -1],
    ["lastIndexOf", -1],
    ["remove", false],
  ])("array.%s misses it, with a hint in development", (method, result) => {
    const [list, item] = [observable([]), { id: 1 }];
    list.push(item);
    expect(list[method](item)).toBe(result);
    expectWarnings(/cop(y|ied)/);
  });

  test.each(["has", "delete"])("set.%s misses it, with a hint in development", (method) => {
    const [values, item] = [observable.set(), { id: 1 }];
    values.add(item);
    expect(values[method](item)).toBe(false);
    expectWarnings(/cop(y|ied)/);
  });

  test("there is no hint for an object that was never added, or that was not copied", () => {
    const item = { id: 1 };
    expect(observable([{ id: 1 }]).includes({ id: 1 })).toBe(false);
    expect(observable([item], { deep: false }).includes(item)).toBe(true);
    expectWarnings();
  });
});
