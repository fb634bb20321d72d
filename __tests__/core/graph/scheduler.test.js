import { loadIsolatedCopy } from "../../harness/copies.js";

/** A reaction that has run once, and a scheduler that holds back each later flush. */
function createHeldBack() {
  const copy = loadIsolatedCopy();
  const [box, seen, flushes] = [copy.observable.box(0), [], []];
  copy.autorun(() => seen.push(box.get()));
  const released = jest.fn();
  const atom = copy.createAtom("atom", undefined, released);
  const stopObserving = copy.autorun(() => atom.reportObserved());
  copy.configure({ reactionScheduler: (flush) => flushes.push(flush) });
  return { copy, box, seen, flushes, released, stopObserving };
}

test("a flush that is called inside a batch runs nothing, and is scheduled again after it", () => {
  const { copy, box, seen, flushes } = createHeldBack();
  box.set(1);
  copy.transaction(() => {
    flushes.pop()();
    box.set(2);
  });
  expect(seen).toEqual([0]);
  flushes.pop()();
  expect(seen).toEqual([0, 2]);
});

test("a release does not wait for the scheduler, and neither runs nor drops those that do", () => {
  const { box, seen, flushes, released, stopObserving } = createHeldBack();
  box.set(1);
  stopObserving();
  expect(released).toHaveBeenCalledTimes(1);
  expect(seen).toEqual([0]);
  flushes[0]();
  expect(seen).toEqual([0, 1]);
});
