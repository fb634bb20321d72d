import { element } from "./dom";

const SMALLEST_HEIGHT = 140;
const KEY_STEP = 40;

/** The top edge of the panel, which changes its height when dragged or moved with the arrow keys. */
export function createGrip(panel: HTMLElement, onResize: () => void): HTMLElement {
  function resize(height: number): void {
    const bounded = Math.max(Math.min(height, window.innerHeight), SMALLEST_HEIGHT);
    panel.style.height = `${bounded}px`;
    grip.setAttribute("aria-valuenow", String(Math.round((100 * bounded) / window.innerHeight)));
    onResize();
  }
  const grip: HTMLElement = element("div", {
    class: "grip",
    role: "separator",
    tabindex: 0,
    "aria-label": "Height of the inspector",
    "aria-valuenow": 46,
    onpointerdown(event: PointerEvent) {
      event.preventDefault();
      grip.setPointerCapture(event.pointerId);
    },
    onpointermove({ pointerId, clientY }: PointerEvent) {
      if (grip.hasPointerCapture(pointerId)) resize(window.innerHeight - clientY);
    },
    onkeydown(event: KeyboardEvent) {
      if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
      event.preventDefault();
      resize(panel.offsetHeight + (event.key === "ArrowUp" ? KEY_STEP : -KEY_STEP));
    },
  });
  return grip;
}
