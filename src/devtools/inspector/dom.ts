// Builds elements. Strings become text nodes and attribute values, and are never parsed as markup.
export type Child = Node | string | false | undefined;

type Attributes = Record<string, string | number | boolean | undefined | ((event: never) => void)>;

function fill<Target extends Element>(target: Target, attributes: Attributes, children: Child[]) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") target.addEventListener(name.slice(2), value as () => void);
    else if (value !== undefined) target.setAttribute(name, String(value));
  }
  target.append(...(children.filter(Boolean) as (Node | string)[]));
  return target;
}

/** An attribute that is a function, such as `onclick`, becomes a listener. */
export const element = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] => fill(document.createElement(tag), attributes, children);

export const svg = (tag: string, attributes: Attributes, ...children: Child[]): Element =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const span = (className: string, ...children: Child[]): HTMLElement =>
  element("span", { class: className }, ...children);

export const button = (label: string, onclick: () => void, attributes?: Attributes) =>
  element("button", { type: "button", onclick, ...attributes }, label);

/**
 * Replaces the children of `parent`, unless they would look the same, which leaves a selection of
 * text alone. The focus goes to the element that has the same `data-key` as the one that had it.
 */
export function update(parent: Element, children: Child[]): void {
  const next = element("div", {}, ...children).childNodes;
  const current = parent.childNodes;
  const isSame = (node: Node, index: number) => node.isEqualNode(current[index]);
  if (next.length === current.length && Array.from(next).every(isSame)) return;

  const focused = (parent.getRootNode() as ShadowRoot).activeElement;
  const hadFocus = focused && focused !== parent && parent.contains(focused);
  parent.replaceChildren(...next);
  if (!hadFocus) return;
  const keyed = Array.from(parent.querySelectorAll<HTMLElement>("[data-key]"));
  const twin = keyed.find(({ dataset }) => dataset.key === focused.getAttribute("data-key"));
  (twin ?? (parent as HTMLElement)).focus({ preventScroll: true });
}

export const milliseconds = (duration: number): string => `${duration.toFixed(1)} ms`;
