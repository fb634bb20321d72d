import { checkLimit, checkOptions, createError } from "../errors";
import { unavailable } from "../production";
import { startRecording } from "../recorder";
import type { InspectorOptions } from "../types";
import { element } from "./dom";
import { Panel } from "./panel";
import { styles } from "./styles";

function addStyles(root: ShadowRoot): void {
  if (!root.adoptedStyleSheets) return root.append(element("style", {}, styles()));
  // A content security policy allows this where it refuses a style element.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles());
  root.adoptedStyleSheets = [sheet];
}

/**
 * Adds a panel to the page that shows actions with their changes and reactions, the state, and why
 * each reaction ran. It also records causes for `why`. Returns a function that removes it.
 *
 * @example mountInspector({ stores: { todos, ui } });
 */
export function mountInspector(options: InspectorOptions = {}): () => void {
  if (!__DEV__) return unavailable(() => {});
  checkOptions("mountInspector", options);
  const { stores, open = true, theme = "auto", limit = 500 } = options;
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
  if (typeof document === "undefined" || !document.body) throw createError("no-document");

  const panel = new Panel(stores, limit);
  const stopRecording = startRecording(panel.activity);
  const host = document.createElement("derivant-inspector");
  const root = host.attachShadow({ mode: "open" });
  addStyles(root);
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
