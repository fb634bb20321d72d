import type { Lambda } from "../../support/handlers";
import { settle } from "../graph/batch";
import { markChanged } from "../graph/marking";
import { type Extras, Flag, type Link, type Source } from "../graph/nodes";
import { checkRead } from "../graph/strict-mode";
import { currentObserver, track } from "../graph/tracking";
import { $inspect, $node } from "../runtime/registry";
import { defaultName } from "../runtime/spy-channel";

/** Anything that is part of the dependency graph. */
export interface IDepTreeNode {
  name_: string;
  /** What a computed value or a reaction depends on directly, in the development build. */
  observing_?: IObservable[];
}

/** Anything that a derivation can depend on. */
export interface IObservable extends IDepTreeNode {
  /** Whether a reaction depends on it, directly or through computed values. */
  isBeingObserved: boolean;
}

/** A source with no value of its own, with which anything can be made observable. */
export interface IAtom extends IObservable {
  /** Subscribes the running derivation, if any. Returns whether a reaction depends on the atom. */
  reportObserved(): boolean;
  /** Tells everything that depends on the atom that it has changed. */
  reportChanged(): void;
}

export class Atom implements IAtom {
  /** @internal */ declare flags_: number;
  /** @internal */ declare extras_: Extras | undefined;
  /** @internal */ declare firstObserver_: Link | undefined;
  /** @internal */ declare readInRun_: number;

  /** @internal */
  constructor(flags: number, extras?: Extras) {
    this.flags_ = flags;
    this.extras_ = extras;
    this.firstObserver_ = undefined;
    this.readInRun_ = 0;
  }

  get name_(): string {
    return this.extras_?.name_ ?? "Atom";
  }

  /** An atom depends on nothing. */
  get observing_(): undefined {
    return undefined;
  }

  get isBeingObserved(): boolean {
    return !!(this.flags_ & Flag.Live);
  }

  reportObserved(): boolean {
    if (__DEV__) checkRead(() => this.name_);
    track(this);
    return !!currentObserver() && this.isBeingObserved;
  }

  reportChanged(): void {
    markChanged(this);
    settle();
  }

  toString(): string {
    return this.name_;
  }

  /** @internal The stored value, if it has one. */
  raw?(): unknown;

  /** @internal It is here for boxes, since bundlers never drop a class that has such a key. */
  [$inspect](): object {
    return this.raw ? { value: this.raw() } : { name: this.name_ };
  }

  /** @internal */
  get [$node](): true {
    return true;
  }
}

/** Whether `thing` is an atom, a computed or a reaction, and has one of `flags` if any are given. */
export const isNode = <Node = Source>(thing: unknown, flags?: Flag): thing is Node =>
  (thing as Atom)?.[$node] === true && (!flags || !!((thing as Atom).flags_ & flags));

/**
 * Creates an atom. The handlers are called when a first reaction comes to depend on it, and when
 * the last one stops.
 */
export function createAtom(name: string, onObserved?: Lambda, onUnobserved?: Lambda): IAtom {
  return new Atom(0, {
    name_: __DEV__ ? (name ?? defaultName("Atom")) : name,
    onObserved: onObserved && [onObserved],
    onUnobserved: onUnobserved && [onUnobserved],
  });
}
