import { observable, runInAction } from "derivant";
import { watch } from "../../../harness/watching.js";

test("the getters of a prototype that an object is given later track its fields", () => {
  const point = Object.setPrototypeOf(observable({ x: 1 }), {
    get double() {
      return this.x * 2;
    },
  });
  const { seen } = watch(() => point.double);
  runInAction(() => point.x++);
  expect(seen).toEqual([2, 4]);
});
