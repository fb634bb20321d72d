import type { FlatPart, FlatSlot } from "./parts";

/**
 * Whether a slot's item lies below itself. That is what two clients get if each moves one of two
 * folders into the other, and it cuts both off from the root.
 */
export function isInOwnList(slot: FlatSlot): boolean {
  const seen = new Set<FlatPart>();
  for (let part = slot.list_; part && !seen.has(part);) {
    if (part === slot.entry_) return true;
    seen.add(part);
    part = (part.slot_?.entry_ === part && part.slot_.list_) || part.holder_;
  }
  return false;
}
