import { isObservable } from "derivant";
import { observer, useAsObservableSource, useLocalStore } from "derivant/react";
import { act } from "react";
import { takeErrors } from "../../harness/console.js";
import { mount } from "../page.js";

test("useAsObservableSource keeps one shallow observable, current within the same render", () => {
  const seen = [];
  function View(props) {
    const source = useAsObservableSource(props);
    seen.push([source, source.count]);
  }
  const options = {};
  const page = mount(<View count={1} options={options} />);
  page.render(<View count={2} options={options} />);
  const [[source]] = seen;
  expect(seen.map(([each, count]) => [each === source, count])).toEqual([
    [true, 1],
    [true, 2],
  ]);
  expect([isObservable(source), source.options === options]).toEqual([true, true]);
});

test("useLocalStore has bound actions, and computeds that follow its source", () => {
  const View = observer((props) => {
    const store = useLocalStore(
      (source) => ({
        count: 1,
        get total() {
          return this.count * source.price;
        },
        add() {
          this.count++;
        },
      }),
      props,
    );
    const { unit } = useLocalStore(() => ({ unit: "€" }));
    return <button onClick={store.add}>{store.total + unit}</button>;
  });
  const page = mount(<View price={3} />);
  act(() => page.container.firstChild.click());
  page.render(<View price={5} />);
  expect(page.text).toBe("10€");
  // As with mobx-react-lite, React objects to a write during a render that an observer hears of.
  expect(takeErrors()).toEqual([expect.stringContaining("while rendering")]);
});
