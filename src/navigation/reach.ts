import { Footing } from "./heightfield.ts";
import { cellOf, type Place, type SpanGraph, type SpanTile } from "./span-graph.ts";
import { STEP_X, STEP_Z } from "./voxels.ts";

/** Where a walker gets to from a place, in a direction in which no step leads on to walkable floor. */
export type Leaps = (from: Place, direction: number) => readonly Place[];

/** The cells that a walker may not enter. A set will do. */
export type ClosedCells = Pick<ReadonlySet<number>, "has">;

/** Whether a walker stops short of a place. It is asked on entering a cell or a tile, and on landing. */
export type Barrier = (place: Place) => boolean;

/** The columns and spans that a fill has yet to go on from. Fills never nest, so one list serves them all. */
let sharedStack = new Int32Array(0);

/** The places that a walker gets to from some starts, without entering a closed cell. */
export class Reach {
  readonly cells = new Set<number>();
  /** For each tile that is reached, by its index, 1 for each span that is. */
  readonly marks = new Map<number, Uint8Array>();
  readonly #graph: SpanGraph;
  readonly #leaps: Leaps | undefined;
  readonly #closed: ClosedCells | undefined;
  readonly #stopsAt: Barrier | undefined;

  constructor(graph: SpanGraph, leaps?: Leaps, closed?: ClosedCells, stopsAt?: Barrier) {
    this.#graph = graph;
    this.#leaps = leaps;
    this.#closed = closed;
    this.#stopsAt = stopsAt;
  }

  has({ tile, span }: Place): boolean {
    return this.hasSpan(tile, span);
  }

  hasSpan(tile: SpanTile, span: number): boolean {
    return this.marks.get(tile.index)?.[span] === 1;
  }

  /** Adds all that can be reached from a place. The place's own cell is never closed to it. */
  add(start: Place): this {
    const pending = [start];
    for (let place = pending.pop(); place; place = pending.pop()) {
      if (this.has(place) || this.#stopsAt?.(place)) continue;
      if (cellOf(place) === cellOf(start) || !this.#closed?.has(cellOf(place)))
        this.#fillTile(place, pending);
    }
    return this;
  }

  /** Follows steps within one tile. Leaps, and steps into other tiles, go to `pending`. */
  #fillTile(start: Place, pending: Place[]): void {
    const { tile } = start;
    const { cells } = tile;
    const { starts, steps, footing, columns } = tile.field;
    const { Walkable } = Footing;
    const strides = STEP_X.map((x, direction) => x + STEP_Z[direction] * columns);
    const marks = this.#marksOf(tile);
    if (sharedStack.length < 2 * cells.length) sharedStack = new Int32Array(4 * cells.length);
    const stack = sharedStack;
    stack[0] = start.column;
    stack[1] = start.span;
    marks[start.span] = 1;
    this.cells.add(cells[start.span]);
    for (let size = 2; size > 0; ) {
      const span = stack[--size];
      const column = stack[--size];
      for (let direction = 0; direction < 4; direction++) {
        const layer = steps[4 * span + direction];
        const nextColumn = column + strides[direction];
        const next = layer === 0 ? -1 : starts[nextColumn] + layer - 1;
        if (next >= 0 && marks[next] === 1) continue;
        if (next < 0 || footing[next] !== Walkable) {
          if (this.#leaps) for (const to of this.#leaps({ tile, column, span }, direction)) pending.push(to);
          continue;
        }
        if (cells[next] < 0) {
          const beyond = this.#graph.step({ tile, column, span }, direction);
          if (beyond) pending.push(beyond);
          continue;
        }
        if (cells[next] !== cells[span]) {
          if (this.#closed?.has(cells[next]) || this.#stopsAt?.({ tile, column: nextColumn, span: next }))
            continue;
          this.cells.add(cells[next]);
        }
        marks[next] = 1;
        stack[size++] = nextColumn;
        stack[size++] = next;
      }
    }
  }

  #marksOf({ index, cells }: SpanTile): Uint8Array {
    const marks = this.marks.get(index) ?? new Uint8Array(cells.length);
    this.marks.set(index, marks);
    return marks;
  }
}
