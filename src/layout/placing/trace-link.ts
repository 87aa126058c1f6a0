import type { LinkSpec, Vec2, Waypoint } from "../../level/room-graph.ts";
import type { LayoutSpace } from "../space.ts";

/** A drawn link as it is seen from above. A column is the index of its cell on storey 0. */
export interface Trace {
  /** Its middle line, from a column of one room to a column of the other. */
  readonly line: readonly number[];
  /** The columns that it takes between the rooms. */
  readonly columns: ReadonlySet<number>;
  /** Those of the two rooms that it opens onto. */
  readonly mouths: ReadonlySet<number>;
  /** The columns along its stretches that run at an angle. */
  readonly slanted: ReadonlySet<number>;
}

interface LineStep {
  readonly x: number;
  readonly z: number;
  readonly width: number;
  readonly isSlanted: boolean;
}

export function columnOf(space: LayoutSpace, cell: number): number {
  return cell % (space.width * space.depth);
}

/** Nothing if it leaves the level, or comes back into a room that it has left. */
export function traceLink(
  space: LayoutSpace,
  { via = [], width = 1 }: Pick<LinkSpec, "via" | "width">,
  from: ReadonlySet<number>,
  to: ReadonlySet<number>,
): Trace | undefined {
  const nearest = (room: ReadonlySet<number>, [x, z]: Waypoint): Vec2 => {
    if (room.has(space.at(x, 0, z))) return [x, z];
    const gap = (column: number): number => Math.abs(space.x(column) - x) + Math.abs(space.z(column) - z);
    const column = [...room].reduce((best, own) => (gap(own) < gap(best) ? own : best));
    return [space.x(column), space.z(column)];
  };
  const steps = walkThrough([nearest(from, via[0]), ...via, nearest(to, via[via.length - 1])], width);
  const all = steps.map(({ x, z }) => space.at(x, 0, z));
  const last = all.findIndex((column) => to.has(column));
  const first = all.findLastIndex((column, at) => at < last && from.has(column));
  if (first < 0) return undefined;

  const [columns, mouths, slanted] = [new Set<number>(), new Set<number>(), new Set<number>()];
  for (let at = first; at <= last; at++) {
    const { x, z, width: side, isSlanted } = steps[at];
    const back = (side - 1) >> 1;
    const square = space.rectangle(x - back, 0, z - back, side, side);
    const isEnd = at === first || at === last;
    if (!isEnd && square.length < side * side) return undefined;
    for (const column of square) {
      if (from.has(column) || to.has(column)) mouths.add(column);
      else if (!isEnd) columns.add(column);
      if (isSlanted) slanted.add(column);
    }
  }
  return { line: all.slice(first, last + 1), columns, mouths, slanted };
}

/** The cells along straight lines through some points, each beside the one before. A point may set a new width. */
export function walkThrough(points: readonly Waypoint[], firstWidth: number): LineStep[] {
  let [x, z] = points[0];
  let width = firstWidth;
  const steps: LineStep[] = [{ x, z, width, isSlanted: false }];
  for (const [endX, endZ, nextWidth] of points) {
    const [lengthX, lengthZ] = [Math.abs(endX - x), Math.abs(endZ - z)];
    for (let [doneX, doneZ] = [0, 0]; doneX < lengthX || doneZ < lengthZ; ) {
      if ((2 * doneX + 1) * lengthZ <= (2 * doneZ + 1) * lengthX && doneX < lengthX)
        [x, doneX] = [x + Math.sign(endX - x), doneX + 1];
      else [z, doneZ] = [z + Math.sign(endZ - z), doneZ + 1];
      steps.push({ x, z, width, isSlanted: lengthX > 0 && lengthZ > 0 });
    }
    width = nextWidth ?? width;
  }
  return steps;
}
