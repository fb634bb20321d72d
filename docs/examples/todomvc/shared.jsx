import { observer } from "derivant/react";
import { bindYjs, createUndoManager, observeAwareness } from "derivant/yjs";
import { observable, runInAction } from "derivant";
import { IndexeddbPersistence } from "y-indexeddb";
import { WebsocketProvider } from "y-websocket";
import * as Y from "yjs";
import { Todo } from "./store.mjs";

/** Shares the list with all who use the same server, and keeps it in this browser for offline use. */
export function share(list, server) {
  const doc = new Y.Doc();
  new IndexeddbPersistence("todos-derivant", doc);
  const provider = new WebsocketProvider(server, "todos", doc, { disableBc: true });
  const binding = bindYjs(list, doc, { name: "list", revive: { todos: () => new Todo() } });

  const people = observeAwareness(provider.awareness);
  const connection = observable({ status: "connecting" });
  provider.on("status", ({ status }) => runInAction(() => (connection.status = status)));

  const Presence = observer(function Presence() {
    const isOnline = connection.status === "connected";
    return (
      <footer className="info">
        <p className="presence">{isOnline ? `Online, ${people.size} here` : "Offline"}</p>
        <button onClick={() => (isOnline ? provider.disconnect() : provider.connect())}>
          {isOnline ? "Go offline" : "Go online"}
        </button>
      </footer>
    );
  });
  return { history: createUndoManager(binding), footer: <Presence /> };
}
