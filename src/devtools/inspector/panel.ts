// The frame of the inspector: its tabs, search, buttons and keys, and when it is drawn.
import { type Held, peek } from "../graph";
import type { InspectorOptions } from "../types";
import { Activity } from "./activity";
import { Details, note } from "./details";
import { Dock } from "./dock";
import { button, type Child, element, span, update } from "./dom";
import { ReactionsView } from "./reactions-view";
import { RowList } from "./row-list";
import { StateView } from "./state-view";
import { TimelineView } from "./timeline-view";
import { Travel } from "./travel";
import { createTravelBar } from "./travel-bar";

/** However much happens, the panel is drawn at most this often, in milliseconds. */
const FRAME = 100;
/** Nothing announces a change to a field that is not observable, so an open panel looks again. */
const POLL = 1000;

export class Panel {
  readonly activity: Activity;
  readonly element = element("div", { onkeydown: (event: KeyboardEvent) => this.handleKey(event) });
  private readonly travel: Travel | undefined;
  private readonly travelBar: ReturnType<typeof createTravelBar> | undefined;
  private readonly lists: RowList[];
  private readonly tabs: HTMLElement[];
  private readonly frame: HTMLElement;
  private readonly dock: Dock;
  private list: RowList;
  /** A node that was chosen in a graph, and is shown in place of the selected row. */
  private visited: Held<object> | undefined = undefined;
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;
  private isOpen = false;
  private isDue = false;

  private readonly details = new Details((node) => this.navigate(node));
  private readonly left = element("div", { class: "left" });
  private readonly empty = element("p", { class: "empty muted" });
  private readonly right = element("div", {
    class: "detail",
    role: "region",
    "aria-label": "Details",
    tabindex: 0,
  });
  private readonly search = element("input", {
    type: "search",
    placeholder: "Search ( / )",
    "aria-label": "Search",
    oninput: () => this.navigate(),
  });
  private readonly pause = button("Pause", () => {
    this.activity.isPaused = !this.activity.isPaused;
    this.render();
  });
  private readonly launcher = button("derivant", () => this.toggle(), {
    class: "launcher",
    title: "Open the inspector (Alt+Shift+D)",
  });

  constructor(stores: object | undefined, limit: number, side: InspectorOptions["dock"]) {
    const invalidate = () => this.invalidate();
    const render = () => this.render();
    const activity = (this.activity = new Activity(limit, invalidate));
    this.travel = stores && new Travel(stores, activity, limit, invalidate);
    this.travelBar = this.travel && createTravelBar(this.travel, activity, render);
    this.lists = [
      new TimelineView(activity, this.travel, this.details, render),
      new StateView(stores ?? {}, this.details),
      new ReactionsView(activity, this.details, render),
    ].map((view) => new RowList(view, () => this.navigate()));
    this.tabs = this.lists.map((list) =>
      button(list.view.title, () => this.showList(list), { role: "tab" }),
    );
    const onkeydown = (event: KeyboardEvent) => this.handleTabKey(event);
    this.frame = element(
      "section",
      { class: "panel", "aria-label": "derivant inspector" },
      element(
        "header",
        {},
        span("brand", "derivant"),
        element("div", { role: "tablist", onkeydown }, ...this.tabs),
        this.search,
        this.pause,
        button("Clear", () => this.clear()),
        button("✕", () => this.toggle(), { "aria-label": "Close", title: "Close (Alt+Shift+D)" }),
      ),
      element("div", { class: "body", role: "tabpanel" }, this.left, this.right),
      this.travelBar?.element,
    );
    this.dock = new Dock(this.frame, side, render);
    this.frame.append(this.dock.grip);
    this.list = this.lists[0];
    this.showList(this.list);
  }

  setOpen(isOpen: boolean): void {
    this.isOpen = isOpen;
    this.list.hide();
    this.element.replaceChildren(isOpen ? this.frame : this.launcher);
    if (isOpen) this.dock.open();
    else this.dock.close();
    this.render();
  }

  toggle(): void {
    this.setOpen(!this.isOpen);
    (this.isOpen ? this.list.element : this.launcher).focus();
  }

  dispose(): void {
    this.setOpen(false);
    this.travel?.dispose();
  }

  private invalidate(): void {
    if (this.isDue || !this.isOpen) return;
    this.isDue = true;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.render(), FRAME);
  }

  private render(): void {
    clearTimeout(this.timer);
    this.isDue = false;
    if (!this.isOpen) return;
    this.timer = setTimeout(() => this.render(), POLL);
    // Under Node, as in a test with a simulated page, the panel must not keep the process alive.
    this.timer.unref?.();
    peek(() => this.paint());
  }

  private paint(): void {
    const { list, activity } = this;
    const query = this.search.value.trim().toLowerCase();
    const rows = list.view.rows(query);
    list.show(rows);
    this.empty.textContent = rows.length ? "" : query ? "Nothing matches." : list.view.emptyText;
    this.pause.textContent = activity.isPaused ? "Resume" : "Pause";
    this.pause.className = activity.isPaused ? "paused" : "";
    this.travelBar?.refresh();
    update(this.right, this.visited ? this.detailOf(this.visited) : (list.current?.detail() ?? []));
  }

  private detailOf(visited: Held<object>): Child[] {
    const node = visited.deref();
    return [
      button("← Back", () => this.navigate(), { class: "back", "data-key": "back" }),
      ...(node ? this.details.nodes([node]) : [note("It is gone.")]),
    ];
  }

  private navigate(visited?: Held<object>): void {
    this.visited = visited;
    // Two details can look the same, and their handlers still be for different nodes.
    const hadFocus = this.right.matches(":focus-within");
    this.right.replaceChildren();
    this.render();
    if (visited || hadFocus) this.right.focus();
  }

  private showList(list: RowList): void {
    this.list.hide();
    this.list = list;
    this.tabs.forEach((tab, index) => {
      tab.setAttribute("aria-selected", String(this.lists[index] === list));
      tab.tabIndex = this.lists[index] === list ? 0 : -1;
    });
    this.left.replaceChildren(list.view.header ?? "", list.element, this.empty);
    this.navigate();
  }

  private clear(): void {
    this.activity.clear();
    this.travel?.clear();
    this.lists[0].view.opened.clear();
    this.navigate();
  }

  private handleTabKey({ key }: KeyboardEvent): void {
    const step = key === "ArrowRight" ? 1 : key === "ArrowLeft" ? this.lists.length - 1 : 0;
    if (step === 0) return;
    const index = (this.lists.indexOf(this.list) + step) % this.lists.length;
    this.showList(this.lists[index]);
    this.tabs[index].focus();
  }

  private handleKey(event: KeyboardEvent): void {
    const { key, target } = event;
    if (!this.isOpen) return;
    // The page's shortcuts are not meant for what is typed here.
    event.stopPropagation();
    if (key === "/" && target !== this.search) this.search.focus();
    else if ((key === "ArrowDown" || key === "Enter") && target === this.search) {
      this.list.element.focus();
    } else if (key === "Escape") this.stepBack();
    else return;
    event.preventDefault();
  }

  /** Undoes the narrowest choice: a node, the search, the selection, and then the panel itself. */
  private stepBack(): void {
    if (!this.visited && this.search.value) this.search.value = "";
    else if (!this.visited && !this.list.deselect()) return this.toggle();
    this.navigate();
  }
}
