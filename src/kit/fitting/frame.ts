import type { Vec3 } from "../../topology/space.ts";
import { most } from "../../util/lists.ts";
import { boundsOf } from "../geometry/bounds.ts";
import { moveMesh } from "../geometry/move-mesh.ts";
import type { Mesh } from "../mesh.ts";
import {
  MAX_OVERHANG,
  type MeasuredMesh,
  PLANE_TOLERANCE,
  roundWithin,
  sharedPlanes,
  tallyNearValues,
} from "./planes.ts";
import { guessScale, INCH, isMetricInInches } from "./units.ts";

/** How a kit's models sit in their cells. */
export interface CellFrame {
  /** Metres to a unit of the files. */
  readonly scale: number;
  readonly cellSize: Vec3;
  /** Where the centre of the cell's floor lies in the scaled models. */
  readonly pivot: Vec3;
}

/** A length in metres may be rounded by this share of the tolerance. */
const ROUNDING_SHARE = 0.01;
/** Models end at common planes if at least this many do for each that has the commonest width. */
const MIN_PLANE_SUPPORT = 0.75;
/** An oblong cell's short side is less than this share of its long one. */
const MAX_OBLONG_RATIO = 0.98;
/** The share of the models that must have that short side. */
const MIN_OBLONG_SUPPORT = 0.9;
/** Only models at least this tall, in cell widths, help to find the cell's height. */
const MIN_UPRIGHT_HEIGHT = 0.25;
/** The share of those that must end below the cell's top, overhang aside. */
const MIN_CEILING_SUPPORT = 0.75;

/** Works out what `given` leaves open from the planes that most models share. The height assumes that they stack. */
export function guessFrame(meshes: readonly Mesh[], given: Partial<CellFrame>): CellFrame {
  const models = meshes.flatMap((mesh) => {
    const bounds = boundsOf(mesh);
    return bounds ? [{ mesh, ...bounds }] : [];
  });
  const spans = models
    .map(({ min, max }) => Math.max(max[0] - min[0], max[2] - min[2]))
    .sort((a, b) => a - b);
  const typical = spans[spans.length >> 1];
  if (!(typical > 0)) return { scale: 1, cellSize: [1, 1, 1], pivot: [0, 0, 0], ...given };

  const gap = typical * PLANE_TOLERANCE;
  const [x, z] = guessFootprint(models, gap);
  const narrowest = Math.min(x.width, z.width);
  const height = most(models.map(({ max }) => max[1]));
  const scale = given.scale ?? guessScale(narrowest, given.cellSize?.[0], height);
  // Lengths are rounded as they are measured, so that has to happen in the unit in which they are round.
  if (scale === INCH && isMetricInInches(narrowest))
    return {
      ...guessFrame(
        meshes.map((mesh) => moveMesh(mesh, { scale })),
        { ...given, scale: 1 },
      ),
      scale,
    };
  const inFileUnits = (axis: number, guess: number): number =>
    given.cellSize ? given.cellSize[axis] / scale : guess;
  const [width, depth] = [inFileUnits(0, x.width), inFileUnits(2, z.width)];
  const floor = given.pivot ? given.pivot[1] / scale : guessFloor(models, gap, given.cellSize && width);
  const top = guessCeiling(models, floor, width, gap);
  const inMetres = (length: number): number => roundWithin(length * scale, gap * scale * ROUNDING_SHARE);
  return {
    scale,
    cellSize: given.cellSize ?? [inMetres(width), inMetres(top - floor), inMetres(depth)],
    pivot: given.pivot ?? [
      inMetres(guessCentre(models, 0, width, x.centre, gap)),
      inMetres(floor),
      inMetres(guessCentre(models, 2, depth, z.centre, gap)),
    ],
  };
}

interface Extent {
  readonly width: number;
  readonly centre: number;
}

function guessFootprint(models: readonly MeasuredMesh[], gap: number): Extent[] {
  const extents = [0, 2].map((axis) => {
    const [[low], [high]] = [sharedPlanes(models, axis, "min", gap), sharedPlanes(models, axis, "max", gap)];
    const [width] = tallyNearValues(
      models.map(({ min, max }) => max[axis] - min[axis]),
      2 * gap,
    );
    // Models that were exported where they were laid out share their size, but no planes.
    const isLaidOut = Math.min(low.votes, high.votes) < width.votes * MIN_PLANE_SUPPORT || high.at <= low.at;
    return { axis, width: isLaidOut ? width.at : high.at - low.at, centre: (low.at + high.at) / 2 };
  });
  // Walls that all run one way look like a narrow cell, so a cell is square unless nearly all agree.
  const widest = Math.max(extents[0].width, extents[1].width);
  return extents.map(({ axis, width, centre }) => {
    const agreeing = models
      .map(({ min, max }) => max[axis] - min[axis])
      .filter((span) => Math.abs(span - width) <= MAX_OVERHANG * width && Math.abs(span - widest) > 2 * gap);
    const isOblong =
      width >= widest / 2 &&
      width < widest * MAX_OBLONG_RATIO &&
      agreeing.length >= MIN_OBLONG_SUPPORT * models.length;
    return { width: isOblong ? width : widest, centre };
  });
}

/** The lowest plane that many models stand on. If the cell's size is stated, a plane near 0 counts as 0. */
function guessFloor(models: readonly MeasuredMesh[], gap: number, givenWidth?: number): number {
  const planes = sharedPlanes(models, 1, "min", gap);
  const floor = Math.min(...planes.filter(({ votes }) => votes >= planes[0].votes / 2).map(({ at }) => at));
  return givenWidth && Math.abs(floor) <= MAX_OVERHANG * givenWidth ? 0 : floor;
}

/** The best supported plane that most models end below. Railings share a height too, but walls rise above it. */
function guessCeiling(models: readonly MeasuredMesh[], floor: number, width: number, gap: number): number {
  const upright = models.filter(({ max }) => max[1] - floor >= width * MIN_UPRIGHT_HEIGHT);
  const planes = sharedPlanes(upright, 1, "max", gap).map(({ at }) => at);
  const holdsMost = (top: number): boolean =>
    upright.filter(({ max }) => max[1] <= top + MAX_OVERHANG * (top - floor)).length >=
    MIN_CEILING_SUPPORT * upright.length;
  return planes.find(holdsMost) ?? planes.at(0) ?? floor + width;
}

/** The cell's centre on an axis, chosen to hold the most models. Pivots at the middle or an edge win a tie. */
function guessCentre(
  models: readonly MeasuredMesh[],
  axis: number,
  width: number,
  voted: number,
  gap: number,
): number {
  const score = (centre: number): number =>
    models.reduce((sum, { min, max }) => {
      const reach = Math.max(max[axis] - centre, centre - min[axis]) - width / 2;
      return sum + (reach <= 2 * gap ? 1 : reach <= MAX_OVERHANG * width ? 0.5 : 0);
    }, 0);
  return [0, width / 2, -width / 2, voted].reduce((best, centre) =>
    score(centre) > score(best) ? centre : best,
  );
}
