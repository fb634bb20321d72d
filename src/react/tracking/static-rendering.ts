let isStatic = false;

/**
 * Makes every observer render without tracking, as a plain component does. React's own server
 * renderers need no such call; it is for other renderers that never unmount what they render.
 */
export function enableStaticRendering(enable: boolean): void {
  isStatic = enable;
}

/** Whether {@link enableStaticRendering} is in force. */
export function isUsingStaticRendering(): boolean {
  return isStatic;
}
