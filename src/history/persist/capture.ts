// The state as it is stored: each container once, at its home, and links at its other places.
import { isObservable } from "../../index";
import { Graph, rankAsHome } from "../../state/following/graph";
import { Edge, fieldOf, type Held, type Node, pathOf } from "../../state/following/nodes";
import { opaque, type SnapshotObject, typeOf } from "../../state/form/leaves";
import { linkTo } from "../../state/form/links";
import { hasName, maximumDepth, nameOf, pointerOf, type Trail } from "../../state/form/names";
import type { Origins } from "../../state/merging/items";
import { hasPlainPrototype, isAccessor, isList } from "../../state/reading/containers";
import type { Snapshot } from "../../state/reading/options";
import { hasServiceName, hidesData, holdsData, isBehaviour } from "../../state/reading/values";
import { isService, isValueClass } from "../../state/reading/values";
import { assignValue, isObject, tagOf } from "../../support/values";
import { createError, type HistoryError, withCause } from "../errors";
import type { Program } from "./program";

const typeNameOf = (value: unknown): string =>
  tagOf(value) === "Object" ? (value as object).constructor?.name || "object" : tagOf(value);

/** Reads the graph of a state. Each container stays at the home it had, as long as it is there. */
export function readGraph(program: Program): Graph {
  const { scope_: scope, homes_: homes } = program;
  scope.findOwners_();
  const graph: Graph = new Graph(scope, {
    rank_(edge) {
      const { parent_: parent, node_: node } = edge;
      if (homes.get(node.container_) === parent.container_) return 4 + rankAsHome(edge);
      // A service that knows a store does not own it.
      if (!parent.isObservable_ && !graph.isWrapper_(parent)) return -1;
      return rankAsHome(edge) + (scope.reviverFor_(fieldOf(edge)) ? 2 : 0);
    },
  });
  return graph.build_();
}

export class Capture {
  private readonly trail_: Trail = [];
  private field_ = "";

  /**
   * @param report_ Hears of each value that will not come back, with a key for its kind of place.
   * @param origins_ Is filled with the live container of each piece of data.
   */
  constructor(
    private readonly program_: Program,
    private readonly report_: (kind: string, error: () => HistoryError) => void,
    private readonly origins_?: Origins,
  ) {}

  run_(graph: Graph): Snapshot {
    const { root_: root } = graph;
    const data = this.container_(root, !root.isObservable_);
    return data === undefined ? (isList(root.kind_) ? [] : {}) : data;
  }

  private complain_(value: unknown, cause?: unknown): SnapshotObject {
    const type = typeNameOf(value);
    this.report_(`${this.field_} ${type}`, () => {
      const error = createError("unsaved-value", pointerOf(this.trail_), type);
      return cause === undefined ? error : withCause(error, cause);
    });
    return opaque();
  }

  private refuse_(code: "state-too-deep" | "unsupported-map-key"): SnapshotObject {
    this.report_(`${this.field_} ${code}`, () => createError(code, pointerOf(this.trail_)));
    return opaque();
  }

  /** @param isFixed Whether the place is the program's, so that only observables below it count. */
  private value_(held: Held, isFixed: boolean): Snapshot | undefined {
    if (!(held instanceof Edge)) return this.leaf_(held, isFixed);
    const { node_: node } = held;
    const { container_: container } = node;
    if (held.isLink_) return isFixed ? undefined : this.link_(node);
    // Only what has several places has a home to choose.
    if (node.holder_!.next_ || this.program_.isSurveying_) {
      this.program_.homes_.set(container, held.parent_.container_);
    }
    if (node.isObservable_) return this.container_(node, false, held.parent_.kind_ === "box");
    if (isFixed || this.isService_(container, held.parent_))
      return this.container_(node, true) ?? (isFixed ? undefined : opaque());
    if (node.kind_ === "object" && !hasPlainPrototype(container) && !this.checkInstance_(node)) {
      return this.complain_(container);
    }
    return this.container_(node, false, held.parent_.kind_ === "box");
  }

  /** Decides by its place about an instance with `async` methods, and reports a mere guess. */
  private isService_(instance: object, holder: Node): boolean {
    const { program_: program, field_: field } = this;
    if (program.isService_(instance)) return true;
    if (!isService(instance)) return false;
    const isNamed = hasServiceName(field, instance);
    const isForAll = typeof program.scope_.options_.revive === "function";
    const isItem = holder.kind_ !== "object" && holder.kind_ !== "box";
    if (program.scope_.reviverFor_(field) && !(isForAll && isNamed && !isItem)) return false;
    if (program.isSurveying_) program.scope_.workers_.add(instance);
    else if (isNamed && !isItem) return true;
    else if (isItem && !isNamed) return false;
    else this.complain_(instance);
    return true;
  }

  /** Whether the fields of an unobservable instance are worth storing. It may still lose its class. */
  private checkInstance_({ container_: instance, entries_: entries }: Node): boolean {
    const { scope_: scope, classes_: classes } = this.program_;
    const hasReviver = !!scope.reviverFor_(this.field_);
    if (hidesData(instance)) {
      const keys = entries!.keys_() as string[];
      if (scope.holdsStores_(instance) || keys.some((key) => isAccessor(instance, key)))
        return true;
      return hasReviver && keys.length > 0 && !isValueClass(instance);
    }
    // Without a reviver, it gets its class from the default that the program puts in its place.
    const keepsClass = hasReviver || classes.get(pointerOf(this.trail_)) === instance.constructor;
    if (!keepsClass && (isBehaviour(instance) || isValueClass(instance))) this.complain_(instance);
    return true;
  }

  private link_(node: Node): Snapshot | undefined {
    if (node.kind_ === "box") {
      // A box has no place of its own in data.
      const { held_: held } = node.entries_!.first_!;
      return held instanceof Edge ? this.link_(held.node_) : this.leaf_(held, false);
    }
    const isPlain = !node.isObservable_ && !!node.home_;
    return linkTo(pathOf(node), isPlain);
  }

  private leaf_(value: unknown, isFixed: boolean): Snapshot | undefined {
    const { scope_: scope, services_: services } = this.program_;
    const place = isObject(value) ? services.get(value) : undefined;
    if (place) {
      if (isFixed) return opaque();
      if (place.path_ !== pointerOf(this.trail_)) return linkTo(place.path_);
      return place.isEdited_ ? this.complain_(value) : opaque();
    }
    if (isFixed) return undefined;
    if (Object.is(value, -0)) return { $type: "Number", value: "-0" };
    try {
      const data = scope.encodeLeaf_(value);
      const isLost =
        typeOf(data) === "Opaque" &&
        holdsData(value) &&
        !scope.isOutside_(value) &&
        !isService(value);
      return isLost ? this.complain_(value) : data;
    } catch (error) {
      return this.complain_(value, error);
    }
  }

  /** Nothing if the node is fixed and leads to no state. */
  private container_(node: Node, isFixed: boolean, isBoxed?: boolean): Snapshot | undefined {
    const { container_: container, kind_: kind, items_: items, entries_: entries } = node;
    const trail = this.trail_;
    if (kind === "box") return this.value_(entries!.first_!.held_, false);
    if (trail.length > maximumDepth) return this.refuse_("state-too-deep");
    let hasState = !isFixed;
    let data: Snapshot;
    if (isList(kind)) {
      if (kind === "set") trail.push("values");
      const values: Snapshot[] = [];
      const add = (held: Held): void => {
        trail.push(values.length);
        const item = this.value_(held, isFixed);
        trail.pop();
        hasState ||= item !== undefined;
        values.push(item === undefined ? opaque() : item);
      };
      if (items) for (const held of items.toArray_()) add(held);
      else for (let entry = entries!.first_; entry; entry = entry.later_) add(entry.held_);
      if (kind === "set") trail.pop();
      data = kind === "set" ? { $type: "Set", values } : values;
    } else {
      data = kind === "map" ? { $type: "Map" } : {};
      const outerField = this.field_;
      const kept = this.program_.isSurveying_ ? undefined : this.program_.kept_.get(container);
      for (let entry = entries!.first_; entry; entry = entry.later_) {
        const { key_: key } = entry;
        if (!hasName(key)) {
          if (!isFixed) this.refuse_("unsupported-map-key");
          continue;
        }
        const name = nameOf(kind, key);
        if (kind === "object") this.field_ = key as string;
        const isOwn = isFixed && !(kind === "object" && isAccessor(container, key as string));
        trail.push(name);
        const item = kept?.has(name) ? kept.get(name) : this.value_(entry.held_, isOwn);
        trail.pop();
        hasState ||= item !== undefined;
        // Plain data in a service is applied like any other, and would lose a key that is missing.
        if (item !== undefined) assignValue(data, name, item);
        else if (node.home_ && hasPlainPrototype(container)) assignValue(data, name, opaque());
      }
      kept?.forEach((item, name) => assignValue(data as object, name, item));
      hasState ||= !!kept?.size;
      this.field_ = outerField;
    }
    if (isFixed && hasState) this.program_.wrappers_.add(container);
    if (!isBoxed && isObservable(container)) this.origins_?.set(data, container);
    return hasState ? data : undefined;
  }
}
