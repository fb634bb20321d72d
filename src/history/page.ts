/**
 * Calls `callback` when the page is hidden or left, which may be its last chance to run. Without a
 * page it does nothing. Returns a disposer.
 */
export function onPageHidden(callback: () => void): () => void {
  if (typeof document === "undefined" || !document.addEventListener) return () => {};
  const page = document;
  const onVisibilityChange = (): void => {
    if (page.visibilityState === "hidden") callback();
  };
  page.addEventListener("visibilitychange", onVisibilityChange);
  page.defaultView?.addEventListener("pagehide", callback);
  return () => {
    page.removeEventListener("visibilitychange", onVisibilityChange);
    page.defaultView?.removeEventListener("pagehide", callback);
  };
}
