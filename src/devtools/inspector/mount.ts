import { checkLimit, checkOptions, createError } from "../errors";
import { unavailable } from "../production";
import { startRecording } from "../recorder";
import type { InspectorOptions } from "../types";
import { Panel } from "./panel";
import { addStyleSheet } from "./style-sheet";
import { styles } from "./styles";

/**
 * Adds a panel to the page that shows actions with their changes and reactions, the state, and why
 * each reaction ran. It starts folded into a button. It also records causes for `why`.
 * Returns a function that removes it.
 *
 * @example mountInspector({ stores: { todos, ui } });
 */
export function mountInspector(options: InspectorOptions = {}): () => void {
  if (!__DEV__) return unavailable(() => {});
  checkOptions("mountInspector", options);
  const { stores, open = false, dock, theme = "auto", limit = 500 } = options;
  checkLimit("mountInspector", limit);
  if (stores !== undefined && (typeof stores !== "object" || stores === null)) {
    throw createError("invalid-argument", "mountInspector", "stores by name, as in { todos, ui }");
  }
  if (!["auto", "light", "dark"].includes(theme)) {
    throw createError(
      "invalid-argument",
      "mountInspector",
      `"auto", "light" or "dark" as its theme`,
    );
  }
  if (dock !== undefined && dock !== "right" && dock !== "bottom") {
    throw createError("invalid-argument", "mountInspector", `"right" or "bottom" as its dock`);
  }
  if (typeof document === "undefined" || !document.body) throw createError("no-document");

  const panel = new Panel(stores, limit, dock);
  const stopRecording = startRecording(panel.activity);
  const host = document.createElement("derivant-inspector");
  const root = host.attachShadow({ mode: "open" });
  addStyleSheet(root, styles());
  panel.element.className = `root ${theme}`;
  root.append(panel.element);
  document.body.append(host);
  panel.setOpen(open);

  function handleShortcut(event: KeyboardEvent): void {
    if (event.code !== "KeyD" || !event.altKey || !event.shiftKey) return;
    event.preventDefault();
    event.stopPropagation();
    panel.toggle();
  }
  window.addEventListener("keydown", handleShortcut, true);
  return () => {
    window.removeEventListener("keydown", handleShortcut, true);
    stopRecording();
    panel.dispose();
    host.remove();
  };
}
