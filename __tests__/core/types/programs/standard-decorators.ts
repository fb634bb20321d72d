import { action, computed, flow, flowResult, observable, type CancellablePromise } from "mobx";
import { exactly } from "./exactly.js";

export class Store<T> {
  @observable accessor items: T[] = [];
  @observable accessor selected: T | undefined;
  @observable private accessor secret = 1;
  @observable accessor #hidden = "";
  @observable static accessor instances = 0;

  @computed get size() {
    return this.items.length + this.secret + this.#hidden.length;
  }
  @computed({ keepAlive: true, equals: (a: boolean, b: boolean) => a === b }) get isEmpty() {
    return this.size === 0;
  }
  @action add(item: T) {
    return this.items.push(item);
  }
  @action("clear") async clear<Reason>(reason: Reason) {
    return reason;
  }
  @action select = (index: number) => (this.selected = this.items[index]);
  @flow *load(item: T) {
    yield;
    return item;
  }
  @flow async *stream() {}
}

const store = new Store<string>();
exactly<string[]>()(store.items);
exactly<(item: string) => number>()(store.add);
exactly<(index: number) => string>()(store.select);
exactly<CancellablePromise<string>>()(flowResult(store.load("")));

export class Misused {
  // @ts-expect-error Only a getter can be computed.
  @computed method() {}
  // @ts-expect-error An accessor is no action.
  @action accessor n = 1;
}
