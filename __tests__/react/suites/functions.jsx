import {
  _getGlobalState,
  getDependencyTree,
  isComputedProp,
  isObservable,
  observable,
  spy,
  trace,
} from "derivant";
import { Observer, observer, useLocalObservable, useObserver } from "derivant/react";
import { act, Component, createRef, forwardRef, memo, useState } from "react";
import { expectWarnings, takeErrors } from "../../harness/console.js";
import { codeOf } from "../../harness/watching.js";
import { Boundary, change, mount, observersOf } from "../page.js";

describe("observer, of a function,", () => {
  test("skips a parent's render unless its props differ", () => {
    const render = jest.fn(({ label }) => label);
    const View = observer(render);
    const page = mount(<View label="a" />);
    page.render(<View label="a" />);
    expect(render).toHaveBeenCalledTimes(1);
    page.render(<View label="b" />);
    expect(page.text).toBe("b");
  });

  test("allows hooks", () => {
    const step = observable.box(1);
    const View = observer(() => {
      const [count, setCount] = useState(1);
      return <button onClick={() => setCount(2)}>{count * step.get()}</button>;
    });
    const page = mount(<View />);
    act(() => page.container.firstChild.click());
    change(() => step.set(10));
    expect(page.text).toBe("20");
  });

  test.each([
    ["forwardRef", (render) => observer(forwardRef(render))],
    ["the forwardRef option", (render) => observer(render, { forwardRef: true })],
  ])("forwards a ref with %s", (_, wrap) => {
    const text = observable.box("a");
    const View = wrap((_, ref) => <b ref={ref}>{text.get()}</b>);
    const ref = createRef();
    mount(<View ref={ref} />);
    change(() => text.set("b"));
    expect(ref.current.outerHTML).toBe("<b>b</b>");
  });

  test("keeps statics and names", () => {
    function Tabs() {}
    Tabs.Panel = () => null;
    expect(observer(Tabs).Panel).toBe(Tabs.Panel);
    expect(observer(Tabs).type.name).toBe("Tabs");
    const Field = Object.assign(
      forwardRef(() => null),
      { displayName: "Field", sizes: [1] },
    );
    expect(observer(Field)).toMatchObject({ displayName: "Field", sizes: [1] });
  });

  test.each(["div", 1, {}, <div key="element" />])("fails on %p only when rendered", (value) => {
    const View = observer(value);
    expectWarnings(/observer\(\) takes/);
    const page = mount(
      <Boundary>
        <View />
      </Boundary>,
    );
    expect(page.text).toBe("caught invalid-component");
    takeErrors();
  });

  test("refuses a missing component and a memoised one", () => {
    for (const value of [undefined, null]) {
      expect(codeOf(() => observer(value))).toBe("invalid-component");
    }
    expect(codeOf(() => observer(memo(() => null)))).toBe("observer-of-memo");
    expect(() => observer(observer(function Twice() {}))).toThrow("Twice");
  });
});

describe("<Observer>", () => {
  test("renders by itself, from its child or its render prop", () => {
    const text = observable.box("a");
    const Parent = jest.fn(() => (
      <>
        <Observer>{() => text.get()}</Observer>
        <Observer render={() => text.get()} />
        <Observer />
      </>
    ));
    const page = mount(<Parent />);
    change(() => text.set("b"));
    expect([page.text, Parent.mock.calls.length]).toEqual(["bb", 1]);
  });

  test("renders nothing for a child that is no function, and passes over a false one", () => {
    expect(mount(<Observer>text</Observer>).text).toBe("");
    expectWarnings(/<Observer> takes a function/);
    expect(mount(<Observer render={() => "a"}>{false}</Observer>).text).toBe("a");
  });

  test("as a hook, refuses what is no function", () => {
    const View = () => useObserver(5);
    const page = mount(
      <Boundary>
        <View />
      </Boundary>,
    );
    expect(page.text).toBe("caught invalid-render-function");
    expect(takeErrors().join()).toContain("useObserver");
  });
});

test("useLocalObservable makes one observable, with computeds, bound actions and annotations", () => {
  const seen = new Set();
  const View = observer(() => {
    const counter = useLocalObservable(
      () => ({
        count: 1,
        options: {},
        get double() {
          return this.count * 2;
        },
        add() {
          this.count++;
        },
      }),
      { options: observable.ref },
    );
    seen.add(counter);
    return <button onClick={counter.add}>{counter.double}</button>;
  });
  const page = mount(<View />);
  act(() => page.container.firstChild.click());
  const [counter] = seen;
  expect([page.text, seen.size]).toEqual(["4", 1]);
  expect([isComputedProp(counter, "double"), isObservable(counter.options)]).toEqual([true, false]);
});

if (__DEV__) {
  describe("a component's name", () => {
    test("is in observer trees, however it was given", () => {
      const box = observable.box(0);
      const Late = observer(() => box.get());
      Late.displayName = "Late";
      const views = [
        observer(function Plain() {
          return box.get();
        }),
        observer(
          forwardRef(function Forwarding(_props, _ref) {
            return box.get();
          }),
        ),
        Late,
        observer(
          class Classic extends Component {
            render() {
              return box.get();
            }
          },
        ),
        () => useObserver(() => box.get(), "Hooked"),
        () => <Observer>{() => box.get()}</Observer>,
        () => (
          <Observer>
            {function Region() {
              return box.get();
            }}
          </Observer>
        ),
      ];
      mount(views.map((View, key) => <View key={key} />));
      expect(observersOf(box).sort()).toEqual(
        ["Plain", "Forwarding", "Late", "Classic", "Hooked", "Observer", "Region"].sort(),
      );
    });

    test("is in spy events, traces and dependency trees", () => {
      const total = observable.box(0, { name: "total" });
      let reaction;
      const Summary = observer(function Summary() {
        trace();
        reaction = _getGlobalState().trackingDerivation;
        return total.get();
      });
      const log = jest.spyOn(console, "log").mockImplementation(() => {});
      const events = [];
      mount(<Summary />);
      const stop = spy((event) => events.push(event));
      change(() => total.set(1));
      stop();
      const logged = log.mock.calls.join("\n");
      log.mockRestore();
      expect(events).toContainEqual(expect.objectContaining({ type: "reaction", name: "Summary" }));
      expect(logged).toMatch(/Summary.*total|total.*Summary/);
      expect(getDependencyTree(reaction)).toEqual({
        name: "Summary",
        dependencies: [{ name: "total" }],
      });
    });
  });
}
