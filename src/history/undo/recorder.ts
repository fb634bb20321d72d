import { type Edit, Editor, type Put, reversalOf } from "../../state/editing/edits";
import type { Change, Follower } from "../../state/following/follower";
import { Edge, type Node } from "../../state/following/nodes";
import { type Kind, lookUp } from "../../state/reading/containers";
import type { Scope } from "../../state/reading/scope";
import { contentsOf, type Exchange, isSameContents, rebase } from "./exchanges";
import { isOwnData, Step } from "./step";

/** An edit of a container that had just left the state. It is not meant for any heir. */
type LooseEdit = Edit & { readonly isLoose_: true };

/** Turns changes into edits, and makes those edits later, when other changes may lie in between. */
export class Recorder {
  /**
   * The container that took another's place. Unless that was undone first, an edit that was
   * recorded for the old one is meant for the new one.
   */
  private readonly heirs_ = new WeakMap<object, object>();
  private reversal_: Edit | undefined = undefined;

  constructor(
    private readonly scope_: Scope,
    private readonly follower_: Follower,
  ) {}

  willChange_(change: Change): void {
    const edit = reversalOf(change);
    this.reversal_ = change.node_.isAttached_ ? edit : ({ ...edit, isLoose_: true } as LooseEdit);
  }

  /** Call it for every change. Returns the edit that takes it back, if `willChange_` was called. */
  didChange_({ node_: node, removed_: [before], added_: [after] }: Change): Edit | undefined {
    const reversal = this.reversal_;
    this.reversal_ = undefined;
    if (after instanceof Edge) this.heirs_.delete(after.node_.container_);
    if (node.kind_ === "array" || !(before instanceof Edge && after instanceof Edge))
      return reversal;
    const [old, fresh] = [before.node_, after.node_];
    if (!this.isExchange_(old, fresh)) return reversal;
    this.heirs_.set(old.container_, fresh.container_);
    if (!reversal) return undefined;
    const [to, from] = [old, fresh].map((each) => contentsOf(each.container_, each.kind_));
    return { ...reversal, from_: from, to_: to } as Exchange;
  }

  /** Makes all the edits of a step or none. Returns the step that takes them back. */
  play_({ edits_: edits }: Step): Step {
    const inverses: Edit[] = [];
    Editor.allOrNone_((editor) => {
      for (let index = edits.length - 1; index >= 0; index--) {
        let edit = edits[index];
        if (!(edit as LooseEdit).isLoose_)
          edit = { ...edit, container_: this.heirOf_(edit.container_) };
        inverses.push(
          (edit as Exchange).from_ ? this.exchange_(editor, edit as Exchange) : editor.make_(edit),
        );
      }
    });
    return new Step(inverses);
  }

  private isExchange_(old: Node, fresh: Node): boolean {
    const { scope_: scope, follower_: follower } = this;
    if (old.isAttached_ || old.kind_ !== fresh.kind_) return false;
    if (!isOwnData(follower, old.container_) || !isOwnData(follower, fresh.container_))
      return false;
    return old.kind_ !== "object" || scope.idOf_(old.container_) === scope.idOf_(fresh.container_);
  }

  private heirOf_(container: object): object {
    let heir: object | undefined = container;
    while (heir && !this.follower_.nodeOf_(heir)?.isAttached_) heir = this.heirs_.get(heir);
    return heir ?? container;
  }

  private exchange_(editor: Editor, edit: Exchange): Edit {
    const current = lookUp(edit.container_, edit.kind_, edit.key_) as object;
    const kind = this.scope_.kindOf_(edit.value_) as Kind;
    const isAlike =
      this.scope_.kindOf_(current) === kind &&
      isOwnData(this.follower_, current) &&
      (kind !== "object" || this.scope_.idOf_(current) === this.scope_.idOf_(edit.value_));
    if (!isAlike) {
      return editor.make_({ ...edit, from_: undefined, to_: undefined } as Put);
    }
    const isAsLeft =
      current !== edit.value_ &&
      isSameContents(edit.from_, contentsOf(current, kind)) &&
      isSameContents(edit.to_, contentsOf(edit.value_ as object, kind));
    if (isAsLeft) {
      editor.make_(edit);
    } else {
      rebase(editor, edit, current, kind);
      this.heirs_.set(edit.value_ as object, current);
      this.heirs_.delete(current);
    }
    return { ...edit, value_: current, from_: edit.to_, to_: edit.from_ } as Exchange;
  }
}
