// What the constructors of `ObservableMap` and `ObservableSet` have in common.
import { defineValue, type Kind } from "../../../support/values";
import { nameFunction } from "../../reactivity/action";
import { $inspect } from "../../runtime/registry";
import { administrationOf, attach, BaseAdministration } from "../administration";
import type { CollectionOwner, Enhancer } from "../administration";
import { printable } from "../object/printing";

interface Methods {
  replace(source: unknown): unknown;
  entries(): Iterator<unknown>;
  values(): Iterator<unknown>;
}

/**
 * The one enumerable property of a collection, for tools that work on own properties. They compare
 * by it, and copy by assigning it, which gives the copy entries of its own. `structuredClone`
 * refuses the function in it, where it would otherwise return an empty object.
 */
const contents: PropertyDescriptor = {
  get() {
    const owner = administrationOf(this);
    return [owner.enhancer_, owner.target_];
  },
  set(this: Methods, [enhancer, items]) {
    // Some tools make their copy with `Object.create`.
    if (!administrationOf(this)) this.constructor();
    administrationOf(this).enhancer_ = enhancer;
    this.replace(items);
  },
  enumerable: true,
  configurable: true,
};

const handlersIn = (list: "interceptors" | "listeners"): PropertyDescriptor => ({
  get() {
    const handlers = administrationOf(this)?.extras_?.[list];
    return handlers && [...handlers];
  },
});

/**
 * Makes the constructor for `prototype`. It is a plain function, so that a subclass compiled to ES5
 * can call it on its own `this`. The enhancer is passed in, since it makes collections in turn.
 */
export function createConstructor<Constructor>(
  kind: Kind,
  { prototype }: { prototype: Methods },
  deep: Enhancer,
  fill: (owner: CollectionOwner, source: object) => void,
): Constructor {
  class CollectionAdministration extends BaseAdministration<Kind, object> {
    get kind_(): Kind {
      return kind;
    }
  }
  function Collection(this: object, source?: object, enhancer = deep, name?: string): void {
    const target = kind === "Map" ? new Map() : new Set();
    const owner = new CollectionAdministration(target, enhancer, name) as CollectionOwner;
    // Now, so that all collections get one hidden class.
    owner.secondAtom_ = undefined;
    attach(owner, (owner.object_ = this));
    Object.defineProperty(this, "$contents", contents);
    if (source) fill(owner, source);
  }
  Collection.prototype = prototype;
  defineValue(prototype, "constructor", nameFunction(Collection, `Observable${kind}`));
  Object.defineProperty(prototype, "$contents", { set: contents.set });
  // Read-only, like the native one, or lodash would take a collection for an empty object.
  Object.defineProperty(prototype, Symbol.toStringTag, { value: kind, configurable: true });
  // MobX's types declare these two. As there, only the development build fills them.
  defineValue(prototype, "interceptors_", undefined);
  defineValue(prototype, "changeListeners_", undefined);
  if (__DEV__) Object.defineProperty(prototype, "interceptors_", handlersIn("interceptors"));
  if (__DEV__) Object.defineProperty(prototype, "changeListeners_", handlersIn("listeners"));
  defineValue(prototype, $inspect, printable);
  defineValue(prototype, Symbol.iterator, function (this: Methods) {
    return kind === "Map" ? this.entries() : this.values();
  });
  return Collection as never;
}
