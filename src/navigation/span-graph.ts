import type { Kit } from "../kit/kit.ts";
import { cellCoordinates, centreOfCell } from "../level/cells.ts";
import type { Level } from "../level/placements.ts";
import type { Vec3 } from "../topology/space.ts";
import { buildHeightfield, withoutClearance } from "./build-heightfield.ts";
import { ceilingOver, footingAt, type Heightfield, stepFrom } from "./heightfield.ts";
import { type Limits, lenientLimits, strictLimits } from "./limits.ts";
import { seenFrom } from "./placed-raster.ts";
import { type GridSolid, TileLayout, VOXEL_ROUNDING } from "./tile-layout.ts";
import type { TilesAhead } from "./tiles-ahead.ts";
import { STEP_X, STEP_Z, type Voxels } from "./voxels.ts";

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

/** For each kit and set of limits, the heightfields of the latest level, by what stands in them. */
const latestFields = new WeakMap<Kit, Map<string, Map<string, Heightfield>>>();

/**
 * A level as heightfields, for one set of limits. A tile is built when it is first asked for, and tiles with the same
 * contents share a heightfield, also with the level before. All graphs of one level number their spans alike.
 */
export class SpanGraph {
  readonly layout: TileLayout;
  readonly level: Level;
  readonly limits: Limits;
  readonly voxels: Voxels;
  readonly #fields = new Map<string, Heightfield>();
  readonly #tiles: (SpanTile | undefined)[];
  /** A graph that has the same spans and steps. */
  #source: SpanGraph | undefined;
  #ahead: TilesAhead | undefined;

  constructor(layout: TileLayout, limits: Limits) {
    this.layout = layout;
    this.level = layout.level;
    this.limits = limits;
    this.voxels = layout.voxels;
    this.#tiles = layout.keys.map(() => undefined);
    this.#keepLatestFields();
  }

  /** The same level with the floor along its ledges. */
  withRims(): SpanGraph {
    const graph = new SpanGraph(this.layout, { ...this.limits, avoidsLedges: false });
    graph.#source = this;
    return graph;
  }

  /** The same level within lenient limits. */
  lenient(): SpanGraph {
    const graph = new SpanGraph(this.layout, lenientLimits(this.level.kit.agent));
    graph.#ahead = this.#ahead;
    return graph;
  }

  /** Has the tiles that are not known yet built on another thread, for this graph and its lenient one. */
  buildAhead(ahead: TilesAhead): void {
    const byKey = new Map(this.layout.keys.map((key, index) => [key, index]));
    this.#ahead = ahead;
    ahead.start(
      this.layout,
      [...byKey].flatMap(([key, index]) => (this.#fields.has(key) ? [] : index)),
    );
  }

  tile(index: number): SpanTile {
    this.#tiles[index] ??= this.#buildTile(index);
    return this.#tiles[index];
  }

  /** The column at these voxel coordinates, unless they lie beyond the level. */
  columnAt(x: number, z: number): Column | undefined {
    const { extent, side, tilesAlongX } = this.layout;
    if (x < 0 || z < 0 || x >= extent[0] || z >= extent[1]) return undefined;
    const tile = this.tile(Math.floor(z / side) * tilesAlongX + Math.floor(x / side));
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
    const { tile } = from;
    const span = stepFrom(tile.field, from.column, from.span, direction);
    if (span < 0) return undefined;
    if (tile.cells[span] >= 0)
      return { tile, column: from.column + STEP_X[direction] + STEP_Z[direction] * tile.field.columns, span };
    const next = this.columnBeyond(from, direction);
    const layer = tile.field.steps[4 * from.span + direction];
    return (
      next && { tile: next.tile, column: next.column, span: next.tile.field.starts[next.column] + layer - 1 }
    );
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
  placesIn(cell: number, footing: number, isWanted?: (tile: SpanTile, span: number) => boolean): Place[] {
    const places: Place[] = [];
    this.forEachRowIn(cell, (tile, first, end) => {
      const { field, cells } = tile;
      for (let column = first; column < end; column++) {
        for (let span = field.starts[column]; span < field.starts[column + 1]; span++) {
          if (
            cells[span] === cell &&
            (!isWanted || isWanted(tile, span)) &&
            footingAt(field, column, span) >= footing
          )
            places.push({ tile, column, span });
        }
      }
    });
    return places;
  }

  /** Visits the columns of the rectangle round a cell, as rows within one tile. `end` is not included. */
  forEachRowIn(cell: number, visit: (tile: SpanTile, first: number, end: number) => void): void {
    const { level, extent, side, tilesAlongX } = this.layout;
    const centre = centreOfCell(level, cellCoordinates(cell, level.size));
    const [[fromX, toX], [fromZ, toZ]] = [0, 2].map((axis) => {
      const [from, to] = [-1, 1].map(
        (sign) => (centre[axis] + (sign * level.kit.cellSize[axis]) / 2) / this.voxels.width,
      );
      return [
        Math.max(0, Math.floor(from + VOXEL_ROUNDING)),
        Math.min(extent[axis / 2], Math.ceil(to - VOXEL_ROUNDING)),
      ];
    });
    for (let z = fromZ; z < toZ; z++) {
      for (let x = fromX; x < toX; ) {
        const tile = this.tile(Math.floor(z / side) * tilesAlongX + Math.floor(x / side));
        const end = Math.min(toX, tile.x + this.voxels.border + side);
        const offset = (z - tile.z) * tile.field.columns - tile.x;
        visit(tile, offset + x, offset + end);
        x = end;
      }
    }
  }

  /** The solids that reach into a tile or its border. */
  solidsIn(tile: SpanTile): readonly GridSolid[] {
    return this.layout.contents[tile.index];
  }

  #keepLatestFields(): void {
    const byLimits = latestFields.get(this.level.kit) ?? new Map<string, Map<string, Heightfield>>();
    const limits = JSON.stringify([this.limits, this.voxels]);
    for (const key of this.layout.keys) {
      const field = byLimits.get(limits)?.get(key);
      if (field) this.#fields.set(key, field);
    }
    latestFields.set(this.level.kit, byLimits.set(limits, this.#fields));
  }

  #buildTile(index: number): SpanTile {
    const { layout } = this;
    const [x, z] = layout.cornerOf(index);
    const length = layout.side + 2 * this.voxels.border;
    const key = layout.keys[index];
    let field = this.#fields.get(key);
    if (!field) {
      const rasters = layout.contents[index].map(({ placed }) => seenFrom(placed, x, z));
      const known = this.#source
        ? withoutClearance(this.#source.tile(index).field)
        : this.#ahead?.take(key, this.limits);
      field = buildHeightfield(rasters, [length, length], this.voxels.width, this.limits, {
        spans: layout.spans.get(key) ?? known?.spans,
        steps: known?.steps,
      });
      this.#fields.set(key, field);
    }
    layout.spans.set(key, { starts: field.starts, bottom: field.bottom, top: field.top });
    return { index, x, z, field, cells: layout.cellsOf(index, field) };
  }
}

/** The graph that a level's navmesh is made from. */
export function strictGraphOf(level: Level): SpanGraph {
  return new SpanGraph(new TileLayout(level), strictLimits(level.kit.agent));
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

export function footingOf({ tile, column, span }: Place): number {
  return footingAt(tile.field, column, span);
}

/** The height from which a walker takes its next step. */
export function groundOf({ tile: { field }, span }: Place): number {
  return field.lowGround.get(span) ?? field.top[span];
}

export function cellOf({ tile, span }: Place): number {
  return tile.cells[span];
}
