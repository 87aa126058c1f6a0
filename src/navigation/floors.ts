import type { CellShape } from "../kit/cell-shape.ts";
import type { Kit } from "../kit/kit.ts";
import type { Orientation } from "../kit/orientation.ts";
import { SIDES, type Vec3 } from "../topology/space.ts";
import { buildHeightfield } from "./build-heightfield.ts";
import { readPolygons } from "./detour.ts";
import { Footing } from "./heightfield.ts";
import { strictLimits } from "./limits.ts";
import { placeSolid } from "./placed-raster.ts";
import { areaOf, centreOf, connectedGroups, lerp } from "./polygon.ts";
import type { Recast } from "./recast.ts";
import { buildTile } from "./tile.ts";
import { type CollisionShape, placeShape, shapeOfTriangles } from "./triangles.ts";
import { voxelsFor } from "./voxels.ts";

/** The heights at which a cell's floors are looked for, in storeys above its bottom. */
const STOREYS = { min: -1, max: 3 };
/** In voxels: how near to the cell's side a polygon's edge must lie to be a portal. */
const PORTAL_TOLERANCE = 0.75;
/** In metres: a face that sticks out by less is not clipped. */
const CLIP_TOLERANCE = 1e-4;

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
export function findFloors(recast: Recast, kit: Kit, { triangles }: CollisionShape, offset: Vec3): Floor[] {
  const voxels = voxelsFor(kit);
  const [width, height, depth] = kit.cellSize;
  const half: Vec3 = [width / 2, 0, depth / 2];
  const side = [Math.round(width / voxels.width), Math.round(depth / voxels.width)] as const;
  let faces = clipToCell(triangles, half, [offset[0] * width, offset[1] * height, offset[2] * depth]);
  for (const axis of [0, 2])
    faces = faces.concat(reflections(faces, axis, half[axis], voxels.border * voxels.width));

  const polygons = polygonsOn(recast, kit, faces, side, () => 1);
  const floors = connectedGroups(polygons, [...polygons.keys()]).map((piece): Floor => {
    const own = piece.map((index) => ({ vertices: polygons[index].vertices }));
    return createFloor(
      own,
      own.flatMap(({ vertices }) => findPortals(vertices, half, voxels.width * PORTAL_TOLERANCE)),
    );
  });
  return floors.filter((floor) => floor.area > 0).sort((a, b) => b.area - a.area);
}

/** The navmesh of some faces, in a rectangle of `side` voxels round the origin. `areaAt` gives a point's area id. */
export function polygonsOn(
  recast: Recast,
  kit: Kit,
  faces: readonly Vec3[][],
  side: readonly [number, number],
  areaAt: (x: number, z: number) => number,
): ReturnType<typeof readPolygons> {
  if (faces.length === 0) return [];
  const voxels = voxelsFor(kit);
  const { width, border } = voxels;
  const [columns, rows] = side.map((length) => length + 2 * border);
  const origin: Vec3 = [(columns * width) / 2, 0, (rows * width) / 2];
  const placed = placeSolid(placeShape(shapeOfTriangles(triangulate(faces)), origin), width);
  const field = buildHeightfield([placed], [columns, rows], width, strictLimits(kit.agent));
  const areas = new Uint8Array(field.top.length);
  for (let column = 0; column < columns * rows; column++) {
    const area = areaAt(
      ((column % columns) + 0.5) * width - origin[0],
      (Math.floor(column / columns) + 0.5) * width - origin[2],
    );
    for (let span = field.starts[column]; span < field.starts[column + 1]; span++) {
      const storeys = field.top[span] / kit.cellSize[1];
      if (field.footing[span] === Footing.Walkable && storeys >= STOREYS.min && storeys <= STOREYS.max)
        areas[span] = area;
    }
  }
  const corner = [(-side[0] * width) / 2, (-side[1] * width) / 2] as const;
  const { bytes } = buildTile(recast, { x: 0, z: 0, corner, field, areas, leaps: [] }, voxels, kit.agent);
  const data = bytes ? [bytes] : [];
  return readPolygons(recast, {
    origin: [corner[0], 0, corner[1]],
    side: [side[0] * width, side[1] * width],
    data,
  });
}

export function createFloor(polygons: Floor["polygons"], portals: readonly Portal[]): Floor {
  const area = polygons.reduce((sum, polygon) => sum + areaOf(polygon), 0);
  const height = polygons.reduce((sum, polygon) => sum + areaOf(polygon) * centreOf(polygon)[1], 0) / area;
  return { polygons, portals, area, height };
}

export function orientFloor(floor: Floor, orientation: Orientation, shape: CellShape): Floor {
  const orient = (point: Vec3): Vec3 => shape.orientPoint(point, orientation);
  return {
    ...floor,
    polygons: floor.polygons.map(({ vertices }) => ({ vertices: vertices.map(orient) })),
    portals: floor.portals.map(({ face, ends }) => ({
      face: shape.orientFace(face, orientation),
      ends: [orient(ends[0]), orient(ends[1])],
    })),
  };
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

/** The triangles, moved back by `shift` and cut off at the cell's sides, as convex faces. */
function clipToCell(triangles: Float32Array, half: Vec3, shift: Vec3): Vec3[][] {
  const faces: Vec3[][] = [];
  for (let at = 0; at < triangles.length; at += 9) {
    let corners = [at, at + 3, at + 6].map(
      (from): Vec3 => [
        triangles[from] - shift[0],
        triangles[from + 1] - shift[1],
        triangles[from + 2] - shift[2],
      ],
    );
    for (const face of SIDES) corners = clipFace(corners, (corner) => beyond(corner, face, half));
    if (corners.length >= 3) faces.push(corners);
  }
  return faces;
}

/** A convex face, cut off where `outside` turns positive. */
export function clipFace(corners: Vec3[], outside: (point: Vec3) => number): Vec3[] {
  if (corners.every((corner) => outside(corner) < CLIP_TOLERANCE)) return corners;
  return corners.flatMap((corner, index) => {
    const next = corners[(index + 1) % corners.length];
    const [here, there] = [outside(corner), outside(next)];
    return [
      ...(here <= 0 ? [corner] : []),
      ...(here * there < 0 ? [lerp(corner, next, here / (here - there))] : []),
    ];
  });
}

/** The faces within `reach` of the two sides on an axis, reflected in them. */
function reflections(faces: readonly Vec3[][], axis: number, half: number, reach: number): Vec3[][] {
  return [1, -1].flatMap((sign) =>
    faces
      .filter((corners) => corners.some((corner) => corner[axis] * sign > half - reach))
      .map((corners) =>
        corners
          .map(([x, y, z]): Vec3 => (axis === 0 ? [2 * half * sign - x, y, z] : [x, y, 2 * half * sign - z]))
          .reverse(),
      ),
  );
}

function triangulate(faces: readonly Vec3[][]): Float32Array {
  const triangles = new Float32Array(faces.reduce((sum, corners) => sum + (corners.length - 2) * 9, 0));
  let at = 0;
  for (const corners of faces) {
    for (let last = 2; last < corners.length; last++, at += 9) {
      triangles.set(corners[0], at);
      triangles.set(corners[last - 1], at + 3);
      triangles.set(corners[last], at + 6);
    }
  }
  return triangles;
}
