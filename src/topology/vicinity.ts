import type { Grid } from "./grid.ts";
import { ROW_PITCH } from "./hex.ts";
import type { LevelTopology } from "./level-topology.ts";
import type { Vec3 } from "./space.ts";
import { lengthOf } from "./surface.ts";
import { neighboursOf } from "./topology.ts";

/** Distances are rounded to the reciprocal of this. */
const DISTANCE_PRECISION = 1e9;

/** The cells around one cell, never itself. The arrays are reused by the next call. */
interface Vicinity {
  readonly count: number;
  readonly cells: ArrayLike<number>;
  readonly distances: ArrayLike<number>;
  /** For each whole distance, how many cells are no further away. Positions beyond the level's edge count too. */
  readonly within: readonly number[];
}

/**
 * Returns a function that finds the cells within `radius` of a cell. Among boxes and hexes, distance is a straight
 * line, in cells. On a surface or a graph it counts edges.
 */
export function createVicinityFinder(
  topology: LevelTopology,
  grid: Grid,
  radius: number,
): (cell: number) => Vicinity {
  if (topology.kind === "box") return createOffsetFinder(topology, grid, radius, 0);
  if (topology.kind !== "hex") return (cell) => findByEdges(topology, cell, radius);
  const rows = [0, 1].map((row) => createOffsetFinder(topology, grid, radius, row));
  return (cell) => rows[grid.coordinate(cell, 2) & 1](cell);
}

/** Works from a fixed list of offsets. Among hexes that list differs between even and odd rows, so `row` is 0 or 1. */
function createOffsetFinder(
  topology: LevelTopology,
  grid: Grid,
  radius: number,
  row: number,
): (cell: number) => Vicinity {
  const { size, wrap, masked } = grid;
  const reach = size.map((length) => (length > 1 ? Math.floor(radius / ROW_PITCH + 0.5) : 0));
  const origin = topology.pointOf([0, 0, row]);
  const within = new Array<number>(Math.ceil(radius) + 1).fill(0);
  const offsets: { offset: Vec3; distance: number }[] = [];
  for (let y = -reach[1]; y <= reach[1]; y++) {
    for (let z = -reach[2]; z <= reach[2]; z++) {
      for (let x = -reach[0]; x <= reach[0]; x++) {
        const exact = lengthOf(topology.pointOf([x, y, z + row]).map((at, axis) => at - origin[axis]));
        // Remove floating-point error, so that a hex's neighbours are exactly 1 away.
        const distance = Math.round(exact * DISTANCE_PRECISION) / DISTANCE_PRECISION;
        if (distance === 0 || distance > radius) continue;
        for (let whole = Math.ceil(distance); whole < within.length; whole++) within[whole]++;
        const offset: Vec3 = [x, y, z];
        // Where the level wraps, keep only the shorter of the two offsets that lead to a cell.
        const fits = (by: number, axis: number): boolean =>
          wrap[axis] ? -size[axis] < 2 * by && 2 * by <= size[axis] : Math.abs(by) < size[axis];
        if (offset.every(fits)) offsets.push({ offset, distance });
      }
    }
  }

  const [xs, ys, zs] = [0, 1, 2].map((axis) => Int32Array.from(offsets, ({ offset }) => offset[axis]));
  const lengths = Float64Array.from(offsets, ({ distance }) => distance);
  const found = { count: 0, cells: new Int32Array(xs.length), distances: lengths.slice(), within };
  const [width, height, depth] = size;
  const wrapped = (at: number, length: number, wraps: boolean): number =>
    at >= 0 && at < length ? at : wraps ? (at + length) % length : -1;
  return (cell) => {
    const [x, y, z] = grid.cellAt(cell);
    let count = 0;
    for (let at = 0; at < xs.length; at++) {
      const column = wrapped(x + xs[at], width, wrap[0]);
      const storey = wrapped(y + ys[at], height, wrap[1]);
      const line = wrapped(z + zs[at], depth, wrap[2]);
      const other = column + width * (line + depth * storey);
      if ((column | storey | line) < 0 || masked?.[other]) continue;
      found.cells[count] = other;
      found.distances[count++] = lengths[at];
    }
    found.count = count;
    return found;
  };
}

function findByEdges(topology: LevelTopology, centre: number, radius: number): Vicinity {
  const steps = new Map([[centre, 0]]);
  const within = new Array<number>(Math.ceil(radius) + 1).fill(0);
  for (const [cell, distance] of steps) {
    if (distance + 1 > radius) break;
    for (const other of neighboursOf(topology, cell)) if (!steps.has(other)) steps.set(other, distance + 1);
  }
  steps.delete(centre);
  for (const distance of steps.values())
    for (let whole = distance; whole < within.length; whole++) within[whole]++;
  return { count: steps.size, cells: [...steps.keys()], distances: [...steps.values()], within };
}
