import type { Kit } from "../kit/kit.ts";
import { SIDES, type Vec3 } from "../topology/space.ts";
import { buildHeightfield } from "./build-heightfield.ts";
import { readPolygons } from "./detour.ts";
import { Footing, footingAt, type Heightfield } from "./heightfield.ts";
import { strictLimits } from "./limits.ts";
import { cropped, mirrored, type PlacedRaster, placeSolid } from "./placed-raster.ts";
import { areaOf, centreOf, connectedGroups } from "./polygon.ts";
import type { Recast } from "./recast.ts";
import { buildTile } from "./tile.ts";
import { type CollisionShape, placeShape } from "./triangles.ts";
import { type Voxels, voxelsFor } from "./voxels.ts";

/** The heights at which a cell's floors are looked for, in storeys above its bottom. */
const STOREYS = { min: -1, max: 3 };
/** In voxels: how near to the cell's side a polygon's edge must lie to be a portal. */
const PORTAL_TOLERANCE = 0.75;

/** A stretch of a cell's side over which a walker can leave. */
export interface Portal {
  readonly face: number;
  readonly ends: readonly [Vec3, Vec3];
}

/** A connected piece of ground inside one cell, around the centre of the cell's floor. */
export interface Floor {
  readonly polygons: readonly { readonly vertices: readonly Vec3[] }[];
  readonly portals: readonly Portal[];
  /** In square metres. */
  readonly area: number;
  /** The mean height, in metres. */
  readonly height: number;
}

/**
 * The floors in one cell of a module, the largest first. The cell is reflected in its own sides,
 * so that floors and walls continue beyond them instead of ending at a drop.
 */
export function findFloors(recast: Recast, kit: Kit, shape: CollisionShape, offset: Vec3): Floor[] {
  if (shape.triangles.length === 0) return [];
  const voxels = voxelsFor(kit);
  const { border } = voxels;
  const [width, height, depth] = kit.cellSize;
  const half: Vec3 = [width / 2, 0, depth / 2];
  const side = [Math.round(width / voxels.width), Math.round(depth / voxels.width)] as const;
  const own = placeInRectangle(shape, side, voxels, [
    -offset[0] * width,
    -offset[1] * height,
    -offset[2] * depth,
  ]);
  // The cell's own part is a column wider, since a wall on its side that faces inwards lies in the column beyond.
  const [alongX, alongZ] = side.map((length) => [
    { range: [0, border], line: border },
    { range: [border - 1, border + length + 1] },
    { range: [border + length, 2 * border + length], line: border + length },
  ]);
  const rasters = alongX.flatMap((x) =>
    alongZ.map((z) => cropped(mirrored(own, x.line, z.line), x.range, z.range)),
  );

  const polygons = polygonsOn(recast, kit, rasters, side, () => 1);
  const floors = connectedGroups(polygons, [...polygons.keys()]).map((piece): Floor => {
    const own = piece.map((index) => ({ vertices: polygons[index].vertices }));
    return createFloor(
      own,
      own.flatMap(({ vertices }) => findPortals(vertices, half, voxels.width * PORTAL_TOLERANCE)),
    );
  });
  return floors.filter((floor) => floor.area > 0).sort((a, b) => b.area - a.area);
}

/** A shape in the rectangle of `polygonsOn`, with its origin `shift` from the middle. */
export function placeInRectangle(
  shape: CollisionShape,
  side: readonly [number, number],
  voxels: Voxels,
  shift: Vec3 = [0, 0, 0],
): PlacedRaster {
  const extent = side.map((length) => length + 2 * voxels.border);
  const [x, z] = extent.map((length) => (length / 2) * voxels.width);
  return placeSolid(placeShape(shape, [x + shift[0], shift[1], z + shift[2]]), voxels, extent);
}

/** The navmesh in a rectangle of `side` voxels round the origin, with a border. `areaAt` gives a point's area id. */
export function polygonsOn(
  recast: Recast,
  kit: Kit,
  rasters: readonly PlacedRaster[],
  side: readonly [number, number],
  areaAt: (x: number, z: number) => number,
): ReturnType<typeof readPolygons> {
  const voxels = voxelsFor(kit);
  const { width, border } = voxels;
  const [columns, rows] = side.map((length) => length + 2 * border);
  const field = buildHeightfield(rasters, [columns, rows], width, strictLimits(kit.agent));
  const areas = markFloors(field, width, kit.cellSize[1], areaAt);
  const corner = [(-side[0] * width) / 2, (-side[1] * width) / 2] as const;
  const { bytes } = buildTile(recast, { x: 0, z: 0, corner, field, areas, leaps: [] }, voxels, kit.agent);
  const data = bytes ? [bytes] : [];
  return readPolygons(recast, {
    origin: [corner[0], 0, corner[1]],
    side: [side[0] * width, side[1] * width],
    data,
  });
}

/** The area id of each span that is walkable and within the cell's reach. */
function markFloors(
  field: Heightfield,
  width: number,
  storeyHeight: number,
  areaAt: (x: number, z: number) => number,
): Uint8Array {
  const { columns, rows, starts, top } = field;
  const areas = new Uint8Array(top.length);
  for (let column = 0; column < columns * rows; column++) {
    const area = areaAt(
      ((column % columns) + 0.5 - columns / 2) * width,
      (Math.floor(column / columns) + 0.5 - rows / 2) * width,
    );
    for (let span = starts[column]; span < starts[column + 1]; span++) {
      const storeys = top[span] / storeyHeight;
      if (
        storeys >= STOREYS.min &&
        storeys <= STOREYS.max &&
        footingAt(field, column, span) === Footing.Walkable
      )
        areas[span] = area;
    }
  }
  return areas;
}

export function createFloor(polygons: Floor["polygons"], portals: readonly Portal[]): Floor {
  const area = polygons.reduce((sum, polygon) => sum + areaOf(polygon), 0);
  const height = polygons.reduce((sum, polygon) => sum + areaOf(polygon) * centreOf(polygon)[1], 0) / area;
  return { polygons, portals, area, height };
}

function findPortals(vertices: readonly Vec3[], half: Vec3, tolerance: number): Portal[] {
  return vertices.flatMap((start, corner) => {
    const ends = [start, vertices[(corner + 1) % vertices.length]] as const;
    const onSide = (face: number): boolean => ends.every((end) => beyond(end, face, half) > -tolerance);
    return SIDES.filter(onSide).map((face) => ({ face, ends }));
  });
}

/** How far a point lies outside one side of the cell. */
function beyond(point: Vec3, face: number, half: Vec3): number {
  return (face & 1 ? -point[face >> 1] : point[face >> 1]) - half[face >> 1];
}
