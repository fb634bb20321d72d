import { observable } from "derivant";
import { observer, useViewModel, ViewModel } from "derivant/react";
import { Activity, createRef } from "react";
import { kinds } from "../kinds.jsx";
import { change, mount, observersOf } from "../page.js";

const activity = (mode, child) => <Activity mode={mode}>{child}</Activity>;

describe.each(kinds)("%s in an <Activity>", (_, define) => {
  const View = define(({ box }) => <b>{box.get()}</b>);

  test("lets go while hidden, and catches up when shown", () => {
    const box = observable.box(0);
    const view = <View box={box} />;
    const page = mount(activity("visible", view));
    for (const value of [1, 3]) {
      page.render(activity("hidden", view));
      expect(observersOf(box)).toEqual([]);
      change(() => box.set(value));
      page.render(activity("visible", view));
      expect(page.text).toBe(`${value}`);
      change(() => box.set(value + 1));
      expect([page.text, observersOf(box).length]).toEqual([`${value + 1}`, 1]);
    }
  });

  test("catches up with changes to what it first rendered while hidden", () => {
    const [first, second] = [observable.box("a"), observable.box("b")];
    const page = mount(activity("hidden", <View box={first} />));
    const view = <View box={second} />;
    page.render(activity("hidden", view));
    change(() => second.set("c"));
    page.render(activity("visible", view));
    expect([page.text, observersOf(first)]).toEqual(["c", []]);
    change(() => second.set("d"));
    expect(page.text).toBe("d");
  });
});

test("a view model disconnects while hidden, and reconnects with the latest props", () => {
  const log = [];
  class Model extends ViewModel {
    onConnect = () => log.push(`connect ${this.props.id}`);
    onDisconnect = () => log.push(`disconnect ${this.props.id}`);
  }
  const View = observer((props) => useViewModel(Model, props).props.id);
  const page = mount(activity("visible", <View id="a" />));
  page.render(activity("hidden", <View id="a" />));
  page.render(activity("hidden", <View id="b" />));
  page.render(activity("visible", <View id="b" />));
  expect([page.text, log]).toEqual(["b", ["connect a", "disconnect a", "connect b"]]);
});

test("an observer receives a ref as a prop", () => {
  const View = observer(({ ref }) => <b ref={ref} />);
  const ref = createRef();
  mount(<View ref={ref} />);
  expect(ref.current.tagName).toBe("B");
});
