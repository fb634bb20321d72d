// React Compiler turns a component or a hook into blocks that are skipped while their inputs are
// the same objects:
//
//     if ($[0] !== cart.items) { list = cart.items.map(…); $[0] = cart.items; $[1] = list; }
//
// A block begins by reading a slot of the cache `$`, and ends by writing that slot. So watching the
// cache tells which observables were read inside which block. A render that skips a block, and does
// not read those observables elsewhere, shows output that no change will reach any more.
//
// Only the development build does this. It relies on React's internals, and stays silent without them.
import * as React from "react";
import { _graphAccess, type Reaction } from "../../index";
import { warn } from "../../support/errors";

type Hook = (...args: unknown[]) => unknown;
type Dispatcher = Record<string, Hook | undefined>;

/** The sources that each block of a component has read, by its cache and its first slot. */
type Blocks = Map<string, Set<object>>;

const blocksOf = /* @__PURE__ */ new WeakMap<object, Blocks>();
/** The names of the components that were reported, since a list would repeat one for each row. */
const reported = /* @__PURE__ */ new Set<string>();

/** Runs `render` with `watch` applied to each cache that compiled code asks React for. */
function withWatchedCaches<Result>(watch: (cache: unknown[]) => unknown[], render: () => Result) {
  const internals = (name: string) => Reflect.get(React, name);
  const since19 = internals("__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE");
  const dispatcher: Dispatcher | undefined = since19
    ? since19.H
    : internals("__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED")?.ReactCurrentDispatcher
        ?.current;
  // On React 18, the compiler's runtime keeps the cache in a memo, and marks it.
  const name = since19 ? "useMemoCache" : "useMemo";
  const isCache = (value: unknown): value is unknown[] =>
    Array.isArray(value) &&
    (since19 || !!Object.getOwnPropertyDescriptor(value, Symbol.for("react.memo_cache_sentinel")));

  const hook = dispatcher?.[name];
  if (!hook) return render();
  dispatcher[name] = (...args) => {
    const result = hook(...args);
    return isCache(result) ? watch(result) : result;
  };
  try {
    return render();
  } finally {
    dispatcher[name] = hook;
  }
}

/**
 * Runs `track`, which renders `component` under `reaction`, and warns if the compiler's memoisation
 * made the render lose an observable that its output depends on.
 */
export function warnOfSkippedReads<Result>(
  component: object,
  reaction: Reaction,
  track: () => Result,
): Result {
  const graph = _graphAccess;
  if (!graph) return track();
  /** The blocks that were reached and have not run, with the sources that came before each. */
  const skipped = new Map<string, object[]>();
  let caches = 0;

  function watch(cache: unknown[]): unknown[] {
    if (reported.has(graph!.describe(reaction).name)) return cache;
    if (!blocksOf.has(component)) blocksOf.set(component, new Map());
    const blocks = blocksOf.get(component)!;
    const prefix = `${caches++} `;
    return new Proxy(cache, {
      get(_, slot) {
        skipped.set(prefix + String(slot), graph!.sources(reaction));
        return Reflect.get(cache, slot);
      },
      set(_, slot, value) {
        const block = prefix + String(slot);
        if (skipped.has(block)) {
          const before = new Set(skipped.get(block));
          const read = graph!.sources(reaction).filter((source) => !before.has(source));
          // On a later render, the reaction still has the sources of the one before.
          blocks.set(block, new Set([...(blocks.get(block) ?? []), ...read]));
          skipped.delete(block);
        }
        return Reflect.set(cache, slot, value);
      },
    });
  }

  const result = withWatchedCaches(watch, track);
  if (caches === 0) return result;
  const current = new Set(graph.sources(reaction));
  for (const [block, sources] of blocksOf.get(component)!) {
    const lost = [...sources].filter((source) => !current.has(source));
    if (lost.length > 0 && skipped.has(block)) {
      report(graph.describe(reaction).name, graph.describe(lost[0]).name);
      break;
    }
    // What a block read before it ran again is no longer part of the output.
    if (!skipped.has(block)) lost.forEach((source) => sources.delete(source));
  }
  return result;
}

function report(component: string, observable: string): void {
  reported.add(component);
  warn(
    `"${component}" goes stale: React Compiler skipped the code that reads '${observable}', so ` +
      `changes to it are not shown. Write "use no memo" as the first line of the component, and ` +
      `of each hook of yours that reads observables.`,
  );
}
