/** @jsxRuntime automatic */
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";

/** The same table of class instances and observer components, on any library. */
export const defineTable =
  ({ makeAutoObservable, observable, runInAction }, { observer }) =>
  (count) => {
    class Item {
      constructor(id) {
        this.id = id;
        this.label = `item ${id}`;
        this.quantity = 1;
        this.price = id % 7;
        makeAutoObservable(this, { id: false });
      }
      get total() {
        return this.quantity * this.price + this.quantity;
      }
    }
    const items = observable(Array.from({ length: count }, (_, id) => new Item(id)));
    const unit = observable.box("€");

    const Row = observer(function Row({ item, unit }) {
      return <li>{`${item.label}: ${item.total} ${unit}`}</li>;
    });
    const Table = observer(function Table() {
      const current = unit.get();
      return (
        <ul>
          {items.map((item) => (
            <Row key={item.id} item={item} unit={current} />
          ))}
        </ul>
      );
    });

    // Outside the document, so that the browser's layout is not part of the time.
    const container = document.createElement("div");
    const root = createRoot(container);
    const commit = (change) => flushSync(() => runInAction(change));
    let generation = 0;
    return {
      // Asynchronous, so that what a library leaves for a microtask is timed too.
      mount: async () => flushSync(() => root.render(<Table key={generation++} />)),
      increment: async (step) =>
        commit(() => {
          for (let index = 0; index < count; index += step) items[index].quantity++;
        }),
      switchUnit: async () => commit(() => unit.set(unit.get() === "€" ? "$" : "€")),
      digest() {
        const { childElementCount, firstChild, lastChild, textContent } = container.firstChild;
        return [
          childElementCount,
          firstChild.textContent,
          lastChild.textContent,
          textContent.length,
        ];
      },
    };
  };
