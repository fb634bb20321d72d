// The six operations of RFC 6902, carried out on drafts.
import { isObservable } from "../index";
import { absent, isList, isObject, kindOf } from "./containers";
import { importData, isEqual } from "./data";
import { baseOf, canOpen, Data, Draft, jsonOf } from "./drafts";
import { createError, reasonOf } from "./errors";
import { maximumDepth, pointerOf } from "./form";
import type { Encoder } from "./snapshot";
import type { Patch } from "./types";

const operations = ["add", "remove", "replace", "move", "copy", "test"];

function parsePointer(pointer: unknown): string[] | undefined {
  if (typeof pointer !== "string" || /^[^/]|~(?![01])/.test(pointer)) return undefined;
  const tokens = pointer.split("/").slice(1);
  if (tokens.length > maximumDepth + 1) throw createError("state-too-deep", pointer);
  return tokens.map((token) =>
    token.includes("~") ? token.replace(/~1/g, "/").replace(/~0/g, "~") : token,
  );
}

/** A key of a draft. */
interface Target {
  readonly draft_: Draft;
  readonly key_: unknown;
  /** No observable lies above it, so what is there has to be updated rather than replaced. */
  readonly isFixed_: boolean;
}

/** The state as the operations so far have left it. */
export class Document {
  /** Holds the root under the key "", so that the root is a target like any other. */
  readonly top_: Draft;
  /** The live containers that changed places, and where they went. */
  readonly moved_: [container: unknown, tokens: string[]][] = [];

  constructor(
    root: object,
    private readonly encoder_: Encoder,
  ) {
    this.top_ = new Draft({ "": root });
  }

  apply_(patch: Patch): void {
    const { op, path, from, value } = (isObject(patch) ? patch : {}) as Record<string, unknown>;
    const refuse = (field: string): never => {
      throw createError("invalid-patch", reasonOf(path), field);
    };
    if (!operations.includes(op as string)) refuse("op");
    const tokens = parsePointer(path) ?? refuse("path");
    if (op === "remove") {
      if (tokens.length === 0) refuse("path");
      this.remove_(tokens, true);
    } else if (op === "move" || op === "copy") {
      const source = parsePointer(from) ?? refuse("from");
      if (op === "copy") {
        const json = jsonOf(this.get_(source), this.encoder_);
        this.put_(tokens, new Data(importData(json, tokens.slice())), true);
      } else if (from === path) {
        this.get_(source);
      } else if ((path as string).startsWith(`${from}/`)) {
        throw createError("cyclic-state", path as string);
      } else {
        const moved = this.remove_(source, false);
        this.put_(tokens, moved, true);
        if (kindOf(baseOf(moved))) this.moved_.push([baseOf(moved), tokens]);
      }
    } else {
      if (!("value" in patch)) refuse("value");
      const json = importData(value, tokens.slice());
      if (op !== "test") this.put_(tokens, new Data(json), op === "add");
      else if (!isEqual(jsonOf(this.get_(tokens), this.encoder_), json)) {
        throw createError("patch-test-failed", path as string);
      }
    }
  }

  private get_(tokens: string[]): unknown {
    return valueAt(this.locate_(tokens), tokens);
  }

  private remove_(tokens: string[], isDropped: boolean): unknown {
    const target = this.locate_(tokens);
    const { draft_: draft, key_: key } = target;
    const value = valueAt(target, tokens);
    if (target.isFixed_) throw createError("not-state", pointerOf(tokens));
    if (isList(draft.kind_)) draft.allItems_().splice(key as number, 1);
    else draft.set_(key, absent);
    if (isDropped) draft.dropped_.push(value);
    return value;
  }

  private put_(tokens: string[], value: unknown, isAdded: boolean): void {
    const target = this.locate_(tokens);
    const { draft_: draft, key_: key } = target;
    const isInserted = isAdded && isList(draft.kind_);
    if (key === absent || (isInserted && (key as number) > draft.length_)) throw missing(tokens);
    if (isInserted) {
      if (target.isFixed_) throw createError("not-state", pointerOf(tokens));
      draft.allItems_().splice(key as number, 0, value);
      return;
    }
    const former = isAdded ? draft.get_(key) : valueAt(target, tokens);
    const base = baseOf(former);
    // Anywhere else the old value is left as it is, because another place may hold it too.
    if (target.isFixed_ || kindOf(base) === "box") {
      draft.set_(key, new Data(jsonOf(value, this.encoder_), base));
    } else {
      draft.set_(key, value instanceof Data ? new Data(value.json_, absent, base) : value);
      if (former !== absent) draft.dropped_.push(former);
    }
  }

  /** Opens a draft for each container on the way to the last token. */
  private locate_(tokens: string[]): Target {
    let draft = this.top_;
    let key: unknown = "";
    let isFixed = true;
    for (let index = 0; index < tokens.length;) {
      let value = draft.get_(key);
      if (value === absent) throw missing(tokens.slice(0, index));
      const source = value instanceof Draft ? value.source_ : value;
      const kind = source instanceof Data ? undefined : kindOf(source);
      const isMember = kind === "set" && tokens[index] === "values" && index + 1 < tokens.length;
      // The tag of a map or a set, and the inside of a date, exist only in the snapshot.
      const isForm =
        kind === "set" ? !isMember : !kind || (kind !== "box" && tokens[index] === "$type");
      if (isForm && !(source instanceof Data))
        value = new Data(jsonOf(value, this.encoder_), source);
      if (!(value instanceof Draft)) {
        if (!canOpen(value)) throw missing(tokens.slice(0, index + 1));
        draft.set_(key, (value = new Draft(value)));
      }
      draft = value as Draft;
      isFixed &&= !(draft.source_ instanceof Data) && !isObservable(source);
      if (isMember) index++;
      key = kind === "box" ? "" : draft.keyOf_(tokens[index++]);
    }
    return { draft_: draft, key_: key, isFixed_: isFixed };
  }
}

const missing = (tokens: string[]): Error => createError("patch-path-missing", pointerOf(tokens));

function valueAt({ draft_: draft, key_: key }: Target, tokens: string[]): unknown {
  const value = draft.get_(key);
  if (value === absent) throw missing(tokens);
  return value;
}
