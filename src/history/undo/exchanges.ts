// `this.list = this.list.concat(item)` is an edit of a list, written as an exchange of two. Putting
// the old one back would also take back what the history has left out since. So such an edit knows
// the contents of both, and if the list is no longer as it left it, only the difference is undone.
import { isObservable } from "../../index";
import type { Editor, Put } from "../../state/editing/edits";
import { commonEnds } from "../../state/editing/lists";
import { mergeLists } from "../../state/merging/sequences";
import { absent, isList, keysOf, type Kind, valuesOf } from "../../state/reading/containers";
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

/** What a container holds once the difference between `from` and `to` is made in it. */
function rebased(from: Contents, to: Contents, now: Contents, kind: Kind): Contents {
  const side = isList(kind) ? "values_" : "keys_";
  const result: Contents = { keys_: [], values_: [] };
  const triples = mergeLists(from[side], to[side], now[side], {
    isValue_: (key) => kind === "array" && !isObject(key),
  });
  for (const triple of triples) {
    const [old, wanted, present] = [from, to, now].map(({ values_: values }, which) =>
      triple[which] < 0 ? absent : values[triple[which]],
    );
    // In a list, a value that has taken the place of the one to remove is an addition.
    const isKept =
      isSame(old, wanted) || (isList(kind) && wanted === absent && !isSame(old, present));
    const value = isKept ? present : wanted;
    if (value === absent) continue;
    if (!isList(kind))
      result.keys_.push(triple[1] < 0 ? now.keys_[triple[2]] : to.keys_[triple[1]]);
    result.values_.push(value);
  }
  return result;
}

function plainContainer({ keys_: keys, values_: values }: Contents, kind: Kind): object {
  if (isList(kind)) return kind === "set" ? new Set(values) : values;
  if (kind === "map") return new Map(keys.map((key, index) => [key, values[index]]));
  const object = {};
  keys.forEach((key, index) => assignValue(object, key as string, values[index]));
  return object;
}

/** Makes the difference of an exchange in `current`, the container that is in its place now. */
export function rebase(editor: Editor, edit: Exchange, current: object, kind: Kind): void {
  const now = contentsOf(current, kind);
  const wanted = rebased(edit.from_, edit.to_, now, kind);
  const target = { container_: current, kind_: kind };
  if (!isObservable(current)) {
    editor.make_({ ...edit, value_: plainContainer(wanted, kind) });
  } else if (isList(kind)) {
    const [head, tail] = commonEnds(now.values_, wanted.values_);
    const [removed, added] = [now, wanted].map(({ values_: all }) =>
      all.slice(head, all.length - tail),
    );
    editor.make_({ ...target, index_: head, removed_: removed, added_: added });
  } else {
    const values = new Map(now.keys_.map((key, index) => [key, now.values_[index]]));
    wanted.keys_.forEach((key, index) => {
      const value = wanted.values_[index];
      const isThere = values.has(key) && isSame(values.get(key), value);
      values.delete(key);
      if (!isThere) editor.make_({ ...target, key_: key, value_: value, isReturning_: true });
    });
    for (const key of values.keys()) editor.make_({ ...target, key_: key, value_: absent });
    editor.make_({ ...target, order_: wanted.keys_ });
  }
}
