test("the graph outlives a test runner that empties the objects on the global object", () => {
  const isShared = (key) => /^derivant .* (engine|settings|spy)$/.test(key.description);
  const { autorun, observable, runInAction } = require("derivant");
  const shared = Object.getOwnPropertySymbols(globalThis)
    .filter(isShared)
    .map((key) => [globalThis[key], { ...globalThis[key] }]);
  expect(shared).toHaveLength(3);

  const count = observable.box(0);
  const seen = [];
  const dispose = autorun(() => seen.push(count.get()));
  for (const [value] of shared) for (const key of Object.keys(value)) delete value[key];
  try {
    runInAction(() => count.set(1));
    dispose();
  } finally {
    for (const [value, contents] of shared) Object.assign(value, contents);
  }
  expect(seen).toEqual([0, 1]);
});
