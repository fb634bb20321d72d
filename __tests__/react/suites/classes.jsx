import { action, computed, configure, makeObservable, observable } from "derivant";
import { observer } from "derivant/react";
import {
  act,
  cloneElement,
  Component,
  createContext,
  createRef,
  PureComponent,
  startTransition,
  StrictMode,
} from "react";
import { expectWarnings } from "../../harness/console.js";
import { codeOf } from "../../harness/watching.js";
import {
  change,
  changeOnClick,
  createGate,
  createPage,
  mount,
  observersOf,
  until,
  useRealScheduler,
} from "../page.js";

describe("observer, of a class,", () => {
  test("returns the class, whose own observable fields it follows", () => {
    class Counter extends Component {
      count = 1;
      constructor(props) {
        super(props);
        makeObservable(this, { count: observable, double: computed, add: action });
      }
      get double() {
        return this.count * 2;
      }
      add() {
        this.count += this.props.step;
      }
      render() {
        return this.double;
      }
    }
    expect(observer(Counter, { kind: "class", name: "Counter" })).toBe(Counter);
    const ref = createRef();
    const page = mount(<Counter step={2} ref={ref} />);
    act(() => ref.current.add());
    expect(page.text).toBe("6");
  });

  test("goes through its lifecycle once for a change, also with methods as fields", () => {
    const text = observable.box("a");
    const log = [];
    const node = createRef();
    class View extends Component {
      componentDidMount = () => log.push("mounted");
      getSnapshotBeforeUpdate = () => node.current.textContent;
      componentDidUpdate = (_props, _state, was) => log.push(`${was}→${node.current.textContent}`);
      componentWillUnmount = () => log.push("unmounting");
      render() {
        return <b ref={node}>{text.get()}</b>;
      }
    }
    observer(View);
    const page = mount(<View />);
    changeOnClick(() => text.set("b"));
    page.unmount();
    expect(log).toEqual(["mounted", "a→b", "unmounting"]);
  });

  test("shows what componentDidMount writes before the browser can paint", async () => {
    useRealScheduler();
    const text = observable.box("unmeasured");
    let painted;
    class View extends Component {
      componentDidMount() {
        action(() => text.set("measured"))();
        Promise.resolve().then(() => (painted = page.text));
      }
      render() {
        return text.get();
      }
    }
    observer(View);
    const page = createPage();
    page.root.render(<View />);
    await until(() => painted);
    expect(painted).toBe("measured");
  });

  test.each([
    ["Component", Component],
    ["PureComponent", PureComponent],
  ])("that extends %s renders for props, state, context and forceUpdate only", (_, Base) => {
    const Theme = createContext();
    let renders = 0;
    class View extends Base {
      static contextType = Theme;
      state = { step: 0 };
      render() {
        return `${++renders} ${this.props.label} ${this.state.step} ${this.context}`;
      }
    }
    observer(View);
    const ref = createRef();
    const app = (label, theme) => (
      <Theme.Provider value={theme}>
        <View ref={ref} label={label} />
      </Theme.Provider>
    );
    const page = mount(app("a", "light"));
    page.render(app("a", "light"));
    page.render(app("b", "light"));
    page.render(app("b", "dark"));
    act(() => ref.current.setState({ step: 1 }));
    act(() => ref.current.forceUpdate());
    expect(page.text).toBe("5 b 1 dark");
  });

  test("keeps its own shouldComponentUpdate, which observables overrule", () => {
    const text = observable.box("a");
    class View extends Component {
      shouldComponentUpdate() {
        return false;
      }
      render() {
        return this.props.label + text.get();
      }
    }
    observer(View);
    const page = mount(<View label="1" />);
    page.render(<View label="2" />);
    expect(page.text).toBe("1a");
    change(() => text.set("b"));
    expect(page.text).toBe("2b");
  });

  test("tracks a subclass and its call of super.render() as one", () => {
    const state = observable({ inner: "a", outer: "b" });
    class Base extends Component {
      render() {
        return state.inner;
      }
    }
    class Derived extends observer(Base) {
      render() {
        return super.render() + state.outer;
      }
    }
    observer(observer(Derived));
    const page = mount(<Derived />);
    change(() => (state.inner = "c"));
    change(() => (state.outer = "d"));
    expect([page.text, observersOf(state, "inner").length]).toEqual(["cd", 1]);
  });

  test.each([
    ["an observer", observer],
    ["a plain class", (Class) => Class],
  ])("gives its own output to a subclass that is %s, and to any other caller", (_, wrap) => {
    const text = observable.box("a");
    class Base extends Component {
      render() {
        return <b>{text.get()}</b>;
      }
    }
    class Derived extends observer(Base) {
      componentDidMount() {}
      componentWillUnmount() {}
      render() {
        return cloneElement(super.render(), { id: "x" });
      }
    }
    wrap(Derived);
    const ref = createRef();
    const page = mount(<Derived ref={ref} />);
    change(() => text.set("b"));
    expect(page.container.innerHTML).toBe('<b id="x">b</b>');
    expect(ref.current.render()).toMatchObject({ type: "b", props: { id: "x", children: "b" } });
    page.unmount();
    expect(observersOf(text)).toEqual([]);
  });

  test.each([false, true])("allows lifecycle actions, with safeDescriptors: %s", (isSafe) => {
    configure({ safeDescriptors: isSafe });
    class View extends Component {
      count = 0;
      constructor(props) {
        super(props);
        makeObservable(this, {
          count: observable,
          componentDidMount: action.bound,
          componentWillUnmount: action,
        });
      }
      componentDidMount() {
        this.count++;
      }
      componentWillUnmount() {
        this.count++;
      }
      render() {
        return this.count;
      }
    }
    observer(View);
    const ref = createRef();
    const page = mount(<View ref={ref} />);
    const view = ref.current;
    expect(page.text).toBe("1");
    page.unmount();
    expect([view.count, observersOf(view, "count")]).toEqual([2, []]);
  });

  test("keeps reacting under StrictMode with lifecycle methods as fields", () => {
    const text = observable.box("a");
    class View extends Component {
      componentDidMount = () => {};
      componentDidUpdate = () => {};
      componentWillUnmount = () => {};
      render() {
        return text.get();
      }
    }
    observer(View);
    const page = mount(
      <StrictMode>
        <View />
      </StrictMode>,
    );
    change(() => text.set("b"));
    expect(page.text).toBe("b");
    page.unmount();
    expect(observersOf(text)).toEqual([]);
  });

  test("shows a write inside a transition that is suspended, with no other observer", async () => {
    const text = observable.box("a");
    class View extends Component {
      render() {
        return text.get();
      }
    }
    observer(View);
    const Waiting = () => createGate().read();
    const page = mount([<View key="view" />]);
    await act(async () =>
      startTransition(() => {
        page.root.render([<View key="view" />, <Waiting key="waiting" />]);
        action(() => text.set("b"))();
      }),
    );
    expect(page.text).toBe("b");
  });

  test("warns when a computed reads its props, which are not observable", () => {
    class Price extends Component {
      constructor(props) {
        super(props);
        makeObservable(this, { gross: computed });
      }
      get gross() {
        return this.props.net * 2 + this.props.fee;
      }
      render() {
        return this.gross;
      }
    }
    observer(Price);
    expect(mount(<Price net={2} fee={1} />).text).toBe("5");
    expectWarnings(/this\.props of "Price"/);
  });

  test("refuses a class whose render is a field", () => {
    class View extends Component {
      render = () => null;
    }
    expect(codeOf(() => observer(View))).toBe("observer-without-render");
  });
});
