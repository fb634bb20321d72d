import { _endAction, _startAction, computed, observable, runInAction } from "derivant";
import { clearTimers, observer } from "derivant/react";
import { act, startTransition, Suspense, useState } from "react";
import { kinds } from "../kinds.jsx";
import {
  change,
  collectGarbage,
  createGate,
  createPage,
  mount,
  observersOf,
  pause,
  until,
  useRealScheduler,
} from "../page.js";

/** Uses up React's time slice, so that a transition yields after this component. */
function dawdle() {
  for (const end = performance.now() + 6; performance.now() < end;);
}

/** Collects what the page shows whenever a browser could paint: after each task that changed it. */
function recordFrames(page) {
  const frames = [];
  new MutationObserver(() => frames.push(page.text)).observe(page.container, {
    subtree: true,
    childList: true,
    characterData: true,
  });
  return frames;
}

const Reader = ({ gate }) => gate.read();

describe.each(kinds)("%s", (_, define) => {
  test("does not tear when state changes while a transition mounts it", async () => {
    useRealScheduler();
    const count = observable.box(0);
    const seen = [];
    const Cell = define(() => {
      if (seen.push(count.get()) === 1) setTimeout(() => runInAction(() => count.set(1)));
      dawdle();
      return count.get();
    });
    const page = createPage();
    const frames = recordFrames(page);
    startTransition(() => page.root.render([1, 2, 3, 4].map((key) => <Cell key={key} />)));
    await until(() => page.text === "1111");
    expect(seen.slice(0, 4)).toEqual(expect.arrayContaining([0, 1]));
    expect(frames).toEqual(["1111"]);
  });

  test("does not tear when state changes while a transition updates it", async () => {
    const [before, after] = [observable.box(0), observable.box(1)];
    const seen = [];
    const Cell = define(({ box }) => {
      if (box === after) {
        if (seen.push(box.get()) === 1) setTimeout(() => runInAction(() => after.set(2)));
        dawdle();
      }
      return box.get();
    });
    const cells = (box) => [1, 2, 3, 4].map((key) => <Cell key={key} box={box} />);
    const page = mount(cells(before));
    const frames = recordFrames(page);
    useRealScheduler();
    startTransition(() => page.root.render(cells(after)));
    await until(() => page.text === "2222");
    expect(seen).toContain(1);
    expect(frames).toEqual(["2222"]);
  });

  test("agrees with other observers about a write inside startTransition", async () => {
    const count = observable.box(0);
    const render = jest.fn(() => count.get());
    const View = define(render);
    const Other = observer(() => count.get());
    const page = mount([<View key="view" />, <Other key="other" />]);
    const frames = recordFrames(page);
    useRealScheduler();
    startTransition(() => runInAction(() => count.set(1)));
    await until(() => page.text === "11");
    await pause(10);
    expect(frames).toEqual(["11"]);
    expect(render).toHaveBeenCalledTimes(2);
  });

  test("keeps the output on screen current while a transition is suspended", async () => {
    const [shown, next] = [observable.box("shown"), observable.box("next")];
    const gate = createGate();
    const View = define(({ box }) => {
      const text = box.get();
      if (box === next) gate.read();
      return text;
    });
    const app = (box) => (
      <Suspense fallback="waiting">
        <View box={box} />
      </Suspense>
    );
    const page = mount(app(shown));
    await act(async () => startTransition(() => page.root.render(app(next))));
    await act(async () => runInAction(() => shown.set("edited")));
    expect(page.text).toBe("edited");
    await gate.open();
    change(() => next.set("arrived"));
    expect([page.text, observersOf(shown)]).toEqual(["arrived", []]);
  });

  test("keeps the output on screen current when reactions are scheduled late", async () => {
    const [shown, next] = [observable.box("shown"), observable.box("next")];
    const gate = createGate();
    const View = define(({ box }) => (box === next && gate.read(), box.get()));
    const app = (box) => (
      <Suspense>
        <View box={box} />
      </Suspense>
    );
    const page = mount(app(shown));
    // An open action delays reactions, as a `reactionScheduler` does.
    const run = _startAction("edit", false, undefined);
    shown.set("edited");
    await act(async () => startTransition(() => page.root.render(app(next))));
    await act(async () => _endAction(run));
    expect(page.text).toBe("edited");
  });

  test("shows a change that came while it was suspended", async () => {
    const text = observable.box("early");
    const gate = createGate();
    const View = define(() => (text.get(), gate.read(), text.get()));
    const page = createPage();
    await act(async () =>
      page.root.render(
        <Suspense fallback="waiting">
          <View />
        </Suspense>,
      ),
    );
    change(() => text.set("late"));
    expect(page.text).toBe("waiting");
    await gate.open();
    expect(page.text).toBe("late");
  });

  test.each([
    ["itself", (gate) => gate.read()],
    ["a child", (gate) => <Reader gate={gate} />],
  ])("is current after a fallback that %s caused, beside another one", async (_, wait) => {
    const step = observable.box(0);
    const gate = createGate();
    let renders = 0;
    const render = () => {
      if (++renders > 100) throw new Error("It renders without end.");
      return (step.get() === 1 && wait(gate)) || step.get();
    };
    const views = [define(render), observer(render)].map((View, key) => (
      <Suspense key={key} fallback="waiting">
        <View />
      </Suspense>
    ));
    const page = mount(views);
    await act(async () => runInAction(() => step.set(1)));
    expect(page.text).toContain("waiting");
    await act(async () => runInAction(() => step.set(2)));
    await gate.open();
    expect(page.text).toBe("22");
    change(() => step.set(3));
    expect([page.text, observersOf(step).length]).toEqual(["33", 2]);
  });

  test("follows its old output when that comes back from behind a fallback", async () => {
    const [shown, next] = [observable.box("shown"), observable.box("next")];
    const gate = createGate();
    const View = define(({ box }) => (box.get(), box === next && gate.read(), box.get()));
    const first = <View box={shown} />;
    const page = mount(<Suspense fallback="waiting">{first}</Suspense>);
    for (const view of [<View box={next} />, first]) {
      await act(async () => page.root.render(<Suspense fallback="waiting">{view}</Suspense>));
    }
    await act(async () => runInAction(() => shown.set("edited")));
    expect(page.text).toBe("edited");
  });

  test("lets go when it is unmounted while a transition is suspended", async () => {
    const [shown, next] = [observable.box("shown"), observable.box("next")];
    const gate = createGate();
    const View = define(({ box }) => (box.get(), box === next && gate.read(), null));
    const page = mount(<View box={shown} />);
    await act(async () => startTransition(() => page.root.render(<View box={next} />)));
    page.unmount();
    expect([observersOf(shown), observersOf(next)]).toEqual([[], []]);
  });

  /** Abandons a render that suspends, and one whose child does. */
  async function abandon(read) {
    const views = [() => createGate().read(), () => <Reader gate={createGate()} />].map(
      (wait, key) => {
        const View = define(() => (read(), wait()));
        return (
          <Suspense key={key}>
            <View />
          </Suspense>
        );
      },
    );
    const page = createPage();
    await act(async () => page.root.render(views));
    page.unmount();
  }

  test("lets go of an abandoned render at a deadline", async () => {
    jest.useFakeTimers({ doNotFake: ["queueMicrotask", "nextTick", "performance"] });
    const box = observable.box(0);
    await abandon(() => box.get());
    expect(observersOf(box)).not.toEqual([]);
    jest.advanceTimersByTime(10_100);
    expect(observersOf(box)).toEqual([]);
  });

  test("lets go of an abandoned render, and of its timers, at clearTimers", async () => {
    jest.useFakeTimers({ doNotFake: ["queueMicrotask", "nextTick", "performance"] });
    const box = observable.box(0);
    await abandon(() => box.get());
    jest.advanceTimersByTime(100);
    expect([observersOf(box).length > 0, jest.getTimerCount() > 0]).toEqual([true, true]);
    clearTimers();
    expect([observersOf(box), jest.getTimerCount()]).toEqual([[], 0]);
  });

  if (__DEV__ && __PROXIES__) {
    test("lets go of an abandoned render as soon as React has dropped it", async () => {
      const box = observable.box(0);
      await abandon(() => box.get());
      expect(observersOf(box)).not.toEqual([]);
      // React's development build remembers the last components that it rendered.
      const Other = define(() => null);
      mount(<Other />);
      for (let tries = 0; tries < 20 && observersOf(box).length > 0; tries++) {
        await pause(30);
        collectGarbage();
        await pause();
      }
      expect(observersOf(box)).toEqual([]);
    });
  }

  test("is current when its render commits after the deadline", async () => {
    useRealScheduler();
    const timers = jest.spyOn(globalThis, "setTimeout");
    const text = observable.box("early");
    const View = define(() => text.get());
    let isHeld = true;
    const Slow = () => void (isHeld && dawdle());
    const page = createPage();
    const slow = Array.from({ length: 100 }, (_, key) => <Slow key={key} />);
    startTransition(() => page.root.render([<View key="view" />, ...slow]));
    await until(() => observersOf(text).length > 0);
    await until(() => {
      for (const [expire, delay] of timers.mock.calls) if (delay === 10_000) expire();
      return observersOf(text).length === 0;
    });
    timers.mockRestore();
    expect(page.text).toBe("");
    isHeld = false;
    runInAction(() => text.set("late"));
    await until(() => page.text === "late");
    expect(observersOf(text)).toHaveLength(1);
  });
});

test("a suspended render keeps alive the computed that it waits for", async () => {
  const load = jest.fn(createGate);
  const request = computed(load);
  const View = observer(() => (request.get().read(), "loaded"));
  const page = createPage();
  await act(async () =>
    page.root.render(
      <Suspense>
        <View />
      </Suspense>,
    ),
  );
  await request.get().open();
  expect([page.text, load.mock.calls.length]).toEqual(["loaded", 1]);
});

test("a render that React drops because no state changed leaves one subscription at most", () => {
  const box = observable.box("a");
  let setFlag;
  const View = observer(() => {
    setFlag = useState(false)[1];
    return box.get();
  });
  const page = mount(<View />);
  act(() => setFlag(true));
  act(() => setFlag(true));
  change(() => box.set("b"));
  expect([page.text, observersOf(box).length]).toEqual(["b", 1]);
  act(() => setFlag(true));
  page.unmount();
  expect(observersOf(box)).toEqual([]);
});
