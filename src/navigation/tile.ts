import type { RecastBuildContext, RecastCompactHeightfield } from "recast-navigation";
import type { Agent } from "../kit/agent.ts";
import type { Vec3 } from "../topology/space.ts";
import { drawRuns, type MarkedField } from "./floor-runs.ts";
import type { Leap } from "./leaps.ts";
import { gradientOf } from "./limits.ts";
import { destroy, type FreeLater, type Recast, withRecastMemory } from "./recast.ts";
import type { Voxels } from "./voxels.ts";

export interface TileInput extends MarkedField {
  /** The tile's place among the tiles. */
  readonly x: number;
  readonly z: number;
  readonly leaps: readonly Leap[];
}

export interface BuiltTile {
  /** In Detour's format. Nothing if the tile has no floor. */
  readonly bytes?: Uint8Array;
  /** What Recast warned of. */
  readonly warnings: readonly string[];
}

/** In voxels: how much of the field's border Recast is given, to see where the floor leads on. */
const RECAST_BORDER = 1;
/** In voxels. Below 1, so that a strip of floor that is one voxel wide keeps its area. */
const CONTOUR_ERROR = 0.99;
/** Recast's own defaults, in voxels. */
const DETAIL_SPACING = 6;
const VERTICES_PER_POLYGON = 6;
/** In voxels: the least that Recast accepts. Headroom has been measured already. */
const MIN_HEADROOM = 3;
/** Detour's queries skip a polygon that has no flag. */
const WALKABLE_FLAG = 1;
/** The area id of off-mesh links: Recast's own for walkable ground, which no cell has. */
const LEAP_AREA = 63;
/** Recast's category for messages of progress. */
const LOG_PROGRESS = 1;

/** Has Recast turn the floor of one tile into convex polygons. */
export function buildTile(recast: Recast, input: TileInput, voxels: Voxels, agent: Agent): BuiltTile {
  return withRecastMemory((freeLater) => {
    const context = freeLater(new recast.RecastBuildContext(true), destroy);
    context.raw.enableTimer(false);
    const warnings = (): string[] =>
      context.logs.flatMap(({ category, msg }) => (category === LOG_PROGRESS ? [] : msg));
    /** A dropped tile would show as a wall that is not there, so no failure passes in silence. */
    const expect = (succeeded: boolean, step: string): void => {
      if (!succeeded) throw new Error([`Recast could not ${step}.`, ...warnings()].join(" "));
    };

    const floor = loadFloor({ recast, context, freeLater, expect }, input, voxels, agent);
    if (!floor) return { warnings: [] };
    const contours = freeLater(recast.allocContourSet(), recast.freeContourSet);
    const polygons = freeLater(recast.allocPolyMesh(), recast.freePolyMesh);
    const detail = freeLater(recast.allocPolyMeshDetail(), recast.freePolyMeshDetail);
    expect(recast.buildRegionsMonotone(context, floor, RECAST_BORDER, 0, floor.spanCount()), "find regions");
    expect(recast.buildContours(context, floor, CONTOUR_ERROR, 0, contours), "trace contours");
    if (contours.nconts() === 0) return { warnings: warnings() };
    expect(recast.buildPolyMesh(context, contours, VERTICES_PER_POLYGON, polygons), "build polygons");
    if (polygons.npolys() === 0) return { warnings: warnings() };
    const spacing = DETAIL_SPACING * voxels.width;
    expect(
      recast.buildPolyMeshDetail(context, polygons, floor, spacing, 2 * voxels.height, detail),
      "add heights",
    );
    for (let polygon = 0; polygon < polygons.npolys(); polygon++) polygons.setFlags(polygon, WALKABLE_FLAG);

    const params = freeLater(new recast.NavMeshCreateParams(), destroy);
    params.setPolyMeshCreateParams(polygons);
    params.setPolyMeshDetailCreateParams(detail);
    params.setWalkableHeight(agent.height);
    params.setWalkableRadius(agent.radius);
    params.setWalkableClimb(highestStep(voxels, agent) * voxels.height);
    params.setCellSize(voxels.width);
    params.setCellHeight(voxels.height);
    params.setBuildBvTree(true);
    params.setTileX(input.x);
    params.setTileY(input.z);
    const toVector = ([x, y, z]: Vec3): { x: number; y: number; z: number } => ({ x, y, z });
    params.setOffMeshConnections(
      input.leaps.map(({ from, to }) => ({
        startPosition: toVector(from),
        endPosition: toVector(to),
        radius: agent.radius,
        bidirectional: false,
        area: LEAP_AREA,
        flags: WALKABLE_FLAG,
      })),
    );
    const { success, navMeshData } = recast.createNavMeshData(params);
    expect(success, "write a tile");
    return { bytes: freeLater(navMeshData, destroy).toTypedArray(), warnings: warnings() };
  });
}

/**
 * In voxels: the most that walkable neighbours can differ in height. Recast may join all of them, since a step that
 * is too high has a rim of unwalkable floor on both sides.
 */
function highestStep({ width, height }: Voxels, agent: Agent): number {
  return (
    Math.ceil(Math.min(agent.climb + width * gradientOf(agent.slope), agent.height - 3 * height) / height) + 1
  );
}

interface Build {
  readonly recast: Recast;
  readonly context: RecastBuildContext;
  readonly freeLater: FreeLater;
  readonly expect: (succeeded: boolean, step: string) => void;
}

function loadFloor(
  { recast, context, freeLater, expect }: Build,
  input: TileInput,
  voxels: Voxels,
  agent: Agent,
): RecastCompactHeightfield | undefined {
  const { width, height, border } = voxels;
  const { corners, areaIds, lowest, highest } = drawRuns(input, voxels, border - RECAST_BORDER);
  const count = areaIds.length;
  if (count === 0) return undefined;
  const [columns, rows] = [input.field.columns, input.field.rows].map(
    (all) => all - 2 * (border - RECAST_BORDER),
  );
  const [x, z] = input.corner.map((at) => at - RECAST_BORDER * width);
  const solid = freeLater(recast.allocHeightfield(), recast.freeHeightfield);
  const low: [number, number, number] = [x, (lowest - 1) * height, z];
  const high: [number, number, number] = [x + columns * width, (highest + 1) * height, z + rows * width];
  expect(
    recast.createHeightfield(context, solid, columns, rows, low, high, width, height),
    "make a heightfield",
  );

  const vertices = freeLater(new recast.VerticesArray(), destroy);
  const indices = freeLater(new recast.TrianglesArray(), destroy);
  const areas = freeLater(new recast.TriangleAreasArray(), destroy);
  vertices.copy(corners);
  indices.resize(count * 3);
  const order = indices.getHeapView();
  for (let index = 0; index < order.length; index++) order[index] = index;
  areas.copy(areaIds);
  expect(
    recast.rasterizeTriangles(context, vertices, count * 3, indices, areas, count, solid, 0),
    "rasterise",
  );
  const floor = freeLater(recast.allocCompactHeightfield(), recast.freeCompactHeightfield);
  const climb = highestStep(voxels, agent);
  expect(recast.buildCompactHeightfield(context, MIN_HEADROOM, climb, solid, floor), "find the floor");
  return floor;
}
