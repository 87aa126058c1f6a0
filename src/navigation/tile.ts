import type { RecastBuildContext, RecastCompactHeightfield } from "recast-navigation";
import type { Vec3 } from "../topology/space.ts";
import { destroy, type FreeLater, type Recast, withRecastMemory } from "./recast.ts";
import type { Voxels } from "./voxels.ts";

/** A box whose floor gets the area id `area`, from 1 to 62. Recast never merges polygons of different ids. */
export interface AreaVolume {
  readonly min: Vec3;
  readonly max: Vec3;
  readonly area: number;
  /** A convex outline from above, in place of the box's rectangle. */
  readonly outline?: readonly Vec3[];
}

export interface TileInput {
  /** The tile's place among the tiles. */
  readonly x: number;
  readonly z: number;
  readonly min: Vec3;
  readonly top: number;
  /** The tile's side in voxels, along x and along z. */
  readonly side: readonly [number, number];
  /** Nine numbers a triangle, covering the tile and its border. */
  readonly triangles: Float32Array;
  readonly areaVolumes: readonly AreaVolume[];
}

/** Recast's own defaults, in voxels. */
const CONTOUR_ERROR = 1.3;
const DETAIL_SPACING = 6;
const VERTICES_PER_POLYGON = 6;
/** Detour's queries skip a polygon that has no flag. */
const WALKABLE_FLAG = 1;

/** Runs Recast on one tile. Gives the tile in Detour's format, or nothing if no floor is there. */
export function buildTile(recast: Recast, input: TileInput, voxels: Voxels): Uint8Array | undefined {
  if (input.triangles.length === 0) return undefined;
  return withRecastMemory((freeLater) => {
    const context = freeLater(new recast.RecastBuildContext(false), destroy);
    const floor = walkableVoxels(recast, context, freeLater, input, voxels);
    for (const { min, max, area, outline } of input.areaVolumes) {
      if (!outline) recast.markBoxArea(context, [...min], [...max], area, floor);
      else {
        const corners = freeLater(new recast.VerticesArray(), destroy);
        corners.copy(outline.flat());
        recast.markConvexPolyArea(context, corners, outline.length, min[1], max[1], area, floor);
      }
    }

    const contours = freeLater(recast.allocContourSet(), recast.freeContourSet);
    const polygons = freeLater(recast.allocPolyMesh(), recast.freePolyMesh);
    const detail = freeLater(recast.allocPolyMeshDetail(), recast.freePolyMeshDetail);
    checkStep(
      recast.buildRegionsMonotone(context, floor, voxels.border, 0, floor.spanCount()),
      "find regions",
    );
    checkStep(recast.buildContours(context, floor, CONTOUR_ERROR, 0, contours), "trace contours");
    if (contours.nconts() === 0) return undefined;
    checkStep(recast.buildPolyMesh(context, contours, VERTICES_PER_POLYGON, polygons), "build polygons");
    if (polygons.npolys() === 0) return undefined;
    const spacing = DETAIL_SPACING * voxels.width;
    checkStep(
      recast.buildPolyMeshDetail(context, polygons, floor, spacing, 2 * voxels.height, detail),
      "add heights",
    );
    for (let polygon = 0; polygon < polygons.npolys(); polygon++) polygons.setFlags(polygon, WALKABLE_FLAG);

    const params = freeLater(new recast.NavMeshCreateParams(), destroy);
    params.setPolyMeshCreateParams(polygons);
    params.setPolyMeshDetailCreateParams(detail);
    params.setWalkableHeight(voxels.agentHeight * voxels.height);
    params.setWalkableRadius(voxels.agentRadius * voxels.width);
    params.setWalkableClimb(Math.max(1, voxels.agentClimb) * voxels.height);
    params.setCellSize(voxels.width);
    params.setCellHeight(voxels.height);
    params.setBuildBvTree(true);
    params.setTileX(input.x);
    params.setTileY(input.z);
    const { success, navMeshData } = recast.createNavMeshData(params);
    checkStep(success, "write a tile");
    return freeLater(navMeshData, destroy).toTypedArray();
  });
}

function walkableVoxels(
  recast: Recast,
  context: RecastBuildContext,
  freeLater: FreeLater,
  { min, top, side, triangles }: TileInput,
  { width, height, border, slope, agentClimb, agentHeight, agentRadius }: Voxels,
): RecastCompactHeightfield {
  const [columns, rows] = side.map((length) => length + 2 * border);
  const low: [number, number, number] = [min[0] - border * width, min[1], min[2] - border * width];
  const high: [number, number, number] = [low[0] + columns * width, top, low[2] + rows * width];
  const solid = freeLater(recast.allocHeightfield(), recast.freeHeightfield);
  checkStep(
    recast.createHeightfield(context, solid, columns, rows, low, high, width, height),
    "make a heightfield",
  );

  const count = triangles.length / 9;
  const vertices = freeLater(new recast.VerticesArray(), destroy);
  const indices = freeLater(new recast.TrianglesArray(), destroy);
  const areas = freeLater(new recast.TriangleAreasArray(), destroy);
  vertices.copy(triangles);
  indices.resize(count * 3);
  const order = indices.getHeapView();
  for (let index = 0; index < order.length; index++) order[index] = index;
  areas.copy(new Uint8Array(count));
  recast.markWalkableTriangles(context, slope, vertices, count * 3, indices, count, areas);
  checkStep(
    recast.rasterizeTriangles(context, vertices, count * 3, indices, areas, count, solid, agentClimb),
    "rasterise",
  );

  recast.filterLowHangingWalkableObstacles(context, agentClimb, solid);
  recast.filterLedgeSpans(context, agentHeight, agentClimb, solid);
  recast.filterWalkableLowHeightSpans(context, agentHeight, solid);
  const floor = freeLater(recast.allocCompactHeightfield(), recast.freeCompactHeightfield);
  checkStep(recast.buildCompactHeightfield(context, agentHeight, agentClimb, solid, floor), "find the floor");
  checkStep(recast.erodeWalkableArea(context, agentRadius, floor), "keep clear of walls");
  return floor;
}

/** A dropped tile would show as a wall that is not there, so no failure passes in silence. */
function checkStep(succeeded: boolean, step: string): void {
  if (!succeeded) throw new Error(`Recast could not ${step}.`);
}
