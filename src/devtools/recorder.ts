// Follows each write to the observers that it makes dirty. A computed passes its causes on only if
// it comes out different, which is how writes that changed nothing drop out.
import type { IActionEvent } from "../index";
import { now } from "./clock";
import {
  graph,
  hold,
  idOf,
  isObject,
  type NodeFacts,
  serialOf,
  type Watcher,
  type WriteFacts,
} from "./graph";
import { isFollower, isRelay } from "./internals";
import { Locator } from "./locations/locator";
import { preview } from "./preview";
import {
  type Arrival,
  atomsChangedBy,
  type Causes,
  type ComputedRecord,
  currentOrder,
  noCauses,
  type Origin,
  recordWrite,
  type RunRecord,
  type WriteRecord,
} from "./records";
import { Successions } from "./successions";
import type { RecordOptions } from "./types";

/** How many direct causes are kept for one run. */
export const DEFAULT_LIMIT = 20;
/** How many writes are kept for what no observer heard: fields, and computeds that were detached. */
const RECENT_WRITES = 1000;
/** How many running actions a write names. The outermost is always one of them. */
const NAMED_ACTIONS = 8;

/** An outermost action. */
export interface ActionRecord extends Origin {
  name: string;
  /** Its arguments in words. */
  input: string;
  /** What it threw, in words. */
  failure: string | undefined;
}

/** Someone who keeps the recorder on, and may want to hear of everything. */
export interface Client extends Required<RecordOptions> {
  wrote?(write: WriteRecord, action: ActionRecord | undefined): void;
  acted?(action: ActionRecord): void;
  ran?(run: RunRecord, node: object): void;
  /** The source line of an earlier write has been found. */
  located?(): void;
}

/** What is known of one observer. It goes when the observer does. */
export interface History {
  /** What has reached it since its last run began. */
  waiting: Causes;
  last: RunRecord | undefined;
  /** The order of the latest write when its last run began. */
  order: number;
  startedAt: number;
  isRunning: boolean;
}

class Recorder implements Watcher {
  readonly clients = new Set<Client>();
  readonly histories = new WeakMap<object, History>();
  private readonly stop = graph.watch(this);
  private readonly successions = new Successions();
  private readonly recent: WriteRecord[] = [];
  private readonly runs: RunRecord[] = [];
  private readonly actions: string[] = [];
  private action: ActionRecord | undefined = undefined;
  /** The write whose atoms are changing. */
  private write: WriteRecord | undefined = undefined;
  private isWriteAnnounced = false;
  private lastEpisode = 0;
  private limit = 0;
  /** Set while a client wants the places of writes. */
  private locator: Locator | undefined = undefined;

  /** Gives each client at least what it asks for. With none left, it stops. */
  configure(): void {
    const clients = Array.from(this.clients);
    this.limit = Math.max(...clients.map(({ limit }) => limit));
    if (clients.some(({ locations }) => locations)) {
      this.locator ??= new Locator(() => this.clients.forEach((client) => client.located?.()));
    } else {
      this.locator?.dispose();
      this.locator = undefined;
    }
    if (clients.length === 0) this.stop();
  }

  /** The last write to what `findNodes` found, if that was recent. */
  lastWriteTo(nodes: object[]): WriteRecord | undefined {
    const id = idOf(nodes[0], graph.describe(nodes[0]));
    const wholes = nodes.map(graph.describe).filter(({ kind }) => kind === "whole");
    const owners = wholes.map(({ owner }) => serialOf(owner));
    const isTo = (write: WriteRecord) =>
      owners.includes(write.owner) || atomsChangedBy(write).includes(id);
    return this.recent.filter(isTo).pop();
  }

  wrote(facts: WriteFacts, verb?: string): void {
    this.write = recordWrite(facts, this.origin(), verb);
    this.isWriteAnnounced = false;
    // First contents are no news, unless something was waiting for them.
    if (!facts.isInitial) this.announce(this.write);
  }

  changed(node: object, oldValue: unknown): void {
    const facts = graph.describe(node);
    const history = this.histories.get(node);
    if (history?.isRunning) return this.passOn(node, facts, history.last!, oldValue);
    if (isFollower(facts.name)) return;

    // An atom of the program's own is written by being marked, and so is a deleted computed.
    if ((facts.kind === "atom" || facts.kind === "computed") && !isRelay(facts.name)) {
      const write = { type: "update", owner: node, ownerName: facts.name } as WriteFacts;
      this.wrote(write, "reported a change");
    }
    const cause = this.write;
    if (!cause) return;
    const arrival = { cause, sourceId: idOf(node, facts), sourceName: facts.name };
    for (const observer of graph.observers(node)) {
      if (!this.isWriteAnnounced) this.announce(cause);
      this.add(this.historyOf(observer).waiting, arrival);
    }
  }

  started(node: object): void {
    const facts = graph.describe(node);
    const history = this.historyOf(node);
    const isComputed = facts.kind === "computed";
    const isNew = isComputed
      ? facts.state === "empty"
      : !history.last && history.waiting.arrivals.length === 0 && !graph.sources(node).length;
    const causes = isNew ? noCauses() : history.waiting;
    if (!isNew && facts.isRetained) this.addUnheard(node, causes, history.order);
    const run: RunRecord = {
      node: history.last?.node ?? hold(node),
      id: idOf(node, facts),
      name: facts.name,
      kind: isComputed ? "computed" : "reaction",
      isFirst: isNew,
      isRepeat: false,
      causes,
      duration: 0,
      hasChanged: false,
    };
    if (facts.owner !== node && !isComputed) this.successions.follow(run, node, facts.owner);
    this.runs.push(run);
    history.waiting = noCauses();
    history.last = run;
    history.order = currentOrder();
    history.isRunning = true;
    history.startedAt = now();
  }

  finished(node: object): void {
    const history = this.histories.get(node);
    if (!history?.isRunning) return;
    const run = history.last!;
    run.duration = now() - history.startedAt;
    history.isRunning = false;
    // Runs above it may have been cut short by a stack overflow.
    this.runs.length = Math.max(this.runs.lastIndexOf(run), 0);
    for (const client of this.clients) client.ran?.(run, node);
  }

  acting({ name, arguments: input }: IActionEvent) {
    const depth = this.actions.push(name) - 1;
    const action: ActionRecord = this.action ?? {
      episode: ++this.lastEpisode,
      actions: [name],
      madeBy: this.runs[this.runs.length - 1]?.name,
      name,
      input: input
        .slice(0, 4)
        .map((value) => preview(value, isObject(value) ? 0 : 30))
        .concat(input.length > 4 ? "…" : [])
        .join(", "),
      failure: undefined,
    };
    this.action = action;
    return (failed: boolean, error: unknown) => {
      this.actions.length = depth;
      if (depth > 0) return;
      this.action = undefined;
      if (failed) action.failure = preview(error, 200);
      for (const client of this.clients) client.acted?.(action);
    };
  }

  private origin(): Origin {
    const { action, actions } = this;
    const madeBy = this.runs[this.runs.length - 1]?.name;
    if (!action) return { episode: ++this.lastEpisode, actions: [], madeBy };
    const inner = actions.slice(Math.max(1, actions.length - NAMED_ACTIONS + 1));
    return { episode: action.episode, actions: action.actions.concat(inner), madeBy };
  }

  private announce(write: WriteRecord): void {
    this.isWriteAnnounced = true;
    write.trace = this.locator?.trace();
    if (this.recent.push(write) > 2 * RECENT_WRITES) this.recent.splice(0, RECENT_WRITES);
    for (const client of this.clients) client.wrote?.(write, this.action);
  }

  /** Hands the causes of a computed that came out different to its observers. */
  private passOn(node: object, facts: NodeFacts, run: RunRecord, oldValue: unknown): void {
    if (run.isFirst) return;
    run.hasChanged = true;
    const cause: ComputedRecord = {
      kind: "computed",
      name: facts.name,
      verb: facts.state === "failed" ? `threw ${preview(facts.value)}` : "",
      before: preview(oldValue),
      after: preview(facts.value),
      oldValue: hold(oldValue),
      newValue: hold(facts.value),
      causes: run.causes,
    };
    const arrival = { cause, sourceId: run.id, sourceName: facts.name };
    for (const observer of graph.observers(node)) {
      const history = this.historyOf(observer);
      // One that was already dirty learns of this change only as it reads the computed again.
      const isReading = history.isRunning && graph.describe(observer).state === "running";
      const causes = isReading ? history.last!.causes : history.waiting;
      if (isRelay(facts.name)) this.merge(causes, run.causes);
      else this.add(causes, arrival);
    }
  }

  /** A cached computed hears of no write while nothing observes it. */
  private addUnheard(node: object, causes: Causes, order: number): void {
    const { recent } = this;
    let start = recent.length;
    while (recent[start - 1]?.order > Math.max(order, causes.lastWrite)) start--;
    if (start === recent.length) return;
    const names = new Map<string, string>();
    for (const source of graph.sources(node)) {
      const facts = graph.describe(source);
      names.set(idOf(source, facts), facts.name);
    }
    for (const cause of recent.slice(start)) {
      const sourceId = atomsChangedBy(cause).find((id) => names.has(id));
      if (sourceId) this.add(causes, { cause, sourceId, sourceName: names.get(sourceId)! });
    }
  }

  private add(causes: Causes, arrival: Arrival): void {
    const { cause } = arrival;
    // One write can change several atoms that the observer reads, one after the other.
    if (cause.kind === "write" && cause.order <= causes.lastWrite) return;
    if (cause.kind === "write") causes.lastWrite = cause.order;
    this.keep(causes, arrival);
    this.addEpisodes(causes, cause.kind === "write" ? [cause.episode] : cause.causes.episodes);
  }

  /** Adds the causes of a node that is not itself worth naming. */
  private merge(causes: Causes, { arrivals, omitted, episodes }: Causes): void {
    for (const arrival of arrivals) {
      if (!causes.arrivals.some(({ cause }) => cause === arrival.cause)) this.keep(causes, arrival);
    }
    causes.omitted += omitted;
    this.addEpisodes(causes, episodes);
  }

  private keep(causes: Causes, arrival: Arrival): void {
    if (causes.arrivals.length < this.limit) causes.arrivals.push(arrival);
    else causes.omitted++;
  }

  private addEpisodes(causes: Causes, episodes: number[]): void {
    for (const episode of episodes) {
      if (causes.episodes.includes(episode)) continue;
      if (causes.episodes.push(episode) > this.limit) causes.episodes.shift();
    }
  }

  private historyOf(node: object): History {
    let history = this.histories.get(node);
    if (!history) {
      history = { waiting: noCauses(), last: undefined, order: 0, startedAt: 0, isRunning: false };
      this.histories.set(node, history);
    }
    return history;
  }
}

/** The recorder, while anyone wants it. */
export let recorder: Recorder | undefined;

/** Records until the returned function is called. The record goes with its last client. */
export function startRecording(client: Client): () => void {
  const shared = (recorder ??= new Recorder());
  shared.clients.add(client);
  shared.configure();
  return () => {
    if (!shared.clients.delete(client)) return;
    shared.configure();
    if (shared.clients.size === 0) recorder = undefined;
  };
}
