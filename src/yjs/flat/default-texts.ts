// A default string that is edited as text. If each client made a Y.Text for it, all but one would
// be lost with what was typed in them. So every client makes the very same Yjs items, under client
// numbers that come from the field and the string, and Yjs takes them for one.
import { ContentAny, ContentString, ContentType, createID, getState, Item, Text } from "yjs";
import type { Map as YMap, Transaction } from "yjs";
import { hash } from "./ids";
import type { FlatPart } from "./parts";
import { type Table, textMark } from "./table";

const clientFor = (key: string, content: string): number => hash(key, content, 0x2c1b3c6d);

function addItem(
  transaction: Transaction,
  client: number,
  parent: Text | YMap<unknown>,
  key: string | null,
  content: Item["content"],
): void {
  const id = createID(client, getState(transaction.doc.store, client));
  new Item(id, null, null, null, null, parent, key, content).integrate(transaction, 0);
}

const keyOf = (part: FlatPart, name: string): string => part.id_ + textMark + name;

/** The string that each text was last found to start from, which is too long to hash per keystroke. */
const starts = /*#__PURE__*/ new WeakMap<Text, [start: string, client: string | undefined]>();

/** The clients whose characters a text should start from, and those whose characters it has. */
function startsOf(part: FlatPart, name: string, text: Text): [string | undefined, string[]] {
  const start = part.stored_(name) as string;
  let known = starts.get(text);
  if (known?.[0] !== start) {
    known = [start, start ? String(clientFor(keyOf(part, name), `=${start}`)) : undefined];
    starts.set(text, known);
  }
  return [known[1], Object.keys(text.getAttributes())];
}

/** Whether a text started from other defaults than those that count now. */
export function isMisaligned(part: FlatPart, name: string): boolean {
  const text = part.texts_?.get(name);
  if (!text || typeof part.stored_(name) !== "string") return false;
  const [wanted, present] = startsOf(part, name, text);
  const isMissing = wanted !== undefined && getState(text.doc!.store, Number(wanted)) === 0;
  return isMissing || present.some((client) => client !== wanted && isStart(text, client));
}

const isStart = (text: Text, client: string): boolean =>
  String(text._map.get(client)!.id.client) === client;

/** Gives a text the characters of the default that counts, and takes those of others out. */
export function align(transaction: Transaction, part: FlatPart, name: string): void {
  const text = part.texts_!.get(name)!;
  const [wanted, present] = startsOf(part, name, text);
  const { store } = transaction.doc;
  for (const client of present) {
    if (client === wanted || !isStart(text, client)) continue;
    for (const item of store.clients.get(Number(client))!) {
      if (item instanceof Item && item.parent === text) item.delete(transaction);
    }
  }
  if (wanted !== undefined && getState(store, Number(wanted)) === 0) {
    const characters = new ContentString(part.stored_(name) as string);
    addItem(transaction, Number(wanted), text, wanted, new ContentAny([true]));
    addItem(transaction, Number(wanted), text, null, characters);
  }
  // These remember indexes, which only the text's own methods keep right.
  if (text._searchMarker) text._searchMarker.length = 0;
}

/** Makes the text of a field whose entry is a string. */
export function createDefaultText(
  transaction: Transaction,
  table: Table,
  part: FlatPart,
  name: string,
): Text {
  const key = keyOf(part, name);
  const client = clientFor(key, "");
  const text = new Text();
  const isUnused = getState(table.doc_.store, client) === 0 && !table.map_._map.has(key);
  if (isUnused) addItem(transaction, client, table.map_, key, new ContentType(text));
  else table.map_.set(key, text);
  (part.texts_ ??= new Map()).set(name, text);
  table.hasTexts_ = true;
  align(transaction, part, name);
  return text;
}

/** Whether an item is one that all clients share, so that no one's undo may delete it. */
export function isDefaultText(item: Item): boolean {
  const { parent, parentSub: key, id } = item;
  if (parent instanceof Text) return parent._map.has(String(id.client));
  return key !== null && id.client === clientFor(key, "");
}
