import { autorun, observable, runInAction, spy, trace } from "derivant";

test("spy and trace do nothing in production", () => {
  const log = jest.spyOn(console, "log");
  const listener = jest.fn();
  const stop = spy(listener);
  const count = observable.box(0);
  trace();
  autorun((self) => (trace(true), self.trace(), count.get()));
  runInAction(() => count.set(1));
  stop();
  expect([listener.mock.calls, log.mock.calls]).toEqual([[], []]);
  log.mockRestore();
});
