import { graphOf } from "./graph.ts";
import type { Grid } from "./grid.ts";
import type { Vec3 } from "./space.ts";
import type { Topology } from "./topology.ts";

/** The distance between two rows, in widths of a cell. */
export const ROW_PITCH = Math.sqrt(3) / 2;

/** Rows run along x, and each odd one is shifted half a cell towards +x. In widths of a cell, and storeys. */
export function hexCentre([x, y, z]: Vec3): Vec3 {
  return [x + (z & 1) / 2, y, z * ROW_PITCH];
}

/** The grid's cells as hex prisms. Labels are the faces +x, -x, +y, -y, +z, -z, +w and -w. */
export function hexTopology(grid: Grid): Topology {
  const { size, wrap, cellCount, masked } = grid;
  const along = (at: number, axis: number): number => (wrap[axis] ? (at + size[axis]) % size[axis] : at);
  return graphOf(
    cellCount,
    (join) => {
      const link = (from: number, label: number, x: number, y: number, z: number): void => {
        const to: Vec3 = [along(x, 0), along(y, 1), along(z, 2)];
        if (grid.contains(to)) join(from, grid.indexOf(to), label);
      };
      for (let cell = 0; cell < cellCount; cell++) {
        const [x, y, z] = grid.cellAt(cell);
        link(cell, 0, x + 1, y, z);
        link(cell, 2, x, y + 1, z);
        link(cell, 4, x + (z & 1), y, z + 1);
        link(cell, 6, x + (z & 1) - 1, y, z + 1);
      }
    },
    masked,
  );
}
