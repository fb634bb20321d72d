/** A function that takes nothing and returns nothing, such as a disposer. */
export interface Lambda {
  (): void;
  name?: string;
}

/**
 * Adds a handler to the list that `update` reads and replaces, and returns a function that removes
 * it. Lists are never changed in place, so one that is being called needs no copy, and an empty
 * list is `undefined`, so that testing for one is cheap.
 */
export function addHandler<Handler>(
  handler: Handler,
  update: (change: (list?: Handler[]) => Handler[] | undefined) => unknown,
): Lambda {
  let added = true;
  update((list = []) => list.concat([handler]));
  return () => {
    if (!added) return;
    added = false;
    update((list = []) => {
      const position = list.indexOf(handler);
      const rest = list.filter((_, index) => index !== position);
      return rest.length ? rest : undefined;
    });
  };
}
