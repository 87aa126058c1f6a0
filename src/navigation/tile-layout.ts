import { InputError } from "../errors/input-error.ts";
import type { Kit } from "../kit/kit.ts";
import { boundsOfLevel } from "../level/cells.ts";
import type { Shown } from "../level/parts/placed-part.ts";
import type { Level } from "../level/placements.ts";
import { listShown } from "../level/shown.ts";
import { cellsUnderRows } from "./cell-areas.ts";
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
      let key = "";
      for (const { placed } of contents) {
        const { raster, axes } = placed;
        key += `${raster.id} ${placed.x - x} ${placed.y} ${placed.z - z} ${axes[0]}${axes[1]}${axes[2]}${axes[3]},`;
      }
      return key;
    });
    this.#keepLatestCells();
  }

  /** The level's column at which a tile's border starts. */
  cornerOf(index: number): [x: number, z: number] {
    const { side, tilesAlongX, voxels } = this;
    return [
      (index % tilesAlongX) * side - voxels.border,
      Math.floor(index / tilesAlongX) * side - voxels.border,
    ];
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

  #findCells(index: number, field: Heightfield): Int32Array {
    const { level, side } = this;
    const { border, width } = this.voxels;
    const [xs, zs] = this.cornerOf(index).map((corner, axis) => {
      const centres = new Float64Array(Math.min(side, this.extent[axis] - corner - border));
      for (let at = 0; at < centres.length; at++) centres[at] = (corner + border + at + 0.5) * width;
      return centres;
    });
    const cells = new Int32Array(field.top.length).fill(-1);
    const cellsInRow = cellsUnderRows(level, xs);
    for (let z = 0; z < zs.length; z++)
      this.#writeCells(field, (z + border) * field.columns + border, cellsInRow(zs[z]), cells);
    return cells;
  }

  /** For a row of columns from `first` on, over these cells of the lowest storey. */
  #writeCells({ starts, top }: Heightfield, first: number, under: Int32Array, cells: Int32Array): void {
    const { size, kit } = this.level;
    const perStorey = size[0] * size[2];
    const highest = size[1] - 1;
    const storeyHeight = kit.cellSize[1];
    const { height } = this.voxels;
    for (let x = 0, span = starts[first]; x < under.length; x++) {
      for (const end = starts[first + x + 1]; span < end; span++) {
        // A floor that lies a little under its cell still belongs to it.
        const storey = ((top[span] + height) / storeyHeight) | 0;
        cells[span] = under[x] + Math.max(0, Math.min(highest, storey)) * perStorey;
      }
    }
  }
}
