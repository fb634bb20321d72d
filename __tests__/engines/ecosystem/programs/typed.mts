// Only type-checked, with the declarations of every package that it imports.
import { computed, makeAutoObservable, observable, observe, values } from "mobx";
import type { IObservableArray, ObservableMap, ObservableSet } from "mobx";
import { Model, asMap, asSet, model, prop } from "mobx-keystone";
import { makePersistable } from "mobx-persist-store";
import { observer as classObserver } from "mobx-react";
import { observer, useLocalObservable } from "mobx-react-lite";
import { types } from "mobx-state-tree";
import { Component } from "react";

export const Counter = observer(({ step }: { step: number }) => {
  const state = useLocalObservable(() => ({ count: 0, rows: [1] }), { rows: observable });
  // @ts-expect-error The annotated key does not exist.
  useLocalObservable(() => ({ count: 0 }), { missing: observable });
  return state.count + step;
});

export const Gauge = classObserver(
  class extends Component<{ value: number }> {
    render() {
      return this.props.value;
    }
  },
);

const Todo = types.model({ id: types.identifier, done: false });
const tree = types.model({ list: types.array(Todo), table: types.map(Todo) }).create();
tree.list.replace(tree.list.filter((todo) => !todo.done));
tree.list.push({ id: "from a snapshot" });
export const list: IObservableArray<{ done: boolean }> = tree.list;
export const flags: (boolean | undefined)[] = values(tree.list).map((todo) => todo.done);
export const first: boolean | undefined = tree.table.get("a")?.done;
observe(tree.list, (change) => change.type === "splice" && change.addedCount);
// @ts-expect-error An item is no number.
tree.list.remove(1);

@model("Scores")
class Scores extends Model({ table: prop<Record<string, number>>(), list: prop<number[]>() }) {
  @computed get total() {
    return this.list.length;
  }
}
const scores = new Scores({ table: {}, list: [] });
export const table: ObservableMap<string, number> = asMap(scores.table);
export const members: ObservableSet<number> = asSet(scores.list);

export class Settings {
  theme = "light";
  constructor() {
    makeAutoObservable(this);
    const reactionOptions = { delay: 10, fireImmediately: false };
    makePersistable(this, { name: "settings", properties: ["theme"] }, reactionOptions);
  }
}
