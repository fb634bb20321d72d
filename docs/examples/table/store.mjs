import { makeAutoObservable } from "derivant";

export const REGIONS = ["North", "East", "South", "West", "Centre"];
const MATERIALS = ["Oak", "Steel", "Glass", "Linen", "Copper", "Wool", "Clay", "Slate"];
const GOODS = ["lamp", "table", "shelf", "bowl", "chair", "frame", "basket", "clock", "bench"];

let seed = 1;

/** A whole number below `limit`, the same ones at every load. */
function random(limit) {
  seed = (seed * 48271) % 2147483647;
  return seed % limit;
}

const pick = (choices) => choices[random(choices.length)];

export class Store {
  orders = [];
  lastId = 0;
  search = "";
  column = "amount";
  isDescending = true;
  firstRow = 0;
  mode = "view";

  constructor(size) {
    this.orders = Array.from({ length: size }, () => this.createOrder());
    makeAutoObservable(this);
  }

  get needle() {
    return this.search.trim().toLowerCase();
  }

  createOrder() {
    const product = `${pick(MATERIALS)} ${pick(GOODS)}`;
    return { id: ++this.lastId, product, region: pick(REGIONS), amount: random(1_000_000) };
  }

  /** Most edits change an amount. One in twenty replaces an order with a new one. */
  edit(count) {
    for (let left = count; left > 0; left--) {
      const index = random(this.orders.length);
      if (random(20) > 0) {
        this.orders[index].amount = random(1_000_000);
      } else {
        this.orders.splice(index, 1);
        this.orders.push(this.createOrder());
      }
    }
  }

  sortBy(column) {
    this.isDescending = column === this.column && !this.isDescending;
    this.column = column;
  }

  choose(choices) {
    Object.assign(this, choices);
  }
}
