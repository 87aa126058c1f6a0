import { InputError } from "../errors/input-error.ts";
import { findClearSpans } from "./clearance.ts";
import { ceilingOver, Footing, type Heightfield } from "./heightfield.ts";
import type { Limits } from "./limits.ts";
import type { PlacedRaster } from "./placed-raster.ts";
import { RasterIndex } from "./raster-index.ts";
import { Scratch } from "./scratch.ts";
import { BOTTOM, FLOOR, RISE_X, RISE_Z, SPAN_SIZE, Spans, STEEP_NOSING, spansOf, TOP } from "./spans.ts";

/** The most spans of one column that a step can name. */
const MAX_LAYERS = 255;
/** In voxels: how far below a span's top a nosing may lie, as a rounded one does. */
const NOSING_DEPTH = 0.25;
/** In voxels: how wide the steep face of a step may be. */
const MAX_BEVEL = 2;
/** In metres. */
const ROUNDING = 1e-4;

const stackMemory = new Scratch();

export function buildHeightfield(
  rasters: readonly PlacedRaster[],
  [columns, rows]: readonly [number, number],
  width: number,
  limits: Limits,
): Heightfield {
  const index = new RasterIndex(rasters, columns, rows);
  const { starts, values } = stackRasters(index, columns, rows, width, limits);
  const count = starts[columns * rows];
  const field: Heightfield = {
    columns,
    rows,
    starts,
    bottom: new Float32Array(count),
    top: new Float32Array(count),
    ground: new Float32Array(count).fill(Number.NaN),
    footing: new Uint8Array(count),
    gap: new Uint8Array(count),
    steps: new Uint8Array(4 * count),
  };
  findGround(field, values, width, limits);
  linkSteps(field, values, limits);
  findClearSpans(field, index, width, limits);
  return field;
}

function stackRasters(
  index: RasterIndex,
  columns: number,
  rows: number,
  width: number,
  limits: Limits,
): Spans {
  const stack = new Spans(columns * rows, width, stackMemory);
  const { rasters } = index;
  const spans = rasters.map(({ raster }) => spansOf(raster, limits));
  for (let z = 0; z < rows; z++) {
    for (let x = 0; x < columns; x++) {
      for (const raster of index.at(x, z)) copyColumn(rasters[raster], spans[raster], x, z, stack);
      stack.endColumn();
    }
  }
  return stack;
}

function copyColumn(
  placed: PlacedRaster,
  { starts, values }: Spans,
  x: number,
  z: number,
  stack: Spans,
): void {
  const { y, axes } = placed;
  const column = placed.offset + x * placed.strideX + z * placed.strideZ;
  for (let at = starts[column] * SPAN_SIZE; at < starts[column + 1] * SPAN_SIZE; at += SPAN_SIZE) {
    stack.add(
      values[at + BOTTOM] + y,
      values[at + TOP] + y,
      values[at + FLOOR] + y,
      values[at + RISE_X] * axes[0] + values[at + RISE_Z] * axes[2],
      values[at + RISE_X] * axes[1] + values[at + RISE_Z] * axes[3],
      values[at + STEEP_NOSING] + y,
    );
  }
}

/**
 * Something steep but low is stepped over: the walker counts as still standing on the floor beside it, so that it is
 * no extra stair.
 */
function findGround(field: Heightfield, values: Float32Array, width: number, limits: Limits): void {
  const { starts, bottom, top, ground, footing } = field;
  const { climb } = limits;
  const nosingDepth = NOSING_DEPTH * width;
  const isSteep = new Uint8Array(top.length);
  for (let span = 0, at = 0; span < top.length; span++, at += SPAN_SIZE) {
    bottom[span] = values[at + BOTTOM];
    top[span] = values[at + TOP];
    if (values[at + STEEP_NOSING] >= top[span] - nosingDepth) continue;
    if (top[span] - values[at + FLOOR] <= climb) ground[span] = values[at + FLOOR];
    else isSteep[span] = 1;
  }
  stepOverBevels(field, isSteep, climb);
  for (let column = 0; column + 1 < starts.length; column++) {
    for (let span = starts[column]; span < starts[column + 1]; span++) {
      if (Number.isNaN(ground[span])) continue;
      const headroom = ceilingOver(field, column, span) - top[span] + slack(values, span, limits);
      footing[span] = headroom < limits.headroom ? Footing.Low : Footing.Walkable;
    }
  }
}

/** Gives each steep span the lowest ground in the columns around that lies at most a step under its top. */
function stepOverBevels(
  { columns, rows, starts, top, ground }: Heightfield,
  isSteep: Uint8Array,
  climb: number,
): void {
  let found = new Map<number, { x: number; z: number; ground: number }>();
  const offer = (height: number, x: number, z: number): void => {
    const column = z * columns + x;
    for (let span = starts[column]; span < starts[column + 1]; span++) {
      if (!isSteep[span] || top[span] < height || top[span] - height > climb) continue;
      if (height < (found.get(span)?.ground ?? Infinity)) found.set(span, { x, z, ground: height });
    }
  };
  const offerAround = (height: number, x: number, z: number): void => {
    if (x > 0) offer(height, x - 1, z);
    if (z > 0) offer(height, x, z - 1);
    if (x + 1 < columns) offer(height, x + 1, z);
    if (z + 1 < rows) offer(height, x, z + 1);
  };
  for (let z = 0, column = 0; z < rows; z++) {
    for (let x = 0; x < columns; x++, column++) {
      for (let span = starts[column]; span < starts[column + 1]; span++)
        if (!Number.isNaN(ground[span])) offerAround(ground[span], x, z);
    }
  }
  for (let round = 1; round <= MAX_BEVEL; round++) {
    const latest = found;
    found = new Map();
    for (const [span, beside] of latest) {
      ground[span] = beside.ground;
      isSteep[span] = 0;
    }
    if (round < MAX_BEVEL) for (const { ground, x, z } of latest.values()) offerAround(ground, x, z);
  }
}

/** How much more headroom there may be than a column shows: both the floor and a ceiling along it slope across it. */
function slack(values: Float32Array, span: number, { isLenient }: Limits): number {
  const at = span * SPAN_SIZE;
  return isLenient ? 2 * (Math.abs(values[at + RISE_X]) + Math.abs(values[at + RISE_Z])) : 0;
}

function linkSteps(field: Heightfield, values: Float32Array, limits: Limits): void {
  const { columns, rows, starts, top, ground, footing, steps } = field;
  const { climb, headroom, isLenient } = limits;

  /** `riseFrom` and `riseTo` are how much each floor rises across its column in the direction of the step. */
  const canClimb = (from: number, to: number, riseFrom: number, riseTo: number): boolean => {
    const height = top[to] - Math.max(0, riseTo) - ground[from];
    // The lower floor may go on rising into the next column, where the higher one hides it.
    return height <= (isLenient ? climb + Math.max(0, riseFrom) : Math.max(climb, riseFrom + ROUNDING));
  };

  const linkColumns = (column: number, next: number, direction: number): void => {
    const rise = direction === 0 ? RISE_X : RISE_Z;
    for (let a = starts[column]; a < starts[column + 1]; a++) {
      if (footing[a] !== Footing.Walkable) continue;
      for (let b = starts[next]; b < starts[next + 1]; b++) {
        if (footing[b] !== Footing.Walkable) continue;
        if (top[a] !== top[b] || ground[a] !== ground[b]) {
          const riseA = values[a * SPAN_SIZE + rise];
          const riseB = values[b * SPAN_SIZE + rise];
          if (!canClimb(a, b, riseA, riseB) || !canClimb(b, a, -riseB, -riseA)) continue;
          const ceiling = Math.min(ceilingOver(field, column, a), ceilingOver(field, next, b));
          const spare = slack(values, a, limits) + slack(values, b, limits);
          if (ceiling - Math.max(top[a], top[b]) + spare < headroom) continue;
        }
        if (Math.max(a - starts[column], b - starts[next]) >= MAX_LAYERS)
          throw new InputError(
            `The level has more than ${MAX_LAYERS} surfaces over one another. Try fewer storeys.`,
          );
        steps[4 * a + direction] = b - starts[next] + 1;
        steps[4 * b + direction + 2] = a - starts[column] + 1;
        break;
      }
    }
  };

  for (let z = 0, column = 0; z < rows; z++) {
    for (let x = 0; x < columns; x++, column++) {
      if (x + 1 < columns) linkColumns(column, column + 1, 0);
      if (z + 1 < rows) linkColumns(column, column + columns, 1);
    }
  }
}
