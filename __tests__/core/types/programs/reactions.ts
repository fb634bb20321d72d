import * as mobx from "mobx";
import { autorun, computed, observable, reaction, when } from "mobx";
import type { IComputedValue, IReactionDisposer, IReactionPublic } from "mobx";
import { exactly } from "./exactly.js";

const box = observable.box(1);
const signal = { aborted: false };

export const text = computed(() => `${box.get()}`);
exactly<IComputedValue<string>>()(text);
computed(() => [box.get()], {
  name: "list",
  equals: (a, b) => (exactly<number[]>()(a), a[0] === b[0]),
  set: (list) => box.set(list[0]),
  context: box,
  requiresReaction: true,
  keepAlive: false,
}).set([1]);
export const computedOptions: mobx.IComputedValueOptions<number> = { get: () => 1 };
export const sameLength: mobx.IEqualsComparer<string> = (a, b) => a.length === b.length;
// @ts-expect-error The comparer is for strings.
computed(() => box.get(), { equals: sameLength });
// @ts-expect-error A getter takes no argument.
computed((n: number) => n);
mobx.observe(text, (change) => exactly<string>()(change.newValue));

// Programs implement these interfaces in their own mocks and adapters.
export const fakeBox: mobx.IObservableValue<number> = { get: () => 1, set() {} };
export const fakeComputed: IComputedValue<number> = fakeBox;
export const fakeDisposer: mobx.Lambda = () => {};

export const options: mobx.IAutorunOptions = {
  name: "view",
  delay: 1,
  requiresObservable: true,
  scheduler: (run) => run(),
  onError: (error) => error.message,
  signal,
};
export const stop = autorun((self) => exactly<IReactionPublic>()(self), options);
exactly<IReactionDisposer>()(stop);
exactly<mobx.Reaction>()(stop[mobx.$mobx]);
autorun(async () => box.get());
// @ts-expect-error Only a reaction can fire immediately.
autorun(() => {}, { fireImmediately: true });

reaction(
  () => box.get(),
  (value, previous, self) => {
    exactly<number>()(value);
    exactly<number>()(previous);
    self.dispose();
  },
);
reaction(
  () => text.get(),
  (_value, previous) => exactly<string | undefined>()(previous),
  { fireImmediately: true, equals: sameLength },
);
export const reactionOptions: mobx.IReactionOptions<number, true> = { fireImmediately: true };
// @ts-expect-error The effect is given a number.
reaction(box.get, (value: string) => value);

const whenOptions: mobx.IWhenOptions = { name: "ready", timeout: 1, signal, onError() {} };
exactly<IReactionDisposer>()(when(() => true, fakeDisposer, whenOptions));
exactly<Promise<void> & { cancel(): void }>()(when(() => true, whenOptions));
// @ts-expect-error A condition is a boolean.
when(() => box.get());

exactly<number>()(mobx.runInAction(() => box.get()));
exactly<number>()(mobx.untracked(() => box.get()));
exactly<number>()(mobx.transaction(() => box.get()));
exactly<number>()(mobx._allowStateChanges(true, () => box.get()));
exactly<number>()(mobx._allowStateChangesInsideComputed(() => box.get()));
mobx._allowStateReadsEnd(mobx._allowStateReadsStart(mobx._isComputingDerivation()));
const run: mobx.IActionRunInfo = mobx._startAction("manual", false, undefined);
run.error_ = new Error("failed");
mobx._endAction(run);
mobx._getGlobalState().anything = mobx._getAdministration(box).anything;

export const atom = mobx.createAtom("clock", fakeDisposer, fakeDisposer);
exactly<mobx.IAtom>()(atom);
exactly<boolean>()(atom.reportObserved());
exactly<boolean>()(atom.isBeingObserved);
export const source: mobx.IObservable = atom;
export const node: mobx.IDepTreeNode = mobx.getAtom(box);
exactly<string>()(node.name_);
for (const target of [atom, box, text, observable([1]), observable.map(), observable.set()]) {
  mobx.onBecomeObserved(target, fakeDisposer)();
  mobx.onBecomeUnobserved(target, fakeDisposer)();
}
mobx.onBecomeObserved({ n: 1 }, "n", fakeDisposer);
// @ts-expect-error An object needs a property.
mobx.onBecomeObserved({ n: 1 }, fakeDisposer);

export class Tracker extends mobx.Reaction {
  constructor() {
    super("tracker", fakeDisposer, (error) => error.message, true);
  }
}
export const tracker = new Tracker();
tracker.track(() => box.get());
exactly<boolean>()(tracker.isDisposed);
mobx.onReactionError((error, failed) => [error.message, failed.name_])();
exactly<mobx.IDependencyTree[] | undefined>()(mobx.getDependencyTree(tracker).dependencies);
exactly<mobx.IObserverTree[] | undefined>()(mobx.getObserverTree(box).observers);
exactly<string>()(mobx.getDebugName(box, "key"));

mobx.spy((event) => {
  exactly<true | undefined>()(event.spyReportStart);
  if (event.type === "action") exactly<unknown[]>()(event.arguments);
  if (event.type === "error") exactly<string>()(event.message);
  if (event.type === "splice") exactly<number>()(event.addedCount);
  if (event.type === "create") exactly<"value">()(event.observableKind);
  if (event.type === "report-end") exactly<number | undefined>()(event.time);
  if (event.type === "reaction" || event.type === "scheduled-reaction") event.name.trim();
  if (event.type === "update" && event.observableKind === "computed") event.debugObjectName.trim();
  // @ts-expect-error Only some events have a name.
  event.name;
});

mobx.configure({
  enforceActions: "always",
  computedRequiresReaction: true,
  reactionRequiresObservable: true,
  observableRequiresReaction: true,
  isolateGlobalState: true,
  disableErrorBoundaries: true,
  safeDescriptors: false,
  reactionScheduler: (flush) => flush(),
});
// @ts-expect-error There is no such level.
mobx.configure({ enforceActions: "strict" });
