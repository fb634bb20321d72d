import { action, comparer, computed, configure, flow, makeObservable } from "mobx";
import { autorun, observable, trace, type IComputedValue } from "mobx";
import { exactly } from "./exactly.js";

export class Store {
  ref = {};
  list = [];
  @observable.ref accessor a = {};
  @observable.shallow accessor b = [1];
  @observable.deep accessor c = new Map<string, number>();
  @observable.struct accessor d = { x: 1 };

  constructor() {
    makeObservable(this);
    makeObservable(this, { ref: observable.ref, list: observable.shallow, size: computed.struct });
    makeObservable(this, { clear: action.bound, load: flow.bound });
  }
  @computed.struct get size() {
    return { length: this.b.length };
  }
  @action.bound clear() {}
  @flow.bound *load() {}
}

export const writable: IComputedValue<number> = computed(() => 1, { equals: comparer.structural });
writable.set(2);
exactly<boolean>()(comparer.shallow({}, []) && comparer.identity(1, "") && comparer.default(1, 1));

configure({ useProxies: "ifavailable" });
// @ts-expect-error There is no such mode.
configure({ useProxies: true });
observable({}, {}, { proxy: false, defaultDecorator: observable.ref });
// @ts-expect-error An existing object cannot become a proxy.
makeObservable({}, {}, { proxy: true });

trace();
trace(true);
trace(writable, false);
trace(new Store(), "size", true);
autorun((self) => self.trace(false));
