import type { IActionEvent } from "../../index";
import { isGenerator } from "../../state/following/flow-parts";
import type { Properties } from "../../support/values";
import type { Step } from "./step";

/** One run of a flow, with the flows that it starts. */
interface Run {
  /** The names of their actions, without the part that differs from step to step. */
  readonly names_: Set<string>;
}

const nameOf = (action: IActionEvent): string => action.name.replace(/ - (yield \d+|cancel)$/, "");

/** Tells which run of a flow an action is a part of. Each part has the generator as its `this`. */
export class Flows {
  private readonly runs_ = new WeakMap<object, Run>();
  /** The runs that have had a part in the current episode. */
  current_: Run[] = [];
  /** The run that the current episode continues, if it began with a part of one. */
  continued_: object | undefined = undefined;

  /** @param last The step that a part would join. */
  noteAction_(action: IActionEvent, isFirst: boolean, last: Step | undefined): void {
    if (isFirst) this.reset_();
    const self = action.object;
    let run: Run | undefined;
    if (isGenerator(self)) {
      run = this.runs_.get(self);
      if (isFirst) this.continued_ = run;
      run ??= this.current_[0] ?? { names_: new Set() };
      run.names_.add(nameOf(action));
      this.runs_.set(self, run);
    } else if (
      isFirst &&
      (action.object as Properties | undefined)?.[Symbol.toStringTag] === "Promise"
    ) {
      // `cancel` runs the flow's `finally` blocks, and is called on its promise.
      const runs = Array.from(last?.flows_ ?? []) as Run[];
      this.continued_ = run = runs.find(({ names_: names }) => names.has(nameOf(action)));
    }
    if (run && !this.current_.includes(run)) this.current_.push(run);
  }

  reset_(): void {
    if (this.current_.length > 0) this.current_ = [];
    this.continued_ = undefined;
  }
}
