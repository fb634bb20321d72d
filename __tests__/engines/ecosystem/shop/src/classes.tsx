import { action, autorun, computed, makeObservable, observable } from "mobx";
import { disposeOnUnmount, inject, observer } from "mobx-react";
import { cloneElement, Component } from "react";
import type { Cart, Catalog, Product } from "./stores";

type Stores = { cart?: Cart; catalog?: Catalog };

@inject("cart", "catalog")
@observer
export class Products extends Component<Stores> {
  @observable query = "";
  catalog: Catalog;

  constructor(props: Stores) {
    super(props);
    this.catalog = props.catalog!;
    makeObservable(this);
  }
  @computed get matches() {
    return this.catalog.products.filter(({ name }) => name.includes(this.query));
  }
  @action search = (query: string) => (this.query = query);

  componentDidMount() {
    this.catalog.load();
  }
  render() {
    const { add } = this.props.cart!;
    return (
      <nav>
        <input value={this.query} onChange={(event) => this.search(event.target.value)} />
        {this.matches.map((product) => (
          <button key={product.name} id={`add-${product.name}`} onClick={() => add(product)}>
            {product.name}
          </button>
        ))}
      </nav>
    );
  }
}

class Row extends Component<{ cart: Cart; product: Product }> {
  render() {
    const { cart, product } = this.props;
    return (
      <li onClick={() => cart.remove(product)}>
        {cart.counts.get(product)!.toFixed()} {product.name}
      </li>
    );
  }
}

@observer
class MarkedRow extends Row {
  render() {
    const { cart, product } = this.props;
    const className = cart.last === product ? "last" : "earlier";
    return cloneElement(super.render(), { id: `remove-${product.name}`, className });
  }
}

@inject("cart")
@observer
export class Basket extends Component<Stores> {
  componentDidMount() {
    const cart = this.props.cart!;
    disposeOnUnmount(
      this,
      autorun(() => (document.title = `total ${cart.total}`)),
    );
  }
  render() {
    const cart = this.props.cart!;
    return (
      <ul>
        {[...cart.counts.keys()].map((product) => (
          <MarkedRow key={product.name} cart={cart} product={product} />
        ))}
      </ul>
    );
  }
}
