import type { Grid } from "./grid.ts";
import { cellBeyond, type LevelTopology } from "./level-topology.ts";

/** The cells of a grid of squares or hexes, with their sides numbered anticlockwise from +x. */
export class Lattice {
  readonly cellCount: number;
  readonly sideCount: number;
  /** Where each cell lies, in widths of a cell. */
  readonly x: Float64Array;
  readonly z: Float64Array;
  readonly #next: Int32Array;

  /** `faces` are the sides' numbers as faces of a module. */
  constructor(topology: LevelTopology, grid: Grid, faces: readonly number[]) {
    this.cellCount = topology.cellCount;
    this.sideCount = faces.length;
    this.x = new Float64Array(this.cellCount);
    this.z = new Float64Array(this.cellCount);
    this.#next = new Int32Array(this.cellCount * this.sideCount);
    for (let cell = 0; cell < this.cellCount; cell++) {
      [this.x[cell], , this.z[cell]] = topology.pointOf(grid.cellAt(cell));
      for (const [side, face] of faces.entries())
        this.#next[cell * this.sideCount + side] = cellBeyond(topology, cell, face);
    }
  }

  /** The cell beyond a side, or -1. */
  next(cell: number, side: number): number {
    return this.#next[cell * this.sideCount + side];
  }

  opposite(side: number): number {
    return (side + this.sideCount / 2) % this.sideCount;
  }

  /** By side, with -1 where the level ends. */
  around(cell: number): Int32Array {
    return this.#next.subarray(cell * this.sideCount, (cell + 1) * this.sideCount);
  }

  isAtEdge(cell: number): boolean {
    for (let side = 0; side < this.sideCount; side++) if (this.next(cell, side) < 0) return true;
    return false;
  }

  /** How far a way that enters through one side and leaves through another turns: 0 is straight on. */
  turnBetween(from: number, to: number): number {
    const turn = Math.abs(this.opposite(from) - to);
    return Math.min(turn, this.sideCount - turn);
  }

  /** The fewest steps between two cells, if nothing is in the way and the level does not wrap. */
  distance(a: number, b: number): number {
    const [x, z] = [Math.abs(this.x[a] - this.x[b]), Math.abs(this.z[a] - this.z[b])];
    if (this.sideCount === 4) return x + z;
    const rows = Math.round((2 * z) / Math.sqrt(3));
    return rows + Math.max(0, x - rows / 2);
  }
}
