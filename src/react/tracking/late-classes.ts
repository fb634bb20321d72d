// A function component shows a change at once. A class can only ask with `forceUpdate`, which React
// puts off inside a transition, and React 18 also outside an event handler. Until the class has
// rendered it is late, and it asks again at two moments:
//
// - when any observer commits. React renders what is asked for then before the browser paints, so
//   no frame mixes old and new values;
// - in a microtask, where no transition is open, for a page on which nothing else commits.

/** A class component that has heard of a change, and has not begun to render it. */
export interface LateClass {
  /** Asks React once more for the render. */
  hurry_(): void;
}

export const lateClasses = /* @__PURE__ */ new Set<LateClass>();

/** Those that became late since the last microtask. */
let recent: LateClass[] | undefined;

export function addLateClass(late: LateClass): void {
  lateClasses.add(late);
  if (recent) return void recent.push(late);
  const group = (recent = [late]);
  Promise.resolve().then(() => {
    recent = undefined;
    for (const each of group) if (lateClasses.has(each)) each.hurry_();
  });
}

/** Call it while React commits. */
export function hurryLateClasses(): void {
  if (lateClasses.size === 0) return;
  const all = [...lateClasses];
  lateClasses.clear();
  for (const late of all) late.hurry_();
}
