import {
  type ReactNode,
  useDebugValue,
  useLayoutEffect,
  useRef,
  useSyncExternalStore,
} from "react";
import { getDependencyTree, untracked } from "../../index";
import { describe, warn } from "../../support/errors";
import { createError, errorMessages } from "../errors";
import { warnOfSkippedReads } from "../tracking/compiled-code";
import { useIsServer } from "../tracking/server";
import { isUsingStaticRendering } from "../tracking/static-rendering";
import { Tracker } from "../tracking/tracker";

let serverSnapshots = 0;

/** React calls this on the server and when it hydrates, where no tracker has seen a change yet. */
function getServerSnapshot(): number {
  serverSnapshots++;
  return 0;
}

/**
 * Returns what `render` returns, and renders the component again when something it read changes.
 * `render` runs on every render, which makes this hook correct under React Compiler.
 *
 * @param name What `trace`, `spy` and dependency trees call it. The default is `render`'s name.
 * @example const count = useObserver(() => cart.items.length);
 */
export function useObserver<Result>(render: () => Result, name?: string): Result {
  if (typeof render !== "function") {
    throw createError("invalid-render-function", "useObserver()", describe(render));
  }
  if (isUsingStaticRendering()) return untracked(render);

  const owner = useRef<Tracker>(undefined);
  const tracker = (owner.current ??= new Tracker());
  const before = serverSnapshots;
  useSyncExternalStore(tracker.subscribe_, tracker.getSnapshot_, getServerSnapshot);
  // Settled by the first render, so a component always calls the same hooks, and those that mount
  // in the browser never pay for this one.
  tracker.isFromServer_ ??= serverSnapshots !== before;
  if (tracker.isFromServer_ && useIsServer()) return untracked(render);

  const reaction = tracker.begin_(name ?? (render.name || "useObserver"));
  if (__DEV__) useDebugValue(reaction, getDependencyTree);
  const result = __DEV__
    ? warnOfSkippedReads(tracker, reaction, () => tracker.render_(reaction, owner, render))
    : tracker.render_(reaction, owner, render);
  useLayoutEffect(tracker.effect_[0], tracker.effect_);
  return result;
}

/** The props of {@link Observer}: a function, either as the child or as `render`. */
interface ObserverProps {
  children?(): ReactNode;
  render?(): ReactNode;
}

function renderRegion({ children, render }: ObserverProps): ReactNode {
  let view = children || render;
  if (typeof view !== "function") {
    if (__DEV__ && view) {
      warn(errorMessages["invalid-render-function"]("<Observer>", describe(view)));
    }
    view = () => null;
  }
  // Engines name an inline function after the prop that holds it, which says nothing.
  const { name } = view;
  return useObserver(view, name && name !== "children" && name !== "render" ? name : "Observer");
}

/**
 * Renders a function, and renders it again by itself when something it read changes.
 *
 * @example <Observer>{() => <b>{user.name}</b>}</Observer>
 */
export const Observer = /* @__PURE__ */ Object.assign(renderRegion, { displayName: "Observer" });
