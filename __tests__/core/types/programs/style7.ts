import * as mobx from "mobx";
import { actionBound, computed, computedStruct, flowBound, makeObservable } from "mobx";
import { observableDeep, observableRef, observableShallow, observableStruct } from "mobx";
import { exactly } from "./exactly.js";

export class Store {
  ref = {};
  list = [];
  @observableRef accessor a = {};
  @observableShallow accessor b = [1];
  @observableDeep accessor c = new Map<string, number>();
  @observableStruct accessor d = { x: 1 };

  constructor() {
    makeObservable(this, { ref: observableRef, list: observableShallow, size: computedStruct });
    makeObservable(this, { clear: actionBound, load: flowBound, read: mobx._autoActionBound });
  }
  @computedStruct get size() {
    return { length: this.b.length };
  }
  @actionBound clear() {}
  @flowBound *load() {}
  @mobx._autoActionBound read() {}
}

export const writable = computed(() => 1, { set() {}, equals: mobx.compareStructural });
exactly<mobx.IWritableComputedValue<number>>()(writable);
// @ts-expect-error The computed holds numbers.
writable.set("2");

for (const compare of [mobx.compareDefault, mobx.compareIdentity, mobx.compareShallow]) {
  exactly<boolean>()(compare(1, "1"));
}
mobx.observable({}, {}, { defaultDecorator: observableRef });
mobx.when(() => true, { requiresObservable: true });
