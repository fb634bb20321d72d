/**
 * For libraries with no support for classes. Returns a function that, once for each prototype,
 * turns its methods into actions. That function returns the prototype's `[key, getter]` pairs.
 */
export function createClassPreparer(runInAction) {
  const gettersByPrototype = new Map();
  return (prototype) => {
    if (gettersByPrototype.has(prototype)) return gettersByPrototype.get(prototype);
    const getters = [];
    const descriptors = Object.entries(Object.getOwnPropertyDescriptors(prototype));
    for (const [key, { get, value: method }] of descriptors) {
      if (get) getters.push([key, get]);
      else if (key !== "constructor") {
        prototype[key] = function (...parameters) {
          return runInAction(() => method.apply(this, parameters));
        };
      }
    }
    gettersByPrototype.set(prototype, getters);
    return getters;
  };
}
