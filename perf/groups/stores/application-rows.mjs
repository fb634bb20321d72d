// A visit to the shop. Each screen mounts its views, takes the visitor's actions and unmounts.
import { defineShop } from "./shop.mjs";
import { Views, inSteps } from "./views.mjs";

function browse(library, shop, visit) {
  const { catalogue, account } = shop;
  shop.navigate({ path: "/catalogue", search: { category: visit % 6 } });
  const list = new Views(library).add(() => catalogue.page[0].id + catalogue.matches.length);
  catalogue.browse(visit % 6, visit % 4 < 2);
  const products = catalogue.page;
  list.addEach((product) => {
    const details = Object.values(product.details).length;
    return product.price + product.stock.available + details + +account.favourites.has(product.id);
  }, products);
  account.toggleFavourite(products[visit % 5].id);
  products[3].setDiscount(visit % 50);
  for (let i = 0; i < 4; i++) shop.buy(products[i * 2]);
  return list.close();
}

function reviewCart(library, shop, visit) {
  const { cart } = shop;
  shop.navigate({ path: "/cart" });
  const views = new Views(library).addEach((line) => line.total + line.product.id, cart.lines);
  views.add(() => cart.subtotal).add(() => cart.total);
  cart.lines.forEach((line) => line.increase());
  cart.redeem(5 + (visit % 10));
  return views.close();
}

function checkOut(library, shop, visit) {
  shop.beginCheckout();
  const { form } = shop;
  const views = new Views(library).add(() => form.problemCount);
  views.addEach(
    (field) => field.text.length + (field.touched && field.problem.length),
    form.fields,
  );
  for (const field of form.fields) for (const letter of "abcdefgh") field.type(letter);
  const shown = views.close();
  shop.placeOrder(visit);
  return shown;
}

function listOrders(library, { account }, visit) {
  const read = (order) => order.status.length + order.saving + order.address.city.length;
  const views = new Views(library).addEach(read, [...account.orders.values()]);
  account.orders.get(visit % 8).ship();
  return views.close();
}

export const applicationRows = {
  application: {
    description:
      "3 visits to a shop of 12 classes: browse, fill a cart, type a form, place an order",
    setup(library) {
      const shop = new (defineShop(library))();
      const { account, cart, toasts } = shop;
      const frame = new Views(library)
        .add(() => shop.route.path.length)
        .add(() => cart.count + cart.total)
        .add(() => account.spent + account.favourites.size)
        .add(() => account.profile.points + account.profile.preferences.currency.length)
        .add(() => toasts.messages.map((message) => message.text).join().length);
      const screens = { shown: 0 };
      return inSteps(3, screens, (visit) => {
        screens.shown = 0;
        for (const screen of [browse, reviewCart, checkOut, listOrders]) {
          screens.shown += screen(library, shop, visit) + frame.shown;
        }
      });
    },
  },
};
