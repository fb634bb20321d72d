import { autorun, getDependencyTree, observable } from "derivant";
import { PropTypes } from "derivant/react";

const number = (props, key, _component, _location, name) =>
  typeof props[key] === "number" ? null : new Error(`${name} is no number`);

const createValues = () => ({
  numbers: [1],
  words: ["a"],
  observedNumbers: observable([1]),
  observedWords: observable(["a"]),
  object: {},
  observedObject: observable({}),
  observedMap: observable.map(),
  zero: 0,
  nothing: null,
  absent: undefined,
});

test.each([
  ["observableArray", "observedNumbers observedWords"],
  ["observableArrayOf", "observedNumbers"],
  ["observableMap", "observedMap"],
  ["observableObject", "observedObject"],
  ["arrayOrObservableArray", "numbers words observedNumbers observedWords"],
  ["arrayOrObservableArrayOf", "numbers observedNumbers"],
  // Without a proxy, an observable array is an object to `Array.isArray`.
  [
    "objectOrObservableObject",
    `${__PROXIES__ ? "" : "observedNumbers observedWords "}object observedObject observedMap`,
  ],
])("PropTypes.%s accepts %s, and no value unless it is required", (name, accepted) => {
  const check = name.endsWith("Of") ? PropTypes[name](number) : PropTypes[name];
  const values = createValues();
  const acceptedBy = (validator) =>
    Object.keys(values).filter((key) => validator(values, key, "View", "prop", null) === null);
  expect(acceptedBy(check.isRequired).join(" ")).toBe(accepted);
  expect(acceptedBy(check).join(" ")).toBe(`${accepted} nothing absent`);
});

test("an error names the prop and the component, or the item", () => {
  const error = PropTypes.observableMap({ users: {} }, "users", "List");
  expect(error).toMatchObject({
    code: "invalid-prop",
    message: expect.stringMatching(/users.*List/),
  });
  const checkList = PropTypes.arrayOrObservableArrayOf;
  expect(checkList(number)({ ids: [1, "2"] }, "ids", "List").message).toBe("ids[1] is no number");
  expect(checkList(undefined)({ ids: [] }, "ids", "List").code).toBe("invalid-prop");
});

test("a check subscribes to nothing", () => {
  const props = { ids: observable([1]) };
  const stop = autorun(() => PropTypes.observableArrayOf(number)(props, "ids", "List"));
  expect(getDependencyTree(stop).dependencies).toBeUndefined();
  stop();
});
