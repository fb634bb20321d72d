import { observable, runInAction, toJS } from "derivant";
import { asInMobx } from "../../compat/oracles.js";
import { watch } from "../../../harness/watching.js";

test("a method that is assigned to an array is used, until it is deleted", () => {
  const list = observable([1, 2]);
  list.join = () => "own";
  expect(list.join()).toBe("own");
  delete list.join;
  expect(list.join()).toBe("1,2");
});

test.each(["push", "pop", "splice", "slice", "indexOf", "map"])(
  "a stub of %s is called by the program alone",
  (method) => {
    const list = observable([1, 2, 3]);
    const stub = jest.spyOn(list, method).mockReturnValue("stub");
    const { seen } = watch(() => toJS(list).join(""));
    runInAction(() => (list.unshift(0), list.remove(2), list.reverse(), (list.length = 2)));
    expect([seen, stub.mock.calls, list[method]()]).toEqual([["123", "31"], [[]], "stub"]);
  },
);

test("an array whose push is wrapped by assignment takes each item once", () => {
  const list = observable([]);
  const { push } = list;
  list.push = (item) => push.call(list, item);
  list.push(1);
  expect(toJS(list)).toEqual([1]);
});

asInMobx("a hidden toJSON on an array is passed over behind a proxy", (mobx, { log }) => {
  const list = mobx.observable([1]);
  Object.defineProperty(list, "toJSON", { value: () => "hidden", configurable: true });
  log(list.toJSON());
});
