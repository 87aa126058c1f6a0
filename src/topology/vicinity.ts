import type { Grid } from "./grid.ts";
import { ROW_PITCH } from "./hex.ts";
import type { LevelTopology } from "./level-topology.ts";
import type { Vec3 } from "./space.ts";
import { lengthOf } from "./surface.ts";
import { neighboursOf } from "./topology.ts";

/** The cells around one cell, never itself. The arrays are reused by the next call. */
export interface Vicinity {
  readonly count: number;
  readonly cells: ArrayLike<number>;
  readonly distances: ArrayLike<number>;
  /** For each whole distance, the cells that are no further away. Those beyond the level's edge count too. */
  readonly within: readonly number[];
}

/** Distance is a straight line among boxes and hexes, in cells. On a surface or a graph it counts edges. */
export function createVicinityFinder(
  topology: LevelTopology,
  grid: Grid,
  radius: number,
): (cell: number) => Vicinity {
  if (topology.kind === "box") return byOffsets(topology, grid, radius, 0);
  if (topology.kind !== "hex") return (cell) => bySteps(topology, cell, radius);
  const rows = [0, 1].map((row) => byOffsets(topology, grid, radius, row));
  return (cell) => rows[grid.coordinate(cell, 2) & 1](cell);
}

function byOffsets(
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
        // A hex's neighbours are 1 away, not a hair more.
        const distance = Math.round(exact * 1e9) / 1e9;
        if (distance === 0 || distance > radius) continue;
        for (let whole = Math.ceil(distance); whole < within.length; whole++) within[whole]++;
        const offset: Vec3 = [x, y, z];
        // Round a level that wraps, each cell is reached by the shorter way alone.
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
  const inside = (at: number, length: number, wraps: boolean): number =>
    at >= 0 && at < length ? at : wraps ? (at + length) % length : -1;
  return (cell) => {
    const [x, y, z] = grid.cellAt(cell);
    let count = 0;
    for (let at = 0; at < xs.length; at++) {
      const column = inside(x + xs[at], width, wrap[0]);
      const storey = inside(y + ys[at], height, wrap[1]);
      const line = inside(z + zs[at], depth, wrap[2]);
      const other = column + width * (line + depth * storey);
      if ((column | storey | line) < 0 || masked?.[other]) continue;
      found.cells[count] = other;
      found.distances[count++] = lengths[at];
    }
    found.count = count;
    return found;
  };
}

function bySteps(topology: LevelTopology, centre: number, radius: number): Vicinity {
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
