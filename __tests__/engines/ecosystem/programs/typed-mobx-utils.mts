// Only type-checked, with the declarations of every package that it imports.
import { comparer, computed, observable, type IObservableArray } from "mobx";
import * as utils from "mobx-utils";

const rows = observable([{ day: "mo" }]);
const groups = new utils.ObservableGroupMap(rows, (row) => row.day);
export const group: IObservableArray<{ day: string }> | undefined = groups.get("mo");
export const twice: (n: number) => number = utils.computedFn((n: number) => n * 2, {
  equals: comparer.structural,
  keepAlive: true,
});
export const dirty: ReadonlyMap<unknown, unknown> = utils.createViewModel(rows[0]).changedValues;
utils.keepAlive(computed(() => 1));
utils.moveItem(rows, 0, 0);
utils.deepObserve(rows, (change) => change.type === "splice" && change.removedCount);
// @ts-expect-error A plain array cannot be grouped.
new utils.ObservableGroupMap([1], String);
