import { action, computed, observable } from "mobx";

/** The class of lines.mjs, with standard decorators. */
export function defineDecoratedLine() {
  class Line {
    @observable accessor id = 0;
    @observable accessor title = "line";
    @observable accessor price = 0;
    @observable accessor quantity = 1;
    @observable accessor done = false;

    constructor(id: number) {
      this.id = id;
      this.price = id % 100;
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
