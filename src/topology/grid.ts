import type { LevelTopology } from "./level-topology.ts";
import { FACES, type Vec3 } from "./space.ts";
import { reverse } from "./topology.ts";

export interface GridOptions {
  /** Whether the two ends of x, y and z are neighbours. */
  readonly wrap?: readonly [boolean, boolean, boolean];
  /** Cells to leave out. */
  readonly isMasked?: (cell: Vec3) => boolean;
}

/**
 * A box of cells, numbered along x, then z, then y: one storey after another.
 * Levels of hexes, surfaces and graphs have a topology of their own, but name and number their cells by a grid too.
 */
export class Grid implements LevelTopology {
  readonly kind: LevelTopology["kind"] = "box";
  readonly labels: LevelTopology["labels"] = FACES.map((_, face) => [face, reverse(face)]);
  readonly size: Vec3;
  readonly wrap: readonly [boolean, boolean, boolean];
  readonly cellCount: number;
  readonly firstEdge: Int32Array;
  readonly edgeTarget: Int32Array;
  readonly edgeLabel: Uint16Array;
  readonly masked?: Uint8Array;
  private readonly strides: Vec3;

  constructor(size: Vec3, { wrap = [false, false, false], isMasked }: GridOptions = {}) {
    this.size = size;
    this.wrap = wrap;
    this.cellCount = size[0] * size[1] * size[2];
    this.strides = [1, size[0] * size[2], size[0]];
    if (isMasked) {
      this.masked = new Uint8Array(this.cellCount).map((_, cell) => Number(isMasked(this.cellAt(cell))));
    }

    const axesWithEdges = size.filter((length, axis) => length > 1 || wrap[axis]).length;
    this.firstEdge = new Int32Array(this.cellCount + 1);
    this.edgeTarget = new Int32Array(this.cellCount * axesWithEdges * 2);
    this.edgeLabel = new Uint16Array(this.edgeTarget.length);
    this.linkCells();
  }

  contains(cell: Vec3): boolean {
    for (let axis = 0; axis < 3; axis++) if (!(cell[axis] >= 0 && cell[axis] < this.size[axis])) return false;
    return true;
  }

  indexOf(cell: Vec3): number {
    return cell[0] + cell[1] * this.strides[1] + cell[2] * this.strides[2];
  }

  cellAt(index: number): Vec3 {
    return [this.coordinate(index, 0), this.coordinate(index, 1), this.coordinate(index, 2)];
  }

  pointOf(cell: Vec3): Vec3 {
    return cell;
  }

  coordinate(index: number, axis: number): number {
    return ((index / this.strides[axis]) | 0) % this.size[axis];
  }

  /**
   * Column by column, each from the ground up. Deciding a whole storey first would constrain everything above it,
   * which leads to contradictions far from their cause and to levels that use few modules.
   */
  scanOrder(): Int32Array | undefined {
    const height = this.size[1];
    if (height === 1) return undefined;
    const order = new Int32Array(this.cellCount);
    for (let column = 0, rank = 0; rank < order.length; column++) {
      for (let y = 0; y < height; y++) order[rank++] = column + y * this.strides[1];
    }
    return order;
  }

  /** The cell beyond a face, or -1 where the level ends. */
  neighbour(index: number, face: number): number {
    const target = this.neighbourIgnoringMask(index, face);
    return target < 0 || this.masked?.[target] ? -1 : target;
  }

  private neighbourIgnoringMask(index: number, face: number): number {
    const axis = face >> 1;
    const from = this.coordinate(index, axis);
    let to = face & 1 ? from - 1 : from + 1;
    if (to < 0 || to >= this.size[axis]) {
      if (!this.wrap[axis]) return -1;
      to = to < 0 ? this.size[axis] - 1 : 0;
    }
    return index + (to - from) * this.strides[axis];
  }

  /** Builds the edges. Most rows along x can copy those of the row before, shifted by one row. */
  private linkCells(): void {
    const [width, height, depth] = this.size;
    for (let y = 0, first = 0; y < height; y++) {
      for (let z = 0; z < depth; z++, first += width) {
        if (z > 1 && z < depth - 1 && !this.masked) this.repeatRow(first, width);
        else for (let cell = first; cell < first + width; cell++) this.linkCell(cell);
      }
    }
  }

  private linkCell(cell: number): void {
    let edge = this.firstEdge[cell];
    for (let face = 0; face < FACES.length && !this.masked?.[cell]; face++) {
      const target = this.neighbour(cell, face);
      if (target < 0) continue;
      this.edgeTarget[edge] = target;
      this.edgeLabel[edge++] = face;
    }
    this.firstEdge[cell + 1] = edge;
  }

  private repeatRow(first: number, width: number): void {
    const { firstEdge } = this;
    const edge = firstEdge[first];
    const edges = edge - firstEdge[first - width];
    this.edgeLabel.copyWithin(edge, edge - edges, edge);
    repeatWithOffset(this.edgeTarget, edge, edges, width);
    repeatWithOffset(firstEdge, first + 1, width, edges);
  }
}

/** Copies the `count` values before `start` to `start`, adding `offset` to each. */
function repeatWithOffset(values: Int32Array, start: number, count: number, offset: number): void {
  for (let at = start; at < start + count; at++) values[at] = values[at - count] + offset;
}
