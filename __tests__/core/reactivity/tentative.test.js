import {
  _trackTentatively,
  computed,
  getObserverTree,
  observable,
  onBecomeUnobserved,
  Reaction,
  runInAction,
} from "derivant";

function tracking(read) {
  const invalidated = jest.fn();
  const reaction = new Reaction("view", invalidated);
  reaction.track(read);
  return { reaction, invalidated };
}

describe("_trackTentatively", () => {
  test("makes no keeper for a run that reads all that the last one read", () => {
    const [first, second] = [observable.box(1), observable.box(2)];
    const { reaction, invalidated } = tracking(() => first.get());
    expect(_trackTentatively(reaction, () => first.get() + second.get())).toBeUndefined();
    runInAction(() => second.set(3));
    expect(invalidated).toHaveBeenCalledTimes(1);
  });

  test.each([
    ["a field", (state) => state.count],
    ["an absent key", (state) => state.table.has(1)],
    ["a computed", (state) => state.double],
  ])("keeps following %s that the run dropped", (_, read) => {
    const state = observable({
      count: 0,
      table: new Map(),
      get double() {
        return this.count * 2;
      },
    });
    const { reaction, invalidated } = tracking(() => read(state));
    _trackTentatively(reaction, () => {});
    expect(invalidated).not.toHaveBeenCalled();
    runInAction(() => state.table.set(++state.count, true));
    expect(invalidated).toHaveBeenCalledTimes(1);
  });

  test("releases what was dropped only when the keeper is disposed", () => {
    const count = observable.box(1);
    const double = computed(() => count.get() * 2);
    const unobserved = jest.fn();
    onBecomeUnobserved(double, unobserved);
    const keeper = _trackTentatively(tracking(() => double.get()).reaction, () => {});
    expect(unobserved).not.toHaveBeenCalled();
    keeper.dispose();
    expect(unobserved).toHaveBeenCalledTimes(1);
    expect(getObserverTree(count).observers ?? []).toEqual([]);
  });

  test("keeps nothing for a reaction that is disposed during the run", () => {
    const count = observable.box(1);
    const { reaction } = tracking(() => count.get());
    expect(_trackTentatively(reaction, () => reaction.dispose())).toBeUndefined();
    expect(getObserverTree(count).observers ?? []).toEqual([]);
  });
});
