import { autorun, configure, makeAutoObservable, observable, reaction, toJS } from "derivant";
import { observer, useViewModel, ViewModel } from "derivant/react";
import { act, startTransition, StrictMode, Suspense } from "react";
import { takeErrors } from "../../harness/console.js";
import { watch } from "../../harness/watching.js";
import { Boundary, change, createGate, mount } from "../page.js";

class Counter extends ViewModel {
  count = this.props.start ?? 0;
  log = [];
  constructor(props) {
    super(props);
    makeAutoObservable(this, { log: false });
  }
  get total() {
    return this.count * this.props.factor;
  }
  add() {
    this.count++;
  }
  onConnect() {
    this.log.push("connect");
    this.stop = reaction(
      () => this.props.factor,
      (factor) => this.log.push(`factor ${factor}`),
    );
  }
  onDisconnect() {
    this.log.push("disconnect");
    this.stop();
  }
}

/** A component over `Class`, and the models that its renders were given. */
function viewOf(Class, render = (model) => model.total) {
  const models = [];
  const View = observer((props) => {
    const model = useViewModel(Class, props);
    if (!models.includes(model)) models.push(model);
    return render(model, props);
  });
  return { View, models };
}

describe("a view model", () => {
  test("belongs to one mounted component, and follows its own state and new props", () => {
    configure({ enforceActions: "always" });
    const { View, models } = viewOf(Counter);
    const app = (factor) => [1, 2].map((key) => <View key={key} start={key} factor={factor} />);
    const page = mount(app(1));
    act(() => models[1].add());
    page.render(app(2));
    expect([page.text, models.length]).toEqual(["26", 2]);
    page.unmount();
    expect(models[0].log).toEqual(["connect", "factor 2", "disconnect"]);
  });

  test("tracks props key by key, and keeps each value as it is", () => {
    const { View, models } = viewOf(Counter, () => null);
    const [items, onPick] = [[{}], () => {}];
    const page = mount(<View factor={1} items={items} onPick={onPick} />);
    const [model] = models;
    const seen = watch(() => model.props.items).seen;
    expect(model.props.onPick).toBe(onPick);
    const onPickAgain = () => {};
    page.render(<View factor={2} items={items} onPick={onPickAgain} />);
    expect(model.props.onPick).toBe(onPickAgain);
    expect(seen).toHaveLength(1);
    expect(seen[0]).toBe(items);
    page.render(<View factor={2} items={[{}]} onPick={onPick} />);
    expect(seen).toHaveLength(2);
  });

  test("sees props come and go, and all changes of a render at once", () => {
    const { View, models } = viewOf(Counter, () => null);
    const page = mount(<View factor={1} />);
    const { seen } = watch(() => `${models[0].props.factor} ${models[0].props.label}`);
    const labels = watch(() => models[0].props.label).seen;
    page.render(<View factor={2} label="a" />);
    page.render(<View factor={3} />);
    expect(seen).toEqual(["1 undefined", "2 a", "3 undefined"]);
    expect(labels).toEqual([undefined, "a", undefined]);
    expect({ ...models[0].props }).toEqual({ factor: 3 });
  });

  test("gets nothing from a render that React discards", async () => {
    const gate = createGate();
    const { View, models } = viewOf(Counter, (model, { factor }) => {
      if (factor === 2) gate.read();
      return model.total;
    });
    const app = (factor) => (
      <Suspense>
        <View start={1} factor={factor} />
      </Suspense>
    );
    const page = mount(app(1));
    await act(async () => startTransition(() => page.root.render(app(2))));
    expect(models[0].props.factor).toBe(1);
    page.render(app(3));
    await gate.open();
    expect([page.text, models[0].log]).toEqual(["3", ["connect", "factor 3"]]);
  });

  test("passes new props on to other observers without a warning", () => {
    const Child = observer(({ model }) => model.total);
    const { View } = viewOf(Counter, (model) => <Child model={model} />);
    const page = mount(<View start={2} factor={1} />);
    page.render(<View start={2} factor={4} />);
    expect(page.text).toBe("8");
  });

  test("connects again after StrictMode's trial unmount", () => {
    const { View, models } = viewOf(Counter);
    const app = (factor) => (
      <StrictMode>
        <View start={1} factor={factor} />
      </StrictMode>
    );
    const page = mount(app(1));
    page.render(app(2));
    expect(page.text).toBe("2");
    expect(models.flatMap(({ log }) => log)).toEqual([
      "connect",
      "disconnect",
      "connect",
      "factor 2",
    ]);
  });

  test("has its props in a constructor that does not pass them on, whose reads are untracked", () => {
    const unit = observable.box("m");
    class Length extends ViewModel {
      text = this.props.value + unit.get();
      constructor() {
        super();
        makeAutoObservable(this);
      }
    }
    const render = jest.fn((model) => model.text);
    const { View, models } = viewOf(Length, render);
    const page = mount(<View value={5} />);
    change(() => unit.set("km"));
    expect([page.text, render.mock.calls.length]).toEqual(["5m", 1]);
    expect(toJS(models[0])).toEqual({ text: "5m" });
  });

  test("honours the options that a subclass gives to makeAutoObservable", () => {
    class Picker extends ViewModel {
      picked = null;
      constructor(props) {
        super(props);
        makeAutoObservable(this, {}, { autoBind: true, deep: false });
      }
      pick() {
        this.picked = this.props.item;
      }
    }
    const item = {};
    const model = new Picker({ item });
    const { pick } = model;
    pick();
    expect(model.picked).toBe(item);
  });

  test("works without React, for tests", () => {
    const model = new Counter({ start: 2, factor: 3 });
    const totals = [];
    autorun(() => totals.push(model.total));
    model.add();
    expect(totals).toEqual([6, 9]);
    expect({ ...new ViewModel().props }).toEqual({});
  });

  test("must extend ViewModel", () => {
    const { View } = viewOf(class Plain {});
    const page = mount(
      <Boundary>
        <View />
      </Boundary>,
    );
    expect(page.text).toBe("caught invalid-view-model");
    expect(takeErrors().join()).toContain("Plain");
  });
});
