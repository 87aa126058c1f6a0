import type { RecastBuildContext, RecastCompactHeightfield } from "recast-navigation";
import type { Vec3 } from "../topology/space.ts";
import { destroy, type Keep, type Recast, withRecastMemory } from "./recast.ts";
import type { Voxels } from "./voxels.ts";

/** A box whose polygons stay apart from those of touching boxes with another `area`, from 1 to 62. */
export interface Compartment {
  readonly min: Vec3;
  readonly max: Vec3;
  readonly area: number;
  /** A convex floor plan, in place of the box's own. */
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
  readonly compartments: readonly Compartment[];
}

/** Recast's own defaults, in voxels. */
const CONTOUR_ERROR = 1.3;
const DETAIL_SPACING = 6;
const VERTICES_PER_POLYGON = 6;

/** Runs Recast on one tile. Gives the tile in Detour's format, or nothing if no floor is there. */
export function buildTile(recast: Recast, input: TileInput, voxels: Voxels): Uint8Array | undefined {
  if (input.triangles.length === 0) return undefined;
  return withRecastMemory((keep) => {
    const context = keep(new recast.RecastBuildContext(false), destroy);
    const floor = walkableVoxels(recast, context, keep, input, voxels);
    for (const { min, max, area, outline } of input.compartments) {
      if (!outline) recast.markBoxArea(context, [...min], [...max], area, floor);
      else {
        const corners = keep(new recast.VerticesArray(), destroy);
        corners.copy(outline.flat());
        recast.markConvexPolyArea(context, corners, outline.length, min[1], max[1], area, floor);
      }
    }

    const contours = keep(recast.allocContourSet(), recast.freeContourSet);
    const polygons = keep(recast.allocPolyMesh(), recast.freePolyMesh);
    const detail = keep(recast.allocPolyMeshDetail(), recast.freePolyMeshDetail);
    expect(recast.buildRegionsMonotone(context, floor, voxels.border, 0, floor.spanCount()), "find regions");
    expect(recast.buildContours(context, floor, CONTOUR_ERROR, 0, contours), "trace contours");
    if (contours.nconts() === 0) return undefined;
    expect(recast.buildPolyMesh(context, contours, VERTICES_PER_POLYGON, polygons), "build polygons");
    if (polygons.npolys() === 0) return undefined;
    const spacing = DETAIL_SPACING * voxels.width;
    expect(
      recast.buildPolyMeshDetail(context, polygons, floor, spacing, 2 * voxels.height, detail),
      "add heights",
    );
    for (let polygon = 0; polygon < polygons.npolys(); polygon++) polygons.setFlags(polygon, 1);

    const params = keep(new recast.NavMeshCreateParams(), destroy);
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
    expect(success, "write a tile");
    return keep(navMeshData, destroy).toTypedArray();
  });
}

function walkableVoxels(
  recast: Recast,
  context: RecastBuildContext,
  keep: Keep,
  { min, top, side, triangles }: TileInput,
  { width, height, border, slope, agentClimb, agentHeight, agentRadius }: Voxels,
): RecastCompactHeightfield {
  const [columns, rows] = side.map((length) => length + 2 * border);
  const low: [number, number, number] = [min[0] - border * width, min[1], min[2] - border * width];
  const high: [number, number, number] = [low[0] + columns * width, top, low[2] + rows * width];
  const solid = keep(recast.allocHeightfield(), recast.freeHeightfield);
  expect(
    recast.createHeightfield(context, solid, columns, rows, low, high, width, height),
    "make a heightfield",
  );

  const count = triangles.length / 9;
  const vertices = keep(new recast.VerticesArray(), destroy);
  const indices = keep(new recast.TrianglesArray(), destroy);
  const areas = keep(new recast.TriangleAreasArray(), destroy);
  vertices.copy(triangles);
  indices.resize(count * 3);
  const order = indices.getHeapView();
  for (let index = 0; index < order.length; index++) order[index] = index;
  areas.copy(new Uint8Array(count));
  recast.markWalkableTriangles(context, slope, vertices, count * 3, indices, count, areas);
  expect(
    recast.rasterizeTriangles(context, vertices, count * 3, indices, areas, count, solid, agentClimb),
    "rasterise",
  );

  recast.filterLowHangingWalkableObstacles(context, agentClimb, solid);
  recast.filterLedgeSpans(context, agentHeight, agentClimb, solid);
  recast.filterWalkableLowHeightSpans(context, agentHeight, solid);
  const floor = keep(recast.allocCompactHeightfield(), recast.freeCompactHeightfield);
  expect(recast.buildCompactHeightfield(context, agentHeight, agentClimb, solid, floor), "find the floor");
  expect(recast.erodeWalkableArea(context, agentRadius, floor), "keep clear of walls");
  return floor;
}

/** A dropped tile would show as a wall that is not there, so no failure passes in silence. */
function expect(succeeded: boolean, step: string): void {
  if (!succeeded) throw new Error(`Recast could not ${step}.`);
}
