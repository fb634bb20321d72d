// What the store takes from the document, and what it reports instead.
import { Text } from "yjs";
import { isEqual } from "../../state/form/json";
import { keyOf } from "../../state/form/names";
import { absent, isAccessor, isInstance, roleOf } from "../../state/reading/containers";
import type { Snapshot } from "../../state/reading/options";
import { reasonOf } from "../../support/errors";
import { isObject } from "../../support/values";
import { createError } from "../errors";
import { type Entry, kindOfEntry, Part, type Tie } from "../model";
import { plainKeyOf } from "../plain/values";
import type { Place } from "../store/place";
import type { Store } from "../store/store";
import type { Texts } from "../texts";
import type { Kind } from "../../state/reading/containers";

/** In place of a value: the store keeps what it has. */
export const refused = /*#__PURE__*/ Symbol();

type Code = "remote-wrong-kind" | "remote-not-state" | "remote-unreadable" | "remote-too-deep";

export const keyIn = (part: Part, kind: Kind, name: string): unknown =>
  part.isPlain_ ? plainKeyOf(kind, name) : keyOf(kind, name);

export class Checks {
  constructor(
    private readonly store_: Store,
    private readonly texts_: Texts,
  ) {}

  refuse_(code: Code, place: Place): typeof refused {
    const { path_: path } = place;
    this.store_.scope_.report_(createError(code, path), path);
    return refused;
  }

  /** Reports what a reviver, a codec, a setter or an interceptor threw. */
  fail_(error: unknown, place: Place): typeof refused {
    const { path_: path } = place;
    this.store_.scope_.report_(createError("remote-refused", path, reasonOf(error)), path, error);
    return refused;
  }

  /** Whether a key takes data. A field that a class lacks may be a newer release's, and is no error. */
  admits_(place: Place, entry: Entry, isFixed = false): boolean {
    const { container_: container, key_: key } = place;
    if (key === absent) return this.refuse_("remote-unreadable", place) !== refused;
    if (place.kind_ !== "object") return true;
    if (this.store_.scope_.isOmitted_(place)) return false;
    const role = key === "__proto__" ? "taken" : roleOf(container, key as string);
    const isNews = entry !== absent || key === "__proto__";
    if (role === "taken" && isNews) this.refuse_("remote-not-state", place);
    if (role !== "field") return role === "free" && !isFixed && !isInstance(container);
    return !isFixed || entry instanceof Part || isAccessor(container, key as string);
  }

  /** Whether `fits_` may refuse a primitive of the flat layout under this key. */
  hasKindFor_(tie: Tie, key: unknown): boolean {
    return !!tie.declared_?.has(key);
  }

  /**
   * Whether an entry is of a kind that its place takes. A binding writes only what its store held,
   * so in the flat layout just the declared collections and child stores are held to their kind:
   * refusing a number for a string there would split the clients over a field that takes both.
   */
  fits_(entry: Entry, current: unknown, place: Place, isPlain: boolean): boolean {
    const { store_: store } = this;
    const { scope_: scope } = store;
    const isBlank = (value: unknown): boolean =>
      value === null || value === undefined || value === absent;
    if (!kindOfEntry(entry)) return true;
    if (!isPlain) {
      const kind = store.tieOf_(place.container_)?.declared_?.get(place.key_);
      return !kind || (entry instanceof Part && entry.fits_(kind));
    }
    if (typeof current === "string" && scope.hasTexts_ && scope.isText_(place)) {
      return typeof entry === "string" || entry instanceof Text;
    }
    if (place.kind_ !== "object") {
      const { revive } = scope.options_;
      const holdsInstances = isObject(revive) && !!scope.reviverFor_(place.field_);
      return !holdsInstances || entry instanceof Part;
    }
    const { container_: container, key_: key } = place;
    if (!store.hasShape_(container)) return true;
    if (isBlank(current)) {
      store.unions_.add_(container, key);
      return true;
    }
    if (store.unions_.has_(container, key)) return true;
    const kind = scope.kindOf_(current);
    if (entry instanceof Part || kind) return entry instanceof Part && entry.fits_(kind);
    return kindOfEntry(entry) === kindOfEntry(scope.encodeLeaf_(current));
  }

  /** The value of an entry that is no part. If `current` is equal to it, that is kept. */
  decode_(entry: Entry, current: unknown, place: Place): unknown {
    if (!isObject(entry)) return entry;
    if (entry instanceof Text) return this.texts_.read_(entry);
    const { scope_: scope } = this.store_;
    const data = entry as Snapshot;
    if (isObject(current) && isEqual(scope.encodeLeaf_(current), data)) return current;
    const value = scope.decodeLeaf_(data);
    return value === absent ? this.refuse_("remote-unreadable", place) : value;
  }
}
