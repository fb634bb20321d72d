// `this.list = this.list.concat(item)` is an edit of a list, written as an exchange of two. Putting
// the old one back would also take back what the history has left out since. So such an edit knows
// the contents of both, and if the list is no longer as it left it, only the difference is undone.
import { isObservable } from "../../index";
import type { Edit, Put } from "../../state/editing/edits";
import { commonEnds } from "../../state/editing/lists";
import type { Graph } from "../../state/following/graph";
import { mergeLists } from "../../state/merging/sequences";
import {
  absent,
  hasPlainPrototype,
  isList,
  keysOf,
  type Kind,
  valuesOf,
} from "../../state/reading/containers";
import type { Scope } from "../../state/reading/scope";
import { assignValue, isObject, isSame } from "../../support/values";

/** A shallow copy of a container. A list has no keys. */
export interface Contents {
  readonly keys_: unknown[];
  readonly values_: unknown[];
}

/** Stores a container in the place of another of the same kind, which nothing else holds. */
export interface Exchange extends Put {
  /** What the container in the place should hold now. */
  readonly from_: Contents;
  readonly to_: Contents;
}

export const contentsOf = (container: object, kind: Kind): Contents => ({
  keys_: isList(kind) ? [] : keysOf(container, kind),
  values_: valuesOf(container, kind),
});

const isSameList = (left: unknown[], right: unknown[]): boolean =>
  left.length === right.length && commonEnds(left, right)[0] === left.length;

export const isSameContents = (left: Contents, right: Contents): boolean =>
  isSameList(left.keys_, right.keys_) && isSameList(left.values_, right.values_);

function plainContainer({ keys_: keys, values_: values }: Contents, kind: Kind): object {
  if (isList(kind)) return kind === "set" ? new Set(values) : values;
  if (kind === "map") return new Map(keys.map((key, index) => [key, values[index]]));
  const object = {};
  keys.forEach((key, index) => assignValue(object, key as string, values[index]));
  return object;
}

/** Whether a container is a collection or plain data, and is held in one place at most. */
export function isOwnData(graph: Graph, container: unknown): boolean {
  const holder = graph.nodeOf_(container)?.holder_;
  if (holder?.next_ || container === graph.rules_.root_) return false;
  const kind = graph.rules_.kindOf_(container);
  return kind === "object" ? hasPlainPrototype(container as object) : !!kind && kind !== "box";
}

/** Makes the difference between two contents in a container that has changed in other ways since. */
export class Rebaser {
  private readonly done_ = new Set<unknown>();

  constructor(
    private readonly make_: (edit: Edit) => void,
    private readonly scope_: Scope,
    private readonly graph_: Graph,
  ) {}

  /** Whether `current` may stand for `other`, as a later copy of it. */
  isVersionOf_(current: unknown, other: unknown): boolean {
    const { scope_: scope } = this;
    const kind = scope.kindOf_(current);
    if (kind !== scope.kindOf_(other) || !isOwnData(this.graph_, current)) return false;
    return kind !== "object" || scope.idOf_(current) === scope.idOf_(other);
  }

  /** Returns `current`, or a changed copy if it is not observable. */
  rebase_(from: Contents, to: Contents, current: object): object {
    const kind = this.scope_.kindOf_(current)!;
    const now = contentsOf(current, kind);
    this.done_.add(current);
    const wanted = this.merge_(from, to, now, kind);
    if (!isObservable(current)) return plainContainer(wanted, kind);
    const target = { container_: current, kind_: kind };
    if (isList(kind)) {
      const [head, tail] = commonEnds(now.values_, wanted.values_);
      const [removed, added] = [now, wanted].map(({ values_: all }) =>
        all.slice(head, all.length - tail),
      );
      this.make_({ ...target, index_: head, removed_: removed, added_: added });
      return current;
    }
    const values = new Map(now.keys_.map((key, index) => [key, now.values_[index]]));
    wanted.keys_.forEach((key, index) => {
      const value = wanted.values_[index];
      const isThere = values.has(key) && isSame(values.get(key), value);
      values.delete(key);
      if (!isThere) this.make_({ ...target, key_: key, value_: value, isReturning_: true });
    });
    for (const key of values.keys()) this.make_({ ...target, key_: key, value_: absent });
    this.make_({ ...target, order_: wanted.keys_ });
    return current;
  }

  private merge_(from: Contents, to: Contents, now: Contents, kind: Kind): Contents {
    const { scope_: scope } = this;
    // An item that has been copied is known by its id.
    const ids = new Map<unknown, unknown>();
    const keyOf = (item: unknown): unknown => {
      const id = scope.kindOf_(item) === "object" ? scope.idOf_(item) : undefined;
      if (id !== undefined && !ids.has(id)) ids.set(id, item);
      return id === undefined ? item : ids.get(id);
    };
    const [base, mine, theirs] = [from, to, now].map((each) =>
      isList(kind) ? each.values_.map(keyOf) : each.keys_,
    );
    const result: Contents = { keys_: [], values_: [] };
    const isValue = (key: unknown): boolean => kind === "array" && !isObject(key);
    for (const triple of mergeLists(base, mine, theirs, { isValue_: isValue })) {
      const [old, wanted, present] = [from, to, now].map(({ values_: values }, side) =>
        triple[side] < 0 ? absent : values[triple[side]],
      );
      // In a list, a value that has taken the place of the one to remove is an addition.
      const isAddition = isList(kind) && wanted === absent && theirs[triple[2]] !== base[triple[0]];
      const value =
        isAddition || isSame(old, wanted) ? present : this.choose_(old, wanted, present);
      if (value === absent) continue;
      if (!isList(kind)) result.keys_.push(triple[1] < 0 ? theirs[triple[2]] : mine[triple[1]]);
      result.values_.push(value);
    }
    return result;
  }

  /** A part that was copied by the step, and again since, is merged in turn. */
  private choose_(old: unknown, wanted: unknown, present: unknown): unknown {
    const isCopy = (other: unknown): boolean =>
      other !== present &&
      !this.graph_.nodeOf_(other)?.isAttached_ &&
      this.isVersionOf_(present, other);
    if (this.done_.has(present) || !isCopy(old) || !isCopy(wanted)) return wanted;
    const [from, to] = [old, wanted].map((each) =>
      contentsOf(each as object, this.scope_.kindOf_(each)!),
    );
    return this.rebase_(from, to, present as object);
  }
}
