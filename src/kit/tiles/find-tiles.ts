import type { Vec3 } from "../../topology/space.ts";
import { groupBy } from "../../util/grouping.ts";
import { least, most, quantile } from "../../util/lists.ts";
import { tallyNearValues, type Vote } from "../fitting/planes.ts";
import { type Bounds, boundsOf, sizeOfBounds } from "../geometry/bounds.ts";
import { moveContent } from "../geometry/move-mesh.ts";
import { type Colour, colourDistance, type TextureReader } from "../geometry/surface-colour.ts";
import type { Mesh, Model } from "../mesh.ts";
import { CellView, depthOfCell, SAME_LENGTH, type TileGrid } from "./tile-grid.ts";

/** The models that fill whole cells, all moved onto one pivot. Lengths are in the units of the files. */
export interface FoundTiles {
  /** Those whose edges lie near the ground. */
  readonly tiles: readonly Model[];
  /** Those that are high all round, such as a block of cliff. */
  readonly blocks: readonly Model[];
  readonly pivot: Vec3;
  /** The height of the usual ground. */
  readonly level: number;
}

/** The most cells that a tile covers along an axis. */
const MAX_TILE_CELLS = 4;
/** In cell widths: how far above the usual ground the low part of a tile's rim may lie. */
const MAX_RIM_HEIGHT = 0.45;
/** Tiles have a pivot in common if this share of them agree on it. */
const MIN_PIVOT_SHARE = 0.6;
const SAME_COLOUR = 20;
/** The breadths of planes are compared in this many steps to a cell. */
const BREADTH_STEPS = 8;

interface MeasuredTile {
  readonly model: Model;
  /** The centre of its first cell. */
  readonly x: number;
  readonly z: number;
  readonly bottom: number;
  /** The heights of its rim: the lower quartile, and the upper. */
  readonly low: number;
  readonly high: number;
  /** It has no thickness at all. */
  readonly isSheet: boolean;
  /** Its middle is its lowest part. */
  readonly dips: boolean;
  readonly corner: Colour;
}

/** Finds each tile's cell from its shape, so its own pivot does not matter. */
export function findTiles(
  models: readonly Model[],
  grid: TileGrid,
  pixelsOf: TextureReader,
): FoundTiles | undefined {
  const measured = models.flatMap((model) => measure(model, grid, pixelsOf) ?? []);
  if (measured.length === 0) return undefined;
  const gap = (grid.width * SAME_LENGTH) / 4;
  const commonest = (value: (tile: MeasuredTile) => number): Vote =>
    tallyNearValues(measured.map(value), gap)[0];
  const [x, z, bottom] = [
    commonest(({ x }) => x),
    commonest(({ z }) => z),
    commonest(({ bottom }) => bottom),
  ];
  const thickness = commonest(({ high, bottom }) => high - bottom);
  const top = commonest(({ high }) => high);
  // Heights are kept as modelled, unless the tiles agree far better once they all stand on one plane.
  const keepsHeights = top.votes >= MIN_PIVOT_SHARE * thickness.votes;
  const level = keepsHeights ? top.at : bottom.at + thickness.at;
  const standing = (tile: MeasuredTile): number => (keepsHeights ? 0 : bottom.at - tile.bottom);
  // A sheet of lawn has no underside. Stood on the same plane as the tiles that dip, it lies at the bottom of the dips.
  const dipping = measured.filter((tile) => tile.dips && Math.abs(tile.high + standing(tile) - level) < gap);
  const isSunkenLawn = (tile: MeasuredTile): boolean =>
    tile.isSheet &&
    Math.abs(tile.bottom + standing(tile) - bottom.at) < gap &&
    dipping.filter(({ corner }) => colourDistance(corner, tile.corner) < SAME_COLOUR).length >
      dipping.length / 2;
  const liftOf = (tile: MeasuredTile): number => (isSunkenLawn(tile) ? level - tile.high : standing(tile));
  const snapped = (length: number): number => (Math.abs(length) < gap ? 0 : length);
  const move = (tile: MeasuredTile): Model =>
    moveContent(tile.model, { by: [snapped(x.at - tile.x), snapped(liftOf(tile)), snapped(z.at - tile.z)] });
  const isLow = (tile: MeasuredTile): boolean =>
    tile.low + liftOf(tile) - level < MAX_RIM_HEIGHT * grid.width;
  const bottoms = tallyNearValues(
    measured.filter(isLow).map((tile) => tile.bottom + liftOf(tile)),
    gap,
  );
  const floors = bottoms.filter(({ votes }) => votes >= bottoms[0].votes / 2).map(({ at }) => at);
  return {
    tiles: measured.filter(isLow).map(move),
    blocks: measured.filter((tile) => !isLow(tile)).map(move),
    pivot: [x.at, Math.min(level, ...floors), z.at],
    level,
  };
}

function measure(model: Model, grid: TileGrid, pixelsOf: TextureReader): MeasuredTile | undefined {
  const bounds = boundsOf(model.mesh);
  if (!bounds) return undefined;
  const [width, depth] = [grid.width, depthOfCell(grid)];
  const [alongX, alongZ] = [findSpan(model, bounds, 0, width), findSpan(model, bounds, 2, depth)];
  if (!alongX || !alongZ || (grid.shape.name === "hex" && alongX.length * alongZ.length > 1))
    return undefined;
  const views = alongX.flatMap((x) => alongZ.map((z) => new CellView(model.mesh, grid, [x, 0, z])));
  if (!views.every(({ isCovered }) => isCovered)) return undefined;
  const rim = views.flatMap((view) => view.heightsOf(view.rim)).sort((a, b) => a - b);
  const inside = views[0].heightsOf(views[0].inside);
  const [bottom, low] = [bounds.min[1], quantile(rim, 0.25)];
  const gap = (width * SAME_LENGTH) / 4;
  const upper = quantile(rim, 0.75);
  return {
    model,
    x: alongX[0],
    z: alongZ[0],
    bottom,
    low,
    // What is much higher than the rest of the rim stands on the tile.
    high: upper - low < MAX_RIM_HEIGHT * width ? upper : low,
    isSheet: sizeOfBounds(bounds)[1] < gap,
    dips: inside[0] - bottom < gap && upper - bottom > gap,
    corner: views[0].map.colourAt(views[0].rim[0].column, views[0].rim[0].row, pixelsOf) ?? 0,
  };
}

/** The centres of the cells that a model covers along an axis. What overhangs them is passed over. */
function findSpan({ mesh }: Model, { min, max }: Bounds, axis: number, cell: number): number[] | undefined {
  const extent = max[axis] - min[axis];
  const count = Math.floor(extent / cell + 3 * SAME_LENGTH);
  if (count < 1 || count > MAX_TILE_CELLS) return undefined;
  const [length, gap] = [count * cell, (cell * SAME_LENGTH) / 4];
  const centred = (min[axis] + max[axis] - length) / 2;
  const centresFrom = (start: number): number[] =>
    Array.from({ length: count }, (_, at) => start + (at + 0.5) * cell);
  if (extent < length + gap) return centresFrom(centred);
  const planes = listPlanes(mesh, axis, gap);
  const [best] = planes
    .flatMap((first) =>
      planes.flatMap((last) => {
        if (Math.abs(last.at - first.at - length) > gap) return [];
        const start = (first.at + last.at - length) / 2;
        const breadth = Math.round((BREADTH_STEPS * Math.min(first.breadth, last.breadth, cell)) / cell);
        const isOutermost = start < min[axis] + gap || start + length > max[axis] - gap;
        return { start, breadth, offCentre: isOutermost ? 0 : Math.abs(start - centred) };
      }),
    )
    // A tile's own sides are as broad as the cell, and those of what overhangs them are not.
    .sort((a, b) => b.breadth - a.breadth || a.offCentre - b.offCentre);
  return centresFrom(best?.start ?? centred);
}

/** The planes across a horizontal axis that have vertices, and how far those lie apart along the other. */
function listPlanes(mesh: Mesh, axis: number, gap: number): { at: number; breadth: number }[] {
  const points = mesh.flatMap(({ positions }) =>
    Array.from({ length: positions.length / 3 }, (_, vertex) => [
      positions[3 * vertex + axis],
      positions[3 * vertex + 2 - axis],
    ]),
  );
  return [...groupBy(points, ([at]) => Math.round(at / gap)).values()].map((own) => {
    const across = own.map((point) => point[1]);
    const [at] = own[across.indexOf(least(across))];
    return { at, breadth: most(across) - least(across) };
  });
}
