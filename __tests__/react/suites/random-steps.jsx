import { observable, runInAction } from "derivant";
import { clearTimers } from "derivant/react";
import fc from "fast-check";
import * as React from "react";
import { kinds } from "../kinds.jsx";
import { createGate, createPage, observersOf } from "../page.js";

const {
  act,
  Activity = ({ children }) => children,
  Fragment,
  startTransition,
  StrictMode,
  Suspense,
} = React;

/** Shows a box, which a child may depend on. The value 4 suspends until the gate opens. */
function render({ box, gate, child }) {
  const value = box.get();
  if (value === 4) gate.read();
  return (
    <i>
      {value}
      {child?.(value)}
    </i>
  );
}

const views = kinds.map(([, define]) => React.memo(define(render)));
const index = fc.nat(2);
const step = fc.record({
  inTransition: fc.boolean(),
  write: fc.option(fc.tuple(index, fc.nat(4)), { freq: 2 }),
  props: fc.option(fc.record({ outer: index, beside: index, isHidden: fc.boolean() }), { freq: 2 }),
});
const scenario = fc.record({
  components: fc.tuple(...[0, 1, 2].map(() => fc.constantFrom(...views))),
  Mode: fc.constantFrom(Fragment, StrictMode),
  steps: fc.array(step, { minLength: 6, maxLength: 10 }),
});

test("after any mix of writes, transitions, fallbacks and hiding, the page is current", () =>
  fc.assert(
    fc.asyncProperty(scenario, async ({ components: [Outer, Inner, Beside], Mode, steps }) => {
      const boxes = [0, 1, 4].map((value) => observable.box(value));
      const gate = createGate();
      const child = (value) => <Inner box={boxes[value % 3]} gate={gate} />;
      const page = createPage();
      let shown = { outer: 0, beside: 1, isHidden: false };
      const show = (props) => {
        const { outer, beside, isHidden } = (shown = { ...shown, ...props });
        page.root.render(
          <Mode>
            <Activity mode={isHidden ? "hidden" : "visible"}>
              <Suspense>
                <Outer box={boxes[outer]} gate={gate} child={child} />
              </Suspense>
            </Activity>
            <Suspense>
              <Beside box={boxes[beside]} gate={gate} />
            </Suspense>
          </Mode>,
        );
      };
      const expectCurrent = () => {
        const read = (at) => boxes[at].get();
        const outer = read(shown.outer);
        expect(page.text).toBe(`${outer}${read(outer % 3)}${read(shown.beside)}`);
      };

      for (const { inTransition, write, props } of steps) {
        const run = () => {
          if (write) runInAction(() => boxes[write[0]].set(write[1]));
          if (props) show(props);
        };
        await act(async () => (inTransition ? startTransition(run) : run()));
      }
      await gate.open();
      await act(async () => show({ isHidden: false }));
      expectCurrent();
      for (const box of boxes) {
        await act(async () => runInAction(() => box.set(box.get() + 5)));
        expectCurrent();
      }
      page.unmount();
      clearTimers();
      expect(boxes.flatMap((box) => observersOf(box))).toEqual([]);
    }),
    { seed: 1, numRuns: 40 },
  ));
