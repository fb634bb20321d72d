// Places a picture in columns, so that changes travel from left to right.
import type { Arrow, Picture, Shape } from "../picture";

const COLUMN_GAP = 36;
const ROW_GAP = 8;
const BOX_HEIGHT = 38;
/** The room that an arrow takes in a column which it only crosses. */
const LANE_HEIGHT = 2;

/** A shape, or a lane for an arrow. */
export interface Slot {
  shape: Shape | undefined;
  isCause: boolean;
  /** Those that it is joined to. */
  neighbours: Slot[];
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Layout {
  slots: Slot[];
  /** The slots that each arrow passes, from its source to its observer. */
  routes: [Arrow, Slot[]][];
  width: number;
  height: number;
}

/** The longest way from the first shapes to each, against the arrows or along them. */
function distancesIn({ shapes, arrows }: Picture, isLeftward: boolean): number[] {
  const distances = shapes.map(() => 0);
  // Only a cycle would need more rounds.
  for (let round = 0; round < shapes.length; round++) {
    for (const { source, observer } of arrows) {
      const [near, far] = isLeftward ? [observer, source] : [source, observer];
      distances[far.index] = Math.max(distances[far.index], distances[near.index] + 1);
    }
  }
  const used = Array.from(new Set(distances)).sort((a, b) => a - b);
  return distances.map((distance) => used.indexOf(distance));
}

/** With `isLeftward`, the picture grows from its root to the left. */
export function layOut(
  picture: Picture,
  isLeftward: boolean,
  widthOf: (shape: Shape) => number,
): Layout {
  const distances = distancesIn(picture, isLeftward);
  const columns: Slot[][] = [];
  function addSlot(column: number, isCause: boolean, shape?: Shape): Slot {
    const [width, height] = shape ? [widthOf(shape), BOX_HEIGHT] : [0, LANE_HEIGHT];
    const slot = { shape, isCause, neighbours: [], x: 0, y: 0, width, height };
    (columns[column] ??= []).push(slot);
    return slot;
  }
  const slots = picture.shapes.map((shape) =>
    addSlot(distances[shape.index], shape.isCause, shape),
  );

  const routes = picture.arrows.map((arrow): [Arrow, Slot[]] => {
    const ends = [arrow.source.index, arrow.observer.index];
    const [near, far] = isLeftward ? ends.reverse() : ends;
    const route = [slots[near]];
    for (let column = distances[near] + 1; column < distances[far]; column++) {
      route.push(addSlot(column, arrow.isCause));
    }
    route.push(slots[far]);
    route.slice(1).forEach((slot, index) => slot.neighbours.push(route[index]));
    return [arrow, isLeftward ? route.reverse() : route];
  });

  // The causes go on top, and the rest near those they are joined to, so that few arrows cross.
  const pull = ({ neighbours }: Slot) =>
    neighbours.reduce((sum, { y, height }) => sum + y + height / 2, 0) / (neighbours.length || 1);
  let height = 0;
  for (const column of columns) {
    column.sort((a, b) => Number(b.isCause) - Number(a.isCause) || pull(a) - pull(b));
    let y = 0;
    for (const slot of column) {
      slot.y = y;
      y += slot.height + ROW_GAP;
    }
    height = Math.max(height, y - ROW_GAP);
  }
  let x = 0;
  for (const column of isLeftward ? columns.reverse() : columns) {
    const width = Math.max(...column.map((slot) => slot.width));
    for (const slot of column) Object.assign(slot, { x, width });
    x += width + COLUMN_GAP;
  }
  return { slots, routes, width: x - COLUMN_GAP, height };
}
