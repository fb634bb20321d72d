import { Reaction } from "derivant";
import { _observerFinalizationRegistry as registry } from "derivant/react";

test("the finalization registry disposes what is registered, unless it was unregistered", () => {
  const [dropped, kept] = [0, 1].map(() => new Reaction("view", () => {}));
  const holders = [{ reaction: dropped }, { reaction: kept }];
  for (const holder of holders) registry.register({}, holder, holder);
  registry.unregister(holders[1]);
  registry.finalizeAllImmediately();
  expect([dropped.isDisposed, kept.isDisposed]).toEqual([true, false]);
  expect(holders).toEqual([{ reaction: null }, { reaction: kept }]);
});
