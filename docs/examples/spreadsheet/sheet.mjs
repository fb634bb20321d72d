// The reactive part. Nothing here decides what to recalculate, or in which order: derivant does.
import { action, computed, makeObservable, observable } from "derivant";
import { compileFormula } from "./formula.mjs";

export class Sheet {
  /** What was typed into each cell: a number, or a formula. */
  contents = new Map();
  #values = new Map();
  #onCalculated;

  /** `onCalculated({ name, before, after })` hears of every evaluation of a formula. */
  constructor(cells, onCalculated) {
    makeObservable(this, { contents: observable, edit: action });
    this.#onCalculated = onCalculated;
    this.edit(cells);
  }

  /** Changes several cells in one action, so no formula sees only some of the changes. */
  edit(cells) {
    for (const [name, content] of cells) this.contents.set(name, content);
  }

  /** The number in a cell, or the Error that says why it has none. */
  value(name) {
    if (!this.#values.has(name)) this.#values.set(name, this.#createValue(name));
    return this.#values.get(name).get();
  }

  #createValue(name) {
    let before;
    const calculate = () => {
      const after = this.#evaluate(name);
      if (typeof after.content === "string") this.#onCalculated({ name, before, after });
      before = after;
      return after.value;
    };
    return computed(calculate, { name });
  }

  /** Evaluates a cell. The inputs are noted only to explain a recalculation to the reader. */
  #evaluate(name) {
    const content = this.contents.get(name);
    const inputs = new Map();
    const read = (input) => {
      const value = this.value(input);
      inputs.set(input, value);
      if (value instanceof Error) throw value;
      return value;
    };
    try {
      if (content === undefined) throw new Error(`there is no cell "${name}"`);
      const value = typeof content === "number" ? content : compileFormula(content)(read);
      if (!Number.isFinite(value)) throw new Error("the result is out of range");
      return { content, inputs, value };
    } catch (error) {
      return { content, inputs, value: error };
    }
  }
}
