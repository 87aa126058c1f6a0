import type { Spans } from "./spans.ts";
import { STEP_X, STEP_Z } from "./voxels.ts";

/** What the top of a span is to a walker. */
export const Footing = {
  Steep: 0,
  /** Floor with too little headroom. */
  Low: 1,
  /** Floor too near to a wall or a ledge. */
  Narrow: 2,
  Walkable: 3,
  /** Floor that is narrow or walkable, which `footingAt` has yet to find out. */
  Unmeasured: 4,
} as const;

/** The width of a gap is stored in this many parts of a voxel. */
export const GAP_UNITS = 20;

/** What some limits make of spans. */
export interface Steps {
  /** Read it through `footingAt`, unless steps lead to the span from one that has been read so. */
  readonly footing: Uint8Array;
  /** Four for each span: the span of the next column that a step leads to, counted from 1 in that column, or 0. */
  readonly steps: Uint8Array;
  /** The height from which a walker on a span takes its next step, for the few where that is below their top. */
  readonly lowGround: ReadonlyMap<number, number>;
}

/** A rectangle of a level as columns of solid spans, with the steps between their tops. Heights are exact. */
export interface Heightfield extends Spans, Steps {
  readonly columns: number;
  readonly rows: number;
  /** For narrow floor along the middle of a gap, the gap's width in `GAP_UNITS` of a voxel. Otherwise 0. */
  readonly gap: Uint8Array;
  /** Tells narrow floor from walkable. Most floor, such as that of roofs, is never asked for, and so never measured. */
  readonly clearance: { measure(field: Heightfield, column: number, span: number): void };
}

export function footingAt(field: Heightfield, column: number, span: number): number {
  if (field.footing[span] === Footing.Unmeasured) field.clearance.measure(field, column, span);
  return field.footing[span];
}

/** The height of what is over a span of this column. */
export function ceilingOver({ starts, bottom }: Spans, column: number, span: number): number {
  return span + 1 < starts[column + 1] ? bottom[span + 1] : Infinity;
}

/** The span that a step from this one leads to, or -1. */
export function stepFrom(field: Heightfield, column: number, span: number, direction: number): number {
  const layer = field.steps[4 * span + direction];
  if (layer === 0) return -1;
  return field.starts[column + STEP_X[direction] + STEP_Z[direction] * field.columns] + layer - 1;
}
