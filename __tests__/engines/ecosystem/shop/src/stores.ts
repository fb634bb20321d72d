import {
  action,
  computed,
  configure,
  flow,
  makeAutoObservable,
  makeObservable,
  observable,
} from "mobx";

configure({ enforceActions: "always" });

export interface Product {
  name: string;
  price: number;
}

export class Catalog {
  products: Product[] = [];
  isLoading = false;

  constructor() {
    makeAutoObservable(this, { load: flow.bound });
  }
  *load() {
    this.isLoading = true;
    this.products = yield Promise.resolve([
      { name: "tea", price: 3 },
      { name: "jam", price: 5 },
    ]);
    this.isLoading = false;
  }
}

export class Cart {
  @observable counts = new Map<Product, number>();
  @observable.ref last: Product | undefined = undefined;

  constructor() {
    makeObservable(this);
  }
  @computed get total() {
    return [...this.counts].reduce((sum, [{ price }, count]) => sum + price * count, 0);
  }
  @action.bound add(product: Product) {
    this.counts.set(product, (this.counts.get(product) ?? 0) + 1);
    this.last = product;
  }
  @action remove(product: Product) {
    this.counts.delete(product);
  }
}
