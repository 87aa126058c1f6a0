import { InputError } from "../errors/input-error.ts";
import { ceilingOver, Footing, type Steps } from "./heightfield.ts";
import { gradientOf, type Limits } from "./limits.ts";
import { Scratch } from "./scratch.ts";
import type { Spans } from "./spans.ts";
import { FLOOR, RISE_X, RISE_Z, STEEP_NOSING, SURFACE_SIZE } from "./surfaces.ts";
import { STEP_X, STEP_Z } from "./voxels.ts";

/** The most spans of one column that a step can name. */
const MAX_LAYERS = 255;
/** In voxels: how far below a span's top a nosing may lie, as a rounded one does. */
const NOSING_DEPTH = 0.25;
/** In voxels: how wide the steep face of a step may be. */
const MAX_BEVEL = 2;
/** In metres. */
const ROUNDING = 1e-4;

interface StepsDraft extends Spans, Steps {
  readonly columns: number;
  readonly rows: number;
  readonly lowGround: Map<number, number>;
  /** The height from which a walker on each span takes its next step, or NaN if the span is too steep. */
  readonly ground: Float32Array;
}

const groundMemory = new Scratch(Float32Array);
const steepMemory = new Scratch(Int32Array);
const bevelMemory = new Scratch(Float32Array);
const { Low, Unmeasured } = Footing;

/** Finds which spans are floor, and the steps between them. It may change `surfaces`. */
export function findSteps(
  { starts, bottom, top }: Spans,
  surfaces: Float32Array,
  [columns, rows]: readonly [number, number],
  width: number,
  limits: Limits,
): Steps {
  const footing = new Uint8Array(top.length);
  const steps = new Uint8Array(4 * top.length);
  const lowGround = new Map<number, number>();
  const ground = groundMemory.take(top.length);
  const field: StepsDraft = { columns, rows, starts, bottom, top, footing, steps, lowGround, ground };
  const steep = steepMemory.take(2 * top.length);
  let steepEnd = 0;
  for (let z = 0; z < rows; z++)
    steepEnd = findGround(field, z, surfaces, NOSING_DEPTH * width, limits, steep, steepEnd);
  for (let round = 0; round < MAX_BEVEL; round++)
    steepEnd = stepOverBevels(field, steep, steepEnd, surfaces, limits);
  // Each of two floors may rise across its own column.
  const tooHigh = limits.climb + 2 * (width * gradientOf(limits.slope) + ROUNDING);
  for (let z = 0; z < rows; z++) linkRow(field, z, surfaces, limits, tooHigh);
  return { footing, steps, lowGround };
}

/**
 * Finds the ground and the footing of a row's spans. The column and the span of each steep top, also of a low one
 * that stands on floor, go to `steep` from `start` on. Returns where they end.
 */
function findGround(
  field: StepsDraft,
  z: number,
  surfaces: Float32Array,
  nosingDepth: number,
  limits: Limits,
  steep: Int32Array,
  start: number,
): number {
  const { columns, starts, bottom, top, ground, footing } = field;
  const { climb } = limits;
  let steepEnd = start;
  for (let column = z * columns, span = starts[column]; column < (z + 1) * columns; column++) {
    for (const end = starts[column + 1]; span < end; span++) {
      const floor = surfaces[SURFACE_SIZE * span + FLOOR];
      const isNosing = surfaces[SURFACE_SIZE * span + STEEP_NOSING] >= top[span] - nosingDepth;
      const isGround = top[span] - floor <= climb && !isNosing;
      ground[span] = isGround ? floor : Number.NaN;
      if (isGround) footing[span] = footingOfGround(field, span, end, surfaces, limits);
      // What is flat and no floor is an underside.
      if (!isNosing && top[span] > (isGround ? floor : bottom[span])) {
        steep[steepEnd++] = column;
        steep[steepEnd++] = span;
      }
    }
  }
  return steepEnd;
}

/** `end` is where the spans of its column end. */
function footingOfGround(
  { bottom, top }: StepsDraft,
  span: number,
  end: number,
  surfaces: Float32Array,
  limits: Limits,
): number {
  const room = span + 1 < end ? bottom[span + 1] - top[span] : Infinity;
  return room < limits.headroom && room + slack(surfaces, span, limits) < limits.headroom ? Low : Unmeasured;
}

/**
 * Something steep but low is stepped over: the walker counts as still standing on the floor beside it, so that it is
 * no extra stair. This takes one voxel of it. Returns the new end of `steep`, which keeps the tops that are left.
 */
function stepOverBevels(
  field: StepsDraft,
  steep: Int32Array,
  end: number,
  surfaces: Float32Array,
  limits: Limits,
): number {
  const { starts, top, ground, footing } = field;
  const beside = bevelMemory.take(end / 2);
  for (let at = 0; at < end; at += 2)
    beside[at >> 1] = groundBeside(field, steep[at], top[steep[at + 1]], limits.climb);
  let left = 0;
  for (let at = 0; at < end; at += 2) {
    const column = steep[at];
    const span = steep[at + 1];
    if (!Number.isNaN(ground[span])) field.lowGround.set(span, ground[span]);
    else if (beside[at >> 1] === Infinity) {
      steep[left++] = column;
      steep[left++] = span;
    } else {
      ground[span] = beside[at >> 1];
      field.lowGround.set(span, ground[span]);
      const own = SURFACE_SIZE * span;
      if (surfaces[own + FLOOR] === -Infinity) surfaces[own + RISE_X] = surfaces[own + RISE_Z] = 0;
      footing[span] = footingOfGround(field, span, starts[column + 1], surfaces, limits);
    }
  }
  return left;
}

/** The lowest ground in the four columns around that lies at most a step under `height`. */
function groundBeside(
  { columns, starts, ground }: StepsDraft,
  column: number,
  height: number,
  climb: number,
): number {
  const ownX = column % columns;
  let lowest = Infinity;
  for (let direction = 0; direction < 4; direction++) {
    const x = ownX + STEP_X[direction];
    const next = column + STEP_X[direction] + STEP_Z[direction] * columns;
    if (x < 0 || x >= columns || next < 0 || next + 1 >= starts.length) continue;
    for (let span = starts[next]; span < starts[next + 1]; span++) {
      const other = ground[span];
      if (other < lowest && height - other <= climb && other <= height) lowest = other;
    }
  }
  return lowest;
}

/** How much more headroom there may be than a column shows: both the floor and a ceiling along it slope across it. */
function slack(surfaces: Float32Array, span: number, { isLenient }: Limits): number {
  const both =
    Math.abs(surfaces[SURFACE_SIZE * span + RISE_X]) + Math.abs(surfaces[SURFACE_SIZE * span + RISE_Z]);
  return both * (isLenient ? 2 : 0);
}

/** Links a row's columns to the next along x (direction 0) and along z (direction 1). No step is `tooHigh`. */
function linkRow(
  field: StepsDraft,
  z: number,
  surfaces: Float32Array,
  limits: Limits,
  tooHigh: number,
): void {
  const { columns, rows, starts, top, ground, footing, steps } = field;
  const last = (z + 1) * columns - 1;
  const directions = z + 1 < rows ? 2 : 1;
  for (let column = z * columns; column <= last; column++) {
    for (let firstA = starts[column], a = firstA, endA = starts[column + 1]; a < endA; a++) {
      if (footing[a] !== Unmeasured) continue;
      for (let direction = column < last ? 0 : 1; direction < directions; direction++) {
        const next = direction === 0 ? column + 1 : column + columns;
        for (let firstB = starts[next], b = firstB, endB = starts[next + 1]; b < endB; b++) {
          // A step leads both ways, so no two spans of a column share one.
          if (footing[b] !== Unmeasured || steps[4 * b + direction + 2] !== 0) continue;
          const isLevel = top[a] === top[b] && ground[a] === ground[b];
          if (
            !isLevel &&
            (Math.abs(top[a] - top[b]) > tooHigh || !canStep(field, surfaces, limits, column, a, next, b))
          )
            continue;
          if (b - firstB >= MAX_LAYERS || a - firstA >= MAX_LAYERS) throw tooManyLayers();
          steps[4 * a + direction] = b - firstB + 1;
          steps[4 * b + direction + 2] = a - firstA + 1;
          break;
        }
      }
    }
  }
}

/** Whether one can step both ways between span `a` of a column and span `b` of the next along x or z. */
function canStep(
  field: StepsDraft,
  surfaces: Float32Array,
  limits: Limits,
  column: number,
  a: number,
  next: number,
  b: number,
): boolean {
  const { top, ground } = field;
  const rise = next === column + 1 ? RISE_X : RISE_Z;
  const riseA = surfaces[SURFACE_SIZE * a + rise];
  const riseB = surfaces[SURFACE_SIZE * b + rise];
  if (top[b] - Math.max(0, riseB) - ground[a] > climbFrom(riseA, limits)) return false;
  if (top[a] - Math.max(0, -riseA) - ground[b] > climbFrom(-riseB, limits)) return false;
  const ceiling = Math.min(ceilingOver(field, column, a), ceilingOver(field, next, b));
  const spare = slack(surfaces, a, limits) + slack(surfaces, b, limits);
  return ceiling - Math.max(top[a], top[b]) + spare >= limits.headroom;
}

/** A floor that rises by `rise` across its column may go on rising into the next, where a higher one hides it. */
function climbFrom(rise: number, { climb, isLenient }: Limits): number {
  // Both are worked out, so that code that was compiled for strict limits also serves lenient ones.
  const lenient = climb + Math.max(0, rise);
  const strict = Math.max(climb, rise + ROUNDING);
  return isLenient ? lenient : strict;
}

function tooManyLayers(): InputError {
  return new InputError(
    `The level has more than ${MAX_LAYERS} surfaces over one another. Try fewer storeys.`,
  );
}
