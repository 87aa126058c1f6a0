import { type Fragments, runningSums } from "./fragments.ts";
import { Scratch } from "./scratch.ts";

/** Columns of spans, each from the ground up. A span is a solid stretch of a column. Heights are in metres. */
export interface Spans {
  /** Each column's first span, and after the last column the number of spans. Columns run along x, then z. */
  readonly starts: Int32Array;
  readonly bottom: Float32Array;
  readonly top: Float32Array;
}

/** The fragments of each column, merged where they are less than `mergeDistance` apart. */
export function mergeFragments({ starts, low, high }: Fragments, mergeDistance: number): Spans {
  const stack = new SpanStack(starts.length - 1, mergeDistance);
  for (let column = 0, at = 0; column + 1 < starts.length; column++)
    for (; at < starts[column + 1]; at++) stack.add(column, low[at], high[at]);
  return stack.toSpans();
}

const countMemory = new Scratch(Int32Array);
const heightMemory = new Scratch(Float32Array);

/** Columns that take spans in any order. Only one can be in use at a time. */
export class SpanStack {
  readonly #columns: number;
  readonly #mergeDistance: number;
  readonly #counts: Int32Array;
  /** A bottom and a top for each column, layer after layer, so that a new layer moves nothing. */
  #heights: Float32Array;

  constructor(columns: number, mergeDistance: number) {
    this.#columns = columns;
    this.#mergeDistance = mergeDistance;
    this.#counts = countMemory.take(columns).fill(0, 0, columns);
    this.#heights = heightMemory.take(16 * columns);
  }

  /** Most spans come from the ground up, and so lie over the highest one or join it. */
  add(column: number, bottom: number, top: number): void {
    const heights = this.#heights;
    const count = this.#counts[column];
    const free = 2 * (count * this.#columns + column);
    const highest = free - 2 * this.#columns;
    if (count === 0 || (heights[highest + 1] < bottom - this.#mergeDistance && free + 1 < heights.length)) {
      heights[free] = bottom;
      heights[free + 1] = top;
      this.#counts[column] = count + 1;
    } else if (bottom >= heights[highest] && heights[highest + 1] >= bottom - this.#mergeDistance) {
      if (top > heights[highest + 1]) heights[highest + 1] = top;
    } else this.#insert(column, bottom, top);
  }

  toSpans(): Spans {
    const starts = runningSums(this.#counts, this.#columns);
    const count = starts[this.#columns];
    const spans = { starts, bottom: new Float32Array(count), top: new Float32Array(count) };
    copyLayers(this.#heights, spans);
    return spans;
  }

  /** Puts a span in its place in the column, merged with those that it touches. */
  #insert(column: number, from: number, to: number): void {
    const layer = 2 * this.#columns;
    const first = 2 * column;
    const end = first + this.#counts[column] * layer;
    const heights = heightMemory.take(end + 2);
    this.#heights = heights;
    let above = end;
    while (above > first && heights[above - layer] > to + this.#mergeDistance) above -= layer;
    let at = above;
    let bottom = from;
    let top = to;
    while (at > first && heights[at - layer + 1] >= bottom - this.#mergeDistance) {
      at -= layer;
      bottom = Math.min(bottom, heights[at]);
      top = Math.max(top, heights[at + 1]);
    }
    // Those above move up by a layer if nothing was merged, and down if several were.
    const shift = at + layer - above;
    for (let moved = 0; shift !== 0 && moved < end - above; moved += layer) {
      const source = shift > 0 ? end - layer - moved : above + moved;
      heights[source + shift] = heights[source];
      heights[source + shift + 1] = heights[source + 1];
    }
    heights[at] = bottom;
    heights[at + 1] = top;
    this.#counts[column] += shift / layer;
  }
}

function copyLayers(heights: Float32Array, { starts, bottom, top }: Spans): void {
  const columns = starts.length - 1;
  for (let column = 0, span = 0; column < columns; column++) {
    for (let at = 2 * column, end = starts[column + 1]; span < end; span++, at += 2 * columns) {
      bottom[span] = heights[at];
      top[span] = heights[at + 1];
    }
  }
}
