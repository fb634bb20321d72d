import { computed, observable, onBecomeUnobserved, runInAction } from "derivant";
import { clearTimers } from "derivant/react";
import { act, StrictMode, useEffect, useLayoutEffect, version } from "react";
import { takeErrors } from "../../harness/console.js";
import { kinds } from "../kinds.jsx";
import { Boundary, change, changeOnClick, mount, observersOf } from "../page.js";

describe.each(kinds)("%s", (_, define) => {
  test("renders once per action that changes what it read", () => {
    const state = observable({ first: 1, second: 2, unread: 0 });
    const render = jest.fn(() => state.first + state.second);
    const View = define(render);
    const page = mount(<View />);
    change(() => state.unread++);
    expect([page.text, render.mock.calls.length]).toEqual(["3", 1]);
    change(() => Object.assign(state, { first: 10, second: 20 }));
    expect([page.text, render.mock.calls.length]).toEqual(["30", 2]);
  });

  test("does not render when a computed keeps its value", () => {
    const count = observable.box(1);
    const sign = computed(() => Math.sign(count.get()));
    const render = jest.fn(() => sign.get());
    const View = define(render);
    mount(<View />);
    change(() => count.set(2));
    expect(render).toHaveBeenCalledTimes(1);
  });

  test("follows what its latest props lead to, and lets go when unmounted", () => {
    const [first, second] = [observable.box("a"), observable.box("b")];
    const View = define(({ box }) => box.get());
    const page = mount(<View box={first} />);
    page.render(<View box={second} />);
    expect([observersOf(first).length, observersOf(second).length]).toEqual([0, 1]);
    change(() => second.set("c"));
    expect(page.text).toBe("c");
    page.unmount();
    expect(observersOf(second)).toEqual([]);
  });

  test("keeps what it reads observed and cached from one render to the next", () => {
    const count = observable.box(1);
    const derive = jest.fn(() => count.get() * 2);
    const double = computed(derive);
    const unobserved = jest.fn();
    onBecomeUnobserved(double, unobserved);
    const View = define(({ label }) => label + double.get());
    const page = mount(<View label="a" />);
    page.render(<View label="b" />);
    change(() => count.set(2));
    expect([page.text, derive.mock.calls.length]).toEqual(["b4", 2]);
    expect(unobserved).not.toHaveBeenCalled();
  });

  test.each([
    ["a layout effect", useLayoutEffect],
    ["an effect", useEffect],
  ])("shows what %s of a child writes between render and commit", (_, useSomeEffect) => {
    const text = observable.box("rendered");
    function Writer({ value }) {
      useSomeEffect(() => runInAction(() => text.set(value)), [value]);
    }
    const View = define(({ value }) => (
      <>
        {text.get()}
        <Writer value={value} />
      </>
    ));
    const page = mount(<View value="mounted" />);
    expect(page.text).toBe("mounted");
    page.render(<View value="updated" />);
    expect(page.text).toBe("updated");
  });

  test("keeps reacting under StrictMode, and sees a write between its two mounts", () => {
    const count = observable.box(0);
    function Writer() {
      useEffect(() => () => runInAction(() => count.set(count.get() + 1)), []);
    }
    const View = define(() => count.get());
    const page = mount(
      <StrictMode>
        <View />
        <Writer />
      </StrictMode>,
    );
    expect(page.text).toBe("1");
    change(() => count.set(5));
    expect(page.text).toBe("5");
  });

  describe.each([
    [
      "below an element",
      (child) => (
        <div>
          <StrictMode>{child}</StrictMode>
        </div>
      ),
    ],
    [
      "below another",
      (child) => (
        <StrictMode>
          <div>
            <StrictMode>{child}</StrictMode>
          </div>
        </StrictMode>
      ),
    ],
    [
      "around an element",
      (child) => (
        <p>
          <StrictMode>
            <i>{child}</i>
          </StrictMode>
        </p>
      ),
    ],
  ])("with StrictMode %s", (_, place) => {
    test.each(["at once", "later"])("renders, updates and lets go when it mounts %s", (when) => {
      const count = observable.box(0);
      const Inner = define(() => count.get());
      const View = define(() => (
        <>
          {count.get()}
          <Inner />
        </>
      ));
      const page = mount(place(when === "later" ? null : <View />));
      page.render(place(<View />));
      for (const value of [1, 2]) {
        change(() => count.set(value));
        expect(page.text).toBe(`${value}${value}`);
      }
      page.unmount();
      // React 18 abandons the first of the two renders with which it mounts a function.
      if (version.startsWith("18.")) clearTimers();
      expect(observersOf(count)).toEqual([]);
    });
  });

  test.each(kinds)("is removed by a parent that is %s before it can render stale", (_, other) => {
    const users = observable.map({ a: { name: "Ada" }, b: { name: "Bo" } });
    const User = define(({ id }) => users.get(id).name);
    const List = other(() => [...users.keys()].map((id) => <User key={id} id={id} />));
    const page = mount(<List />);
    changeOnClick(() => users.delete("a"));
    expect(page.text).toBe("Bo");
  });

  test("passes what it throws to an error boundary, and lets go", () => {
    const isBroken = observable.box(false);
    const View = define(() => {
      if (isBroken.get()) throw new Error("broken");
      return "fine";
    });
    const page = mount(
      <Boundary>
        <View />
      </Boundary>,
    );
    act(() => runInAction(() => isBroken.set(true)));
    expect(page.text).toBe("caught broken");
    expect(takeErrors().join()).not.toContain("[derivant]");
    expect(observersOf(isBroken)).toEqual([]);
  });
});
