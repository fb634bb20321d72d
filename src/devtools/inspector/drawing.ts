import type { Held } from "../graph";
import type { Direction, Picture, Shape } from "../picture";
import { shorten } from "../preview";
import { svg } from "./dom";
import { layOut, type Slot } from "./layout";

/** The font is monospaced, so a text needs no measuring. */
const CHARACTER_WIDTH = 6.7;
const CHARACTERS = 30;
const PADDING = 9;
/** A wide picture shrinks to fit, down to this scale, and then scrolls. */
const SMALLEST_SCALE = 0.8;

/** A name is cut at the front, since it ends in the key. */
const linesOf = ({ kind, name, value }: Shape): string[] => [
  name.length > CHARACTERS ? `…${name.slice(1 - CHARACTERS)}` : name,
  shorten(value ?? (kind === "reaction" ? kind : ""), CHARACTERS),
];

const widthOf = (shape: Shape) =>
  Math.ceil(Math.max(...linesOf(shape).map(({ length }) => length)) * CHARACTER_WIDTH) +
  2 * PADDING;

function pathAlong(route: Slot[]): string {
  const middleOf = ({ y, height }: Slot) => y + height / 2;
  const steps = route.slice(1).map((to, index) => {
    const from = route[index];
    const [x, y] = [from.x + from.width, middleOf(from)];
    const bend = (x + to.x) / 2 - 3;
    const curve = `${x} ${y}C${bend} ${y} ${bend} ${middleOf(to)} ${to.x - 6} ${middleOf(to)}`;
    return (index === 0 ? "M" : "L") + curve;
  });
  return `${steps.join("")}h5m-4 -3.5l4 3.5l-4 3.5`;
}

function drawShape({ shape, x, y, width, height }: Slot, visit: (node: Held<object>) => void) {
  const { kind, name, value, isCause, node, index } = shape!;
  const [first, second] = linesOf(shape!);
  const control = node && {
    role: "button",
    tabindex: 0,
    "data-key": `shape-${index}`,
    onclick: () => visit(node),
    onkeydown: ({ key }: KeyboardEvent) => (key === "Enter" || key === " ") && visit(node),
  };
  return svg(
    "g",
    {
      class: `shape ${kind} ${isCause ? "cause" : ""}`,
      transform: `translate(${x} ${y})`,
      ...control,
    },
    svg("title", {}, value === undefined ? name : `${name}\n${value}`),
    svg("rect", { width, height, rx: kind === "computed" ? 12 : 3 }),
    svg("text", { x: PADDING, y: second ? 16 : 23, class: "name" }, first),
    svg("text", { x: PADDING, y: 30, class: "value" }, second),
  );
}

/** Draws a picture as SVG. `visit` is called with the node of a shape that is chosen. */
export function draw(
  picture: Picture,
  direction: Direction,
  visit: (node: Held<object>) => void,
): Element {
  const { slots, routes, width, height } = layOut(picture, direction === "dependencies", widthOf);
  // The causes are drawn last, to lie on top.
  routes.sort(([a], [b]) => Number(a.isCause) - Number(b.isCause));
  const drawing = svg(
    "svg",
    {
      viewBox: `-2 -2 ${width + 4} ${height + 4}`,
      role: "group",
      "aria-label": `Graph of ${direction}`,
    },
    ...routes.map(([{ isCause }, route]) =>
      svg("path", { class: isCause ? "arrow cause" : "arrow", d: pathAlong(route) }),
    ),
    ...slots.map((slot) => drawShape(slot, visit)),
  ) as SVGElement;
  drawing.style.maxWidth = `${width + 4}px`;
  drawing.style.minWidth = `${Math.round(width * SMALLEST_SCALE)}px`;
  return drawing;
}
