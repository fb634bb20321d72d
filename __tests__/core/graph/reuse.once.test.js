import { $mobx, autorun, computed, observable, Reaction, runInAction } from "derivant";

function linksOf(reaction) {
  const links = [];
  for (let link = reaction.firstSource_; link; link = link.nextSource_) links.push(link);
  return links;
}

/** For each link of the second run, its position in the first run, or -1 if it is new. */
function reusedLinks(...runs) {
  const boxes = Array.from({ length: 8 }, () => observable.box(0));
  const reaction = new Reaction("view", () => {});
  const [before, after] = runs.map((indices) => {
    reaction.track(() => indices.forEach((index) => boxes[index].get()));
    return linksOf(reaction);
  });
  return after.map((link) => before.indexOf(link));
}

const all = [0, 1, 2, 3, 4, 5, 6, 7];

test("a run that reads the same sources in the same order keeps every link", () => {
  expect(reusedLinks(all, all)).toEqual(all);
});

test("a source that a run reads again gets no second link", () => {
  expect(reusedLinks([0, 1], [0, 1, 0, 0, 1])).toEqual([0, 1]);
});

test("a run finds its old link past four that it skips, and searches no further", () => {
  expect(reusedLinks(all, [4, 5])).toEqual([4, 5]);
  expect(reusedLinks(all, [5])).toEqual([-1]);
});

test("the atom of an absent key is shared while it is observed, and dropped afterwards", () => {
  const map = observable.map();
  function observeKey() {
    const stop = autorun(() => map.has("absent"));
    return { stop, atom: linksOf(stop[$mobx])[0].source_ };
  }
  const [first, second] = [observeKey(), observeKey()];
  expect(second.atom).toBe(first.atom);
  first.stop();
  second.stop();
  expect(observeKey().atom).not.toBe(first.atom);
});

describe("a batch that writes, and reads cached computeds over a shared one,", () => {
  /** How often the sources of the shared computed are gone through, for this many writes. */
  function walksFor(writes, areRowsWarm) {
    const prices = Array.from({ length: 10 }, () => observable.box(1));
    const shared = computed(() => prices.reduce((sum, price) => sum + price.get(), 0), {
      cache: true,
    });
    const rows = Array.from({ length: writes }, () => {
      const count = observable.box(0);
      return { count, total: computed(() => count.get() * shared.get(), { cache: true }) };
    });
    shared.get();
    if (areRowsWarm) rows.forEach((row) => row.total.get());

    const last = linksOf(shared).at(-1);
    const walk = jest.fn();
    Object.defineProperty(last, "nextSource_", { get: walk });
    runInAction(() => {
      for (const { count, total } of rows) {
        count.set(2);
        expect(total.get()).toBe(20);
      }
    });
    expect(prices[0].firstObserver_).toBeUndefined();
    return walk.mock.calls.length;
  }

  test.each([
    ["new", false],
    ["read before", true],
  ])("does not check its sources after each write, when the readers are %s", (_, areRowsWarm) => {
    expect(walksFor(100, areRowsWarm)).toBe(walksFor(10, areRowsWarm));
  });
});
