import type { Handlers } from "../../support/handlers";
import { share } from "./registry";

export interface SpyChannel {
  spies?: Handlers<(event: never) => void>;
  /** Numbers the things that have no name of their own. */
  lastId_: number;
}

/** Exists in the development build only. Use everything here under `if (__DEV__)`. */
export const spyChannel: SpyChannel = __DEV__ ? share("spy", { lastId_: 0 }) : undefined!;

export const isSpying = (): boolean => __DEV__ && !!spyChannel.spies;

/** Reports an event. A spy only watches, so one that throws is logged and disturbs nothing. */
export function reportToSpies(event: object): void {
  for (const listener of [...(spyChannel.spies ?? [])]) {
    try {
      listener(event as never);
    } catch (error) {
      console.error("[derivant] A spy listener threw:", error);
    }
  }
}

/** Reports an event that contains those up to the matching `reportEnd`. */
export const reportStart = (event: object): void =>
  reportToSpies({ ...event, spyReportStart: true });

export function reportEnd(startTime?: number): void {
  const timing = startTime === undefined ? {} : { time: Date.now() - startTime };
  reportToSpies({ ...timing, type: "report-end", spyReportEnd: true });
}

/** The debug name of something unnamed, as in `Autorun@3`. */
export const defaultName = (kind: string): string => `${kind}@${++spyChannel.lastId_}`;
