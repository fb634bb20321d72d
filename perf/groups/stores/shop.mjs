// The stores of a web shop: twelve classes and a dozen shapes of plain object, so that the library's
// own call sites see many shapes, as they do in a real program.
import { times } from "../../data.mjs";

const sum = (items, read) => items.reduce((total, item) => total + read(item), 0);

const DETAILS = [
  (id) => ({ pages: 100 + id, author: { name: "author", born: 1900 + id } }),
  (id) => ({ sizes: ["S", "M", "L"], colour: "blue", washable: id % 2 === 0 }),
  (id) => ({ watts: id, ports: { usb: 2, video: 1 }, warranty: 24 }),
  (id) => ({ grams: id * 5, allergens: ["nuts"], organic: true, origin: "farm" }),
  (id) => ({ minutes: id, tracks: [{ title: "one", seconds: 200 }] }),
  (id) => ({ width: id, height: 80, depth: 40, assembled: false, material: "oak" }),
];

/** Returns the class of the root store. */
export function defineShop({ makeAutoObservable, createMap, createSet }) {
  class Stock {
    reserved = 0;
    constructor(onHand) {
      this.onHand = onHand;
      return makeAutoObservable(this);
    }
    get available() {
      return this.onHand - this.reserved;
    }
    reserve(count) {
      this.reserved += count;
    }
  }

  class Product {
    discount = 0;
    constructor(id) {
      this.id = id;
      this.category = id % DETAILS.length;
      this.listPrice = 500 + ((id * 37) % 900);
      this.details = DETAILS[this.category](id);
      this.stock = new Stock(20 + (id % 9));
      return makeAutoObservable(this);
    }
    get price() {
      return this.listPrice - this.discount;
    }
    get inStock() {
      return this.stock.available > 0;
    }
    setDiscount(discount) {
      this.discount = discount;
    }
  }

  class Catalogue {
    products = times(120, (id) => new Product(id));
    query = { category: 0, ascending: true };
    constructor() {
      return makeAutoObservable(this);
    }
    get matches() {
      const { category } = this.query;
      return this.products.filter((product) => product.category === category && product.inStock);
    }
    get page() {
      const direction = this.query.ascending ? 1 : -1;
      const byPrice = (a, b) => direction * (a.price - b.price) || a.id - b.id;
      return this.matches.slice().sort(byPrice).slice(0, 12);
    }
    browse(category, ascending) {
      this.query.category = category;
      this.query.ascending = ascending;
    }
  }

  class CartLine {
    quantity = 1;
    constructor(product) {
      this.product = product;
      return makeAutoObservable(this);
    }
    get total() {
      return this.quantity * this.product.price;
    }
    increase() {
      this.quantity++;
      this.product.stock.reserve(1);
    }
  }

  class Coupon {
    constructor(percent, minimum) {
      this.percent = percent;
      this.minimum = minimum;
      return makeAutoObservable(this);
    }
  }

  class Cart {
    lines = [];
    coupon = null;
    constructor() {
      return makeAutoObservable(this);
    }
    get count() {
      return sum(this.lines, (line) => line.quantity);
    }
    get subtotal() {
      return sum(this.lines, (line) => line.total);
    }
    get total() {
      const { coupon, subtotal } = this;
      const percent = coupon && subtotal >= coupon.minimum ? coupon.percent : 0;
      return subtotal - Math.round((subtotal * percent) / 100);
    }
    add(product) {
      this.lines.push(new CartLine(product));
      product.stock.reserve(1);
    }
    redeem(percent) {
      this.coupon = new Coupon(percent, 1000);
    }
    empty() {
      for (const line of this.lines.splice(0)) line.product.stock.reserve(-line.quantity);
      this.coupon = null;
    }
  }

  class Field {
    text = "";
    touched = false;
    constructor(name, rules) {
      this.name = name;
      this.rules = rules;
      return makeAutoObservable(this);
    }
    get problem() {
      return this.text.length < this.rules.shortest ? "too short" : "";
    }
    type(letter) {
      this.text += letter;
      this.touched = true;
    }
  }

  class Form {
    constructor(names) {
      this.fields = names.map((name) => new Field(name, { shortest: name.length }));
      return makeAutoObservable(this);
    }
    get problemCount() {
      return this.fields.filter((field) => field.problem).length;
    }
  }

  class Order {
    status = "placed";
    constructor(cart, form) {
      this.items = cart.lines.map(({ product, total }) => ({ productId: product.id, total }));
      this.address = Object.fromEntries(form.fields.map(({ name, text }) => [name, text]));
      this.payment = { method: "card", amount: cart.total };
      return makeAutoObservable(this);
    }
    get saving() {
      return sum(this.items, (item) => item.total) - this.payment.amount;
    }
    ship() {
      this.status = "on its way";
    }
  }

  class Account {
    favourites = createSet();
    orders = createMap();
    profile = { name: "customer", points: 0, preferences: { currency: "EUR", dark: false } };
    constructor() {
      return makeAutoObservable(this);
    }
    get spent() {
      return sum([...this.orders.values()], (order) => order.payment.amount);
    }
    toggleFavourite(id) {
      if (!this.favourites.delete(id)) this.favourites.add(id);
    }
    keep(number, order) {
      this.orders.set(number % 8, order);
      this.profile.points = order.items.length + (number % 100);
    }
  }

  class Toasts {
    messages = [];
    constructor() {
      return makeAutoObservable(this);
    }
    show(message) {
      this.messages.push(message);
      if (this.messages.length > 3) this.messages.shift();
    }
  }

  return class Shop {
    catalogue = new Catalogue();
    cart = new Cart();
    account = new Account();
    toasts = new Toasts();
    route = { path: "/" };
    form = null;
    constructor() {
      return makeAutoObservable(this);
    }
    navigate(route) {
      this.route = route;
    }
    buy(product) {
      this.cart.add(product);
      this.toasts.show({ text: "Added to the cart", productId: product.id });
    }
    beginCheckout() {
      this.form = new Form(["name", "street", "city", "postcode"]);
      this.navigate({ path: "/checkout", step: 1 });
    }
    placeOrder(number) {
      this.account.keep(number, new Order(this.cart, this.form));
      this.cart.empty();
      this.toasts.show({ level: "success", text: "Thank you", sticky: true });
      this.navigate({ path: "/orders", highlight: number });
    }
  };
}
