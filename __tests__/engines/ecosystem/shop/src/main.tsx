import { Provider } from "mobx-react";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./App";
import { Cart, Catalog } from "./stores";

const [cart, catalog] = [new Cart(), new Catalog()];

createRoot(document.getElementById("root")!).render(
  <Provider cart={cart} catalog={catalog}>
    <div>
      <StrictMode>
        <App cart={cart} />
      </StrictMode>
    </div>
  </Provider>,
);
