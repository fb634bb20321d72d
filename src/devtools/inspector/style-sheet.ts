import { element } from "./dom";

/** Adds rules to the page or to a shadow root, and returns a function that removes them. */
export function addStyleSheet(root: Document | ShadowRoot, rules: string): () => void {
  if (!root.adoptedStyleSheets) {
    const style = element("style", {}, rules);
    ("head" in root ? root.head : root).append(style);
    return () => style.remove();
  }
  // A content security policy allows this where it refuses a style element.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(rules);
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
  return () => {
    root.adoptedStyleSheets = root.adoptedStyleSheets.filter((each) => each !== sheet);
  };
}
