// The six operations of RFC 6902, carried out on drafts.
import { isEqual } from "../../state/form/json";
import { findLinks, type FoundLink } from "../../state/form/links";
import { keyOf, maximumDepth, parsePointer, pointerOf } from "../../state/form/names";
import { absent, isInstance, isList } from "../../state/reading/containers";
import type { Snapshot } from "../../state/reading/options";
import type { Scope } from "../../state/reading/scope";
import { reasonOf } from "../../support/errors";
import { isObject } from "../../support/values";
import { createError } from "../errors";
import { Encoder } from "../snapshot/encoder";
import { importData } from "../snapshot/import";
import type { Patch } from "../types";
import { baseOf, Data, Draft, jsonOf } from "./drafts";
import { isReadOnly } from "./places";
import { type Address, Targets } from "./targets";

const operations = ["add", "remove", "replace", "move", "copy", "test"];

function tokensOf(pointer: unknown): string[] | undefined {
  const tokens = parsePointer(pointer);
  if (tokens && tokens.length > maximumDepth + 1) {
    throw createError("state-too-deep", pointer as string);
  }
  return tokens;
}

/** A key of a draft. */
interface Target {
  readonly draft_: Draft;
  readonly key_: unknown;
  /** No observable lies above it, so what is there has to be updated rather than replaced. */
  readonly isFixed_: boolean;
  /** The live containers above it, each with the number of tokens that lead there. */
  readonly above_: [container: object, depth: number][];
}

/** Thrown on the way to a field that is left out, which ends the operation without an effect. */
const omitted = /*#__PURE__*/ Symbol();

/** The state as the operations so far have left it. */
export class Document {
  /** Holds the root under the key "", so that the root is a target like any other. */
  readonly top_: Draft;
  /** Set once a value has had a link. */
  targets_: Targets | undefined = undefined;
  /** Links to something that a later operation has to bring. */
  private readonly early_: FoundLink[] = [];

  constructor(private readonly scope_: Scope) {
    this.top_ = new Draft({ "": scope_.root_ });
  }

  applyAll_(patches: readonly Patch[]): void {
    for (const patch of patches) {
      try {
        this.apply_(patch);
      } catch (error) {
        if (error !== omitted) throw error;
      }
    }
    for (const found of this.early_) {
      if (!this.bind_(found)) throw createError("patch-path-missing", reasonOf(found.link_.path));
    }
  }

  private apply_(patch: Patch): void {
    const { op, path, from, value } = (isObject(patch) ? patch : {}) as Record<string, unknown>;
    const refuse = (field: string): never => {
      throw createError("invalid-patch", reasonOf(path), field);
    };
    if (!operations.includes(op as string)) refuse("op");
    const tokens = tokensOf(path) ?? refuse("path");
    if (op === "remove") {
      if (tokens.length === 0) refuse("path");
      this.remove_(tokens, true);
    } else if (op === "move" || op === "copy") {
      const source = tokensOf(from) ?? refuse("from");
      if (op === "copy") {
        this.putData_(tokens, this.jsonAt_(source), true);
      } else if (from === path) {
        valueAt(this.locate_(source), source);
      } else if ((path as string).startsWith(`${from}/`)) {
        throw createError("cyclic-state", path as string);
      } else {
        this.move_(source, tokens);
      }
    } else {
      if (!("value" in patch)) refuse("value");
      if (op !== "test") return this.putData_(tokens, value, op === "add");
      const { data_: json } = importData(value, this.scope_, tokens.slice());
      if (!isEqual(this.jsonAt_(tokens), json)) {
        throw createError("patch-test-failed", path as string);
      }
    }
  }

  private jsonAt_(tokens: string[]): Snapshot {
    const target = this.locate_(tokens);
    return jsonOf(valueAt(target, tokens), this.encoderFor_(target.above_, tokens));
  }

  private encoderFor_(above: Target["above_"], tokens: string[]): Encoder {
    const encoder = new Encoder(this.scope_);
    const { trail_: trail } = encoder;
    for (const [container, depth] of above) {
      while (trail.length < depth) trail.push(tokens[trail.length]);
      encoder.enter_(container);
    }
    while (trail.length < tokens.length) trail.push(tokens[trail.length]);
    return encoder;
  }

  private move_(source: string[], tokens: string[]): void {
    const { draft_: draft, key_: key } = this.locate_(source);
    const moved = this.remove_(source, false);
    let target;
    try {
      target = this.locate_(tokens);
    } catch (error) {
      // The value must not vanish on its way to a field that is left out.
      if (isList(draft.kind_)) draft.splice_(key as number, 0, moved);
      else draft.set_(key, moved);
      throw error;
    }
    // By way of a second path to it, a move could put a container inside itself.
    if (target.above_.some(([container]) => container === baseOf(moved))) {
      throw createError("cyclic-state", pointerOf(tokens));
    }
    this.put_(target, tokens, moved, true);
  }

  private remove_(tokens: string[], isDropped: boolean): unknown {
    const target = this.locate_(tokens);
    const { draft_: draft, key_: key } = target;
    const value = valueAt(target, tokens);
    if (target.isFixed_) throw createError("not-state", pointerOf(tokens));
    if (isList(draft.kind_)) draft.splice_(key as number, 1);
    else draft.set_(key, absent);
    if (isDropped) draft.dropped_.push(value);
    return value;
  }

  private putData_(tokens: string[], value: unknown, isAdded: boolean): void {
    const { data_: json, hasLinks_, isTooLarge_ } = importData(value, this.scope_, tokens.slice());
    if (isTooLarge_) throw createError("state-too-large", pointerOf(tokens));
    this.put_(this.locate_(tokens), tokens, new Data(json), isAdded);
    if (!hasLinks_) return;
    for (const found of findLinks(json)) if (!this.bind_(found)) this.early_.push(found);
  }

  /** A link's path holds for the moment of its operation, so it is followed at once. */
  private bind_({ link_: link, field_: field }: FoundLink): boolean {
    const tokens = parsePointer(link.path);
    const address = tokens && this.addressOf_(tokens);
    if (address) (this.targets_ ??= new Targets()).add_(link, address, field);
    return !!address;
  }

  private addressOf_(tokens: string[]): Address | undefined {
    let value = this.top_.get_("");
    for (let index = 0; ;) {
      const source = value instanceof Draft ? value.source_ : value;
      if (source instanceof Data && (source === value || index === tokens.length)) {
        return isObject(source.json_)
          ? { data_: source.json_, tokens_: tokens.slice(index) }
          : undefined;
      }
      const kind = source instanceof Data ? "object" : this.scope_.kindOf_(source);
      if (!kind) return undefined;
      if (index === tokens.length && kind !== "box") return { live_: source as object };
      const draft = value instanceof Draft ? value : new Draft(source as object);
      if (kind === "set" && (tokens[index++] !== "values" || index === tokens.length)) return;
      value = draft.get_(kind === "box" ? "" : draft.keyOf_(tokens[index++]));
    }
  }

  private put_(target: Target, tokens: string[], value: unknown, isAdded: boolean): void {
    const { draft_: draft, key_: key } = target;
    const isInserted = isAdded && isList(draft.kind_);
    if (key === absent || (isInserted && (key as number) > draft.length_)) throw missing(tokens);
    if (isInserted) {
      if (target.isFixed_) throw createError("not-state", pointerOf(tokens));
      draft.splice_(key as number, 0, value);
      return;
    }
    const former = isAdded ? draft.get_(key) : valueAt(target, tokens);
    const base = baseOf(former);
    // Anywhere else the old value is left as it is, because another place may hold it too.
    if (target.isFixed_ || this.scope_.kindOf_(base) === "box") {
      draft.set_(key, new Data(jsonOf(value, this.encoderFor_(target.above_, tokens)), base));
    } else {
      draft.set_(key, value instanceof Data ? new Data(value.json_, absent, base) : value);
      if (former !== absent) draft.dropped_.push(former);
    }
  }

  /** Opens a draft for each container on the way to the last token. */
  private locate_(tokens: string[]): Target {
    const above: Target["above_"] = [];
    let draft = this.top_;
    let key: unknown = "";
    let isFixed = true;
    for (let index = 0; index < tokens.length;) {
      let value = draft.get_(key);
      if (value === absent) throw missing(tokens.slice(0, index));
      const source = value instanceof Draft ? value.source_ : value;
      const kind = source instanceof Data ? undefined : this.scope_.kindOf_(source);
      const isMember = kind === "set" && tokens[index] === "values" && index + 1 < tokens.length;
      // The tag of a map or a set, and the inside of a date, exist only in the snapshot.
      const isForm =
        kind === "set" ? !isMember : !kind || (kind !== "box" && tokens[index] === "$type");
      if (isForm && !(source instanceof Data)) {
        value = new Data(jsonOf(value, this.encoderFor_(above, tokens.slice(0, index))), source);
      }
      if (!(value instanceof Draft)) {
        if (value instanceof Data && !isObject(value.json_))
          throw missing(tokens.slice(0, index + 1));
        draft.set_(key, (value = new Draft(value as object)));
      }
      draft = value as Draft;
      const isLive = !(draft.source_ instanceof Data);
      if (isLive) above.push([draft.source_, index]);
      if (isMember) index++;
      key = kind === "box" ? "" : draft.keyOf_(tokens[index++]);
      isFixed &&= isLive && isReadOnly(source, draft.kind_, key);
      if (this.scope_.omits_ && isRecord(draft)) this.checkOmitted_(above, tokens.slice(0, index));
    }
    return { draft_: draft, key_: key, isFixed_: isFixed, above_: above };
  }

  private checkOmitted_(above: Target["above_"], tokens: string[]): void {
    const locate = () => ({
      owner:
        above
          .map(([each]) => each)
          .reverse()
          .find(isInstance) ?? this.scope_.root_,
      path: pointerOf(tokens),
    });
    const field = keyOf("object", tokens[tokens.length - 1]) as string;
    if (this.scope_.omits_!(field, locate)) throw omitted;
  }
}

/** Whether a draft's keys are fields, rather than those of a map or of another tagged value. */
const isRecord = (draft: Draft): boolean =>
  draft.kind_ === "object" && !(draft.source_ instanceof Data && draft.changes_.has("$type"));

const missing = (tokens: string[]): Error => createError("patch-path-missing", pointerOf(tokens));

function valueAt({ draft_: draft, key_: key }: Target, tokens: string[]): unknown {
  const value = draft.get_(key);
  if (value === absent) throw missing(tokens);
  return value;
}
