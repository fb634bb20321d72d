// Lets undo managers tell stored state from an edit, without `persist` having to know of them.

let depth = 0;

/** Whether `persist` is putting stored state in place. No step from before it makes sense after. */
export const isLoading = (): boolean => depth > 0;

export function whileLoading(load: () => void): void {
  depth++;
  try {
    load();
  } finally {
    depth--;
  }
}
