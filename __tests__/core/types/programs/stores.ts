import * as mobx from "mobx";
import { action, computed, flow, flowResult, observable, override } from "mobx";
import { makeAutoObservable, makeObservable } from "mobx";
import type { AnnotationMapEntry, AnnotationsMap, CancellablePromise } from "mobx";
import { exactly } from "./exactly.js";

export class Store {
  count = 0;
  private secret = "";
  protected shared?: number;

  constructor() {
    makeObservable(this, { count: observable, double: computed, raise: action, load: flow });
    makeObservable(this, {
      double: computed({ keepAlive: true }),
      raise: action("up"),
      load: true,
    });
    makeObservable<Store, "secret" | "shared">(this, { secret: observable, shared: false });
    makeObservable<this, "secret">(this, { secret: observable }, { name: "store" });
    makeAutoObservable<Store, "secret">(this, { secret: false, count: true }, { autoBind: true });

    // @ts-expect-error A private key must be named in the type arguments.
    makeObservable(this, { secret: observable });
    // @ts-expect-error A key that is named must be annotated.
    makeObservable<Store, "secret">(this, {});
    // @ts-expect-error There is no such member.
    makeAutoObservable(this, { cuont: observable });
    // @ts-expect-error A string is no annotation.
    makeObservable(this, { count: "observable" });
    // @ts-expect-error Nor is any function.
    makeObservable(this, { raise: mobx.autorun });
  }

  get double() {
    return this.count * 2 + this.secret.length;
  }

  raise(step: number) {
    this.count += step;
  }

  *load(url: string) {
    const text: string = yield Promise.resolve(url);
    return text.length;
  }

  save = flow(function* (this: Store, force: boolean) {
    yield this.load("");
    return force ? "saved" : null;
  });
}

export class Generic<T> extends Store {
  items: T[] = [];
  constructor() {
    super();
    makeObservable(this, { items: observable, raise: override });
  }
}

const store = new Store();
exactly<Store>()(makeAutoObservable(store));
exactly<CancellablePromise<number>>()(flowResult(store.load("")));
exactly<CancellablePromise<"saved" | null>>()(flowResult(store.save(true)));
export const noFlow: never[] = [] as ReturnType<typeof flowResult<number>>[];
exactly<void>()(store.save(true).cancel());
// @ts-expect-error The flow takes a boolean.
store.save("yes");
// @ts-expect-error A flow needs a generator.
flow(async () => 1);

export const count = flow(async function* (start: number, step?: number) {
  yield step;
  return start;
});
exactly<(start: number, step?: number) => CancellablePromise<number>>()(count);
count(1).catch((error: Error) => {
  if (mobx.isFlowCancellationError(error)) return error satisfies mobx.FlowCancellationError;
});

export const entry: AnnotationMapEntry = Math.random() > 0.5 ? observable : false;
export const annotations: AnnotationsMap<Store, "secret"> = { secret: entry, count: observable };
export const options: mobx.CreateObservableOptions = { defaultDecorator: observable, deep: false };
export function makeModel<T extends object>(model: T, chosen?: AnnotationsMap<T, never>): T {
  return observable(model, chosen, options);
}

export const literal = observable(
  {
    n: 1,
    get double() {
      return this.n * 2;
    },
    reset() {
      this.n = 0;
    },
  },
  { reset: action },
);
exactly<number>()(literal.double);
// @ts-expect-error A getter without a setter is read-only.
literal.double = 1;
// @ts-expect-error There is no such member.
observable({ n: 1 }, { m: observable });

const extended = mobx.extendObservable(store, { extra: 1 }, { extra: observable });
exactly<Store & { extra: number }>()(extended);
// @ts-expect-error Only the new properties can be annotated.
mobx.extendObservable(store, { extra: 1 }, { count: observable });

export const identity = action(<T>(value: T) => value);
exactly<string>()(identity("text" as string));
exactly<(n: number) => string>()(action("named", (n: number) => `${n}`));
exactly<(() => void) | undefined>()(action(undefined as (() => void) | undefined));
exactly<(n: number) => number>()(mobx._autoAction((n: number) => n));
// @ts-expect-error An action needs a function.
action("named", 1);

export const factories: [mobx.IObservableFactory, mobx.IComputedFactory, mobx.IActionFactory] = [
  observable,
  computed,
  action,
];
// A library that passes annotations on must be able to name their types in its declarations.
export const passedOn = { observable, computed, action, flow, override, named: action("named") };
