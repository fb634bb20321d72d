import { action, computed, flow, flowResult, makeObservable, observable, override } from "mobx";
import type { CancellablePromise } from "mobx";
import { exactly } from "./exactly.js";

export class Store {
  @observable n = 1;
  @observable optional?: string;
  @observable.ref private ref = {};
  @observable.shallow readonly list: number[] = [];
  @observable.deep deep = new Map<string, number>();
  @observable.struct point = { x: 1 };
  @observable static instances = 0;

  constructor() {
    makeObservable(this);
    makeObservable(this, undefined, { autoBind: true });
  }
  @computed get double() {
    return this.n * 2;
  }
  @computed.struct get pair() {
    return [this.n, this.ref];
  }
  @computed({ keepAlive: true }) get kept() {
    return this.n;
  }
  @action raise(step: number) {
    return (this.n += step);
  }
  @action("named") named() {}
  @action.bound bound() {}
  @action field = (text: string) => text.length;
  @flow *load() {
    yield;
    return "loaded";
  }
  @flow.bound *boundLoad() {}
}

export class Derived extends Store {
  @override override get double() {
    return 0;
  }
  @override override raise(step: number) {
    return super.raise(step);
  }
}

const store = new Derived();
exactly<(step: number) => number>()(store.raise);
exactly<CancellablePromise<string>>()(flowResult(store.load()));
export const decorators: PropertyDecorator[] = [observable, computed, action, flow, override];
observable(Store.prototype, "n");

export class Misused {
  // @ts-expect-error There is no such option.
  @computed({ keepalive: true }) get n() {
    return 1;
  }
  // @ts-expect-error A box is no decorator.
  @observable.box m = 1;
}
