/** The scripts that a page has loaded, the oldest first, also those whose element is gone. */
export class PageScripts {
  private readonly urls: string[] = [];
  private readonly observer: PerformanceObserver | undefined = undefined;

  constructor() {
    if (typeof document === "undefined") return;
    if (globalThis.PerformanceObserver?.supportedEntryTypes?.includes("resource")) {
      this.observer = new PerformanceObserver((list) => this.add(list.getEntries()));
      this.observer.observe({ type: "resource", buffered: true });
      this.list();
    }
    // The page's timeline knows the order, but it may be full, or lack a script that is just running.
    for (const { src } of Array.from(document.scripts)) {
      if (src && !this.urls.includes(src)) this.urls.push(src);
    }
  }

  /** The list only grows, so its length stands for a moment in the life of the page. */
  list(): readonly string[] {
    if (this.observer) this.add(this.observer.takeRecords());
    return this.urls;
  }

  dispose(): void {
    this.observer?.disconnect();
  }

  private add(entries: PerformanceEntry[]): void {
    for (const { name, initiatorType } of entries as PerformanceResourceTiming[]) {
      // A script that was preloaded has only the entry of its link.
      const isScript =
        initiatorType === "link" ? /\.js(\?|$)/.test(name) : initiatorType === "script";
      if (isScript && !this.urls.includes(name)) this.urls.push(name);
    }
  }
}
