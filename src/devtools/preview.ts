// Short texts for values. Making one subscribes to nothing and calls no getter or `toString`.
import { isObservable } from "../index";
import { accepts, classNameOf, type Contents, contentsOf, nodeIn } from "./contents";
import { graph, isObject, type NodeFacts } from "./graph";

const ENTRIES_READ = 8;

/** Cuts a text to `length` characters, not in the middle of a surrogate pair. */
export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

export const count = (number: number, noun: string): string =>
  `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

const ownText = (object: object, key: string): string => {
  const value: unknown = Object.getOwnPropertyDescriptor(object, key)?.value;
  return typeof value === "string" ? value : "";
};

export const previewKey = (key: unknown): string =>
  typeof key === "string" ? shorten(key, 60) : preview(key, 30);

function previewEntries({ kind, entries, size }: Contents, room: number): string {
  const parts: string[] = [];
  let isComplete = size <= entries.length;
  for (const { key, role, value } of entries) {
    if (role !== "field" && role !== "plain") continue;
    if (room <= 0) isComplete = false;
    if (room <= 0) break;
    const label = kind === "Object" || kind === "Map" ? `${previewKey(key)}: ` : "";
    const part = label + (typeof value === "string" ? preview(value, 18) : preview(value, 0));
    parts.push(part);
    room -= part.length + 2;
  }
  return parts.concat(isComplete ? [] : "…").join(", ");
}

function previewObject(object: object, room: number): string {
  if (typeof object === "function") return `ƒ ${ownText(object, "name")}`.trim();
  if (nodeIn(object)) return graph.describe(object).name;
  const type = classNameOf(object);
  if (!isObservable(object)) {
    if ("getTime" in object && accepts(Date.prototype.getTime, object)) {
      return Date.prototype.toJSON.call(object) ?? "Invalid Date";
    }
    if (object instanceof Error || /Error$/.test(type)) {
      return shorten(`${type}: ${ownText(object, "message")}`, Math.max(room, 30));
    }
  }
  const contents = contentsOf(object, room > 0 ? ENTRIES_READ : 0)!;
  const { kind, size } = contents;
  if (room <= 0) return kind === "Object" ? type || "{…}" : `${kind}(${size})`;
  const inside = previewEntries(contents, room - type.length - 12);
  if (kind === "Array") return `${size > 3 ? `(${size}) ` : ""}[${inside}]`;
  return `${kind === "Object" ? type : `${kind}(${size})`} {${inside}}`.trim();
}

/** A value in about `room` characters. With no room, an object is only named. */
export function preview(value: unknown, room = 60): string {
  if (typeof value === "string") return JSON.stringify(shorten(value, room));
  if (typeof value === "bigint") return shorten(`${value}n`, 60);
  if (!isObject(value)) return Object.is(value, -0) ? "-0" : shorten(String(value), 60);
  try {
    return previewObject(value, room);
  } catch {
    // A revoked proxy, or a window of another origin.
    return "(unreadable)";
  }
}

/** What a node holds now, if it is of a kind that holds anything. */
export function previewNode({ kind, state, value }: NodeFacts, room = 60): string | undefined {
  if (kind === "reaction") return state === "disposed" ? "disposed" : undefined;
  if (kind === "atom") return undefined;
  if (kind === "presence") return value ? "present" : "absent";
  if (state === "empty") return "not evaluated";
  if (state === "failed") return `threw ${preview(value, room)}`;
  return preview(value, room) + (state === "stale" ? " (may be out of date)" : "");
}
