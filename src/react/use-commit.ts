import { useImperativeHandle } from "react";

const ignore = () => {};

/**
 * Calls `effect` after every commit of the component, before the browser paints. This is the timing
 * of `useLayoutEffect`, without the warning that React 18 gives for that hook on the server.
 */
export function useCommit(effect: () => void): void {
  useImperativeHandle(ignore, effect);
}
