// Where the panel stands, and the room that the page gives up for it.
import type { InspectorOptions } from "../types";
import { element } from "./dom";
import { addStyleSheet } from "./style-sheet";

type Side = NonNullable<InspectorOptions["dock"]>;

const SMALLEST = { right: 320, bottom: 140 };
const KEY_STEP = 40;
/** A narrower window has no room for the panel beside the page. */
const WIDE_WINDOW = 900;

export class Dock {
  /** The edge of the panel, which changes its size when dragged or moved with the arrow keys. */
  readonly grip: HTMLElement = element("div", {
    class: "grip",
    role: "separator",
    tabindex: 0,
    "aria-label": "Size of the inspector",
    onpointerdown: (event: PointerEvent) => {
      event.preventDefault();
      this.grip.setPointerCapture(event.pointerId);
    },
    onpointermove: ({ pointerId, clientX, clientY }: PointerEvent) => {
      if (!this.grip.hasPointerCapture(pointerId)) return;
      const { right, bottom } = this.panel.getBoundingClientRect();
      this.resize(this.side === "right" ? right - clientX : bottom - clientY);
    },
    onkeydown: (event: KeyboardEvent) => {
      const keys = this.side === "right" ? ["ArrowLeft", "ArrowRight"] : ["ArrowUp", "ArrowDown"];
      if (!keys.includes(event.key)) return;
      event.preventDefault();
      this.resize(this.size + (event.key === keys[0] ? KEY_STEP : -KEY_STEP));
    },
  });
  /** The part of the window that the panel takes on each side. */
  private readonly shares = { right: 0.4, bottom: 0.46 };
  private restorePage: (() => void) | undefined = undefined;

  constructor(
    private readonly panel: HTMLElement,
    private readonly chosenSide: Side | undefined,
    private readonly onResize: () => void,
  ) {}

  open(): void {
    window.addEventListener("resize", this.refresh);
    this.arrange();
  }

  close(): void {
    window.removeEventListener("resize", this.refresh);
    this.restorePage?.();
    this.restorePage = undefined;
  }

  private get side(): Side {
    return this.chosenSide ?? (window.innerWidth < WIDE_WINDOW ? "bottom" : "right");
  }

  private get room(): number {
    return this.side === "right" ? window.innerWidth : window.innerHeight;
  }

  private get size(): number {
    const { side, room } = this;
    return Math.round(Math.min(Math.max(this.shares[side] * room, SMALLEST[side]), room));
  }

  private resize(size: number): void {
    this.shares[this.side] = size / this.room;
    this.refresh();
  }

  private readonly refresh = (): void => {
    this.arrange();
    this.onResize();
  };

  private arrange(): void {
    const { panel, grip, side, size } = this;
    panel.dataset.side = side;
    panel.style.width = side === "right" ? `${size}px` : "";
    panel.style.height = side === "right" ? "" : `${size}px`;
    grip.setAttribute("aria-orientation", side === "right" ? "vertical" : "horizontal");
    grip.setAttribute("aria-valuenow", String(Math.round((100 * size) / this.room)));
    // A style sheet leaves the attributes of <html> alone, which a framework may be hydrating.
    const rules =
      side === "right"
        ? `width: calc(100% - ${size}px) !important; margin-left: 0 !important;`
        : `padding-bottom: ${size}px !important; scroll-padding-bottom: ${size}px !important;`;
    this.restorePage?.();
    this.restorePage = addStyleSheet(
      document,
      `@media screen { :root { box-sizing: border-box !important; ${rules} } }`,
    );
  }
}
