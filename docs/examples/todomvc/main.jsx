import { mountInspector } from "derivant/devtools";
import { createUndoManager, persist } from "derivant/history";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./app.jsx";
import { Todo, TodoStore } from "./store.mjs";
import "todomvc-app-css/index.css";
import "./toolbar.css";

const store = new TodoStore();

function save(list) {
  const persistence = persist(list, {
    key: "todos-derivant",
    storage: localStorage,
    revive: { todos: () => new Todo() },
    // The toolbar shows a failure, from `persistence.error`.
    onError() {},
  });
  return { persistence, history: createUndoManager(list) };
}

// serve.mjs sets the address, and without one leaves Yjs out of the bundle.
const { history, persistence, footer } = import.meta.syncServer
  ? (await import("./shared.jsx")).share(store.list, import.meta.syncServer)
  : save(store.list);

store.followRoute(location.hash);
addEventListener("hashchange", () => store.followRoute(location.hash));

addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z") return;
  // A field with text in it has an undo of its own. The path also reaches into shadow roots.
  const [target] = event.composedPath();
  if (target.matches(".edit") || (target.type !== "checkbox" && target.value)) return;
  event.preventDefault();
  if (event.shiftKey) history.redo();
  else history.undo();
});

if (new URLSearchParams(location.search).has("inspect")) mountInspector({ stores: { store } });

createRoot(document.getElementById("root")).render(
  <StrictMode>
    <App store={store} history={history} persistence={persistence} />
    {footer}
  </StrictMode>,
);
