import { InputError } from "../errors/input-error.ts";
import type { Kit } from "../kit/kit.ts";
import { boundsOfLevel, cellCoordinates, centreOfCell } from "../level/cells.ts";
import type { Level } from "../level/placements.ts";
import type { Vec3 } from "../topology/space.ts";
import { buildHeightfield } from "./build-heightfield.ts";
import { cellUnder } from "./cell-areas.ts";
import { ceilingOver, type Heightfield } from "./heightfield.ts";
import type { Limits } from "./limits.ts";
import { type PlacedRaster, placeSolid, seenFrom } from "./placed-raster.ts";
import type { Solid } from "./triangles.ts";
import { STEP_X, STEP_Z, type Voxels, voxelsFor } from "./voxels.ts";

/** A square of the level, with a border that repeats the edges of its neighbours. */
export interface SpanTile {
  readonly index: number;
  /** The level's column at which the heightfield starts. */
  readonly x: number;
  readonly z: number;
  readonly field: Heightfield;
  /** Each span's cell, as a grid index. It is -1 in the border and beyond the level. */
  readonly cells: Int32Array;
}

/** One column of the level, in the tile that owns it. */
export interface Column {
  readonly tile: SpanTile;
  readonly column: number;
}

/** The top of one span: a place where a walker might stand. */
export interface Place extends Column {
  readonly span: number;
}

/** A solid on the level's grid of columns. */
export interface GridSolid {
  readonly solid: Solid;
  readonly placed: PlacedRaster;
}

/** Small enough that an edit rebuilds little, large enough that the borders cost little. */
const VOXELS_PER_TILE = 80;
const MAX_TILES = 16_384;
/** In voxels: keeps floating-point error from adding a row or column of them. */
const ROUNDING = 1e-3;

/** For each kit and set of limits, the heightfields of the latest level, by what stands in them. */
const latestFields = new WeakMap<Kit, Map<string, Map<string, Heightfield>>>();

/**
 * A level as heightfields, for one set of limits. A tile is built when it is first asked for, and tiles with the same
 * contents share a heightfield, also with the level before. All graphs of one level number their spans alike.
 */
export class SpanGraph {
  readonly level: Level;
  readonly solids: readonly Solid[];
  readonly limits: Limits;
  readonly voxels: Voxels;
  /** A tile's side in voxels, without its border. */
  readonly side: number;
  readonly tilesAlongX: number;
  /** The level's size in voxels, along x and z. */
  readonly #extent: readonly number[];
  readonly #contents: readonly GridSolid[][];
  readonly #keys: readonly string[];
  readonly #fields = new Map<string, Heightfield>();
  readonly #tiles: (SpanTile | undefined)[];

  constructor(level: Level, solids: readonly Solid[], limits: Limits) {
    this.level = level;
    this.solids = solids;
    this.limits = limits;
    this.voxels = voxelsFor(level.kit);
    const { perCell, width } = this.voxels;
    this.side = perCell * Math.max(1, Math.floor(VOXELS_PER_TILE / perCell));
    const { max } = boundsOfLevel(level);
    this.#extent = [0, 2].map((axis) => Math.ceil(max[axis] / width - ROUNDING));
    const [alongX, alongZ] = this.#extent.map((length) => Math.ceil(length / this.side));
    if (alongX * alongZ > MAX_TILES) {
      throw new InputError(
        `A level of ${level.size.join("×")} cells is too large for a navmesh. Try a smaller size.`,
      );
    }
    this.tilesAlongX = alongX;
    this.#tiles = new Array(alongX * alongZ).fill(undefined);
    this.#contents = this.#sortIntoTiles(alongZ);
    this.#keys = this.#contents.map((contents, index) => {
      const [x, z] = this.#cornerOf(index);
      return contents
        .map(({ placed }) => `${placed.raster.id} ${placed.x - x} ${placed.y} ${placed.z - z} ${placed.axes}`)
        .join();
    });
    this.#keepLatestFields();
  }

  tile(index: number): SpanTile {
    this.#tiles[index] ??= this.#buildTile(index);
    return this.#tiles[index];
  }

  /** The column at these voxel coordinates, unless they lie beyond the level. */
  columnAt(x: number, z: number): Column | undefined {
    if (x < 0 || z < 0 || x >= this.#extent[0] || z >= this.#extent[1]) return undefined;
    const tile = this.tile(Math.floor(z / this.side) * this.tilesAlongX + Math.floor(x / this.side));
    return { tile, column: (z - tile.z) * tile.field.columns + x - tile.x };
  }

  /** The column that lies `count` columns on from this one. */
  columnBeyond(from: Column, direction: number, count = 1): Column | undefined {
    return this.columnAt(
      columnX(from) + count * STEP_X[direction],
      columnZ(from) + count * STEP_Z[direction],
    );
  }

  /** The place that a step leads to. */
  step(from: Place, direction: number): Place | undefined {
    const layer = from.tile.field.steps[4 * from.span + direction];
    const next = layer > 0 ? this.columnBeyond(from, direction) : undefined;
    return next && { ...next, span: next.tile.field.starts[next.column] + layer - 1 };
  }

  /** A place of another graph of this level, as a place of this one. */
  adopt({ tile, column, span }: Place): Place {
    return { tile: this.tile(tile.index), column, span };
  }

  /** In metres. */
  pointOf(place: Place): Vec3 {
    const { width } = this.voxels;
    return [(columnX(place) + 0.5) * width, heightOf(place), (columnZ(place) + 0.5) * width];
  }

  /** The places in a cell whose footing is at least this good. */
  placesIn(cell: number, footing: number): Place[] {
    const { level, side } = this;
    const centre = centreOfCell(level, cellCoordinates(cell, level.size));
    const [[fromX, toX], [fromZ, toZ]] = [0, 2].map((axis) => [
      Math.max(0, Math.floor((centre[axis] - level.kit.cellSize[axis] / 2) / this.voxels.width + ROUNDING)),
      Math.min(
        this.#extent[axis / 2],
        (centre[axis] + level.kit.cellSize[axis] / 2) / this.voxels.width - ROUNDING,
      ),
    ]);
    const places: Place[] = [];
    for (let z = fromZ; z < toZ; z++) {
      for (let x = fromX; x < toX; x++) {
        const tile = this.tile(Math.floor(z / side) * this.tilesAlongX + Math.floor(x / side));
        const { field, cells } = tile;
        const column = (z - tile.z) * field.columns + x - tile.x;
        for (let span = field.starts[column]; span < field.starts[column + 1]; span++)
          if (cells[span] === cell && field.footing[span] >= footing) places.push({ tile, column, span });
      }
    }
    return places;
  }

  /** The solids that reach into a tile or its border. */
  solidsIn(tile: SpanTile): readonly GridSolid[] {
    return this.#contents[tile.index];
  }

  #cornerOf(index: number): number[] {
    return [index % this.tilesAlongX, Math.floor(index / this.tilesAlongX)].map(
      (at) => at * this.side - this.voxels.border,
    );
  }

  #sortIntoTiles(alongZ: number): GridSolid[][] {
    const { side, tilesAlongX } = this;
    const { border, width } = this.voxels;
    const contents = this.#tiles.map((): GridSolid[] => []);
    const first = (from: number): number => Math.max(0, Math.floor((from - border) / side));
    for (const solid of this.solids) {
      const placed = placeSolid(solid, width);
      for (let z = first(placed.fromZ); z < alongZ && z * side < placed.toZ + border; z++) {
        for (let x = first(placed.fromX); x < tilesAlongX && x * side < placed.toX + border; x++)
          contents[z * tilesAlongX + x].push({ solid, placed });
      }
    }
    return contents;
  }

  #keepLatestFields(): void {
    const byLimits = latestFields.get(this.level.kit) ?? new Map<string, Map<string, Heightfield>>();
    const limits = JSON.stringify([this.limits, this.voxels]);
    for (const key of this.#keys) {
      const field = byLimits.get(limits)?.get(key);
      if (field) this.#fields.set(key, field);
    }
    latestFields.set(this.level.kit, byLimits.set(limits, this.#fields));
  }

  #buildTile(index: number): SpanTile {
    const [x, z] = this.#cornerOf(index);
    const length = this.side + 2 * this.voxels.border;
    let field = this.#fields.get(this.#keys[index]);
    if (!field) {
      const rasters = this.#contents[index].map(({ placed }) => seenFrom(placed, x, z));
      field = buildHeightfield(rasters, [length, length], this.voxels.width, this.limits);
      this.#fields.set(this.#keys[index], field);
    }
    return { index, x, z, field, cells: this.#findCells(field, x, z) };
  }

  #findCells({ columns, starts, top }: Heightfield, cornerX: number, cornerZ: number): Int32Array {
    const { level, side } = this;
    const { border, width, height } = this.voxels;
    const [alongX, storeys, alongZ] = level.size;
    const storeyHeight = level.kit.cellSize[1];
    const cells = new Int32Array(top.length).fill(-1);
    const endX = Math.min(border + side, this.#extent[0] - cornerX);
    const endZ = Math.min(border + side, this.#extent[1] - cornerZ);
    for (let z = border; z < endZ; z++) {
      for (let x = border, column = z * columns + x; x < endX; x++, column++) {
        const under = cellUnder(level, (cornerX + x + 0.5) * width, (cornerZ + z + 0.5) * width);
        for (let span = starts[column]; span < starts[column + 1]; span++) {
          // A floor that lies a little under its cell still belongs to it.
          const storey = Math.floor((top[span] + height) / storeyHeight);
          cells[span] = under + Math.max(0, Math.min(storeys - 1, storey)) * alongX * alongZ;
        }
      }
    }
    return cells;
  }
}

export function columnX({ tile, column }: Column): number {
  return tile.x + (column % tile.field.columns);
}

export function columnZ({ tile, column }: Column): number {
  return tile.z + Math.floor(column / tile.field.columns);
}

export function placesOver({ tile, column }: Column): Place[] {
  const { starts } = tile.field;
  const places: Place[] = [];
  for (let span = starts[column]; span < starts[column + 1]; span++) places.push({ tile, column, span });
  return places;
}

export function heightOf({ tile, span }: Place): number {
  return tile.field.top[span];
}

export function ceilingOf({ tile, column, span }: Place): number {
  return ceilingOver(tile.field, column, span);
}

export function footingOf({ tile, span }: Place): number {
  return tile.field.footing[span];
}

export function cellOf({ tile, span }: Place): number {
  return tile.cells[span];
}
