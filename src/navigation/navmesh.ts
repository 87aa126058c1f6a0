import type { NavMesh } from "recast-navigation";
import { InputError } from "../errors/input-error.ts";
import type { Kit } from "../kit/kit.ts";
import { boundsOfLevel } from "../level/cells.ts";
import type { Level } from "../level/placements.ts";
import type { Vec3 } from "../topology/space.ts";
import { type DetourTiles, joinTiles, readPolygons } from "./detour.ts";
import { hexAreaVolumes, hexCellOf } from "./hex-cells.ts";
import { centreOf, type Polygon } from "./polygon.ts";
import { loadRecast } from "./recast.ts";
import { type AreaVolume, buildTile } from "./tile.ts";
import { collectSolids, type Solid, worldTriangles } from "./triangles.ts";
import { BOTTOM_OFFSET, type Voxels, voxelsFor } from "./voxels.ts";

export interface NavmeshPolygon extends Polygon {
  /** No polygon spans two cells. */
  readonly cell: Vec3;
}

/** Where the kit's agent can stand in a level. Plain data: it can be posted from a worker and needs no freeing. */
export interface Navmesh {
  /** Roofs and wall tops included. */
  readonly polygons: readonly NavmeshPolygon[];
  readonly tiles: DetourTiles;
}

/** Small enough that an edit rebuilds little, large enough that the borders cost little. */
const VOXELS_PER_TILE = 75;
const MAX_TILES = 16_384;
/** In tiles: keeps floating-point error from adding a row or column of them. */
const TILE_ROUNDING = 1e-6;

interface BuiltTile {
  readonly solids: readonly Solid[];
  readonly bytes: Uint8Array | undefined;
}

/** Each kit's latest tiles, so that an edit rebuilds only those that it touched. */
const tileCache = new WeakMap<Kit, { boundsKey: string; tiles: BuiltTile[] }>();

/**
 * Builds the navmesh from the level's real triangles.
 *
 * @example
 * const navmesh = await buildNavmesh(level);
 * const inCorner = navmesh.polygons.filter(({ cell }) => cell[0] === 0 && cell[2] === 0);
 */
export async function buildNavmesh(level: Level): Promise<Navmesh> {
  const { kit, size } = level;
  if (level.topology) throw new InputError(`A level on a ${level.topology.type} has no navmesh.`);
  const [areaVolumesIn, cellAt] = kit.cell === "hex" ? [hexAreaVolumes, hexCellOf] : [boxAreaVolumes, cellOf];
  const extent = boundsOfLevel(level).max;
  const voxels = voxelsFor(kit);
  const perCell = Math.round(Math.min(kit.cellSize[0], kit.cellSize[2]) / voxels.width);
  const sideInVoxels = perCell * Math.max(1, Math.floor(VOXELS_PER_TILE / perCell));
  const side = sideInVoxels * voxels.width;
  const [columns, rows] = [0, 2].map((axis) => Math.ceil(extent[axis] / side - TILE_ROUNDING));
  if (columns * rows > MAX_TILES) {
    throw new InputError(
      `A level of ${size.join("×")} cells is too large for a navmesh. Try a smaller size.`,
    );
  }

  const recast = await loadRecast();
  const solids = collectSolids(level);
  const lowest = solids.reduce((low, { bounds }) => Math.min(low, bounds.min.y), 0);
  const bottom = (Math.floor(lowest / voxels.height) - BOTTOM_OFFSET) * voxels.height;
  const top =
    solids.reduce((high, { bounds }) => Math.max(high, bounds.max.y), size[1] * kit.cellSize[1]) + 1;
  const boundsKey = JSON.stringify([size, bottom, top]);
  const earlier = tileCache.get(kit);

  const built = sortIntoTiles(solids, columns, rows, side, voxels).map((solids, index): BuiltTile => {
    const known = earlier?.boundsKey === boundsKey ? earlier.tiles[index] : undefined;
    if (known && sameSolids(known.solids, solids)) return known;
    const [x, z] = [index % columns, Math.floor(index / columns)];
    const min: Vec3 = [x * side, bottom, z * side];
    const areaVolumes = areaVolumesIn(level, min, [min[0] + side, top, min[2] + side], voxels);
    const triangles = worldTriangles(solids);
    const input = { x, z, min, top, side: [sideInVoxels, sideInVoxels] as const, triangles, areaVolumes };
    return { solids, bytes: buildTile(recast, input, voxels) };
  });
  tileCache.set(kit, { boundsKey, tiles: built });

  const data = built.flatMap(({ bytes }) => (bytes ? [bytes] : []));
  const tiles: DetourTiles = { origin: [0, bottom, 0], side: [side, side], data };
  const polygons = readPolygons(recast, tiles).map(({ area, ...polygon }) => ({
    ...polygon,
    cell: cellAt(centreOf(polygon), area, level),
  }));
  return { polygons, tiles };
}

/**
 * The navmesh as recast-navigation's `NavMesh`, for queries and crowds. The caller must `destroy()` it.
 *
 * @example
 * const detour = await toDetour(await buildNavmesh(level));
 * console.log(detour.getMaxTiles());
 * detour.destroy();
 */
export async function toDetour(navmesh: Navmesh): Promise<NavMesh> {
  return joinTiles(await loadRecast(), navmesh.tiles);
}

function sortIntoTiles(
  solids: Solid[],
  columns: number,
  rows: number,
  side: number,
  voxels: Voxels,
): Solid[][] {
  const tiles = Array.from({ length: columns * rows }, (): Solid[] => []);
  const border = voxels.border * voxels.width;
  const first = (low: number): number => Math.max(0, Math.floor((low - border) / side));
  for (const solid of solids) {
    const { min, max } = solid.bounds;
    for (let z = first(min.z); z < rows && z * side < max.z + border; z++) {
      for (let x = first(min.x); x < columns && x * side < max.x + border; x++)
        tiles[z * columns + x].push(solid);
    }
  }
  return tiles;
}

function sameSolids(a: readonly Solid[], b: readonly Solid[]): boolean {
  return (
    a.length === b.length &&
    a.every((solid, at) => solid.shape === b[at].shape && solid.bounds.equals(b[at].bounds))
  );
}

/**
 * A three-dimensional chequerboard of area ids, which keeps Recast from merging polygons across cells.
 * Each box reaches into the next cells, whose own boxes come later and overwrite it.
 */
function boxAreaVolumes(
  { kit: { cellSize }, size }: Level,
  min: Vec3,
  max: Vec3,
  voxels: Voxels,
): AreaVolume[] {
  const areaVolumes: AreaVolume[] = [];
  const inset = voxels.width / 2;
  const border = voxels.border * voxels.width;
  const [firstX, firstZ] = [0, 2].map((axis) => Math.floor((min[axis] - border) / cellSize[axis]));
  for (let y = 0; y < size[1]; y++) {
    // A floor that lies a little under its cell still belongs to it.
    const low = y === 0 ? min[1] : y * cellSize[1] - voxels.height;
    for (let z = firstZ; z * cellSize[2] < max[2] + border; z++) {
      for (let x = firstX; x * cellSize[0] < max[0] + border; x++) {
        areaVolumes.push({
          min: [x * cellSize[0] + inset, low, z * cellSize[2] + inset],
          max: [(x + 1) * cellSize[0] + inset, max[1], (z + 1) * cellSize[2] + inset],
          area: 1 + (x & 1) + 2 * (z & 1) + 4 * (y & 1),
        });
      }
    }
  }
  return areaVolumes;
}

/** The cell that a polygon lies in. Less 1, its area id holds the parities of the cell's x, z and y, a bit each. */
function cellOf(centre: Vec3, area: number, { kit: { cellSize }, size }: Level): Vec3 {
  const [x, y, z] = [area - 1, (area - 1) >> 2, (area - 1) >> 1].map((parity, axis) => {
    // The nearest cell whose index has this parity.
    const index = 2 * Math.round((centre[axis] / cellSize[axis] - 0.5 - (parity & 1)) / 2) + (parity & 1);
    return Math.min(size[axis] - 1, Math.max(0, index));
  });
  return [x, y, z];
}
