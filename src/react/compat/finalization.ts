import type { Reaction } from "../../index";
import { closeDraft, type Draft, openDraft, releaseDrafts } from "../tracking/drafts";

const draftsByToken = /* @__PURE__ */ new WeakMap<object, Draft[]>();

/** What releases abandoned renders, for a binding of one's own. */
export const finalizationRegistry = {
  /** Disposes and clears `holder.reaction` when `target` is collected, or after 10 seconds. */
  register(target: object, holder: { reaction: Reaction | null }, token?: object): void {
    const dispose = () => {
      holder.reaction?.dispose();
      holder.reaction = null;
    };
    const draft = openDraft({ dispose }, target);
    if (token) draftsByToken.set(token, [...(draftsByToken.get(token) ?? []), draft]);
  },
  /** Cancels what was registered with `token`. */
  unregister(token: object): void {
    draftsByToken.get(token)?.forEach(closeDraft);
    draftsByToken.delete(token);
  },
  /** The same as `clearTimers`. */
  finalizeAllImmediately: releaseDrafts,
};
