import { isObservable } from "../../index";
import { isObject } from "../../support/values";

/** Whether the `this` of an action is a generator, native or compiled, as it is in each part of a flow. */
export const isGenerator = (self: unknown): self is object =>
  isObject(self) && !isObservable(self) && "next" in self && "throw" in self;
