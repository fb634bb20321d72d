import { createWatcher, getDebugName, observable, observe, ObservableMap } from "derivant";

test("a cycle through a map is kept while a subclass fills itself from it", () => {
  class Registry extends ObservableMap {}
  const source = new Map();
  source.set("child", { parent: source });
  const registry = new Registry(source);
  expect(registry.get("child").parent === registry).toBe(true);
});

test("a merge that a listener starts joins the conversion of the merge around it", () => {
  const team = { members: [] };
  team.members.push({ team }, { team });
  const map = observable.map();
  observe(map, ({ name }) => name === "first" && map.merge({ second: team.members[1] }));
  map.merge({ first: team.members[0] });
  expect(map.get("second").team === map.get("first").team).toBe(true);
});

test("a later write copies afresh what an earlier merge has converted", () => {
  const team = { name: "old" };
  team.self = team;
  const map = observable.map().merge({ first: team });
  team.name = "new";
  map.set("second", team);
  expect([map.get("first").name, map.get("second").name]).toEqual(["old", "new"]);
});

test("a listener that is added during a merge hears of later writes", () => {
  const heard = [];
  const watcher = createWatcher({ observe: ({ name }) => heard.push(name) });
  const map = observable.map();
  const items = Object.defineProperty([], 0, { get: () => watcher.add(map), enumerable: true });
  map.merge({ first: items });
  heard.length = 0;
  map.set("second", 1);
  expect(heard).toEqual(["second"]);
});

test("in development, what a set converts is named after the set", () => {
  const [member] = observable.set([{}], { name: "members" });
  expect(getDebugName(member) === "members").toBe(__DEV__);
});
