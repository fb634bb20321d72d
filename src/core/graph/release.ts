import { callEach } from "../../support/handlers";
import { isHeldFromOutside } from "./cycles";
import { detach } from "./detached";
import { clearSources } from "./links";
import { type ComputedNode, Flag, type Source, type TransientSource } from "./nodes";

/** Lets go of a source if nothing needs it. Its own sources then join the release list. */
export function release(source: Source): void {
  const flags = (source.flags_ &= ~Flag.Releasing);
  if (source.firstObserver_ && (!(flags & Flag.Cyclic) || isHeldFromOutside(source))) return;

  source.flags_ = flags & ~Flag.Live;
  if (flags & Flag.Transient) {
    (source as TransientSource).drop_();
  } else if (flags & Flag.Computed && !(flags & (Flag.Detached | Flag.KeepAlive))) {
    const node = source as ComputedNode;
    if (flags & (Flag.Cached | Flag.Retained)) detach(node);
    else {
      node.value_ = undefined;
      node.flags_ = (node.flags_ & ~Flag.Cyclic) | Flag.Dirty | Flag.Empty;
      clearSources(node);
    }
  }
  source.extras_?.onReleased_?.();
  if (flags & Flag.Live) callEach(source.extras_?.onUnobserved);
}
