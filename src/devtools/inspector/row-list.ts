// The list on the left: a tree that works from the keyboard, with elements only for rows in sight.
import { type Child, element, span, update } from "./dom";

export const ROW_HEIGHT = 24;
/** Rows beyond each edge, so that scrolling shows no gap. */
const MARGIN = 10;

export interface Row {
  id: string;
  depth: number;
  /** Undefined if it has nothing under it. */
  isOpen?: boolean;
  /** Whether a log passes over it in looking for the newest row. */
  isMinor?: boolean;
  className?: string;
  cells(): Child[];
  detail(): Child[];
  /** What Enter or a click does, other than opening. */
  activate?(): void;
}

/** One tab. */
export interface View {
  readonly title: string;
  /** Whether new rows come at the end, and the list follows them. */
  readonly isLog?: boolean;
  /** Rows that the user has opened or closed. */
  readonly opened: Map<string, boolean>;
  /** Stays above the rows. */
  readonly header?: HTMLElement;
  readonly emptyText: string;
  /** `query` is in lower case. */
  rows(query: string): Row[];
}

interface Scroll {
  top: number;
  isAtEnd: boolean;
}

export class RowList {
  private rows: Row[] = [];
  private selectedId: string | undefined = undefined;
  /** An element forgets where it was scrolled to when it leaves the page. */
  private hiddenAt: Scroll | undefined = undefined;
  private readonly canvas = element("div", { class: "canvas", role: "none" });
  readonly element = element(
    "div",
    {
      class: "list",
      role: "tree",
      tabindex: 0,
      onscroll: () => this.paint(),
      onkeydown: (event: KeyboardEvent) => this.handleKey(event),
      // A row may be replaced between the press and the release, and then gets no click.
      onmousedown: (event: MouseEvent) => this.handlePress(event),
    },
    this.canvas,
  );

  constructor(
    readonly view: View,
    private readonly onChange: () => void,
  ) {
    this.element.setAttribute("aria-label", view.title);
  }

  get selected(): Row | undefined {
    return this.rows.find(({ id }) => id === this.selectedId);
  }

  /** The row whose detail is shown: the selected one, or else the newest or the first. */
  get current(): Row | undefined {
    if (this.selected || !this.view.isLog) return this.selected ?? this.rows[0];
    return this.rows.filter(({ depth, isMinor }) => depth === 0 && !isMinor).pop();
  }

  show(rows: Row[]): void {
    const list = this.element;
    const { top, isAtEnd } = this.hiddenAt ?? this.scroll;
    this.hiddenAt = undefined;
    this.rows = rows;
    this.canvas.style.height = `${rows.length * ROW_HEIGHT}px`;
    if (this.view.isLog && isAtEnd && !this.selected) list.scrollTop = list.scrollHeight;
    else if (list.scrollTop !== top) list.scrollTop = top;
    this.paint();
  }

  /** Lets go of the rows, which refer to the state as it was. Call it before detaching the list. */
  hide(): void {
    this.hiddenAt ??= this.scroll;
    this.rows = [];
  }

  private get scroll(): Scroll {
    const { scrollTop: top, clientHeight, scrollHeight } = this.element;
    return { top, isAtEnd: top + clientHeight >= scrollHeight - ROW_HEIGHT / 2 };
  }

  /** Returns whether anything was selected. */
  deselect(): boolean {
    const wasSelected = !!this.selected;
    this.selectedId = undefined;
    if (wasSelected && this.view.isLog) this.element.scrollTop = this.element.scrollHeight;
    return wasSelected;
  }

  private paint(): void {
    const { scrollTop, clientHeight } = this.element;
    const first = Math.max(Math.floor(scrollTop / ROW_HEIGHT) - MARGIN, 0);
    const inSight = this.rows.slice(first, first + clientHeight / ROW_HEIGHT + 3 * MARGIN);
    const elements = inSight.map((row, offset) =>
      element(
        "div",
        {
          id: `row-${first + offset}`,
          class: `row ${row.className ?? ""}`,
          role: "treeitem",
          "aria-level": row.depth + 1,
          "aria-expanded": row.isOpen,
          "aria-selected": row.id === this.selectedId,
        },
        span("twisty"),
        ...row.cells(),
      ),
    );
    // Set as properties, which a content security policy allows where it refuses the attribute.
    this.canvas.style.paddingTop = `${first * ROW_HEIGHT}px`;
    elements.forEach(({ style }, at) => (style.paddingLeft = `${4 + inSight[at].depth * 16}px`));
    update(this.canvas, elements);
    const selected = elements[inSight.findIndex(({ id }) => id === this.selectedId)];
    if (selected) this.element.setAttribute("aria-activedescendant", selected.id);
    else this.element.removeAttribute("aria-activedescendant");
  }

  private parentOf(index: number): number {
    return this.rows.map(({ depth }) => depth).lastIndexOf(this.rows[index].depth - 1, index);
  }

  private select(index: number, isOpen?: boolean): void {
    index = Math.max(Math.min(index, this.rows.length - 1), 0);
    const row = this.rows[index];
    if (!row) return;
    this.selectedId = row.id;
    if (row.isOpen !== undefined) this.view.opened.set(row.id, isOpen ?? row.isOpen);
    // One that is open only for being the newest would close over the selection.
    const parent = this.rows[this.parentOf(index)];
    if (parent?.isOpen) this.view.opened.set(parent.id, true);
    const list = this.element;
    const top = index * ROW_HEIGHT;
    list.scrollTop = Math.min(Math.max(list.scrollTop, top + ROW_HEIGHT - list.clientHeight), top);
    this.onChange();
  }

  private handlePress(event: MouseEvent): void {
    const { target, button } = event;
    const pressed = (target as Element).closest(".row");
    if (!pressed || button !== 0) return;
    const index = Number(pressed.id.slice("row-".length));
    const row = this.rows[index];
    const toggles = row.id === this.selectedId || (target as Element).matches(".twisty");
    row.activate?.();
    this.select(index, toggles ? !row.isOpen : true);
    // The pressed element is gone, so the browser would not move the focus here.
    event.preventDefault();
    this.element.focus({ preventScroll: true });
  }

  private handleKey(event: KeyboardEvent): void {
    const row = this.current;
    if (!row || event.altKey || event.ctrlKey || event.metaKey) return;
    const index = this.rows.indexOf(row);
    const step = this.selected ? 1 : 0;
    const page = Math.floor(this.element.clientHeight / ROW_HEIGHT);
    const activate = () => {
      row.activate?.();
      this.select(index, !row.isOpen);
    };
    const move = {
      ArrowDown: () => this.select(index + step),
      ArrowUp: () => this.select(index - step),
      PageDown: () => this.select(index + page),
      PageUp: () => this.select(index - page),
      Home: () => this.select(0),
      End: () => this.select(Infinity),
      ArrowRight: () => (row.isOpen ? this.select(index + 1) : this.select(index, true)),
      ArrowLeft: () =>
        row.isOpen || !row.depth ? this.select(index, false) : this.select(this.parentOf(index)),
      Enter: activate,
      " ": activate,
    }[event.key];
    if (!move) return;
    event.preventDefault();
    move();
  }
}
