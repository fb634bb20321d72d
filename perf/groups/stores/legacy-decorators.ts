import { action, computed, makeObservable, observable } from "mobx";

/** The class of lines.mjs, with legacy decorators. */
export function defineLegacyLine() {
  class Line {
    @observable id = 0;
    @observable title = "line";
    @observable price = 0;
    @observable quantity = 1;
    @observable done = false;

    constructor(id: number) {
      this.id = id;
      this.price = id % 100;
      makeObservable(this);
    }

    @computed get total() {
      return this.price * this.quantity;
    }

    @computed get due() {
      return this.done ? 0 : this.total;
    }

    @action setQuantity(quantity: number) {
      this.quantity = quantity;
    }

    @action toggle() {
      this.done = !this.done;
    }
  }
  return Line;
}
