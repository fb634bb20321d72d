import type { Text } from "yjs";
import { createAtom, type IAtom } from "../index";

/** The texts that editors have been given. A reaction that asked for one hears when it is replaced. */
export class Editors {
  private readonly given_ = new WeakSet<object>();
  private readonly watched_ = new Map<IAtom, () => boolean>();

  has_(type: object): boolean {
    return this.given_.has(type);
  }

  give_(text: Text, isReplaced: () => boolean): Text {
    const atom: IAtom = createAtom(
      "yjs.text",
      () => this.watched_.set(atom, isReplaced),
      () => this.watched_.delete(atom),
    );
    atom.reportObserved();
    this.given_.add(text);
    return text;
  }

  /** Call it when the store and the document agree. */
  review_(): void {
    if (this.watched_.size === 0) return;
    for (const [atom, isReplaced] of Array.from(this.watched_)) {
      if (isReplaced() && this.watched_.delete(atom)) atom.reportChanged();
    }
  }
}
