import { ROW_PITCH } from "../../topology/hex.ts";
import { UP, type Vec3 } from "../../topology/space.ts";
import { quantile } from "../../util/lists.ts";
import { type CellShape, cellShapeOf } from "../cell-shape.ts";
import { type Bounds, boundsOf, sizeOfBounds } from "../geometry/bounds.ts";
import { DepthMap } from "../geometry/depth-map.ts";
import type { Mesh } from "../mesh.ts";

/** The cells that a kit's tiles were modelled for, in the units of its files. */
export interface TileGrid {
  readonly shape: CellShape;
  readonly width: number;
  /** 1 if hexes were modelled with a corner, and not a side, towards +x. */
  readonly turns: number;
  /** How far the width may be off, because the tiles disagree on it. */
  readonly spread?: number;
}

/** Lengths that differ by less than this many cell widths are the same. */
export const SAME_LENGTH = 0.012;
/** In cell widths. A square model that is higher says nothing about the grid: it may as well be a crate. */
const MAX_SQUARE_HEIGHT = 0.4;
/** The width may be off by this many times the interquartile range of the tiles' widths. */
const SPREAD_MARGIN = 20;
/** The pixels along one cell of a view from above. */
export const VIEW_PIXELS = 16;
/** The share of its cells that a tile hides from above. */
const MIN_COVERAGE = 0.97;
/** The rim of a cell begins at this share of the way from its centre to its sides, and is sampled up to the next. */
const RIM = { from: 0.8, to: 0.97 };

/** The grid that most of the flat, whole models agree on. Undefined if there are none. */
export function findTileGrid(meshes: readonly Mesh[], stated: Partial<TileGrid>): TileGrid | undefined {
  const votes = meshes.flatMap((mesh) => voteForGrid(mesh) ?? []);
  const ranked = votes
    .filter(({ shape }) => shape === (stated.shape ?? shape))
    .filter(({ width }) => Math.abs(width / (stated.width ?? width) - 1) < SAME_LENGTH)
    .map((grid) => ({
      grid,
      alike: votes.filter(
        ({ shape, width, turns }) =>
          shape === grid.shape && turns === grid.turns && Math.abs(width / grid.width - 1) < SAME_LENGTH,
      ),
    }))
    .sort((a, b) => b.alike.length - a.alike.length || b.grid.width - a.grid.width);
  if (ranked.length === 0) return undefined;
  const { grid, alike } = ranked[0];
  const widths = alike.map(({ width }) => width).sort((a, b) => a - b);
  return {
    ...grid,
    width: stated.width ?? quantile(widths, 0.5),
    spread: Math.min(
      SPREAD_MARGIN * (quantile(widths, 0.75) - quantile(widths, 0.25)),
      (grid.width * SAME_LENGTH) / 4,
    ),
  };
}

function voteForGrid(mesh: Mesh): TileGrid | undefined {
  const bounds = boundsOf(mesh);
  if (!bounds) return undefined;
  const [x, y, z] = sizeOfBounds(bounds);
  const width = Math.min(x, z);
  const isHex = Math.abs((Math.max(x, z) * ROW_PITCH) / width - 1) < 3 * SAME_LENGTH;
  const isSquare = Math.abs(x / z - 1) < SAME_LENGTH && y <= MAX_SQUARE_HEIGHT * width;
  if (!isHex && !isSquare) return undefined;
  const shape = cellShapeOf({ cell: isHex ? "hex" : "square" });
  const turns = isHex && x > z ? 1 : 0;
  const view = new DepthMap(mesh, UP, bounds, VIEW_PIXELS);
  const isRight = listPixels(shape).every(({ column, row, reach }) => {
    const isCovered = turns ? view.isCovered(row, column) : view.isCovered(column, row);
    return reach < RIM.to ? isCovered : reach < 2 - RIM.from || !isCovered;
  });
  return isRight ? { shape, width, turns } : undefined;
}

export function depthOfCell({ shape, width }: TileGrid): number {
  return shape.name === "hex" ? width / ROW_PITCH : width;
}

/** A pixel of the view of one cell. Its `reach` is 0 at the centre and 1 on the sides. */
interface CellPixel {
  readonly column: number;
  readonly row: number;
  readonly reach: number;
}

const pixelsByShape = new Map<CellShape, CellPixel[]>();

function listPixels(shape: CellShape): CellPixel[] {
  const depth = depthOfCell({ shape, width: 1, turns: 0 });
  const pixels =
    pixelsByShape.get(shape) ??
    Array.from({ length: VIEW_PIXELS * VIEW_PIXELS }, (_, at): CellPixel => {
      const [column, row] = [at % VIEW_PIXELS, Math.floor(at / VIEW_PIXELS)];
      const point: Vec3 = [(column + 0.5) / VIEW_PIXELS - 0.5, 0, ((row + 0.5) / VIEW_PIXELS - 0.5) * depth];
      return {
        column,
        row,
        reach: 2 * Math.max(...shape.sides.map((side) => shape.sideToFront(point, side)[0])),
      };
    });
  pixelsByShape.set(shape, pixels);
  return pixels;
}

/** A cell of a mesh, seen from above. */
export class CellView {
  readonly map: DepthMap;
  readonly inside: readonly CellPixel[];
  readonly rim: readonly CellPixel[];

  constructor(mesh: Mesh, grid: TileGrid, [x, , z]: Vec3) {
    const [halfX, halfZ] = [grid.width / 2, depthOfCell(grid) / 2];
    const box: Bounds = { min: [x - halfX, 0, z - halfZ], max: [x + halfX, 0, z + halfZ] };
    this.map = new DepthMap(mesh, UP, box, VIEW_PIXELS);
    this.inside = listPixels(grid.shape).filter(({ reach }) => reach < RIM.to);
    this.rim = this.inside.filter(({ reach }) => reach > RIM.from);
  }

  get isCovered(): boolean {
    return this.heightsOf(this.inside).length >= MIN_COVERAGE * this.inside.length;
  }

  /** The lowest first. */
  heightsOf(pixels: readonly CellPixel[]): number[] {
    return pixels
      .map(({ column, row }) => this.map.depthAt(column, row))
      .filter((height) => !Number.isNaN(height))
      .sort((a, b) => a - b);
  }
}
