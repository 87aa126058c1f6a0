import type { Vec3 } from "../../topology/space.ts";
import { boundsOf } from "../geometry/bounds.ts";
import type { Mesh } from "../mesh.ts";
import { type Measured, neaten, OVERHANG, sharedPlanes, tally } from "./planes.ts";

/** How a kit's models sit in their cells. */
export interface CellFrame {
  /** Metres to a unit of the files. */
  readonly scale: number;
  readonly cellSize: Vec3;
  /** Where the centre of the cell's floor lies in the scaled models. */
  readonly pivot: Vec3;
}

/** Nobody models cells this wide in metres, so the files are in centimetres. */
const WIDEST_CELL = 50;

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

  const gap = typical * 0.0025;
  const [x, z] = footprintOf(models, gap);
  const scale = given.scale ?? scaleFor(Math.min(x.width, z.width), given.cellSize);
  const inFileUnits = (axis: number, guess: number): number =>
    given.cellSize ? given.cellSize[axis] / scale : guess;
  const [width, depth] = [inFileUnits(0, x.width), inFileUnits(2, z.width)];
  const floor = given.pivot ? given.pivot[1] / scale : floorOf(models, gap, given.cellSize && width);
  const top = ceilingOf(models, floor, width, gap);
  const inMetres = (length: number): number => neaten(length * scale, gap * scale * 0.01);
  return {
    scale,
    cellSize: given.cellSize ?? [inMetres(width), inMetres(top - floor), inMetres(depth)],
    pivot: given.pivot ?? [
      inMetres(centreOf(models, 0, width, x.centre, gap)),
      inMetres(floor),
      inMetres(centreOf(models, 2, depth, z.centre, gap)),
    ],
  };
}

interface Extent {
  readonly width: number;
  readonly centre: number;
}

function footprintOf(models: readonly Measured[], gap: number): Extent[] {
  const extents = [0, 2].map((axis) => {
    const [[low], [high]] = [sharedPlanes(models, axis, "min", gap), sharedPlanes(models, axis, "max", gap)];
    const [width] = tally(
      models.map(({ min, max }) => max[axis] - min[axis]),
      2 * gap,
    );
    // Models that were exported where they were laid out share their size, but no planes.
    const isLaidOut = Math.min(low.votes, high.votes) < width.votes * 0.75 || high.at <= low.at;
    return { axis, width: isLaidOut ? width.at : high.at - low.at, centre: (low.at + high.at) / 2 };
  });
  // Walls that all run one way look like a narrow cell, so a cell is square unless nearly all agree.
  const widest = Math.max(extents[0].width, extents[1].width);
  return extents.map(({ axis, width, centre }) => {
    const agreeing = models
      .map(({ min, max }) => max[axis] - min[axis])
      .filter((span) => Math.abs(span - width) <= OVERHANG * width && Math.abs(span - widest) > 2 * gap);
    const isOblong = width >= widest / 2 && width < widest * 0.98 && agreeing.length >= 0.9 * models.length;
    return { width: isOblong ? width : widest, centre };
  });
}

function scaleFor(width: number, cellSize?: Vec3): number {
  if (cellSize)
    return [0.001, 0.01, 100].find((scale) => Math.abs((width * scale) / cellSize[0] - 1) <= 0.5) ?? 1;
  if (width >= 100 * WIDEST_CELL) return 0.001;
  if (width >= WIDEST_CELL) return 0.01;
  return width < 0.1 ? 100 : 1;
}

/** The lowest plane that many models stand on. Whoever states a cell's size is trusted with a slab that dips a little. */
function floorOf(models: readonly Measured[], gap: number, givenWidth?: number): number {
  const planes = sharedPlanes(models, 1, "min", gap);
  const floor = Math.min(...planes.filter(({ votes }) => votes >= planes[0].votes / 2).map(({ at }) => at));
  return givenWidth && Math.abs(floor) <= OVERHANG * givenWidth ? 0 : floor;
}

/** The best supported plane that most models end below. Railings share a height too, but walls rise above it. */
function ceilingOf(models: readonly Measured[], floor: number, width: number, gap: number): number {
  const upright = models.filter(({ max }) => max[1] - floor >= width / 4);
  const planes = sharedPlanes(upright, 1, "max", gap).map(({ at }) => at);
  const holdsMost = (top: number): boolean =>
    upright.filter(({ max }) => max[1] <= top + OVERHANG * (top - floor)).length >= 0.75 * upright.length;
  return planes.find(holdsMost) ?? planes.at(0) ?? floor + width;
}

/** The usual pivots come first, so that they win a tie. */
function centreOf(
  models: readonly Measured[],
  axis: number,
  width: number,
  voted: number,
  gap: number,
): number {
  const score = (centre: number): number =>
    models.reduce((sum, { min, max }) => {
      const reach = Math.max(max[axis] - centre, centre - min[axis]) - width / 2;
      return sum + (reach <= 2 * gap ? 1 : reach <= OVERHANG * width ? 0.5 : 0);
    }, 0);
  return [0, width / 2, -width / 2, voted].reduce((best, centre) =>
    score(centre) > score(best) ? centre : best,
  );
}
