// One class, an order line with 5 fields, 2 getters and 2 actions, declared in several ways.

function defineLine(makeReactive) {
  return class Line {
    id = 0;
    title = "line";
    price = 0;
    quantity = 1;
    done = false;

    constructor(id) {
      this.id = id;
      this.price = id % 100;
      // Vue and valtio return a proxy in place of the instance.
      return makeReactive(this);
    }

    get total() {
      return this.price * this.quantity;
    }

    get due() {
      return this.done ? 0 : this.total;
    }

    setQuantity(quantity) {
      this.quantity = quantity;
    }

    toggle() {
      this.done = !this.done;
    }
  };
}

export const defineAutoLine = ({ makeAutoObservable }) => defineLine(makeAutoObservable);

export function defineExplicitLine({ makeObservable, annotations }) {
  const { observable, computed, action } = annotations;
  return defineLine((line) =>
    makeObservable(line, {
      id: observable,
      title: observable,
      price: observable,
      quantity: observable,
      done: observable,
      total: computed,
      due: computed,
      setQuantity: action,
      toggle: action,
    }),
  );
}

/** Reads every field and getter of a line. */
export const readLine = (line) =>
  line.id + line.title.length + line.price + line.quantity + line.total + line.due;
