export interface PageListener {
  /** The page is being hidden or left, which may be its last chance to run. */
  leave_(): void;
  /** The page is back, and may have slept through what other tabs did. */
  return_(): void;
}

/** Without a page it does nothing. Returns a disposer. */
export function followPage(listener: PageListener): () => void {
  if (typeof document === "undefined" || !document.addEventListener) return () => {};
  const page = document;
  const onVisibilityChange = (): void =>
    page.visibilityState === "hidden" ? listener.leave_() : listener.return_();
  const events: [EventTarget | null, string, () => void][] = [
    [page, "visibilitychange", onVisibilityChange],
    [page.defaultView, "pagehide", listener.leave_],
    [page.defaultView, "pageshow", listener.return_],
  ];
  for (const [target, type, handler] of events) target?.addEventListener(type, handler);
  return () => {
    for (const [target, type, handler] of events) target?.removeEventListener(type, handler);
  };
}
