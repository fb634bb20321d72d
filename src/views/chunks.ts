// A long list of ids kept in short arrays, so that an insertion or a removal moves few of them.

/** No chunk is empty. */
export type Chunks = number[][];

export const CHUNK_LIMIT = 512;

/** Cuts a list into equal chunks that are at most half full. */
export function toChunks(ids: number[]): Chunks {
  const chunks = [];
  const size = Math.ceil(ids.length / Math.ceil((2 * ids.length) / CHUNK_LIMIT));
  for (let start = 0; start < ids.length; start += size)
    chunks.push(ids.slice(start, start + size));
  return chunks;
}

/** The ids from `start` up to `end`. A negative start stands for 0. */
export function sliceChunks(chunks: Chunks, start = 0, end = Infinity): number[] {
  const ids = [];
  for (let index = 0; index < chunks.length && end > 0; index++) {
    const chunk = chunks[index];
    for (let at = start > 0 ? start : 0; at < end && at < chunk.length; at++) ids.push(chunk[at]);
    start -= chunk.length;
    end -= chunk.length;
  }
  return ids;
}

/** Takes out the id at `position`, or puts `id` in there. Returns the one that was taken out. */
export function editChunks(chunks: Chunks, position: number, id?: number): number {
  let index = 0;
  while (index < chunks.length - 1 && position >= chunks[index].length) {
    position -= chunks[index++].length;
  }
  const chunk = (chunks[index] ??= []);
  const [removed] = id === undefined ? chunk.splice(position, 1) : chunk.splice(position, 0, id);
  if (!chunk.length || chunk.length > CHUNK_LIMIT) chunks.splice(index, 1, ...toChunks(chunk));
  return removed;
}
