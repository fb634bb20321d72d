// A view binding may give a component a new reaction for a render. Reactions with the same name
// and the same callback are taken for one, so that a component has one story.
import { graph, type Held, hold } from "./graph";
import type { RunRecord } from "./records";

interface Succession {
  name: string;
  latest: Held<object>;
}

/** The reaction, or once that is disposed, the one that has taken its place. */
const heirOf = (own: Held<object>, succession: Succession): Held<object> => ({
  deref() {
    const node = own.deref();
    return node && graph.describe(node).state !== "disposed" ? node : succession.latest.deref();
  },
});

export class Successions {
  private readonly byCallback = new WeakMap<object, Succession>();
  /** The latest run in the code that is running now. */
  private previous: { run: RunRecord; succession: Succession } | undefined = undefined;

  /** Corrects the record of a run that is starting, if it repeats or succeeds another. */
  follow(run: RunRecord, node: object, callback: object): void {
    const { previous } = this;
    let succession = this.byCallback.get(callback);
    const own = hold(node);
    if (!succession || succession.name !== run.name) {
      this.byCallback.set(callback, (succession = { name: run.name, latest: own }));
    } else if (run.causes.arrivals.length === 0 && previous?.succession === succession) {
      run.isRepeat = true;
      run.isFirst = previous.run.isFirst;
      run.causes = previous.run.causes;
    } else {
      run.isFirst = false;
    }
    succession.latest = own;
    run.node = heirOf(own, succession);
    this.previous = { run, succession };
    if (!previous) void Promise.resolve().then(() => (this.previous = undefined));
  }
}
