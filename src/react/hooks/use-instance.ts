import { useMemo, useRef, useState } from "react";
import { untracked } from "../../index";
import { haveSameEntries } from "../components";

/**
 * Returns what `create` makes, once for the life of the component. In development, Fast Refresh
 * makes it again, and the new one takes over if the code behind it was edited.
 *
 * @param codeOf Values that differ when the code does. Only the development build calls it.
 */
export function useInstance<Instance>(
  create: () => Instance,
  codeOf: (instance: Instance) => unknown[],
): Instance {
  if (!__DEV__) return useState(() => untracked(create))[0];
  const kept = useRef<{ instance_: Instance; code_: unknown[] }>(undefined);
  // Fast Refresh keeps state and refs, but runs a memo again whatever its dependencies are.
  return useMemo(
    () =>
      untracked(() => {
        const instance = create();
        const code = codeOf(instance);
        if (!kept.current || !haveSameEntries(kept.current.code_, code)) {
          kept.current = { instance_: instance, code_: code };
        }
        return kept.current.instance_;
      }),
    [],
  );
}
