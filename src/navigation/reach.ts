import { Footing } from "./heightfield.ts";
import { Scratch } from "./scratch.ts";
import { cellOf, footingOf, type Place, type SpanGraph, type SpanTile } from "./span-graph.ts";
import { STEP_X, STEP_Z } from "./voxels.ts";

/** Where a walker gets to from a place, in a direction in which no step leads on to walkable floor. */
export type Leaps = (from: Place, direction: number) => readonly Place[];

/** The cells that a walker may not enter. A set will do. */
export type ClosedCells = Pick<ReadonlySet<number>, "has">;

/** Whether a walker stops short of a place. It is asked on entering a cell or a tile, and on landing. */
export type Barrier = (place: Place) => boolean;

/** Fills never nest, so these serve them all: the columns and spans that one has yet to go on from, and its edges. */
const stackMemory = new Scratch(Int32Array);
const edgeMemory = new Scratch(Int32Array);
/** An edge is a column, a span, a direction, and 1 if a step leads that way into another tile. */
const EDGE_SIZE = 4;
const { Walkable } = Footing;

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
    const marks = this.#marksOf(tile);
    marks[start.span] = 1;
    // This measures all the floor that steps lead to.
    footingOf(start);
    this.cells.add(cellOf(start));
    const end = this.#followSteps(tile, start.column, start.span, marks);
    const edges = edgeMemory.take(end);
    for (let at = 0; at < end; at += EDGE_SIZE) {
      const place = { tile, column: edges[at], span: edges[at + 1] };
      if (edges[at + 3] === 1) {
        const beyond = this.#graph.step(place, edges[at + 2]);
        if (beyond) pending.push(beyond);
      } else if (this.#leaps) for (const to of this.#leaps(place, edges[at + 2])) pending.push(to);
    }
  }

  /** Marks all that steps lead to within a tile. Returns the end of the edges that it has written. */
  #followSteps(tile: SpanTile, firstColumn: number, firstSpan: number, marks: Uint8Array): number {
    const { cells } = tile;
    const { starts, steps, footing, columns } = tile.field;
    const stack = stackMemory.take(2 * cells.length);
    const edges = edgeMemory.take(4 * EDGE_SIZE * cells.length);
    let end = 0;
    stack[0] = firstColumn;
    stack[1] = firstSpan;
    for (let size = 2; size > 0; ) {
      const span = stack[--size];
      const column = stack[--size];
      for (let direction = 0; direction < 4; direction++) {
        const layer = steps[4 * span + direction];
        const nextColumn = column + STEP_X[direction] + STEP_Z[direction] * columns;
        const next = layer === 0 ? -1 : starts[nextColumn] + layer - 1;
        if (next >= 0 && marks[next] === 1) continue;
        const isWalkable = next >= 0 && footing[next] === Walkable;
        if (!isWalkable || cells[next] < 0) {
          edges[end++] = column;
          edges[end++] = span;
          edges[end++] = direction;
          edges[end++] = isWalkable ? 1 : 0;
        } else if (cells[next] === cells[span] || this.#enters(tile, nextColumn, next)) {
          marks[next] = 1;
          stack[size++] = nextColumn;
          stack[size++] = next;
        }
      }
    }
    return end;
  }

  /** Whether a walker goes on to a place from another cell. */
  #enters(tile: SpanTile, column: number, span: number): boolean {
    if (this.#closed?.has(tile.cells[span]) || this.#stopsAt?.({ tile, column, span })) return false;
    this.cells.add(tile.cells[span]);
    return true;
  }

  #marksOf({ index, cells }: SpanTile): Uint8Array {
    const marks = this.marks.get(index) ?? new Uint8Array(cells.length);
    this.marks.set(index, marks);
    return marks;
  }
}
