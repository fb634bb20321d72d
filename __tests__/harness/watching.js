import { autorun, intercept, observe } from "derivant";

/** Runs `read` in an autorun. `seen` has one entry per run. */
export function watch(read, options) {
  const seen = [];
  const dispose = autorun(() => void seen.push(read()), options);
  return { seen, dispose };
}

/** Collects the events of `observe(...target)`, without the fields that are the same in each. */
export function changesOf(...target) {
  const changes = [];
  observe(...target, (change) => changes.push(withoutSubject(change)));
  return changes;
}

/** Collects the events of `intercept(...target)` in the same way, and lets them through. */
export function proposalsOf(...target) {
  const proposals = [];
  intercept(...target, (change) => {
    proposals.push(withoutSubject(change));
    return change;
  });
  return proposals;
}

function withoutSubject(change) {
  const subject = ["object", "observableKind", "debugObjectName"];
  return Object.fromEntries(Object.entries(change).filter(([key]) => !subject.includes(key)));
}

/** Returns what `run` throws, and fails the test if it throws nothing. */
export function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("Expected the function to throw");
}

/** Returns the code of the error that `run` throws. */
export const codeOf = (run) => thrownBy(run).code;

/** Returns what `run` returns, or else the code of the error that it throws. */
export function outcomeOf(run) {
  try {
    return run();
  } catch (error) {
    return error.code ?? error;
  }
}

/** Throws from an expression. */
export function raise(error) {
  throw error;
}

/** Describes an own property in words, as in `"accessor enumerable configurable"`. */
export function shapeOf(object, key) {
  const descriptor = Object.getOwnPropertyDescriptor(object, key);
  if (!descriptor) return "absent";
  const flags = ["enumerable", "writable", "configurable"].filter((flag) => descriptor[flag]);
  return ["value" in descriptor ? "data" : "accessor", ...flags].join(" ");
}
