// Rows on class instances.
import { times } from "../../data.mjs";
import { defineAutoLine, defineExplicitLine, readLine } from "./lines.mjs";
import { Views, inSteps } from "./views.mjs";

/** Every instance is also used, since a library may put off making its members until then. */
const createAndUse = (Line) => ({
  run() {
    let sum = 0;
    for (const line of times(1000, (id) => new Line(id))) {
      line.setQuantity(2);
      sum += readLine(line);
    }
    return sum;
  },
});

function createOrder(library, count) {
  const Line = defineAutoLine(library);
  class Order {
    lines = times(count, (id) => new Line(id));

    constructor() {
      return library.makeAutoObservable(this);
    }

    get due() {
      return this.lines.reduce((sum, line) => sum + line.due, 0);
    }

    get openCount() {
      return this.lines.filter((line) => !line.done).length;
    }

    setQuantities(quantity) {
      for (const line of this.lines) line.setQuantity(quantity);
    }
  }
  return new Order();
}

export const instanceRows = {
  "create-auto": {
    description: "create 1,000 instances with `makeAutoObservable`, call an action, read them",
    setup: (library) => createAndUse(defineAutoLine(library)),
  },

  "create-explicit": {
    description: "the same with `makeObservable` and annotations",
    libraries: ["mobx7", "mobx6", "fobx"],
    setup: (library) => createAndUse(defineExplicitLine(library)),
  },

  "create-decorators": {
    description: "the same with standard decorators",
    libraries: ["mobx7", "mobx6"],
    setup: (library) => createAndUse(library.defineDecoratedLine()),
  },

  "create-legacy": {
    description: "the same with legacy decorators, against MobX 6 since MobX 7 has none",
    libraries: ["mobx6"],
    against: ["mobx6"],
    setup: (library) => createAndUse(library.defineLegacyLine()),
  },

  "create-observe": {
    description: "create 500 instances, give each a reaction that reads all of it, dispose those",
    setup(library) {
      const Line = defineAutoLine(library);
      const createLines = () => times(500, (id) => new Line(id));
      return { run: () => new Views(library).addEach(readLine, createLines()).close() };
    },
  },

  "instance-actions": {
    description: "2,000 actions, each on one of 2,000 instances that each have a reaction",
    setup(library) {
      const Line = defineAutoLine(library);
      const lines = times(2000, (id) => new Line(id));
      return inSteps(2000, new Views(library).addEach(readLine, lines), (tick) => {
        const line = lines[(tick * 7) % lines.length];
        if (tick % 3 === 0) line.toggle();
        else line.setQuantity(tick % 11);
      });
    },
  },

  "instance-aggregates": {
    description: "4 actions under an observed sum and an observed count of 2,000 instances",
    setup(library) {
      const order = createOrder(library, 2000);
      const views = new Views(library).add(() => order.due).add(() => order.openCount);
      // Each line is toggled back by the next action, so the share of open lines does not drift.
      return inSteps(4, views, (tick) => order.lines[((tick >> 1) * 7) % 2000].toggle());
    },
  },

  "instance-bulk": {
    description: "one action changes 2,000 instances, each with a reaction, under an observed sum",
    setup(library) {
      const order = createOrder(library, 2000);
      const views = new Views(library).addEach(readLine, order.lines).add(() => order.due);
      return inSteps(1, views, (tick) => order.setQuantities(2 + (tick % 11)));
    },
  },
};
