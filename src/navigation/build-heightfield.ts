import { InputError } from "../errors/input-error.ts";
import { findClearSpans } from "./clearance.ts";
import { ceilingOver, Footing, type Heightfield } from "./heightfield.ts";
import type { Limits } from "./limits.ts";
import type { PlacedRaster } from "./placed-raster.ts";
import { RasterIndex } from "./raster-index.ts";
import { Scratch } from "./scratch.ts";
import { BOTTOM, FLOOR, RISE_X, RISE_Z, SPAN_SIZE, Spans, STEEP_NOSING, spansOf, TOP } from "./spans.ts";
import { STEP_X, STEP_Z } from "./voxels.ts";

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
  const steep = findGround(field, values, width, limits);
  stepOverBevels(field, steep, limits.climb);
  findFooting(field, values, limits);
  linkSteps(field, values, limits);
  findClearSpans(field, index, width, limits);
  return field;
}

/**
 * The heightfield for limits that differ from those of `field` only in the room that they ask for. It has the same
 * spans and steps, and shares their memory.
 */
export function withClearance(
  field: Heightfield,
  rasters: readonly PlacedRaster[],
  width: number,
  limits: Limits,
): Heightfield {
  const footing = field.footing.slice();
  for (let span = 0; span < footing.length; span++)
    if (footing[span] === Footing.Narrow) footing[span] = Footing.Walkable;
  const { columns, rows, starts, bottom, top, ground, steps } = field;
  const other = {
    columns,
    rows,
    starts,
    bottom,
    top,
    ground,
    footing,
    gap: new Uint8Array(top.length),
    steps,
  };
  findClearSpans(other, new RasterIndex(rasters, columns, rows), width, limits);
  return other;
}

function stackRasters(
  index: RasterIndex,
  columns: number,
  rows: number,
  width: number,
  limits: Limits,
): Spans {
  const stack = new Spans(columns * rows, width, stackMemory);
  const spans = Array.from(index.rasters, ({ raster }) => spansOf(raster, limits));
  for (let z = 0; z < rows; z++) stack.addRow(index, spans, z, columns);
  return stack;
}

/** Returns the column and the span of each steep top. */
function findGround(field: Heightfield, values: Float32Array, width: number, { climb }: Limits): number[] {
  const { starts, bottom, top, ground } = field;
  const steep: number[] = [];
  for (let column = 0, span = 0; column + 1 < starts.length; column++) {
    for (let at = span * SPAN_SIZE; span < starts[column + 1]; span++, at += SPAN_SIZE) {
      bottom[span] = values[at + BOTTOM];
      top[span] = values[at + TOP];
      if (values[at + STEEP_NOSING] >= top[span] - NOSING_DEPTH * width) continue;
      if (top[span] - values[at + FLOOR] <= climb) ground[span] = values[at + FLOOR];
      // What is flat and no floor is an underside.
      else if (top[span] > bottom[span]) steep.push(column, span);
    }
  }
  return steep;
}

function findFooting(field: Heightfield, values: Float32Array, limits: Limits): void {
  const { starts, bottom, top, ground, footing } = field;
  const { headroom } = limits;
  for (let column = 0, span = 0; column + 1 < starts.length; column++) {
    for (const end = starts[column + 1]; span < end; span++) {
      if (Number.isNaN(ground[span])) continue;
      const isLow = span + 1 < end && bottom[span + 1] - top[span] + slack(values, span, limits) < headroom;
      footing[span] = isLow ? Footing.Low : Footing.Walkable;
    }
  }
}

/**
 * Something steep but low is stepped over: the walker counts as still standing on the floor beside it, so that it is
 * no extra stair.
 */
function stepOverBevels(field: Heightfield, steep: readonly number[], climb: number): void {
  const { top, ground } = field;
  for (let round = 0; round < MAX_BEVEL; round++) {
    const found: number[] = [];
    for (let at = 0; at < steep.length; at += 2) {
      if (!Number.isNaN(ground[steep[at + 1]])) continue;
      const beside = groundBeside(field, steep[at], top[steep[at + 1]], climb);
      if (beside < Infinity) found.push(steep[at + 1], beside);
    }
    for (let at = 0; at < found.length; at += 2) ground[found[at]] = found[at + 1];
  }
}

/** The lowest ground in the four columns around that lies at most a step under `height`. */
function groundBeside(
  { columns, starts, ground }: Heightfield,
  column: number,
  height: number,
  climb: number,
): number {
  let lowest = Infinity;
  for (let direction = 0; direction < 4; direction++) {
    const x = (column % columns) + STEP_X[direction];
    const next = column + STEP_X[direction] + STEP_Z[direction] * columns;
    if (x < 0 || x >= columns || next < 0 || next + 1 >= starts.length) continue;
    for (let span = starts[next]; span < starts[next + 1]; span++)
      if (ground[span] <= height && height - ground[span] <= climb) lowest = Math.min(lowest, ground[span]);
  }
  return lowest;
}

/** How much more headroom there may be than a column shows: both the floor and a ceiling along it slope across it. */
function slack(values: Float32Array, span: number, { isLenient }: Limits): number {
  const at = span * SPAN_SIZE;
  return isLenient ? 2 * (Math.abs(values[at + RISE_X]) + Math.abs(values[at + RISE_Z])) : 0;
}

function linkSteps(field: Heightfield, values: Float32Array, limits: Limits): void {
  const { columns, rows } = field;
  for (let z = 0; z < rows; z++) {
    linkRow(field, values, limits, z * columns, columns - 1, 0);
    if (z + 1 < rows) linkRow(field, values, limits, z * columns, columns, 1);
  }
}

/** Links `count` columns from `first` on to their neighbours along x (direction 0) or along z (direction 1). */
function linkRow(
  field: Heightfield,
  values: Float32Array,
  limits: Limits,
  first: number,
  count: number,
  direction: number,
): void {
  const { starts, top, ground, footing, steps } = field;
  const { Walkable } = Footing;
  const stride = direction === 0 ? 1 : field.columns;
  for (let column = first, next = first + stride; column < first + count; column++, next++) {
    const firstA = starts[column];
    const firstB = starts[next];
    const endA = starts[column + 1];
    const endB = starts[next + 1];
    for (let a = firstA; a < endA; a++) {
      if (footing[a] !== Walkable) continue;
      for (let b = firstB; b < endB; b++) {
        if (footing[b] !== Walkable) continue;
        const isLevel = top[a] === top[b] && ground[a] === ground[b];
        if (!isLevel && !canStep(field, values, limits, column, a, next, b)) continue;
        if (b - firstB >= MAX_LAYERS || a - firstA >= MAX_LAYERS) throw tooManyLayers();
        steps[4 * a + direction] = b - firstB + 1;
        steps[4 * b + direction + 2] = a - firstA + 1;
        break;
      }
    }
  }
}

/** Whether one can step both ways between span `a` of a column and span `b` of the next along x or z. */
function canStep(
  field: Heightfield,
  values: Float32Array,
  limits: Limits,
  column: number,
  a: number,
  next: number,
  b: number,
): boolean {
  const { top, ground } = field;
  const rise = next === column + 1 ? RISE_X : RISE_Z;
  const riseA = values[a * SPAN_SIZE + rise];
  const riseB = values[b * SPAN_SIZE + rise];
  if (top[b] - Math.max(0, riseB) - ground[a] > climbFrom(riseA, limits)) return false;
  if (top[a] - Math.max(0, -riseA) - ground[b] > climbFrom(-riseB, limits)) return false;
  const ceiling = Math.min(ceilingOver(field, column, a), ceilingOver(field, next, b));
  const spare = slack(values, a, limits) + slack(values, b, limits);
  return ceiling - Math.max(top[a], top[b]) + spare >= limits.headroom;
}

/** A floor that rises by `rise` across its column may go on rising into the next, where a higher one hides it. */
function climbFrom(rise: number, { climb, isLenient }: Limits): number {
  return isLenient ? climb + Math.max(0, rise) : Math.max(climb, rise + ROUNDING);
}

function tooManyLayers(): InputError {
  return new InputError(
    `The level has more than ${MAX_LAYERS} surfaces over one another. Try fewer storeys.`,
  );
}
