import type { NavMesh } from "recast-navigation";
import { InputError } from "../errors/input-error.ts";
import { cellCoordinates } from "../level/cells.ts";
import { listMarkers } from "../level/markers.ts";
import type { Level } from "../level/placements.ts";
import { formatCell, type Vec3 } from "../topology/space.ts";
import { cellOfPolygon } from "./cell-areas.ts";
import { type DetourTiles, joinTiles, readPolygons } from "./detour.ts";
import { DOOR_AREA, findDoorSpans, nearestDoor } from "./door-areas.ts";
import { findDoorPlaces } from "./door-places.ts";
import { findFloor } from "./ground.ts";
import type { Heightfield } from "./heightfield.ts";
import { type Leap, leapFinderFor } from "./leaps.ts";
import { centreOf, type Polygon } from "./polygon.ts";
import { loadRecast, type Recast } from "./recast.ts";
import { areasOf } from "./span-areas.ts";
import { type SpanGraph, type SpanTile, strictGraphOf } from "./span-graph.ts";
import { type BuiltTile, buildTile, type TileInput } from "./tile.ts";

export interface NavmeshPolygon extends Polygon {
  /** No polygon spans two cells. */
  readonly cell: Vec3;
  /** Set if an agent on it would touch a shut door: that door's place in the list of `Doors`. */
  readonly door?: number;
}

/** Where the kit's agent can stand in a level. Plain data: it can be posted from a worker and needs no freeing. */
export interface Navmesh {
  /** The ground, also where it is cut off, and all that it leads to. Roofs that nothing leads to are left out. */
  readonly polygons: readonly NavmeshPolygon[];
  readonly tiles: DetourTiles;
  /** Reasons to doubt it, Recast's own among them. */
  readonly warnings?: readonly string[];
}

export interface NavmeshOptions {
  /**
   * The lowest floor of these cells is on the navmesh, even if nothing leads to it. So is that of every spawn,
   * objective, entrance, exit, marker and room.
   */
  readonly cells?: readonly Vec3[];
}

/** The landmarks that walks start or end at. */
export const WALK_END_TAGS = ["spawn", "objective", "entrance", "exit"];

/** What was last built from each heightfield, by the tile's index, so that an edit rebuilds only what it changed. */
const builtTiles = new WeakMap<Heightfield, Map<number, { input: TileInput; built: BuiltTile }>>();

/**
 * Builds the navmesh from the level's real triangles.
 *
 * @example
 * const navmesh = await buildNavmesh(level);
 * const inCorner = navmesh.polygons.filter(({ cell }) => cell[0] === 0 && cell[2] === 0);
 */
export async function buildNavmesh(level: Level, { cells = [] }: NavmeshOptions = {}): Promise<Navmesh> {
  if (level.topology) throw new InputError(`A level on a ${level.topology.type} has no navmesh.`);
  return navmeshOf(strictGraphOf(level), cells);
}

/** `cells` are those of `NavmeshOptions`. */
export async function navmeshOf(graph: SpanGraph, cells: readonly Vec3[]): Promise<Navmesh> {
  const { level } = graph;
  const recast = await loadRecast();
  const leapFinder = leapFinderFor(graph);
  const landmarks = listMarkers(level, WALK_END_TAGS).map(({ cell }) => cell);
  const floor = await findFloor(recast, graph, [...landmarks, ...cells], leapFinder?.leaps);
  const leaps = leapFinder?.byTile();
  const doors = findDoorPlaces(level, graph.layout);
  const doorSpans = findDoorSpans(graph, doors);

  const warnings = graph.voxels.isCoarse ? [coarseWarning(graph)] : [];
  const data = [...floor.marks]
    .sort(([a], [b]) => a - b)
    .flatMap(([index, marks]) => {
      const tile = graph.tile(index);
      const areas = areasOf(graph, tile, marks, doorSpans.get(index) ?? []);
      const built = buildOrReuse(recast, graph, tile, areas, leaps?.get(index) ?? []);
      const near = cellCoordinates(tile.cells[marks.indexOf(1)], level.size);
      warnings.push(...built.warnings.map((warning) => `Recast warns near ${formatCell(near)}: ${warning}`));
      return built.bytes ?? [];
    });
  const side = graph.layout.side * graph.voxels.width;
  const tiles: DetourTiles = { origin: [0, 0, 0], side: [side, side], data };
  const polygons = readPolygons(recast, tiles).map(({ vertices, links, area }): NavmeshPolygon => {
    const centre = centreOf({ vertices });
    const cell = cellOfPolygon(level, centre, area & ~DOOR_AREA);
    if ((area & DOOR_AREA) === 0) return { vertices, links, cell };
    return { vertices, links, cell, door: nearestDoor(doors, centre, level.kit.agent) };
  });
  return { polygons, tiles, warnings: [...new Set(warnings)] };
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

function coarseWarning({ level: { kit }, voxels }: SpanGraph): string {
  return (
    `The cells are too large for an agent with a radius of ${kit.agent.radius} m: gaps that are narrower than ` +
    `${Number((5 * voxels.width).toPrecision(2))} m may be misjudged. Check the kit's "scale" and "agent".`
  );
}

function buildOrReuse(
  recast: Recast,
  graph: SpanGraph,
  tile: SpanTile,
  areas: Uint8Array,
  leaps: readonly Leap[],
): BuiltTile {
  const { index, field } = tile;
  const [x, z] = [index % graph.layout.tilesAlongX, Math.floor(index / graph.layout.tilesAlongX)];
  const side = graph.layout.side * graph.voxels.width;
  const input: TileInput = {
    x,
    z,
    corner: [x * side, z * side],
    field,
    areas,
    leaps,
  };
  const known = builtTiles.get(field) ?? new Map<number, { input: TileInput; built: BuiltTile }>();
  const earlier = known.get(index);
  if (earlier && isSameInput(earlier.input, input)) return earlier.built;
  const built = buildTile(recast, input, graph.voxels, graph.level.kit.agent);
  builtTiles.set(field, known.set(index, { input, built }));
  return built;
}

function isSameInput(a: TileInput, b: TileInput): boolean {
  const place = ({ x, z, leaps }: TileInput): string => JSON.stringify([x, z, leaps]);
  for (let span = 0; span < a.areas.length; span++) if (a.areas[span] !== b.areas[span]) return false;
  return place(a) === place(b);
}
