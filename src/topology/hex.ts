import { createGraph, type EdgeList } from "./graph.ts";
import type { Grid } from "./grid.ts";
import { wrapCoordinate } from "./offsets.ts";
import { UP, type Vec3 } from "./space.ts";
import type { Topology } from "./topology.ts";

/** The distance between two rows, in widths of a cell. */
export const ROW_PITCH = Math.sqrt(3) / 2;

/** The labels of the faces +x, +z and +w. */
const PLUS_X = 0;
const PLUS_Z = 4;
const PLUS_W = 6;
/** Two lines of hexes run along z through each cell, one leaning each way. These are their labels. */
export const HEX_Z_LABELS: readonly number[] = [PLUS_Z, PLUS_W];

/** Rows run along x, and each odd one is shifted half a cell towards +x. In widths of a cell, and storeys. */
export function hexCentre([x, y, z]: Vec3): Vec3 {
  return [x + (z & 1) / 2, y, z * ROW_PITCH];
}

/** The grid's cells as hex prisms. Labels are the faces +x, -x, +y, -y, +z, -z, +w and -w. */
export function hexTopology(grid: Grid): Topology {
  const { size, cellCount, masked } = grid;
  const [width, height, depth] = size;
  const wrapped = (at: number, axis: number): number => wrapCoordinate(grid, axis, at);
  const edges: EdgeList = (join) => {
    const link = (from: number, label: number, x: number, y: number, z: number): void => {
      if ((x | y | z) >= 0) join(from, x + width * (z + depth * y), label);
    };
    for (let y = 0, cell = 0; y < height; y++) {
      for (let z = 0; z < depth; z++) {
        for (let x = 0; x < width; x++, cell++) {
          link(cell, PLUS_X, wrapped(x + 1, 0), y, z);
          link(cell, UP, x, wrapped(y + 1, 1), z);
          link(cell, PLUS_Z, wrapped(x + (z & 1), 0), y, wrapped(z + 1, 2));
          link(cell, PLUS_W, wrapped(x + (z & 1) - 1, 0), y, wrapped(z + 1, 2));
        }
      }
    }
  };
  return createGraph(cellCount, edges, masked);
}
