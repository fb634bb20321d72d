import type { Context } from "./types";

type Supply = (context: Context) => unknown;

function defineInput(prototype: object, name: string, supply: Supply): void {
  function remember(this: Context, value: unknown): unknown {
    const descriptor = { value, configurable: true, enumerable: true, writable: true };
    Object.defineProperty(this, name, descriptor);
    return value;
  }
  Object.defineProperty(prototype, name, {
    configurable: true,
    get(this: Context) {
      return remember.call(this, supply(this));
    },
    set: remember,
  });
}

/** Makes contexts. Coeffects are getters on their prototype, so an event pays for those it reads. */
export class Coeffects {
  private readonly prototype_: Record<string, unknown>;
  private readonly supplies_ = new Map<string, Supply>();

  constructor() {
    const builtIn: object = Object.create(null);
    defineInput(builtIn, "now", () => Date.now());
    defineInput(builtIn, "random", () => Math.random());
    this.prototype_ = Object.create(builtIn);
  }

  define_(name: string, supply: Supply): () => void {
    this.supplies_.set(name, supply);
    defineInput(this.prototype_, name, supply);
    return () => {
      if (this.supplies_.get(name) !== supply) return;
      this.supplies_.delete(name);
      delete this.prototype_[name];
    };
  }

  createContext_(event: string, values: object | undefined): Context {
    const context = Object.assign(Object.create(this.prototype_), values);
    context.event = event;
    return context;
  }
}
