import type { Component } from "react";
import { _getGlobalState, isComputed } from "../../index";
import { warn } from "../../support/errors";
import { nameOf } from "../components";

/**
 * Warns, once per instance, when a computed reads `props`, `state` or `context`. React does not make
 * them observable, so the computed would keep its old value without a sign.
 */
export function warnOfUntrackedReads(instance: Component): void {
  let hasWarned = false;
  for (const key of ["props", "state", "context"] as const) {
    const descriptor = Object.getOwnPropertyDescriptor(instance, key);
    if (!descriptor?.configurable || !descriptor.writable) continue;
    let { value } = descriptor;
    Object.defineProperty(instance, key, {
      set: (next) => void (value = next),
      get() {
        if (!hasWarned && isComputed(_getGlobalState().trackingDerivation)) {
          hasWarned = true;
          warn(
            `A computed read this.${key} of "${nameOf(instance.constructor)}", which ` +
              `is not observable, so it will not follow changes. Use a plain getter, or a ViewModel.`,
          );
        }
        return value;
      },
    });
  }
}
