import { type Edit, Editor, type Put, reversalOf } from "../../state/editing/edits";
import type { Change, Follower } from "../../state/following/follower";
import { Edge, type Node } from "../../state/following/nodes";
import { lookUp } from "../../state/reading/containers";
import type { Scope } from "../../state/reading/scope";
import { contentsOf, type Exchange, isOwnData, isSameContents, Rebaser } from "./exchanges";
import { Step } from "./step";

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
      const make = (edit: Edit): void => void inverses.push(editor.make_(edit));
      for (let index = edits.length - 1; index >= 0; index--) {
        let edit = edits[index];
        if (!(edit as LooseEdit).isLoose_)
          edit = { ...edit, container_: this.heirOf_(edit.container_) };
        if ((edit as Exchange).from_) this.exchange_(edit as Exchange, make);
        else make(edit);
      }
    }, this.follower_);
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

  /** An inverse keeps the properties of its edit, so `make` gets the contents the other way round. */
  private exchange_(edit: Exchange, make: (edit: Edit) => void): void {
    const { from_: from, to_: to } = edit;
    const old = edit.value_ as object;
    const current = lookUp(edit.container_, edit.kind_, edit.key_) as object;
    const rebaser = new Rebaser(make, this.scope_, this.follower_);
    if (!rebaser.isVersionOf_(current, old)) {
      return make({ ...edit, from_: undefined, to_: undefined } as Put);
    }
    const kind = this.scope_.kindOf_(old)!;
    const now = contentsOf(current, kind);
    const isAsLeft =
      current !== old && isSameContents(from, now) && isSameContents(to, contentsOf(old, kind));
    const value = isAsLeft ? old : rebaser.rebase_(from, to, current);
    if (value !== current) {
      make({ ...edit, value_: value, from_: contentsOf(value, kind), to_: now } as Exchange);
    }
    if (value !== old) this.heirs_.set(old, value).delete(value);
  }
}
