import { InputError } from "../errors/input-error.ts";
import type { Kit } from "../kit/kit.ts";
import { boundsOfLevel } from "../level/cells.ts";
import type { Shown } from "../level/parts/placed-part.ts";
import type { Level } from "../level/placements.ts";
import { listShown } from "../level/shown.ts";
import { cellsUnder } from "./cell-areas.ts";
import type { Heightfield } from "./heightfield.ts";
import { type PlacedRaster, placeSolid } from "./placed-raster.ts";
import type { Spans } from "./spans.ts";
import { collectSolids, type Solid } from "./triangles.ts";
import { type Voxels, voxelsFor } from "./voxels.ts";

/** A solid on the level's grid of columns. */
export interface GridSolid {
  readonly solid: Solid;
  readonly placed: PlacedRaster;
}

/** Small enough that an edit rebuilds little, large enough that the borders cost little. */
const VOXELS_PER_TILE = 80;
const MAX_TILES = 16_384;
/** In voxels: keeps floating-point error from adding a row or column of them. */
export const VOXEL_ROUNDING = 1e-3;

/** For each kit, the cells of the spans of the latest level, by tile. They hold while a tile and the level's shape do. */
const latestCells = new WeakMap<
  Kit,
  { shape: string; keys: readonly string[]; cells: Map<number, Int32Array> }
>();

/** A level cut into square tiles, and what stands in each. Tiles are numbered along x, then z. */
export class TileLayout {
  readonly level: Level;
  readonly shown: readonly Shown[];
  readonly solids: readonly Solid[];
  readonly voxels: Voxels;
  /** A tile's side in voxels, without its border. */
  readonly side: number;
  readonly tilesAlongX: number;
  /** The level's size in voxels, along x and z. */
  readonly extent: readonly number[];
  /** The solids that reach into each tile or its border. */
  readonly contents: readonly (readonly GridSolid[])[];
  /** Tiles with the same contents have the same key, also in different levels. */
  readonly keys: readonly string[];
  /** By key, the spans of the tiles that some graph has built, for the others to share. */
  readonly spans = new Map<string, Spans>();
  readonly #cells = new Map<number, Int32Array>();

  constructor(level: Level) {
    this.level = level;
    this.voxels = voxelsFor(level.kit);
    const { perCell, width } = this.voxels;
    this.side = perCell * Math.max(1, Math.floor(VOXELS_PER_TILE / perCell));
    const { max } = boundsOfLevel(level);
    this.extent = [0, 2].map((axis) => Math.ceil(max[axis] / width - VOXEL_ROUNDING));
    const [alongX, alongZ] = this.extent.map((length) => Math.ceil(length / this.side));
    if (alongX * alongZ > MAX_TILES) {
      throw new InputError(
        `A level of ${level.size.join("×")} cells is too large for a navmesh. Try a smaller size.`,
      );
    }
    this.tilesAlongX = alongX;
    this.shown = listShown(level);
    this.solids = collectSolids(level, "collision", this.shown);
    this.contents = this.#sortIntoTiles(alongZ);
    this.keys = this.contents.map((contents, index) => {
      const [x, z] = this.cornerOf(index);
      return contents
        .map(
          ({ placed }) =>
            `${placed.raster.id} ${placed.x - x} ${placed.y} ${placed.z - z} ${placed.axes.join("")}`,
        )
        .join();
    });
    this.#keepLatestCells();
  }

  /** The level's column at which a tile's border starts. */
  cornerOf(index: number): number[] {
    return [index % this.tilesAlongX, Math.floor(index / this.tilesAlongX)].map(
      (at) => at * this.side - this.voxels.border,
    );
  }

  /** The cell of each span of a tile. Its heightfields have the same spans whatever their limits. */
  cellsOf(index: number, field: Heightfield): Int32Array {
    const cells = this.#cells.get(index) ?? this.#findCells(index, field);
    this.#cells.set(index, cells);
    return cells;
  }

  #keepLatestCells(): void {
    const { level, keys, voxels } = this;
    const shape = JSON.stringify([level.size, voxels]);
    const latest = latestCells.get(level.kit);
    for (const [index, cells] of latest?.shape === shape ? latest.cells : [])
      if (latest?.keys[index] === keys[index]) this.#cells.set(index, cells);
    latestCells.set(level.kit, { shape, keys, cells: this.#cells });
  }

  #sortIntoTiles(alongZ: number): GridSolid[][] {
    const { side, tilesAlongX } = this;
    const { border } = this.voxels;
    const contents = Array.from({ length: tilesAlongX * alongZ }, (): GridSolid[] => []);
    const first = (from: number): number => Math.max(0, Math.floor((from - border) / side));
    for (const solid of this.solids) {
      const placed = placeSolid(solid, this.voxels, this.extent);
      for (let z = first(placed.fromZ); z < alongZ && z * side < placed.toZ + border; z++) {
        for (let x = first(placed.fromX); x < tilesAlongX && x * side < placed.toX + border; x++)
          contents[z * tilesAlongX + x].push({ solid, placed });
      }
    }
    return contents;
  }

  #findCells(index: number, { columns, starts, top }: Heightfield): Int32Array {
    const { level, side } = this;
    const { border, width, height } = this.voxels;
    const [alongX, storeys, alongZ] = level.size;
    const storeyHeight = level.kit.cellSize[1];
    const [xs, zs] = this.cornerOf(index).map((corner, axis) => {
      const length = Math.min(side, this.extent[axis] - corner - border);
      return Array.from({ length }, (_, at) => (corner + border + at + 0.5) * width);
    });
    const under = cellsUnder(level, xs, zs);
    const cells = new Int32Array(top.length).fill(-1);
    for (let z = 0, at = 0; z < zs.length; z++) {
      for (let x = 0, column = (z + border) * columns + border; x < xs.length; x++, column++, at++) {
        for (let span = starts[column]; span < starts[column + 1]; span++) {
          // A floor that lies a little under its cell still belongs to it.
          const storey = Math.floor((top[span] + height) / storeyHeight);
          cells[span] = under[at] + Math.max(0, Math.min(storeys - 1, storey)) * alongX * alongZ;
        }
      }
    }
    return cells;
  }
}
