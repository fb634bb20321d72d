import { observer, useLocalObservable } from "mobx-react-lite";
import { Basket, Products } from "./classes";
import type { Cart } from "./stores";

export const App = observer(function App({ cart }: { cart: Cart }) {
  const panel = useLocalObservable(() => ({
    isOpen: true,
    toggle() {
      this.isOpen = !this.isOpen;
    },
    get label() {
      return this.isOpen ? "hide" : "show";
    },
  }));
  return (
    <main>
      <Products />
      {panel.isOpen && <Basket />}
      <button id="toggle" onClick={panel.toggle}>
        {panel.label}
      </button>
      <output>total {cart.total}</output>
    </main>
  );
});
